/* Numbers as people type them. The whole text must be the number. */
#ifndef MODEL_BASE_PARSE_H
#define MODEL_BASE_PARSE_H

#include <stdbool.h>
#include <stdint.h>

/* Decimal, or hexadecimal after "0x". */
bool ps_parse_unsigned(const char *text, uint64_t min, uint64_t max, uint64_t *value);

/* A finite decimal number, with a point whatever the locale. */
bool ps_parse_decimal(const char *text, double *value);

/* A positive frequency of at most 1 THz: "148500000", "148.5e6", "148.5M", "148.5 MHz". */
bool ps_parse_hertz(const char *text, uint64_t *hertz);

#endif
