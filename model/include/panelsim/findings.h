/* Broken rules. Input that breaks a rule is still read to its end. */
#ifndef PANELSIM_FINDINGS_H
#define PANELSIM_FINDINGS_H

#include "panelsim/error.h"

#include <stddef.h>
#include <stdint.h>

enum ps_severity { PS_SEVERITY_NOTE, PS_SEVERITY_WARNING, PS_SEVERITY_ERROR };

const char *ps_severity_name(enum ps_severity severity);

/* A member is -1 where it is unknown or does not apply. */
struct ps_position {
    int64_t frame, line, pixel;
    int64_t word; /* from the start of the stream */
};

static inline struct ps_position ps_nowhere(void)
{
    const struct ps_position position = {-1, -1, -1, -1};
    return position;
}

/* The first breach of a rule, and how often it was broken. */
struct ps_finding {
    char rule[32]; /* a stable id */
    enum ps_severity severity;
    struct ps_position position;
    uint64_t count;
    char message[400];
};

/* As a line of text: "error [pixel] frame 0, line 3: ... (12 times)". */
void ps_finding_format(const struct ps_finding *finding, char *text, size_t size);

enum { PS_MAX_FINDINGS = 64 };

/* Plain data; all zeros is the empty list. */
struct ps_findings {
    size_t count;
    struct ps_finding items[PS_MAX_FINDINGS];
};

/* Records a breach. A repeat of the same rule and severity is only counted. In a full list, an
 * error takes the place of something milder, so that it is never lost. */
void ps_findings_add(struct ps_findings *findings, const char *rule, enum ps_severity severity,
                     struct ps_position position, const char *format, ...) PS_PRINTF(5, 6);

/* Adds every finding of `from`, with its count. */
void ps_findings_merge(struct ps_findings *findings, const struct ps_findings *from);

/* The gravest finding of that rule, or NULL. */
const struct ps_finding *ps_findings_find(const struct ps_findings *findings, const char *rule);

/* How many distinct findings have that severity. */
size_t ps_findings_count(const struct ps_findings *findings, enum ps_severity severity);

#endif
