/* Reads vector files: a header of comments, then one line of hexadecimal words per clock. */
#ifndef SIM_CAPTURE_VECTOR_FILE_H
#define SIM_CAPTURE_VECTOR_FILE_H

#include "capture/input.h"
#include "panelsim/receiver.h"

/* How a stream says that it was made. What it does not say is 0 or empty. */
struct stream_settings {
    enum ps_format format;
    uint16_t scrambler_seed;
    char mode[48]; /* WxH/HTOTALxVTOTAL */
};

struct vector_header {
    struct ps_wire wire;         /* pairs in the link's order, which need not be the file's */
    unsigned rows[PS_MAX_PAIRS]; /* the row of each field */
    struct stream_settings settings;
    uint64_t lines;
};

/* Whether the text at hand is that of a vector file. */
bool is_vector_file(const struct input *input);

bool vector_header_read(struct vector_header *header, struct input *input, struct ps_error *error);

/* Plays the words from the start of the file. */
bool vector_file_play(const struct vector_header *header, struct input *input,
                      ps_block_consumer *consume, void *consumer, struct ps_findings *findings,
                      struct ps_error *error);

/* Reads the name of a stage, in any letter case. */
bool stage_parse(const char *text, enum ps_stage *stage);

#endif
