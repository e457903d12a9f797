/* The regression's cold starts, and its training of a user's source. */
#include "regress/cases.h"

#include "base/numbers.h"
#include "bringup/cold_start.h"
#include "bringup/scenario.h"
#include "regress/suitability.h"

#define SMALL "--mode " SMALL_MODE

/* Roughly, in seconds. */
static const double short_cost = 0.03;
static const double scenario_cost = 0.15;
static const double real_cost = 3;

static void add(struct plan *plan, const struct subject *subject, const char *name, double cost,
                const char *options)
{
    char whole[96];
    snprintf(whole, sizeof whole, "cold-start-%s", name);
    struct test *test = plan_add(plan, subject, "cold-start", whole, "%s", options);
    if (test) {
        test->cost += cost;
    }
}

static bool has_aux(const struct subject *subject)
{
    struct dut_type own;
    if (subject->map) {
        return design_trains(subject->map);
    }
    return dut_type_builtin(&own, "panel_driver", &subject->panel.config, NULL) &&
           design_trains(&own.map);
}

static void add_scenarios(struct plan *plan, const struct subject *subject, bool aux)
{
    char options[160];
    for (unsigned i = 0; scenario_at(i); i++) {
        if (!scenario_at(i)->takes_faults && (aux || !scenario_at(i)->needs_aux)) {
            snprintf(options, sizeof options, SMALL " --cold-start=%s --seed %u",
                     scenario_at(i)->name, i);
            add(plan, subject, scenario_at(i)->name, scenario_cost, options);
        }
    }
}

/* Upsets that go on for long take the most time, and the scenarios have them in brief. */
static bool is_tedious(const struct ps_sink_fault *fault)
{
    const struct ps_sink_behavior *behavior = &fault->behavior;
    return !fault->fatal && (behavior->upset_repeats || behavior->upset_count == UINT_MAX);
}

static void add_faults(struct plan *plan, const struct subject *subject, bool quick)
{
    char options[160];
    for (unsigned i = 1; ps_sink_fault_at(i); i++) {
        if (quick && is_tedious(ps_sink_fault_at(i))) {
            continue;
        }
        snprintf(options, sizeof options,
                 SMALL " --cold-start=short --sink-fault %s --scrambler-seed %s --seed %u",
                 ps_sink_fault_at(i)->name, i % 2 ? "fffe" : "ffff", i);
        add(plan, subject, ps_sink_fault_at(i)->name, short_cost, options);
    }
}

/* These show that each setting reaches the transmitter inside the driver. */
static void add_settings(struct plan *plan, const struct subject *subject, bool aux)
{
    static const struct {
        bool aux;
        const char *name, *options;
    } cases[] = {
        {false, "single", "short " SMALL " --any-format --format jeida-18 --lanes 1"},
        {false, "deep", "short " SMALL " --any-format --format vesa-30 --sync-polarity nn"},
        {true, "narrow",
         "short --mode 333x5/451x9 --lanes 1 --bpc 10 --link-rate 5.4 --pixel-clock 101000003 "
         "--sync-polarity pn"},
        {true, "wide",
         "short --mode 1366x3/1526x8 --lanes 4 --bpc 6 --link-rate 1.62 --sync-polarity np"},
        {true, "training", "training " SMALL " --lanes 4 --link-rate 5.4"},
        {true, "test-patterns", "test-patterns " SMALL " --lanes 4"},
    };
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        char name[48];
        char options[200];
        snprintf(name, sizeof name, "%s-link", cases[i].name);
        snprintf(options, sizeof options, "--cold-start=%s", cases[i].options);
        if (cases[i].aux == aux) {
            add(plan, subject, name, short_cost, options);
        }
    }
}

/* Only what every source must survive; the still picture lets its frames start anywhere. */
static void add_training_cases(struct plan *plan, const struct subject *subject)
{
    static const char *const faults[] = {"defer",     "i2c-defer", "silence",    "short-read",
                                         "fast-aux",  "slow-aux",  "more-swing", "noise",
                                         "interrupt", "lost-lock", "unplug"};
    const char *pattern = subject->map->pattern[0] != '\0'         ? subject->map->pattern
                          : port_map_find(subject->map, "pattern") ? "ramp-gray"
                                                                   : "walking-one";
    for (size_t i = 0; i < PS_COUNT(faults); i++) {
        char options[200];
        snprintf(options, sizeof options, "%s --pattern %s --sink-fault %s",
                 design_has_fixed_raster(subject->map) ? "" : SMALL, pattern, faults[i]);
        add(plan, subject, faults[i], real_cost, options);
    }
}

static bool only_trains(const struct subject *subject)
{
    return subject->map && !design_sequences_power(subject->map);
}

void add_cold_start_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    if (!only_trains(subject)) {
        add(plan, subject, "short", short_cost, SMALL " --cold-start=short");
    }
    if (!only_trains(subject) && !quick) {
        add(plan, subject, "real", real_cost, "--cold-start");
    }
}

void add_bringup_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    const bool aux = has_aux(subject);
    if (!only_trains(subject)) {
        add_scenarios(plan, subject, aux);
        add_settings(plan, subject, aux);
    }
    if (aux && only_trains(subject)) {
        add_training_cases(plan, subject);
    } else if (aux) {
        add_faults(plan, subject, quick);
    }
}
