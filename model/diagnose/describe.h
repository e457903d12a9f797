/* Puts faults into words that say what to change. */
#ifndef MODEL_DIAGNOSE_DESCRIBE_H
#define MODEL_DIAGNOSE_DESCRIBE_H

#include "diagnose/inquiry.h"

/* Adds the causes of the first hypothesis to the report, and a note if the picture is to blame
 * that the others could not be ruled out. */
void ps_describe(struct ps_inquiry *inquiry, const struct ps_finalists *confirmed,
                 struct ps_report *report);

/* Adds the cause that those rows never move. */
void ps_describe_stuck(const struct ps_inquiry *inquiry, unsigned rows, struct ps_report *report);

#endif
