/* The fast way through a vector file, for runs of lines exactly as we write them. */
#ifndef SIM_CAPTURE_VECTOR_LINES_H
#define SIM_CAPTURE_VECTOR_LINES_H

#include "capture/vector_file.h"

enum { RUN_BYTES = 4096 }; /* few enough to stay in the first-level cache */

struct line_shape {
    const struct vector_header *header;
    unsigned digits; /* per field */
    size_t length, run_lines;

    /* What each byte of a run may be: `lowest` or up to `numbers` above it, or one of the first
     * `letters` letters. */
    uint8_t lowest[RUN_BYTES], numbers[RUN_BYTES], letters[RUN_BYTES];
};

void line_shape_init(struct line_shape *shape, const struct vector_header *header);

/* Adds all of the lines to the block, or none. They are `run_lines` at most, and one more byte
 * after them must be readable. */
bool read_regular_lines(const struct line_shape *shape, const char *text, size_t lines,
                        struct ps_block *block);

#endif
