#include "panelsim/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void ps_error_set(struct ps_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    /* An argument may be the old message, so format into a copy. */
    struct ps_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    memcpy(error->message, fresh.message, strlen(fresh.message) + 1);
}

void ps_error_append(struct ps_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}
