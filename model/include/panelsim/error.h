/* How the library reports input that it cannot use. It never prints or exits. */
#ifndef PANELSIM_ERROR_H
#define PANELSIM_ERROR_H

#include <stdbool.h>

/* Filled in by a call that returns false or NULL: where, what is wrong, and the remedy. */
struct ps_error {
    char message[2048];
};

#ifdef __GNUC__
#define PS_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define PS_PRINTF(text, first)
#endif

/* Sets the message, which may quote the previous one. `error` may be NULL. */
void ps_error_set(struct ps_error *error, const char *format, ...) PS_PRINTF(2, 3);

/* Adds to the end of the message. */
void ps_error_append(struct ps_error *error, const char *format, ...) PS_PRINTF(2, 3);

/* Sets the message and yields false, for `return PS_FAIL(error, ...)`. */
#define PS_FAIL(...) (ps_error_set(__VA_ARGS__), false)

#endif
