#include "panelsim/findings.h"

#include "base/numbers.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *ps_severity_name(enum ps_severity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

static struct ps_finding *find_repeat(struct ps_findings *findings, const char *rule,
                                      enum ps_severity severity)
{
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->items[i].severity == severity && strcmp(findings->items[i].rule, rule) == 0) {
            return &findings->items[i];
        }
    }
    return NULL;
}

static struct ps_finding *find_room(struct ps_findings *findings, enum ps_severity severity)
{
    if (findings->count < PS_MAX_FINDINGS) {
        return &findings->items[findings->count++];
    }
    for (size_t i = PS_MAX_FINDINGS; i-- > 0;) {
        if (findings->items[i].severity < severity) {
            return &findings->items[i];
        }
    }
    return NULL;
}

void ps_findings_add(struct ps_findings *findings, const char *rule, enum ps_severity severity,
                     struct ps_position position, const char *format, ...)
{
    struct ps_finding *finding = find_repeat(findings, rule, severity);
    if (finding) {
        finding->count++;
        return;
    }
    finding = find_room(findings, severity);
    if (!finding) {
        return;
    }
    *finding = (struct ps_finding){.severity = severity, .position = position, .count = 1};
    snprintf(finding->rule, sizeof finding->rule, "%s", rule);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
}

void ps_findings_merge(struct ps_findings *findings, const struct ps_findings *from)
{
    for (size_t i = 0; i < from->count; i++) {
        const struct ps_finding *item = &from->items[i];
        struct ps_finding *finding = find_repeat(findings, item->rule, item->severity);
        if (finding) {
            finding->count += item->count;
            continue;
        }
        finding = find_room(findings, item->severity);
        if (finding) {
            *finding = *item;
        }
    }
}

const struct ps_finding *ps_findings_find(const struct ps_findings *findings, const char *rule)
{
    const struct ps_finding *gravest = NULL;
    for (size_t i = 0; i < findings->count; i++) {
        const struct ps_finding *item = &findings->items[i];
        if (strcmp(item->rule, rule) == 0 && (!gravest || item->severity > gravest->severity)) {
            gravest = item;
        }
    }
    return gravest;
}

size_t ps_findings_count(const struct ps_findings *findings, enum ps_severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++) {
        count += findings->items[i].severity == severity;
    }
    return count;
}

void ps_finding_format(const struct ps_finding *finding, char *text, size_t size)
{
    const struct ps_position *at = &finding->position;
    const struct {
        const char *name;
        int64_t value;
    } parts[] = {{"frame", at->frame},
                 {"line", at->line},
                 {"pixel", at->pixel},
                 {"word", at->line < 0 ? at->word : -1}};
    struct ps_error line = {""};
    for (size_t i = 0; i < PS_COUNT(parts); i++) {
        if (parts[i].value >= 0) {
            ps_error_append(&line, "%s%s %" PRId64, line.message[0] != '\0' ? ", " : "",
                            parts[i].name, parts[i].value);
        }
    }
    ps_error_append(&line, "%s%s", line.message[0] != '\0' ? ": " : "", finding->message);
    if (finding->count > 1) {
        ps_error_append(&line, " (%" PRIu64 " times)", finding->count);
    }
    snprintf(text, size, "%s [%s] %s", ps_severity_name(finding->severity), finding->rule,
             line.message);
}
