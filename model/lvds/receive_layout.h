/* Which row of a block is which LVDS pair, and what the panel makes of them. */
#ifndef MODEL_LVDS_RECEIVE_LAYOUT_H
#define MODEL_LVDS_RECEIVE_LAYOUT_H

#include "link/fault.h"
#include "lvds/slots.h"
#include "panelsim/receiver.h"

enum { PS_LVDS_CHANNELS = 2, PS_LVDS_NO_ROW = -1 };

struct ps_lvds_layout {
    unsigned channels;   /* that the panel reads */
    unsigned data_pairs; /* that each of them has on the wire */
    enum ps_format format;
    int clock[PS_LVDS_CHANNELS]; /* the row that cuts the channel's words */
    int data[PS_LVDS_CHANNELS][PS_LVDS_MAX_DATA_PAIRS];
    unsigned timing_channel;            /* whose DE counts */
    bool compares_controls;             /* the other channel's must agree */
    unsigned reversed_rows, stuck_rows; /* masks */
};

/* The layout with `faults` undone. Fails if the wire lacks a pair that every format needs. */
bool ps_lvds_lay_out(struct ps_lvds_layout *layout, const struct ps_receiver_options *options,
                     const struct ps_faults *faults, struct ps_error *error);

/* Reports an assumed mapping, and pairs that are too few or too many for the panel. */
void ps_lvds_judge_layout(const struct ps_lvds_layout *layout,
                          const struct ps_receiver_options *options, struct ps_findings *findings);

#endif
