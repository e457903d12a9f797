/* The signals of a VCD, FST or CSV file, whichever it is, and their changes in order of time. */
#ifndef SIM_CAPTURE_WAVEFORM_H
#define SIM_CAPTURE_WAVEFORM_H

#include "capture/signals.h"
#include "panelsim/findings.h"

/* What some files do not say. All zeros is the default. */
struct waveform_options {
    double sample_rate_hz; /* of a file with one row per sample */
    unsigned radix;        /* 2, 8, 10 or 16: of CSV buses whose file names none */
    unsigned window;       /* which trigger window of an ILA export, from 0 */
};

struct waveform_reader;

struct waveform {
    const char *name;   /* for messages */
    const char *format; /* such as "VCD" or "Saleae CSV" */
    struct signal_list signals;
    double tick_s; /* the unit of all times; 0 if the file has no real time */
    bool sampled;  /* a tick is one sample of an analyser */

    /* Complete after a play that ran to the end. */
    double origin_s;             /* the file's own time at tick 0 */
    uint64_t resolution;         /* ticks between the times that the file can tell apart */
    struct ps_findings findings; /* about the file itself, such as that it is cut off */

    struct waveform_options options;
    struct probe window_marker; /* a bit that turns over between trigger windows, or none */
    struct input *input;
    const struct waveform_reader *reader;
    void *state; /* the reader's */
};

/* Reads the list of signals. `options` may be NULL. Release with waveform_close(). */
struct waveform *waveform_open(const char *path, const struct waveform_options *options,
                               struct ps_error *error);

/* The same for an open input, which it takes over, even if it fails. */
struct waveform *waveform_from_input(struct input *input, const struct waveform_options *options,
                                     struct ps_error *error);
void waveform_close(struct waveform *waveform);

/* The value of a probe. A bit that is X or Z is 1 in `unknown` and 0 in `bits`. */
struct level {
    uint64_t bits, unknown;
};

enum { MAX_PROBES = 16, MAX_LEVEL_BITS = 64 };

/* `levels`, one for each probe, hold from `time` on. Returns false when it wants no more. */
typedef bool waveform_step(void *user, uint64_t time, const struct level *levels);

/* Plays the file from its start, as often as wanted. `step` is called for the first time in the
 * file, for each later one at which a probe changes, and for the last. Probes start as unknown,
 * and have at most MAX_LEVEL_BITS bits; one of no bits stays 0. */
bool waveform_play(struct waveform *waveform, const struct probe *probes, size_t count,
                   waveform_step *step, void *user, struct ps_error *error);

#endif
