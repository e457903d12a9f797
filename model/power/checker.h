/* The state that the parts of the power checker share. */
#ifndef MODEL_POWER_CHECKER_H
#define MODEL_POWER_CHECKER_H

#include "panelsim/power.h"

#define PS_PER_MS 1e9
#define PS_PER_SECOND 1e12

/* An edge that the capture does not show: before its start, or hidden by X or Z. */
#define NEVER INT64_MIN

struct power_trace {
    enum ps_power_level level;
    bool rose, fell;    /* in the current sample */
    bool ever_known;    /* it has been 0 or 1 */
    int64_t rise, fall; /* the latest edges */
    int64_t start;      /* like `rise`, but of a train of pulses the first */
    bool active;        /* high, or between two pulses of a train */
};

struct pwm_cycle {
    int64_t period, high; /* ps; the period is 0 if there is no such cycle */
    bool judged;
};

struct ps_power_checker {
    struct ps_power_limits limits;
    unsigned signals;
    bool started;
    int64_t now;
    struct power_trace traces[PS_POWER_SIGNAL_COUNT];
    int64_t since[PS_INTERVAL_COUNT]; /* when a running interval began, or NEVER */
    unsigned orders_broken;           /* a bit for each rule, while it stays broken */
    int64_t pwm_patience;             /* a train has ended this long after its latest rise */
    bool pwm_shown_pulsing;
    struct pwm_cycle pwm_previous;
    struct ps_power_report report;
};

static inline bool power_observes(const struct ps_power_checker *checker,
                                  enum ps_power_signal signal)
{
    return (checker->signals >> signal & 1U) != 0;
}

static inline double power_now_ms(const struct ps_power_checker *checker)
{
    return (double)checker->now / PS_PER_MS;
}

/* rows.c */
void ps_power_rows_start(struct ps_power_checker *checker);
void ps_power_measure(struct ps_power_checker *checker, unsigned row, double value);
void ps_power_measure_unfinished(struct ps_power_checker *checker, unsigned row, double value);
void ps_power_note_event(struct ps_power_checker *checker, int64_t time_ps,
                         enum ps_power_signal signal, enum ps_power_level level);

/* intervals.c: the step comes after the traces have taken a sample. */
void ps_power_intervals_start(struct ps_power_checker *checker);
void ps_power_intervals_step(struct ps_power_checker *checker);
void ps_power_intervals_finish(struct ps_power_checker *checker);

/* pwm.c: the step comes before the trace takes a new level. */
void ps_power_pwm_step(struct ps_power_checker *checker, enum ps_power_level level);
void ps_power_pwm_end_train(struct ps_power_checker *checker);

#endif
