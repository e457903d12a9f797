/* What Jansson leaves to its caller. */
#ifndef SIM_IO_JSON_H
#define SIM_IO_JSON_H

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

/* A string from any bytes: those that are not UTF-8, as in some file names, become '?'. */
json_t *json_text(const char *text);

/* A figure, or null if it is 0 and so unknown. */
json_t *json_known(uint64_t figure);

/* Prints the value with a final newline, and releases it. */
void json_print(json_t *value, FILE *out);

#endif
