#include "base/numbers.h"
#include "base/random.h"
#include "regress/cases.h"

#include <inttypes.h>

/* A draw that the link or the design cannot do is drawn again, this often. */
enum { ATTEMPTS = 64 };

static const char *pick(uint64_t *state, const char *first, const char *second)
{
    return ps_random_between(state, 0, 1) ? second : first;
}

/* The draws are separate statements because C leaves the order of arguments open. */
static void draw_lvds(uint64_t *state, FILE *options)
{
    const unsigned format = ps_random_between(state, PS_FORMAT_VESA_24, PS_FORMAT_COUNT - 1);
    const unsigned channels = ps_random_between(state, 1, 2);
    const unsigned kilohertz = ps_random_between(state, 25000, 85000) * channels;
    fprintf(options, " --any-format --format %s --lanes %u --pixel-clock %uk",
            ps_format_name((enum ps_format)format), channels, kilohertz);
}

static void draw_edp(uint64_t *state, FILE *options)
{
    static const double rates[] = {1.62, 2.7, 5.4};
    const unsigned lanes = 1U << ps_random_between(state, 0, 2);
    const unsigned bpc = 2 * ps_random_between(state, 3, 5);
    const double rate = rates[ps_random_between(state, 0, 2)];
    const unsigned least_load = ps_random_between(state, 0, 3) == 0 ? 950000 : 100000;
    const double load = ps_random_between(state, least_load, 1000000) / 1e6;
    const char *framing = pick(state, "default", "enhanced");
    const char *seed = pick(state, "ffff", "fffe");
    fprintf(options,
            " --lanes %u --bpc %u --link-rate %g --pixel-clock %" PRIu64
            " --framing %s --scrambler-seed %s",
            lanes, bpc, rate, pixel_clock_at_load(lanes, bpc, rate, load), framing, seed);
}

static void draw_raster(uint64_t *state, FILE *options)
{
    const unsigned step = ps_random_between(state, 1, 2); /* odd figures suit some links only */
    const unsigned width = step * ps_random_between(state, 1, 300 / step);
    const unsigned h_blank = step * ps_random_between(state, 2, 120 / step);
    const unsigned height = ps_random_between(state, 2, 10);
    const unsigned v_blank = ps_random_between(state, 4, 9);
    const char *h_sign = pick(state, "p", "n");
    const char *v_sign = pick(state, "p", "n");
    const unsigned frames = ps_random_between(state, 1, 3);
    fprintf(options, " --mode %ux%u/%ux%u --sync-polarity %s%s --frames %u", width, height,
            width + h_blank, height + v_blank, h_sign, v_sign, frames);
    if (ps_random_between(state, 0, 7) == 0) {
        fprintf(options, " --reset-at %u", ps_random_between(state, 0, height - 1));
    }
}

static void draw_picture(uint64_t *state, FILE *options)
{
    unsigned count = 0;
    while (ps_pattern_at(count)) {
        count++;
    }
    const unsigned choice = ps_random_between(state, 0, 3 * count);
    if (choice < count) {
        fprintf(options, " --pattern %s", ps_pattern_at(choice)->name);
    } else {
        fprintf(options, " --pattern random:%u", ps_random_between(state, 1, 1000000));
    }
}

void add_random_case(struct plan *plan, const struct subject *subject, unsigned seed)
{
    struct subject lenient = *subject;
    lenient.strict = false;
    char name[32];
    snprintf(name, sizeof name, "seed-%u", seed);
    uint64_t state = seed;
    for (unsigned attempt = 0; attempt < ATTEMPTS; attempt++) {
        char text[400];
        FILE *options = fmemopen(text, sizeof text, "w");
        if (!options) {
            plan->broken = true;
            ps_error_set(&plan->error, "out of memory");
            return;
        }
        /* Late attempts keep the panel's settings, which a user's design is sure to have. */
        if (attempt < ATTEMPTS / 2) {
            (subject->panel.config.link == &ps_link_edp ? draw_edp : draw_lvds)(&state, options);
        }
        draw_raster(&state, options);
        draw_picture(&state, options);
        fclose(options);
        if (plan_add(plan, &lenient, "random", name, "%s --seed %u", text, seed)) {
            return;
        }
    }
}
