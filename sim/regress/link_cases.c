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

/* Each bit of the raster's figures at 1, in the sync pulse and in both porches. A fast pixel clock
 * keeps long lines short in bits. */
static void add_top_bits(struct plan *plan, const struct subject *subject, const char *name,
                         const char *options)
{
    static const char *const places[] = {"back", "sync", "front"};
    for (size_t i = 0; i < PS_COUNT(places); i++) {
        char whole[64];
        snprintf(whole, sizeof whole, "%s-%s", name, places[i]);
        plan_add(plan, subject, "shape", whole, "%s %s --seed %zu", options,
                 i > 0 ? "--stress top-bits" : "", i);
    }
}

static const char *words_if_ours(const struct subject *subject)
{
    return subject->map ? "" : "--tap words";
}

/* Both links share the generators, which are cheapest to simulate behind LVDS. One pixel a clock
 * is the only way to odd columns. */
static void add_generator_cases(struct plan *plan, const struct subject *subject)
{
    static const struct {
        const char *name, *options;
    } cases[] = {
        {"single-stripes", "--lanes 1 --mode 70x6/168x12 --pattern v-stripe"},
        {"single-dots", "--lanes 1 --mode 70x6/168x12 --pattern dot-on-off"},
        {"single-window", "--lanes 1 --mode 70x6/168x12 --pattern crosstalk:85"},
        {"odd-total", "--lanes 1 --mode 71x3/371x49 --pattern crosstalk:1"},
        {"odd-sync", "--lanes 1 --mode 71x3/372x49 --pattern color-bars --stress top-bits"},
        {"slow-columns", "--mode 8x2/12x6 --pattern ramp-gray"},
        {"slow-rows", "--mode 8x2/12x6 --pattern mosaic:1x255"},
        {"deep-grey", "--any-format --format vesa-30 --mode 8x2/72x6 --pattern switch:165,90 "
                      "--frames 2"},
        {"widest-ramp", "--mode 8190x2/8200x6 --pattern ramp-gray"},
        {"widest-window", "--mode 8192x2/8200x6 --pattern crosstalk:170"},
        {"wide-window", "--mode 8190x2/8200x6 --pattern crosstalk:85"},
        {"tall-window", "--mode 8x8191/10x8200 --pattern crosstalk:85"},
        {"tallest-mosaic", "--mode 8x8191/10x8200 --pattern mosaic:3x254"},
        {"tallest-window", "--mode 8x8192/10x8200 --pattern crosstalk:255"},
        {"spare-code-9", "--mode 8x2/72x6 --pattern black --stress spare-pattern --seed 7"},
        {"spare-code-15", "--mode 8x2/72x6 --pattern black --stress spare-pattern --seed 6"},
    };
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        char name[48];
        snprintf(name, sizeof name, "generator-%s", cases[i].name);
        plan_add(plan, subject, "generator", name, "--generator %s", cases[i].options);
    }
    add_top_bits(plan, subject, "generator-long",
                 "--generator --mode 8x2/32766x6 --pattern h-stripe");
    add_top_bits(plan, subject, "generator-high",
                 "--generator --mode 8x2/10x32767 --pattern h-stripe");
}

