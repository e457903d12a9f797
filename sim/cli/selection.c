#include "cli/selection.h"

#include "base/numbers.h"
#include "base/parse.h"

#include <string.h>
#include <strings.h>

const struct option_spec link_options[] = {
    {"panel", "P", "a part number (see 'panelsim list') or a panel file", 0},
    {"mode", "WxH/HTOTALxVTOTAL", "another raster, in pixels; the panel's limits then only warn",
     0},
    {"pixel-clock", "HZ", "another pixel clock, such as 148500000 or 148.5MHz", 0},
    {"corner", "N", "the Nth legal corner of the panel's timing limits, from 1", 0},
    {"sync-polarity", "pp|pn|np|nn", "of HS and VS: positive or negative", 0},
    {"lanes", "N", "eDP lanes (1, 2, 4) or LVDS channels (1, 2)", 0},
    {"frames", "N", "whole frames to send (default 1)", 0},
    {"format", "F", "LVDS: vesa-24, jeida-24, jeida-18, vesa-30 or jeida-30", 0},
    {"any-format", NULL, "LVDS: pretend that the panel takes every format", 0},
    {"bpc", "N", "eDP: bits per colour (6, 8, 10)", 0},
    {"link-rate", "GBPS", "eDP: bit rate of a lane (1.62, 2.7, 5.4)", 0},
    {"framing", "default|enhanced", "eDP: one-symbol or four-symbol BS", 0},
    {"scrambler-seed", "ffff|fffe", "eDP: the standard or the alternate (ASSR) seed", 0},
    {0},
};

const struct option_spec picture_options[] = {
    {"pattern", "NAME", "a test pattern (see 'panelsim list')", 0},
    {"image", "IN.png", "a picture of the raster's size", 0},
    {"fit", NULL, "scale and centre a picture of another size", 0},
    {0},
};

bool select_format(const struct arguments *arguments, const struct ps_panel *panel,
                   enum ps_format *format, struct ps_error *error)
{
    const char *text = argument(arguments, "format");
    if (!text) {
        return true;
    }
    if (!ps_format_parse(text, format, error)) {
        return false;
    }
    if (!panel || (panel->formats >> *format & 1U)) {
        return true;
    }
    if (panel->formats == 0) {
        return PS_FAIL(error, "--format is for LVDS panels, and %s is not one", panel->name);
    }
    ps_error_set(error, "%s does not take %s; it takes", panel->name, ps_format_name(*format));
    for (unsigned other = 0; other < PS_FORMAT_COUNT; other++) {
        if (panel->formats >> other & 1U) {
            ps_error_append(error, " %s", ps_format_name((enum ps_format)other));
        }
    }
    ps_error_append(error, ". For another panel, edit the output of 'panelsim panel'");
    return false;
}

bool select_seed(const struct arguments *arguments, uint16_t *seed, struct ps_error *error)
{
    const char *text = argument(arguments, "scrambler-seed");
    if (!text) {
        return true;
    }
    const char *digits = text + (strncasecmp(text, "0x", 2) == 0 ? 2 : 0);
    if (strcasecmp(digits, "ffff") != 0 && strcasecmp(digits, "fffe") != 0) {
        return PS_FAIL(error, "--scrambler-seed takes ffff or fffe, not '%s'", text);
    }
    *seed = strcasecmp(digits, "ffff") == 0 ? PS_SEED_STANDARD : PS_SEED_ALTERNATE;
    return true;
}

static bool select_edp_settings(const struct arguments *arguments, struct link_choice *link,
                                struct ps_error *error)
{
    static const char *const names[] = {"bpc", "link-rate", "framing", "scrambler-seed"};
    struct ps_config *config = &link->config;
    for (size_t i = 0; i < PS_COUNT(names); i++) {
        if (argument(arguments, names[i]) && config->link != &ps_link_edp) {
            return PS_FAIL(error, "--%s is for eDP panels, and %s is not one", names[i],
                           link->panel.name);
        }
    }
    const char *framing = argument(arguments, "framing");
    if (framing) {
        const bool enhanced = strcasecmp(framing, "enhanced") == 0;
        if (!enhanced && strcasecmp(framing, "default") != 0) {
            return PS_FAIL(error, "--framing takes default or enhanced, not '%s'", framing);
        }
        config->framing = enhanced ? PS_FRAMING_ENHANCED : PS_FRAMING_DEFAULT;
    }
    const char *rate = argument(arguments, "link-rate");
    if (rate) {
        double gigabits = 0;
        if (!ps_parse_decimal(rate, &gigabits) || gigabits < 1 || gigabits > 10) {
            return PS_FAIL(error, "--link-rate takes 1.62, 2.7 or 5.4 (Gb/s), not '%s'", rate);
        }
        config->symbol_clock_hz = (uint64_t)(gigabits * 1e8 + 1e-3);
    }
    return argument_number(arguments, "bpc", 6, 10, &config->bpc, error) &&
           select_seed(arguments, &config->scrambler_seed, error);
}

