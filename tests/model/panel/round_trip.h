#ifndef TESTS_MODEL_PANEL_ROUND_TRIP_H
#define TESTS_MODEL_PANEL_ROUND_TRIP_H

#include "panelsim/panel.h"

/* A copy of `text` with a few characters changed, valid until the next call. */
const char *damaged_text(const char *text, uint64_t *seed);

/* The panel as a panel file. The caller frees it. */
char *panel_text(const struct ps_panel *panel);

/* Writing the panel and reading it back must change nothing. */
void assert_round_trip(const struct ps_panel *panel);

#endif
