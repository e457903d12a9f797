/* Which signals of a waveform carry which pairs of the link. */
#ifndef SIM_CAPTURE_WIRING_H
#define SIM_CAPTURE_WIRING_H

#include "capture/capture.h"

enum leg { LEG_P, LEG_N, LEGS };

/* Pairs are counted as in pairs.h. */
struct wiring {
    const struct ps_link *link;
    unsigned present[LEGS]; /* sets of pairs */
    bool whole_bus;         /* one bus has all pairs that a link can have; some may be unused */
    struct probe probes[LEGS][PS_MAX_PAIRS];
    const char *names[LEGS][PS_MAX_PAIRS]; /* a bus is named at each of its pairs */

    /* Filled in last. */
    unsigned width; /* of each pair: 1 at the serial pins */
    struct probe clock;
    const char *clock_name; /* NULL if there is none */
};

/* Follows the options' assignments, and finds the rest by name where that is clear. */
bool wiring_find(struct wiring *wiring, const struct waveform *waveform,
                 const struct capture_options *options, struct ps_error *error);

/* Appends "ch0_clk=tb.clk, ch0_d0..ch0_d3=tb.data" or the like. */
void wiring_describe(const struct wiring *wiring, struct ps_error *text);

/* The rest serves wiring_find(). */
void wiring_clear(struct wiring *wiring, const struct ps_link *link);
void wiring_connect(struct wiring *wiring, enum leg leg, unsigned pair, const struct probe *probe,
                    const char *name);

/* Spreads a bus over the data pairs of a channel, or over a whole link; the first pair is in its
 * lowest bits. They return false if the width does not fit. `lanes` may be 0. */
bool wiring_connect_data(struct wiring *wiring, enum leg leg, unsigned channel,
                         const struct probe *bus, const char *name);
bool wiring_connect_bus(struct wiring *wiring, enum leg leg, unsigned lanes,
                        const struct probe *bus, const char *name);

/* Connects what the options assign, on a cleared wiring. Pairs assigned nothing join `left_out`. */
bool wiring_assign(struct wiring *wiring, const struct signal_list *signals,
                   const struct capture_options *options, unsigned left_out[LEGS],
                   struct ps_error *error);

/* The clock of parallel words: the best-named in their scope, or else in the whole file. */
bool wiring_find_clock(struct wiring *wiring, const struct waveform *waveform,
                       struct ps_error *error);

/* Sets `width` if the pairs make a link; otherwise says what is lacking. */
bool wiring_complete(struct wiring *wiring, struct ps_error *error);

#endif
