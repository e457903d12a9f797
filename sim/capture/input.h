/* A file of any size as UTF-8 text with LF line ends, however it was saved or packed. */
#ifndef SIM_CAPTURE_INPUT_H
#define SIM_CAPTURE_INPUT_H

#include "capture/bytes.h"
#include "panelsim/findings.h"

enum { MAX_LINE_BYTES = 1 << 20 };

enum encoding { ENCODING_UNKNOWN, ENCODING_8_BIT, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct input {
    const char *name;  /* for messages */
    char *next, *end;  /* the text at hand, which readers consume in place; *end is 0 */
    uint64_t line;     /* the lines consumed so far; readers that move `next` count them */
    bool ended;        /* nothing follows `end` */
    bool unterminated; /* the latest line had no line end */
    bool failed;       /* reading stopped for the reason in `error` */
    struct ps_error error;

    struct bytes *bytes;
    enum encoding encoding;
    bool after_cr;
    char buffer[];
};

/* See bytes_open(). Both return with the first text at hand. `path` must outlive the input. */
struct input *input_open(const char *path, struct ps_error *error);
struct input *input_from_pipe(int descriptor, const char *name, struct ps_error *error);
void input_close(struct input *input);

bool input_rewind(struct input *input, struct ps_error *error);

/* Keeps the text at hand, which moves, and reads on. False at the end and on failure. */
bool input_more(struct input *input);

/* The next line, trimmed of spaces, as a string that may be changed and is valid until the next
 * call. NULL at the end and on failure. */
char *input_line(struct input *input);

/* Sets "NAME:LINE: ..." for the latest line, unless reading failed, which then is the cause.
 * Returns false. */
bool input_fail(const struct input *input, struct ps_error *error, const char *format, ...)
    PS_PRINTF(3, 4);

/* For a reader at the end of the text: fails if reading did, and records a cut-off file. */
bool input_finish(const struct input *input, bool incomplete, struct ps_findings *findings,
                  struct ps_error *error);

#endif
