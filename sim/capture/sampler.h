/* Turns the signals of a waveform into words: serial pins or parallel words, clocked or not. */
#ifndef SIM_CAPTURE_SAMPLER_H
#define SIM_CAPTURE_SAMPLER_H

#include "capture/recovery.h"
#include "capture/wiring.h"

struct sampler {
    struct ps_wire wire;
    struct ps_error description;
    struct ps_edge_timing edges; /* of the latest play; all zeros if there are none */

    struct waveform *waveform;
    const struct capture_options *options;
    struct wiring wiring;
    unsigned clock_rows, supplied_rows, n_rows;
    struct probe probes[PS_MAX_PAIRS + 1];
    struct bit_grid grid;
    double implausible_hz; /* the word rate that the file's times gave, if no link has it */
};

/* Looks at the start of the waveform, which it takes over, even if it fails. */
struct sampler *sampler_create(struct waveform *waveform, const struct capture_options *options,
                               struct ps_error *error);
void sampler_destroy(struct sampler *sampler);

bool sampler_play(struct sampler *sampler, ps_block_consumer *consume, void *consumer,
                  struct ps_findings *findings, struct ps_error *error);

#endif
