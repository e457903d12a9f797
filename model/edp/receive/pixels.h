/* From the bytes of a line on each lane to its pixels. */
#ifndef MODEL_EDP_RECEIVE_PIXELS_H
#define MODEL_EDP_RECEIVE_PIXELS_H

#include "base/numbers.h"
#include "edp/symbols.h"
#include "panelsim/mode.h"
#include "panelsim/picture.h"

/* The longest line of one lane, and what loads and stores in bulk may touch beyond a line. */
enum { PS_EDP_LINE_BYTES = PS_MAX_ACTIVE * 30 / 8, PS_EDP_LINE_SLACK = 64 };

struct ps_edp_line_bytes {
    uint8_t lanes[PS_EDP_MAX_LANES][PS_EDP_LINE_BYTES + PS_EDP_LINE_SLACK];
};

struct ps_edp_line_shape {
    unsigned lanes, bpc;
    size_t width;
};

/* The pixel bytes that each lane carries. */
static inline size_t ps_edp_line_size(struct ps_edp_line_shape shape)
{
    return (size_t)ps_divide_up(ps_divide_up(shape.width, shape.lanes) * 3 * shape.bpc, 8);
}

/* The definition. */
void ps_edp_unpack_plain(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                         ps_pixel *pixels);

/* The same, as fast as this processor can. It may write PS_EDP_LINE_SLACK pixels too many. */
void ps_edp_unpack(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                   ps_pixel *pixels);

#endif
