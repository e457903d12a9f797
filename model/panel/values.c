/* The values of a panel file, type by type. */
#include "base/numbers.h"
#include "base/parse.h"
#include "panel/fields.h"
#include "panelsim/source.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { WORD_SIZE = 64 };

/* Above any limit that makes sense, and small enough to be written back without loss. */
#define LARGEST_LIMIT 1e12

static bool expected(const struct ps_ini_entry *entry, const char *what, struct ps_error *error)
{
    return PS_INI_FAIL(entry, error, "%s takes %s, not '%.80s'", entry->key, what, entry->value);
}

/* Puts the entry's place in front of the message that a call has left. */
static bool locate(const struct ps_ini_entry *entry, struct ps_error *error)
{
    return error && PS_INI_FAIL(entry, error, "%s", error->message);
}

/* Copies `length` bytes without the spaces around them; fails if they do not fit. */
static bool copy_trimmed(char word[WORD_SIZE], const char *text, size_t length)
{
    for (; length > 0 && isspace((unsigned char)text[0]); length--) {
        text++;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    snprintf(word, WORD_SIZE, "%.*s", (int)length, text);
    return length < WORD_SIZE;
}

/* A small clock without a unit was almost surely meant in MHz or kHz. */
static bool parse_clock(const char *text, uint64_t *hertz)
{
    double bare = 0;
    return ps_parse_hertz(text, hertz) && (!ps_parse_decimal(text, &bare) || bare >= 1e6);
}

static bool parse_bound(const struct ps_field *field, const char *text, size_t length, bool *given,
                        double *bound)
{
    char word[WORD_SIZE];
    if (!copy_trimmed(word, text, length)) {
        return false;
    }
    *given = word[0] != '\0';
    if (!*given) {
        return true;
    }
    uint64_t hertz = 0;
    if (field->type == PS_FIELD_CLOCK_RANGE) {
        const bool ok = parse_clock(word, &hertz);
        *bound = (double)hertz;
        return ok;
    }
    const size_t size = strlen(word);
    if (field->type == PS_FIELD_HERTZ_RANGE && size > 2 && strcasecmp(word + size - 2, "hz") == 0) {
        copy_trimmed(word, text, (size_t)(strstr(text, word) - text) + size - 2);
    }
    if (ps_parse_decimal(word, bound)) {
        return fabs(*bound) <= LARGEST_LIMIT;
    }
    const bool ok = field->type == PS_FIELD_HERTZ_RANGE && ps_parse_hertz(word, &hertz);
    *bound = (double)hertz;
    return ok;
}

/* Reads the first `length` bytes of the value. */
static bool read_range(const struct ps_field *field, const struct ps_ini_entry *entry,
                       size_t length, struct ps_range *range, struct ps_error *error)
{
    const char *text = entry->value;
    const char *dots = strstr(text, "..");
    const size_t before = dots ? (size_t)(dots - text) : length;
    if (before + 2 > length || text[before + 2] == '.' ||
        !parse_bound(field, text, before, &range->has_min, &range->min) ||
        !parse_bound(field, text + before + 2, length - before - 2, &range->has_max, &range->max) ||
        !(range->has_min || range->has_max)) {
        return expected(entry,
                        field->type == PS_FIELD_CLOCK_RANGE
                            ? "a range such as '120 MHz .. 155 MHz'"
                            : "a range of numbers: 'MIN .. MAX', 'MIN ..' or '.. MAX'",
                        error);
    }
    if (range->has_min && range->has_max && range->min > range->max) {
        return PS_INI_FAIL(entry, error, "the minimum of %s is above its maximum", entry->key);
    }
    if (field->type != PS_FIELD_SIGNED_RANGE && PS_MIN(range->min, range->max) < 0) {
        return PS_INI_FAIL(entry, error, "%s cannot be negative", entry->key);
    }
    if (field->max != 0 && PS_MAX(range->min, range->max) > field->max) {
        return PS_INI_FAIL(entry, error, "%s cannot be above %u", entry->key, field->max);
    }
    return true;
}

static bool read_interval(const struct ps_field *field, const struct ps_ini_entry *entry,
                          struct ps_interval_limit *limit, struct ps_error *error)
{
    const char *rest = entry->value + strcspn(entry->value, ",");
    if (!read_range(field, entry, (size_t)(rest - entry->value), &limit->ms, error)) {
        return false;
    }
    char word[WORD_SIZE];
    for (size_t length; (length = ps_ini_next_word(&rest, word, sizeof word)) > 0;) {
        const bool is_label = isalpha((unsigned char)word[0]) && length < sizeof limit->label &&
                              !strpbrk(word, " \t,\"'");
        if (strcasecmp(word, "warn") == 0) {
            limit->warns_only = true;
        } else if (is_label && limit->label[0] == '\0') {
            memcpy(limit->label, word, length + 1);
        } else {
            return expected(entry, "ms, a label and 'warn', such as '0.5 .. 10, T1, warn'", error);
        }
    }
    return true;
}

static bool read_number(const struct ps_field *field, const struct ps_ini_entry *entry,
                        uint64_t *number, struct ps_error *error)
{
    char what[WORD_SIZE];
    snprintf(what, sizeof what, "a whole number from %u to %u", field->min, field->max);
    return ps_parse_unsigned(entry->value, field->min, field->max, number) ||
           expected(entry, what, error);
}

/* Sets `chosen` to the place of the value among `words`, which end with NULL. */
static bool read_choice(const struct ps_ini_entry *entry, const char *const *words,
                        unsigned *chosen, const char *what, struct ps_error *error)
{
    for (*chosen = 0; words[*chosen]; ++*chosen) {
        if (strcasecmp(entry->value, words[*chosen]) == 0) {
            return true;
        }
    }
    return expected(entry, what, error);
}

static bool read_text(const struct ps_field *field, const struct ps_ini_entry *entry, char *text,
                      struct ps_error *error)
{
    if (strlen(entry->value) >= field->max) {
        return PS_INI_FAIL(entry, error, "%s is longer than %u bytes", entry->key, field->max - 1);
    }
    for (size_t i = 0; i <= strlen(entry->value); i++) {
        const char byte = entry->value[i];
        text[i] = (char)(byte != '\0' && (unsigned char)byte < ' ' ? ' ' : byte);
    }
    return true;
}

static bool read_formats(const struct ps_ini_entry *entry, unsigned *formats,
                         struct ps_error *error)
{
    char word[WORD_SIZE];
    for (const char *rest = entry->value; ps_ini_next_word(&rest, word, sizeof word) > 0;) {
        enum ps_format format = PS_FORMAT_NONE;
        if (!ps_format_parse(word, &format, error)) {
            return locate(entry, error);
        }
        *formats |= 1U << format;
    }
    return *formats != 0 || expected(entry, "a list such as 'vesa-24 jeida-24'", error);
}

static bool read_link_rate(const struct ps_ini_entry *entry, uint64_t *symbol_clock_hz,
                           struct ps_error *error)
{
    double gigabits = 0;
    if (!ps_parse_decimal(entry->value, &gigabits) || gigabits < 1 || gigabits > 10) {
        return expected(entry, "the Gb/s of one lane: 1.62, 2.7 or 5.4", error);
    }
    *symbol_clock_hz = (uint64_t)llround(gigabits * 1e8);
    return true;
}

static bool read_mosaic(const struct ps_ini_entry *entry, struct ps_panel *panel,
                        struct ps_error *error)
{
    char name[WORD_SIZE];
    struct ps_pattern pattern;
    snprintf(name, sizeof name, "mosaic:%s", entry->value);
    if (!ps_pattern_parse(&pattern, name, NULL, NULL)) {
        return expected(entry, "columns and rows, such as 8x6", error);
    }
    panel->mosaic_columns = (unsigned)pattern.arguments[0];
    panel->mosaic_rows = (unsigned)pattern.arguments[1];
    return true;
}

static bool read_patterns(const struct ps_ini_entry *entry, struct ps_panel *panel,
                          struct ps_error *error)
{
    char word[WORD_SIZE];
    const char *rest = entry->value;
    for (size_t length; (length = ps_ini_next_word(&rest, word, sizeof word)) > 0;) {
        struct ps_pattern pattern;
        if (!ps_pattern_parse(&pattern, word, NULL, error)) {
            return locate(entry, error);
        }
        if (length >= sizeof panel->patterns[0] || panel->pattern_count == PS_MAX_PANEL_PATTERNS) {
            return PS_INI_FAIL(entry, error, "the limit is %d patterns of %zu characters each",
                               PS_MAX_PANEL_PATTERNS, sizeof panel->patterns[0] - 1);
        }
        memcpy(panel->patterns[panel->pattern_count++], word, length + 1);
    }
    return true;
}

/* The types whose value is one of a few words. */
static bool read_word(const struct ps_field *field, const struct ps_ini_entry *entry, void *member,
                      struct ps_error *error)
{
    static const char *const depths[] = {"6", "8", "10", NULL};
    static const char *const framings[] = {"default", "enhanced", NULL};
    static const char *const seeds[] = {"ffff", "fffe", "0xffff", "0xfffe", NULL};
    static const char *const polarities[] = {"high", "low", "positive", "negative", "+", "-", NULL};
    unsigned chosen = 0;
    bool ok = false;
    if (field->type == PS_FIELD_BPC) {
        ok = read_choice(entry, depths, &chosen, "6, 8 or 10", error);
        *(unsigned *)member = 6 + 2 * chosen;
    } else if (field->type == PS_FIELD_FRAMING) {
        ok = read_choice(entry, framings, &chosen, "default or enhanced", error);
        *(enum ps_framing *)member = chosen == 0 ? PS_FRAMING_DEFAULT : PS_FRAMING_ENHANCED;
    } else if (field->type == PS_FIELD_SEED) {
        ok = read_choice(entry, seeds, &chosen, "ffff or fffe", error);
        *(uint16_t *)member = chosen % 2 == 0 ? PS_SEED_STANDARD : PS_SEED_ALTERNATE;
    } else {
        ok = read_choice(entry, polarities, &chosen, "high or low", error);
        *(bool *)member = chosen % 2 == 1;
    }
    return ok;
}

bool ps_field_read(const struct ps_field *field, const struct ps_ini_entry *entry,
                   struct ps_panel *panel, struct ps_error *error)
{
    void *member = (char *)panel + field->offset;
    uint64_t number = 0;
    bool ok = true;
    switch (field->type) {
    case PS_FIELD_VERSION:
    case PS_FIELD_TOTAL:
        return true;
    case PS_FIELD_TEXT:
        return read_text(field, entry, member, error);
    case PS_FIELD_NUMBER:
        ok = read_number(field, entry, &number, error);
        *(unsigned *)member = (unsigned)number;
        return ok;
    case PS_FIELD_NVID:
        ok = read_number(field, entry, &number, error);
        *(uint32_t *)member = (uint32_t)number;
        return ok;
    case PS_FIELD_LINK:
        panel->config.link = ps_link_find(entry->value);
        return panel->config.link || expected(entry, "lvds or edp", error);
    case PS_FIELD_FORMAT:
        return ps_format_parse(entry->value, member, error) || locate(entry, error);
    case PS_FIELD_FORMATS:
        return read_formats(entry, member, error);
    case PS_FIELD_LINK_RATE:
        return read_link_rate(entry, member, error);
    case PS_FIELD_CLOCK:
        return parse_clock(entry->value, member) ||
               expected(entry, "a frequency such as 148500000 or 148.5 MHz", error);
    case PS_FIELD_RANGE:
    case PS_FIELD_SIGNED_RANGE:
    case PS_FIELD_HERTZ_RANGE:
    case PS_FIELD_CLOCK_RANGE:
        return read_range(field, entry, strlen(entry->value), member, error);
    case PS_FIELD_INTERVAL:
        return read_interval(field, entry, member, error);
    case PS_FIELD_MOSAIC:
        return read_mosaic(entry, panel, error);
    case PS_FIELD_PATTERNS:
        return read_patterns(entry, panel, error);
    default:
        return read_word(field, entry, member, error);
    }
}
