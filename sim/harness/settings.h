/* The static inputs of a transmitter: raster, format and pacing. */
#ifndef SIM_HARNESS_SETTINGS_H
#define SIM_HARNESS_SETTINGS_H

#include "dut/dut.h"
#include "panelsim/transmitter.h"

/* Values of the role link_mode. */
enum link_mode {
    LINK_MODE_QUIET,
    LINK_MODE_TPS1,
    LINK_MODE_TPS2,
    LINK_MODE_IDLE,
    LINK_MODE_VIDEO,
    LINK_MODE_PRBS7,
    LINK_MODE_CUSTOM
};

/* Drives those of the settings that the design has, so that it sends video. */
bool settings_apply(const struct dut *dut, const struct ps_config *config, struct ps_error *error);

/* Has it send a link pattern instead. */
bool settings_send_link_pattern(const struct dut *dut, enum ps_link_pattern pattern,
                                struct ps_error *error);

/* Whether the RTL's pattern generator can draw the pattern. */
bool generator_draws(const struct ps_pattern *pattern);
bool settings_draw_pattern(const struct dut *dut, const struct ps_pattern *pattern,
                           struct ps_error *error);

#endif
