/* Runs the tests of `regress --quick` against every mutant.
 * Usage: campaign MUTANTS.tsv JOURNAL.tsv
 *
 * Each test runs with all living mutants switched on at once. If it fails, the set is halved until
 * single mutants fail it. So a mutant dies only alone, and the survivors together cost one pass. */
#include "base/numbers.h"
#include "cli/command.h"
#include "regress/selection.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern const struct command command_run, command_regress;

enum { MAX_MUTANTS = 4096, ID_SIZE = 16, LINE_SIZE = 4096, HUNG_CPU_SECONDS = 20 };

struct mutant {
    char id[ID_SIZE];
    bool dead;
};

struct campaign {
    struct plan plan;
    size_t count;
    struct mutant mutants[MAX_MUTANTS];
    FILE *journal; /* lines of "killed ID TEST" and "finished - TEST" */
};

/* The linker puts this in place of ps_diagnose(), which is slow and only explains a failure. */
bool skip_diagnosis(void) __asm__("__wrap_ps_diagnose");
bool skip_diagnosis(void)
{
    return true;
}

static _Noreturn void give_up(const char *problem, const char *subject)
{
    fprintf(stderr, "campaign: %s: %s\n", subject, problem);
    exit(STATUS_UNUSABLE);
}

static _Noreturn void be_test(const struct test *test, const struct mutant *mutants, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char name[ID_SIZE + 8];
        snprintf(name, sizeof name, "MUTANT_%s", mutants[i].id);
        setenv(name, "1", 1);
    }
    setrlimit(RLIMIT_CPU, &(struct rlimit){HUNG_CPU_SECONDS, HUNG_CPU_SECONDS});
    struct word_list words = {0};
    word_list_add_all(&words, &test->words);
    word_list_add(&words, "--trace=none");
    struct arguments arguments;
    struct ps_error error = {""};
    enum exit_status status = STATUS_UNUSABLE;
    if (freopen("/dev/null", "w", stdout) &&
        arguments_parse(&arguments, &command_run.syntax, words.count, words.words, &error)) {
        status = command_run.run(&arguments, &error);
    }
    if (status == STATUS_UNUSABLE) {
        fprintf(stderr, "%s\n", error.message);
    }
    _exit((int)status);
}

static bool passes(const struct test *test, const struct mutant *mutants, size_t count)
{
    fflush(NULL);
    const pid_t process = fork();
    if (process == 0) {
        be_test(test, mutants, count);
    }
    int status = 0;
    if (process < 0 || waitpid(process, &status, 0) < 0 ||
        (WIFEXITED(status) && WEXITSTATUS(status) == STATUS_UNUSABLE)) {
        give_up("it could not be run", test->name); /* that says nothing about a mutant */
    }
    return status == 0;
}

static void hunt(struct campaign *campaign, const struct test *test)
{
    /* Halves still to be tried; the stack grows by one for each halving. */
    struct range {
        size_t first, count;
    } stack[32] = {{0, campaign->count}};
    for (size_t depth = campaign->count > 0; depth > 0;) {
        const struct range range = stack[--depth];
        struct mutant *first = &campaign->mutants[range.first];
        if (passes(test, first, range.count)) {
            continue;
        }
        if (range.count == 1) {
            first->dead = true;
            fprintf(campaign->journal, "killed\t%s\t%s\n", first->id, test->name);
        } else {
            const size_t half = range.count / 2;
            stack[depth++] = (struct range){range.first + half, range.count - half};
            stack[depth++] = (struct range){range.first, half};
        }
    }
}

static void bury(struct campaign *campaign)
{
    size_t living = 0;
    for (size_t i = 0; i < campaign->count; i++) {
        if (!campaign->mutants[i].dead) {
            campaign->mutants[living++] = campaign->mutants[i];
        }
    }
    campaign->count = living;
}

static void read_mutants(struct campaign *campaign, const char *path)
{
    FILE *file = fopen(path, "r");
    char line[LINE_SIZE];
    while (file && fgets(line, sizeof line, file)) {
        if (campaign->count == MAX_MUTANTS) {
            give_up("too many mutants", path);
        }
        snprintf(campaign->mutants[campaign->count++].id, ID_SIZE, "%.*s", (int)strcspn(line, "\t"),
                 line);
    }
    if (!file || fclose(file) != 0 || campaign->count == 0) {
        give_up("no mutants can be read", path);
    }
}

/* Finished tests get a negative cost. */
static void resume(struct campaign *campaign, const char *path)
{
    campaign->journal = fopen(path, "a+");
    if (!campaign->journal) {
        give_up("it cannot be opened", path);
    }
    char event[16];
    char id[ID_SIZE];
    char name[sizeof campaign->plan.tests->name];
    while (fscanf(campaign->journal, "%15s %15s %191s", event, id, name) == 3) {
        for (size_t i = 0; i < campaign->count; i++) {
            campaign->mutants[i].dead |= strcmp(campaign->mutants[i].id, id) == 0;
        }
        for (size_t i = 0; strcmp(event, "finished") == 0 && i < campaign->plan.count; i++) {
            if (strcmp(campaign->plan.tests[i].name, name) == 0) {
                campaign->plan.tests[i].cost = -1;
            }
        }
    }
    bury(campaign);
}

static void select_quick_plan(struct plan *plan)
{
    char quick[] = "--quick";
    char *words[] = {quick, NULL};
    struct arguments arguments;
    struct ps_error error = {""};
    if (!arguments_parse(&arguments, &command_regress.syntax, 1, words, &error) ||
        !select_plan(&arguments, plan, &error)) {
        give_up(error.message, "regress --quick");
    }
}

int main(int count, char **words)
{
    static struct campaign campaign;
    if (count != 3) {
        give_up("campaign MUTANTS.tsv JOURNAL.tsv", "usage");
    }
    select_quick_plan(&campaign.plan);
    read_mutants(&campaign, words[1]);
    resume(&campaign, words[2]);
    struct test **order = plan_by_cost(&campaign.plan);
    if (!order) {
        give_up("out of memory", "regress --quick");
    }
    for (size_t i = campaign.plan.count; i-- > 0;) { /* the cheapest first */
        const struct test *test = order[i];
        const size_t before = campaign.count;
        if (test->cost < 0) {
            continue;
        }
        if (!passes(test, NULL, 0)) {
            give_up("it fails without any mutant", test->name);
        }
        hunt(&campaign, test);
        bury(&campaign);
        fprintf(campaign.journal, "finished\t-\t%s\n", test->name);
        if (campaign.count < before) {
            printf("%4zu mutants live after %s\n", campaign.count, test->name);
        }
    }
    free(order);
    return fclose(campaign.journal) == 0 ? STATUS_PASSED : STATUS_UNUSABLE;
}
