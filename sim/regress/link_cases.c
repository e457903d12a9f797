#include "base/numbers.h"
#include "regress/cases.h"

#include <inttypes.h>

#define RANDOM "--pattern random:2"

/* Rasters that reach the top bits of every counter, and the least blanking. */
static void add_shapes(struct plan *plan, const struct subject *subject)
{
    static const char *const modes[] = {"1366x4/1526x10", "8192x2/8400x6", "8x1100/72x1110",
                                        "2x2/64x6"};
    static const char *const polarities[] = {"pp", "pn", "np", "nn"};
    for (size_t i = 0; i < PS_COUNT(modes); i++) {
        char name[48];
        snprintf(name, sizeof name, "shape-%zu", i + 1);
        plan_add(plan, subject, "shape", name, "--mode %s --sync-polarity %s " RANDOM, modes[i],
                 polarities[i]);
    }
    static const char *const drawn[] = {"mosaic:255x3", "ramp-gray", "color-bars", "crosstalk:200"};
    for (size_t i = 0; i < PS_COUNT(drawn); i++) {
        char name[48];
        snprintf(name, sizeof name, "generator-wide-%s", drawn[i]);
        plan_add(plan, subject, "generator", name,
                 "--mode 1366x6/1526x12 --sync-polarity %s --generator --pattern %s", polarities[i],
                 drawn[i]);
    }
    plan_add(plan, subject, "generator", "generator-tall",
             "--mode 8x1100/72x1110 --generator --pattern mosaic:3x201");
    plan_add(plan, subject, "generator", "generator-frames",
             "--mode " SMALL_MODE " --generator --pattern switch:90,165 --frames 3 --reset-at 5");
}

/* The checks themselves must fail when they should. */
static void add_self_checks(struct plan *plan, const struct subject *subject)
{
    const struct ps_wire wire = ps_config_wire(&subject->panel.config, PS_STAGE_WIRE);
    const char *pair = wire.names[wire.pairs - 1];
    plan_add(plan, subject, "self-check", "catches-flipped-bit",
             "--mode " SMALL_MODE " " RANDOM " --inject flip:%s:12000 --expect-error bit-mismatch",
             pair);
    plan_add(plan, subject, "self-check", "catches-slip",
             "--mode " SMALL_MODE " " RANDOM " --inject slip:%s:12000 --expect-error bit-mismatch",
             pair);
}

static void add_lvds_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    (void)quick;
    for (unsigned format = PS_FORMAT_VESA_24; format < PS_FORMAT_COUNT; format++) {
        for (unsigned channels = 1; channels <= 2; channels++) {
            char settings[64];
            snprintf(settings, sizeof settings, "--any-format --format %s --lanes %u",
                     ps_format_name((enum ps_format)format), channels);
            const struct {
                const char *name, *options;
            } cases[] = {
                {"random", "--mode 1366x4/1526x10 " RANDOM},
                {"walking-one", "--mode " SMALL_MODE " --pattern walking-one"},
                {"words", "--mode " SMALL_MODE " --tap words " RANDOM},
                {"generator", "--mode 70x22/168x30 --generator --pattern ramp-gray"},
            };
            for (size_t i = 0; i < PS_COUNT(cases); i++) {
                char name[48];
                snprintf(name, sizeof name, "%u-channel-%s", channels, cases[i].name);
                plan_add(plan, subject, "link", name, "%s %s", settings, cases[i].options);
            }
        }
    }
}

static void add_edp_loads(struct plan *plan, const struct subject *subject, unsigned lanes,
                          unsigned bpc)
{
    /* 98.6 % leaves a single stuffing symbol, 96 % two or three; 2 % is one or two valid ones. */
    static const struct {
        double gigabits, load;
        const char *mode;
        bool words;
    } loads[] = {
        {5.4, 1, "1366x3/1526x8", false}, {1.62, 0.986, "333x5/451x9", false},
        {2.7, 0.96, "258x4/400x9", true}, {2.7, 0.6, "1366x3/1526x8", false},
        {5.4, 0.02, "21x3/40x7", false},
    };
    for (size_t i = 0; i < PS_COUNT(loads); i++) {
        char name[48];
        snprintf(name, sizeof name, "load-%g-percent", loads[i].load * 100);
        plan_add(plan, subject, "link", name,
                 "--lanes %u --bpc %u --link-rate %g --pixel-clock %" PRIu64 " --mode %s %s " RANDOM
                 " --framing %s --frames 2 --seed %zu",
                 lanes, bpc, loads[i].gigabits,
                 pixel_clock_at_load(lanes, bpc, loads[i].gigabits, loads[i].load), loads[i].mode,
                 loads[i].words && !subject->map ? "--tap words" : "",
                 i % 2 ? "default" : "enhanced", i + bpc);
    }
}

static void add_edp_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    static const char *const link_patterns[] = {"idle", "tps1", "tps2", "prbs7", "custom"};
    for (unsigned lanes = 1; lanes <= 4; lanes *= 2) {
        for (unsigned bpc = 6; bpc <= 10; bpc += 2) {
            add_edp_loads(plan, subject, lanes, bpc);
        }
        for (size_t i = 0; i < PS_COUNT(link_patterns); i++) {
            plan_add(plan, subject, "link", link_patterns[i],
                     "--lanes %u --pixel-clock 50M --mode " SMALL_MODE " --link-pattern %s", lanes,
                     link_patterns[i]);
        }
    }
    for (unsigned i = 0; i < 4; i++) {
        char settings[64];
        snprintf(settings, sizeof settings, "--framing %s --scrambler-seed %s",
                 i & 1U ? "default" : "enhanced", i & 2U ? "fffe" : "ffff");
        plan_add(plan, subject, "link", "scrambler-resets",
                 "%s --mode 8x8/72x12 --frames 90 " RANDOM, settings);
        plan_add(plan, subject, "link", "idle-groups", "%s --link-pattern idle", settings);
        if (!quick && i > 0) {
            plan_add(plan, subject, "link", "full-frame", "%s " RANDOM, settings);
        }
    }
    if (!quick) {
        plan_add(plan, subject, "link", "idle-scrambler-reset",
                 "--link-pattern idle --words 4210000");
    }
    plan_add(plan, subject, "self-check", "flags-overflow",
             "--mode 1366x8/1526x14 " RANDOM " --clock-error 30 --expect-error fifo-overflow");
    plan_add(plan, subject, "self-check", "flags-underflow",
             "--mode 1366x8/1526x14 " RANDOM " --clock-error -10 --expect-error fifo-underflow");
}

void add_link_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    static const struct {
        const struct ps_link *link;
        void (*add)(struct plan *plan, const struct subject *subject, bool quick);
    } links[] = {{&ps_link_lvds, add_lvds_cases}, {&ps_link_edp, add_edp_cases}};
    for (size_t i = 0; i < PS_COUNT(links); i++) {
        if (links[i].link == subject->panel.config.link) {
            links[i].add(plan, subject, quick);
        }
    }
    add_shapes(plan, subject);
    add_self_checks(plan, subject);
}
