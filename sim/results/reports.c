#include "results/reports.h"

#include "results/folder.h"
#include "results/junit.h"
#include "results/page.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *out_folder(const struct arguments *arguments)
{
    const char *folder = argument(arguments, "out");
    return folder ? folder : "panelsim-out";
}

bool remove_stale(const char *path, const char *start, struct ps_error *error)
{
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) {
        return true;
    }
    char text[128] = "";
    FILE *file = fopen(path, "rb");
    if (file) {
        text[fread(text, 1, sizeof text - 1, file)] = '\0';
        fclose(file);
    }
    if (strncmp(text, start, strlen(start)) != 0) {
        return PS_FAIL(error, "%s is not a file of panelsim's; move it, or choose another --out",
                       path);
    }
    return unlink(path) == 0 || PS_FAIL(error, "%s: cannot replace: %s", path, strerror(errno));
}

static bool open_junit(struct reports *reports, const char *path, const char *folder,
                       struct ps_error *error)
{
    char copies[2][PATH_MAX];
    snprintf(copies[0], PATH_MAX, "%s", path);
    snprintf(copies[1], PATH_MAX, "%s", path);
    const char *name = basename(copies[0]);
    if ((strcmp(name, PAGE_NAME) == 0 || strcmp(name, RESULTS_NAME) == 0) &&
        is_same_file(folder, dirname(copies[1]))) {
        return PS_FAIL(error, "--junit %s: another report has that name", path);
    }
    if (strcmp(path, "-") == 0) {
        return PS_FAIL(error, "--junit needs a file: standard output has the tests' results");
    }
    if (!output_open(&reports->junit, path, error)) {
        return false;
    }
    remove_stale(path, JUNIT_START, NULL); /* any other file stays until the new one is whole */
    return true;
}

bool reports_open(struct reports *reports, const struct arguments *arguments,
                  struct ps_error *error)
{
    const char *folder = out_folder(arguments);
    const char *junit = argument(arguments, "junit");
    *reports = (struct reports){0};
    return make_folder(folder, error) && join_path(reports->page_path, folder, PAGE_NAME, error) &&
           output_open(&reports->page, reports->page_path, error) &&
           (!junit || open_junit(reports, junit, folder, error)) &&
           remove_stale(reports->page_path, PAGE_START, error);
}

struct writing {
    const struct tally *tally;
    struct page page;
    FILE *junit;
};

static void add_record(void *context, const json_t *record)
{
    struct writing *writing = context;
    page_add(&writing->page, record);
    if (writing->junit) {
        junit_add(writing->tally, record, writing->junit);
    }
}

static bool write_reports(struct reports *reports, const struct results *results,
                          struct ps_error *error)
{
    struct writing writing = {&results->tally, .junit = reports->junit.file};
    page_init(&writing.page);
    if (writing.junit) {
        junit_begin(writing.tally, writing.junit);
    }
    bool ok = results_visit(results, add_record, &writing, error);
    if (ok && writing.junit) {
        junit_end(writing.junit);
        ok = output_commit(&reports->junit, error);
    }
    if (ok) {
        page_print(&writing.page, results, reports->page.file);
        ok = output_commit(&reports->page, error);
    }
    page_release(&writing.page);
    return ok;
}

enum exit_status reports_finish(struct reports *reports, const struct results *results,
                                struct ps_error *error)
{
    const struct tally *tally = &results->tally;
    const bool written = write_reports(reports, results, error);
    if (written) {
        printf("Report: %s\n", reports->page_path);
    }
    tally_print(tally, stdout);
    putchar('\n');
    if (written && tally->unusable > 0) {
        ps_error_set(error, "%zu tests could not use an input or output; see above",
                     tally->unusable);
    }
    return !written || tally->unusable > 0 ? STATUS_UNUSABLE
           : tally->passed == tally->tests ? STATUS_PASSED
                                           : STATUS_FAILED;
}

void reports_discard(struct reports *reports)
{
    output_discard(&reports->page);
    output_discard(&reports->junit);
}
