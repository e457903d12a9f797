/* 8b/10b for runs of symbols, in place. ps_code_encode() is the definition. */
#ifndef MODEL_EDP_ENCODER_H
#define MODEL_EDP_ENCODER_H

#include "edp/code.h"

/* Takes the fastest way that this processor has. */
void ps_encode(uint16_t *symbols, size_t count, bool *positive);

/* The way that every processor has. */
void ps_encode_by_table(uint16_t *symbols, size_t count, bool *positive);

#endif
