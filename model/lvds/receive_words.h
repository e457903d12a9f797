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

/* The word that begins `offset` bits (at most six) into the captured `word`. */
static inline uint8_t ps_lvds_cut_word(unsigned word, unsigned next, unsigned offset)
{
    const unsigned both = word << PS_LVDS_SLOTS | (next & PS_LVDS_WORD_MASK);
    const bool unknown = (word | (offset != 0 ? next : 0)) & PS_WORD_UNKNOWN;
    return (uint8_t)((both >> (PS_LVDS_SLOTS - offset) & PS_LVDS_WORD_MASK) |
                     (unknown ? PS_LVDS_UNKNOWN : 0));
}

/* The same for `count` words and any offset. It may read and write a group of words too many. */
void ps_lvds_cut(uint8_t *words, const uint16_t *captured, size_t count, unsigned offset);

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

/* Slots of one word that reach their place in a colour by the same shift. */
struct ps_lvds_field {
    uint8_t pair, color, mask;
    uint16_t factor; /* takes them to a colour at the top of 16 bits */
};

/* The slot table, regrouped so that many words are unpacked at once. */
struct ps_lvds_unpacker {
    unsigned channels, bpc;
    size_t field_count;
    struct ps_lvds_field fields[PS_LVDS_MAX_DATA_PAIRS * PS_LVDS_SLOTS];
};

void ps_lvds_unpacker_init(struct ps_lvds_unpacker *unpacker, enum ps_format format,
                           unsigned channels);

/* The pixels of `count` words from `first` on. It may write a group of words too many. */
void ps_lvds_unpack(const struct ps_lvds_unpacker *unpacker, const struct ps_lvds_words *words,
                    size_t first, size_t count, ps_pixel *pixels);

#endif
