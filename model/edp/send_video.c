/* Frames the picture. A run reaches from one BS group to just before the next. */
#include "base/numbers.h"
#include "edp/lanes.h"
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/sender.h"
#include "link/raster.h"

#include <stdlib.h>
#include <string.h>

/* Four pixels are a whole number of bytes at every depth. */
enum { PACK_PIXELS = 4, MAX_PIXEL_BYTES = 4 };

struct video_sender {
    struct ps_sender base;
    struct ps_config config;
    struct ps_edp_layout layout;
    const struct ps_source *source;
    struct ps_msa msa;
    struct ps_lanes lanes;
    uint64_t next_group;
    size_t lane_pixels;   /* rounded up to PACK_PIXELS */
    ps_pixel *pixels;     /* a line, then zeros that pad every lane */
    uint16_t *bytes;      /* of one lane */
    uint8_t *unit_counts; /* the pixel bytes in each transfer unit */
};

/* Joins the colours, top bit first, and cuts them into bytes. Inlined for each depth. */
static inline void pack(uint16_t *restrict bytes, const ps_pixel *restrict pixels, size_t count,
                        size_t stride, unsigned bpc)
{
    for (size_t first = 0; first < count; first += PACK_PIXELS) {
        uint64_t joined = 0;
        unsigned held = 0;
#pragma GCC unroll 4
        for (size_t i = 0; i < PACK_PIXELS; i++, pixels += stride) {
#pragma GCC unroll 3
            for (unsigned color = 0; color < 3; color++) {
                joined = joined << bpc | ps_pixel_color(*pixels, color, bpc);
                held += bpc;
                if (held >= 16) {
                    held -= 8;
                    *bytes++ = (uint8_t)(joined >> held);
                }
                if (held >= 8) {
                    held -= 8;
                    *bytes++ = (uint8_t)(joined >> held);
                }
            }
        }
    }
}

static void pack_lane(struct video_sender *sender, unsigned lane)
{
    const ps_pixel *pixels = sender->pixels + lane;
    const size_t stride = sender->config.lanes;
    if (sender->config.bpc == 6) {
        pack(sender->bytes, pixels, sender->lane_pixels, stride, 6);
    } else if (sender->config.bpc == 8) {
        pack(sender->bytes, pixels, sender->lane_pixels, stride, 8);
    } else {
        pack(sender->bytes, pixels, sender->lane_pixels, stride, 10);
    }
}

/* BE and the transfer units, over dummy symbols. */
static void put_units(const struct video_sender *sender, uint16_t *out)
{
    const unsigned size = sender->layout.tu_size;
    const uint16_t *bytes = sender->bytes;
    size_t left = sender->layout.pixel_bytes;
    *out++ = PS_EDP_BE;
    for (const uint8_t *count = sender->unit_counts; left > *count; count++, out += size) {
        memcpy(out, bytes, *count * sizeof *out);
        if (*count < size) {
            out[*count] = PS_EDP_FS;
            out[size - 1] = PS_EDP_FE; /* over the FS, if only one symbol is spare */
        }
        bytes += *count;
        left -= *count;
    }
    memcpy(out, bytes, left * sizeof *out);
}

static void put_pixels(struct video_sender *sender, struct ps_raster_line line)
{
    struct ps_lanes *lanes = &sender->lanes;
    ps_source_line(sender->source, (uint64_t)line.frame, line.line, sender->pixels);
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        pack_lane(sender, lane);
        put_units(sender, lanes->rows[lane] + lanes->length - sender->layout.pixel_symbols - 1);
    }
}

static void put_msa(struct video_sender *sender)
{
    const unsigned lanes = sender->lanes.count;
    uint8_t bytes[PS_MSA_BYTES];
    ps_msa_pack(&sender->msa, bytes);
    for (unsigned lane = 0; lane < lanes; lane++) {
        uint16_t *out = sender->lanes.rows[lane] + sender->layout.group;
        *out++ = PS_EDP_SS;
        *out++ = PS_EDP_SS;
        for (unsigned i = 0; i < PS_MSA_BYTES / lanes; i++) {
            *out++ = bytes[ps_msa_byte_index(lanes, lane, i)];
        }
        *out = PS_EDP_SE;
    }
}

static struct ps_run next_run(struct ps_sender *base)
{
    struct video_sender *sender = (struct video_sender *)base;
    const struct ps_axis *v = &sender->config.mode.v;
    const uint64_t group = sender->next_group++;
    const struct ps_ratio period = sender->layout.line;
    const struct ps_raster_line ended = ps_raster_line_at(v, group + 1);
    const struct ps_raster_line coming = ps_raster_line_at(v, group + 2);
    const unsigned vbid = ended.line + 1 >= v->active ? PS_EDP_VBID_BLANKING : 0;

    ps_lanes_begin(&sender->lanes,
                   ps_ratio_times(period, group + 1) - ps_ratio_times(period, group));
    ps_lanes_put_group(&sender->lanes, &sender->config, group, vbid, sender->msa.mvid[0]);
    if (group % ps_axis_total(v) == 0) {
        put_msa(sender);
    }
    if (coming.line < v->active) {
        put_pixels(sender, coming);
    }
    ps_lanes_scramble(&sender->lanes);
    ps_lanes_encode(&sender->lanes);
    return ps_lanes_skew(&sender->lanes);
}

static void destroy(struct ps_sender *base)
{
    struct video_sender *sender = (struct video_sender *)base;
    ps_lanes_release(&sender->lanes);
    free(sender->pixels);
    free(sender->bytes);
    free(sender->unit_counts);
    free(sender);
}

static bool make_buffers(struct video_sender *sender, enum ps_stage stage)
{
    const struct ps_config *config = &sender->config;
    const struct ps_edp_layout *layout = &sender->layout;
    const size_t units = ps_divide_up(layout->pixel_symbols, layout->tu_size);
    sender->lane_pixels =
        ps_divide_up(config->mode.h.active, config->lanes * PACK_PIXELS) * PACK_PIXELS;
    sender->pixels = calloc(sender->lane_pixels * config->lanes, sizeof *sender->pixels);
    sender->bytes = calloc(sender->lane_pixels * MAX_PIXEL_BYTES, sizeof *sender->bytes);
    sender->unit_counts = malloc(units);
    if (!sender->pixels || !sender->bytes || !sender->unit_counts) {
        return false;
    }
    for (size_t unit = 0; unit < units; unit++) {
        sender->unit_counts[unit] = (uint8_t)(ps_ratio_times(layout->valid, unit + 1) -
                                              ps_ratio_times(layout->valid, unit));
    }
    return ps_lanes_init(&sender->lanes, config, stage, layout->line.whole + 1);
}

struct ps_sender *ps_edp_send_video(const struct ps_config *config, const struct ps_source *source,
                                    enum ps_stage stage, struct ps_error *error)
{
    struct video_sender *sender = malloc(sizeof *sender);
    if (sender) {
        *sender = (struct video_sender){.base = {next_run, destroy},
                                        .config = *config,
                                        .layout = ps_edp_layout(config),
                                        .source = source,
                                        .msa = ps_msa_from_config(config)};
        if (make_buffers(sender, stage)) {
            return &sender->base;
        }
        destroy(&sender->base);
    }
    ps_error_set(error, "out of memory");
    return NULL;
}
