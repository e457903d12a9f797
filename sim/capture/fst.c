/* FST files. The library trusts its input, so it runs in a child process, which hands over the
 * wanted signals as VCD text. Whatever a damaged file does to the child, we report it. */
#include "capture/vcd.h"

#include "base/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <limits.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

enum { CHANGES_PER_WATCHDOG = 1 << 16 };

struct fst_file {
    int descriptor;
    off_t size;
    bool unfinished;
    char path[PATH_MAX];
};

struct converter {
    const struct fst_file *file;
    FILE *out;
    uint64_t time, changes;
};

bool is_fst(const struct input *input)
{
    static const char header[] = {FST_BL_HDR, 0, 0, 0, 0, 0, 0, 1, 0x49}; /* type and length */
    static const char wrapper[] = {(char)FST_BL_ZWRAPPER, 0, 0, 0};
    return input->end - input->next >= (ptrdiff_t)sizeof header &&
           (memcmp(input->next, header, sizeof header) == 0 ||
            memcmp(input->next, wrapper, sizeof wrapper) == 0);
}

/* Ends the child after that much processor time without progress: 1 s, and 4 s more per MiB. */
static void wind_watchdog(const struct fst_file *file)
{
    const struct itimerval timer = {.it_value.tv_sec = 1 + (time_t)(file->size >> 18)};
    setitimer(ITIMER_PROF, &timer, NULL);
}

/* The library calls exit(), which must not run the parent's handlers. */
static void exit_at_once(void)
{
    _exit(1);
}

static rlim_t mapped_bytes(void)
{
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file) {
        pages[fread(pages, 1, sizeof pages - 1, file)] = '\0';
        fclose(file);
    }
    return (rlim_t)strtoull(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE);
}

static void lower_limit(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur > most) {
        limit.rlim_cur = most;
        setrlimit(resource, &limit);
    }
}

static void confine_child(const struct fst_file *file)
{
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    atexit(exit_at_once);
    static const int fatal[] = {SIGPROF, SIGPIPE, SIGSEGV, SIGBUS, SIGFPE, SIGABRT};
    for (size_t i = 0; i < PS_COUNT(fatal); i++) {
        signal(fatal[i], SIG_DFL);
    }
    const rlim_t room = ((rlim_t)1 << 30) + 256 * (rlim_t)file->size;
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_AS, mapped_bytes() + room);
    lower_limit(RLIMIT_FSIZE, room);
    wind_watchdog(file);
}

static void write_header(void *fst, FILE *out)
{
    fprintf(out, "$timescale 1e%d s $end\n", fstReaderGetTimescale(fst));
    for (const struct fstHier *item = fstReaderIterateHier(fst); item;
         item = fstReaderIterateHier(fst)) {
        if (item->htyp == FST_HT_SCOPE) {
            fprintf(out, "$scope module %s $end\n", item->u.scope.name);
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fputs("$upscope $end\n", out);
        } else if (item->htyp == FST_HT_VAR) {
            const unsigned others = 1U << FST_VT_VCD_EVENT | 1U << FST_VT_VCD_PARAMETER |
                                    1U << FST_VT_VCD_REAL | 1U << FST_VT_VCD_REAL_PARAMETER |
                                    1U << FST_VT_VCD_REALTIME | 1U << FST_VT_GEN_STRING |
                                    1U << FST_VT_SV_SHORTREAL;
            fprintf(out, "$var %s %" PRIu32 " %" PRIu32 " %s $end\n",
                    others >> (item->u.var.typ & 31U) & 1U ? "real" : "wire", item->u.var.length,
                    item->u.var.handle, item->u.var.name);
        }
    }
    fputs("$enddefinitions $end\n", out);
}

