/* The rules for the transfer units of a line. Only stuffing shows where a unit ends. */
#ifndef MODEL_EDP_RECEIVE_UNITS_H
#define MODEL_EDP_RECEIVE_UNITS_H

#include "edp/receive/judge.h"

/* All zeros is the state before the first line. */
struct ps_edp_units {
    uint64_t sizes; /* bit n: units of PS_EDP_MIN_TU + n symbols fit all so far; 0 if none seen */
    uint64_t span;  /* the last distance between two ends of stuffing */
    unsigned oversized;              /* spans in a row that look like one unit that is too long */
    uint64_t line_start, unit_start; /* words */
    double bytes_per_symbol;         /* as the panel uses them up; 0 if unknown */
};

/* The line's first unit starts at `word`. */
void ps_edp_units_begin(struct ps_edp_units *units, uint64_t word, double bytes_per_symbol);

/* A unit ended just before `word` with `stuffing` symbols, after `bytes` pixel bytes of the line.
 */
void ps_edp_units_end(struct ps_edp_units *units, const struct ps_edp_judge *judge, uint64_t word,
                      uint64_t stuffing, size_t bytes);

#endif
