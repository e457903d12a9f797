/* A text file of "// key: value" lines and rows of hex, gzipped if its name ends in ".gz". */
#ifndef SIM_VECTORS_HEX_FILE_H
#define SIM_VECTORS_HEX_FILE_H

#include "cli/selection.h"

struct hex_file;

/* The most that hex_file_reserve() can give. */
enum { HEX_FILE_ROOM = 1 << 18 };

/* NULL on failure. End it with hex_file_commit() or hex_file_discard(). */
struct hex_file *hex_file_open(const char *path, struct ps_error *error);

/* Adds a header line. A long value is cut, and bytes that are not printable ASCII become '?'. */
void hex_file_header(struct hex_file *file, const char *key, const char *format, ...)
    PS_PRINTF(3, 4);

/* Adds the header lines that say which link settings and which picture the rows belong to. */
void hex_file_describe(struct hex_file *file, const struct link_choice *link,
                       const struct picture_choice *picture);

/* Room for `size` bytes and a few more, which may be overwritten freely. */
char *hex_file_reserve(struct hex_file *file, size_t size);

/* Writes the low `count` digits of `value`, and returns their end. */
static inline char *hex_digits(char *out, uint32_t value, size_t count)
{
    for (size_t i = count; i-- > 0; value >>= 4) {
        out[i] = "0123456789abcdef"[value & 15];
    }
    return out + count;
}

/* True until a write has failed; then there is no point in going on. */
bool hex_file_good(const struct hex_file *file, struct ps_error *error);

/* Writes out the last rows, so that a commit has little left to fail at. Nothing may follow. */
bool hex_file_finish(struct hex_file *file, struct ps_error *error);

/* Both release the file. Discarding NULL is harmless. */
bool hex_file_commit(struct hex_file *file, struct ps_error *error);
void hex_file_discard(struct hex_file *file);

#endif
