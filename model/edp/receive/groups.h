/* Decodes runs of 8b/10b code groups. */
#ifndef MODEL_EDP_RECEIVE_GROUPS_H
#define MODEL_EDP_RECEIVE_GROUPS_H

#include "edp/code.h"

/* Where a lane stands in the code. */
struct ps_edp_coding {
    unsigned offset; /* bits from the start of a word to the start of a code group */
    bool positive;   /* the running disparity */
};

/* The code group that starts `offset` bits into words[0]; above 3FFh if it has unknown bits. */
static inline unsigned ps_edp_group_at(const uint16_t *words, unsigned offset)
{
    const unsigned first = words[0];
    const unsigned second = offset ? words[1] : 0;
    const unsigned mask = PS_CODE_GROUPS - 1;
    return ((first << offset | second >> (10 - offset)) & mask) | ((first | second) & ~mask);
}

/* Decodes up to `count` groups into bytes, with 1 in `controls` for a control symbol and 0 for
 * data. Stops before the first group that breaks the code, and returns how many were good.
 * words[count] may be read, and all `count` outputs may be written. */
typedef size_t ps_edp_group_decoder(struct ps_edp_coding *coding, const uint16_t *words,
                                    size_t count, uint8_t *bytes, uint8_t *controls);

/* The definition, and the fastest equal of it that this processor runs. */
ps_edp_group_decoder ps_edp_decode_groups_plain;
ps_edp_group_decoder *ps_edp_fastest_group_decoder(void);

#endif
