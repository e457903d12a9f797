/* Value change dumps (IEEE 1364). The FST reader speaks this too. */
#ifndef SIM_CAPTURE_VCD_H
#define SIM_CAPTURE_VCD_H

#include "capture/player.h"

#include <string.h>

/* Reads up to the end of $enddefinitions, and declares the signals. */
bool vcd_read_header(struct waveform *waveform, struct input *input, struct ps_error *error);

/* Reads from where the input stands; declarations are passed over. */
bool vcd_read_changes(struct input *input, struct player *player, struct ps_error *error);

/* The variable behind an identifier: its bytes if they fit, otherwise a hash of them. */
static inline uint64_t vcd_variable(const char *identifier, size_t length)
{
    uint64_t key = 0;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)identifier[i];
        key = i < sizeof key ? key << 8 | byte : (key ^ key >> 32 ^ byte) * 0x100000001b3U;
    }
    return key;
}

/* Valid until the next one is read. Its length is 0 at the end of the file. */
struct token {
    const char *text;
    size_t length;
};

/* VCD is split on white space, not on lines. `input->line` is that of the token, so a reader starts
 * it at 1. */
static inline struct token vcd_token(struct input *input)
{
    for (;;) {
        char *at = input->next;
        for (; (unsigned char)*at <= ' ' && at < input->end; at++) {
            input->line += *at == '\n';
        }
        input->next = at;
        while ((unsigned char)*at > ' ') {
            at++;
        }
        if (at < input->end || input->ended || input->failed) {
            const struct token token = {input->next,
                                        input->failed ? 0 : (size_t)(at - input->next)};
            input->next = at;
            return token;
        }
        input_more(input);
    }
}

static inline bool token_is(struct token token, const char *text)
{
    return token.length == strlen(text) && memcmp(token.text, text, token.length) == 0;
}

/* Returns false if the file ends first. */
static inline bool vcd_skip_to_end(struct input *input)
{
    struct token token = vcd_token(input);
    while (token.length > 0 && !token_is(token, "$end")) {
        token = vcd_token(input);
    }
    return token.length > 0;
}

#endif
