/* A window of a run, simulated again: the design's signals go to a file, and the words stay here.
 * Words count from the end of reset, as the virtual panel's do. */
#ifndef SIM_WAVEFORM_RECORDING_H
#define SIM_WAVEFORM_RECORDING_H

#include "harness/judge.h"
#include "waveform/choice.h"
#include "waveform/symbols.h"

struct recorded_word {
    uint16_t sampled, expected;
    struct symbol symbol;
};

struct recording {
    const struct request *request;
    struct ps_wire wire;
    uint64_t first, count;
    struct recorded_word (*words)[PS_MAX_PAIRS];

    int64_t lead;     /* the word at which the model's stream begins */
    bool has_places;  /* the lead is known to about a word, and the stream has a raster */
    bool has_model;   /* it is known to the bit, so the words have `expected` */
    bool has_symbols; /* they have `symbol` */

    double origin, bit_length; /* in ticks: the start of word 0, and a bit */
    double tick_ps;

    bool has_fault;
    uint64_t fault_word;
    int fault_pair; /* -1 if the finding names none */
    unsigned fault_bit;
    uint64_t focus_word; /* the fault, or else the start of what was asked for */
};

/* Writes the design's signals to the FST file `path`. Release it after a failure too. */
bool record_window(struct recording *recording, const struct trial *trial,
                   const struct outcome *outcome, const struct trace_choice *choice,
                   const char *path, struct ps_error *error);
void recording_release(struct recording *recording);

/* When that bit begins, in picoseconds. */
uint64_t recording_time(const struct recording *recording, uint64_t word, unsigned bit);

/* The number of that word in the model's stream; false if it is outside. */
bool recording_model_word(const struct recording *recording, uint64_t word, uint64_t *modelled);

#endif
