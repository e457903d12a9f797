/* Watches the lines on a screen: keeps the first whole frame, and compares every frame with the
 * expectation. */
#ifndef MODEL_RECEIVER_VIEWER_H
#define MODEL_RECEIVER_VIEWER_H

#include "receiver/screen_state.h"

struct ps_viewer;

/* NULL if the expectation cannot be used. It adds to `report`. */
struct ps_viewer *ps_viewer_create(const struct ps_receiver_options *options,
                                   struct ps_report *report, struct ps_error *error);
void ps_viewer_destroy(struct ps_viewer *viewer);

/* What a screen calls, with the viewer as its context. */
extern const struct ps_watcher ps_viewer_watcher;

/* False if memory ran out on the way, or the pattern could not be drawn. */
bool ps_viewer_finish(const struct ps_viewer *viewer, struct ps_error *error);

/* As the ps_receiver_ functions of the same names. */
const struct ps_picture *ps_viewer_picture(const struct ps_viewer *viewer);
struct ps_picture *ps_viewer_expected_picture(const struct ps_viewer *viewer);
struct ps_picture *ps_viewer_difference_picture(const struct ps_viewer *viewer);

#endif
