/* The cases that make up a regression. */
#ifndef SIM_REGRESS_CASES_H
#define SIM_REGRESS_CASES_H

#include "regress/plan.h"

/* Fits every link setting, up to a full load. */
#define SMALL_MODE "64x16/160x24"

/* Patterns, corners, frames in a row, phases and reset, in each of the panel's configurations:
 * on small modes, and unless `quick` at full size too. */
void add_panel_cases(struct plan *plan, const struct subject *subject, bool quick);

/* The settings of the panel's link that the panel itself does not use. */
void add_link_cases(struct plan *plan, const struct subject *subject, bool quick);

/* A small random mode, link setting, phase and picture, all decided by the seed. */
void add_random_case(struct plan *plan, const struct subject *subject, unsigned seed);

/* From cold to a lit panel and back. */
void add_cold_start_cases(struct plan *plan, const struct subject *subject, bool quick);

/* The panel driver's other scenarios, and each misbehaviour of the sink. */
void add_bringup_cases(struct plan *plan, const struct subject *subject, bool quick);

/* The pixel clock at which an eDP link is `load` (0 to 1) full. */
static inline uint64_t pixel_clock_at_load(unsigned lanes, unsigned bpc, double gigabits,
                                           double load)
{
    const uint64_t megabytes = (uint64_t)(gigabits * 100 + 1e-6) * lanes; /* a second */
    return (uint64_t)(load * 1e6) * megabytes * 8 / (3 * bpc);
}

#endif
