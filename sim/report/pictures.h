/* The pictures of a verdict, the same for `run` and `decode`. */
#ifndef SIM_REPORT_PICTURES_H
#define SIM_REPORT_PICTURES_H

#include "panelsim/receiver.h"

/* Writes the picture shown to `path` and, if pixels were wrong, NAME-expected.png and
 * NAME-difference.png beside it. The receiver needs `keep_picture`. Without a whole frame nothing
 * is written, and standard error says so. */
bool write_pictures(const struct ps_receiver *receiver, const struct ps_report *report,
                    const char *path, struct ps_error *error);

/* Writes the picture shown as bytes of R, G and B in row order, with zeros below 6-bit values. */
bool write_raw_picture(const struct ps_receiver *receiver, const char *path,
                       struct ps_error *error);

#endif
