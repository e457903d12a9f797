/* The behaviours that have a name. */
#include "base/numbers.h"
#include "base/suggest.h"
#include "panelsim/sink.h"

#include <limits.h>
#include <strings.h>

#define EACH_REQUEST(kind, times)                                                                  \
    {                                                                                              \
        .upset = (kind), .upset_count = (times), .upset_repeats = true                             \
    }
#define FOR_EVER(kind)                                                                             \
    {                                                                                              \
        .upset = (kind), .upset_count = UINT_MAX                                                   \
    }

static const struct ps_sink_fault faults[] = {
    {"none", "a well-behaved sink with ASSR and enhanced framing", false, {0}},
    {"no-assr", "offers no ASSR", false, {.no_assr = true}},
    {"no-enhanced-framing", "offers default framing only", false, {.no_enhanced_framing = true}},
    {"defer", "defers every request twice", false, EACH_REQUEST(PS_UPSET_DEFER, 2)},
    {"i2c-defer", "defers every I2C request twice", false, EACH_REQUEST(PS_UPSET_I2C_DEFER, 2)},
    {"silence",
     "ignores the first two requests",
     false,
     {.upset = PS_UPSET_SILENCE, .upset_count = 2}},
    {"garble", "breaks off its first reply to each request", false,
     EACH_REQUEST(PS_UPSET_GARBLE, 1)},
    {"short-read", "returns at most 7 bytes of each I2C read", false, {.longest_read = 7}},
    {"fast-aux",
     "replies after 2 us, with 400 ns half bits and 26 zeros",
     false,
     {.half_bit_ns = 400, .reply_delay_us = 2, .preamble_zeros = 26}},
    {"slow-aux",
     "replies after 300 us, with 600 ns half bits and 32 zeros",
     false,
     {.half_bit_ns = 600, .reply_delay_us = 300, .preamble_zeros = 32}},
    {"noise", "has noise on the idle AUX line", false, {.noise_seed = 1}},
    {"more-swing",
     "asks, step by step, for swing 2 and pre-emphasis 1",
     false,
     {.swing = {2, 2, 2, 2}, .emphasis = {1, 1, 1, 1}, .asks_gradually = true}},
    {"slow-training", "asks for 4 ms before each status read", false, {.training_interval = 1}},
    {"hpd-glitch",
     "drops HPD for 0.1 ms in mid-frame",
     false,
     {.mid_frame = PS_HPD_PULSE, .mid_frame_us = 100}},
    {"interrupt",
     "interrupts in mid-frame, with the link still good",
     false,
     {.mid_frame = PS_HPD_PULSE, .mid_frame_us = 750}},
    {"lost-lock",
     "loses lock in mid-frame, and interrupts",
     false,
     {.mid_frame = PS_HPD_LOST_LOCK, .mid_frame_us = 750}},
    {"unplug",
     "is unplugged in mid-frame, for 3 ms",
     false,
     {.mid_frame = PS_HPD_UNPLUG, .mid_frame_us = 3000}},
    {"no-hpd", "never raises HPD", true, {.no_hpd = true}},
    {"always-silent", "never replies", true, FOR_EVER(PS_UPSET_SILENCE)},
    {"always-defer", "defers for ever", true, FOR_EVER(PS_UPSET_DEFER)},
    {"nack", "refuses every request", true, FOR_EVER(PS_UPSET_NACK)},
    {"i2c-nack", "refuses every I2C request, so it has no EDID", false,
     FOR_EVER(PS_UPSET_I2C_NACK)},
    {"bad-edid", "has an EDID with a wrong checksum", false, {.edid_damage = PS_EDID_SIZE}},
    {"dead-lane", "never recovers the clock of lane 0", true, {.never_recovers = 1}},
    {"no-equalization", "never equalizes lane 0", true, {.never_equalizes = 1}},
    {"restless",
     "never locks, and changes its request for ever",
     true,
     {.never_recovers = 1, .asks_restlessly = true}},
};

const struct ps_sink_fault *ps_sink_fault_at(size_t index)
{
    return index < PS_COUNT(faults) ? &faults[index] : NULL;
}

const struct ps_sink_fault *ps_sink_fault_find(const char *name, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < PS_COUNT(faults); i++) {
        if (strcasecmp(name, faults[i].name) == 0) {
            return &faults[i];
        }
        ps_suggestion_offer(&suggestion, faults[i].name);
    }
    ps_error_set(error, "unknown sink fault '%s'", name);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; the sink can be:");
    for (size_t i = 0; i < PS_COUNT(faults); i++) {
        ps_error_append(error, "\n  %-20s %s", faults[i].name, faults[i].summary);
    }
    return NULL;
}
