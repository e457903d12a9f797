/* The FST library writes files of its own, and ends the program or crashes if it cannot. So it
 * works in a child process and a scratch folder, from which only whole files are taken. */
#include "waveform/trace.h"

#include "base/numbers.h"
#include "dut/cache.h"
#include "io/output.h"
#include "waveform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DESIGN_FILE, FST_FILE, VCD_FILE, SAVE_FILE, FILES };

struct work {
    const struct trial *trial;
    const struct outcome *outcome;
    const struct trace_choice *choice;
    const struct trace_paths *paths;
    char scratch[PATH_MAX];
    char files[FILES][PATH_MAX];
};

static void describe(const struct recording *recording, struct ps_error *extent)
{
    const uint64_t end = recording->first + recording->count;
    ps_error_set(extent, "%.3f to %.3f us",
                 (double)recording_time(recording, recording->first, 0) / 1e6,
                 (double)recording_time(recording, end, 0) / 1e6);
    if (recording->has_fault) {
        ps_error_append(extent, ", marker on the fault at %" PRIu64 " ps",
                        recording_time(recording, recording->fault_word, recording->fault_bit));
    }
    if (!recording->has_model) {
        ps_error_append(extent, "; without the model's bits, as its stream was not found%s",
                        recording->has_places ? "" : ": a window counts from the end of reset");
    }
}

static const char *absolute(const char *path, char buffer[PATH_MAX])
{
    char here[PATH_MAX];
    return path[0] != '/' && getcwd(here, sizeof here) && join_path(buffer, here, path, NULL)
               ? buffer
               : path;
}

/* `message` gets the extent or the error. */
static bool make_files(const struct work *work, struct ps_error *message)
{
    struct recording recording;
    struct word_list ports = {0};
    struct output output = {0};
    char buffers[2][PATH_MAX];
    bool ok =
        record_window(&recording, work->trial, work->outcome, work->choice,
                      work->files[DESIGN_FILE], message) &&
        write_fst(&recording, work->files[DESIGN_FILE], work->files[FST_FILE], &ports, message) &&
        output_open(&output, work->files[SAVE_FILE], message);
    if (ok) {
        write_save_file(&recording, &ports, absolute(work->paths->fst, buffers[0]),
                        absolute(work->paths->save_file, buffers[1]), output.file);
        ok = output_commit(&output, message);
    }
    if (ok && work->choice->vcd) {
        ok = output_open(&output, work->files[VCD_FILE], message) &&
             write_vcd(work->files[FST_FILE], output.file, message) &&
             output_commit(&output, message);
    }
    if (ok) {
        describe(&recording, message);
    }
    output_discard(&output);
    word_list_release(&ports);
    recording_release(&recording);
    return ok;
}

/* What the design prints has been seen once already. */
static _Noreturn void be_child(const struct work *work, pid_t parent, int answer)
{
    struct ps_error message = {""};
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    const bool ok =
        prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent && make_files(work, &message);
    _exit(write(answer, message.message, strlen(message.message)) > 0 && ok ? 0 : 1);
}

/* Blocks the signals that end the wait for the child. Those that would end the program are raised
 * again, and so take effect once the scratch folder is gone. */
static void block_signals(sigset_t *awaited, sigset_t *before)
{
    static const int numbers[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP};
    signal(SIGCHLD, SIG_DFL);
    sigemptyset(awaited);
    for (size_t i = 0; i < PS_COUNT(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(awaited, numbers[i]);
        }
    }
    sigprocmask(SIG_BLOCK, awaited, before);
}

static bool run_child(const struct work *work, const sigset_t *awaited, struct ps_error *message)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return PS_FAIL(message, "%s", strerror(errno));
    }
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        be_child(work, parent, ends[1]);
    }
    close(ends[1]);
    int status = -1;
    while (child > 0 && waitpid(child, &status, WNOHANG) == 0) {
        int number = SIGCHLD;
        if (sigwait(awaited, &number) == 0 && number != SIGCHLD) {
            kill(child, SIGKILL);
            waitpid(child, &status, 0);
            raise(number);
        }
    }
    const ssize_t length = read(ends[0], message->message, sizeof message->message - 1);
    close(ends[0]);
    message->message[PS_MAX(length, 0)] = '\0';
    return length > 0 ? status == 0 : PS_FAIL(message, "the process that traces it failed");
}

static bool copy_file(const char *from, const char *to, struct ps_error *error)
{
    FILE *file = fopen(from, "rb");
    if (!file) {
        return PS_FAIL(error, "%s: cannot read: %s", from, strerror(errno));
    }
    struct output output = {0};
    bool ok = output_open(&output, to, error);
    char bytes[1 << 16];
    for (size_t count = 1; ok && count > 0;) {
        count = fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, file), output.file);
    }
    ok = ok && (!ferror(file) || PS_FAIL(error, "%s: cannot read: %s", from, strerror(errno))) &&
         output_commit(&output, error);
    output_discard(&output);
    fclose(file);
    return ok;
}

static bool trace_in_scratch(struct work *work, const sigset_t *awaited, struct ps_error *extent,
                             struct ps_error *error)
{
    static const char *const names[FILES] = {"design.fst", "all.fst", "all.vcd", "all.gtkw"};
    const struct trace_paths *paths = work->paths;
    for (size_t i = 0; i < FILES; i++) {
        if (!join_path(work->files[i], work->scratch, names[i], error)) {
            return false;
        }
    }
    if (!run_child(work, awaited, extent)) {
        return PS_FAIL(error, "%s: cannot write: %s; is there room in %s?", paths->fst,
                       extent->message, work->scratch);
    }
    return copy_file(work->files[FST_FILE], paths->fst, error) &&
           copy_file(work->files[SAVE_FILE], paths->save_file, error) &&
           (!work->choice->vcd || copy_file(work->files[VCD_FILE], paths->vcd, error));
}

bool write_trace(const struct trial *trial, const struct outcome *outcome,
                 const struct trace_choice *choice, const struct trace_paths *paths,
                 struct ps_error *extent, struct ps_error *error)
{
    struct work work = {trial, outcome, choice, .paths = paths};
    const char *base = getenv("TMPDIR");
    base = base && base[0] != '\0' ? base : "/tmp";
    sigset_t awaited;
    sigset_t before;
    block_signals(&awaited, &before);
    bool ok = join_path(work.scratch, base, "panelsim-XXXXXX", error) &&
              (mkdtemp(work.scratch) ||
               PS_FAIL(error, "%s: cannot write a temporary file: %s; set TMPDIR", base,
                       strerror(errno)));
    if (ok) {
        ok = trace_in_scratch(&work, &awaited, extent, error);
        cache_remove_work_folder(work.scratch);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return ok;
}
