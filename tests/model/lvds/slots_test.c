#include "base/numbers.h"
#include "lvds/slots.h"
#include "panelsim/video.h"
#include "support/suite.h"

static const struct {
    enum ps_format format;
    unsigned red, green, blue;
    unsigned words[PS_LVDS_MAX_DATA_PAIRS];
} answers[] = {
    {PS_FORMAT_VESA_24, 0xff, 0xff, 0xff, {0x7f, 0x7f, 0x4f, 0x3f}},
    {PS_FORMAT_VESA_24, 0xff, 0x00, 0x00, {0x3f, 0x00, 0x40, 0x03}},
    {PS_FORMAT_VESA_24, 0x00, 0xff, 0x00, {0x40, 0x1f, 0x40, 0x0c}},
    {PS_FORMAT_VESA_24, 0x00, 0x00, 0xff, {0x00, 0x60, 0x4f, 0x30}},
    {PS_FORMAT_VESA_24, 0x80, 0x80, 0x80, {0x00, 0x00, 0x40, 0x2a}},
    {PS_FORMAT_VESA_24, 0x12, 0x34, 0x56, {0x12, 0x5a, 0x45, 0x10}},
    {PS_FORMAT_VESA_24, 0x05, 0x80, 0x40, {0x05, 0x00, 0x40, 0x18}},
    {PS_FORMAT_JEIDA_24, 0xff, 0xff, 0xff, {0x7f, 0x7f, 0x4f, 0x3f}},
    {PS_FORMAT_JEIDA_24, 0xff, 0x00, 0x00, {0x3f, 0x00, 0x40, 0x03}},
    {PS_FORMAT_JEIDA_24, 0x00, 0xff, 0x00, {0x40, 0x1f, 0x40, 0x0c}},
    {PS_FORMAT_JEIDA_24, 0x00, 0x00, 0xff, {0x00, 0x60, 0x4f, 0x30}},
    {PS_FORMAT_JEIDA_24, 0x80, 0x80, 0x80, {0x20, 0x10, 0x48, 0x00}},
    {PS_FORMAT_JEIDA_24, 0x12, 0x34, 0x56, {0x44, 0x26, 0x45, 0x22}},
    {PS_FORMAT_JEIDA_24, 0x05, 0x80, 0x40, {0x01, 0x10, 0x44, 0x01}},
    {PS_FORMAT_JEIDA_18, 0x04, 0x0d, 0x15, {0x44, 0x26, 0x45}},
    {PS_FORMAT_VESA_30, 0x123, 0x2b4, 0x1c9, {0x23, 0x3a, 0x42, 0x38, 0x19}},
    {PS_FORMAT_JEIDA_30, 0x123, 0x2b4, 0x1c9, {0x52, 0x15, 0x47, 0x24, 0x13}},
};

START_TEST(known_pixels_give_known_words)
{
    const struct ps_slot_table *table = ps_slot_table(answers[_i].format);
    const ps_pixel pixel = (answers[_i].red << 20 | answers[_i].green << 10 | answers[_i].blue)
                           << (10 - table->bpc);
    ck_assert_uint_eq(table->data_pairs, table->bpc / 2);
    for (unsigned pair = 0; pair < table->data_pairs; pair++) {
        ck_assert_uint_eq(ps_slot_word(table, pair, pixel, PS_VIDEO_DE), answers[_i].words[pair]);
    }
}
END_TEST

START_TEST(every_colour_bit_and_control_has_one_slot)
{
    const struct ps_slot_table *table = ps_slot_table((enum ps_format)_i);
    ps_pixel seen = 0;
    for (unsigned pair = 0; pair < table->data_pairs; pair++) {
        for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
            ck_assert_uint_eq(seen & ps_slot_pixel_bit(table, pair, slot), 0);
            seen |= ps_slot_pixel_bit(table, pair, slot);
        }
        for (unsigned control = 0; control < 8; control++) {
            ck_assert_uint_eq(ps_slot_word(table, pair, 0, control),
                              pair == PS_LVDS_CONTROL_PAIR ? control << PS_LVDS_CONTROL_SHIFT : 0);
        }
    }
    ck_assert_uint_eq(seen, ps_pixel_mask(table->bpc));
    ck_assert_uint_eq(ps_slot_word(table, 2, 0, PS_VIDEO_HSYNC), 0x10);
    ck_assert_uint_eq(ps_slot_word(table, 2, 0, PS_VIDEO_VSYNC), 0x20);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_pixels_give_known_words, 0, PS_COUNT(answers));
    tcase_add_loop_test(tests, every_colour_bit_and_control_has_one_slot, 1, PS_FORMAT_COUNT);
}
