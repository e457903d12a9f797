/* The course of a diagnosis; inquiry.h has the outline. */
#include "base/numbers.h"
#include "diagnose/contest.h"
#include "diagnose/describe.h"
#include "diagnose/search.h"

#include <stdlib.h>

enum { SPREAD_LINES = 8, MAX_ROUNDS = 3 };

struct line_list {
    size_t count;
    struct ps_line_id items[PS_MAX_EXCERPT_LINES];
};

static bool survey(struct ps_inquiry *inquiry)
{
    const struct ps_receiver_options *options = inquiry->options;
    const struct ps_receive_ops *ops = ps_receive_ops_of(options);
    inquiry->has_slots = ops->map_slots != NULL;
    ps_survey_init(&inquiry->survey, &options->wire, inquiry->has_slots);
    if (!ps_inquiry_replay(inquiry, ps_survey_feed, &inquiry->survey)) {
        return false;
    }
    ps_survey_finish(&inquiry->survey);
    inquiry->candidate_count = ops->candidates(options, inquiry->candidates);
    if (ops->map_slots) {
        inquiry->slots = ops->map_slots(options, &(struct ps_faults){0});
    }
    const unsigned still = ps_survey_still_rows(&inquiry->survey) & inquiry->slots.rows_read;
    for (unsigned row = 0; row < options->wire.pairs; row++) {
        if (still >> row & 1U && inquiry->candidate_count < PS_MAX_CANDIDATES) {
            inquiry->candidates[inquiry->candidate_count++] = (struct ps_fault){
                PS_FAULT_PAIR_STUCK, (int)row, (int)(inquiry->survey.high_rows >> row & 1U)};
        }
    }
    return true;
}

/* Leaves the width 0 if there is no frame, whatever is undone. */
static bool find_raster(struct ps_inquiry *inquiry)
{
    if (!inquiry->has_slots) {
        return ps_race(inquiry);
    }
    const struct ps_report *verdict = inquiry->verdict;
    const struct ps_burst *frame = &inquiry->survey.frame;
    const uint64_t width = frame->length * inquiry->slots.pixels_per_word;
    /* In a capture that is merely too short, a patch of colour can pass for a smaller frame. */
    const bool too_short = verdict->frames == 0 && verdict->h_active >= width &&
                           ps_protocol_breaches(verdict, PS_SEVERITY_ERROR) == 1 &&
                           !ps_expectation_given(inquiry->options) &&
                           !ps_wanted_mode(inquiry->options);
    if (width <= PS_MAX_ACTIVE && frame->pulses <= PS_MAX_ACTIVE && !too_short) {
        inquiry->width = (unsigned)width;
        inquiry->height = (unsigned)frame->pulses;
        inquiry->v_total = verdict->v_total;
        inquiry->bpc = verdict->bpc;
    }
    return true;
}

static bool open_expectation(struct ps_inquiry *inquiry)
{
    struct ps_expectation *expectation = &inquiry->expectation;
    if (!ps_expectation_given(inquiry->options)) {
        return true;
    }
    if (!ps_expectation_open(expectation, inquiry->options, inquiry->error) ||
        !ps_expectation_prepare(expectation, inquiry->width, inquiry->height, inquiry->error)) {
        return false;
    }
    inquiry->compares =
        expectation->width == inquiry->width && expectation->height == inquiry->height;
    return !inquiry->compares || ps_line_cache_open(&inquiry->cache, expectation, inquiry->bpc) ||
           ps_inquiry_out_of_memory(inquiry);
}

/* The line comes first, and so is the one that hypotheses are tried on first. */
static void lead_with(struct line_list *lines, struct ps_line_id line)
{
    size_t place = 0;
    while (place < lines->count &&
           (lines->items[place].frame != line.frame || lines->items[place].y != line.y)) {
        place++;
    }
    lines->count = PS_MAX(lines->count, place + 1);
    lines->items[place] = lines->items[0];
    lines->items[0] = line;
}

