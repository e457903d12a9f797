#include "capture/csv.h"

#include "base/numbers.h"
#include "capture/digits.h"

#include <string.h>
#include <strings.h>

static char *skip_spaces(char *text, char separator)
{
    while (*text == ' ' || (*text == '\t' && separator != '\t')) {
        text++;
    }
    return text;
}

/* Vivado escapes nothing in a quoted label, so only a quote that ends the cell closes it. */
static char *closing_quote(char *text, char separator)
{
    for (char *quote = strchr(text, '"'); quote; quote = strchr(quote + 1, '"')) {
        const char after = *(separator == ' ' ? quote + 1 : skip_spaces(quote + 1, separator));
        if (after == separator || after == '\0') {
            return quote;
        }
    }
    return NULL;
}

size_t csv_split(char *line, char separator, char *cells[MAX_COLUMNS + 1])
{
    size_t filled = 0;
    for (size_t count = 0; line && count <= MAX_COLUMNS; count++) {
        char *start = skip_spaces(line, separator);
        char *quote = *start == '"' ? closing_quote(start + 1, separator) : NULL;
        char *end = quote ? quote : start;
        while (*end != separator && *end != '\0') {
            end++;
        }
        line = *end == '\0' ? NULL : end + 1;
        if (quote) {
            start = skip_spaces(start + 1, '"');
            end = quote;
        }
        while (end > start && (end[-1] == ' ' || end[-1] == '\t')) {
            end--;
        }
        *end = '\0';
        cells[count] = start;
        filled = end > start ? count + 1 : filled;
    }
    return filled;
}

static size_t from_bit(const char *cell, char *digit)
{
    static const char *const spellings[] = {"false", "true", "low", "high", "0.0", "1.0"};
    *digit = cell[0];
    if (cell[0] != '\0' && cell[1] == '\0') {
        return 1;
    }
    for (size_t i = 0; i < PS_COUNT(spellings); i++) {
        if (strcasecmp(cell, spellings[i]) == 0) {
            *digit = (char)('0' + i % 2);
            return 1;
        }
    }
    return 0;
}

static size_t from_power_of_two(const char *cell, unsigned radix, char *digits)
{
    size_t count = 0;
    for (; *cell != '\0'; cell++) {
        const unsigned value = radix == RADIX_TEXT ? (unsigned char)*cell : digit_value(*cell);
        const bool unknown = radix != RADIX_TEXT && value == DIGIT_UNKNOWN;
        if ((value >= radix && !unknown) || count + 8 > MAX_CELL_BITS) {
            return 0;
        }
        for (unsigned bit = radix / 2; bit != 0; bit /= 2) {
            digits[count++] = (char)(unknown ? 'x' : '0' + ((value & bit) != 0));
        }
    }
    return count;
}

/* Long multiplication, as a bus may be wider than any integer. */
static size_t from_decimal(const char *cell, unsigned width, char *digits)
{
    const bool negative = *cell == '-';
    cell += negative;
    if (*cell == '\0' || width > MAX_CELL_BITS) {
        return 0;
    }
    memset(digits, '0', width);
    for (; *cell != '\0'; cell++) {
        unsigned carry = digit_value(*cell);
        if (carry >= 10) {
            return 0;
        }
        for (size_t i = width; i-- > 0; carry /= 2) {
            carry += digits[i] == '1' ? 10 : 0;
            digits[i] = (char)('0' + carry % 2);
        }
        if (carry != 0) {
            return 0;
        }
    }
    bool above_lowest_one = false; /* two's complement inverts those */
    for (size_t i = width; negative && i-- > 0;) {
        const bool one = digits[i] == '1';
        digits[i] = one != above_lowest_one ? '1' : '0';
        above_lowest_one |= one;
    }
    return width;
}

size_t csv_cell_to_binary(const char *cell, struct csv_column column, char digits[MAX_CELL_BITS])
{
    if (column.width == 1) {
        return from_bit(strcmp(cell, "-1") == 0 && column.radix == RADIX_SIGNED ? "1" : cell,
                        digits);
    }
    if (column.radix != RADIX_TEXT && cell[0] != '\0' && cell[strspn(cell, "xXzZ")] == '\0') {
        return from_bit("x", digits);
    }
    if (column.radix == RADIX_SIGNED || column.radix == 10) {
        return from_decimal(cell, column.width, digits);
    }
    /* "0x" is a prefix only where the cell is too long for the x to be an unknown digit. */
    if (column.radix == 16 && strlen(cell) > (column.width + 3) / 4 &&
        strncasecmp(cell, "0x", 2) == 0) {
        cell += 2;
    }
    const size_t count = from_power_of_two(cell, column.radix, digits);
    return count > column.width && memchr(digits, '1', count - column.width) ? 0 : count;
}
