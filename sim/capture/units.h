/* Time as captures write it. */
#ifndef SIM_CAPTURE_UNITS_H
#define SIM_CAPTURE_UNITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The seconds in a unit such as "ns" or "milliseconds", in any letter case; 0 for other text. */
double unit_seconds(const char *text, size_t length);

/* The whole part is kept apart, so that a date keeps its nanoseconds. */
struct instant {
    int64_t whole;
    double fraction;
};

/* A decimal number, with a point or a comma, or an ISO 8601 date and time, as seconds. */
bool instant_parse(const char *text, struct instant *instant);

#endif
