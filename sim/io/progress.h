/* A line of progress on standard error, shown only on a terminal. */
#ifndef SIM_IO_PROGRESS_H
#define SIM_IO_PROGRESS_H

/* Redraws the line, a few times a second at most. `done` runs from 0 to 1. */
void progress_show(double done, const char *text);

/* Wipes it, before anything else is printed. */
void progress_clear(void);

/* Seconds on a clock that never jumps. */
double seconds_now(void);

#endif
