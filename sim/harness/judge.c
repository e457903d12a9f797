#include "harness/judge.h"

#include "base/numbers.h"
#include "bringup/training.h"
#include "harness/pin_checks.h"
#include "harness/stream.h"
#include "io/progress.h"
#include "vectors/writer.h"

#include <stdlib.h>
#include <string.h>

/* Two periods of the eDP scrambler reset, which a receiver may have to wait for. */
enum { MIN_WAIT_LINES = 1024 };

struct hearing {
    const struct trial *trial;
    struct outcome *outcome;
    struct stream stream;
    struct vector_writer *dump;
    uint64_t planned_words;             /* for the progress line */
    struct ps_receiver_options options; /* of the virtual panel */
    bool untrained;                     /* that is cause enough */
};

/* Reads `count` words, no more than a block, and shows them to the virtual panel. */
static void advance(struct hearing *hearing, size_t count, struct ps_block *block)
{
    stream_read(&hearing->stream, count, block);
    if (hearing->outcome->panel) {
        ps_receiver_feed(hearing->outcome->panel, block);
    }
    hearing->outcome->words += count;
    progress_show((double)hearing->outcome->words / (double)hearing->planned_words, "simulating");
}

static bool dump(struct hearing *hearing, const struct ps_block *block, struct ps_error *error)
{
    return !hearing->dump || vector_writer_write(hearing->dump, block, error);
}

static bool same_pairs(const struct ps_wire *a, const struct ps_wire *b)
{
    bool same = a->pairs == b->pairs;
    for (unsigned i = 0; same && i < a->pairs; i++) {
        same = strcmp(a->names[i], b->names[i]) == 0;
    }
    return same;
}

static bool compare_with_model(struct hearing *hearing, struct ps_error *error)
{
    struct comparer *comparer = &hearing->outcome->comparer;
    const struct ps_wire modelled =
        ps_config_wire(&hearing->trial->request->link.config, comparer->wire.stage);
    if (!same_pairs(&modelled, &comparer->wire)) {
        return PS_FAIL(error, "%s: --exact needs the model's %u pairs, but the map has %u",
                       hearing->trial->design.map.path, modelled.pairs, comparer->wire.pairs);
    }
    struct ps_transmitter *model = trial_model(hearing->trial, comparer->wire.stage, error);
    struct ps_block expected;
    struct ps_block actual;
    for (uint64_t lead = hearing->stream.delay / comparer->wire.bits; lead > 0;
         lead -= actual.count) {
        advance(hearing, PS_MIN(lead, PS_BLOCK_WORDS), &actual);
    }
    bool ok = model != NULL;
    while (ok && ps_transmitter_next(model, &expected)) {
        advance(hearing, expected.count, &actual);
        comparer_feed(comparer, &expected, &actual);
        ok = dump(hearing, &actual, error);
    }
    ps_transmitter_destroy(model);
    return ok;
}

/* Runs until the panel has its frames and the vertical sync after them, or has waited too long. */
static bool watch_for_frames(struct hearing *hearing, struct ps_error *error)
{
    const struct request *request = hearing->trial->request;
    const struct port_map *map = &hearing->trial->design.map;
    const struct ps_config *config = &request->link.config;
    const struct outcome *outcome = hearing->outcome;
    const uint64_t line = request_line_words(request);
    const uint64_t wait_lines = (uint64_t)map->wait_frames * ps_axis_total(&config->mode.v);
    uint64_t end = request_stream_words(request);
    if (!request->exact) {
        end += PS_MAX(wait_lines, MIN_WAIT_LINES) * line +
               rig_words_in_pixel_clocks(hearing->stream.rig, map->settle_cycles);
    }
    struct ps_block block;
    bool ok = true;
    while (ok && outcome->words < end) {
        advance(hearing, PS_MIN(line, PS_BLOCK_WORDS), &block);
        ok = dump(hearing, &block, error);
        if (outcome->panel && ps_receiver_frames(outcome->panel) >= config->frames) {
            end = PS_MIN(end, outcome->words + (config->mode.v.front + 2) * line);
        }
    }
    return ok;
}

static bool open_outputs(struct hearing *hearing, struct ps_error *error)
{
    const struct request *request = hearing->trial->request;
    const struct ps_wire *wire = &hearing->stream.rig->sampler->wire;
    hearing->outcome->comparer.wire = *wire;
    hearing->outcome->delay = hearing->stream.delay;
    if (!request->sends_link_pattern) {
        hearing->options = trial_panel_options(hearing->trial, wire);
        if (hearing->stream.partner) {
            hearing->options.scrambler_seed = trained_seed(hearing->stream.partner);
        }
        struct ps_receiver_options options = hearing->options;
        options.keep_picture = true;
        hearing->outcome->panel = ps_receiver_create(&options, error);
        if (!hearing->outcome->panel) {
            return false;
        }
    }
    if (request->dump) {
        hearing->dump =
            vector_writer_open(request->dump, &request->link, &request->picture, wire, error);
    }
    return !request->dump || hearing->dump;
}

