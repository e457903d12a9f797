#include "capture/vcd.h"

#include <inttypes.h>

enum outcome { GOOD, MALFORMED, BACKWARDS };

/* Leaves room to add and subtract times. */
static const uint64_t max_time = INT64_MAX;

static enum outcome read_time(struct token token, struct player *player)
{
    uint64_t time = 0;
    size_t i = 1;
    for (; i < token.length && (unsigned)(token.text[i] - '0') < 10 && time <= max_time / 10; i++) {
        time = time * 10 + (unsigned)(token.text[i] - '0');
    }
    const bool has_digits = i > 1;
    if (i < token.length && token.text[i] == '.') { /* some writers print "#12.0" */
        i += 1 + strspn(token.text + i + 1, "0");
    }
    if (i < token.length || !has_digits || time > max_time) {
        return MALFORMED;
    }
    if (time < player->time) {
        return BACKWARDS;
    }
    player_advance(player, time);
    return GOOD;
}

static enum outcome set(struct player *player, struct token identifier, const char *digits,
                        size_t count)
{
    if (identifier.length == 0 || count == 0) {
        return MALFORMED;
    }
    const struct watch *watch =
        player_find(player, vcd_variable(identifier.text, identifier.length));
    return !watch || player_set(player, watch, digits, count) ? GOOD : MALFORMED;
}

/* Reads on until the identifier is at hand too, as reading it must not move the value. */
static struct token with_identifier(struct input *input, struct token value)
{
    for (;;) {
        const char *at = input->next;
        while ((unsigned char)*at <= ' ' && at < input->end) {
            at++;
        }
        while ((unsigned char)*at > ' ') {
            at++;
        }
        if (at < input->end || input->ended || input->failed) {
            return value;
        }
        input->next -= value.length;
        input_more(input);
        value.text = input->next;
        input->next += value.length;
    }
}

static enum outcome read_change(struct input *input, struct token *token, struct player *player)
{
    struct token identifier = {token->text + 1, token->length - 1};
    switch (token->text[0] | 0x20) {
    case '#':
        return read_time(*token, player);
    case '$':
        if (strncmp(token->text, "$dump", 5) == 0 || token_is(*token, "$end")) {
            return GOOD;
        }
        *token = (struct token){"$", 1};
        return vcd_skip_to_end(input) ? GOOD : MALFORMED;
    case 'b':
        *token = with_identifier(input, *token);
        identifier = vcd_token(input);
        return set(player, identifier, token->text + 1, token->length - 1);
    case 'r':
    case 's':
        *token = with_identifier(input, *token);
        return vcd_token(input).length > 0 ? GOOD : MALFORMED;
    case '0':
    case '1':
    case 'x':
    case 'z':
    case 'u':
    case 'w':
    case 'l':
    case 'h':
    case '-':
        return set(player, identifier, token->text, 1);
    default:
        return MALFORMED;
    }
}

bool vcd_read_changes(struct input *input, struct player *player, struct ps_error *error)
{
    bool incomplete = false;
    for (struct token token = vcd_token(input); token.length > 0 && !player->stopped;
         token = vcd_token(input)) {
        const enum outcome outcome = read_change(input, &token, player);
        incomplete = input->next == input->end; /* writers end the last line */
        if (outcome == GOOD) {
            continue;
        }
        if (!incomplete && outcome == BACKWARDS) {
            return input_fail(input, error, "time goes back from #%" PRIu64 " to %.*s",
                              player->time, (int)token.length, token.text);
        }
        if (!incomplete) {
            return input_fail(input, error, "'%.*s' is neither a time below 2^63 nor a new value",
                              (int)(token.length < 40 ? token.length : 40), token.text);
        }
    }
    return player->stopped || input_finish(input, incomplete, &player->waveform->findings, error);
}

static bool open_vcd(struct waveform *waveform, struct ps_error *error)
{
    waveform->format = "VCD";
    return vcd_read_header(waveform, waveform->input, error);
}

static bool play_vcd(struct waveform *waveform, struct player *player, struct ps_error *error)
{
    struct input *input = waveform->input;
    if (!input_rewind(input, error)) {
        return false;
    }
    input->line = 1;
    struct token token = vcd_token(input);
    while (token.length > 0 && !token_is(token, "$enddefinitions")) {
        token = vcd_token(input);
    }
    return vcd_read_changes(input, player, error);
}

const struct waveform_reader vcd_reader = {.open = open_vcd, .play = play_vcd};
