/* The LVDS transmitter: a word on every pair for each clock of the video bus. */
#ifndef MODEL_LVDS_SENDER_H
#define MODEL_LVDS_SENDER_H

#include "link/transmit_ops.h"

struct ps_sender *ps_lvds_send_video(const struct ps_config *config, const struct ps_source *source,
                                     enum ps_stage stage, struct ps_error *error);

#endif
