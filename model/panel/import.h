/* What the readers of EDIDs, modelines and device trees share. */
#ifndef MODEL_PANEL_IMPORT_H
#define MODEL_PANEL_IMPORT_H

#include "panelsim/panel.h"

/* Checks the mode, and chooses the link settings that are still open. */
bool ps_import_finish(struct ps_panel *panel, struct ps_import *import, struct ps_error *error);

/* The number of the line that `at` is in, from 1. */
unsigned ps_line_number(const char *text, const char *at);

#endif
