/* Where things stand in an eDP stream. The letters are those of docs/edp.md. */
#ifndef MODEL_EDP_LAYOUT_H
#define MODEL_EDP_LAYOUT_H

#include "panelsim/config.h"

/* whole + numerator / denominator, the fraction below 1 and in lowest terms. */
struct ps_ratio {
    uint64_t whole, numerator, denominator;
};

/* floor(count × ratio) */
static inline uint64_t ps_ratio_times(struct ps_ratio ratio, uint64_t count)
{
    return count * ratio.whole + count * ratio.numerator / ratio.denominator;
}

/* The largest count whose ps_ratio_times() is at most `value`. */
uint64_t ps_ratio_count(struct ps_ratio ratio, uint64_t value);

/* All lengths are symbols of one lane. */
struct ps_edp_layout {
    struct ps_ratio line;  /* P */
    struct ps_ratio valid; /* V */
    unsigned tu_size;
    unsigned pixel_bytes;   /* B */
    uint64_t pixel_symbols; /* A */
    unsigned marker;        /* BS, or BS BF BF BS */
    unsigned group;         /* the marker and the copies of VB-ID, Mvid7:0 and Maud7:0 */
    unsigned msa;           /* from SS to SE */
};

/* Needs valid settings; the mode need not fit. */
struct ps_edp_layout ps_edp_layout(const struct ps_config *config);

/* How many symbols after a line's first pixel byte its byte `byte` stands. */
uint64_t ps_edp_byte_offset(const struct ps_edp_layout *layout, uint64_t byte);

/* Fails if the settings are not those of an eDP link, or the mode does not fit it. */
bool ps_edp_check(const struct ps_config *config, struct ps_error *error);

#endif
