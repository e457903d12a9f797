#include "base/suggest.h"

#include "base/numbers.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

/* Levenshtein distance, ignoring letter case. */
static size_t edit_distance(const char *typed, const char *name, size_t name_length)
{
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= name_length; j++) {
        row[j] = j;
    }
    for (size_t i = 0; typed[i] != '\0'; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= name_length; j++) {
            const bool same =
                tolower((unsigned char)typed[i]) == tolower((unsigned char)name[j - 1]);
            const size_t replace = diagonal + (same ? 0 : 1);
            const size_t insert_or_delete = PS_MIN(row[j], row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = PS_MIN(replace, insert_or_delete);
        }
    }
    return row[name_length];
}

void ps_suggestion_offer(struct ps_suggestion *suggestion, const char *name)
{
    const size_t length = strlen(name);
    if (length > LONGEST_NAME || strlen(suggestion->typed) > LONGEST_NAME) {
        return;
    }
    const size_t distance = edit_distance(suggestion->typed, name, length);
    const bool close = distance <= (length + 2) / 3;
    if (close && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

void ps_suggestion_append(const struct ps_suggestion *suggestion, struct ps_error *error)
{
    if (suggestion->best) {
        ps_error_append(error, " (did you mean '%s'?)", suggestion->best);
    }
}
