/* A capture of any format as a stream of words, which can be played again and again. */
#ifndef SIM_CAPTURE_CAPTURE_H
#define SIM_CAPTURE_CAPTURE_H

#include "capture/vector_file.h"
#include "capture/waveform.h"

enum { MAX_ASSIGNMENTS = 32 };

/* How to read a waveform; a vector file says it all itself. All zeros finds everything out. */
struct capture_options {
    const struct ps_link *link;
    enum ps_format format; /* these two tell which pairs of a whole bus are in use */
    unsigned lanes;
    const char *assignments[MAX_ASSIGNMENTS + 1]; /* "ROLE=NAME", up to the first NULL */
    bool lsb_first;                               /* bit 0 of a parallel word is sent first */
    bool untimed;                                 /* the file's times are not the link's */
    enum ps_stage stage;                          /* of 9-bit words; scrambled unless set */
    struct waveform_options waveform;
};

struct sampler;

struct capture {
    const char *format; /* such as "vector file" or "VCD" */
    struct ps_wire wire;
    struct stream_settings settings;
    const char *signals; /* which were taken for what; "" for a vector file */

    /* Complete after a play that ran to the end. */
    struct ps_findings findings;        /* about the file and the pins */
    const struct ps_edge_timing *edges; /* NULL without a clock pair in real time */

    struct input *input; /* with `header`, or else `sampler` */
    struct vector_header header;
    struct sampler *sampler;
};

/* The format is told by content. Both arguments must outlive the capture. Release it with
 * capture_close(). */
struct capture *capture_open(const char *path, const struct capture_options *options,
                             struct ps_error *error);
void capture_close(struct capture *capture);

/* A ps_replay. */
bool capture_play(void *stream, ps_block_consumer *consume, void *consumer, struct ps_error *error);

#endif
