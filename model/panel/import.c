#include "panel/import.h"

#include "panel/defaults.h"

static bool axis_is_possible(const struct ps_axis *axis)
{
    return axis->active >= 1 && axis->active <= PS_MAX_ACTIVE && axis->sync >= 1 &&
           (uint64_t)axis->active + axis->front + axis->sync + axis->back <= PS_MAX_TOTAL;
}

/* A source drives a panel at fewer bits when no link has room for all of them. */
static void complete_at_possible_depth(struct ps_panel *panel, struct ps_import *import)
{
    const struct ps_panel given = *panel;
    ps_panel_complete(panel);
    if (given.config.format != PS_FORMAT_NONE || ps_config_check(&panel->config, NULL)) {
        return;
    }
    for (unsigned bpc = panel->config.bpc - 2; bpc >= 6; bpc -= 2) {
        struct ps_panel trial = given;
        trial.config.bpc = bpc;
        ps_panel_complete(&trial);
        if (ps_config_check(&trial.config, NULL)) {
            ps_error_append(&import->notes, "no link carries this mode at %u bpc, so %u are used\n",
                            panel->config.bpc, bpc);
            *panel = trial;
            return;
        }
    }
}

bool ps_import_finish(struct ps_panel *panel, struct ps_import *import, struct ps_error *error)
{
    struct ps_config *config = &panel->config;
    if (!axis_is_possible(&config->mode.h) || !axis_is_possible(&config->mode.v) ||
        config->mode.pixel_clock_hz == 0) {
        return PS_FAIL(error,
                       "%s: the timing of %ux%u is impossible: it needs a clock, sides of 1 to %d "
                       "pixels, syncs of at least 1, and totals of at most %d",
                       import->origin, config->mode.h.active, config->mode.v.active, PS_MAX_ACTIVE,
                       PS_MAX_TOTAL);
    }
    if (import->link && import->link != config->link) {
        config->link = import->link;
        config->format = PS_FORMAT_NONE;
        config->lanes = 0;
    }
    if (panel->name[0] == '\0') {
        ps_panel_name_from_path(panel, import->origin);
    }
    const bool link_known = config->link != NULL;
    complete_at_possible_depth(panel, import);
    char label[64];
    ps_config_label(config, label, sizeof label);
    ps_error_append(&import->notes,
                    "[link] is %s guess (%s, %s); check it against the data sheet\n",
                    link_known ? "partly a" : "a", ps_link_name(config->link), label);
    return true;
}

unsigned ps_line_number(const char *text, const char *at)
{
    unsigned line = 1;
    for (; text < at; text++) {
        line += *text == '\n';
    }
    return line;
}
