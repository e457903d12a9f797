/* Pictures small enough to travel inside a results file. */
#ifndef SIM_RESULTS_THUMBNAIL_H
#define SIM_RESULTS_THUMBNAIL_H

#include "io/json.h"
#include "panelsim/picture.h"

enum shrinking {
    SHRINK_MEAN,    /* as the eye would from afar */
    SHRINK_KEEP_LIT /* a single lit pixel stays visible */
};

/* A PNG in base64 that fits `width` by `width` * 9 / 16 pixels; NULL if `picture` is. */
json_t *thumbnail(const struct ps_picture *picture, unsigned width, enum shrinking shrinking);

#endif
