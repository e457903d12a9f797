/* What the diagnosis needs to know of LVDS; see link/receive_ops.h. */
#ifndef MODEL_LVDS_RECEIVE_FAULTS_H
#define MODEL_LVDS_RECEIVE_FAULTS_H

#include "link/receive_ops.h"

size_t ps_lvds_candidates(const struct ps_receiver_options *options,
                          struct ps_fault candidates[PS_MAX_CANDIDATES]);
struct ps_slot_map ps_lvds_map_slots(const struct ps_receiver_options *options,
                                     const struct ps_faults *faults);

#endif
