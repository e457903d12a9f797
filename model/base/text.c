#include "base/text.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned char *ps_read_small_file(const char *path, size_t *size, struct ps_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        ps_error_set(error, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    unsigned char *bytes = malloc(PS_MAX_TEXT_BYTES + 1);
    *size = bytes ? fread(bytes, 1, PS_MAX_TEXT_BYTES + 1, file) : 0;
    bool ok = true;
    if (!bytes || ferror(file)) {
        ok = PS_FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    } else if (*size > PS_MAX_TEXT_BYTES) {
        ok = PS_FAIL(error, "%s: larger than the limit of 1 MiB; is it the right file?", path);
    }
    fclose(file);
    if (!ok) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

static size_t put_utf8(char *out, uint32_t code)
{
    if (code < 0x80) {
        out[0] = (char)code;
        return 1;
    }
    const size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length; i-- > 1; code >>= 6) {
        out[i] = (char)(0x80 | (code & 0x3f));
    }
    out[0] = (char)(0xf00U >> length | code);
    return length;
}

static size_t from_utf16(char *out, const unsigned char *bytes, size_t size, bool big_endian)
{
    const size_t high = big_endian ? 0 : 1;
    size_t length = 0;
    uint32_t lead = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint32_t unit = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];
        if ((unit & 0xfc00) == 0xd800) {
            lead = unit & 0x3ff;
        } else if ((unit & 0xfc00) == 0xdc00) {
            length += put_utf8(out + length, 0x10000 + (lead << 10) + (unit & 0x3ff));
        } else {
            length += put_utf8(out + length, unit);
        }
    }
    return length;
}

static void normalize(char *text)
{
    const char *in = text + (strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
    while (*in != '\0') {
        if (in[0] == '\r') {
            in += in[1] == '\n' ? 2 : 1;
            *text++ = '\n';
        } else if (in[0] == '\xc2' && in[1] == '\xa0') {
            in += 2;
            *text++ = ' ';
        } else if (in[0] == '\x1a' && in[1] == '\0') { /* the end-of-file mark of DOS */
            in++;
        } else {
            *text++ = *in++;
        }
    }
    *text = '\0';
}

char *ps_text_decode(const unsigned char *bytes, size_t size, const char *origin,
                     struct ps_error *error)
{
    char *text = calloc(2 * size + 1, 1); /* two bytes of UTF-16 make four at most */
    if (!text) {
        ps_error_set(error, "%s: out of memory", origin);
        return NULL;
    }
    /* UTF-16 shows by its byte-order mark, or else by the zero half of its first character. */
    const unsigned start = size >= 2 && size % 2 == 0 ? (unsigned)bytes[0] << 8 | bytes[1] : 0;
    const bool little = start == 0xfffe || (start != 0 && (start & 0x80ff) == 0);
    const bool big = start == 0xfeff || (start != 0 && start < 0x80);
    size_t length = size;
    if (little || big) {
        length = from_utf16(text, bytes, size, big);
    } else {
        memcpy(text, bytes, size);
    }
    if (strlen(text) != length) {
        ps_error_set(error, "%s: holds a zero byte, so it is not a text file", origin);
        free(text);
        return NULL;
    }
    normalize(text);
    return text;
}

char *ps_text_read(const char *path, struct ps_error *error)
{
    size_t size = 0;
    unsigned char *bytes = ps_read_small_file(path, &size, error);
    char *text = bytes ? ps_text_decode(bytes, size, path, error) : NULL;
    free(bytes);
    return text;
}
