#include "harness/settings.h"

#include "base/numbers.h"

/* What a timing generator needs on any link, and what starts a transmitter. */
static struct ps_settings common_settings(const struct ps_mode *mode)
{
    return (struct ps_settings){{
        {"h_active", mode->h.active},
        {"h_total", ps_axis_total(&mode->h)},
        {"h_start", mode->h.sync + mode->h.back},
        {"h_sync", mode->h.sync},
        {"hsync_low", mode->h.sync_low},
        {"v_active", mode->v.active},
        {"v_total", ps_axis_total(&mode->v)},
        {"v_start", mode->v.sync + mode->v.back},
        {"v_sync", mode->v.sync},
        {"vsync_low", mode->v.sync_low},
        {"enable", 1},
        {"link_mode", LINK_MODE_VIDEO},
    }};
}

static bool set_all(const struct dut *dut, struct ps_settings settings, struct ps_error *error)
{
    for (const struct ps_setting *setting = settings.list; setting->name; setting++) {
        if (!dut_set(dut, setting->name, setting->value, error)) {
            return false;
        }
    }
    return true;
}

/* Five zeros and five ones, eight times. */
static void set_custom_pattern(const struct dut *dut)
{
    const struct pin pattern = dut_pin(dut, "custom_pattern");
    for (unsigned offset = 0; offset + 10 <= pattern.width; offset += 10) {
        const struct pin part = pin_slice(&pattern, offset, 10);
        pin_write(&part, 0x3e0);
    }
}

bool settings_apply(const struct dut *dut, const struct ps_config *config, struct ps_error *error)
{
    set_custom_pattern(dut);
    return set_all(dut, common_settings(&config->mode), error) &&
           set_all(dut, ps_config_settings(config), error);
}

bool settings_send_link_pattern(const struct dut *dut, enum ps_link_pattern pattern,
                                struct ps_error *error)
{
    static const enum link_mode modes[] = {[PS_LINK_PATTERN_IDLE] = LINK_MODE_IDLE,
                                           [PS_LINK_PATTERN_TPS1] = LINK_MODE_TPS1,
                                           [PS_LINK_PATTERN_TPS2] = LINK_MODE_TPS2,
                                           [PS_LINK_PATTERN_PRBS7] = LINK_MODE_PRBS7,
                                           [PS_LINK_PATTERN_CUSTOM] = LINK_MODE_CUSTOM};
    if (!port_map_find(&dut->type->map, "link_mode")) {
        return PS_FAIL(error, "%s has no link_mode input, so it cannot send link patterns",
                       dut->type->map.top);
    }
    return dut_set(dut, "link_mode", modes[pattern], error);
}

/* The generator's code for each pattern is its place here. */
static const enum ps_pattern_kind generator_kinds[] = {
    PS_PATTERN_FLAT,   PS_PATTERN_H_STRIPE,   PS_PATTERN_V_STRIPE,
    PS_PATTERN_MOSAIC, PS_PATTERN_DOT_ON_OFF, PS_PATTERN_CROSSTALK,
    PS_PATTERN_RAMP,   PS_PATTERN_COLOR_BARS, PS_PATTERN_SWITCH};

static size_t generator_code(const struct ps_pattern *pattern)
{
    size_t code = 0;
    while (code < PS_COUNT(generator_kinds) && generator_kinds[code] != pattern->kind) {
        code++;
    }
    return code;
}

bool generator_draws(const struct ps_pattern *pattern)
{
    return generator_code(pattern) < PS_COUNT(generator_kinds);
}

bool settings_draw_pattern(const struct dut *dut, const struct ps_pattern *pattern,
                           struct ps_error *error)
{
    if (!generator_draws(pattern)) {
        return PS_FAIL(error, "the RTL's generator draws only the data sheets' patterns; "
                              "docs/rtl.md lists them");
    }
    return dut_set(dut, "pattern", generator_code(pattern), error) &&
           dut_set(dut, "pattern_a", pattern->arguments[0], error) &&
           dut_set(dut, "pattern_b", pattern->arguments[1], error) &&
           dut_set(dut, "pattern_c", pattern->arguments[2], error);
}
