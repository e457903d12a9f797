/* The clock loops, where nearly all of a run's time is spent. */
#include "harness/rig.h"

#include "base/numbers.h"

#include <string.h>

struct evaluator {
    void (*eval)(void *argument);
    void *argument;
};

static void eval_and_watch(void *argument)
{
    const struct rig *rig = argument;
    dut_eval(&rig->dut);
    rig->watcher(rig->watcher_context);
}

void rig_watch(struct rig *rig, rig_callback *watcher, void *context)
{
    rig->watcher = watcher;
    rig->watcher_context = context;
}

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Toggles the clocks that are due at `next_edge`, all in one evaluation. Inputs then change just
 * after a rising edge, as the outputs of a register would. */
ALWAYS_INLINE void take_edges(struct rig *rig, struct evaluator evaluator, size_t clock_count)
{
    const uint64_t now = rig->tick = rig->next_edge;
    uint64_t next = NEVER;
    unsigned rose = 0;
    for (size_t i = 0; i < clock_count; i++) {
        struct clock *clock = &rig->clocks[i];
        if (clock->next_edge == now) {
            uint64_t step = clock->half_period;
            if (clock->numerator != 0) {
                const uint64_t rest = clock->rest + clock->numerator;
                const bool carry = rest >= clock->denominator;
                clock->rest = carry ? rest - clock->denominator : rest;
                step += carry;
            }
            clock->next_edge = now + step;
            const uint8_t mask = clock->mask;
            rose |= (unsigned)(((*clock->byte ^= mask) & mask) != 0) << i;
        }
        next = PS_MIN(next, clock->next_edge);
    }
    rig->next_edge = next;
    evaluator.eval(evaluator.argument);
    if (rose & 1U) {
        driver_step(&rig->driver);
    }
    for (size_t i = 1; i < clock_count; i++) {
        if ((rose >> i & 1U) && rig->clocks[i].after_rise) {
            rig->clocks[i].after_rise(rig->clocks[i].context);
        }
    }
}

/* `plain` promises a window, a single-rate bit clock and no watcher. */
ALWAYS_INLINE void run_serial(struct rig *rig, struct evaluator evaluator, size_t clock_count,
                              bool plain, size_t bits)
{
    struct sampler *sampler = rig->sampler;
    const uint8_t *window = sampler->window;
    uint8_t *bit_clock = rig->bit_clock;
    const uint64_t start = rig->tick;
    uint64_t until_edge = rig->next_edge - start;
    for (size_t bit = 0; bit < bits; bit++) {
#pragma GCC unroll 2
        for (unsigned half = 0; half < 2; half++) {
            *bit_clock ^= plain ? 1 : rig->bit_clock_masks[half];
            if (!plain) {
                rig->tick = start + 2 * bit + half;
            }
            if (until_edge-- == 0) {
                take_edges(rig, evaluator, clock_count);
                until_edge = rig->next_edge - rig->tick - 1;
            } else {
                evaluator.eval(evaluator.argument);
            }
        }
        if (plain || window) {
            memcpy(&sampler->window_samples[bit], window, sizeof(uint32_t));
        } else {
            sampler_record(sampler, bit);
        }
    }
    rig->tick = start + 2 * bits;
}

/* The same for a design that can run by itself from one edge of the other clocks to the next. */
ALWAYS_INLINE void run_serial_in_bursts(struct rig *rig, struct evaluator evaluator,
                                        size_t clock_count, size_t bits)
{
    const struct design *design = rig->dut.type->design;
    const uint8_t *window = rig->sampler->window;
    uint32_t *samples = rig->sampler->window_samples;
    const uint64_t end = rig->tick + 2 * bits;
    uint64_t tick = rig->tick;
    while (rig->next_edge < end) {
        samples =
            design->toggle_bit_clock(rig->dut.instance, rig->next_edge - tick, window, samples);
        const bool fell = (*rig->bit_clock ^= 1) == 0;
        take_edges(rig, evaluator, clock_count);
        tick = rig->tick + 1;
        if (fell) {
            memcpy(samples++, window, sizeof *samples);
        }
    }
    design->toggle_bit_clock(rig->dut.instance, end - tick, window, samples);
    rig->tick = end;
}

/* Words are sampled as a serializer would: just before the rising edge of their clock. */
ALWAYS_INLINE void run_parallel(struct rig *rig, struct evaluator evaluator, size_t clock_count,
                                size_t samples)
{
    const struct clock *clock = rig->word_clock;
    for (size_t sample = 0; sample < samples;) {
        if (clock->next_edge == rig->next_edge && !(*clock->byte & clock->mask)) {
            sampler_record(rig->sampler, sample++);
        }
        take_edges(rig, evaluator, clock_count);
    }
}

/* Called with constants for the usual designs, so that the compiler makes a loop for each. */
ALWAYS_INLINE void run(struct rig *rig, size_t clock_count, bool plain, size_t words)
{
    const struct sampler *sampler = rig->sampler;
    const struct evaluator evaluator =
        rig->watcher ? (struct evaluator){eval_and_watch, rig}
                     : (struct evaluator){rig->dut.type->design->eval, rig->dut.instance};
    if (sampler->serial && plain && rig->dut.type->design->toggle_bit_clock) {
        run_serial_in_bursts(rig, evaluator, clock_count, words * sampler->wire.bits);
    } else if (sampler->serial) {
        run_serial(rig, evaluator, clock_count, plain, words * sampler->wire.bits);
    } else {
        run_parallel(rig, evaluator, clock_count, words / sampler->words_per_clock);
    }
}

void rig_next(struct rig *rig, size_t words, struct ps_block *block)
{
    const bool plain = !rig->sampler->serial ||
                       (rig->sampler->window && rig->bit_clock_masks[1] == 1 && !rig->watcher);
    if (plain && rig->clock_count == 1) {
        run(rig, 1, true, words);
    } else if (plain && rig->clock_count == 2) {
        run(rig, 2, true, words);
    } else if (plain) {
        run(rig, rig->clock_count, true, words);
    } else {
        run(rig, rig->clock_count, false, words);
    }
    sampler_take(rig->sampler, words, block);
}

void rig_skip(struct rig *rig, uint64_t words)
{
    struct ps_block block;
    uint64_t left = ps_divide_up(words, MAX_WORDS_PER_CLOCK) * MAX_WORDS_PER_CLOCK;
    for (; left > 0; left -= block.count) {
        rig_next(rig, PS_MIN(left, PS_BLOCK_WORDS), &block);
    }
}
