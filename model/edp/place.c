#include "edp/place.h"

#include "base/numbers.h"
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/symbols.h"
#include "link/raster.h"

#include <inttypes.h>
#include <string.h>

static void set_names(struct ps_place *place, const char *field, const char *meaning)
{
    snprintf(place->field, sizeof place->field, "%s", field);
    snprintf(place->meaning, sizeof place->meaning, "%s", meaning);
}

static void set_line(struct ps_place *place, const struct ps_config *config, uint64_t stream_line)
{
    const struct ps_raster_line line = ps_raster_line_at(&config->mode.v, stream_line);
    place->frame = line.frame;
    place->line = line.line;
}

/* The pixel of the horizontal blanking that is `offset` symbols after the BS. */
static unsigned blanking_pixel(const struct ps_config *config, uint64_t offset)
{
    const struct ps_axis *h = &config->mode.h;
    const uint64_t pixels = offset * config->mode.pixel_clock_hz / config->symbol_clock_hz;
    return (unsigned)PS_MIN(h->active + pixels, ps_axis_total(h) - 1);
}

static void name_group(struct ps_place *place, const struct ps_edp_layout *layout, uint64_t group,
                       uint64_t offset)
{
    static const char *const bytes[][2] = {
        {"VB-ID", "VB-ID"}, {"Mvid", "Mvid7:0"}, {"Maud", "Maud7:0"}};
    if (offset >= layout->marker) {
        const char *const *names = bytes[(offset - layout->marker) % PS_COUNT(bytes)];
        set_names(place, names[0], names[1]);
    } else if (offset != 0 && offset != layout->marker - 1) {
        set_names(place, "BF", "BF, enhanced framing");
    } else if (group % PS_EDP_SR_PERIOD == 0) {
        set_names(place, "SR", "SR, scrambler reset");
    } else {
        set_names(place, "BS", "BS, blanking start");
    }
}

static void name_msa(struct ps_place *place, unsigned lanes, unsigned lane, unsigned offset)
{
    if (offset < 2) {
        set_names(place, "SS", "SS, start of the MSA");
    } else if (offset - 2 == PS_MSA_BYTES / lanes) {
        set_names(place, "SE", "SE, end of the MSA");
    } else {
        set_names(place, "MSA", "");
        snprintf(place->meaning, sizeof place->meaning, "%s in the MSA",
                 ps_msa_byte_name(ps_msa_byte_index(lanes, lane, offset - 2)));
    }
}

/* "G of pixel 961" at 8 bpc; at other depths "B5:0 of pixel 0 and R9:8 of pixel 2". */
static void name_pixel_byte(struct ps_place *place, const struct ps_config *config, unsigned lane,
                            unsigned byte)
{
    const unsigned bpc = config->bpc;
    const unsigned end = 8 * byte + 8;
    for (unsigned bit = 8 * byte; bit < end; bit += bpc - bit % bpc) {
        const unsigned pixel = bit / bpc / 3 * config->lanes + lane;
        const char color = "RGB"[bit / bpc % 3];
        const unsigned top = bpc - 1 - bit % bpc;
        const unsigned bottom = top + 1 - PS_MIN(top + 1, end - bit);
        const bool first = bit == 8 * byte;
        const bool padding = pixel >= config->mode.h.active;
        if (first) {
            place->pixel = PS_MIN(pixel, config->mode.h.active - 1);
            snprintf(place->field, sizeof place->field, padding ? "pad" : "%c", color);
        }
        char part[40];
        if (padding) {
            snprintf(part, sizeof part, "padding");
        } else if (bpc == 8) {
            snprintf(part, sizeof part, "%c of pixel %u", color, pixel);
        } else {
            snprintf(part, sizeof part, "%c%u:%u of pixel %u", color, top, bottom, pixel);
        }
        const size_t used = strlen(place->meaning);
        snprintf(place->meaning + used, sizeof place->meaning - used, first ? "%s" : " and %s",
                 part);
        if (padding) {
            return;
        }
    }
}

