/* Writes stimulus files: the video bus that goes with a vector file. See docs/vectors.md. */
#ifndef SIM_VECTORS_STIMULUS_H
#define SIM_VECTORS_STIMULUS_H

#include "vectors/hex_file.h"

/* Writes the header and the whole stream, and finishes the file. The caller commits it. */
bool stimulus_write(struct hex_file *file, const struct link_choice *link,
                    const struct picture_choice *picture, const struct ps_source *source,
                    struct ps_error *error);

#endif
