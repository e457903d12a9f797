/* Cuts what a link's sender makes into blocks, and ends the stream. */
#include "base/numbers.h"
#include "link/raster.h"
#include "link/transmit_ops.h"

#include <stdlib.h>
#include <string.h>

struct ps_transmitter {
    struct ps_sender *sender;
    unsigned pairs;
    uint64_t words_left;
    struct ps_run run;
    size_t taken; /* from the run */
};

/* Takes over the sender, which may be NULL after a failure. */
static struct ps_transmitter *wrap(struct ps_sender *sender, const struct ps_config *config,
                                   uint64_t words, struct ps_error *error)
{
    if (!sender) {
        return NULL;
    }
    struct ps_transmitter *transmitter = malloc(sizeof *transmitter);
    if (!transmitter) {
        sender->destroy(sender);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    *transmitter = (struct ps_transmitter){.sender = sender,
                                           .pairs = ps_config_wire(config, PS_STAGE_WIRE).pairs,
                                           .words_left = words};
    return transmitter;
}

static bool check_shape(const struct ps_config *config, const struct ps_source *source,
                        struct ps_error *error)
{
    const struct ps_frame_shape has = ps_source_shape(source);
    const struct ps_frame_shape needs = ps_config_shape(config);
    if (has.width != needs.width || has.height != needs.height || has.bpc != needs.bpc) {
        return PS_FAIL(error, "the picture is %ux%u at %u bpc, and the link sends %ux%u at %u bpc",
                       has.width, has.height, has.bpc, needs.width, needs.height, needs.bpc);
    }
    return true;
}

struct ps_transmitter *ps_transmitter_create(const struct ps_config *config,
                                             const struct ps_source *source, enum ps_stage stage,
                                             struct ps_error *error)
{
    if (!ps_config_check(config, error) || !check_shape(config, source, error)) {
        return NULL;
    }
    return wrap(config->link->transmit->send_video(config, source, stage, error), config,
                ps_stream_words(config), error);
}

struct ps_transmitter *ps_transmitter_create_pattern(const struct ps_config *config,
                                                     enum ps_link_pattern pattern, uint64_t words,
                                                     struct ps_error *error)
{
    if (!ps_config_check(config, error)) {
        return NULL;
    }
    if (!config->link->transmit->send_pattern) {
        ps_error_set(error, "%s has no training or test patterns", config->link->name);
        return NULL;
    }
    return wrap(config->link->transmit->send_pattern(config, pattern, error), config, words, error);
}

void ps_transmitter_destroy(struct ps_transmitter *transmitter)
{
    if (transmitter) {
        transmitter->sender->destroy(transmitter->sender);
        free(transmitter);
    }
}

bool ps_transmitter_next(struct ps_transmitter *transmitter, struct ps_block *block)
{
    const size_t wanted = (size_t)PS_MIN(transmitter->words_left, PS_BLOCK_WORDS);
    for (block->count = 0; block->count < wanted;) {
        if (transmitter->taken == transmitter->run.count) {
            transmitter->run = transmitter->sender->next(transmitter->sender);
            transmitter->taken = 0;
        }
        const size_t count =
            PS_MIN(wanted - block->count, transmitter->run.count - transmitter->taken);
        for (unsigned pair = 0; pair < transmitter->pairs; pair++) {
            memcpy(&block->words[pair][block->count],
                   &transmitter->run.rows[pair][transmitter->taken], count * sizeof(uint16_t));
        }
        transmitter->taken += count;
        block->count += count;
    }
    transmitter->words_left -= wanted;
    return wanted > 0;
}

uint64_t ps_stream_words(const struct ps_config *config)
{
    return config->link->transmit->stream_words(config);
}

struct ps_place ps_stream_place(const struct ps_config *config, uint64_t word, unsigned pair,
                                unsigned bit)
{
    return config->link->transmit->place(config, word, pair, bit % config->link->word_bits);
}

uint64_t ps_stream_word_at(const struct ps_config *config, uint64_t frame, unsigned line,
                           unsigned pixel)
{
    const struct ps_mode *mode = &config->mode;
    const struct ps_raster_line place = {(int64_t)PS_MIN(frame, config->frames + 1),
                                         PS_MIN(line, ps_axis_total(&mode->v) - 1)};
    const int64_t stream_line = ps_raster_stream_line(&mode->v, place);
    if (stream_line < 0) {
        return 0;
    }
    const uint64_t word = config->link->transmit->word_at(
        config, (uint64_t)stream_line, PS_MIN(pixel, ps_axis_total(&mode->h) - 1));
    const uint64_t last = ps_stream_words(config) - 1;
    return PS_MIN(word, last);
}
