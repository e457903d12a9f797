#include "waveform/recording.h"

#include "base/numbers.h"
#include "harness/stream.h"
#include "waveform/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct tracer {
    const struct recording *recording;
    struct stream stream;
    const char *path;
    double start, end; /* ticks */
    bool opened, failed;
};

static double tick_of(const struct recording *recording, uint64_t word, unsigned bit)
{
    const double tick =
        recording->origin + (double)(word * recording->wire.bits + bit) * recording->bit_length;
    return PS_MAX(tick, 0);
}

uint64_t recording_time(const struct recording *recording, uint64_t word, unsigned bit)
{
    return (uint64_t)llround(tick_of(recording, word, bit) * recording->tick_ps);
}

bool recording_model_word(const struct recording *recording, uint64_t word, uint64_t *modelled)
{
    *modelled = word - (uint64_t)recording->lead;
    return (int64_t)word >= recording->lead && *modelled < request_stream_words(recording->request);
}

/* Starts the simulation once to learn where its words lie in time and in the model's stream. */
static bool survey(struct recording *recording, const struct trial *trial,
                   const struct outcome *outcome, struct ps_error *error)
{
    struct stream stream;
    bool ok = stream_open(&stream, trial, &(struct ps_findings){0}, error);
    if (ok) {
        const struct sampler *sampler = stream.rig->sampler;
        const struct clock *clock = stream.rig->word_clock;
        const unsigned bits = sampler->wire.bits;
        const double period = 2 * ((double)clock->half_period +
                                   (double)clock->numerator / (double)clock->denominator);
        recording->wire = sampler->wire;
        recording->bit_length = sampler->serial ? 2 : period / (sampler->words_per_clock * bits);
        recording->origin =
            (double)stream.rig->tick -
            (double)(sampler->bit_time - stream.delay % bits) * recording->bit_length;
        recording->tick_ps = 1e12 / (double)stream.rig->ticks_per_second;
        recording->lead = (int64_t)(stream.delay / bits);
        recording->has_model = stream.found;
        recording->has_places = stream.found && !trial->request->sends_link_pattern;
        recording->has_symbols = link_has_symbols(&trial->request->link.config);
    }
    if (ok && !stream.found && outcome->report.pixels_compared > 0) {
        ok = find_own_timing(recording, trial, outcome, &stream, error);
    }
    stream_close(&stream);
    return ok;
}

static void trace_step(void *context)
{
    struct tracer *tracer = context;
    const struct rig *rig = tracer->stream.rig;
    const double tick = (double)rig->tick;
    if (tick < tracer->start || tick >= tracer->end || tracer->failed) {
        return;
    }
    const struct design *design = rig->dut.type->design;
    if (!tracer->opened) {
        tracer->opened = design->trace_open(rig->dut.instance, tracer->path);
        tracer->failed = !tracer->opened;
    }
    if (tracer->opened) {
        design->trace_dump(rig->dut.instance, (uint64_t)llround(tick * tracer->recording->tick_ps));
    }
}

static void read_words(struct recording *recording, struct stream *stream, uint16_t seed)
{
    struct symbol_reader readers[PS_MAX_PAIRS];
    for (size_t pair = 0; pair < PS_MAX_PAIRS; pair++) {
        readers[pair] =
            (struct symbol_reader){recording->wire.stage, seed, .unaligned = !stream->found};
    }
    struct ps_block block;
    const uint64_t end = recording->first + recording->count;
    for (uint64_t start = 0; start < end; start += block.count) {
        stream_read(stream, PS_MIN(end - start, PS_BLOCK_WORDS), &block);
        for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
            for (size_t i = 0; i < block.count; i++) {
                struct recorded_word word = {.sampled = block.words[pair][i]};
                if (recording->has_symbols) {
                    word.symbol = symbol_read(&readers[pair], word.sampled);
                }
                if (start + i >= recording->first) {
                    recording->words[start + i - recording->first][pair] = word;
                }
            }
        }
    }
}

static bool simulate(struct recording *recording, const struct trial *trial, uint16_t seed,
                     const char *path, struct ps_error *error)
{
    struct tracer tracer = {recording, .path = path,
                            .start = floor(tick_of(recording, recording->first, 0)),
                            .end = tick_of(recording, recording->first + recording->count, 0)};
    bool ok = stream_open_watched(&tracer.stream, trial, trace_step, &tracer,
                                  &(struct ps_findings){0}, error);
    if (ok) {
        read_words(recording, &tracer.stream, seed);
        ok = tracer.opened || PS_FAIL(error, "the simulator could not open its trace");
    }
    stream_close(&tracer.stream);
    return ok;
}

static bool add_expected(struct recording *recording, const struct trial *trial,
                         struct ps_error *error)
{
    const struct ps_wire wire = ps_config_wire(&trial->request->link.config, recording->wire.stage);
    struct ps_transmitter *model = trial_model(trial, wire.stage, error);
    struct ps_block block;
    const uint64_t end = recording->first + recording->count;
    for (uint64_t start = (uint64_t)recording->lead;
         model && start < end && ps_transmitter_next(model, &block); start += block.count) {
        for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
            const int row = ps_wire_find_pair(&wire, recording->wire.names[pair]);
            recording->has_model &= row >= 0;
            for (uint64_t word = PS_MAX(start, recording->first);
                 row >= 0 && word < PS_MIN(start + block.count, end); word++) {
                recording->words[word - recording->first][pair].expected =
                    block.words[row][word - start];
            }
        }
    }
    ps_transmitter_destroy(model);
    return model != NULL;
}

bool record_window(struct recording *recording, const struct trial *trial,
                   const struct outcome *outcome, const struct trace_choice *choice,
                   const char *path, struct ps_error *error)
{
    *recording = (struct recording){trial->request, .fault_pair = -1};
    if (!survey(recording, trial, outcome, error)) {
        return false;
    }
    const struct ps_finding *finding = find_fault(recording, outcome);
    choose_window(recording, choice);
    recording->words = calloc(recording->count, sizeof *recording->words);
    if (!recording->words) {
        return PS_FAIL(error, "out of memory");
    }
    const uint16_t heard = outcome->report.scrambler_seed;
    const uint16_t seed = heard != 0 ? heard : trial->request->link.config.scrambler_seed;
    if (!simulate(recording, trial, seed, path, error) ||
        (recording->has_model && !add_expected(recording, trial, error))) {
        return false;
    }
    if (recording->has_fault && recording->has_model && finding &&
        strcmp(finding->rule, "pixel") == 0) {
        find_bit_of_pixel(recording, finding->position);
    }
    if (recording->has_fault) {
        recording->focus_word = recording->fault_word;
    } else {
        recording->fault_bit = 0;
    }
    return true;
}

void recording_release(struct recording *recording)
{
    free(recording->words);
}