/* Several times faster than fprintf(). */
static void write_number(char before, uint64_t number, FILE *out)
{
    char text[24];
    char *at = text + sizeof text;
    *--at = '\n';
    do {
        *--at = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    *--at = before;
    fwrite(at, 1, (size_t)(text + sizeof text - at), out);
}

static void write_change(void *user, uint64_t time, fstHandle handle, const unsigned char *value)
{
    struct converter *converter = user;
    if (time != converter->time || converter->changes == 0) {
        converter->time = time;
        write_number('#', time, converter->out);
    }
    putc_unlocked('b', converter->out);
    fputs((const char *)value, converter->out);
    write_number(' ', handle, converter->out);
    if (++converter->changes % CHANGES_PER_WATCHDOG == 0) {
        wind_watchdog(converter->file);
    }
}

static bool write_changes(void *fst, struct converter *converter, const struct player *player)
{
    fstReaderClrFacProcessMaskAll(fst);
    for (fstHandle handle = fstReaderGetMaxHandle(fst); handle > 0; handle--) {
        char identifier[16];
        const int length = snprintf(identifier, sizeof identifier, "%" PRIu32, handle);
        if (player_find(player, vcd_variable(identifier, (size_t)length))) {
            fstReaderSetFacProcessMask(fst, handle);
        }
    }
    const bool read = fstReaderIterBlocks(fst, write_change, converter, NULL) != 0;
    write_number('#', PS_MAX(converter->time, fstReaderGetEndTime(fst)), converter->out);
    return read && !fstReaderGetFseekFailed(fst);
}

/* The child's work: the header, or with a player the changes that it watches. */
static bool convert(const struct fst_file *file, const struct player *player, int descriptor)
{
    confine_child(file);
    struct converter converter = {.file = file, .out = fdopen(descriptor, "w")};
    void *fst = converter.out ? fstReaderOpen(file->path) : NULL;
    if (!fst) {
        return false;
    }
    if (!player) {
        write_header(fst, converter.out);
    }
    return (!player || write_changes(fst, &converter, player)) && fflush(converter.out) == 0;
}

static bool read_through_child(struct waveform *waveform, struct player *player,
                               struct ps_error *error)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return PS_FAIL(error, "cannot read %s: %s", waveform->name, strerror(errno));
    }
    signal(SIGCHLD, SIG_DFL); /* if whoever started us ignores it, the child's status is lost */
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        _exit(convert(waveform->state, player, ends[1]) ? 0 : 1);
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return PS_FAIL(error, "cannot start the reader of %s: %s", waveform->name, strerror(errno));
    }
    struct input *text = input_from_pipe(ends[0], waveform->name, error);
    const bool parsed = text && (player ? vcd_read_changes(text, player, NULL)
                                        : vcd_read_header(waveform, text, NULL));
    const bool stopped = player && player->stopped;
    if (stopped || !parsed) {
        kill(child, SIGKILL);
    }
    input_close(text);
    int status = -1;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return stopped || (parsed && status == 0) ||
           PS_FAIL(error,
                   "%s: this FST file is damaged, empty or cut off. It is whole only once the "
                   "simulator has closed it: end the simulation properly, or dump VCD",
                   waveform->name);
}

static bool open_fst(struct waveform *waveform, struct ps_error *error)
{
    struct fst_file *file = calloc(1, sizeof *file);
    if (!file) {
        return PS_FAIL(error, "out of memory");
    }
    waveform->format = "FST";
    waveform->state = file;
    file->descriptor = bytes_as_file(waveform->input->bytes, error);
    if (file->descriptor < 0) {
        return false;
    }
    file->size = lseek(file->descriptor, 0, SEEK_END);

    /* A dump that was never closed has its signals in NAME.hier. Otherwise the library gets a path
     * beside which it cannot put its temporary files. */
    snprintf(file->path, sizeof file->path, "%s.hier", waveform->name);
    file->unfinished = access(file->path, R_OK) == 0;
    if (file->unfinished) {
        snprintf(file->path, sizeof file->path, "%s", waveform->name);
    } else {
        snprintf(file->path, sizeof file->path, "/dev/fd/%d", file->descriptor);
    }
    return read_through_child(waveform, NULL, error);
}

static bool play_fst(struct waveform *waveform, struct player *player, struct ps_error *error)
{
    const struct fst_file *file = waveform->state;
    if (file->unfinished) {
        ps_findings_add(&waveform->findings, "capture-cut-off", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the simulator did not close the file; it was read as far as it goes");
    }
    return read_through_child(waveform, player, error);
}

static void close_fst(void *state)
{
    struct fst_file *file = state;
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    free(file);
}

const struct waveform_reader fst_reader = {open_fst, play_fst, close_fst};
