/* EDIDs as xrandr, edid-decode, xxd, hexdump -C and C arrays spell them. */
#include "panel/edid.h"
#include "panel/import.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define GAPS " \t,"

enum { BYTES_AFTER_OFFSET = 16 };

/* The length of a label ("EDID:") or an offset ("00000010:", or "00000010" before single bytes). */
static size_t prefix_length(const char *line)
{
    const size_t length = strcspn(line, GAPS "\n");
    const char *next = line + length + strspn(line + length, GAPS);
    const bool offset =
        length >= 4 && strspn(line, HEX_DIGITS) == length && strspn(next, HEX_DIGITS) == 2;
    return offset || (length > 0 && line[length - 1] == ':') ? length : 0;
}

/* Reads the bytes that a line starts with, and returns their count. */
static size_t read_line(const char *line, uint8_t *bytes, size_t room)
{
    line += strspn(line, GAPS);
    const size_t prefix = prefix_length(line);
    if (prefix > 1 && strspn(line, HEX_DIGITS) >= prefix - 1 && room > BYTES_AFTER_OFFSET) {
        room = BYTES_AFTER_OFFSET; /* what follows them is the same as text */
    }
    size_t count = 0;
    for (line += prefix; count < room;) {
        line += strspn(line, GAPS);
        line += strncasecmp(line, "0x", 2) == 0 ? 2 : 0;
        const size_t digits = strspn(line, HEX_DIGITS);
        if (digits == 0 || digits % 2 != 0 || !strchr(GAPS "\n}", line[digits])) {
            break;
        }
        for (size_t i = 0; i < digits && count < room; i += 2) {
            const char pair[] = {line[i], line[i + 1], '\0'};
            bytes[count++] = (uint8_t)strtoul(pair, NULL, 16);
        }
        line += digits;
    }
    return count;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool is_blank(const char *line)
{
    return line[strspn(line, GAPS)] == '\n';
}

bool ps_edid_from_hex(const char *text, const char *origin, uint8_t edid[PS_EDID_SIZE],
                      unsigned *count, struct ps_error *error)
{
    const char *line = NULL;
    *count = 0;
    for (const char *at = text; *at != '\0'; at = next_line(at)) {
        if (read_line(at, edid, EDID_HEADER_SIZE) == EDID_HEADER_SIZE &&
            memcmp(edid, EDID_HEADER, EDID_HEADER_SIZE) == 0 && ++*count == 1) {
            line = at;
        }
    }
    if (!line) {
        return PS_FAIL(error, "%s: holds no EDID: no line starts with 00 ff ff ff ff ff ff 00",
                       origin);
    }
    for (size_t size = 0; size < PS_EDID_SIZE; line = next_line(line)) {
        const size_t more = read_line(line, edid + size, PS_EDID_SIZE - size);
        if (more == 0 && !is_blank(line)) {
            return PS_FAIL(error, "%s:%u: the EDID is cut short: only %zu of its %d bytes are hex",
                           origin, ps_line_number(text, line), size, PS_EDID_SIZE);
        }
        size += more;
    }
    return true;
}
