#include "waveform/window.h"

#include "base/numbers.h"

#include <string.h>

/* Words. More come before a fault than after it, since its cause does. */
enum { BEFORE_FAULT = 192, AFTER_FAULT = 64, MARGIN = 16, BEFORE_PIXELS = 64, FIRST_PIXELS = 256 };

static int64_t word_at(const struct recording *recording, struct ps_position at, int64_t pixel)
{
    return (int64_t)ps_stream_word_at(&recording->request->link.config,
                                      (uint64_t)PS_MAX(at.frame, 0), (unsigned)at.line,
                                      (unsigned)PS_MAX(pixel, 0));
}

/* -1 if it has no position. A wrong pixel has the word at which its line began, and the harness
 * counts its own findings from the start of the model's stream. */
static int64_t word_of_finding(const struct recording *recording, const struct ps_finding *finding)
{
    const struct ps_position at = finding->position;
    if (at.word < 0) {
        return at.line >= 0 && recording->has_places
                   ? recording->lead + word_at(recording, at, at.pixel)
                   : -1;
    }
    if (strcmp(finding->rule, "pixel") == 0) {
        return at.word + word_at(recording, at, at.pixel) - word_at(recording, at, 0);
    }
    return at.word + (strcmp(finding->rule, "pair-legs") == 0 ? recording->lead : 0);
}

const struct ps_finding *find_fault(struct recording *recording, const struct outcome *outcome)
{
    const struct mismatch *mismatch = &outcome->comparer.first;
    if (outcome->comparer.bits_wrong > 0) {
        recording->has_fault = true;
        recording->fault_word = (uint64_t)recording->lead + mismatch->word;
        recording->fault_pair = (int)mismatch->pair;
        recording->fault_bit = mismatch->bit;
        return NULL;
    }
    const struct ps_finding *earliest = NULL;
    for (size_t i = 0; i < outcome->report.findings.count; i++) {
        const struct ps_finding *finding = &outcome->report.findings.items[i];
        const int64_t word = word_of_finding(recording, finding);
        if (finding->severity == PS_SEVERITY_ERROR && word >= 0 &&
            (!earliest || (uint64_t)word < recording->fault_word)) {
            earliest = finding;
            recording->has_fault = true;
            recording->fault_word = PS_MIN((uint64_t)word, outcome->words);
        }
    }
    return earliest;
}

/* The virtual panel tells where a line began only if a pixel of it is wrong. So it is made to
 * expect noise. */
bool find_own_timing(struct recording *recording, const struct trial *trial,
                     const struct outcome *outcome, struct stream *stream, struct ps_error *error)
{
    struct ps_pattern noise;
    if (!ps_pattern_parse(&noise, "random:987654321", &trial->panel, error)) {
        return false;
    }
    struct ps_receiver_options options = trial_panel_options(trial, &recording->wire);
    options.scrambler_seed = outcome->report.scrambler_seed;
    options.expected_source = NULL;
    options.expected_pattern = &noise;
    struct ps_receiver *panel = ps_receiver_create(&options, error);
    struct ps_block block;
    for (uint64_t read = 0; panel && read < outcome->words && ps_receiver_frames(panel) == 0;
         read += block.count) {
        stream_read(stream, PS_BLOCK_WORDS, &block);
        ps_receiver_feed(panel, &block);
    }
    struct ps_report report;
    const bool ok = panel && ps_receiver_finish(panel, NULL, &report, error);
    const struct ps_finding *pixel = ok ? ps_findings_find(&report.findings, "pixel") : NULL;
    if (pixel && pixel->position.word >= 0) {
        recording->lead = pixel->position.word - word_at(recording, pixel->position, 0);
        recording->has_places = true;
    }
    if (panel) {
        ps_receiver_destroy(panel);
    }
    return ok;
}

void choose_window(struct recording *recording, const struct trace_choice *choice)
{
    int64_t focus = recording->lead;
    int64_t before = BEFORE_PIXELS;
    int64_t after = FIRST_PIXELS;
    if (choice->has_window) {
        focus += (int64_t)choice->first;
        before = MARGIN;
        after = (int64_t)(choice->last - choice->first) + MARGIN;
    } else if (recording->has_fault) {
        focus = (int64_t)recording->fault_word;
        before = BEFORE_FAULT;
        after = AFTER_FAULT;
    } else if (recording->has_places) {
        focus += word_at(recording, (struct ps_position){0}, 0);
    }
    recording->focus_word = (uint64_t)PS_MAX(focus, 0);
    recording->first =
        (uint64_t)PS_MAX(focus - before, 0) / MAX_WORDS_PER_CLOCK * MAX_WORDS_PER_CLOCK;
    recording->count = (uint64_t)PS_MAX(focus + after, MARGIN) + 1 - recording->first;
    recording->has_fault &= recording->fault_word - recording->first < recording->count;
}

void find_bit_of_pixel(struct recording *recording, struct ps_position pixel)
{
    const unsigned bits = recording->wire.bits;
    for (uint64_t i = 0; i < recording->count * bits; i++) {
        const uint64_t word = recording->first + i / bits;
        const unsigned bit = (unsigned)(i % bits);
        uint64_t modelled = 0;
        for (unsigned pair = 0;
             pair < recording->wire.pairs && recording_model_word(recording, word, &modelled);
             pair++) {
            const struct recorded_word *seen = &recording->words[i / bits][pair];
            if (((seen->sampled ^ seen->expected) >> (bits - 1 - bit) & 1) == 0) {
                continue;
            }
            const struct ps_place place =
                ps_stream_place(&recording->request->link.config, modelled, pair, bit);
            if (place.line == pixel.line && place.pixel == pixel.pixel &&
                strstr(place.meaning, "of pixel")) {
                recording->fault_word = word;
                recording->fault_pair = (int)pair;
                recording->fault_bit = bit;
                return;
            }
        }
    }
}
