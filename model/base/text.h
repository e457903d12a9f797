/* Small text files, however they were saved. */
#ifndef MODEL_BASE_TEXT_H
#define MODEL_BASE_TEXT_H

#include "panelsim/error.h"

#include <stddef.h>

enum { PS_MAX_TEXT_BYTES = 1 << 20 };

/* The bytes of a file of at most PS_MAX_TEXT_BYTES, or NULL. The caller frees them. */
unsigned char *ps_read_small_file(const char *path, size_t *size, struct ps_error *error);

/* Turns 8-bit or UTF-16 text into a string without byte-order mark, with LF line ends and plain
 * spaces for no-break ones. NULL for binary data. `origin` names it. The caller frees it. */
char *ps_text_decode(const unsigned char *bytes, size_t size, const char *origin,
                     struct ps_error *error);

/* Both in one. */
char *ps_text_read(const char *path, struct ps_error *error);

#endif
