#include "harness/stream.h"

#include "base/numbers.h"
#include "bringup/training.h"
#include "harness/delay.h"
#include "link/batch.h"

#include <stdlib.h>
#include <string.h>

/* The stream must begin within these lines and pixel clocks of the end of reset. */
enum { DELAY_LINES = 4, DELAY_PIXEL_CLOCKS = 1024, PROBE_LINES = 2 };

/* Samples at least `count` more words. */
static void sample_more(struct stream *stream, size_t count)
{
    const struct sampler *sampler = stream->rig->sampler;
    const uint64_t bit_time = sampler->bit_time;
    struct ps_block block;
    rig_next(stream->rig, ps_divide_up(count, MAX_WORDS_PER_CLOCK) * MAX_WORDS_PER_CLOCK, &block);
    for (size_t i = 0; i < stream->injection_count; i++) {
        injection_apply(&stream->injections[i], &block, sampler->wire.bits, bit_time);
    }
    if (stream->partner) {
        ps_sink_feed(stream->partner->sink, &block);
    }
    for (unsigned pair = 0; pair < sampler->wire.pairs; pair++) {
        memcpy(stream->rows[pair] + stream->end, block.words[pair], block.count * sizeof(uint16_t));
    }
    stream->end += block.count;
}

static bool parse_injections(struct stream *stream, const struct request *request,
                             struct ps_error *error)
{
    for (size_t i = 0; i < MAX_INJECTIONS && request->injections[i]; i++) {
        if (!injection_parse(&stream->injections[stream->injection_count++], request->injections[i],
                             &stream->rig->sampler->wire, error)) {
            return false;
        }
    }
    return true;
}

static bool allocate_rows(struct stream *stream, size_t words, struct ps_error *error)
{
    for (unsigned pair = 0; pair < stream->rig->sampler->wire.pairs; pair++) {
        stream->rows[pair] = malloc((words + 2 * (size_t)PS_BLOCK_WORDS) * sizeof(uint16_t));
        if (!stream->rows[pair]) {
            return PS_FAIL(error, "out of memory");
        }
    }
    return true;
}

bool stream_open(struct stream *stream, const struct trial *trial, struct ps_findings *findings,
                 struct ps_error *error)
{
    return stream_open_watched(stream, trial, NULL, NULL, findings, error);
}

bool stream_open_watched(struct stream *stream, const struct trial *trial, rig_callback *watcher,
                         void *context, struct ps_findings *findings, struct ps_error *error)
{
    const struct request *request = trial->request;
    *stream = (struct stream){.rig = trial_start(trial, findings, error)};
    if (!stream->rig || !parse_injections(stream, request, error)) {
        return false;
    }
    rig_watch(stream->rig, watcher, context);
    if (design_trains(&trial->design.map) &&
        !(stream->partner = train_source(trial, stream->rig, error))) {
        return false;
    }
    const struct sampler *sampler = stream->rig->sampler;
    struct ps_transmitter *model = trial_model(trial, sampler->wire.stage, error);
    if (!model) {
        return false;
    }
    const size_t line = request_line_words(request);
    const struct ps_wire modelled = ps_config_wire(&request->link.config, sampler->wire.stage);
    struct probes probes;
    probes_collect(&probes, model, PROBE_LINES * line + MAX_PROBES, &modelled, &sampler->wire);
    ps_transmitter_destroy(model);

    const size_t max_delay =
        DELAY_LINES * line + rig_words_in_pixel_clocks(
                                 stream->rig, trial->design.map.settle_cycles + DELAY_PIXEL_CLOCKS);
    const size_t window = max_delay + probes.places[probes.count - 1] + 2;
    if (!allocate_rows(stream, window, error)) {
        return false;
    }
    while (stream->end < window) {
        sample_more(stream, PS_MIN(window - stream->end, PS_BLOCK_WORDS));
    }
    stream->found = find_delay(&probes, stream->rows, max_delay,
                               sampler->serial ? 1 : sampler->wire.bits, &stream->delay);
    return true;
}

void stream_close(struct stream *stream)
{
    for (size_t pair = 0; pair < PS_MAX_PAIRS; pair++) {
        free(stream->rows[pair]);
    }
    partner_destroy(stream->partner);
    rig_destroy(stream->rig);
    *stream = (struct stream){0};
}

PS_VECTORIZED static void shift_row(uint16_t *restrict out, const uint16_t *restrict in,
                                    size_t count, unsigned bits, unsigned shift)
{
    if (shift == 0) {
        memcpy(out, in, count * sizeof *out);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = shifted_word(in + i, bits, shift);
    }
}

void stream_read(struct stream *stream, size_t count, struct ps_block *block)
{
    const struct ps_wire *wire = &stream->rig->sampler->wire;
    while (stream->end - stream->start <= count) {
        stream->end -= stream->start;
        for (unsigned pair = 0; pair < wire->pairs; pair++) {
            memmove(stream->rows[pair], stream->rows[pair] + stream->start,
                    stream->end * sizeof(uint16_t));
        }
        stream->start = 0;
        sample_more(stream, PS_MIN(count + 1 - stream->end, PS_BLOCK_WORDS));
    }
    for (unsigned pair = 0; pair < wire->pairs; pair++) {
        shift_row(block->words[pair], stream->rows[pair] + stream->start, count, wire->bits,
                  (unsigned)(stream->delay % wire->bits));
    }
    block->count = count;
    stream->start += count;
}
