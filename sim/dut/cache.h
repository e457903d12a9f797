/* Compiled designs, kept in $PANELSIM_CACHE, or else in panelsim/ in the user's cache folder. */
#ifndef SIM_DUT_CACHE_H
#define SIM_DUT_CACHE_H

#include "dut/port_map.h"

/* The map's design, built anew only if a tool, an option or the content of a source has changed.
 * It stays loaded until the program ends. NULL on failure. */
const struct design *cache_load_design(const struct port_map *map, struct ps_error *error);

/* Makes an empty folder in the cache, and gives its absolute path. */
bool cache_make_work_folder(char work[PATH_MAX], struct ps_error *error);
void cache_remove_work_folder(const char *work);

#endif
