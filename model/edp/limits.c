/* Which settings and modes the eDP transmitter refuses, and what would work. */
#include "base/numbers.h"
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/symbols.h"

#include <inttypes.h>

enum { MAX_LINE_SYMBOLS = (1 << 20) - 1, MIN_LINES_BEFORE_PICTURE = 3 };

static const uint64_t symbol_clocks_hz[] = {162000000, 270000000, 540000000};

static double gigabits(uint64_t symbol_clock_hz)
{
    return (double)symbol_clock_hz / 1e8;
}

static bool check_settings(const struct ps_config *config, struct ps_error *error)
{
    if (config->lanes != 1 && config->lanes != 2 && config->lanes != 4) {
        return PS_FAIL(error, "eDP has 1, 2 or 4 lanes, not %u", config->lanes);
    }
    if (config->bpc != 6 && config->bpc != 8 && config->bpc != 10) {
        return PS_FAIL(error, "eDP is sent with 6, 8 or 10 bits per colour, not %u", config->bpc);
    }
    bool known_rate = false;
    for (size_t i = 0; i < PS_COUNT(symbol_clocks_hz); i++) {
        known_rate |= config->symbol_clock_hz == symbol_clocks_hz[i];
    }
    if (!known_rate) {
        return PS_FAIL(error, "an eDP lane runs at 1.62, 2.7 or 5.4 Gb/s, not %.9g",
                       gigabits(config->symbol_clock_hz));
    }
    if (config->framing != PS_FRAMING_DEFAULT && config->framing != PS_FRAMING_ENHANCED) {
        return PS_FAIL(error, "an eDP link needs default or enhanced framing");
    }
    if (config->scrambler_seed != PS_SEED_STANDARD && config->scrambler_seed != PS_SEED_ALTERNATE) {
        return PS_FAIL(error, "the scrambler seed is ffff or fffe, not %04x",
                       config->scrambler_seed);
    }
    if (config->tu_size < PS_EDP_MIN_TU || config->tu_size > PS_EDP_MAX_TU) {
        return PS_FAIL(error, "a transfer unit has %d to %d symbols, not %u", PS_EDP_MIN_TU,
                       PS_EDP_MAX_TU, config->tu_size);
    }
    return true;
}

/* The pixel clock that fills the link. */
static uint64_t full_load_hz(const struct ps_config *config)
{
    return 8 * config->lanes * config->symbol_clock_hz / (3 * config->bpc);
}

static bool has_bandwidth(const struct ps_config *config)
{
    return config->mode.pixel_clock_hz <= full_load_hz(config);
}

/* Names the smallest change of each single setting that gives enough bandwidth. */
static void suggest_faster_link(const struct ps_config *config, struct ps_error *error)
{
    struct ps_config wider = *config;
    while (!has_bandwidth(&wider) && wider.lanes < PS_EDP_MAX_LANES) {
        wider.lanes *= 2;
    }
    struct ps_config faster = *config;
    for (size_t i = 0; i < PS_COUNT(symbol_clocks_hz) && !has_bandwidth(&faster); i++) {
        faster.symbol_clock_hz = symbol_clocks_hz[i];
    }
    struct ps_config shallower = *config;
    while (!has_bandwidth(&shallower) && shallower.bpc > 6) {
        shallower.bpc -= 2;
    }
    ps_error_append(error, "; it would fit with");
    if (has_bandwidth(&wider)) {
        ps_error_append(error, " %u lanes, or", wider.lanes);
    }
    if (has_bandwidth(&faster)) {
        ps_error_append(error, " %g Gb/s a lane, or", gigabits(faster.symbol_clock_hz));
    }
    if (has_bandwidth(&shallower)) {
        ps_error_append(error, " %u bpc, or", shallower.bpc);
    }
    ps_error_append(error, " a pixel clock of at most %.10g MHz",
                    (double)full_load_hz(config) / 1e6);
}

static bool check_load(const struct ps_config *config, struct ps_error *error)
{
    const uint64_t pixel_hz = config->mode.pixel_clock_hz;
    const uint64_t needed = pixel_hz * 3 * config->bpc;
    const uint64_t available = 8 * config->lanes * config->symbol_clock_hz;
    if (!has_bandwidth(config)) {
        ps_error_set(error,
                     "the mode needs a bandwidth of %.10g Gb/s (%.10g MHz at %u bpc), and %u x %g "
                     "Gb/s has %.10g Gb/s available after 8b/10b",
                     (double)needed / 1e9, (double)pixel_hz / 1e6, config->bpc, config->lanes,
                     gigabits(config->symbol_clock_hz), (double)available / 1e9);
        suggest_faster_link(config, error);
        return false;
    }
    if (needed * config->tu_size < available) {
        const uint64_t slowest = ps_divide_up(available, 3 * config->bpc * config->tu_size);
        return PS_FAIL(error,
                       "a pixel clock of %.10g MHz fills less than one symbol of a transfer unit; "
                       "raise it to %.10g MHz, or use fewer lanes or a lower rate",
                       (double)pixel_hz / 1e6, (double)slowest / 1e6);
    }
    return true;
}

static bool check_line(const struct ps_config *config, struct ps_error *error)
{
    const struct ps_edp_layout layout = ps_edp_layout(config);
    const uint64_t needed = layout.group + PS_MAX(layout.pixel_symbols + 1, layout.msa);
    if (layout.line.whole < needed) {
        return PS_FAIL(error,
                       "a line lasts %" PRIu64 " symbols, and needs %" PRIu64 " for its BS group "
                       "and its pixels or the MSA; raise the horizontal total to %" PRIu64
                       " or more",
                       layout.line.whole, needed,
                       ps_divide_up(needed * config->mode.pixel_clock_hz, config->symbol_clock_hz));
    }
    if (layout.line.whole > MAX_LINE_SYMBOLS) {
        return PS_FAIL(error,
                       "a line lasts %" PRIu64 " symbols, and the limit is %d; "
                       "raise the pixel clock or shorten the line",
                       layout.line.whole, MAX_LINE_SYMBOLS);
    }
    return true;
}

static bool check_frame(const struct ps_axis *v, struct ps_error *error)
{
    if (v->active < 2) {
        return PS_FAIL(error,
                       "eDP needs a picture of two lines or more, to clear the blanking flag");
    }
    if (v->sync + v->back < MIN_LINES_BEFORE_PICTURE) {
        return PS_FAIL(error,
                       "eDP needs %d lines of vertical sync and back porch, not %u; "
                       "raise the vertical total to %u or more",
                       MIN_LINES_BEFORE_PICTURE, v->sync + v->back,
                       v->active + v->front + MIN_LINES_BEFORE_PICTURE);
    }
    return true;
}

static bool check_clock_ratio(const struct ps_config *config, struct ps_error *error)
{
    uint32_t mvid = 0;
    uint32_t nvid = 0;
    ps_config_clock_ratio(config, &mvid, &nvid);
    if (nvid > PS_MSA_MAX_RATIO_TERM || mvid > PS_MSA_MAX_RATIO_TERM || mvid == 0) {
        return PS_FAIL(error,
                       "Nvid %u and Mvid %u must both be 1 to %d; the usual fixed Nvid is %d", nvid,
                       mvid, PS_MSA_MAX_RATIO_TERM, PS_MSA_USUAL_NVID);
    }
    return true;
}

bool ps_edp_check(const struct ps_config *config, struct ps_error *error)
{
    return check_settings(config, error) && check_load(config, error) &&
           check_line(config, error) && check_frame(&config->mode.v, error) &&
           check_clock_ratio(config, error);
}
