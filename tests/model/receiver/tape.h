/* A stream in memory, to be damaged and shown to the virtual panel. */
#ifndef TESTS_MODEL_RECEIVER_TAPE_H
#define TESTS_MODEL_RECEIVER_TAPE_H

#include "panelsim/receiver.h"

struct tape {
    struct ps_wire wire;
    size_t count;
    uint16_t *rows[PS_MAX_PAIRS];
    uint64_t chop_seed; /* unless 0, blocks are played at random lengths */
    unsigned plays;
};

/* `mode` is WxH/HTOTALxVTOTAL. */
struct ps_config tape_lvds_config(enum ps_format format, unsigned channels, const char *mode);
struct ps_config tape_edp_config(unsigned lanes, const char *mode);

/* Any format, channels, porches and polarities; at least `least` pixels wide and half as high. */
struct ps_config tape_random_lvds_config(uint64_t *seed, unsigned least);

struct ps_pattern tape_pattern(const char *name);

/* What the model sends. Release it with tape_free(). */
struct tape tape_record(const struct ps_config *config, const char *pattern);
struct tape tape_record_source(const struct ps_config *config, const struct ps_source *source);

void tape_free(struct tape *tape);

uint16_t *tape_row(const struct tape *tape, const char *pair);

/* The mask of the rows whose names hold `part`, such as "ch1" or "_d". */
unsigned tape_rows(const struct tape *tape, const char *part);

/* The word at which a pixel of an LVDS stream is sent. */
size_t tape_word(const struct ps_config *config, unsigned frame, unsigned line, unsigned pixel);

void tape_remove(struct tape *tape, size_t first, size_t count);
void tape_insert(struct tape *tape, size_t first, size_t count); /* quiet words */
void tape_drop_pair(struct tape *tape, const char *pair);

/* These act on a mask of rows, a bit at a time. A negative delay makes them early. */
void tape_delay(struct tape *tape, unsigned rows, int bits);
void tape_reverse(struct tape *tape, unsigned rows);
void tape_invert(struct tape *tape, unsigned rows);
void tape_stick(struct tape *tape, unsigned rows, bool level);
void tape_swap(struct tape *tape, unsigned row, unsigned other);
void tape_swap_channels(struct tape *tape);

ps_replay tape_play;

/* A receiver that has been fed the tape. The options' wire is filled in. */
struct ps_receiver *tape_receive(struct tape *tape, struct ps_receiver_options options);

/* The verdict, valid until the next call; the second also looks for causes. */
const struct ps_report *tape_judge(struct tape *tape, struct ps_receiver_options options);
const struct ps_report *tape_diagnose(struct tape *tape, struct ps_receiver_options options);

/* The rules of that severity, or the causes, sorted and joined by spaces. Valid until the next
 * call. */
const char *tape_rules(const struct ps_report *report, enum ps_severity severity);
const char *tape_causes(const struct ps_report *report);

/* The message of a rule, or an empty string. */
const char *tape_message(const struct ps_report *report, const char *rule);

#define assert_errors(report, rules) ck_assert_str_eq(tape_rules(report, PS_SEVERITY_ERROR), rules)
#define assert_warnings(report, rules)                                                             \
    ck_assert_str_eq(tape_rules(report, PS_SEVERITY_WARNING), rules)

#endif
