#include "lvds/receive_words.h"

#include "link/batch.h"

void ps_lvds_unpacker_init(struct ps_lvds_unpacker *unpacker, enum ps_format format,
                           unsigned channels)
{
    const struct ps_slot_table *table = ps_slot_table(format);
    unpacker->channels = channels;
    unpacker->bpc = table->bpc;
    unpacker->field_count = 0;
    for (unsigned pair = 0; pair < table->data_pairs; pair++) {
        struct ps_lvds_field *field = NULL;
        for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
            const struct ps_slot content = table->slots[pair][slot];
            if (content.signal > PS_SIGNAL_BLUE) {
                continue;
            }
            const unsigned bit = PS_LVDS_SLOTS - 1 - slot;
            const uint16_t factor = (uint16_t)(1U << (16 - table->bpc + content.bit - bit));
            if (!field || field->color != content.signal || field->factor != factor) {
                field = &unpacker->fields[unpacker->field_count++];
                *field = (struct ps_lvds_field){(uint8_t)pair, content.signal, 0, factor};
            }
            field->mask |= (uint8_t)(1U << bit);
        }
    }
}

static void add_field(uint16_t *restrict color, const uint8_t *restrict words, uint16_t mask,
                      uint16_t factor)
{
    for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
        color[i] |= (uint16_t)((words[i] & mask) * factor);
    }
}

static void unpack_group(const struct ps_lvds_unpacker *unpacker, const struct ps_lvds_words *words,
                         unsigned channel, size_t first, ps_pixel *restrict pixels)
{
    uint16_t colors[3][PS_LVDS_GROUP];
    for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
        colors[0][i] = colors[1][i] = colors[2][i] = 0;
    }
    for (size_t i = 0; i < unpacker->field_count; i++) {
        const struct ps_lvds_field *field = &unpacker->fields[i];
        add_field(colors[field->color], words->data[channel][field->pair] + first, field->mask,
                  field->factor);
    }
    for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
        pixels[i] = (ps_pixel)colors[0][i] << 14 | (ps_pixel)colors[1][i] << 4 | colors[2][i] >> 6;
    }
}

PS_VECTORIZED static void unpack_groups(const struct ps_lvds_unpacker *unpacker,
                                        const struct ps_lvds_words *words, size_t first,
                                        size_t count, ps_pixel *restrict pixels)
{
    for (size_t done = 0; done < count; done += PS_LVDS_GROUP) {
        if (unpacker->channels == 1) {
            unpack_group(unpacker, words, 0, first + done, pixels + done);
            continue;
        }
        ps_pixel halves[PS_LVDS_CHANNELS][PS_LVDS_GROUP];
        unpack_group(unpacker, words, 0, first + done, halves[0]);
        unpack_group(unpacker, words, 1, first + done, halves[1]);
        for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
            pixels[2 * (done + i)] = halves[0][i];
            pixels[2 * (done + i) + 1] = halves[1][i];
        }
    }
}

void ps_lvds_unpack(const struct ps_lvds_unpacker *unpacker, const struct ps_lvds_words *words,
                    size_t first, size_t count, ps_pixel *pixels)
{
    unpack_groups(unpacker, words, first, count, pixels);
}

/* As ps_lvds_cut_word(), with products for shifts, which keeps every step within 16 bits. */
PS_VECTORIZED static void cut_groups(uint8_t *restrict words, const uint16_t *restrict captured,
                                     size_t count, uint16_t factor, uint16_t next_flag)
{
    for (size_t group = 0; group < count; group += PS_LVDS_GROUP) {
        for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
            const uint16_t word = captured[group + i];
            const uint16_t next = captured[group + i + 1];
            const uint16_t both = (uint16_t)(word << PS_LVDS_SLOTS | (next & PS_LVDS_WORD_MASK));
            const uint16_t cut = (uint16_t)(both * factor) >> 9;
            words[group + i] =
                (uint8_t)(cut | ((word | (next & next_flag)) >> 8 & PS_LVDS_UNKNOWN));
        }
    }
}

void ps_lvds_cut(uint8_t *words, const uint16_t *captured, size_t count, unsigned offset)
{
    const unsigned bits = offset % PS_LVDS_SLOTS;
    cut_groups(words, captured + offset / PS_LVDS_SLOTS, count, (uint16_t)(4U << bits),
               bits != 0 ? PS_WORD_UNKNOWN : 0);
}
