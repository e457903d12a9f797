#include "base/parse.h"

#include "base/numbers.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool ps_parse_unsigned(const char *text, uint64_t min, uint64_t max, uint64_t *value)
{
    if (!isdigit((unsigned char)text[0])) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    const uint64_t number = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (errno != 0 || *end != '\0' || number < min || number > max) {
        return false;
    }
    *value = number;
    return true;
}

/* Not strtod(), whose decimal point follows the locale of the program that links the library.
 * Returns the rest of the text, or NULL. */
static const char *scan_decimal(const char *text, double *value)
{
    const bool negative = *text == '-';
    text += *text == '-' || *text == '+';
    double digits = 0;
    double exponent = 0;
    bool seen_digit = false;
    bool seen_point = false;
    for (; isdigit((unsigned char)*text) || (*text == '.' && !seen_point); text++) {
        if (*text == '.') {
            seen_point = true;
        } else {
            digits = digits * 10 + (*text - '0');
            exponent -= seen_point;
            seen_digit = true;
        }
    }
    if (tolower((unsigned char)text[0]) == 'e' &&
        isdigit((unsigned char)text[text[1] == '-' || text[1] == '+' ? 2 : 1])) {
        char *end = NULL;
        exponent += (double)strtol(text + 1, &end, 10);
        text = end;
    }
    const double size = exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent);
    *value = negative ? -size : size;
    return seen_digit && isfinite(size) ? text : NULL;
}

bool ps_parse_decimal(const char *text, double *value)
{
    const char *rest = scan_decimal(text, value);
    return rest && *rest == '\0';
}

bool ps_parse_hertz(const char *text, uint64_t *hertz)
{
    static const struct {
        const char *name;
        double factor;
    } units[] = {{"", 1},    {"hz", 1},    {"k", 1e3}, {"khz", 1e3},
                 {"m", 1e6}, {"mhz", 1e6}, {"g", 1e9}, {"ghz", 1e9}};
    double number = 0;
    const char *unit = scan_decimal(text, &number);
    if (!unit) {
        return false;
    }
    unit += strspn(unit, " \t");
    for (size_t i = 0; i < PS_COUNT(units); i++) {
        const double scaled = round(number * units[i].factor);
        if (strcasecmp(unit, units[i].name) == 0 && scaled >= 1 && scaled <= 1e12) {
            *hertz = (uint64_t)scaled;
            return true;
        }
    }
    return false;
}
