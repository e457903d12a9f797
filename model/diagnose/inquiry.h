/* What the steps of a diagnosis share. In outline:
 *
 *   1. survey.h   looks at the raw words for still pairs and the place of a frame;
 *   2. excerpt.h  takes a few lines out of the stream;
 *   3. search.h   finds the fewest faults that explain those lines;
 *   4. contest.h  confirms them on the whole stream, or yields one more line for step 2;
 *   5. describe.h puts them into words.
 *
 * Where a line cannot be decoded alone, a race on the stream (contest.h) first narrows the faults
 * down to the few under which the link works. */
#ifndef MODEL_DIAGNOSE_INQUIRY_H
#define MODEL_DIAGNOSE_INQUIRY_H

#include "diagnose/match.h"
#include "diagnose/survey.h"
#include "diagnose/trial.h"

struct ps_hypothesis {
    struct ps_faults faults;
    struct ps_distortion distortion;
    unsigned first_frame;
    unsigned cost; /* the lower, the likelier */

    /* Once it is confirmed: */
    ps_pixel torn_bits;
    unsigned bpc;
};

enum { PS_MAX_FINALISTS = 32 };

struct ps_finalists {
    size_t count;
    struct ps_hypothesis items[PS_MAX_FINALISTS]; /* the likeliest first */
};

struct ps_line_id {
    uint64_t frame;
    unsigned y;
};

struct ps_inquiry {
    const struct ps_receiver_options *options;
    const struct ps_report *verdict; /* of the stream as it is */
    ps_replay *replay;
    void *stream;
    struct ps_error *error;

    bool has_slots; /* see map_slots in link/receive_ops.h */
    struct ps_slot_map slots;
    struct ps_survey survey;
    size_t candidate_count;
    struct ps_fault candidates[PS_MAX_CANDIDATES];
    struct ps_finalists survivors; /* of the race */

    unsigned width, height, v_total, bpc; /* with the faults undone */
    bool compares;                        /* an expected picture of that size is at hand */
    struct ps_expectation expectation;
    struct ps_line_cache cache;

    struct ps_block scratch;
};

static inline bool ps_inquiry_replay(const struct ps_inquiry *inquiry, ps_block_consumer *consume,
                                     void *consumer)
{
    return inquiry->replay(inquiry->stream, consume, consumer, inquiry->error);
}

static inline bool ps_inquiry_out_of_memory(const struct ps_inquiry *inquiry)
{
    return PS_FAIL(inquiry->error, "out of memory while looking for the cause");
}

#endif
