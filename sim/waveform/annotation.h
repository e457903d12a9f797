/* The signals that a waveform has beside the design's, in the scope "panelsim". */
#ifndef SIM_WAVEFORM_ANNOTATION_H
#define SIM_WAVEFORM_ANNOTATION_H

#include "waveform/recording.h"

#include <fstapi.h>

enum signal {
    SIGNAL_FRAME,
    SIGNAL_LINE,
    SIGNAL_PIXEL,
    SIGNAL_WORD,
    SIGNAL_ANY_MISMATCH,
    SIGNAL_FAULT,
    FIRST_PAIR_SIGNAL, /* from here on, one in the scope of each pair */
    SIGNAL_SLOT = FIRST_PAIR_SIGNAL,
    SIGNAL_MEANING,
    SIGNAL_SYMBOL,
    SIGNAL_BYTE,
    SIGNAL_EXPECTED,
    SIGNAL_SAMPLED,
    SIGNAL_MISMATCH,
    SIGNAL_EXPECTED_WORD,
    SIGNAL_SAMPLED_WORD,
    SIGNAL_COUNT
};

struct signal_type {
    const char *name; /* NULL if this recording has no such signal */
    enum { AS_BITS, AS_NUMBER, AS_TEXT } form;
    unsigned width;
};

struct signal_type signal_type(const struct recording *recording, enum signal signal);

struct annotator {
    const struct recording *recording;
    void *fst;
    uint64_t next_bit; /* of the window */
    uint64_t time;     /* the latest written, or UINT64_MAX */
    struct annotation {
        fstHandle handle; /* 0 if absent */
        char value[100];
    } signals[PS_MAX_PAIRS][SIGNAL_COUNT];
};

/* Declares the signals. */
void annotator_init(struct annotator *annotator, const struct recording *recording, void *fst);

/* Writes their changes up to `time`, which must not shrink, and leaves the file at that time. */
void annotator_advance(struct annotator *annotator, uint64_t time);

#endif