static bool select_timing(const struct arguments *arguments, struct link_choice *link,
                          struct ps_error *error)
{
    struct ps_mode *mode = &link->config.mode;
    if (argument(arguments, "corner")) {
        struct ps_mode corners[PS_MAX_CORNERS];
        const unsigned count = (unsigned)ps_panel_corners(&link->panel, corners);
        unsigned corner = 0;
        if (count == 0) {
            return PS_FAIL(error, "%s has no timing limits, and so no corners", link->panel.name);
        }
        if (!argument_number(arguments, "corner", 1, count, &corner, error)) {
            return false;
        }
        *mode = corners[corner - 1];
    }
    const char *raster = argument(arguments, "mode");
    link->own_mode = raster != NULL;
    if (raster && !ps_mode_parse(mode, raster, error)) {
        return false;
    }
    const char *clock = argument(arguments, "pixel-clock");
    if (clock && !ps_parse_hertz(clock, &mode->pixel_clock_hz)) {
        return PS_FAIL(error, "--pixel-clock takes a frequency such as 148.5MHz, not '%s'", clock);
    }
    const char *signs = argument(arguments, "sync-polarity");
    if (signs) {
        if (strlen(signs) != 2 || strspn(signs, "pPnN") != 2) {
            return PS_FAIL(error, "--sync-polarity takes pp, pn, np or nn, not '%s'", signs);
        }
        mode->h.sync_low = strchr("nN", signs[0]) != NULL;
        mode->v.sync_low = strchr("nN", signs[1]) != NULL;
    }
    return true;
}

bool select_link(const struct arguments *arguments, struct link_choice *link,
                 struct ps_error *error)
{
    link->panel_argument = argument(arguments, "panel");
    if (!link->panel_argument) {
        return PS_FAIL(error, "--panel is missing; 'panelsim list' shows the built-in panels");
    }
    if (!ps_panel_load(&link->panel, link->panel_argument, error)) {
        return false;
    }
    struct ps_config *config = &link->config;
    *config = link->panel.config;
    if (!select_timing(arguments, link, error)) {
        return false;
    }
    if (argument(arguments, "any-format") && link->panel.formats != 0) {
        link->panel.formats = (1U << PS_FORMAT_COUNT) - (1U << PS_FORMAT_VESA_24);
    }
    if (!select_format(arguments, &link->panel, &config->format, error)) {
        return false;
    }
    if (config->format != PS_FORMAT_NONE) {
        config->bpc = ps_format_bpc(config->format);
    }
    return argument_number(arguments, "lanes", 1, 4, &config->lanes, error) &&
           argument_number(arguments, "frames", 1, PS_MAX_FRAMES, &config->frames, error) &&
           select_edp_settings(arguments, link, error) && ps_config_check(config, error);
}

bool select_picture(const struct arguments *arguments, struct picture_choice *picture,
                    struct ps_error *error)
{
    picture->pattern = argument(arguments, "pattern");
    picture->image = argument(arguments, "image");
    picture->fit = argument(arguments, "fit") != NULL;
    if (!picture->pattern == !picture->image) {
        return PS_FAIL(error, "give either --pattern NAME or --image IN.png; "
                              "'panelsim list' shows the patterns");
    }
    return true;
}

struct ps_source *open_picture(const struct picture_choice *picture, const struct link_choice *link,
                               struct ps_error *error)
{
    const struct ps_frame_shape shape = ps_config_shape(&link->config);
    if (picture->image) {
        return ps_source_from_png(picture->image, shape, picture->fit, error);
    }
    struct ps_pattern pattern;
    if (!ps_pattern_parse(&pattern, picture->pattern, &link->panel, error)) {
        return NULL;
    }
    return ps_source_from_pattern(&pattern, shape, error);
}
