/* A growing list of strings, such as the arguments of a program. */
#ifndef SIM_IO_WORD_LIST_H
#define SIM_IO_WORD_LIST_H

#include "panelsim/error.h"

#include <stddef.h>

/* All zeros is the empty list. Otherwise `words` ends with NULL, as execv() wants it. */
struct word_list {
    size_t count;
    char **words;
};

/* These end the program with status 2 if memory runs out. */
void word_list_add(struct word_list *list, const char *format, ...) PS_PRINTF(2, 3);
void word_list_add_all(struct word_list *list, const struct word_list *more);

/* Adds each space-separated word. Only for the program's own text, never for a user's. */
void word_list_add_split(struct word_list *list, const char *text);

void word_list_release(struct word_list *list);

/* The words as a shell command, quoted where they need it. The caller frees it. */
char *word_list_to_shell(const struct word_list *list);

#endif
