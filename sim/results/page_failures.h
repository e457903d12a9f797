/* The page's part on the tests that did not pass. Its size is bounded however many they are. */
#ifndef SIM_RESULTS_PAGE_FAILURES_H
#define SIM_RESULTS_PAGE_FAILURES_H

#include "regress/record.h"
#include "results/text.h"

/* All zeros is the empty part. */
struct failures {
    json_t *groups; /* by label: how many, and the first of them */
    size_t count, shown;
    size_t picture_bytes;
    struct text cards;
};

/* Returns whether the test got a card, which "#tINDEX" links to. */
bool failures_add(struct failures *failures, const json_t *record);
void failures_print(struct failures *failures, FILE *out);
void failures_release(struct failures *failures);

#endif
