#include "io/panel_json.h"

#include "io/json.h"

#include <math.h>

static void put(json_t *object, const char *key, json_t *value)
{
    json_object_set_new(object, key, value);
}

static json_t *bound_json(bool given, double value)
{
    if (!given) {
        return json_null();
    }
    return value == floor(value) ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *range_json(const struct ps_range *range)
{
    return json_pack("{soso}", "min", bound_json(range->has_min, range->min), "max",
                     bound_json(range->has_max, range->max));
}

static void put_axis(json_t *object, char name, const struct ps_axis *axis)
{
    const struct {
        const char *part;
        json_t *value;
    } figures[] = {{"active", json_integer(axis->active)},
                   {"front", json_integer(axis->front)},
                   {"sync", json_integer(axis->sync)},
                   {"back", json_integer(axis->back)},
                   {"total", json_integer(ps_axis_total(axis))},
                   {"sync_polarity", json_string(axis->sync_low ? "low" : "high")}};
    for (size_t i = 0; i < sizeof figures / sizeof figures[0]; i++) {
        char key[24];
        snprintf(key, sizeof key, "%c_%s", name, figures[i].part);
        put(object, key, figures[i].value);
    }
}

/* A setting that the panel's link lacks is 0, and so is left out. */
static void put_link(json_t *object, const struct ps_panel *panel)
{
    const struct ps_config *config = &panel->config;
    put(object, "link", json_string(ps_link_name(config->link)));
    put(object, config->format ? "channels" : "lanes", json_integer(config->lanes));
    put(object, "bpc", json_integer(config->bpc));
    if (config->format) {
        json_t *formats = json_array();
        for (unsigned format = 0; format < PS_FORMAT_COUNT; format++) {
            if (panel->formats >> format & 1U) {
                json_array_append_new(formats, json_string(ps_format_name((enum ps_format)format)));
            }
        }
        put(object, "format", json_string(ps_format_name(config->format)));
        put(object, "formats", formats);
    }
    if (config->symbol_clock_hz) {
        put(object, "rate_gbps", json_real((double)config->symbol_clock_hz / 1e8));
        put(object, "framing",
            json_string(config->framing == PS_FRAMING_ENHANCED ? "enhanced" : "default"));
        put(object, "scrambler_seed", json_sprintf("%04x", config->scrambler_seed));
        put(object, "nvid", json_known(config->nvid));
    }
}

static json_t *limits_json(const struct ps_timing_limits *limits)
{
    json_t *windows = json_array();
    for (size_t i = 0; i < limits->window_count; i++) {
        const struct ps_frame_window *window = &limits->windows[i];
        json_array_append_new(windows, json_pack("{soso}", "v_total", range_json(&window->v_total),
                                                 "frame_rate_hz", range_json(&window->rate_hz)));
    }
    json_t *object = json_object();
    put(object, "pixel_clock_hz", range_json(&limits->pixel_clock_hz));
    put(object, "h_total", range_json(&limits->h_total));
    put(object, "windows", windows);
    put(object, "skew_ps", range_json(&limits->skew_ps));
    put(object, "jitter_ps", range_json(&limits->jitter_ps));
    put(object, "clock_duty", range_json(&limits->clock_duty));
    put(object, "spread_percent", range_json(&limits->spread_percent));
    put(object, "spread_rate_hz", range_json(&limits->spread_rate_hz));
    return object;
}

static json_t *power_json(const struct ps_power_limits *power)
{
    json_t *object = json_object();
    for (unsigned i = 0; i < PS_INTERVAL_COUNT; i++) {
        const struct ps_interval_limit *limit = &power->intervals[i];
        if (ps_range_is_set(&limit->ms)) {
            put(object, ps_interval_name((enum ps_interval)i),
                json_pack("{sososb}", "ms", range_json(&limit->ms), "label",
                          json_text(limit->label), "warns_only", limit->warns_only));
        }
    }
    return object;
}

json_t *panel_json(const struct ps_panel *panel)
{
    const struct ps_mode *mode = &panel->config.mode;
    const struct ps_power_limits *power = &panel->power;
    json_t *object = json_object();
    put(object, "name", json_text(panel->name));
    put(object, "description", json_text(panel->description));
    put(object, "width_mm", json_known(panel->width_mm));
    put(object, "height_mm", json_known(panel->height_mm));
    put_link(object, panel);
    put(object, "pixel_clock_hz", json_known(mode->pixel_clock_hz));
    put(object, "frame_rate_hz", json_real(ps_mode_frame_rate(mode)));
    put_axis(object, 'h', &mode->h);
    put_axis(object, 'v', &mode->v);
    put(object, "limits", limits_json(&panel->timing));
    put(object, "power", power_json(power));
    put(object, "backlight",
        json_pack("{sososo}", "pwm_hz", range_json(&power->pwm_hz), "pwm_duty_percent",
                  range_json(&power->pwm_duty_percent), "pwm_hz_at_min_duty",
                  range_json(&power->pwm_hz_at_min_duty)));
    put(object, "mosaic", json_sprintf("%ux%u", panel->mosaic_columns, panel->mosaic_rows));
    json_t *patterns = json_array();
    for (size_t i = 0; i < panel->pattern_count; i++) {
        json_array_append_new(patterns, json_string(panel->patterns[i]));
    }
    put(object, "patterns", patterns);
    return object;
}
