#ifndef MODEL_PICTURE_PNG_FILE_H
#define MODEL_PICTURE_PNG_FILE_H

#include "panelsim/source.h"

/* Reads a PNG to 8 bpc. With a `raster`, a picture of another size is scaled to it if `fit` is set,
 * and otherwise refused before its pixels are read. */
struct ps_picture *ps_png_read(const char *path, const struct ps_frame_shape *raster, bool fit,
                               struct ps_error *error);

#endif
