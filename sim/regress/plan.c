#include "regress/plan.h"

#include "base/numbers.h"
#include "cli/command.h"
#include "regress/suitability.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

extern const struct command command_run;

static void lower(char *text)
{
    for (; *text != '\0'; text++) {
        *text = (char)tolower((unsigned char)*text);
    }
}

static double estimate_cost(const struct request *request)
{
    const struct ps_wire wire = ps_config_wire(&request->link.config, PS_STAGE_WIRE);
    const double bit_times = (double)request_stream_words(request) * wire.bits;
    return 0.01 +
           bit_times * (request->tap_words ? 1e-8 : 4e-8) * (request->resets_in_frame ? 1.5 : 1);
}

/* Names the test and prices it. False if it is not for this subject. */
static bool describe(struct plan *plan, const struct subject *subject, const char *name,
                     struct test *test)
{
    struct word_list copy = {0}; /* parsing reorders the words */
    word_list_add_all(&copy, &test->words);
    struct arguments arguments;
    struct request request;
    struct ps_error error;
    bool ok = arguments_parse(&arguments, &command_run.syntax, copy.count, copy.words, &error) &&
              request_parse(&request, &arguments, &error);
    if (!ok && subject->strict) {
        plan->broken = true;
        ps_error_set(&plan->error, "case %s of %s: %s", name, subject->panel.name, error.message);
    }
    ok = ok && (subject->map ? design_suits(subject->map, &request, &arguments)
                             : builtin_design_suits(&request));
    if (ok) {
        char label[60];
        ps_config_label(&request.link.config, label, sizeof label);
        snprintf(test->configuration, sizeof test->configuration, "%s/%s", subject->panel.name,
                 label);
        lower(test->configuration);
        snprintf(test->name, sizeof test->name, "%s/%s", test->configuration, name);
        test->cost = estimate_cost(&request);
    }
    word_list_release(&copy);
    return ok;
}

static bool make_room(struct plan *plan)
{
    if (plan->count < plan->capacity) {
        return true;
    }
    const size_t capacity = 2 * plan->capacity + 64;
    struct test *tests = realloc(plan->tests, capacity * sizeof *tests);
    if (!tests) {
        plan->broken = true;
        return PS_FAIL(&plan->error, "out of memory");
    }
    plan->tests = tests;
    plan->capacity = capacity;
    return true;
}

struct test *plan_add(struct plan *plan, const struct subject *subject, const char *kind,
                      const char *name, const char *format, ...)
{
    char options[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(options, sizeof options, format, arguments);
    va_end(arguments);

    struct test test = {0};
    snprintf(test.kind, sizeof test.kind, "%s", kind);
    word_list_add(&test.words, "--panel");
    word_list_add(&test.words, "%s", subject->panel_argument);
    word_list_add_all(&test.words, subject->given);
    word_list_add_split(&test.words, subject->settings);
    word_list_add_split(&test.words, options);
    if (!describe(plan, subject, name, &test) || !make_room(plan)) {
        word_list_release(&test.words);
        return NULL;
    }
    plan->tests[plan->count] = test;
    return &plan->tests[plan->count++];
}

/* Removes the tests whose words were released. */
static void close_gaps(struct plan *plan)
{
    size_t kept = 0;
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->tests[i].words.count > 0) {
            plan->tests[kept++] = plan->tests[i];
        }
    }
    plan->count = kept;
}

void plan_filter(struct plan *plan, const char *text)
{
    char wanted[sizeof plan->tests->name];
    snprintf(wanted, sizeof wanted, "%s", text);
    lower(wanted);
    for (size_t i = 0; i < plan->count; i++) {
        if (!strstr(plan->tests[i].name, wanted)) {
            word_list_release(&plan->tests[i].words);
        }
    }
    close_gaps(plan);
}

static int dearest_first(const void *left, const void *right)
{
    const struct test *a = *(struct test *const *)left;
    const struct test *b = *(struct test *const *)right;
    if (a->cost != b->cost) {
        return a->cost > b->cost ? -1 : 1;
    }
    return a < b ? -1 : 1;
}

struct test **plan_by_cost(const struct plan *plan)
{
    struct test **order = calloc(plan->count + 1, sizeof *order);
    for (size_t i = 0; order && i < plan->count; i++) {
        order[i] = &plan->tests[i];
    }
    if (order) {
        qsort(order, plan->count, sizeof *order, dearest_first);
    }
    return order;
}

/* Each test, dearest first, goes to the share that has least so far. */
void plan_shard(struct plan *plan, unsigned index, unsigned count)
{
    struct test **order = plan_by_cost(plan);
    double *loads = calloc(count, sizeof *loads);
    if (!order || !loads) {
        plan->broken = true;
        ps_error_set(&plan->error, "out of memory");
    }
    for (size_t i = 0; order && loads && i < plan->count; i++) {
        unsigned lightest = 0;
        for (unsigned share = 1; share < count; share++) {
            lightest = loads[share] < loads[lightest] ? share : lightest;
        }
        loads[lightest] += order[i]->cost;
        if (lightest + 1 != index) {
            word_list_release(&order[i]->words);
        }
    }
    free(order);
    free(loads);
    close_gaps(plan);
}

void plan_release(struct plan *plan)
{
    for (size_t i = 0; i < plan->count; i++) {
        word_list_release(&plan->tests[i].words);
    }
    free(plan->tests);
    *plan = (struct plan){0};
}
