/* Tries every fault, and then every two, on an excerpt. */
#ifndef MODEL_DIAGNOSE_SEARCH_H
#define MODEL_DIAGNOSE_SEARCH_H

#include "diagnose/excerpt.h"

/* The hypotheses with the fewest faults that explain the excerpt. There are none if it needs no
 * explanation, or if nothing does explain it. Its first line should be the most telling. */
void ps_search(struct ps_inquiry *inquiry, struct ps_excerpt *excerpt,
               struct ps_finalists *finalists);

#endif
