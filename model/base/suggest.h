/* Finds the name that a misspelt word was probably meant to be. */
#ifndef MODEL_BASE_SUGGEST_H
#define MODEL_BASE_SUGGEST_H

#include "panelsim/error.h"

#include <stddef.h>

/* Start with only `typed` set, then offer every known name. */
struct ps_suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is close */
    size_t distance;
};

/* `name` must stay valid for as long as the suggestion is used. */
void ps_suggestion_offer(struct ps_suggestion *suggestion, const char *name);

/* Appends " (did you mean 'x'?)" if a name was close. */
void ps_suggestion_append(const struct ps_suggestion *suggestion, struct ps_error *error);

#endif
