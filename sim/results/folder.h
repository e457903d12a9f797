/* The folder of one run. A hidden list in it names the files that we put there, so that a later
 * run can remove exactly those, and never replaces anyone else's. */
#ifndef SIM_RESULTS_FOLDER_H
#define SIM_RESULTS_FOLDER_H

#include "io/output.h"

bool is_same_file(const char *one, const char *other);

/* Whether the folder could be made and written. Creates nothing. */
bool folder_check(const char *folder, struct ps_error *error);

/* Lists a new file, and gives its path: STEM.EXTENSION, or STEM-2.EXTENSION if that is taken. */
bool folder_claim(const char *folder, const char *stem, const char *extension, char path[PATH_MAX],
                  struct ps_error *error);

/* Removes the listed files, apart from `spared`, which may be NULL. */
bool folder_clear(const char *folder, const char *spared, struct ps_error *error);

/* Clears every folder directly below `parent`, and removes those that are then empty. */
bool folder_clear_below(const char *parent, struct ps_error *error);

#endif
