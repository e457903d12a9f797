/* Frames the picture. A run reaches from one BS group to just before the next. */
#include "base/numbers.h"
#include "edp/lanes.h"
#include "edp/layout.h"
#include "edp/msa.h"
#include "edp/sender.h"
#include "link/batch.h"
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
    size_t padded_width;
    ps_pixel *pixels;     /* a line, then zeros that pad every lane */
    uint8_t *bytes;       /* of one lane */
    uint8_t *unit_counts; /* the pixel bytes in each transfer unit */
};

/* Leaves R, G and B of each pixel with no bits between them. */
PS_VECTORIZED static void join_colors(ps_pixel *pixels, size_t count, unsigned bpc)
{
    const unsigned gap = 10 - bpc;
    const ps_pixel color = (1U << bpc) - 1;
    for (size_t done = 0; done < count; done += PS_BATCH, pixels += PS_BATCH) {
        for (size_t i = 0; i < PS_BATCH; i++) {
            pixels[i] = (pixels[i] >> 3 * gap & color << 2 * bpc) |
                        (pixels[i] >> 2 * gap & color << bpc) | (pixels[i] >> gap & color);
        }
    }
}

static inline void put_top_byte_first(uint8_t *bytes, uint64_t value)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    memcpy(bytes, &value, sizeof value);
}

/* Cuts every `stride`th pixel into bytes. Four pixels are 9, 12 or 15; 16 are written. */
static inline void pack(uint8_t *bytes, const ps_pixel *pixels, size_t count, size_t stride,
                        unsigned bits)
{
    for (size_t i = 0; i < count; i += PACK_PIXELS * stride, bytes += PACK_PIXELS * bits / 8) {
        const uint64_t first = (uint64_t)pixels[i] << bits | pixels[i + stride];
        const uint64_t second = (uint64_t)pixels[i + 2 * stride] << bits | pixels[i + 3 * stride];
        put_top_byte_first(bytes, first << (64 - 2 * bits) | second >> (4 * bits - 64));
        put_top_byte_first(bytes + 8, second << (128 - 4 * bits));
    }
}

/* Writes the largest unit, whatever the size: `count` bytes, then zeros. */
static inline void put_bytes(uint16_t *restrict out, const uint8_t *restrict bytes, size_t count)
{
    for (int8_t i = 0; i < (int8_t)PS_EDP_MAX_TU; i++) {
        out[i] = bytes[i] & (i < (int8_t)count ? 0xff : 0);
    }
}

/* BE and the transfer units. */
PS_VECTORIZED static void put_units(const struct video_sender *sender, uint16_t *out)
{
    const unsigned size = sender->layout.tu_size;
    const uint8_t *bytes = sender->bytes;
    const uint8_t *counts = sender->unit_counts;
    size_t left = sender->layout.pixel_bytes;
    *out++ = PS_EDP_BE;
    for (size_t count = *counts; left > count; count = *++counts, out += size) {
        put_bytes(out, bytes, count);
        if (count < size) {
            out[count] = PS_EDP_FS;
            out[size - 1] = PS_EDP_FE; /* over the FS, if only one symbol is spare */
        }
        bytes += count;
        left -= count;
    }
    put_bytes(out, bytes, left);
}

static void put_pixels(struct video_sender *sender, struct ps_raster_line line)
{
    struct ps_lanes *lanes = &sender->lanes;
    const unsigned bpc = sender->config.bpc;
    ps_source_line(sender->source, (uint64_t)line.frame, line.line, sender->pixels);
    join_colors(sender->pixels, sender->padded_width, bpc);
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        const ps_pixel *first = sender->pixels + lane;
        if (bpc == 8) { /* the usual depth gets a copy with constant shifts */
            pack(sender->bytes, first, sender->padded_width, lanes->count, 24);
        } else {
            pack(sender->bytes, first, sender->padded_width, lanes->count, 3 * bpc);
        }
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
    sender->padded_width = ps_divide_up(config->mode.h.active, PS_BATCH) * PS_BATCH;
    sender->pixels = calloc(sender->padded_width, sizeof *sender->pixels);
    sender->bytes = calloc(sender->padded_width * MAX_PIXEL_BYTES + PS_EDP_MAX_TU, 1);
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
