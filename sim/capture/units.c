#include "capture/units.h"

#include "base/numbers.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

double unit_seconds(const char *text, size_t length)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"s", 1},
                 {"sec", 1},
                 {"seconds", 1},
                 {"ms", 1e-3},
                 {"milliseconds", 1e-3},
                 {"us", 1e-6},
                 {"\xc2\xb5s", 1e-6},
                 {"\xce\xbcs", 1e-6},
                 {"\xb5s", 1e-6},
                 {"microseconds", 1e-6},
                 {"ns", 1e-9},
                 {"nanoseconds", 1e-9},
                 {"ps", 1e-12},
                 {"picoseconds", 1e-12},
                 {"fs", 1e-15},
                 {"femtoseconds", 1e-15}};
    for (size_t i = 0; i < PS_COUNT(units); i++) {
        if (strlen(units[i].name) == length && strncasecmp(text, units[i].name, length) == 0) {
            return units[i].seconds;
        }
    }
    return 0;
}

/* Reads exactly `digits` digits and then one of `separators`, if any are given. */
static bool read_field(const char **text, unsigned digits, const char *separators, int *value)
{
    for (*value = 0; digits > 0; digits--, ++*text) {
        if (!isdigit((unsigned char)**text)) {
            return false;
        }
        *value = *value * 10 + (**text - '0');
    }
    return !separators || (**text != '\0' && strchr(separators, *(*text)++));
}

static double read_fraction(const char **text)
{
    double digits = 0;
    double scale = 1;
    if (**text == '.' || **text == ',') {
        for (++*text; isdigit((unsigned char)**text); ++*text) {
            if (scale < 1e18) {
                digits = digits * 10 + (**text - '0');
                scale *= 10;
            }
        }
    }
    return digits / scale;
}

/* Days since 1 January 1970. Years start in March here, which puts the leap day last. */
static int64_t days_since_epoch(int year, int month, int day)
{
    const int64_t years = year - (month < 3);
    const int months = (month + 9) % 12;
    return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day -
           719469;
}

static bool parse_date(const char *text, struct instant *instant)
{
    int year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0;
    if (!read_field(&text, 4, "-", &year) || !read_field(&text, 2, "-", &month) ||
        !read_field(&text, 2, "Tt ", &day) || !read_field(&text, 2, ":", &hour) ||
        !read_field(&text, 2, ":", &minute) || !read_field(&text, 2, NULL, &second)) {
        return false;
    }
    instant->fraction = read_fraction(&text);
    instant->whole = ((days_since_epoch(year, month, day) * 24 + hour) * 60 + minute) * 60 + second;
    if (*text == '+' || *text == '-') {
        const int sign = *text++ == '+' ? 1 : -1;
        if (!read_field(&text, 2, ":", &hour) || !read_field(&text, 2, NULL, &minute)) {
            return false;
        }
        instant->whole -= sign * (hour * 60 + minute) * 60;
    }
    return text[*text == 'Z' || *text == 'z'] == '\0';
}

static bool parse_with_exponent(const char *text, struct instant *instant)
{
    char copy[64];
    if (strlen(text) >= sizeof copy || text[strspn(text, "0123456789+-.,eE")] != '\0') {
        return false;
    }
    snprintf(copy, sizeof copy, "%s", text);
    char *comma = strchr(copy, ',');
    if (comma) {
        *comma = '.';
    }
    char *end = NULL;
    const double value = strtod(copy, &end);
    if (end == copy || *end != '\0' || !(fabs(value) < 1e18)) {
        return false;
    }
    instant->whole = (int64_t)value;
    instant->fraction = value - (double)instant->whole;
    return true;
}

bool instant_parse(const char *text, struct instant *instant)
{
    const char *at = text + (*text == '-' || *text == '+');
    const bool has_digit = isdigit((unsigned char)at[*at == '.' || *at == ',']);
    int64_t whole = 0;
    for (; isdigit((unsigned char)*at) && whole < 100000000000000000; at++) {
        whole = whole * 10 + (*at - '0');
    }
    const double fraction = read_fraction(&at);
    if (*at != '\0' || !has_digit) {
        return parse_date(text, instant) || parse_with_exponent(text, instant);
    }
    *instant =
        *text == '-' ? (struct instant){-whole, -fraction} : (struct instant){whole, fraction};
    return true;
}
