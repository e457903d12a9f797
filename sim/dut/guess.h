/* Guesses the roles of a design's ports from their names and widths, for `panelsim init`. */
#ifndef SIM_DUT_GUESS_H
#define SIM_DUT_GUESS_H

#include "dut/port_map.h"

const struct ps_link *guess_link(const struct design *design);

/* Whether the ports are named like those of our own cores. */
bool has_own_names(const struct design *design);

/* Fills the bindings of a map whose link is set. Inputs without a role are tied to 0. */
void guess_bindings(struct port_map *map, const struct design *design);

#endif
