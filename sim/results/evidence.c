#include "results/evidence.h"

#include "bringup/cold_start.h"
#include "report/verdict.h"
#include "results/folder.h"
#include "results/repeat.h"
#include "results/reports.h"
#include "results/text.h"
#include "results/thumbnail.h"
#include "results/timing.h"
#include "waveform/trace.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { THUMBNAIL_WIDTH = 64, PICTURE_WIDTH = 192 };

/* In a regression, a pipe that holds a byte for each waveform that its jobs may still write. */
static int tickets = -1;

struct keeper {
    const struct evidence *evidence;
    const struct arguments *arguments;
    const char *folder;
    json_t *notes; /* members for the run's JSON */
};

bool evidence_for_regression(unsigned waveforms, struct ps_error *error)
{
    static const char bytes[MAX_WAVEFORMS];
    int ends[2];
    if (pipe(ends) != 0 || write(ends[1], bytes, waveforms) < 0) {
        return PS_FAIL(error, "cannot start the jobs: %s", strerror(errno));
    }
    close(ends[1]);
    tickets = ends[0];
    return true;
}

bool begin_run(const struct trial *trial, const struct arguments *arguments, struct ps_error *error)
{
    struct trace_choice choice;
    if (!select_trace(arguments, trial->request, &choice, error)) {
        return false;
    }
    if (choice.when == TRACE_ALWAYS && trial_starts_cold(trial)) {
        return PS_FAIL(error, "a cold start cannot be traced; --aux-log shows its AUX traffic");
    }
    const bool needed = argument(arguments, "out") || choice.when == TRACE_ALWAYS;
    return (!needed || folder_check(out_folder(arguments), error)) &&
           folder_clear(out_folder(arguments), trial->request->picture.image, error);
}

/* Releases the text. */
static bool keep_text(const struct keeper *keeper, const char *stem, const char *extension,
                      struct text *text, struct ps_error *error)
{
    char path[PATH_MAX];
    struct output output;
    struct stat status;
    bool ok = folder_claim(keeper->folder, stem, extension, path, error) &&
              output_open(&output, path, error);
    if (ok && strcmp(extension, "sh") == 0 && fstat(fileno(output.file), &status) == 0) {
        fchmod(fileno(output.file), status.st_mode | (status.st_mode & 0444) >> 2);
    }
    if (ok) {
        fputs(text_string(text), output.file);
        ok = output_commit(&output, error);
    }
    text_release(text);
    return ok;
}

static bool keep_texts(const struct keeper *keeper, struct ps_error *error)
{
    const struct evidence *evidence = keeper->evidence;
    struct text text = {0};
    FILE *out = text_file(&text);
    fputs(ps_report_ok(evidence->report) ? "PASS  " : "FAIL  ", out);
    print_repeat_command(keeper->arguments, "panelsim", out);
    fputc('\n', out);
    if (evidence->panel) {
        print_measurements(evidence->report, "", out);
    }
    print_findings(evidence->report, PS_SEVERITY_NOTE, "", out);
    fputs(member_text(keeper->notes, "excerpt"), out);
    if (!keep_text(keeper, "report", "txt", &text, error)) {
        return false;
    }
    print_repeat_script(keeper->arguments, text_file(&text));
    if (!keep_text(keeper, "repeat", "sh", &text, error)) {
        return false;
    }
    if (!evidence->aux_log) {
        return true;
    }
    fputs(evidence->aux_log, text_file(&text));
    return keep_text(keeper, "aux", "log", &text, error);
}

static bool keep_picture(const struct keeper *keeper, const char *name,
                         const struct ps_picture *picture, enum shrinking shrinking,
                         struct ps_error *error)
{
    char path[PATH_MAX];
    if (picture && tickets >= 0) {
        json_object_set_new(member_object(keeper->notes, "pictures"), name,
                            thumbnail(picture, PICTURE_WIDTH, shrinking));
    }
    return !picture || (folder_claim(keeper->folder, name, "png", path, error) &&
                        output_png(path, picture, error));
}

