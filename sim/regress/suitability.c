#include "regress/suitability.h"

#include "base/numbers.h"
#include "bringup/cold_start.h"
#include "bringup/partner.h"
#include "harness/settings.h"
#include "harness/stress.h"

#include <string.h>
#include <strings.h>

static bool has(const struct port_map *map, const char *role)
{
    return port_map_find(map, role) != NULL;
}

bool design_has_fixed_raster(const struct port_map *map)
{
    if (map->any_mode || map->mode[0] != '\0') {
        return !map->any_mode;
    }
    /* LVDS passes the raster through; eDP must be told it, as must a timing generator. */
    return !has(map, "h_total") && (!has(map, "de") || map->link == &ps_link_edp);
}

static unsigned count_lanes(const struct port_map *map)
{
    static const char *const roles[] = {"ch0_d0", "ch1_d0", "lane0", "lane1", "lane2", "lane3"};
    unsigned lanes = 0;
    for (size_t i = 0; i < PS_COUNT(roles); i++) {
        lanes += has(map, roles[i]);
    }
    return lanes;
}

/* Three data pairs can only be jeida-18. A design with the panel's channels is held to the panel's
 * format all the same, so that a missing pair fails. */
static enum ps_format only_format(const struct port_map *map, const struct ps_config *panel)
{
    const bool narrow = has(map, "ch0_d0") && !has(map, "ch0_d3");
    return map->format == PS_FORMAT_NONE && narrow && count_lanes(map) != panel->lanes
               ? PS_FORMAT_JEIDA_18
               : map->format;
}

static bool suits_link(const struct port_map *map, const struct request *request)
{
    const struct ps_config *config = &request->link.config;
    struct ps_config usual = request->link.panel.config;
    const enum ps_format format = only_format(map, &usual);
    if (format != PS_FORMAT_NONE) {
        usual.format = format;
        usual.bpc = ps_format_bpc(format);
    }
    const bool negotiates = design_trains(map) && !request->exact;
    const bool same_mapping =
        config->format == PS_FORMAT_NONE ||
        ps_format_is_jeida(config->format) == ps_format_is_jeida(usual.format);
    return config->link == map->link && (has(map, "dual") || config->lanes == count_lanes(map)) &&
           (has(map, "jeida") || same_mapping) && (has(map, "depth") || config->bpc == usual.bpc) &&
           (has(map, "enhanced") || negotiates || config->framing == usual.framing) &&
           (has(map, "alt_seed") || negotiates || config->scrambler_seed == usual.scrambler_seed) &&
           (has(map, "line_symbols") || config->symbol_clock_hz == usual.symbol_clock_hz);
}

static bool suits_raster(const struct port_map *map, const struct request *request,
                         const struct arguments *arguments)
{
    const struct ps_axis *h = &request->link.config.mode.h;
    if (design_has_fixed_raster(map)) {
        return !argument(arguments, "mode") && !argument(arguments, "corner") &&
               !argument(arguments, "pixel-clock") && !argument(arguments, "sync-polarity");
    }
    const bool odd = ((h->active | h->front | h->sync | h->back) & 1U) != 0;
    const bool takes_odd = map->own_core && has(map, "de");
    const bool polarity_matters = has(map, "h_total") && !has(map, "vsync_low");
    return (takes_odd || (!odd && h->active >= 8)) &&
           !(polarity_matters && argument(arguments, "sync-polarity"));
}

static bool suits_picture(const struct port_map *map, const struct request *request)
{
    struct ps_pattern pattern;
    if (request->sends_link_pattern) {
        return has(map, "link_mode");
    }
    if (map->pattern[0] != '\0') {
        return strcasecmp(request->picture.pattern, map->pattern) == 0;
    }
    return !has(map, "pattern") ||
           (ps_pattern_parse(&pattern, request->picture.pattern, &request->link.panel, NULL) &&
            generator_draws(&pattern));
}

bool design_suits(const struct port_map *map, const struct request *request,
                  const struct arguments *arguments)
{
    if (design_sequences_power(map) != (request->bringup.scenario != NULL)) {
        return false;
    }
    return suits_link(map, request) && suits_raster(map, request, arguments) &&
           suits_picture(map, request) && stress_suits(map, request) &&
           (!request->resets_in_frame || has(map, "reset") || has(map, "reset_n")) &&
           (request->pixel_clock_ppm == 0 || (has(map, "overflow") && has(map, "underflow"))) &&
           (!request->expected_error || request->pixel_clock_ppm != 0);
}

bool design_picture_is_known(const struct port_map *map)
{
    return has(map, "pixel0") || has(map, "red0") || has(map, "pattern") || map->pattern[0] != '\0';
}

bool builtin_design_suits(const struct request *request)
{
    struct dut_type type;
    return dut_type_builtin(&type, request_design_kind(request), &request->link.config, NULL);
}
