/* What a stream shows without being decoded: which pairs move, and where a frame lies. */
#ifndef MODEL_DIAGNOSE_SURVEY_H
#define MODEL_DIAGNOSE_SURVEY_H

#include "panelsim/link.h"

/* Pulses of one length, evenly spaced, between two gaps longer than their spacing: the shape of DE
 * in a frame. Times are words. */
struct ps_burst {
    unsigned row;
    uint64_t start, length, period;
    uint64_t pulses; /* 0 if there is no burst */
};

/* One slot of one pair, at one polarity. */
struct ps_plane {
    uint64_t fall, rise, gap, length; /* of the latest pulse, with the gap before it */
    struct ps_burst burst;            /* that it belongs to */
};

enum { PS_MAX_PLANE_BITS = 8 };

struct ps_survey {
    unsigned pairs, bits;
    bool seeks_frame;
    uint64_t word;
    uint16_t latest[PS_MAX_PAIRS];
    uint64_t changes[PS_MAX_PAIRS];
    unsigned known_rows;  /* a mask: they had a word without X or Z */
    unsigned raised_rows; /* likewise, other than 0 */
    unsigned high_rows;   /* likewise, of all ones */

    /* The largest burst in any slot. However the pairs were mixed up, DE is in one of them, and
     * no colour bit covers more. */
    struct ps_burst frame;
    struct ps_plane planes[PS_MAX_PAIRS][PS_MAX_PLANE_BITS][2];
    unsigned noise[PS_MAX_PAIRS][PS_MAX_PLANE_BITS]; /* irregular pulses of late */
    unsigned noisy[PS_MAX_PAIRS];                    /* masks of the slots that are passed over */
};

void ps_survey_init(struct ps_survey *survey, const struct ps_wire *wire, bool seeks_frame);

/* A ps_block_consumer. */
bool ps_survey_feed(void *survey, const struct ps_block *block);
void ps_survey_finish(struct ps_survey *survey);

/* The mask of the rows that never move, other than when the link starts and stops. */
unsigned ps_survey_still_rows(const struct ps_survey *survey);

#endif