/* Even and odd lines from top to bottom, and the first one that was wrong. */
static struct line_list choose_lines(const struct ps_inquiry *inquiry)
{
    const struct ps_report *verdict = inquiry->verdict;
    const unsigned last = inquiry->height - 1;
    struct line_list lines = {0};
    for (unsigned i = 0; i <= SPREAD_LINES; i++) {
        const unsigned y = last * i / SPREAD_LINES;
        lead_with(&lines, (struct ps_line_id){0, PS_MIN(y + (y + i) % 2, last)});
    }
    lead_with(&lines, (struct ps_line_id){0, last / 2});
    const struct ps_finding *wrong = ps_findings_find(&verdict->findings, "pixel");
    if (wrong && verdict->h_active == inquiry->width && verdict->v_active == inquiry->height &&
        wrong->position.frame < (int64_t)verdict->frames && wrong->position.line <= last) {
        lead_with(&lines, (struct ps_line_id){(uint64_t)wrong->position.frame,
                                              (unsigned)wrong->position.line});
    }
    return lines;
}

static bool find_hypotheses(struct ps_inquiry *inquiry, struct ps_finalists *finalists)
{
    struct line_list lines = choose_lines(inquiry);
    for (unsigned round = 0; round < MAX_ROUNDS; round++) {
        struct ps_excerpt *excerpt = ps_excerpt_take(inquiry, lines.items, lines.count);
        if (!excerpt) {
            return false;
        }
        ps_search(inquiry, excerpt, finalists);
        ps_excerpt_destroy(excerpt);
        struct ps_refutation refutation = {0};
        if (finalists->count > 0 && !ps_confirm(inquiry, finalists, &refutation)) {
            return false;
        }
        if (finalists->count > 0 || !refutation.by_line) {
            break;
        }
        lead_with(&lines, refutation.line);
        inquiry->v_total = refutation.v_total != 0 ? refutation.v_total : inquiry->v_total;
    }
    return true;
}

/* The still rows without which no frame can arrive. DE may rest in a short capture, so its pairs
 * count only if colour moves. */
static unsigned vital_still_rows(const struct ps_inquiry *inquiry)
{
    const struct ps_slot_map *slots = &inquiry->slots;
    const unsigned still = ps_survey_still_rows(&inquiry->survey);
    if (!inquiry->has_slots || (slots->rows_read & ~still) == 0) {
        return still;
    }
    const bool color_moves = (slots->rows_read & ~slots->clock_rows & ~still) != 0;
    const bool no_de = color_moves && (slots->timing_row & still) != 0;
    return still & (slots->clock_rows | (no_de ? slots->control_rows : 0));
}

static bool inquire(struct ps_inquiry *inquiry, struct ps_report *report)
{
    if (!survey(inquiry)) {
        return false;
    }
    const unsigned dead = report->frames == 0 ? vital_still_rows(inquiry) : 0;
    if ((inquiry->has_slots || dead == 0) && !find_raster(inquiry)) {
        return false;
    }
    struct ps_finalists finalists = {0};
    const bool framed = inquiry->width > 0 && inquiry->height <= PS_MAX_ACTIVE;
    if (framed && !(open_expectation(inquiry) && find_hypotheses(inquiry, &finalists))) {
        return false;
    }
    if (finalists.count > 0) {
        ps_describe(inquiry, &finalists, report);
    } else if (dead != 0) {
        ps_describe_stuck(inquiry, dead, report);
    }
    return true;
}

bool ps_diagnose(const struct ps_receiver_options *options, ps_replay *replay, void *stream,
                 struct ps_report *report, struct ps_error *error)
{
    if (report->pixels_wrong == 0 && ps_protocol_breaches(report, PS_SEVERITY_ERROR) == 0) {
        return true;
    }
    struct ps_inquiry *inquiry = calloc(1, sizeof *inquiry);
    if (!inquiry) {
        return PS_FAIL(error, "out of memory while looking for the cause");
    }
    inquiry->options = options;
    inquiry->verdict = report;
    inquiry->replay = replay;
    inquiry->stream = stream;
    inquiry->error = error;
    const bool ok = inquire(inquiry, report);
    ps_line_cache_close(&inquiry->cache);
    ps_expectation_close(&inquiry->expectation);
    free(inquiry);
    return ok;
}
