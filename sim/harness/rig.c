/* The clock loops, where nearly all of a run's time is spent. */
#include "harness/rig.h"

#include "base/numbers.h"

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

/* Toggles the clocks that are due at `next_edge`, all in one evaluation. Inputs then change just
 * after a rising edge, as the outputs of a register would. */
static inline void take_edges(struct rig *rig, struct evaluator evaluator)
{
    const uint64_t now = rig->next_edge;
    uint64_t next = NEVER;
    unsigned rose = 0;
    for (size_t i = 0; i < rig->clock_count; i++) {
        struct clock *clock = &rig->clocks[i];
        if (clock->next_edge == now) {
            *clock->byte ^= clock->mask;
            rose |= (unsigned)((*clock->byte & clock->mask) != 0) << i;
            const uint64_t rest = clock->rest + clock->numerator;
            const bool carry = rest >= clock->denominator;
            clock->rest = carry ? rest - clock->denominator : rest;
            clock->next_edge += clock->half_period + carry;
        }
        next = PS_MIN(next, clock->next_edge);
    }
    rig->next_edge = next;
    evaluator.eval(evaluator.argument);
    if (rose & 1U) {
        driver_step(&rig->driver);
    }
    for (size_t i = 1; rose >> i != 0; i++) {
        if ((rose >> i & 1U) && rig->clocks[i].after_rise) {
            rig->clocks[i].after_rise(rig->clocks[i].context);
        }
    }
}

static inline void take_half_bit(struct rig *rig, struct evaluator evaluator, unsigned half)
{
    *rig->bit_clock ^= rig->bit_clock_masks[half];
    if (rig->tick == rig->next_edge) {
        take_edges(rig, evaluator);
    } else {
        evaluator.eval(evaluator.argument);
    }
    rig->tick++;
}

static inline __attribute__((always_inline)) void
run_serial(struct rig *rig, struct evaluator evaluator, size_t tap_count, size_t bits)
{
    for (size_t bit = 0; bit < bits; bit++) {
        take_half_bit(rig, evaluator, 0);
        take_half_bit(rig, evaluator, 1);
        sampler_record(rig->sampler, tap_count, bit);
    }
}

/* Words are sampled as a serializer would: just before the rising edge of their clock. */
static void run_parallel(struct rig *rig, struct evaluator evaluator, size_t clocks)
{
    const struct clock *clock = rig->word_clock;
    for (size_t sample = 0; sample < clocks;) {
        rig->tick = rig->next_edge;
        if (clock->next_edge == rig->tick && !(*clock->byte & clock->mask)) {
            sampler_record(rig->sampler, rig->sampler->tap_count, sample++);
        }
        take_edges(rig, evaluator);
    }
}

void rig_next(struct rig *rig, size_t words, struct ps_block *block)
{
    struct sampler *sampler = rig->sampler;
    const struct evaluator evaluator =
        rig->watcher ? (struct evaluator){eval_and_watch, rig}
                     : (struct evaluator){rig->dut.type->design->eval, rig->dut.instance};
    const size_t bits = words * sampler->wire.bits;
    if (!sampler->serial) {
        run_parallel(rig, evaluator, words / sampler->words_per_clock);
    } else if (sampler->tap_count == 2) {
        run_serial(rig, evaluator, 2, bits);
    } else if (sampler->tap_count == 4) {
        run_serial(rig, evaluator, 4, bits);
    } else {
        run_serial(rig, evaluator, sampler->tap_count, bits);
    }
    sampler_take(sampler, words, block);
}

void rig_skip(struct rig *rig, uint64_t words)
{
    struct ps_block block;
    uint64_t left = ps_divide_up(words, MAX_WORDS_PER_CLOCK) * MAX_WORDS_PER_CLOCK;
    for (; left > 0; left -= block.count) {
        rig_next(rig, PS_MIN(left, PS_BLOCK_WORDS), &block);
    }
}
