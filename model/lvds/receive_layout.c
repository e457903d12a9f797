#include "lvds/receive_layout.h"

#include "base/numbers.h"
#include "link/ops.h"

#include <strings.h>

enum { MIN_DATA_PAIRS = 3, PAIRS_PER_CHANNEL = 1 + PS_LVDS_MAX_DATA_PAIRS };

/* Pair 0 of a channel is its clock. */
static int find_row(const struct ps_wire *wire, unsigned channel, unsigned pair)
{
    const char *name = wire->link->pair_names[channel * PAIRS_PER_CHANNEL + pair];
    /* The diagnosis lays out thousands of decoders, so the digits are compared first. */
    for (unsigned row = 0; row < wire->pairs; row++) {
        const char *own = wire->names[row];
        if (own[2] == name[2] && (pair == 0 || own[5] == name[5]) && strcasecmp(own, name) == 0) {
            return (int)row;
        }
    }
    return PS_LVDS_NO_ROW;
}

static bool has_second_channel(const struct ps_wire *wire)
{
    for (unsigned pair = 1; pair < PAIRS_PER_CHANNEL; pair++) {
        if (find_row(wire, 1, pair) != PS_LVDS_NO_ROW) {
            return true;
        }
    }
    return false;
}

static bool find_rows(struct ps_lvds_layout *layout, const struct ps_wire *wire,
                      struct ps_error *error)
{
    layout->data_pairs = PS_LVDS_MAX_DATA_PAIRS;
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        const int clock = find_row(wire, channel, 0);
        layout->clock[channel] = clock != PS_LVDS_NO_ROW ? clock : layout->clock[0];
        for (unsigned pair = 0; pair < PS_LVDS_MAX_DATA_PAIRS; pair++) {
            layout->data[channel][pair] = find_row(wire, channel, 1 + pair);
            if (layout->data[channel][pair] != PS_LVDS_NO_ROW) {
                continue;
            }
            if (pair < MIN_DATA_PAIRS) {
                return PS_FAIL(error, "the stream has no ch%u_d%u; an LVDS channel needs d0 to d2",
                               channel, pair);
            }
            layout->data_pairs = PS_MIN(layout->data_pairs, pair);
        }
    }
    return layout->clock[0] != PS_LVDS_NO_ROW ||
           PS_FAIL(error, "the stream has no ch0_clk, by which LVDS words are cut");
}

static enum ps_format choose_format(const struct ps_receiver_options *options, unsigned data_pairs)
{
    static const enum ps_format usual[] = {PS_FORMAT_JEIDA_18, PS_FORMAT_VESA_24,
                                           PS_FORMAT_VESA_30};
    if (options->format != PS_FORMAT_NONE) {
        return options->format;
    }
    return options->panel ? options->panel->config.format : usual[data_pairs - MIN_DATA_PAIRS];
}

/* With two channels, the other one can stand in for a clock or for the control bits. */
static void do_without(struct ps_lvds_layout *layout, int row)
{
    layout->stuck_rows |= 1U << row;
    for (unsigned channel = 0; layout->channels == 2 && channel < 2; channel++) {
        if (row == layout->clock[channel]) {
            layout->clock[channel] = layout->clock[1 - channel];
        } else if (row == layout->data[channel][PS_LVDS_CONTROL_PAIR]) {
            layout->timing_channel = 1 - channel;
            layout->compares_controls = false;
        }
    }
}

bool ps_lvds_lay_out(struct ps_lvds_layout *layout, const struct ps_receiver_options *options,
                     const struct ps_faults *faults, struct ps_error *error)
{
    const bool dual = has_second_channel(&options->wire) &&
                      !(options->panel && options->panel->config.lanes == 1);
    *layout = (struct ps_lvds_layout){
        .channels = dual ? 2 : 1, .clock = {PS_LVDS_NO_ROW}, .compares_controls = dual};
    if (!find_rows(layout, &options->wire, error)) {
        return false;
    }
    layout->format = choose_format(options, layout->data_pairs);
    for (size_t i = 0; i < faults->count; i++) {
        const struct ps_fault *fault = &faults->items[i];
        if (fault->kind == PS_FAULT_FORMAT) {
            layout->format = (enum ps_format)fault->a;
        } else if (fault->kind == PS_FAULT_SLOT_ORDER) {
            layout->reversed_rows ^= (unsigned)fault->a;
        } else if (fault->kind == PS_FAULT_PAIR_STUCK) {
            do_without(layout, fault->a);
        }
    }
    return ps_slot_table(layout->format)->data_pairs > 0 ||
           PS_FAIL(error, "%d is not an LVDS format", (int)layout->format);
}

static bool mapping_is_open(const struct ps_receiver_options *options)
{
    if (options->format != PS_FORMAT_NONE) {
        return false;
    }
    const struct ps_panel *panel = options->panel;
    return !panel || (panel->formats & ~(1U << panel->config.format)) != 0;
}

void ps_lvds_judge_layout(const struct ps_lvds_layout *layout,
                          const struct ps_receiver_options *options, struct ps_findings *findings)
{
    const char *format = ps_format_name(layout->format);
    const unsigned needed = ps_slot_table(layout->format)->data_pairs;
    if (mapping_is_open(options)) {
        ps_findings_add(findings, "lvds-format-assumed", PS_SEVERITY_NOTE, ps_nowhere(),
                        "the %s mapping was assumed; --format chooses another", format);
    }
    if (layout->data_pairs < needed) {
        ps_findings_add(findings, "lvds-pairs", PS_SEVERITY_ERROR, ps_nowhere(),
                        "%s needs %u data pairs a channel, but the stream has %u", format, needed,
                        layout->data_pairs);
    } else if (layout->data_pairs > needed) {
        ps_findings_add(findings, "lvds-pairs", PS_SEVERITY_NOTE, ps_nowhere(),
                        "%s reads %u of the %u data pairs of a channel", format, needed,
                        layout->data_pairs);
    }
    if (options->panel && options->panel->config.lanes > layout->channels) {
        ps_findings_add(findings, "lvds-pairs", PS_SEVERITY_ERROR, ps_nowhere(),
                        "%s needs two channels, but the stream has one", options->panel->name);
    }
}
