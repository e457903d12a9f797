/* Hands lines to the screen: at once, or when an MSA has told how to read them. */
#include "edp/receive/raster.h"

#include <stdlib.h>
#include <string.h>

enum {
    HELD_BYTES = 32 << 20,     /* 3840x2160 at 10 bpc */
    TRIAL_HELD_BYTES = 1 << 19 /* the diagnosis runs dozens of decoders at once */
};

struct held_line {
    size_t size;
    uint64_t word;
};

static bool padding_is_zero(const struct ps_edp_raster *raster, struct ps_edp_line_shape shape,
                            size_t size)
{
    unsigned padding = 0;
    for (unsigned lane = 0; lane < shape.lanes; lane++) {
        const size_t bits = (shape.width + shape.lanes - 1 - lane) / shape.lanes * 3 * shape.bpc;
        for (size_t at = bits / 8; at < size; at++) {
            padding |= raster->line.lanes[lane][at] & 0xffU >> (at == bits / 8 ? bits % 8 : 0);
        }
    }
    return padding == 0;
}

/* Whether `size` bytes hold the shape's pixels and no more than padding. At 6 and 10 bpc that may
 * go on to where a pixel and a byte end together. */
static bool fits(struct ps_edp_line_shape shape, size_t size)
{
    const size_t least = ps_edp_line_size(shape);
    const size_t period = 3 * shape.bpc / 2;
    return size >= least &&
           size <= (shape.bpc == 8 ? least + 2 : (size_t)ps_divide_up(least, period) * period);
}

void ps_edp_lines_show(struct ps_edp_raster *raster, size_t size, uint64_t word)
{
    const struct ps_edp_judge *judge = raster->judge;
    const struct ps_edp_attributes *attributes = &raster->video.attributes;
    const struct ps_mode *mode = ps_edp_panel_mode(judge);
    struct ps_edp_line_shape shape = {raster->lanes, ps_edp_attributes_bpc(attributes, judge),
                                      attributes->usable ? attributes->msa.width
                                      : mode             ? mode->h.active
                                                         : 0};
    const size_t expected = ps_edp_line_size(shape);
    if (!fits(shape, size)) {
        const size_t stated = shape.width;
        shape.width = size * 8 / (3 * shape.bpc) * shape.lanes;
        if (attributes->usable) {
            PS_EDP_ERROR(judge, "edp-msa-width", word,
                         "a line has %zu pixel bytes per lane (%zu pixels), but the MSA's %zu "
                         "pixels at %u bpc need %zu",
                         size, shape.width, stated, shape.bpc, expected);
        }
    } else if (size != expected) {
        PS_EDP_WARNING(judge, "edp-padding", word,
                       "a line has %zu pixel bytes per lane where %zu would do", size, expected);
    } else if (shape.width <= PS_MAX_ACTIVE && !padding_is_zero(raster, shape, size)) {
        PS_EDP_WARNING(judge, "edp-padding", word, "the bits after a line's last pixel are not 0");
    }
    if (shape.width <= PS_MAX_ACTIVE) {
        ps_edp_unpack(&raster->line, shape, raster->pixels);
    }
    ps_screen_line(judge->screen, raster->pixels, shape.width, word);
}

void ps_edp_lines_await_msa(struct ps_edp_raster *raster)
{
    const size_t limit = raster->judge->faults->count > 0 ? TRIAL_HELD_BYTES : HELD_BYTES;
    raster->held = (struct ps_edp_held_lines){
        .bytes = malloc(limit + sizeof(struct held_line) + sizeof raster->line), .limit = limit};
}

bool ps_edp_lines_hold(struct ps_edp_raster *raster, size_t size, uint64_t word)
{
    struct ps_edp_held_lines *held = &raster->held;
    const struct held_line header = {size, word};
    const size_t stored = PS_MIN(size, PS_EDP_LINE_BYTES);
    memcpy(held->bytes + held->size, &header, sizeof header);
    held->size += sizeof header;
    for (unsigned lane = 0; lane < raster->lanes; lane++, held->size += stored) {
        memcpy(held->bytes + held->size, raster->line.lanes[lane], stored);
    }
    return held->size < held->limit;
}

/* Makes held bytes the current line; returns how many they were. */
static size_t restore(struct ps_edp_raster *raster, const uint8_t *bytes, size_t size)
{
    const size_t all = raster->lanes * size;
    for (size_t at = 0, lane = 0; at < all; at += size, lane++) {
        memcpy(raster->line.lanes[lane], bytes + at, size);
    }
    return all;
}

void ps_edp_lines_release(struct ps_edp_raster *raster)
{
    const struct ps_edp_held_lines *held = &raster->held;
    ps_screen_begin_frame(raster->judge->screen,
                          ps_edp_attributes_bpc(&raster->video.attributes, raster->judge));
    for (size_t at = 0; at < held->size;) {
        struct held_line header;
        memcpy(&header, held->bytes + at, sizeof header);
        at += sizeof header;
        at += restore(raster, held->bytes + at, PS_MIN(header.size, PS_EDP_LINE_BYTES));
        ps_edp_lines_show(raster, header.size, header.word);
    }
    ps_edp_lines_discard(raster);
}

void ps_edp_lines_discard(struct ps_edp_raster *raster)
{
    free(raster->held.bytes);
    raster->held = (struct ps_edp_held_lines){0};
}
