#ifndef SIM_IO_PANEL_JSON_H
#define SIM_IO_PANEL_JSON_H

#include "panelsim/panel.h"

#include <jansson.h>

/* The whole description as a new object; docs/panel-files.md lists its members. */
json_t *panel_json(const struct ps_panel *panel);

#endif
