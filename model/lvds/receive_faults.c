#include "lvds/receive_faults.h"

#include "base/numbers.h"
#include "lvds/receive_layout.h"

enum { MAX_SKEW_WORDS = 16 };

static const struct ps_faults no_faults;

static unsigned bit(int row)
{
    return row == PS_LVDS_NO_ROW ? 0 : 1U << row;
}

struct ps_slot_map ps_lvds_map_slots(const struct ps_receiver_options *options,
                                     const struct ps_faults *faults)
{
    struct ps_slot_map map = {0};
    struct ps_lvds_layout layout;
    if (!ps_lvds_lay_out(&layout, options, faults, NULL)) {
        return map;
    }
    const struct ps_slot_table *table = ps_slot_table(layout.format);
    map.pixels_per_word = layout.channels;
    map.timing_row = bit(layout.data[layout.timing_channel][PS_LVDS_CONTROL_PAIR]);
    for (unsigned channel = 0; channel < layout.channels; channel++) {
        map.clock_rows |= bit(layout.clock[channel]);
        map.control_rows |= bit(layout.data[channel][PS_LVDS_CONTROL_PAIR]);
        for (unsigned pair = 0; pair < PS_MIN(table->data_pairs, layout.data_pairs); pair++) {
            const int row = layout.data[channel][pair];
            map.rows_read |= bit(row);
            for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
                map.pixel_bits[row][channel] |= ps_slot_pixel_bit(table, pair, slot);
            }
            if (layout.channels == 1) {
                map.pixel_bits[row][1] = map.pixel_bits[row][0];
            }
        }
    }
    map.rows_read |= map.clock_rows;
    return map;
}

struct list {
    struct ps_lvds_layout layout;
    unsigned data[PS_LVDS_CHANNELS], all[PS_LVDS_CHANNELS]; /* masks of each channel's rows */
    struct ps_fault *faults;
    size_t count;
};

static void add(struct list *list, enum ps_fault_kind kind, unsigned a, int b)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct ps_fault *listed = &list->faults[i];
        if (listed->kind == kind && listed->a == (int)a && listed->b == b) {
            return;
        }
    }
    if (list->count < PS_MAX_CANDIDATES) {
        list->faults[list->count++] = (struct ps_fault){kind, (int)a, b};
    }
}

/* A mistake in a board hits one pair; one in a design hits the same pair of both channels. */
static void add_for_each_pair(struct list *list, enum ps_fault_kind kind, int b)
{
    const struct ps_lvds_layout *layout = &list->layout;
    for (unsigned pair = 0; pair < layout->data_pairs; pair++) {
        unsigned twins = 0;
        for (unsigned channel = 0; channel < layout->channels; channel++) {
            add(list, kind, bit(layout->data[channel][pair]), b);
            twins |= bit(layout->data[channel][pair]);
        }
        add(list, kind, twins, b);
    }
}

static void add_for_channels(struct list *list, enum ps_fault_kind kind, const unsigned rows[2],
                             int b)
{
    add(list, kind, rows[0] | rows[1], b);
    for (unsigned channel = 0; channel < list->layout.channels; channel++) {
        add(list, kind, rows[channel], b);
    }
}

static void add_formats(struct list *list)
{
    for (unsigned format = PS_FORMAT_NONE + 1; format < PS_FORMAT_COUNT; format++) {
        if (format != list->layout.format &&
            ps_slot_table((enum ps_format)format)->data_pairs <= list->layout.data_pairs) {
            add(list, PS_FAULT_FORMAT, format, 0);
        }
    }
}

static void add_inversions(struct list *list)
{
    const unsigned clocks[] = {list->all[0] & ~list->data[0], list->all[1] & ~list->data[1]};
    add(list, PS_FAULT_PAIR_INVERTED, clocks[0], 0);
    add(list, PS_FAULT_PAIR_INVERTED, clocks[clocks[1] != 0], 0);
    add(list, PS_FAULT_PAIR_INVERTED, clocks[0] | clocks[1], 0);
    add_for_each_pair(list, PS_FAULT_PAIR_INVERTED, 0);
    add_for_channels(list, PS_FAULT_PAIR_INVERTED, list->data, 0);
    add_for_channels(list, PS_FAULT_PAIR_INVERTED, list->all, 0);
}

static void add_swaps(struct list *list, unsigned pairs)
{
    const unsigned half = pairs / 2;
    const bool halves = list->all[0] == (1U << half) - 1 && list->all[1] == list->all[0] << half;
    for (unsigned row = 0; row < pairs; row++) {
        for (unsigned other = row + 1; other < pairs; other++) {
            add(list, PS_FAULT_PAIR_SWAP, row, (int)other);
            if (halves && other < half) {
                add(list, PS_FAULT_TWIN_SWAP, row, (int)other);
            }
        }
    }
    if (list->layout.channels == 2) {
        const unsigned *rows = halves ? list->all : list->data;
        add(list, PS_FAULT_CHANNEL_SWAP, rows[0], (int)rows[1]);
    }
}

/* Shifting every data pair by a whole word changes nothing, and a channel's is skew. */
static void add_shifts(struct list *list, int bits)
{
    const int distance = bits < 0 ? -bits : bits;
    if (distance <= PS_LVDS_SLOTS / 2) {
        add(list, PS_FAULT_SLOT_SHIFT, list->data[0] | list->data[1], bits);
    }
    if (distance < PS_LVDS_SLOTS && list->layout.channels == 2) {
        add(list, PS_FAULT_SLOT_SHIFT, list->data[0], bits);
        add(list, PS_FAULT_SLOT_SHIFT, list->data[1], bits);
    }
    add_for_each_pair(list, PS_FAULT_SLOT_SHIFT, bits);
}

size_t ps_lvds_candidates(const struct ps_receiver_options *options,
                          struct ps_fault candidates[PS_MAX_CANDIDATES])
{
    struct list list = {.faults = candidates};
    const struct ps_lvds_layout *layout = &list.layout;
    if (!ps_lvds_lay_out(&list.layout, options, &no_faults, NULL)) {
        return 0;
    }
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        for (unsigned pair = 0; pair < layout->data_pairs; pair++) {
            list.data[channel] |= bit(layout->data[channel][pair]);
        }
        list.all[channel] = list.data[channel] | (bit(layout->clock[channel]) & ~list.all[0]);
    }
    add_formats(&list);
    add_for_channels(&list, PS_FAULT_SLOT_ORDER, list.data, 0);
    add_for_each_pair(&list, PS_FAULT_SLOT_ORDER, 0);
    add_inversions(&list);
    add_swaps(&list, options->wire.pairs);
    for (int words = 1; words <= MAX_SKEW_WORDS && layout->channels == 2; words++) {
        add(&list, PS_FAULT_CHANNEL_SKEW, list.all[1], words);
        add(&list, PS_FAULT_CHANNEL_SKEW, list.all[0], words);
    }
    for (int bits = 1; bits <= PS_LVDS_SLOTS; bits++) {
        add_shifts(&list, bits);
        add_shifts(&list, -bits);
    }
    return list.count;
}
