#include "lvds/receive_words.h"

void ps_lvds_unpacker_init(struct ps_lvds_unpacker *unpacker, enum ps_format format,
                           unsigned channels)
{
    unpacker->table = ps_slot_table(format);
    unpacker->channels = channels;
    for (unsigned pair = 0; pair < unpacker->table->data_pairs; pair++) {
        ps_pixel *colors = unpacker->colors[pair];
        colors[0] = 0;
        for (unsigned bit = 0; bit < PS_LVDS_SLOTS; bit++) {
            const ps_pixel color = ps_slot_pixel_bit(unpacker->table, pair, 6 - bit);
            for (unsigned lower = 0; lower < 1U << bit; lower++) {
                colors[1U << bit | lower] = color | colors[lower];
            }
        }
    }
}

void ps_lvds_unpack(const struct ps_lvds_unpacker *unpacker, const struct ps_lvds_words *words,
                    size_t first, size_t count, ps_pixel *pixels)
{
    for (size_t i = first; i < first + count; i++) {
        for (unsigned channel = 0; channel < unpacker->channels; channel++) {
            ps_pixel pixel = 0;
            for (unsigned pair = 0; pair < unpacker->table->data_pairs; pair++) {
                pixel |= unpacker->colors[pair][words->data[channel][pair][i] & PS_LVDS_WORD_MASK];
            }
            *pixels++ = pixel;
        }
    }
}
