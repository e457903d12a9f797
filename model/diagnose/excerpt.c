#include "diagnose/excerpt.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARGIN_WORDS = 32, /* around a line: for the delay of a fault, and for the clock to be found */
    SLACK_WORDS = 2,   /* between where the survey and the decoder see a line begin */
    MAX_VIEWS = 8
};

/* The words around a line, on a link with slots. */
struct cutting {
    uint64_t first, count; /* words of the stream */
    uint64_t line_at;      /* counted from `first` */
    struct ps_block *blocks;
};

/* The lines as they arrive with some faults undone. */
struct view {
    struct ps_excerpt *excerpt;
    struct ps_faults faults;
    unsigned tried, arrived; /* masks of lines */
    struct ps_line lines[PS_MAX_EXCERPT_LINES];
    ps_pixel *pixels;
    struct ps_trial trial;
};

struct ps_excerpt {
    struct ps_inquiry *inquiry;
    size_t count;
    struct ps_line_id ids[PS_MAX_EXCERPT_LINES];

    struct cutting cuttings[PS_MAX_EXCERPT_LINES];
    uint64_t word;  /* replayed so far */
    size_t reading; /* the line that is being decoded */

    size_t view_count; /* with slots there is one, which is decoded on demand */
    struct view views[MAX_VIEWS];
    struct view *chosen; /* or NULL */
};

static void store(struct view *view, size_t index, const struct ps_line *line)
{
    const struct ps_excerpt *excerpt = view->excerpt;
    const size_t width = excerpt->inquiry->width;
    if (line->count == width) {
        view->lines[index] = *line;
        view->lines[index].frame = (int64_t)excerpt->ids[index].frame;
        view->lines[index].y = excerpt->ids[index].y;
        view->lines[index].pixels =
            memcpy(view->pixels + index * width, line->pixels, width * sizeof(ps_pixel));
        view->arrived |= 1U << index;
    }
}

static void store_by_place(void *context, const struct ps_line *line)
{
    struct view *view = context;
    const struct ps_excerpt *excerpt = view->excerpt;
    const struct ps_rewire *rewire = &view->trial.rewire;
    const uint64_t due = excerpt->cuttings[excerpt->reading].line_at +
                         rewire->delay[excerpt->inquiry->survey.frame.row] / rewire->bits;
    if (line->word + SLACK_WORDS >= due && line->word <= due + SLACK_WORDS) {
        store(view, excerpt->reading, line);
    }
}

static void store_by_number(void *context, const struct ps_line *line)
{
    struct view *view = context;
    const struct ps_excerpt *excerpt = view->excerpt;
    for (size_t i = 0; i < excerpt->count; i++) {
        if (line->frame == (int64_t)excerpt->ids[i].frame && line->y == excerpt->ids[i].y) {
            store(view, i, line);
        }
    }
}

static void extend(struct cutting *cutting, const struct ps_block *block, uint64_t word,
                   unsigned pairs)
{
    const uint64_t end = PS_MIN(cutting->first + cutting->count, word + block->count);
    for (uint64_t at = PS_MAX(cutting->first, word), count; at < end; at += count) {
        struct ps_block *to = &cutting->blocks[(at - cutting->first) / PS_BLOCK_WORDS];
        count = PS_MIN(end - at, PS_BLOCK_WORDS - to->count);
        for (unsigned row = 0; row < pairs; row++) {
            memcpy(&to->words[row][to->count], &block->words[row][at - word],
                   count * sizeof(uint16_t));
        }
        to->count += count;
    }
}

static bool cut_words(void *context, const struct ps_block *block)
{
    struct ps_excerpt *excerpt = context;
    bool wants_more = false;
    for (size_t i = 0; i < excerpt->count; i++) {
        struct cutting *cutting = &excerpt->cuttings[i];
        extend(cutting, block, excerpt->word, excerpt->inquiry->options->wire.pairs);
        wants_more |= cutting->first + cutting->count > excerpt->word + block->count;
    }
    excerpt->word += block->count;
    return wants_more;
}

static bool take_words(struct ps_excerpt *excerpt)
{
    const struct ps_inquiry *inquiry = excerpt->inquiry;
    const struct ps_burst *frame = &inquiry->survey.frame;
    for (size_t i = 0; i < excerpt->count; i++) {
        const struct ps_line_id *id = &excerpt->ids[i];
        const uint64_t start =
            frame->start + (id->frame * inquiry->v_total + id->y) * frame->period;
        struct cutting *cutting = &excerpt->cuttings[i];
        cutting->line_at = PS_MIN(start, MARGIN_WORDS);
        cutting->first = start - cutting->line_at;
        cutting->count = cutting->line_at + frame->length + MARGIN_WORDS;
        cutting->blocks =
            calloc(ps_divide_up(cutting->count, PS_BLOCK_WORDS), sizeof(struct ps_block));
        if (!cutting->blocks) {
            return ps_inquiry_out_of_memory(inquiry);
        }
    }
    return ps_inquiry_replay(inquiry, cut_words, excerpt);
}

