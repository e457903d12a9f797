/* The sections of a port-map file that name ports. */
#ifndef SIM_DUT_MAP_BINDINGS_H
#define SIM_DUT_MAP_BINDINGS_H

#include "base/ini_file.h"
#include "dut/port_map.h"

bool read_bindings(struct port_map *map, const struct ps_ini *ini, struct ps_error *error);

#endif
