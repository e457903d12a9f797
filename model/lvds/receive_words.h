/* A run of LVDS words after the clock has cut them, and the pixels in them. */
#ifndef MODEL_LVDS_RECEIVE_WORDS_H
#define MODEL_LVDS_RECEIVE_WORDS_H

#include "lvds/receive_layout.h"

#include <string.h>

enum {
    PS_LVDS_RUN = 512,
    PS_LVDS_GROUP = 32, /* loops take whole groups of words, which compilers turn into vectors */
    PS_LVDS_WORD_MASK = 0x7f,
    PS_LVDS_UNKNOWN = 0x80
};

/* Pairs that the wire lacks stay 0. Each row has room for a last group that overshoots. */
struct ps_lvds_words {
    uint8_t data[PS_LVDS_CHANNELS][PS_LVDS_MAX_DATA_PAIRS][PS_LVDS_RUN + PS_LVDS_GROUP];
};

/* How many of the first `count` bytes equal `value` under `mask`. */
static inline size_t ps_lvds_span(const uint8_t *bytes, size_t count, unsigned mask, unsigned value)
{
    const uint64_t every_byte = 0x0101010101010101U;
    size_t length = 0;
    for (uint64_t eight; length + sizeof eight <= count; length += sizeof eight) {
        memcpy(&eight, bytes + length, sizeof eight);
        if ((eight & mask * every_byte) != value * every_byte) {
            break;
        }
    }
    while (length < count && (bytes[length] & mask) == value) {
        length++;
    }
    return length;
}

struct ps_lvds_unpacker {
    const struct ps_slot_table *table;
    unsigned channels;
    ps_pixel colors[PS_LVDS_MAX_DATA_PAIRS][PS_LVDS_WORD_MASK + 1];
};

void ps_lvds_unpacker_init(struct ps_lvds_unpacker *unpacker, enum ps_format format,
                           unsigned channels);

/* The pixels of `count` words from `first` on. It may write a group of words too many. */
void ps_lvds_unpack(const struct ps_lvds_unpacker *unpacker, const struct ps_lvds_words *words,
                    size_t first, size_t count, ps_pixel *pixels);

#endif
