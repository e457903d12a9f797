/* The bytes of a file, unpacked if its content is gzip or xz, as often as wanted. */
#ifndef SIM_CAPTURE_BYTES_H
#define SIM_CAPTURE_BYTES_H

#include "panelsim/error.h"

#include <stddef.h>

struct bytes;

/* "-" is standard input. What cannot be read twice, such as a pipe, is first copied to a temporary
 * file. `name`, for messages, must outlive the result. */
struct bytes *bytes_open(const char *path, const char *name, struct ps_error *error);

/* Reads a pipe once, as it comes. It takes over the descriptor, even if it fails. */
struct bytes *bytes_from_pipe(int descriptor, const char *name, struct ps_error *error);
void bytes_close(struct bytes *bytes);

bool bytes_rewind(struct bytes *bytes, struct ps_error *error);

/* `*count` is less than `size` only at the end. */
bool bytes_read(struct bytes *bytes, void *buffer, size_t size, size_t *count,
                struct ps_error *error);

/* Whether the packed data ended too soon. */
bool bytes_cut_off(const struct bytes *bytes);

/* A new descriptor of a file that holds the unpacked bytes, or -1. */
int bytes_as_file(struct bytes *bytes, struct ps_error *error);

#endif
