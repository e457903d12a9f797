/* One simulation of a trial, as words cut at the link's boundaries. */
#ifndef SIM_HARNESS_STREAM_H
#define SIM_HARNESS_STREAM_H

#include "bringup/partner.h"
#include "harness/inject.h"
#include "harness/trial.h"

struct stream {
    struct rig *rig;
    struct partner *partner; /* if the design trains its link; the stream begins after that */
    bool found;              /* the start of the model's stream */
    uint64_t delay;          /* of that start, in bit times from the end of reset */

    size_t injection_count;
    struct injection injections[MAX_INJECTIONS];
    uint16_t *rows[PS_MAX_PAIRS]; /* sampled but not yet read */
    size_t start, end;
};

/* Simulates far enough to find the delay. Call stream_close() after a failure too. */
bool stream_open(struct stream *stream, const struct trial *trial, struct ps_findings *findings,
                 struct ps_error *error);
void stream_close(struct stream *stream);

/* The same, with rig_watch() in force from the end of reset. */
bool stream_open_watched(struct stream *stream, const struct trial *trial, rig_callback *watcher,
                         void *context, struct ps_findings *findings, struct ps_error *error);

/* The next `count` words, PS_BLOCK_WORDS at most. The first delay / bits of them come before the
 * model's stream. */
void stream_read(struct stream *stream, size_t count, struct ps_block *block);

#endif
