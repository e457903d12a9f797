/* The parts of a signal's name. */
#ifndef SIM_CAPTURE_RANGE_H
#define SIM_CAPTURE_RANGE_H

#include <stdbool.h>
#include <stddef.h>

struct range {
    size_t start; /* where it begins in the name; the name's length if there is none */
    int left, right;
};

/* Reads "[7:0]", "[7..0]" or "[3]" at the end of the first `length` characters. */
struct range range_at_end(const char *name, size_t length);

static inline unsigned range_width(int left, int right)
{
    return (unsigned)(left > right ? left - right : right - left) + 1;
}

/* Simulators join scopes with a dot, Vivado with a slash and Quartus with a bar. */
static inline bool is_scope_mark(char character)
{
    return character == '.' || character == '/' || character == '|';
}

#endif
