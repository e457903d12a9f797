/* What the words cannot show: the N legs, and the design's own status outputs. */
#ifndef SIM_HARNESS_PIN_CHECKS_H
#define SIM_HARNESS_PIN_CHECKS_H

#include "harness/stream.h"

/* Call it when the stream has been read to its end. */
void check_pins(const struct stream *stream, const struct request *request,
                struct ps_findings *findings);

#endif
