/* INI files read strictly: every entry knows its line, and nothing is passed over in silence.
 *
 * Sections and keys match in any letter case and may be indented. `#` and `;` start a comment at
 * the start of a line or after a space, outside quotes. A line without `=` that is indented more
 * than the key above continues its value. A key may hold a slice, as in mode[3:0]. A key given
 * twice is an error. */
#ifndef MODEL_BASE_INI_FILE_H
#define MODEL_BASE_INI_FILE_H

#include "panelsim/error.h"

#include <stddef.h>

enum { PS_INI_MAX_ENTRIES = 4000, PS_INI_NAME_SIZE = 128 };

/* A key with its value, or a section header, whose key and value are empty. */
struct ps_ini_entry {
    const char *origin;
    unsigned line;
    char section[PS_INI_NAME_SIZE], key[PS_INI_NAME_SIZE]; /* as typed */
    char *value; /* without the quotes, if one pair surrounds all of it */
    char *words; /* with them, for ps_ini_next_word() */
};

struct ps_ini {
    size_t count;
    struct ps_ini_entry entries[PS_INI_MAX_ENTRIES]; /* in the file's order */
};

/* Reads text from ps_text_read(); NULL on failure. `origin` names it and must outlive the result,
 * which ps_ini_destroy() releases. */
struct ps_ini *ps_ini_parse(const char *text, const char *origin, struct ps_error *error);
void ps_ini_destroy(struct ps_ini *ini);

/* NULL if it is absent. The key "" finds the section's header. */
const struct ps_ini_entry *ps_ini_find(const struct ps_ini *ini, const char *section,
                                       const char *key);

struct ps_ini_name {
    const char *section;
    const char *key; /* NULL allows any key in that section */
};

/* Fails at the first section or key that is not listed, and suggests the right one. The names of
 * one section must stand together. */
bool ps_ini_check_names(const struct ps_ini *ini, const struct ps_ini_name *names, size_t count,
                        struct ps_error *error);

/* Copies the next word of a list to `word`, cut to `size`, and returns its whole length; 0 at the
 * end. Spaces and commas separate words, except in quotes. A comma between digits does not. */
size_t ps_ini_next_word(const char **cursor, char *word, size_t size);

/* Sets the message to "FILE:LINE: " and the text. */
void ps_ini_error(const struct ps_ini_entry *entry, struct ps_error *error, const char *format, ...)
    PS_PRINTF(3, 4);

#define PS_INI_FAIL(...) (ps_ini_error(__VA_ARGS__), false)

#endif
