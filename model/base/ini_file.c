/* inih checks each section and key. Its line limit and its treatment of indents and comments vary
 * from one build to the next, so it is shown one trimmed line at a time, and values are taken
 * from the whole line. */
#include "base/ini_file.h"

#include "base/suggest.h"

#include <ctype.h>
#include <ini.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\f\v"

struct reader {
    struct ps_ini *ini;
    struct ps_ini_entry next; /* the present line, with the section that it is in */
    size_t key_indent;        /* of the last entry */
    struct ps_error *error;
};

void ps_ini_error(const struct ps_ini_entry *entry, struct ps_error *error, const char *format, ...)
{
    char text[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ps_error_set(error, "%s:%u: %s", entry->origin, entry->line, text);
}

/* The quote that closes the one at `at`, or NULL. A doubled quote stands for itself, and a quote
 * after a digit opens nothing: 15.6" and 1'b0. */
static const char *closing_quote(const char *start, const char *at)
{
    const bool opens = *at == '"' ? at == start || !isdigit((unsigned char)at[-1])
                                  : *at == '\'' && (at == start || strchr(BLANKS "=,", at[-1]));
    const char *end = opens ? strchr(at + 1, *at) : NULL;
    while (end && end[1] == *at) {
        end = strchr(end + 2, *at);
    }
    return end;
}

/* Appends what stands between the quotes, as far as it fits, and returns the new length. */
static size_t unquote(const char *open, const char *close, char *out, size_t length, size_t size)
{
    for (const char *at = open + 1; at < close; at += *at == *open ? 2 : 1, length++) {
        if (length + 1 < size) {
            out[length] = *at;
        }
    }
    return length;
}

static bool separates(const char *start, const char *at)
{
    if (*at == ',') {
        return at == start || !isdigit((unsigned char)at[-1]) || !isdigit((unsigned char)at[1]);
    }
    return strchr(BLANKS, *at) != NULL;
}

size_t ps_ini_next_word(const char **cursor, char *word, size_t size)
{
    size_t length = 0;
    const char *at = *cursor;
    while (length == 0 && *at != '\0') {
        const char *start = at + strspn(at, BLANKS ",");
        for (at = start; !separates(start, at); at++) {
            const char *close = closing_quote(start, at);
            if (close) {
                length = unquote(at, close, word, length, size);
                at = close;
            } else if (++length < size) {
                word[length - 1] = *at;
            }
        }
    }
    word[length < size ? length : size - 1] = '\0';
    *cursor = at;
    return length;
}

static void cut_comment(char *line)
{
    size_t length = 0;
    for (const char *at = line; *at != '\0'; at++) {
        if ((*at == '#' || *at == ';') &&
            (at == line || line[0] == '[' || strchr(BLANKS, at[-1]))) {
            break;
        }
        const char *close = closing_quote(line, at);
        at = close ? close : at;
        length = strchr(BLANKS, *at) ? length : (size_t)(at - line) + 1;
    }
    line[length] = '\0';
}

static int take_names(void *user, const char *section, const char *key, const char *value)
{
    struct ps_ini_entry *entry = user;
    (void)value;
    if (section[0] != '\0') {
        snprintf(entry->section, sizeof entry->section, "%s", section + strspn(section, BLANKS));
        cut_comment(entry->section);
        return entry->section[0] != '\0';
    }
    snprintf(entry->key, sizeof entry->key, "%s", key);
    return key[0] != '\0';
}

/* Up to the first `=`, or `:` outside brackets: a key may hold a slice, as in mode[3:0]. */
static size_t key_length(const char *line)
{
    size_t length = strcspn(line, "=:[");
    while (line[length] == '[') {
        length += strcspn(line + length, "=]");
        length += strcspn(line + length, "=:[");
    }
    return length;
}

/* Fills in the section or the key of reader->next. */
static bool read_names(struct reader *reader, const char *line)
{
    struct ps_ini_entry *next = &reader->next;
    const bool header = line[0] == '[';
    const size_t length = header ? strlen(line) : key_length(line) + 1;
    char head[PS_INI_NAME_SIZE + 8];
    /* inih reports a section only with a key, so a header is given one. */
    snprintf(head, sizeof head, "%.*s%s", (int)length, line, header ? "\nkey=" : "");
    next->key[0] = '\0';
    if (length > PS_INI_NAME_SIZE || (!header && line[length - 1] == '\0') ||
        ini_parse_string(head, take_names, next) != 0 ||
        (header && (next->key[0] != '\0' || strchr(line, ']') != line + length - 1))) {
        return PS_INI_FAIL(next, reader->error,
                           "expected '[section]' or 'key = value', not '%.60s'", line);
    }
    if (!header) { /* inih ends a key at any colon */
        snprintf(next->key, sizeof next->key, "%.*s", (int)length - 1, line);
        cut_comment(next->key);
    }
    if (next->section[0] == '\0') {
        return PS_INI_FAIL(next, reader->error, "'%s' stands before the first [section]",
                           next->key);
    }
    return true;
}

static bool add_to_value(struct ps_ini_entry *entry, const char *more, struct ps_error *error)
{
    const size_t used = entry->words ? strlen(entry->words) : 0;
    const size_t size = used + strlen(more) + 2;
    char *words = realloc(entry->words, size);
    entry->words = words ? words : entry->words;
    free(entry->value);
    entry->value = calloc(size, 1);
    if (!words || !entry->value) {
        return PS_INI_FAIL(entry, error, "out of memory");
    }
    snprintf(words + used, size - used, "%s%s", used > 0 ? " " : "", more);
    const char *close = closing_quote(words, words);
    if (close && close[1] == '\0') {
        unquote(words, close, entry->value, 0, size);
    } else {
        memcpy(entry->value, words, strlen(words) + 1);
    }
    return true;
}

static bool continues_value(const struct reader *reader, const char *line, size_t indent)
{
    const char *after_name = line + strcspn(line, BLANKS ":");
    const bool key_and_colon = after_name[0] == ':' && strchr(BLANKS, after_name[1]);
    return reader->next.key[0] != '\0' && indent > reader->key_indent && line[0] != '[' &&
           !strchr(line, '=') && !key_and_colon;
}

static bool read_line(struct reader *reader, char *line)
{
    struct ps_ini *ini = reader->ini;
    const struct ps_ini_entry *next = &reader->next;
    const size_t indent = strspn(line, BLANKS);
    line += indent;
    cut_comment(line);
    if (line[0] == '\0') {
        return true;
    }
    if (continues_value(reader, line, indent)) {
        struct ps_ini_entry *last = &ini->entries[ini->count - 1];
        if (next->line - last->line > PS_INI_MAX_ENTRIES) {
            return PS_INI_FAIL(last, reader->error, "a value of more than %d lines",
                               PS_INI_MAX_ENTRIES);
        }
        return add_to_value(last, line, reader->error);
    }
    if (!read_names(reader, line)) {
        return false;
    }
    const bool header = next->key[0] == '\0';
    const struct ps_ini_entry *first = header ? NULL : ps_ini_find(ini, next->section, next->key);
    if (first) {
        return PS_INI_FAIL(next, reader->error, "'%s' was already given on line %u; keep one",
                           next->key, first->line);
    }
    if (ini->count == PS_INI_MAX_ENTRIES) {
        return PS_INI_FAIL(next, reader->error, "more than %d keys", PS_INI_MAX_ENTRIES);
    }
    reader->key_indent = indent;
    ini->entries[ini->count++] = *next;
    const char *value = header ? "" : line + key_length(line) + 1;
    return add_to_value(&ini->entries[ini->count - 1], value + strspn(value, BLANKS),
                        reader->error);
}

struct ps_ini *ps_ini_parse(const char *text, const char *origin, struct ps_error *error)
{
    struct reader reader = {calloc(1, sizeof *reader.ini), {.origin = origin}, 0, error};
    char *copy = strdup(text);
    bool ok = (reader.ini && copy) || PS_FAIL(error, "%s: out of memory", origin);
    for (char *line = copy; ok && line;) {
        char *end = strchr(line, '\n');
        line[strcspn(line, "\r\n")] = '\0';
        reader.next.line++;
        ok = read_line(&reader, line);
        line = end ? end + 1 : NULL;
    }
    free(copy);
    if (!ok) {
        ps_ini_destroy(reader.ini);
        return NULL;
    }
    return reader.ini;
}

void ps_ini_destroy(struct ps_ini *ini)
{
    for (size_t i = 0; ini && i < ini->count; i++) {
        free(ini->entries[i].value);
        free(ini->entries[i].words);
    }
    free(ini);
}

const struct ps_ini_entry *ps_ini_find(const struct ps_ini *ini, const char *section,
                                       const char *key)
{
    for (size_t i = 0; i < ini->count; i++) {
        const struct ps_ini_entry *entry = &ini->entries[i];
        if (strcasecmp(entry->key, key) == 0 && strcasecmp(entry->section, section) == 0) {
            return entry;
        }
    }
    return NULL;
}

static bool check_section(const struct ps_ini_entry *entry, const struct ps_ini_name *names,
                          size_t count, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = entry->section};
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(entry->section, names[i].section) == 0) {
            return true;
        }
        ps_suggestion_offer(&suggestion, names[i].section);
    }
    ps_ini_error(entry, error, "unknown section [%s]", entry->section);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; the sections are");
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || strcmp(names[i].section, names[i - 1].section) != 0) {
            ps_error_append(error, " [%s]", names[i].section);
        }
    }
    return false;
}

