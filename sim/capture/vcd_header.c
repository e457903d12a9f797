#include "capture/vcd.h"

#include "base/numbers.h"
#include "base/parse.h"
#include "capture/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DEPTH = 256, TEXT_SIZE = 2 * MAX_NAME_LENGTH };

struct header_reader {
    struct waveform *waveform;
    struct input *input;
    double sample_rate_hz;
    bool ila_version, ila_trigger;
    size_t depth;
    size_t scope_lengths[MAX_DEPTH + 1];
    char scope[TEXT_SIZE]; /* each name is followed by a dot */
    char text[TEXT_SIZE];  /* of the latest command, its words joined by single spaces */
};

bool is_vcd(const struct input *input)
{
    const char *text = input->next + strspn(input->next, " \t\n");
    if (text[0] != '$' && strstr(text, "$enddefinitions")) {
        return true; /* after a stray line, such as sigrok's META */
    }
    return text[0] == '$';
}

/* Reads up to $end, keeping as much as fits. An identifier may itself be "$end". */
static bool read_text(struct header_reader *reader, bool has_identifier)
{
    size_t length = 0;
    for (unsigned words = 0;; words++) {
        const struct token token = vcd_token(reader->input);
        if (token.length == 0 || (token_is(token, "$end") && !(has_identifier && words == 2))) {
            reader->text[length - (length > 0)] = '\0';
            return token.length > 0;
        }
        if (length + 1 < TEXT_SIZE) {
            const size_t kept = PS_MIN(token.length, TEXT_SIZE - 1 - length);
            memcpy(reader->text + length, token.text, kept);
            length += kept;
            reader->text[length++] = ' ';
        }
    }
}

/* Cuts off the first word of `*text`. */
static char *next_word(char **text)
{
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text != '\0') {
        *(*text)++ = '\0';
    }
    return word;
}

static bool enter_scope(struct header_reader *reader, struct ps_error *error)
{
    char *name = reader->text;
    next_word(&name);
    name += name[0] == '\\';
    size_t length = reader->scope_lengths[reader->depth];
    if (reader->depth == MAX_DEPTH || length + strlen(name) >= MAX_NAME_LENGTH) {
        return PS_FAIL(error, "a path may have %d scopes and %d characters at most", MAX_DEPTH,
                       MAX_NAME_LENGTH);
    }
    if (name[0] != '\0') {
        length += (size_t)snprintf(reader->scope + length, TEXT_SIZE - length, "%s.", name);
    }
    reader->scope_lengths[++reader->depth] = length;
    return true;
}

static bool carries_bits(const char *type)
{
    return !strstr(type, "real") && strcmp(type, "event") != 0 && strcmp(type, "string") != 0 &&
           strcmp(type, "parameter") != 0;
}

static bool declare(struct header_reader *reader, struct ps_error *error)
{
    char *name = reader->text;
    const char *type = next_word(&name);
    const char *size = next_word(&name);
    const char *identifier = next_word(&name);
    uint64_t bits = 0;
    if (name[0] == '\0' || (carries_bits(type) && !ps_parse_unsigned(size, 0, UINT32_MAX, &bits))) {
        return PS_FAIL(error, "$var needs a type, a width, an identifier and a name");
    }
    if (bits == 0) {
        return true;
    }
    name += name[0] == '\\';
    const uint64_t variable = vcd_variable(identifier, strlen(identifier));
    reader->ila_trigger |= strcmp(name, "_TRIGGER") == 0;
    if (strcmp(name, "_WINDOW") == 0) {
        reader->waveform->window_marker.width = 1;
        reader->waveform->window_marker.bits[0].variable = variable;
    }
    const size_t length = reader->scope_lengths[reader->depth];
    snprintf(reader->scope + length, TEXT_SIZE - length, "%s", name);
    unsigned width = (unsigned)bits;
    return signals_declare(&reader->waveform->signals, reader->scope, &width, variable, error);
}

static bool read_timescale(struct header_reader *reader, struct ps_error *error)
{
    char *unit = NULL;
    const double count = strtod(reader->text, &unit);
    unit += *unit == ' ';
    reader->waveform->tick_s = count * unit_seconds(unit, strlen(unit));
    return (reader->waveform->tick_s >= 1e-18 && reader->waveform->tick_s <= 1000) ||
           PS_FAIL(error, "'%.40s' is not a timescale such as 1ps or 100 ns", reader->text);
}

/* sigrok says "Acquisition with 2/8 channels at 24 MHz". */
static bool read_comment(struct header_reader *reader, struct ps_error *error)
{
    (void)error;
    static const char lead[] = " channels at ";
    const char *rate = strstr(reader->text, lead);
    uint64_t hertz = 0;
    if (rate && ps_parse_hertz(rate + strlen(lead), &hertz)) {
        reader->sample_rate_hz = (double)hertz;
    }
    return true;
}

static bool read_version(struct header_reader *reader, struct ps_error *error)
{
    (void)error;
    reader->ila_version = strstr(reader->text, "Vivado v") || strstr(reader->text, "ChipScoPy");
    return true;
}

static bool leave_scope(struct header_reader *reader, struct ps_error *error)
{
    (void)error;
    reader->depth -= reader->depth > 0;
    return true;
}

static bool finish(struct header_reader *reader, struct ps_error *error)
{
    struct waveform *waveform = reader->waveform;
    if (reader->ila_trigger && (reader->ila_version || waveform->window_marker.width > 0)) {
        waveform->format = "Vivado ILA VCD"; /* its times are sample numbers */
        waveform->sampled = true;
        waveform->tick_s = 0;
    } else {
        waveform->window_marker.width = 0;
    }
    if (reader->sample_rate_hz > 0 && waveform->tick_s > 0) {
        const double ticks = 1 / reader->sample_rate_hz / waveform->tick_s;
        waveform->resolution = (uint64_t)fmax(1, ceil(ticks - 1e-6));
    }
    return signals_finish(&waveform->signals, error);
}

static bool read_commands(struct header_reader *reader, struct ps_error *error)
{
    static const struct {
        const char *keyword;
        bool (*read)(struct header_reader *reader, struct ps_error *error);
    } commands[] = {{"$var", declare},          {"$scope", enter_scope},
                    {"$upscope", leave_scope},  {"$timescale", read_timescale},
                    {"$comment", read_comment}, {"$version", read_version},
                    {"$enddefinitions", finish}};
    for (struct token token = vcd_token(reader->input); token.length > 0;
         token = vcd_token(reader->input)) {
        if (token.text[0] != '$' || token_is(token, "$end")) {
            continue;
        }
        size_t i = 0;
        while (i < PS_COUNT(commands) && !token_is(token, commands[i].keyword)) {
            i++;
        }
        const bool known = i < PS_COUNT(commands);
        if (!read_text(reader, known && commands[i].read == declare)) {
            break;
        }
        if (known && !commands[i].read(reader, error)) {
            return false;
        }
        if (known && commands[i].read == finish) {
            return true;
        }
    }
    return PS_FAIL(error, "the file ends before $enddefinitions, so it holds no values; flush or "
                          "close the dump before the simulator exits");
}

bool vcd_read_header(struct waveform *waveform, struct input *input, struct ps_error *error)
{
    struct header_reader reader = {.waveform = waveform, .input = input};
    struct ps_error cause = {""};
    input->line = 1;
    return read_commands(&reader, &cause) || input_fail(input, error, "%s", cause.message);
}
