/* Finds the clock of parallel words. */
#include "capture/wiring.h"

#include "capture/names.h"
#include "capture/pairs.h"

#include <string.h>

static bool is_named_like_a_clock(const struct signal *signal)
{
    return signal->width == 1 && (strstr(signal->leaf, "clk") || strstr(signal->leaf, "CLK") ||
                                  word_clock_score(signal, true) > 0);
}

/* The outermost name of the first pair. */
static const struct signal *signal_of_words(const struct wiring *wiring,
                                            const struct signal_list *signals)
{
    const unsigned first = (unsigned)__builtin_ctz(wiring->present[LEG_P]);
    const struct signal *found = NULL;
    for (const struct signal *signal = signals->items; signal < signals->items + signals->count;
         signal++) {
        for (size_t i = 0; i < signal->part_count; i++) {
            if (signal->parts[i].variable == wiring->probes[LEG_P][first].bits[0].variable &&
                (!found || signal_depth(signal) < signal_depth(found))) {
                found = signal;
            }
        }
    }
    return found;
}

static bool share_scope(const struct signal *a, const struct signal *b)
{
    const size_t length = (size_t)(a->leaf - a->name);
    return (size_t)(b->leaf - b->name) == length && strncmp(a->name, b->name, length) == 0;
}

/* Looks beside `words`, or everywhere if that is NULL. Returns how many clocks are named best:
 * 0, 1, or more. */
static unsigned choose_clock(struct wiring *wiring, const struct signal_list *signals,
                             const struct signal *words)
{
    unsigned best = 0;
    unsigned count = 0;
    for (const struct signal *signal = signals->items; signal < signals->items + signals->count;
         signal++) {
        const unsigned score = !words || share_scope(signal, words)
                                   ? word_clock_score(signal, clock_pairs(wiring->link) != 0)
                                   : 0;
        struct probe probe;
        if (score == 0 || score < best || !signal_probe(signal, &probe, NULL)) {
            continue;
        }
        if (score == best) {
            count += !probes_equal(&probe, &wiring->clock);
            continue;
        }
        best = score;
        count = 1;
        wiring->clock = probe;
        wiring->clock_name = signal->name;
    }
    return count;
}

bool wiring_find_clock(struct wiring *wiring, const struct waveform *waveform,
                       struct ps_error *error)
{
    const struct signal_list *signals = &waveform->signals;
    const unsigned beside = choose_clock(wiring, signals, signal_of_words(wiring, signals));
    if (beside == 1 || (beside == 0 && choose_clock(wiring, signals, NULL) == 1)) {
        return true;
    }
    ps_error_set(error,
                 "%s: cannot tell which clock goes with the %u-bit words; add --signal clock=NAME. "
                 "Signals named like a clock: ",
                 waveform->name, wiring->width);
    signals_append_names(signals, is_named_like_a_clock, error);
    return false;
}
