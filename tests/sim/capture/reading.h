/* Reads captures into text or memory, for the tests to look at. */
#ifndef TESTS_SIM_CAPTURE_READING_H
#define TESTS_SIM_CAPTURE_READING_H

#include "capture/capture.h"
#include "support/suite.h"

const char *text_file(const char *text);

/* What a waveform gave. */
struct trace {
    struct ps_error steps; /* "0:x,10 5:1,11": times, and each probe in binary; or the error */
    struct waveform file;  /* its figures and findings; its pointers are stale, but for `format` */
};

/* `names` are separated by spaces. The results of these are valid until the next call. */
const struct trace *trace_file(const char *path, const char *names,
                               const struct waveform_options *options);
const char *steps_of(const char *text, const char *names);

enum { MAX_TEST_WORDS = 20000 };

struct words {
    struct ps_wire wire;
    size_t count;
    uint16_t rows[PS_MAX_PAIRS][MAX_TEST_WORDS];
};

/* What a capture gave. */
struct reading {
    bool read;
    struct ps_error error, signals;
    struct stream_settings settings;
    struct ps_findings findings;
    struct ps_edge_timing edges;
    struct words words;
};

/* `options` may be NULL. */
const struct reading *read_capture(const char *path, const struct capture_options *options);

/* The same, which must succeed. */
const struct reading *read_good_capture(const char *path, const struct capture_options *options);

/* Random data on that set of the link's pairs, with the clock word on clock pairs. Where there are
 * none, a level lasts five bits at most. Valid until the next call. */
struct words *random_words(const struct ps_link *link, unsigned pairs, size_t count,
                           uint64_t *seed);

void assert_same_words(const struct words *got, const struct words *sent);

#endif
