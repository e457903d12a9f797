/* The line code of the AUX channel: Manchester II, 0 is low then high. A packet is a preamble of
 * zeros, SYNC END (four half bits high, four low), bytes with the top bit first, and STOP, which
 * looks like SYNC END. */
#ifndef MODEL_SINK_MANCHESTER_H
#define MODEL_SINK_MANCHESTER_H

#include "panelsim/sink.h"

enum {
    AUX_SYNC_ZEROS = 16,
    AUX_MIN_ZEROS = 26, /* with the precharge */
    AUX_MAX_ZEROS = 32,
    AUX_MARK_HALVES = 4,
    AUX_MIN_HALF_PS = 400000,
    AUX_MAX_HALF_PS = 600000,
    AUX_MAX_HALVES = 2 * AUX_MAX_ZEROS + 4 * AUX_MARK_HALVES + 16 * PS_AUX_MAX_BYTES,
    AUX_MAX_RUNS = 2 * AUX_MAX_HALVES /* room to measure a preamble that is far too long */
};

struct aux_packet {
    size_t size;
    uint8_t bytes[PS_AUX_MAX_BYTES];
};

/* The level of each half bit. */
struct aux_wave {
    size_t count;
    bool levels[AUX_MAX_HALVES];
};

/* `zeros` is at most AUX_MAX_ZEROS. */
void ps_aux_encode(const struct aux_packet *packet, unsigned zeros, struct aux_wave *wave);

/* What a transmitter did while it drove the line: how long it held each level in turn. */
struct aux_runs {
    bool first_level;
    size_t count;
    int64_t lengths_ps[AUX_MAX_RUNS];
};

struct aux_decoding {
    struct aux_packet packet;
    unsigned zeros;
    int64_t half_ps; /* mean, over the preamble */
    bool stop_cut_short;
};

/* Returns NULL, or what keeps the runs from being a packet. */
const char *ps_aux_decode(const struct aux_runs *runs, struct aux_decoding *decoding);

#endif