static bool decode_words(void *context, const struct ps_block *block)
{
    struct ps_excerpt *excerpt = context;
    bool wants_more = false;
    for (size_t i = 0; i < excerpt->view_count; i++) {
        struct view *view = &excerpt->views[i];
        if (view->trial.decoder && view->arrived + 1 != 1U << excerpt->count) {
            ps_trial_feed(&view->trial, block, &excerpt->inquiry->scratch);
            wants_more = true;
        }
    }
    return wants_more;
}

static bool take_pixels(struct ps_excerpt *excerpt)
{
    static const struct ps_watcher watcher = {store_by_number, NULL};
    const struct ps_inquiry *inquiry = excerpt->inquiry;
    for (size_t i = 0; i < excerpt->view_count; i++) {
        struct view *view = &excerpt->views[i];
        view->faults = inquiry->survivors.items[i].faults;
        view->tried = ~0U;
        ps_trial_open(&view->trial, inquiry->options, &view->faults, &watcher, view);
    }
    const bool replayed = ps_inquiry_replay(inquiry, decode_words, excerpt);
    for (size_t i = 0; i < excerpt->view_count; i++) {
        if (excerpt->views[i].trial.decoder) {
            ps_trial_finish(&excerpt->views[i].trial);
        }
        ps_trial_close(&excerpt->views[i].trial);
    }
    return replayed;
}

static bool fill(struct ps_excerpt *excerpt)
{
    const struct ps_inquiry *inquiry = excerpt->inquiry;
    excerpt->view_count = inquiry->has_slots ? 1 : PS_MIN(inquiry->survivors.count, MAX_VIEWS);
    for (size_t i = 0; i < excerpt->view_count; i++) {
        struct view *view = &excerpt->views[i];
        view->excerpt = excerpt;
        view->pixels = malloc(sizeof(ps_pixel) * PS_MAX_EXCERPT_LINES * inquiry->width);
        if (!view->pixels) {
            return ps_inquiry_out_of_memory(inquiry);
        }
    }
    return inquiry->has_slots ? take_words(excerpt) : take_pixels(excerpt);
}

struct ps_excerpt *ps_excerpt_take(struct ps_inquiry *inquiry, const struct ps_line_id *lines,
                                   size_t count)
{
    struct ps_excerpt *excerpt = calloc(1, sizeof *excerpt);
    if (!excerpt) {
        ps_inquiry_out_of_memory(inquiry);
        return NULL;
    }
    excerpt->inquiry = inquiry;
    excerpt->count = count;
    memcpy(excerpt->ids, lines, count * sizeof *lines);
    if (!fill(excerpt)) {
        ps_excerpt_destroy(excerpt);
        return NULL;
    }
    return excerpt;
}

void ps_excerpt_destroy(struct ps_excerpt *excerpt)
{
    for (size_t i = 0; i < excerpt->count; i++) {
        free(excerpt->cuttings[i].blocks);
    }
    for (size_t i = 0; i < excerpt->view_count; i++) {
        free(excerpt->views[i].pixels);
    }
    free(excerpt);
}

size_t ps_excerpt_lines(const struct ps_excerpt *excerpt)
{
    return excerpt->count;
}

void ps_excerpt_undo(struct ps_excerpt *excerpt, const struct ps_faults *faults)
{
    struct view *views = excerpt->views;
    if (excerpt->inquiry->has_slots) {
        views->faults = *faults;
        views->tried = views->arrived = 0;
    }
    excerpt->chosen = NULL;
    for (size_t i = 0; i < excerpt->view_count; i++) {
        if (views[i].faults.count == faults->count &&
            memcmp(views[i].faults.items, faults->items, faults->count * sizeof *faults->items) ==
                0) {
            excerpt->chosen = &views[i];
        }
    }
}

/* A tiny frame can lie whole in a cutting, but its size is not what a line is judged by. */
static bool breaks_a_rule(const struct ps_report *report)
{
    const size_t excused = ps_findings_find(&report->findings, "active-size") ? 1 : 0;
    return ps_findings_count(&report->findings, PS_SEVERITY_ERROR) > excused;
}

static void decode_cutting(struct view *view, size_t index)
{
    static const struct ps_watcher watcher = {store_by_place, NULL};
    struct ps_excerpt *excerpt = view->excerpt;
    const struct cutting *cutting = &excerpt->cuttings[index];
    struct ps_trial *trial = &view->trial;
    excerpt->reading = index;
    if (!ps_trial_open(trial, excerpt->inquiry->options, &view->faults, &watcher, view)) {
        return;
    }
    for (size_t i = 0; i < ps_divide_up(cutting->count, PS_BLOCK_WORDS); i++) {
        ps_trial_feed(trial, &cutting->blocks[i], &excerpt->inquiry->scratch);
    }
    ps_trial_finish(trial);
    ps_trial_close(trial);
    if (breaks_a_rule(&trial->screen.report)) {
        view->arrived &= ~(1U << index);
    }
}

const struct ps_line *ps_excerpt_line(struct ps_excerpt *excerpt, size_t index)
{
    struct view *view = excerpt->chosen;
    if (!view) {
        return NULL;
    }
    if (!(view->tried >> index & 1U)) {
        view->tried |= 1U << index;
        decode_cutting(view, index);
    }
    return view->arrived >> index & 1U ? &view->lines[index] : NULL;
}
