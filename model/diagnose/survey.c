#include "diagnose/survey.h"

#include <string.h>

enum {
    MAX_STILL_CHANGES = 4,
    /* A slot with this many irregular pulses is colour. It is passed over to save time, and looked
     * at anew in the next epoch, in case it was garbage before the link started. */
    MAX_NOISE = 4096,
    EPOCH_WORDS = 1 << 17
};

void ps_survey_init(struct ps_survey *survey, const struct ps_wire *wire, bool seeks_frame)
{
    memset(survey, 0, sizeof *survey);
    survey->pairs = wire->pairs;
    survey->bits = wire->bits;
    survey->seeks_frame = seeks_frame && wire->bits <= PS_MAX_PLANE_BITS;
}

static void offer(struct ps_survey *survey, const struct ps_plane *plane, uint64_t now)
{
    const struct ps_burst *burst = &plane->burst;
    if (burst->pulses >= 2 && now - plane->fall > burst->period &&
        burst->pulses * burst->length > survey->frame.pulses * survey->frame.length) {
        survey->frame = *burst;
    }
}

/* Returns whether the pulse continues a burst. */
static bool end_pulse(struct ps_plane *plane, unsigned row, uint64_t now)
{
    struct ps_burst *burst = &plane->burst;
    const uint64_t length = now - plane->rise;
    const uint64_t spacing = plane->gap + plane->length;
    if (burst->pulses == 1 && spacing < burst->period) {
        burst->period = spacing;
    } else if (burst->pulses == 1) {
        burst->pulses = 0;
    }
    const bool continues = burst->pulses > 0 && length == burst->length && spacing == burst->period;
    if (continues) {
        burst->pulses++;
    } else {
        /* Until a second pulse comes, `period` holds the gap, which the period must be below. */
        *burst = (struct ps_burst){row, plane->rise, length, plane->gap, 1};
    }
    plane->length = length;
    plane->fall = now;
    return continues;
}

static void take_edge(struct ps_survey *survey, unsigned row, unsigned bit, unsigned level,
                      uint64_t now)
{
    struct ps_plane *rising = &survey->planes[row][bit][level];
    offer(survey, rising, now);
    rising->gap = now - rising->fall;
    rising->rise = now;
    if (!end_pulse(&survey->planes[row][bit][!level], row, now) &&
        ++survey->noise[row][bit] == MAX_NOISE) {
        survey->noisy[row] |= 1U << bit;
    }
}

static void begin_epoch(struct ps_survey *survey)
{
    for (unsigned row = 0; row < survey->pairs; row++) {
        for (unsigned bit = 0; bit < PS_MAX_PLANE_BITS; bit++) {
            if (survey->noisy[row] >> bit & 1U) {
                const struct ps_plane fresh = {.fall = survey->word, .rise = survey->word};
                survey->planes[row][bit][0] = survey->planes[row][bit][1] = fresh;
            }
            survey->noise[row][bit] = 0;
        }
        survey->noisy[row] = 0;
    }
}

/* Once a row is known to move, and none of its slots is watched, there is no more to learn. */
static void survey_row(struct ps_survey *survey, unsigned row, const uint16_t *words, size_t count)
{
    const unsigned ones = (1U << survey->bits) - 1;
    unsigned latest = survey->word == 0 ? words[0] & ones : survey->latest[row];
    const bool learned = (!survey->seeks_frame || survey->noisy[row] == ones) &&
                         survey->changes[row] > MAX_STILL_CHANGES;
    for (size_t i = learned ? count - 1 : 0; i < count; i++) {
        const unsigned word = words[i] & ones;
        if (words[i] & PS_WORD_UNKNOWN) {
            continue;
        }
        if (survey->changes[row] <= MAX_STILL_CHANGES) {
            survey->changes[row] += word != latest || (word != 0 && word != ones);
            survey->known_rows |= 1U << row;
            survey->raised_rows |= (word != 0 ? 1U : 0U) << row;
            survey->high_rows |= (word == ones ? 1U : 0U) << row;
        }
        unsigned edges = survey->seeks_frame ? (word ^ latest) & ~survey->noisy[row] : 0;
        for (; edges != 0; edges &= edges - 1) {
            const unsigned bit = (unsigned)__builtin_ctz(edges);
            take_edge(survey, row, bit, word >> bit & 1U, survey->word + i);
        }
        latest = word;
    }
    survey->latest[row] = (uint16_t)latest;
}

bool ps_survey_feed(void *self, const struct ps_block *block)
{
    struct ps_survey *survey = self;
    for (unsigned row = 0; row < survey->pairs && block->count > 0; row++) {
        survey_row(survey, row, block->words[row], block->count);
    }
    survey->word += block->count;
    if (survey->word % EPOCH_WORDS < block->count) {
        begin_epoch(survey);
    }
    return true;
}

void ps_survey_finish(struct ps_survey *survey)
{
    for (unsigned row = 0; row < survey->pairs && survey->seeks_frame; row++) {
        for (unsigned bit = 0; bit < survey->bits; bit++) {
            if (!(survey->noisy[row] >> bit & 1U)) {
                const bool high = (unsigned)survey->latest[row] >> bit & 1U;
                offer(survey, &survey->planes[row][bit][!high], survey->word);
            }
        }
    }
}

unsigned ps_survey_still_rows(const struct ps_survey *survey)
{
    unsigned rows = 0;
    for (unsigned row = 0; row < survey->pairs; row++) {
        rows |= (survey->changes[row] <= MAX_STILL_CHANGES ? 1U : 0U) << row;
    }
    const unsigned glitched = survey->raised_rows & ~survey->high_rows;
    rows &= ~glitched;
    return survey->word > MAX_STILL_CHANGES ? rows & survey->known_rows : 0;
}