/* The seed chooses the way to stop. With seed 0 the registers power up at 0. */
static void add_restarts(struct plan *plan, const struct subject *subject, const char *settings,
                         unsigned seeds)
{
    for (unsigned seed = 0; seed < seeds; seed++) {
        const bool generator = seed % 5 == 4 && !subject->map && settings[0] == '\0';
        char name[32];
        snprintf(name, sizeof name, "restart-%u", seed);
        plan_add(plan, subject, "restart", name,
                 "%s --mode 32x2/128x6 --stress restart %s %s --seed %u", settings,
                 generator ? "--generator --pattern ramp-gray" : RANDOM,
                 seed % 5 == 1 || seed % 5 == 2 ? words_if_ours(subject) : "", seed);
    }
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
    add_generator_cases(plan, subject);
    add_restarts(plan, subject, "", 5);
    add_restarts(plan, subject, "--any-format --format jeida-30", 2);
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
        {2.7, 0.96, "258x4/400x9", true}, {2.7, 0.6, "1366x3/1526x8", true},
        {5.4, 0.02, "21x3/40x7", true},
    };
    for (size_t i = 0; i < PS_COUNT(loads); i++) {
        char name[48];
        snprintf(name, sizeof name, "load-%g-percent", loads[i].load * 100);
        plan_add(plan, subject, "link", name,
                 "--lanes %u --bpc %u --link-rate %g --pixel-clock %" PRIu64 " --mode %s %s " RANDOM
                 " --framing %s --frames 2 --seed %zu %s",
                 lanes, bpc, loads[i].gigabits,
                 pixel_clock_at_load(lanes, bpc, loads[i].gigabits, loads[i].load), loads[i].mode,
                 loads[i].words ? words_if_ours(subject) : "", i % 2 ? "default" : "enhanced",
                 i + bpc, i % 2 && !subject->map ? "--stress top-bits" : "");
    }
}

/* The largest figures. The pixel clocks give Mvid and Nvid of 24 bits, and between them every bit
 * of P and V that a short test can reach. */
static void add_edp_extremes(struct plan *plan, const struct subject *subject)
{
    static const struct {
        const char *name, *options;
    } cases[] = {{"long", "--lanes 4 --bpc 6 --pixel-clock 479999980 --mode 9x2/32767x6"},
                 {"high", "--lanes 4 --bpc 6 --pixel-clock 335544220 --mode 2x2/26x32767"}};
    char options[160];
    for (size_t i = 0; i < PS_COUNT(cases); i++) {
        snprintf(options, sizeof options, "%s %s " RANDOM, cases[i].options,
                 words_if_ours(subject));
        add_top_bits(plan, subject, cases[i].name, options);
    }
    plan_add(plan, subject, "shape", "widest",
             "--lanes 1 --bpc 10 --pixel-clock 70000020 --mode 8191x2/8400x6 --stress top-bits "
             "%s " RANDOM,
             words_if_ours(subject));
    plan_add(plan, subject, "shape", "longest",
             "--lanes 1 --bpc 10 --link-rate 5.4 --pixel-clock 17400001 --mode 9x2/32767x6 "
             "%s " RANDOM,
             words_if_ours(subject));
    plan_add(plan, subject, "shape", "odd-sync", "--mode 71x3/372x49 --stress top-bits %s " RANDOM,
             words_if_ours(subject));
    plan_add(plan, subject, "shape", "tallest",
             "--lanes 4 --bpc 6 --pixel-clock 335544220 --mode 2x8191/64x8200 %s " RANDOM,
             words_if_ours(subject));
    plan_add(plan, subject, "shape", "tallest-even",
             "--lanes 4 --bpc 6 --pixel-clock 335544220 --mode 2x8192/64x8200 %s " RANDOM,
             words_if_ours(subject));
    plan_add(plan, subject, "link", "prbs7-from-zeros",
             "--link-pattern prbs7 --words 500 --seed 0");
    static const char *const early[] = {"64x2/160x6 --sync-polarity pn",
                                        "64x2/3000x6 --sync-polarity np"};
    for (size_t i = 0; i < PS_COUNT(early); i++) {
        char name[32];
        snprintf(name, sizeof name, "early-vsync-%zu", i + 1);
        plan_add(plan, subject, "link", name,
                 "--mode %s --stress early-vsync --frames 2 %s " RANDOM, early[i],
                 words_if_ours(subject));
    }
}

static void add_edp_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    static const char *const link_patterns[] = {"idle", "tps1", "tps2", "prbs7", "custom"};
    add_edp_extremes(plan, subject);
    add_restarts(plan, subject, "", 12);
    add_restarts(plan, subject, "--lanes 1 --pixel-clock 80M", 4);
    add_restarts(plan, subject, "--lanes 4", 4);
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
                 "%s --mode 8x8/72x12 --frames 90 %s " RANDOM, settings,
                 i > 0 ? words_if_ours(subject) : "");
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
