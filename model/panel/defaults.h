/* What a description leaves open. */
#ifndef MODEL_PANEL_DEFAULTS_H
#define MODEL_PANEL_DEFAULTS_H

#include "panelsim/panel.h"

enum { PS_DEFAULT_MOSAIC_COLUMNS = 8, PS_DEFAULT_MOSAIC_ROWS = 6 };

/* Fills in every setting that is still 0, given the mode. Link, lanes and rate become the least
 * that carry it; if none do, the most, so that ps_config_check() names the real shortfall. */
void ps_panel_complete(struct ps_panel *panel);

/* Names the panel after the last part of `path`, without its extension. */
void ps_panel_name_from_path(struct ps_panel *panel, const char *path);

#endif
