/* The virtual panel. It sees only the words on the pairs, and says whether a real panel would
 * accept them and what it would show. */
#ifndef PANELSIM_RECEIVER_H
#define PANELSIM_RECEIVER_H

#include "panelsim/findings.h"
#include "panelsim/source.h"

/* All zeros, apart from `wire`, checks the protocol alone. What the pointers name must outlive
 * the receiver. */
struct ps_receiver_options {
    struct ps_wire wire;          /* words need not be aligned to the link's own boundaries */
    const struct ps_panel *panel; /* its raster, formats and limits */
    const struct ps_mode *mode;   /* a raster in place of the panel's; its limits then only warn */
    enum ps_format format;        /* LVDS: the mapping that the panel is set to */
    uint16_t scrambler_seed;      /* eDP: the seed that the panel uses; 0 finds it */
    bool keep_picture;            /* store the first whole frame */

    /* The picture that should arrive, at the size received: a pattern or a PNG file. */
    const struct ps_pattern *expected_pattern;
    const char *expected_png;
    const struct ps_source *expected_source; /* or one that is already open */
};

/* What a capture with real time shows of the edges; see docs/rules.md. */
struct ps_edge_timing {
    double clock_hz;
    double resolution_ps; /* the capture's time step: smaller effects cannot be told */
    double skew_min_ps, skew_max_ps;
    unsigned skew_min_pair, skew_max_pair;
    double jitter_ps;
    double duty_min, duty_max;
    double spread_min_percent, spread_max_percent;
    double spread_rate_hz; /* 0 if there is no modulation, or too little of it was captured */
};

/* A fault whose undoing was tried, and made the errors vanish. */
struct ps_cause {
    char id[24];       /* such as "pair-inverted" */
    char message[320]; /* what to change */
};

enum { PS_MAX_CAUSES = 8 };

/* Plain data. A figure that the stream cannot show is 0. */
struct ps_report {
    char link[8];
    uint64_t frames; /* whole frames */
    unsigned h_active, v_active, h_total, v_total;
    double pixel_clock_hz, frame_rate_hz;
    unsigned lanes, bpc;
    enum ps_format format;
    enum ps_framing framing;
    uint16_t scrambler_seed;
    bool has_test_crc;
    uint16_t test_crc[3]; /* eDP: of the first whole frame */
    uint64_t pixels_compared, pixels_wrong;
    struct ps_findings findings;
    size_t cause_count;
    struct ps_cause causes[PS_MAX_CAUSES];
};

static inline bool ps_report_ok(const struct ps_report *report)
{
    return ps_findings_count(&report->findings, PS_SEVERITY_ERROR) == 0;
}

struct ps_receiver;

/* Returns NULL if the options cannot be used. Release with ps_receiver_destroy(). */
struct ps_receiver *ps_receiver_create(const struct ps_receiver_options *options,
                                       struct ps_error *error);
void ps_receiver_destroy(struct ps_receiver *receiver);

void ps_receiver_feed(struct ps_receiver *receiver, const struct ps_block *block);

/* The whole frames received so far. */
uint64_t ps_receiver_frames(const struct ps_receiver *receiver);

/* The TEST_CRC of the latest whole frame; false if there is none. */
bool ps_receiver_test_crc(const struct ps_receiver *receiver, uint16_t crc[3]);

/* Ends the stream and gives the verdict; no whole frame is an error finding. `edges` may be NULL.
 * Returns false only if an input could not be used, such as the expected PNG. */
bool ps_receiver_finish(struct ps_receiver *receiver, const struct ps_edge_timing *edges,
                        struct ps_report *report, struct ps_error *error);

/* The first whole frame as shown, or NULL. Needs `keep_picture`. Valid until destroy. */
const struct ps_picture *ps_receiver_picture(const struct ps_receiver *receiver);

/* New pictures for the caller to destroy: what that frame should have been, and where the two
 * differ. NULL if there is no such frame or no expectation. */
struct ps_picture *ps_receiver_expected_picture(const struct ps_receiver *receiver);
struct ps_picture *ps_receiver_difference_picture(const struct ps_receiver *receiver);

/* Takes a block, and returns false when it wants no more. */
typedef bool ps_block_consumer(void *consumer, const struct ps_block *block);

/* Plays a stream from its start into `consume`, the same way every time. */
typedef bool ps_replay(void *stream, ps_block_consumer *consume, void *consumer,
                       struct ps_error *error);

/* Looks for the faults behind the errors of `report`, and adds those that it confirms. It replays
 * the stream a few times at most, in bounded memory. Returns false if a replay failed. */
bool ps_diagnose(const struct ps_receiver_options *options, ps_replay *replay, void *stream,
                 struct ps_report *report, struct ps_error *error);

#endif
