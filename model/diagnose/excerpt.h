/* A few lines of the stream, which can be read with any faults undone. */
#ifndef MODEL_DIAGNOSE_EXCERPT_H
#define MODEL_DIAGNOSE_EXCERPT_H

#include "diagnose/inquiry.h"

enum { PS_MAX_EXCERPT_LINES = 16 };

struct ps_excerpt;

/* Replays the stream as far as the last of the lines. NULL on failure. */
struct ps_excerpt *ps_excerpt_take(struct ps_inquiry *inquiry, const struct ps_line_id *lines,
                                   size_t count);
void ps_excerpt_destroy(struct ps_excerpt *excerpt);

size_t ps_excerpt_lines(const struct ps_excerpt *excerpt);

/* Chooses the faults to undo. Without slots, they must be those of a survivor. */
void ps_excerpt_undo(struct ps_excerpt *excerpt, const struct ps_faults *faults);

/* A line with them undone; NULL if it does not arrive, or breaks a rule. */
const struct ps_line *ps_excerpt_line(struct ps_excerpt *excerpt, size_t index);

#endif
