/* What a link must provide. A new link is a folder that fills these tables. */
#ifndef MODEL_LINK_OPS_H
#define MODEL_LINK_OPS_H

#include "panelsim/link.h"

struct ps_transmit_ops; /* link/transmit_ops.h */
struct ps_receive_ops;  /* link/receive_ops.h */

struct ps_link {
    const char *name;
    unsigned word_bits;
    const char *const *pair_names; /* ends with NULL */
    const struct ps_transmit_ops *transmit;
    const struct ps_receive_ops *receive;
};

#endif