/* `offset` counts from the line's first pixel byte. Stuffing takes the pixel that comes next. */
static void name_unit(struct ps_place *place, const struct ps_config *config,
                      const struct ps_edp_layout *layout, unsigned lane, uint64_t offset)
{
    const uint64_t unit = offset / layout->tu_size;
    const uint64_t in_unit = offset % layout->tu_size;
    const uint64_t byte = ps_ratio_times(layout->valid, unit) + in_unit;
    const uint64_t next_unit = ps_ratio_times(layout->valid, unit + 1);
    name_pixel_byte(place, config, lane, (unsigned)PS_MIN(byte, next_unit));
    if (byte >= next_unit) {
        const char *name = in_unit == layout->tu_size - 1 ? "FE"
                           : byte == next_unit            ? "FS"
                                                          : "fill";
        set_names(place, name, "");
        snprintf(place->meaning, sizeof place->meaning, "%s in transfer unit %" PRIu64, name, unit);
    }
}

struct ps_place ps_edp_place(const struct ps_config *config, uint64_t word, unsigned lane,
                             unsigned bit)
{
    const struct ps_edp_layout layout = ps_edp_layout(config);
    const unsigned skew = lane * PS_EDP_LANE_SKEW;
    const uint64_t symbol = word < skew ? 0 : word - skew;
    const uint64_t group = ps_ratio_count(layout.line, symbol);
    const uint64_t start = ps_ratio_times(layout.line, group);
    const uint64_t offset = symbol - start;
    const uint64_t be = ps_ratio_times(layout.line, group + 1) - start - layout.pixel_symbols - 1;
    const bool has_msa = group % ps_axis_total(&config->mode.v) == 0;

    struct ps_place place = {.pixel = blanking_pixel(config, offset)};
    set_line(&place, config, group + 1);
    snprintf(place.slot, sizeof place.slot, "bit %c of symbol %" PRId64, "abcdeifghj"[bit],
             (int64_t)(word - skew - start));
    if (word < skew) {
        set_names(&place, "lead-in", "lead-in (D10.2)");
    } else if (offset < layout.group) {
        name_group(&place, &layout, group, offset);
    } else if (has_msa && offset - layout.group < layout.msa) {
        name_msa(&place, config->lanes, lane, (unsigned)(offset - layout.group));
    } else if (offset < be) {
        set_names(&place, "dummy", "dummy symbol");
    } else {
        set_line(&place, config, group + 2);
        if (offset == be) {
            place.pixel = 0;
            set_names(&place, "BE", "BE, blanking end");
        } else {
            name_unit(&place, config, &layout, lane, offset - be - 1);
        }
        if (place.line >=
            config->mode.v.active) { /* keeps the pixel that an active line has here */
            set_names(&place, "dummy", "dummy symbol");
        }
    }
    return place;
}

uint64_t ps_edp_word_at(const struct ps_config *config, uint64_t line, unsigned pixel)
{
    const struct ps_edp_layout layout = ps_edp_layout(config);
    const unsigned width = config->mode.h.active;
    if (line == 0 || (line == 1 && pixel < width)) { /* before group 0 */
        return 0;
    }
    const uint64_t group_start = ps_ratio_times(layout.line, line - 1);
    if (pixel >= width) {
        const uint64_t next_be = ps_ratio_times(layout.line, line) - layout.pixel_symbols - 1;
        const uint64_t offset =
            ps_divide_up((pixel - width) * config->symbol_clock_hz, config->mode.pixel_clock_hz);
        return PS_MIN(group_start + offset, next_be - 1);
    }
    const uint64_t byte = pixel / config->lanes * 3 * config->bpc / 8;
    return group_start - layout.pixel_symbols + ps_edp_byte_offset(&layout, byte) +
           pixel % config->lanes * PS_EDP_LANE_SKEW;
}
