/* For rules that are broken too often to record each breach. */
#ifndef MODEL_RECEIVER_RECOUNT_H
#define MODEL_RECEIVER_RECOUNT_H

#include "panelsim/findings.h"

/* Sets the count of the gravest finding of that rule, if there is one. */
static inline void ps_findings_recount(struct ps_findings *findings, const char *rule,
                                       uint64_t count)
{
    const struct ps_finding *finding = ps_findings_find(findings, rule);
    if (finding) {
        findings->items[finding - findings->items].count = count;
    }
}

#endif
