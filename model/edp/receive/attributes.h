/* What the MSA says, held against itself, the panel and the Mvid byte of each line. */
#ifndef MODEL_EDP_RECEIVE_ATTRIBUTES_H
#define MODEL_EDP_RECEIVE_ATTRIBUTES_H

#include "edp/msa.h"
#include "edp/receive/judge.h"

/* Periods of lines in a row, in symbols. */
struct ps_edp_periods {
    uint64_t count, sum, shortest, longest;
};

/* All zeros is the state before the first MSA. */
struct ps_edp_attributes {
    bool seen;
    bool usable; /* it states a picture, to which the stream is then held */
    struct ps_msa msa;
    bool has_early_mvid; /* an Mvid7:0 that came before any MSA */
    uint8_t early_mvid;
    uint64_t early_mvid_word;
};

void ps_edp_attributes_take(struct ps_edp_attributes *attributes, const struct ps_edp_judge *judge,
                            const uint8_t bytes[PS_MSA_BYTES], uint64_t word);
void ps_edp_attributes_check_mvid(struct ps_edp_attributes *attributes,
                                  const struct ps_edp_judge *judge, uint8_t mvid, uint64_t word);

/* Holds Mvid/Nvid against the real lines, and tells the screen the line's total and the clock. */
void ps_edp_attributes_check_clock(const struct ps_edp_attributes *attributes,
                                   const struct ps_edp_judge *judge,
                                   const struct ps_edp_periods *periods, uint64_t word);

/* Bits per colour: as stated, or else as assumed. */
unsigned ps_edp_attributes_bpc(const struct ps_edp_attributes *attributes,
                               const struct ps_edp_judge *judge);

/* Pixels per symbol clock; 0 if unknown. */
double ps_edp_attributes_ratio(const struct ps_edp_attributes *attributes);

#endif
