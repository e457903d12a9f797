/* Files that appear whole or not at all: written under a temporary name, then renamed. */
#ifndef SIM_IO_OUTPUT_H
#define SIM_IO_OUTPUT_H

#include "panelsim/picture.h"

#include <limits.h>

struct output {
    FILE *file; /* NULL while nothing is open */
    char path[PATH_MAX];
    char temporary[PATH_MAX]; /* empty for a device or pipe, which is written in place */
};

/* "-" is standard output. If a signal ends the program, the temporary file is removed. */
bool output_open(struct output *output, const char *path, struct ps_error *error);

/* Closes the file and, if every write succeeded, gives it its name. */
bool output_commit(struct output *output, struct ps_error *error);

/* Closes and removes it. Harmless after a commit, a failed open, or on all zeros. */
void output_discard(struct output *output);

bool output_png(const char *path, const struct ps_picture *picture, struct ps_error *error);

/* Creates the folder and its parents, and makes sure that it can be written. */
bool make_folder(const char *path, struct ps_error *error);

/* Writes "folder/name" to `path`; fails if that is too long. */
bool join_path(char path[PATH_MAX], const char *folder, const char *name, struct ps_error *error);

#endif
