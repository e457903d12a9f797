/* The eDP link's table of sending operations. */
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/place.h"
#include "edp/sender.h"
#include "edp/symbols.h"

enum { UNCODED_BITS = 9 };

static void describe_wire(const struct ps_config *config, struct ps_wire *wire)
{
    for (; wire->pairs < config->lanes; wire->pairs++) {
        snprintf(wire->names[wire->pairs], PS_PAIR_NAME_SIZE, "%s",
                 config->link->pair_names[wire->pairs]);
    }
    if (wire->stage != PS_STAGE_WIRE) {
        wire->bits = UNCODED_BITS;
    }
    wire->clock_hz = config->symbol_clock_hz;
}

static unsigned pixels_per_clock(const struct ps_config *config)
{
    (void)config;
    return 2;
}

static void write_label(const struct ps_config *config, char *label, size_t size)
{
    char unit[16] = "";
    if (config->tu_size != PS_EDP_MAX_TU) {
        snprintf(unit, sizeof unit, "-tu%u", config->tu_size);
    }
    /* In whole numbers, which no locale changes. */
    const unsigned hundredths = (unsigned)(config->symbol_clock_hz / 1000000);
    const unsigned decimals = hundredths % 10 == 0 ? hundredths / 10 % 10 : hundredths % 100;
    snprintf(label, size, "%ux%u.%ug-%ubpc-%s-%04x%s", config->lanes, hundredths / 100, decimals,
             config->bpc, config->framing == PS_FRAMING_ENHANCED ? "enhanced" : "default",
             config->scrambler_seed, unit);
}

static struct ps_settings settings(const struct ps_config *config)
{
    const struct ps_edp_layout layout = ps_edp_layout(config);
    const struct ps_msa msa = ps_msa_from_config(config);
    return (struct ps_settings){{
        {"depth", (config->bpc - 6) / 2},
        {"enhanced", config->framing == PS_FRAMING_ENHANCED},
        {"alt_seed", config->scrambler_seed == PS_SEED_ALTERNATE},
        {"h_active", msa.width},
        {"h_total", msa.h_total},
        {"h_start", msa.h_start},
        {"h_sync", msa.h_sync},
        {"v_active", msa.height},
        {"v_total", msa.v_total},
        {"v_start", msa.v_start},
        {"v_sync", msa.v_sync},
        {"hsync_low", msa.hsync_low},
        {"vsync_low", msa.vsync_low},
        {"mvid", msa.mvid[0]},
        {"nvid", msa.nvid},
        {"line_symbols", (uint32_t)layout.line.whole},
        {"line_num", (uint32_t)layout.line.numerator},
        {"line_den", (uint32_t)layout.line.denominator},
        {"tu_valid", (uint32_t)layout.valid.whole},
        {"tu_num", (uint32_t)layout.valid.numerator},
        {"tu_den", (uint32_t)layout.valid.denominator},
    }};
}

static uint64_t stream_words(const struct ps_config *config)
{
    const uint64_t lines = (uint64_t)config->frames * ps_axis_total(&config->mode.v);
    return ps_ratio_times(ps_edp_layout(config).line, lines + 1);
}

const struct ps_transmit_ops ps_edp_transmit_ops = {
    .check = ps_edp_check,
    .describe_wire = describe_wire,
    .pixels_per_clock = pixels_per_clock,
    .label = write_label,
    .settings = settings,
    .stream_words = stream_words,
    .place = ps_edp_place,
    .word_at = ps_edp_word_at,
    .send_video = ps_edp_send_video,
    .send_pattern = ps_edp_send_pattern,
};
