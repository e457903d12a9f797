/* The vector forms against their definitions, a word at a time. */
#include "base/random.h"
#include "lvds/receive_words.h"
#include "support/suite.h"

enum { WORDS = 70, ROOM = WORDS + 2 * PS_LVDS_GROUP };

START_TEST(cutting_many_words_equals_cutting_each)
{
    uint64_t seed = (uint64_t)_i;
    const unsigned offset = (unsigned)_i;
    uint16_t captured[ROOM];
    uint8_t words[ROOM];
    for (size_t i = 0; i < ROOM; i++) {
        captured[i] = (uint16_t)ps_random_next(&seed);
    }
    ps_lvds_cut(words, captured, WORDS, offset);
    for (size_t i = 0; i < WORDS; i++) {
        const uint16_t *from = &captured[i + offset / PS_LVDS_SLOTS];
        ck_assert_uint_eq(words[i], ps_lvds_cut_word(from[0], from[1], offset % PS_LVDS_SLOTS));
    }
}
END_TEST

static ps_pixel pixel_by_slots(const struct ps_slot_table *table, const struct ps_lvds_words *words,
                               size_t channel, size_t index)
{
    ps_pixel pixel = 0;
    for (unsigned pair = 0; pair < table->data_pairs; pair++) {
        for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
            if (words->data[channel][pair][index] & 0x40U >> slot) {
                pixel |= ps_slot_pixel_bit(table, pair, slot);
            }
        }
    }
    return pixel;
}

START_TEST(unpacking_follows_the_slot_table)
{
    uint64_t seed = (uint64_t)_i;
    const enum ps_format format = (enum ps_format)(_i / 2);
    const unsigned channels = 1 + (unsigned)_i % 2;
    static struct ps_lvds_words words;
    for (size_t i = 0; i < sizeof words; i++) {
        ((uint8_t *)&words)[i] = (uint8_t)ps_random_next(&seed);
    }
    struct ps_lvds_unpacker unpacker;
    ps_pixel pixels[2 * ROOM];
    ps_lvds_unpacker_init(&unpacker, format, channels);
    ps_lvds_unpack(&unpacker, &words, 3, WORDS, pixels);
    for (size_t x = 0; x < WORDS * channels; x++) {
        ck_assert_uint_eq(pixels[x], pixel_by_slots(ps_slot_table(format), &words, x % channels,
                                                    3 + x / channels));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, cutting_many_words_equals_cutting_each, 0, 2 * PS_LVDS_SLOTS);
    tcase_add_loop_test(tests, unpacking_follows_the_slot_table, 2, 2 * PS_FORMAT_COUNT);
}
