/* Where each word of an eDP stream belongs, worked out without making the stream. */
#ifndef MODEL_EDP_PLACE_H
#define MODEL_EDP_PLACE_H

#include "panelsim/transmitter.h"

struct ps_place ps_edp_place(const struct ps_config *config, uint64_t word, unsigned lane,
                             unsigned bit);

/* `line` counts the lines of the video bus from the start of the stream. */
uint64_t ps_edp_word_at(const struct ps_config *config, uint64_t line, unsigned pixel);

#endif
