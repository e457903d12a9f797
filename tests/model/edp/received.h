/* Puts eDP streams in memory before the virtual panel. */
#ifndef TESTS_MODEL_EDP_RECEIVED_H
#define TESTS_MODEL_EDP_RECEIVED_H

#include "model/edp/foreign.h"
#include "panelsim/receiver.h"

/* Options that expect foreign_pattern on the lanes of the stream. */
struct ps_receiver_options received_options(const struct sent *stream, enum ps_stage stage);

/* A panel that is made for such a stream at 2.7 Gb/s, with no timing limits. */
struct ps_panel received_panel(const struct foreign *foreign);

/* The verdict, valid until the next call. Blocks are cut to uneven sizes. */
const struct ps_report *received(const struct sent *stream,
                                 const struct ps_receiver_options *options);

/* Plays a `struct sent` in that way. */
ps_replay received_replay;

/* The findings of at least that severity, as text that is valid until the next call. */
const char *received_findings(const struct ps_report *report, enum ps_severity least);

#define assert_clean(report) ck_assert_str_eq(received_findings(report, PS_SEVERITY_WARNING), "")
#define assert_finding(report, text)                                                               \
    assert_contains(received_findings(report, PS_SEVERITY_NOTE), text)

#endif