static bool keep_pictures(const struct keeper *keeper, struct ps_error *error)
{
    const struct ps_receiver *panel = keeper->evidence->panel;
    if (!panel) {
        return true;
    }
    struct ps_picture *picture = ps_receiver_expected_picture(panel);
    bool ok = keep_picture(keeper, "shown", ps_receiver_picture(panel), SHRINK_MEAN, error) &&
              keep_picture(keeper, "expected", picture, SHRINK_MEAN, error);
    ps_picture_destroy(picture);
    picture = ps_receiver_difference_picture(panel);
    ok = ok && keep_picture(keeper, "difference", picture, SHRINK_KEEP_LIT, error);
    ps_picture_destroy(picture);
    return ok;
}

static bool keep_waveform(const struct keeper *keeper, const struct trace_choice *choice,
                          struct ps_error *error)
{
    const struct evidence *evidence = keeper->evidence;
    char ticket = 0;
    if (!evidence->outcome || choice->when == TRACE_NEVER) {
        return true;
    }
    if (tickets >= 0 && read(tickets, &ticket, 1) != 1) {
        json_object_set_new(keeper->notes, "waveform_skipped", json_true());
        return true;
    }
    struct trace_paths paths = {.vcd = ""};
    struct ps_error extent = {""};
    if (!folder_claim(keeper->folder, "waveform", "fst", paths.fst, error) ||
        !folder_claim(keeper->folder, "waveform", "gtkw", paths.save_file, error) ||
        (choice->vcd && !folder_claim(keeper->folder, "waveform", "vcd", paths.vcd, error)) ||
        !write_trace(evidence->trial, evidence->outcome, choice, &paths, &extent, error)) {
        return false;
    }
    json_object_set_new(keeper->notes, "waveform", json_text(paths.save_file));
    json_object_set_new(keeper->notes, "waveform_extent", json_text(extent.message));
    return true;
}

static void add_notes(const struct evidence *evidence, json_t *notes)
{
    if (evidence->outcome && evidence->outcome->comparer.bits_wrong > 0) {
        struct text excerpt = {0};
        comparer_print_excerpt(&evidence->outcome->comparer, "", text_file(&excerpt));
        json_object_set_new(notes, "excerpt", json_text(text_string(&excerpt)));
        text_release(&excerpt);
    }
    const struct request *request = evidence->trial->request;
    if (tickets >= 0 && evidence->panel && !request->expected_error) {
        json_object_set_new(notes, "limits", timing_limits(&request->link));
        json_object_set_new(
            notes, "thumbnail",
            thumbnail(ps_receiver_picture(evidence->panel), THUMBNAIL_WIDTH, SHRINK_MEAN));
    }
}

static void say_where(const struct keeper *keeper)
{
    if (json_object_get(keeper->notes, "folder")) {
        printf("  files: %s\n", keeper->folder);
    }
    if (json_object_get(keeper->notes, "waveform")) {
        printf("  waveform: %s, %s\n", member_text(keeper->notes, "waveform"),
               member_text(keeper->notes, "waveform_extent"));
    }
}

enum exit_status finish_run(const struct evidence *evidence, const struct arguments *arguments,
                            json_t *json, struct ps_error *error)
{
    const struct keeper keeper = {evidence, arguments, out_folder(arguments), json_object()};
    const bool passed = ps_report_ok(evidence->report);
    struct trace_choice choice;
    bool ok = select_trace(arguments, evidence->trial->request, &choice, error);
    add_notes(evidence, keeper.notes);
    if (ok && (!passed || choice.when == TRACE_ALWAYS)) {
        fflush(stdout);
        ok = keep_texts(&keeper, error);
        if (ok) {
            json_object_set_new(keeper.notes, "folder", json_text(keeper.folder));
        }
        ok = ok && (passed || keep_pictures(&keeper, error)) &&
             keep_waveform(&keeper, &choice, error);
    }
    if (json) {
        json_object_update(json, keeper.notes);
        json_print(json, stdout);
    } else {
        say_where(&keeper);
    }
    json_decref(keeper.notes);
    return !ok ? STATUS_UNUSABLE : passed ? STATUS_PASSED : STATUS_FAILED;
}
