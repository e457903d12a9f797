/* Other programs, started from an argument vector and never through a shell. */
#ifndef SIM_IO_PROCESS_H
#define SIM_IO_PROCESS_H

#include "io/word_list.h"

#include <stdio.h>
#include <sys/types.h>

struct process {
    pid_t id;
    FILE *output; /* what it writes to standard output and standard error */
    char name[64];
};

/* Starts it in `folder`. Every process that was started must be finished. */
bool process_start(struct process *process, const struct word_list *command, const char *folder,
                   struct ps_error *error);

/* Waits for it. On success `output` holds the start of what it printed; on failure that is copied
 * to standard error, whole. */
bool process_finish(struct process *process, char *output, size_t size, struct ps_error *error);

/* Both in one. `output` may be NULL, with a size of 0. */
bool process_run(const struct word_list *command, const char *folder, char *output, size_t size,
                 struct ps_error *error);

#endif
