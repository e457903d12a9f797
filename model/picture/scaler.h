/* Scales a picture that arrives row by row, so that a large one need not be held in memory. */
#ifndef MODEL_PICTURE_SCALER_H
#define MODEL_PICTURE_SCALER_H

#include "panelsim/picture.h"

struct ps_scaler;

/* Fits `width` x `height` pixels of the target's depth into the middle of `target`. NULL on
 * failure. Release it with free(). */
struct ps_scaler *ps_scaler_create(unsigned width, unsigned height, struct ps_picture *target,
                                   struct ps_error *error);

/* Takes the next row, from the top. */
void ps_scaler_add_row(struct ps_scaler *scaler, const ps_pixel *row);

#endif
