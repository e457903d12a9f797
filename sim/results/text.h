/* Text that is printed into memory, and text that goes into XML or HTML. */
#ifndef SIM_RESULTS_TEXT_H
#define SIM_RESULTS_TEXT_H

#include <stddef.h>
#include <stdio.h>

/* All zeros is the empty text. Do not move it once it has been printed to. */
struct text {
    FILE *file;
    char *bytes;
    size_t size;
};

/* Where to print. Ends the program with status 2 if memory runs out. */
FILE *text_file(struct text *text);

/* What has been printed; valid until more is. */
const char *text_string(struct text *text);
void text_release(struct text *text);

/* Prints valid UTF-8 as the content of an element or of a quoted attribute. Characters that XML
 * forbids become U+FFFD. */
void print_escaped(const char *text, FILE *out);

/* Prints `markup` with each $ replaced by the next string, escaped. */
void print_markup(FILE *out, const char *markup, ...);

#endif
