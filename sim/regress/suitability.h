/* Which of the regression's cases a design can be asked to do. */
#ifndef SIM_REGRESS_SUITABILITY_H
#define SIM_REGRESS_SUITABILITY_H

#include "dut/port_map.h"
#include "harness/request.h"

/* Whether the design sends one raster only: the map's, or else the panel's typical one. */
bool design_has_fixed_raster(const struct port_map *map);

/* A setting may differ from the panel's only if the design has an input for it. */
bool design_suits(const struct port_map *map, const struct request *request,
                  const struct arguments *arguments);

/* Whether our own cores are built in for the request. */
bool builtin_design_suits(const struct request *request);

/* False if it takes no pixels and the map does not say what it draws. */
bool design_picture_is_known(const struct port_map *map);

#endif
