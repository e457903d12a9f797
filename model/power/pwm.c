/* Follows the dimming signal: its trains of pulses, and each cycle's frequency and duty. */
#include "power/checker.h"

#include <stdlib.h>

/* How long a lone pulse may wait for a second one and still begin a train: 10 Hz. */
static const int64_t first_patience_ps = 100000000000;

static void judge_cycle(struct ps_power_checker *checker, struct pwm_cycle *cycle)
{
    const struct ps_range *duties = &checker->limits.pwm_duty_percent;
    const double hertz = PS_PER_SECOND / (double)cycle->period;
    const double duty = 100.0 * (double)cycle->high / (double)cycle->period;
    cycle->judged = true;
    ps_power_measure(checker, PS_POWER_ROW_PWM_HZ, hertz);
    ps_power_measure(checker, PS_POWER_ROW_PWM_DUTY, duty);
    if (duties->has_min && duty <= duties->min) {
        ps_power_measure(checker, PS_POWER_ROW_PWM_HZ_AT_MIN_DUTY, hertz);
    }
}

/* A cycle counts if a neighbour is within a quarter of its length. A lone long one is a pause at
 * 0 % or 100 %, not a frequency. */
static void take_cycle(struct ps_power_checker *checker, struct pwm_cycle cycle)
{
    struct pwm_cycle *previous = &checker->pwm_previous;
    if (previous->period > 0 && llabs(cycle.period - previous->period) <= previous->period / 4) {
        if (!previous->judged) {
            judge_cycle(checker, previous);
        }
        judge_cycle(checker, &cycle);
    }
    *previous = cycle;
}

void ps_power_pwm_end_train(struct ps_power_checker *checker)
{
    struct power_trace *pwm = &checker->traces[PS_POWER_BL_PWM];
    if (checker->pwm_shown_pulsing) {
        const bool high = pwm->level == PS_LEVEL_HIGH;
        ps_power_note_event(checker, high ? pwm->rise : pwm->fall, PS_POWER_BL_PWM, pwm->level);
    } else if (pwm->active && pwm->level == PS_LEVEL_LOW) {
        ps_power_note_event(checker, pwm->fall, PS_POWER_BL_PWM, PS_LEVEL_LOW);
    }
    checker->pwm_shown_pulsing = false;
    pwm->active = pwm->level == PS_LEVEL_HIGH;
}

static void take_rise(struct ps_power_checker *checker)
{
    struct power_trace *pwm = &checker->traces[PS_POWER_BL_PWM];
    const bool has_cycle = pwm->rise != NEVER && checker->now > pwm->rise;
    if (has_cycle) {
        take_cycle(checker, (struct pwm_cycle){.period = checker->now - pwm->rise,
                                               .high = pwm->fall - pwm->rise});
    }
    if (!pwm->active || !has_cycle) {
        pwm->start = pwm->active ? pwm->start : checker->now;
        checker->pwm_patience = first_patience_ps;
        ps_power_note_event(checker, checker->now, PS_POWER_BL_PWM, PS_LEVEL_HIGH);
        return;
    }
    checker->pwm_patience = 2 * (checker->now - pwm->rise);
    if (!checker->pwm_shown_pulsing) {
        checker->pwm_shown_pulsing = true;
        ps_power_note_event(checker, pwm->rise, PS_POWER_BL_PWM, PS_LEVEL_PULSING);
    }
}

void ps_power_pwm_step(struct ps_power_checker *checker, enum ps_power_level level)
{
    struct power_trace *pwm = &checker->traces[PS_POWER_BL_PWM];
    if (pwm->rise == NEVER || checker->now - pwm->rise > checker->pwm_patience ||
        level == PS_LEVEL_UNKNOWN) {
        ps_power_pwm_end_train(checker);
    }
    if (pwm->level == PS_LEVEL_LOW && level == PS_LEVEL_HIGH) {
        take_rise(checker);
    } else if (level == PS_LEVEL_UNKNOWN) {
        checker->pwm_previous.period = 0;
    }
}
