#include "panel/defaults.h"

#include "base/numbers.h"

#include <string.h>

/* Panels change to two channels between 1366x768 (to 86 MHz) and 1600x900 (from 97 MHz). */
enum { FASTEST_LVDS_CHANNEL_HZ = 90000000 };

static void complete_lvds(struct ps_panel *panel)
{
    struct ps_config *config = &panel->config;
    for (unsigned format = PS_FORMAT_VESA_24; format < PS_FORMAT_COUNT; format++) {
        const bool taken = panel->formats == 0 || (panel->formats >> format & 1U);
        const bool deep_enough =
            config->bpc == 0 || config->bpc == ps_format_bpc((enum ps_format)format);
        if (config->format == PS_FORMAT_NONE && taken && deep_enough) {
            config->format = (enum ps_format)format;
        }
    }
    panel->formats |= 1U << config->format;
    config->bpc = ps_format_bpc(config->format);
    if (config->lanes == 0) {
        config->lanes = config->mode.pixel_clock_hz > FASTEST_LVDS_CHANNEL_HZ ? 2 : 1;
    }
}

static void complete_edp(struct ps_config *config)
{
    static const struct {
        unsigned lanes;
        uint64_t symbol_clock_hz;
    } links[] = {{1, 270000000}, {2, 270000000}, {4, 270000000}, {1, 162000000}, {4, 540000000}};
    config->bpc = config->bpc ? config->bpc : 8;
    config->framing = config->framing ? config->framing : PS_FRAMING_ENHANCED;
    config->scrambler_seed = config->scrambler_seed ? config->scrambler_seed : PS_SEED_STANDARD;
    config->tu_size = 64;
    const struct ps_config given = *config;
    for (size_t i = 0; i < PS_COUNT(links); i++) {
        config->lanes = given.lanes ? given.lanes : links[i].lanes;
        config->symbol_clock_hz =
            given.symbol_clock_hz ? given.symbol_clock_hz : links[i].symbol_clock_hz;
        if (ps_config_check(config, NULL)) {
            return;
        }
    }
}

static bool suits_lvds(const struct ps_panel *panel)
{
    struct ps_panel trial = *panel;
    trial.config.link = &ps_link_lvds;
    complete_lvds(&trial);
    return trial.config.mode.pixel_clock_hz <= 2ULL * FASTEST_LVDS_CHANNEL_HZ &&
           ps_config_check(&trial.config, NULL);
}

void ps_panel_complete(struct ps_panel *panel)
{
    panel->config.frames = 1;
    if (panel->mosaic_columns == 0) {
        panel->mosaic_columns = PS_DEFAULT_MOSAIC_COLUMNS;
        panel->mosaic_rows = PS_DEFAULT_MOSAIC_ROWS;
    }
    if (!panel->config.link) {
        panel->config.link = suits_lvds(panel) ? &ps_link_lvds : &ps_link_edp;
    }
    if (panel->config.link == &ps_link_lvds) {
        complete_lvds(panel);
    } else {
        complete_edp(&panel->config);
    }
}

void ps_panel_name_from_path(struct ps_panel *panel, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot != name ? (size_t)(dot - name) : strlen(name);
    memset(panel->name, 0, sizeof panel->name);
    for (size_t i = 0; i < PS_MIN(length, sizeof panel->name - 1); i++) {
        panel->name[i] = (char)((unsigned char)name[i] < ' ' ? ' ' : name[i]);
    }
}
