/* The eDP transmitter: video, and the patterns that a link sends in its place. */
#ifndef MODEL_EDP_SENDER_H
#define MODEL_EDP_SENDER_H

#include "link/transmit_ops.h"

struct ps_sender *ps_edp_send_video(const struct ps_config *config, const struct ps_source *source,
                                    enum ps_stage stage, struct ps_error *error);
struct ps_sender *ps_edp_send_pattern(const struct ps_config *config, enum ps_link_pattern pattern,
                                      struct ps_error *error);

#endif
