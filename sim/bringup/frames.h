/* The video on the bench: its start, its frames, and the virtual panel's verdict on them. */
#ifndef SIM_BRINGUP_FRAMES_H
#define SIM_BRINGUP_FRAMES_H

#include "bringup/bench.h"

/* Awaits video_o, on a link that is on and, if it has AUX, in its video mode. */
void await_video(struct bench *bench);

/* Runs all clocks until the panel has `count` more whole frames, or until HPD falls. */
void watch_frames(struct bench *bench, unsigned count);

/* Adds the verdict on the latest stream to the report, if any frame of it was watched. */
void judge_frames(struct bench *bench);

/* The virtual panel of the latest stream, or NULL. */
const struct ps_receiver *bench_receiver(const struct bench *bench);

#endif
