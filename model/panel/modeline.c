/* X11 modelines, as xorg.conf, cvt, gtf, edid-decode -X and the X server's log give them. */
#include "base/ini_file.h"
#include "base/numbers.h"
#include "base/parse.h"
#include "panel/import.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define KEYWORD "modeline"
#define EXAMPLE "\"name\" 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"

enum { LONGEST_LINE = 511, WORD_SIZE = PS_NAME_SIZE };

/* What follows the first keyword outside a comment; without one, the first line that has text. */
static const char *find_modeline(const char *text, unsigned *count)
{
    const char *first = NULL;
    *count = 0;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '#') {
            at += strcspn(at, "\n") - 1;
        } else if (strncasecmp(at, KEYWORD, strlen(KEYWORD)) == 0 &&
                   strspn(at + strlen(KEYWORD), " \t") > 0) {
            first = ++*count == 1 ? at + strlen(KEYWORD) : first;
        } else if (!first && !strchr(" \t\r\n", *at)) {
            first = at;
        }
    }
    return first ? first : text;
}

static bool read_name_and_clock(const char **cursor, struct ps_panel *panel, struct ps_error *error)
{
    char word[WORD_SIZE];
    double megahertz = 0;
    const bool quoted = (*cursor)[strspn(*cursor, " \t")] == '"';
    ps_ini_next_word(cursor, word, sizeof word);
    if (quoted || !strchr("0123456789", word[0]) || strpbrk(word, "xX_")) {
        for (size_t i = 0; word[i] != '\0'; i++) {
            panel->name[i] = (char)((unsigned char)word[i] < ' ' ? ' ' : word[i]);
        }
        ps_ini_next_word(cursor, word, sizeof word);
    }
    if (!ps_parse_decimal(word, &megahertz) || megahertz <= 0 || megahertz > 1e4) {
        return PS_FAIL(error, "expected the pixel clock in MHz, not '%s'", word);
    }
    panel->config.mode.pixel_clock_hz = (uint64_t)llround(megahertz * 1e6);
    return true;
}

static bool read_axis(const char **cursor, char name, struct ps_axis *axis, struct ps_error *error)
{
    static const char *const parts[] = {"display", "syncstart", "syncend", "total"};
    unsigned *const lengths[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    uint64_t position = 0;
    for (size_t i = 0; i < PS_COUNT(parts); i++) {
        char word[WORD_SIZE];
        const uint64_t least = position + (i % 2 == 0); /* only a porch may be empty */
        ps_ini_next_word(cursor, word, sizeof word);
        if (!ps_parse_unsigned(word, least, PS_MAX_TOTAL, &position)) {
            return PS_FAIL(error, "expected %c%s, a whole number from %u to %d, not '%s'", name,
                           parts[i], (unsigned)least, PS_MAX_TOTAL, word);
        }
        *lengths[i] = (unsigned)position - ps_axis_total(axis);
    }
    return true;
}

static bool read_flags(const char *cursor, struct ps_mode *mode, struct ps_error *error)
{
    char word[WORD_SIZE];
    while (ps_ini_next_word(&cursor, word, sizeof word) > 0 && word[0] != '(') {
        const bool has_sign = word[0] == '+' || word[0] == '-';
        if (has_sign && strcasecmp(word + 1, "hsync") == 0) {
            mode->h.sync_low = word[0] == '-';
        } else if (has_sign && strcasecmp(word + 1, "vsync") == 0) {
            mode->v.sync_low = word[0] == '-';
        } else {
            return PS_FAIL(error,
                           "'%s' is not for a panel link, whose flags are +hsync, -hsync, +vsync "
                           "and -vsync",
                           word);
        }
    }
    return true;
}

bool ps_panel_from_modeline(struct ps_panel *panel, const char *text, struct ps_import *import,
                            struct ps_error *error)
{
    unsigned count = 0;
    const char *start = find_modeline(text, &count);
    const size_t length = strcspn(start, "#\r\n");
    char line[LONGEST_LINE + 1];
    snprintf(line, sizeof line, "%.*s", (int)length, start);
    const char *cursor = line;
    struct ps_mode *mode = &panel->config.mode;
    struct ps_error cause;
    memset(panel, 0, sizeof *panel);
    if (!((length <= LONGEST_LINE || PS_FAIL(&cause, "the line is too long")) &&
          read_name_and_clock(&cursor, panel, &cause) &&
          read_axis(&cursor, 'h', &mode->h, &cause) && read_axis(&cursor, 'v', &mode->v, &cause) &&
          read_flags(cursor, mode, &cause))) {
        return PS_FAIL(error, "%s:%u: %s; a modeline reads " EXAMPLE, import->origin,
                       ps_line_number(text, start), cause.message);
    }
    if (count > 1) {
        ps_error_append(&import->notes, "there are %u modelines, and the first is used\n", count);
    }
    if (panel->name[0] == '\0') {
        snprintf(panel->name, sizeof panel->name, "%ux%u", mode->h.active, mode->v.active);
    }
    snprintf(panel->description, sizeof panel->description, "from a modeline");
    return ps_import_finish(panel, import, error);
}