static bool check_key(const struct ps_ini_entry *entry, const struct ps_ini_name *names,
                      size_t count, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = entry->key};
    const char *elsewhere = NULL;
    for (size_t i = 0; i < count; i++) {
        const bool here = strcasecmp(entry->section, names[i].section) == 0;
        const bool same = names[i].key && strcasecmp(entry->key, names[i].key) == 0;
        if (here && (same || !names[i].key)) {
            return true;
        }
        if (here) {
            ps_suggestion_offer(&suggestion, names[i].key);
        } else if (same && !elsewhere) {
            elsewhere = names[i].section;
        }
    }
    ps_ini_error(entry, error, "unknown key '%s' in [%s]", entry->key, entry->section);
    if (elsewhere) {
        ps_error_append(error, "; it belongs in [%s]", elsewhere);
        return false;
    }
    ps_suggestion_append(&suggestion, error);
    for (size_t i = 0, listed = 0; i < count && !suggestion.best; i++) {
        if (strcasecmp(entry->section, names[i].section) == 0) {
            ps_error_append(error, "%s %s", listed++ == 0 ? "; its keys are" : ",", names[i].key);
        }
    }
    return false;
}

bool ps_ini_check_names(const struct ps_ini *ini, const struct ps_ini_name *names, size_t count,
                        struct ps_error *error)
{
    for (size_t i = 0; i < ini->count; i++) {
        const struct ps_ini_entry *entry = &ini->entries[i];
        if (!(entry->key[0] == '\0' ? check_section : check_key)(entry, names, count, error)) {
            return false;
        }
    }
    return true;
}
