/* What an LVDS configuration allows, and where each bit of its stream belongs. */
#include "base/numbers.h"
#include "link/raster.h"
#include "lvds/sender.h"
#include "lvds/slots.h"
#include "panelsim/video.h"

static bool check_even_figures(const struct ps_axis *h, struct ps_error *error)
{
    const struct ps_setting figures[] = {{"width", h->active},
                                         {"horizontal total", ps_axis_total(h)},
                                         {"horizontal front porch", h->front},
                                         {"horizontal sync", h->sync}};
    for (size_t i = 0; i < PS_COUNT(figures); i++) {
        if (figures[i].value % 2 != 0) {
            return PS_FAIL(error,
                           "two LVDS channels send two pixels a clock, so the %s must be even, "
                           "not %u; change it or use one channel",
                           figures[i].name, figures[i].value);
        }
    }
    return true;
}

static bool check(const struct ps_config *config, struct ps_error *error)
{
    if (config->lanes != 1 && config->lanes != 2) {
        return PS_FAIL(error, "LVDS has 1 or 2 channels, not %u", config->lanes);
    }
    const unsigned bpc = ps_format_bpc(config->format);
    if (bpc == 0) {
        return PS_FAIL(error, "an LVDS link needs a format, such as vesa-24");
    }
    if (config->bpc != bpc) {
        return PS_FAIL(error, "%s has %u bits per colour, not %u", ps_format_name(config->format),
                       bpc, config->bpc);
    }
    return config->lanes == 1 || check_even_figures(&config->mode.h, error);
}

static void describe_wire(const struct ps_config *config, struct ps_wire *wire)
{
    for (unsigned channel = 0; channel < config->lanes; channel++) {
        for (unsigned pair = 0; pair <= ps_slot_table(config->format)->data_pairs; pair++) {
            snprintf(wire->names[wire->pairs++], PS_PAIR_NAME_SIZE, "%s",
                     config->link->pair_names[channel * (PS_LVDS_MAX_DATA_PAIRS + 1) + pair]);
        }
    }
    wire->clock_hz = config->mode.pixel_clock_hz / ps_config_pixels_per_clock(config);
}

static unsigned pixels_per_clock(const struct ps_config *config)
{
    return config->lanes == 2 ? 2 : 1;
}

static void write_label(const struct ps_config *config, char *label, size_t size)
{
    snprintf(label, size, "%s%s", ps_format_name(config->format),
             config->lanes == 1 ? "-single" : "");
}

static struct ps_settings settings(const struct ps_config *config)
{
    return (struct ps_settings){{{"dual", config->lanes == 2},
                                 {"jeida", ps_format_is_jeida(config->format)},
                                 {"depth", (config->bpc - 6) / 2}}};
}

static uint64_t word_at(const struct ps_config *config, uint64_t line, unsigned pixel)
{
    return (line * ps_axis_total(&config->mode.h) + pixel) / config->lanes;
}

static uint64_t stream_words(const struct ps_config *config)
{
    return word_at(config, ps_video_stream_lines(&config->mode, config->frames), 0);
}

static struct ps_place place_bit(const struct ps_config *config, uint64_t word, unsigned pair,
                                 unsigned bit)
{
    const struct ps_mode *mode = &config->mode;
    const struct ps_slot_table *table = ps_slot_table(config->format);
    const unsigned channel = pair / (table->data_pairs + 1);
    const unsigned pair_of_channel = pair % (table->data_pairs + 1);
    const uint64_t clocks = word_at(config, 1, 0);
    const struct ps_raster_line line = ps_raster_line_at(&mode->v, word / clocks);
    const unsigned pixel = (unsigned)(word % clocks) * config->lanes + channel;

    struct ps_place place = {.frame = line.frame, .line = line.line, .pixel = pixel};
    snprintf(place.slot, sizeof place.slot, "slot %u", bit);
    if (pair_of_channel == 0) {
        snprintf(place.field, sizeof place.field, "clock");
        snprintf(place.meaning, sizeof place.meaning, "clock");
        return place;
    }
    const bool active = line.line < mode->v.active && pixel < mode->h.active;
    const struct ps_slot slot = table->slots[pair_of_channel - 1][bit];
    char name[4];
    ps_slot_name(slot, name);
    snprintf(place.field, sizeof place.field, "%s", active ? "pixel" : "blank");
    if (slot.signal > PS_SIGNAL_BLUE) {
        snprintf(place.meaning, sizeof place.meaning, "%s",
                 slot.signal == PS_SIGNAL_RESERVED ? "reserved bit" : name);
    } else if (active) {
        snprintf(place.meaning, sizeof place.meaning, "%s of pixel %u", name, pixel);
    } else {
        snprintf(place.meaning, sizeof place.meaning, "%s in blanking", name);
    }
    return place;
}

const struct ps_transmit_ops ps_lvds_transmit_ops = {
    .check = check,
    .describe_wire = describe_wire,
    .pixels_per_clock = pixels_per_clock,
    .label = write_label,
    .settings = settings,
    .stream_words = stream_words,
    .place = place_bit,
    .word_at = word_at,
    .send_video = ps_lvds_send_video,
};
