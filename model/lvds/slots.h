/* What each of the seven slots of an LVDS data pair carries, for every format. */
#ifndef MODEL_LVDS_SLOTS_H
#define MODEL_LVDS_SLOTS_H

#include "panelsim/config.h"
#include "panelsim/picture.h"

enum { PS_LVDS_SLOTS = 7, PS_LVDS_MAX_DATA_PAIRS = 5, PS_LVDS_CLOCK_WORD = 0x63 };

/* In every format the controls are on d2, as the PS_VIDEO_* levels shifted left by four. */
enum { PS_LVDS_CONTROL_PAIR = 2, PS_LVDS_CONTROL_SHIFT = 4 };

/* The colours are numbered as in ps_pixel_color(). */
enum ps_signal {
    PS_SIGNAL_RED,
    PS_SIGNAL_GREEN,
    PS_SIGNAL_BLUE,
    PS_SIGNAL_HSYNC,
    PS_SIGNAL_VSYNC,
    PS_SIGNAL_DE,
    PS_SIGNAL_RESERVED
};

struct ps_slot {
    uint8_t signal; /* enum ps_signal */
    uint8_t bit;    /* of a colour at the format's depth; 0 is the least significant */
};

struct ps_slot_table {
    unsigned data_pairs;
    unsigned bpc;
    struct ps_slot slots[PS_LVDS_MAX_DATA_PAIRS][PS_LVDS_SLOTS]; /* slot 0 is bit 6 of a word */
};

/* For PS_FORMAT_NONE, a table without pairs. */
const struct ps_slot_table *ps_slot_table(enum ps_format format);

/* The one bit of a ps_pixel that the slot carries; 0 if it carries no colour. */
ps_pixel ps_slot_pixel_bit(const struct ps_slot_table *table, unsigned pair, unsigned slot);

/* The word of data pair `pair` for a pixel and the PS_VIDEO_* levels, a slot at a time. */
unsigned ps_slot_word(const struct ps_slot_table *table, unsigned pair, ps_pixel pixel,
                      unsigned control);

/* "G6", "DE", "res" ... */
void ps_slot_name(struct ps_slot slot, char name[4]);

#endif
