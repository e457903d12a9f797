/* Configurations for the transmitters' tests, and whole streams in memory. */
#ifndef TESTS_MODEL_LINK_SENT_H
#define TESTS_MODEL_LINK_SENT_H

#include "panelsim/transmitter.h"
#include "support/suite.h"

/* 1920x1080: two vesa-24 channels at 148.5 MHz; 2 x 2.7 Gb/s, 8 bpc, enhanced, at 147.84 MHz. */
struct ps_config sent_full_lvds(void);
struct ps_config sent_full_edp(void);

/* Small, and accepted by ps_config_check(). */
struct ps_config sent_random_lvds(uint64_t *seed);
struct ps_config sent_random_edp(uint64_t *seed);

struct ps_source *sent_source(const struct ps_config *config, const char *pattern);

struct sent {
    size_t count;
    uint16_t *words[PS_MAX_PAIRS];
};

/* Release these with sent_release(). */
struct sent sent_video(const struct ps_config *config, const struct ps_source *source,
                       enum ps_stage stage);
struct sent sent_pattern(const struct ps_config *config, enum ps_link_pattern pattern,
                         size_t count);
void sent_release(struct sent *sent);

/* For inner loops: Check's own assertions make a system call each, even when they hold. */
#define assert_same(actual, expected)                                                              \
    do {                                                                                           \
        const long long actual_value = (long long)(actual);                                        \
        const long long expected_value = (long long)(expected);                                    \
        if (actual_value != expected_value) {                                                      \
            ck_abort_msg("%s is %#llx, not %#llx", #actual, actual_value, expected_value);         \
        }                                                                                          \
    } while (0)

#endif
