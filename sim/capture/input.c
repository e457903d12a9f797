#include "capture/input.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A chunk stays in the processor's cache while it is parsed. UTF-16 grows by half at most. */
enum { CHUNK = 1 << 17, BUFFER_SIZE = MAX_LINE_BYTES + 2 * CHUNK };

/* Without a byte-order mark, the zero bytes of two ASCII characters give UTF-16 away. */
static enum encoding encoding_of(const unsigned char *text, size_t size)
{
    if (size < 4) {
        return ENCODING_8_BIT;
    }
    if (memcmp(text, "\xff\xfe", 2) == 0 || (text[0] && !text[1] && text[2] && !text[3])) {
        return ENCODING_UTF16_LE;
    }
    if (memcmp(text, "\xfe\xff", 2) == 0 || (!text[0] && text[1] && !text[2] && text[3])) {
        return ENCODING_UTF16_BE;
    }
    return ENCODING_8_BIT;
}

/* Characters beyond U+FFFF, which no signal name needs, become question marks. */
static size_t from_utf16(char *text, size_t size, bool big_endian)
{
    unsigned char units[CHUNK];
    memcpy(units, text, size);
    unsigned char *to = (unsigned char *)text;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const unsigned code = (unsigned)units[i + !big_endian] << 8 | units[i + big_endian];
        if (code < 0x80 || (code >= 0xd800 && code < 0xe000)) {
            *to++ = code < 0x80 ? (unsigned char)code : '?';
            continue;
        }
        if (code >= 0x800) {
            *to++ = (unsigned char)(0xe0 | code >> 12);
        }
        *to++ = (unsigned char)((code < 0x800 ? 0xc0 : 0x80) | (code >> 6 & 0x3f));
        *to++ = (unsigned char)(0x80 | (code & 0x3f));
    }
    return (size_t)(to - (unsigned char *)text);
}

static size_t unify_line_ends(struct input *input, char *text, size_t size)
{
    if (!input->after_cr && !memchr(text, '\r', size)) {
        return size;
    }
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        const char character = text[i];
        if (character != '\n' || !input->after_cr) {
            text[kept++] = (char)(character == '\r' ? '\n' : character);
        }
        input->after_cr = character == '\r';
    }
    return kept;
}

bool input_more(struct input *input)
{
    if (input->ended || input->failed) {
        return false;
    }
    const size_t kept = (size_t)(input->end - input->next);
    if (kept > MAX_LINE_BYTES) {
        input->failed = true;
        return PS_FAIL(&input->error, "%s:%" PRIu64 ": the line is longer than the limit of 1 MiB",
                       input->name, input->line + 1);
    }
    input->next = memmove(input->buffer, input->next, kept);
    char *text = input->buffer + kept;
    size_t size = 0;
    input->failed = !bytes_read(input->bytes, text, CHUNK, &size, &input->error);
    size = input->failed ? 0 : size;
    input->ended = size < CHUNK;
    const bool first = input->encoding == ENCODING_UNKNOWN;
    if (first) {
        input->encoding = encoding_of((unsigned char *)text, size);
    }
    if (input->encoding != ENCODING_8_BIT) {
        size = from_utf16(text, size, input->encoding == ENCODING_UTF16_BE);
    }
    input->end = text + unify_line_ends(input, text, size);
    *input->end = '\0';
    while (first && strncmp(input->next, "\xef\xbb\xbf", 3) == 0) {
        input->next += 3;
    }
    return size > 0;
}

/* The length of the space at `text`, plain or no-break; 0 for anything else. */
static size_t space_at(const char *text)
{
    if (text[0] == '\xc2') {
        return text[1] == '\xa0' ? 2 : 0;
    }
    return text[0] == ' ' || text[0] == '\x1a'; /* DOS ends a file with Ctrl-Z */
}

char *input_line(struct input *input)
{
    char *stop = NULL;
    do {
        stop = memchr(input->next, '\n', (size_t)(input->end - input->next));
    } while (!stop && input_more(input));
    if (input->failed || (!stop && input->next == input->end)) {
        return NULL;
    }
    char *line = input->next;
    input->line++;
    input->unterminated = !stop;
    input->next = stop ? stop + 1 : input->end;
    stop = stop ? stop : input->end;
    *stop = '\0';
    while (space_at(line) > 0) {
        line += space_at(line);
    }
    while (stop > line && (space_at(stop - 1) > 0 || (stop - line > 1 && space_at(stop - 2) > 1))) {
        stop -= space_at(stop - 1) > 0 ? 1 : 2;
        *stop = '\0';
    }
    return line;
}

static bool start(struct input *input, struct ps_error *error)
{
    input->next = input->end = input->buffer;
    input->line = 0;
    input->encoding = ENCODING_UNKNOWN;
    input->ended = input->unterminated = input->failed = input->after_cr = false;
    input_more(input);
    return !input->failed || PS_FAIL(error, "%s", input->error.message);
}

bool input_rewind(struct input *input, struct ps_error *error)
{
    return bytes_rewind(input->bytes, error) && start(input, error);
}

static struct input *create(struct bytes *bytes, const char *name, struct ps_error *error)
{
    if (!bytes) {
        return NULL;
    }
    struct input *input = malloc(sizeof *input + BUFFER_SIZE);
    if (!input) {
        bytes_close(bytes);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    input->name = name;
    input->bytes = bytes;
    if (!start(input, error)) {
        input_close(input);
        return NULL;
    }
    return input;
}

struct input *input_open(const char *path, struct ps_error *error)
{
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    return create(bytes_open(path, name, error), name, error);
}

struct input *input_from_pipe(int descriptor, const char *name, struct ps_error *error)
{
    return create(bytes_from_pipe(descriptor, name, error), name, error);
}

void input_close(struct input *input)
{
    if (input) {
        bytes_close(input->bytes);
        free(input);
    }
}

bool input_fail(const struct input *input, struct ps_error *error, const char *format, ...)
{
    if (input->failed) {
        return PS_FAIL(error, "%s", input->error.message);
    }
    char cause[sizeof error->message];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    for (char *at = cause; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ') {
            *at = '?'; /* quoted from the file, so keep it from steering the terminal */
        }
    }
    return PS_FAIL(error, "%s:%" PRIu64 ": %s", input->name, input->line, cause);
}

bool input_finish(const struct input *input, bool incomplete, struct ps_findings *findings,
                  struct ps_error *error)
{
    if (input->failed) {
        return PS_FAIL(error, "%s", input->error.message);
    }
    if (incomplete || bytes_cut_off(input->bytes)) {
        ps_findings_add(findings, "capture-cut-off", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the file is cut off at line %" PRIu64 ", and was read that far",
                        input->line);
    }
    return true;
}
