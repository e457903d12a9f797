#include "lvds/slots.h"

#include "panelsim/video.h"

/* From the Linux media documentation; TI's SN75LVDS83 data sheets confirm 18 and 24 bits. */
/* clang-format off */
#define R(bit) {PS_SIGNAL_RED, bit}
#define G(bit) {PS_SIGNAL_GREEN, bit}
#define B(bit) {PS_SIGNAL_BLUE, bit}
#define HS     {PS_SIGNAL_HSYNC, 0}
#define VS     {PS_SIGNAL_VSYNC, 0}
#define DE     {PS_SIGNAL_DE, 0}
#define RES    {PS_SIGNAL_RESERVED, 0}

static const struct ps_slot_table tables[PS_FORMAT_COUNT] = {
    [PS_FORMAT_VESA_24] = {4, 8, {
        {G(0), R(5), R(4), R(3), R(2), R(1), R(0)},
        {B(1), B(0), G(5), G(4), G(3), G(2), G(1)},
        {DE,   VS,   HS,   B(5), B(4), B(3), B(2)},
        {RES,  B(7), B(6), G(7), G(6), R(7), R(6)}}},
    [PS_FORMAT_JEIDA_24] = {4, 8, {
        {G(2), R(7), R(6), R(5), R(4), R(3), R(2)},
        {B(3), B(2), G(7), G(6), G(5), G(4), G(3)},
        {DE,   VS,   HS,   B(7), B(6), B(5), B(4)},
        {RES,  B(1), B(0), G(1), G(0), R(1), R(0)}}},
    [PS_FORMAT_JEIDA_18] = {3, 6, {
        {G(0), R(5), R(4), R(3), R(2), R(1), R(0)},
        {B(1), B(0), G(5), G(4), G(3), G(2), G(1)},
        {DE,   VS,   HS,   B(5), B(4), B(3), B(2)}}},
    [PS_FORMAT_VESA_30] = {5, 10, {
        {G(0), R(5), R(4), R(3), R(2), R(1), R(0)},
        {B(1), B(0), G(5), G(4), G(3), G(2), G(1)},
        {DE,   VS,   HS,   B(5), B(4), B(3), B(2)},
        {RES,  B(7), B(6), G(7), G(6), R(7), R(6)},
        {RES,  B(9), B(8), G(9), G(8), R(9), R(8)}}},
    [PS_FORMAT_JEIDA_30] = {5, 10, {
        {G(4), R(9), R(8), R(7), R(6), R(5), R(4)},
        {B(5), B(4), G(9), G(8), G(7), G(6), G(5)},
        {DE,   VS,   HS,   B(9), B(8), B(7), B(6)},
        {RES,  B(3), B(2), G(3), G(2), R(3), R(2)},
        {RES,  B(1), B(0), G(1), G(0), R(1), R(0)}}},
};
/* clang-format on */

const struct ps_slot_table *ps_slot_table(enum ps_format format)
{
    return &tables[(unsigned)format < PS_FORMAT_COUNT ? format : PS_FORMAT_NONE];
}

ps_pixel ps_slot_pixel_bit(const struct ps_slot_table *table, unsigned pair, unsigned slot)
{
    const struct ps_slot content = table->slots[pair][slot];
    if (content.signal > PS_SIGNAL_BLUE) {
        return 0;
    }
    const unsigned above_field = 30 - 10U * content.signal;
    return 1U << (above_field - table->bpc + content.bit);
}

unsigned ps_slot_word(const struct ps_slot_table *table, unsigned pair, ps_pixel pixel,
                      unsigned control)
{
    static const unsigned levels[PS_SIGNAL_RESERVED + 1] = {[PS_SIGNAL_HSYNC] = PS_VIDEO_HSYNC,
                                                            [PS_SIGNAL_VSYNC] = PS_VIDEO_VSYNC,
                                                            [PS_SIGNAL_DE] = PS_VIDEO_DE};
    unsigned word = 0;
    for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
        const bool high = (pixel & ps_slot_pixel_bit(table, pair, slot)) ||
                          (control & levels[table->slots[pair][slot].signal]);
        word = word << 1 | high;
    }
    return word;
}

void ps_slot_name(struct ps_slot slot, char name[4])
{
    static const char *const names[] = {"R", "G", "B", "HS", "VS", "DE", "res"};
    snprintf(name, 4, slot.signal <= PS_SIGNAL_BLUE ? "%s%d" : "%s", names[slot.signal], slot.bit);
}
