#include "base/numbers.h"
#include "harness/settings.h"
#include "regress/cases.h"
#include "regress/suitability.h"

#include <string.h>

/* The same cases run at two sizes. */
struct size {
    const char *suffix; /* of the case's name */
    const char *mode;   /* options */
    bool full;
};

static const char *frames_for(const char *pattern)
{
    return strncmp(pattern, "switch", 6) == 0 ? "--frames 2" : "";
}

/* The best that the design can send at showing a misplaced bit. */
static const char *telling_pattern(const struct subject *subject)
{
    if (subject->map && subject->map->pattern[0] != '\0') {
        return subject->map->pattern;
    }
    return subject->map && port_map_find(subject->map, "pattern") ? "ramp-gray" : "random:1";
}

static void add_patterns(struct plan *plan, const struct subject *subject, const struct size *size)
{
    const bool fixed = subject->map && subject->map->pattern[0] != '\0';
    for (unsigned i = 0; fixed ? i == 0 : ps_pattern_at(i) != NULL; i++) {
        const char *pattern = fixed ? subject->map->pattern : ps_pattern_at(i)->name;
        char name[96];
        snprintf(name, sizeof name, "%s%s", pattern, size->suffix);
        plan_add(plan, subject, "pattern", name, "%s --pattern %s %s --seed %u", size->mode,
                 pattern, frames_for(pattern), i + 1);
    }
}

/* A small corner keeps the clock and the blanking, around a small picture. */
static void add_corners(struct plan *plan, const struct subject *subject, const struct size *size)
{
    struct ps_mode corners[PS_MAX_CORNERS];
    const size_t count = ps_panel_corners(&subject->panel, corners);
    for (unsigned i = 0; i < count; i++) {
        const struct ps_mode *corner = &corners[i];
        char name[32];
        char mode[48] = "";
        snprintf(name, sizeof name, "corner-%u%s", i + 1, size->suffix);
        if (!size->full) {
            snprintf(mode, sizeof mode, "--mode 32x4/%ux%u",
                     32 + ps_axis_total(&corner->h) - corner->h.active,
                     4 + ps_axis_total(&corner->v) - corner->v.active);
        }
        plan_add(plan, subject, "corner", name, "--corner %u %s --pattern %s --seed %u", i + 1,
                 mode, telling_pattern(subject), i + 1);
    }
}

static void add_disturbances(struct plan *plan, const struct subject *subject,
                             const struct size *size)
{
    const char *pattern = telling_pattern(subject);
    char name[32];
    /* Enough small frames to pass the 512 lines between eDP scrambler resets. */
    const unsigned frames = size->full ? 3 : 24;
    snprintf(name, sizeof name, "frames-%u%s", frames, size->suffix);
    plan_add(plan, subject, "frames", name, "%s --pattern %s --frames %u", size->mode, pattern,
             frames);

    for (unsigned line = 1; line < (size->full ? 2U : 16U); line += 7) {
        const unsigned at = size->full ? subject->panel.config.mode.v.active / 2 : line;
        snprintf(name, sizeof name, "reset-in-line-%u%s", at, size->suffix);
        plan_add(plan, subject, "reset", name, "%s --pattern %s --reset-at %u --seed %u",
                 size->mode, pattern, at, at + 1);
    }
}

/* Seeds in a row give every phase of the word clock against the bit clock. */
static void add_phases(struct plan *plan, const struct subject *subject)
{
    const struct port_map *map = subject->map;
    struct port_map own;
    port_map_init(&own, subject->panel.config.link);
    const unsigned phases = 2 * ps_link_word_bits(own.link) * (map ? map : &own)->words_per_clock;
    for (unsigned i = 0; i < phases && (!map || map->any_phase || map->random_power_up); i++) {
        char name[32];
        snprintf(name, sizeof name, "phase-%u", i);
        plan_add(plan, subject, "phase", name, "--mode 32x2/128x6 --pattern %s --seed %u",
                 telling_pattern(subject), 1000 * phases + i);
    }
}

/* At full size, the patterns that the data sheet names and that are not flat. */
static void add_generator(struct plan *plan, const struct subject *subject, const struct size *size)
{
    const struct ps_panel *panel = &subject->panel;
    for (unsigned i = 0; size->full ? i < panel->pattern_count : ps_pattern_at(i) != NULL; i++) {
        const char *text = size->full ? panel->patterns[i] : ps_pattern_at(i)->name;
        struct ps_pattern pattern;
        if (ps_pattern_parse(&pattern, text, panel, NULL) && generator_draws(&pattern) &&
            !(size->full && pattern.kind == PS_PATTERN_FLAT)) {
            char name[96];
            snprintf(name, sizeof name, "generator-%s%s", text, size->suffix);
            plan_add(plan, subject, "generator", name, "%s --generator --pattern %s %s --seed %u",
                     size->full ? "" : "--mode 70x22/168x30", text, frames_for(text), i + 1);
        }
    }
}

static void add_configuration(struct plan *plan, const struct subject *subject, bool quick)
{
    static const struct size sizes[] = {{"", "", true}, {"@small", "--mode " SMALL_MODE, false}};
    const bool fixed = subject->map && design_has_fixed_raster(subject->map);
    for (size_t i = quick && !fixed ? 1 : 0; i < PS_COUNT(sizes); i++) {
        add_patterns(plan, subject, &sizes[i]);
        add_corners(plan, subject, &sizes[i]);
        add_disturbances(plan, subject, &sizes[i]);
        add_generator(plan, subject, &sizes[i]);
    }
    add_phases(plan, subject);
}

void add_panel_cases(struct plan *plan, const struct subject *subject, bool quick)
{
    if (subject->panel.formats == 0) {
        add_configuration(plan, subject, quick);
    }
    for (unsigned format = 0; format < PS_FORMAT_COUNT; format++) {
        if (subject->panel.formats >> format & 1U) {
            char settings[32];
            snprintf(settings, sizeof settings, "--format %s",
                     ps_format_name((enum ps_format)format));
            struct subject configured = *subject;
            configured.settings = settings;
            add_configuration(plan, &configured, quick);
        }
    }
}
