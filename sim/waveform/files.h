/* The files of a waveform, made from a recording. */
#ifndef SIM_WAVEFORM_FILES_H
#define SIM_WAVEFORM_FILES_H

#include "io/word_list.h"
#include "waveform/recording.h"

/* Copies the design's signals from `design_path` to `path`, and adds the annotations. `ports` gets
 * the names of the design's top-level signals, as GTKWave spells them. */
bool write_fst(const struct recording *recording, const char *design_path, const char *path,
               struct word_list *ports, struct ps_error *error);

bool write_vcd(const char *fst_path, FILE *out, struct ps_error *error);

/* GTKWave's save file. With both its own place and the waveform's, it can be moved with it. */
void write_save_file(const struct recording *recording, const struct word_list *ports,
                     const char *fst_path, const char *own_path, FILE *out);

#endif
