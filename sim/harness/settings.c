#include "harness/settings.h"

#include "base/numbers.h"

struct setting {
    const char *role;
    uint64_t value;
};

struct settings {
    struct setting items[32]; /* ends with a NULL role */
};

struct mixed_number {
    uint64_t whole, numerator, denominator;
};

static struct mixed_number divide(uint64_t dividend, uint64_t divisor)
{
    if (divisor == 0) {
        return (struct mixed_number){0, 0, 1};
    }
    const uint64_t common = ps_gcd(dividend, divisor);
    return (struct mixed_number){dividend / divisor, dividend % divisor / common, divisor / common};
}

static struct settings settings_of(const struct ps_config *config)
{
    const struct ps_axis *h = &config->mode.h;
    const struct ps_axis *v = &config->mode.v;
    const uint64_t pixel_hz = config->mode.pixel_clock_hz;
    const struct mixed_number line = divide(ps_axis_total(h) * config->symbol_clock_hz, pixel_hz);
    const struct mixed_number valid = divide(config->tu_size * pixel_hz * 3 * config->bpc,
                                             config->symbol_clock_hz * 8 * config->lanes);
    uint32_t mvid = 0;
    uint32_t nvid = 0;
    if (config->symbol_clock_hz != 0) {
        ps_config_clock_ratio(config, &mvid, &nvid);
    }
    return (struct settings){{
        {"enable", 1},
        {"dual", config->lanes == 2},
        {"jeida", config->format != PS_FORMAT_NONE && ps_format_is_jeida(config->format)},
        {"depth", (config->bpc - 6) / 2},
        {"h_active", h->active},
        {"h_total", ps_axis_total(h)},
        {"h_start", h->sync + h->back},
        {"h_sync", h->sync},
        {"hsync_low", h->sync_low},
        {"v_active", v->active},
        {"v_total", ps_axis_total(v)},
        {"v_start", v->sync + v->back},
        {"v_sync", v->sync},
        {"vsync_low", v->sync_low},
        {"enhanced", config->framing == PS_FRAMING_ENHANCED},
        {"alt_seed", config->scrambler_seed == PS_SEED_ALTERNATE},
        {"mvid", mvid},
        {"nvid", nvid},
        {"line_symbols", line.whole},
        {"line_num", line.numerator},
        {"line_den", line.denominator},
        {"tu_valid", valid.whole},
        {"tu_num", valid.numerator},
        {"tu_den", valid.denominator},
        {"link_mode", LINK_MODE_VIDEO},
    }};
}

const char *settings_role(size_t index)
{
    const struct ps_config none = {0};
    const struct settings settings = settings_of(&none);
    return index < PS_COUNT(settings.items) ? settings.items[index].role : NULL;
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
    const struct settings settings = settings_of(config);
    for (const struct setting *setting = settings.items; setting->role; setting++) {
        if (!dut_set(dut, setting->role, setting->value, error)) {
            return false;
        }
    }
    set_custom_pattern(dut);
    return true;
}

bool settings_send_link_pattern(const struct dut *dut, enum ps_link_pattern pattern,
                                struct ps_error *error)
{
    static const enum link_mode modes[] = {
        [PS_LINK_PATTERN_IDLE] = LINK_MODE_IDLE,    [PS_LINK_PATTERN_TPS1] = LINK_MODE_TPS1,
        [PS_LINK_PATTERN_TPS2] = LINK_MODE_TPS2,    [PS_LINK_PATTERN_PRBS7] = LINK_MODE_PRBS7,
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