static bool replay(void *context, ps_block_consumer *consume, void *consumer,
                   struct ps_error *error)
{
    const struct hearing *hearing = context;
    struct ps_findings known = {0};
    struct stream stream;
    bool more = stream_open(&stream, hearing->trial, &known, error);
    const bool opened = more;
    struct ps_block block;
    const uint64_t words = hearing->outcome->words;
    for (uint64_t done = 0; more && done < words; done += block.count) {
        stream_read(&stream, PS_MIN(words - done, PS_BLOCK_WORDS), &block);
        progress_show((double)done / (double)words, "looking for the cause");
        more = consume(consumer, &block);
    }
    stream_close(&stream);
    return opened;
}

static bool hear_panel(struct hearing *hearing, struct ps_error *error)
{
    const struct request *request = hearing->trial->request;
    struct outcome *outcome = hearing->outcome;
    if (!outcome->panel) {
        snprintf(outcome->report.link, sizeof outcome->report.link, "%s",
                 ps_link_name(request->link.config.link));
        return true;
    }
    if (!ps_receiver_finish(outcome->panel, NULL, &outcome->report, error)) {
        return false;
    }
    const bool bits_are_right = outcome->comparer.words > 0 && outcome->comparer.bits_wrong == 0;
    if (ps_report_ok(&outcome->report) || bits_are_right || hearing->untrained ||
        request->expected_error) {
        return true;
    }
    return ps_diagnose(&hearing->options, replay, hearing, &outcome->report, error);
}

static void check_request(const struct request *request, const struct ps_report *report,
                          struct ps_findings *findings)
{
    const struct ps_config *own = &request->link.panel.config;
    const struct ps_config *config = &request->link.config;
    if (config->lanes != own->lanes || config->symbol_clock_hz != own->symbol_clock_hz ||
        (config->bpc != own->bpc && config->format == PS_FORMAT_NONE)) {
        ps_findings_add(findings, "panel-settings", PS_SEVERITY_WARNING, ps_nowhere(),
                        "lanes, link rate or depth are not those of %s; judged as if they were",
                        request->link.panel.name);
    }
    if (!request->sends_link_pattern && report->frames > 0 && report->frames < config->frames) {
        ps_findings_add(findings, "frame-count", PS_SEVERITY_ERROR, ps_nowhere(),
                        "only %u of %u frames arrived whole", (unsigned)report->frames,
                        config->frames);
    }
}

static void explain_shallow_inputs(unsigned input_bpc, const struct request *request,
                                   const struct ps_report *report, struct ps_findings *findings)
{
    if (report->pixels_wrong > 0 && input_bpc != 0 && input_bpc < request->link.config.bpc) {
        ps_findings_add(findings, "input-depth", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the design takes only the top %u of the picture's %u bits a colour; "
                        "use a picture whose lower bits it can fill in, or a shallower link",
                        input_bpc, request->link.config.bpc);
    }
}

bool judge(const struct trial *trial, struct outcome *outcome, struct ps_error *error)
{
    const struct request *request = trial->request;
    *outcome = (struct outcome){0};
    struct hearing hearing = {trial, outcome, .planned_words = request_stream_words(request)};
    struct ps_findings findings = {0};
    bool ok =
        stream_open(&hearing.stream, trial, &findings, error) && open_outputs(&hearing, error);
    if (ok) {
        ok = request->exact && hearing.stream.found ? compare_with_model(&hearing, error)
                                                    : watch_for_frames(&hearing, error);
    }
    if (ok && request->exact) {
        comparer_report(&outcome->comparer,
                        request->sends_link_pattern ? NULL : &request->link.config, &findings);
    }
    if (ok) {
        check_pins(&hearing.stream, request, &findings);
    }
    if (ok && hearing.stream.partner) {
        add_training_findings(hearing.stream.partner, &findings);
        hearing.untrained = !ps_sink_is_trained(hearing.stream.partner->sink);
        outcome->aux_log = partner_copy_log(hearing.stream.partner);
    }
    const unsigned input_bpc = ok ? hearing.stream.rig->driver.pixels[0].colors[0].width : 0;
    stream_close(&hearing.stream);
    if (hearing.dump && ok) {
        ok = vector_writer_commit(hearing.dump, error);
    } else if (hearing.dump) {
        vector_writer_discard(hearing.dump);
    }
    ok = ok && hear_panel(&hearing, error);
    progress_clear();
    check_request(request, &outcome->report, &findings);
    explain_shallow_inputs(input_bpc, request, &outcome->report, &findings);
    ps_findings_merge(&findings, &outcome->report.findings);
    outcome->report.findings = findings;
    return ok;
}

void outcome_release(struct outcome *outcome)
{
    free(outcome->aux_log);
    outcome->aux_log = NULL;
    if (outcome->panel) {
        ps_receiver_destroy(outcome->panel);
        outcome->panel = NULL;
    }
}

void outcome_expect(struct outcome *outcome, const struct request *request)
{
    struct ps_findings *findings = &outcome->report.findings;
    if (!request->expected_error) {
        return;
    }
    const struct ps_finding *found = ps_findings_find(findings, request->expected_error);
    if (!found || found->severity != PS_SEVERITY_ERROR) {
        ps_findings_add(findings, "expected-error", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the run should have broken the rule '%s', and did not",
                        request->expected_error);
        return;
    }
    for (size_t i = 0; i < findings->count; i++) {
        findings->items[i].severity = PS_SEVERITY_NOTE;
    }
}
