/* Where in a run its fault lies, and which words to record. */
#ifndef SIM_WAVEFORM_WINDOW_H
#define SIM_WAVEFORM_WINDOW_H

#include "harness/stream.h"
#include "waveform/recording.h"

/* Sets `lead` for a design that keeps a timing of its own, if it shows any pixel. It reads on in
 * the stream, of which nothing may have been read. */
bool find_own_timing(struct recording *recording, const struct trial *trial,
                     const struct outcome *outcome, struct stream *stream, struct ps_error *error);

/* Sets the fault. Returns its finding, or NULL if it is the comparer's or there is none. */
const struct ps_finding *find_fault(struct recording *recording, const struct outcome *outcome);

void choose_window(struct recording *recording, const struct trace_choice *choice);

/* Moves the fault from a wrong pixel to its first recorded bit that differs from the model's. */
void find_bit_of_pixel(struct recording *recording, struct ps_position pixel);

#endif
