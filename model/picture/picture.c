#include "panelsim/picture.h"

#include "panelsim/mode.h"

#include <stdlib.h>

struct ps_picture *ps_picture_create(unsigned width, unsigned height, unsigned bpc,
                                     struct ps_error *error)
{
    if (width == 0 || height == 0 || (uint64_t)width * height > PS_MAX_PICTURE_PIXELS) {
        ps_error_set(error, "a picture of %ux%u is empty or has more pixels than %dx%d", width,
                     height, PS_MAX_ACTIVE, PS_MAX_ACTIVE);
        return NULL;
    }
    if (bpc != 6 && bpc != 8 && bpc != 10) {
        ps_error_set(error, "a picture has 6, 8 or 10 bits per colour, not %u", bpc);
        return NULL;
    }
    struct ps_picture *picture = malloc(sizeof *picture);
    ps_pixel *pixels = calloc((size_t)width * height, sizeof *pixels);
    if (!picture || !pixels) {
        free(picture);
        free(pixels);
        ps_error_set(error, "out of memory for a picture of %ux%u", width, height);
        return NULL;
    }
    *picture = (struct ps_picture){width, height, bpc, pixels};
    return picture;
}

void ps_picture_destroy(struct ps_picture *picture)
{
    if (picture) {
        free(picture->pixels);
        free(picture);
    }
}
