#include "edp/layout.h"

#include "base/numbers.h"
#include "edp/msa.h"
#include "edp/symbols.h"

static struct ps_ratio make_ratio(uint64_t dividend, uint64_t divisor)
{
    const uint64_t common = ps_gcd(dividend, divisor);
    return (struct ps_ratio){dividend / divisor, dividend % divisor / common, divisor / common};
}

uint64_t ps_ratio_count(struct ps_ratio ratio, uint64_t value)
{
    /* The exact quotient needs more than 64 bits, so an estimate is corrected. */
    const double size = (double)ratio.whole + (double)ratio.numerator / (double)ratio.denominator;
    uint64_t count = (uint64_t)((double)(value + 1) / size) + 1;
    while (ps_ratio_times(ratio, count) > value) {
        count--;
    }
    return count;
}

uint64_t ps_edp_byte_offset(const struct ps_edp_layout *layout, uint64_t byte)
{
    const uint64_t unit = ps_ratio_count(layout->valid, byte);
    return unit * layout->tu_size + byte - ps_ratio_times(layout->valid, unit);
}

struct ps_edp_layout ps_edp_layout(const struct ps_config *config)
{
    const struct ps_mode *mode = &config->mode;
    const uint64_t pixel_bits = 3 * config->bpc;
    const uint64_t lane_pixels = ps_divide_up(mode->h.active, config->lanes);
    struct ps_edp_layout layout = {
        .line = make_ratio(ps_axis_total(&mode->h) * config->symbol_clock_hz, mode->pixel_clock_hz),
        .valid = make_ratio(config->tu_size * mode->pixel_clock_hz * pixel_bits,
                            8 * config->lanes * config->symbol_clock_hz),
        .tu_size = config->tu_size,
        .pixel_bytes = (unsigned)ps_divide_up(lane_pixels * pixel_bits, 8),
        .marker = config->framing == PS_FRAMING_ENHANCED ? 4 : 1,
        .msa = 2 + PS_MSA_BYTES / config->lanes + 1,
    };
    layout.group = layout.marker + 3 * PS_EDP_VBID_COPIES / config->lanes;
    layout.pixel_symbols = ps_edp_byte_offset(&layout, layout.pixel_bytes - 1) + 1;
    return layout;
}

void ps_config_clock_ratio(const struct ps_config *config, uint32_t *mvid, uint32_t *nvid)
{
    const uint64_t pixel_hz = config->mode.pixel_clock_hz;
    const uint64_t symbol_hz = config->symbol_clock_hz;
    if (symbol_hz == 0) {
        *mvid = *nvid = 0;
        return;
    }
    const uint64_t lowest = symbol_hz / ps_gcd(pixel_hz, symbol_hz);
    const uint64_t exact = lowest * ps_divide_up(PS_MSA_USUAL_NVID, lowest);
    const bool fits = PS_MAX(exact, exact * pixel_hz / symbol_hz) <= PS_MSA_MAX_RATIO_TERM;
    *nvid = config->nvid != 0 ? config->nvid : fits ? (uint32_t)exact : PS_MSA_LARGE_NVID;
    *mvid = (uint32_t)((*nvid * pixel_hz + symbol_hz / 2) / symbol_hz);
}
