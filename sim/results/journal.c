#include "results/journal.h"

#include "base/numbers.h"
#include "panelsim/version.h"
#include "results/folder.h"
#include "results/repeat.h"
#include "results/reports.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>

extern const struct command command_regress;

bool journal_init(struct journal *journal, const struct plan *plan, struct ps_error *error)
{
    *journal = (struct journal){.shard = 1,
                                .shards = 1,
                                .plan_tests = plan->count,
                                .marks = calloc(plan->count, sizeof *journal->marks),
                                .indexes = calloc(plan->count, sizeof *journal->indexes)};
    if (!journal->marks || !journal->indexes) {
        return PS_FAIL(error, "out of memory");
    }
    for (size_t i = 0; i < plan->count; i++) {
        journal->marks[i] = plan->tests[i].words.words[0];
    }
    identify_plan(plan, journal->plan);
    return true;
}

bool journal_lock(struct journal *journal, const char *folder, struct ps_error *error)
{
    if (!make_folder(folder, error)) {
        return false;
    }
    journal->lock = opendir(folder);
    return !journal->lock || flock(dirfd(journal->lock), LOCK_EX | LOCK_NB) == 0 ||
           errno != EWOULDBLOCK || /* some file systems have no locks */
           PS_FAIL(error, "%s: another regression is writing there; give each its own --out",
                   folder);
}

static json_t *make_header(const struct journal *journal, const struct arguments *arguments,
                           size_t tests, const char *build)
{
    static const char *const local[] = {"shard", "out", "junit", "jobs", NULL};
    struct word_list words = {0};
    word_list_add(&words, "panelsim");
    add_command_words(&words, &command_regress, arguments, local);
    char *command = word_list_to_shell(&words);
    const time_t now = time(NULL);
    char started[32];
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime(&now));
    json_t *header =
        json_pack("{si ss ss ss sI si si sI so ss}", RESULTS_KEY, RESULTS_VERSION, "version",
                  PANELSIM_VERSION, "build", build, "plan", journal->plan, "plan_tests",
                  (json_int_t)journal->plan_tests, "shard", (int)journal->shard, "shards",
                  (int)journal->shards, "tests", (json_int_t)tests, "command", json_text(command),
                  "started", started);
    free(command);
    word_list_release(&words);
    return header;
}

bool journal_open(struct journal *journal, const struct arguments *arguments,
                  const struct plan *shard, struct ps_error *error)
{
    for (size_t whole = 0, i = 0; whole < journal->plan_tests && i < shard->count; whole++) {
        if (journal->marks[whole] == shard->tests[i].words.words[0]) {
            journal->indexes[i++] = whole;
        }
    }
    char path[PATH_MAX];
    identity build;
    if (!identify_build(argument(arguments, "dut"), build, error) ||
        !join_path(path, out_folder(arguments), RESULTS_NAME, error) ||
        !join_path(journal->failures, out_folder(arguments), "failures", error) ||
        !folder_check(journal->failures, error) ||
        !remove_stale(path, "{\"" RESULTS_KEY "\"", error) ||
        !folder_clear_below(journal->failures, error) ||
        !output_open(&journal->output, path, error)) {
        return false;
    }
    json_t *header = make_header(journal, arguments, shard->count, build);
    results_print_line(header, journal->output.file);
    json_decref(header);
    return fflush(journal->output.file) == 0 ||
           PS_FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

/* The page shows the failures that come first in the plan, whenever they ended. */
static bool may_be_shown(struct journal *journal, json_int_t index)
{
    if (journal->illustrated_count < MAX_ILLUSTRATED) {
        journal->illustrated[journal->illustrated_count++] = index;
        return true;
    }
    json_int_t *highest = journal->illustrated;
    for (size_t i = 1; i < MAX_ILLUSTRATED; i++) {
        highest = journal->illustrated[i] > *highest ? &journal->illustrated[i] : highest;
    }
    *highest = PS_MIN(*highest, index);
    return *highest == index;
}

bool journal_add(struct journal *journal, json_t *record)
{
    json_t *result = json_object_get(record, "result");
    if (strcmp(member_text(record, "kind"), "pattern") != 0) {
        json_object_del(result, "thumbnail");
    }
    if (json_object_get(result, "pictures") &&
        !may_be_shown(journal, member_number(record, "index"))) {
        json_object_del(result, "pictures");
    }
    results_print_line(record, journal->output.file);
    return fflush(journal->output.file) == 0 && !ferror(journal->output.file);
}

void journal_release(struct journal *journal)
{
    output_discard(&journal->output);
    if (journal->lock) {
        closedir(journal->lock);
    }
    free(journal->marks);
    free(journal->indexes);
}
