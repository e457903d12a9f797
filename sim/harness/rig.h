/* A design on the bench: its clocks at their true ratios, video on its inputs, and a sampler on
 * its outputs. Time counts ticks of half a bit time, and passes only inside rig_next(). */
#ifndef SIM_HARNESS_RIG_H
#define SIM_HARNESS_RIG_H

#include "harness/driver.h"
#include "harness/sampler.h"

typedef void rig_callback(void *context);

/* Every clock but the bit clock. Its edges fall on the tick at or before their exact time, so it
 * never drifts. */
struct clock {
    uint8_t *byte;
    uint8_t mask;
    uint64_t next_edge;                                 /* tick */
    uint64_t half_period, numerator, denominator, rest; /* ticks: a whole part and a fraction */
    rig_callback *after_rise;
    void *context;
};

enum { MAX_CLOCKS = 8 };

struct rig {
    struct dut dut;
    struct ps_config config;
    struct sampler *sampler;
    struct driver driver;

    uint64_t tick;
    uint64_t ticks_per_second;
    uint64_t next_edge; /* the earliest of the clocks' */
    size_t clock_count;
    struct clock clocks[MAX_CLOCKS]; /* the pixel clock first */
    const struct clock *word_clock;  /* of parallel outputs */
    uint8_t *bit_clock;
    uint8_t bit_clock_masks[2]; /* what toggles in each half of a bit time */
    uint8_t no_pin;             /* stands in for a clock input that the design lacks */

    rig_callback *watcher;
    void *watcher_context;
};

struct rig_options {
    unsigned seed;       /* of clock phases and power-up values, where the design allows any */
    int pixel_clock_ppm; /* a deliberate error */
};

/* Powers the design up with its settings applied and its reset asserted. NULL if the design and
 * the configuration do not fit. `type` must outlive the rig. */
struct rig *rig_create(const struct dut_type *type, const struct ps_config *config,
                       struct rig_options options, struct ps_error *error);
void rig_destroy(struct rig *rig);

/* Adds a clock that runs with the others. `after_rise`, which may be NULL, is the place to read
 * outputs and change inputs. */
bool rig_add_clock(struct rig *rig, const struct pin *pin, uint64_t hertz, rig_callback *after_rise,
                   void *context, struct ps_error *error);

/* Has `watcher` called after every evaluation, with `tick` current. NULL ends that. */
void rig_watch(struct rig *rig, rig_callback *watcher, void *context);

void rig_set_reset(struct rig *rig, bool asserted);

/* Runs for `words` word times, a multiple of MAX_WORDS_PER_CLOCK up to PS_BLOCK_WORDS, and gives
 * what was sampled. The words are cut wherever sampling began, not at the link's boundaries. */
void rig_next(struct rig *rig, size_t words, struct ps_block *block);

/* Runs for at least that many word times, and discards the words. */
void rig_skip(struct rig *rig, uint64_t words);

/* The word times that cover `cycles` cycles of the pixel clock, or of the slowest clock. */
uint64_t rig_words_in_pixel_clocks(const struct rig *rig, uint64_t cycles);
uint64_t rig_words_in_slow_clocks(const struct rig *rig, uint64_t cycles);

#endif
