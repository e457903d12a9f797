/* The LVDS receiver's front: it finds the clock, cuts words by it and watches it. */
#include "base/numbers.h"
#include "link/receive_ops.h"
#include "lvds/receive_controls.h"
#include "lvds/receive_faults.h"
#include "lvds/receive_frames.h"

#include <stdlib.h>

enum {
    LOCK_WORDS = 8,              /* this many clock words in a row find the link, or lose it */
    LOOK_AHEAD = LOCK_WORDS + 2, /* a word may begin up to two captured words later */
    WINDOW = PS_LVDS_RUN,
    NO_OFFSET = -1
};

struct decoder {
    const struct ps_receiver_options *options;
    struct ps_screen *screen;
    struct ps_lvds_layout layout;
    unsigned data_pairs; /* that are read */
    struct ps_lvds_controls controls;

    bool locked;
    unsigned clocks_found;              /* the channels whose clock was ever seen */
    unsigned offsets[PS_LVDS_CHANNELS]; /* bits by which its words begin after the captured ones */
    bool stopped_in_frame;              /* and has not come back yet */

    uint64_t word; /* of the stream, at the start of the window */
    size_t count;  /* words in the window */
    struct ps_lvds_words words;
    uint8_t trouble[PS_LVDS_RUN + PS_LVDS_GROUP]; /* not 0 at a wrong clock or unknown bits */
    uint16_t window[PS_MAX_PAIRS][WINDOW + 2 * PS_LVDS_GROUP];
    struct ps_lvds_frames frames; /* last, as it need not be cleared */
};

static void *create(const struct ps_receiver_options *options, const struct ps_faults *faults,
                    struct ps_screen *screen, struct ps_error *error)
{
    struct decoder *decoder = malloc(sizeof *decoder);
    if (!decoder) {
        ps_error_set(error, "out of memory for the LVDS receiver");
        return NULL;
    }
    memset(decoder, 0, offsetof(struct decoder, frames));
    struct ps_lvds_layout *layout = &decoder->layout;
    if (!ps_lvds_lay_out(layout, options, faults, error)) {
        free(decoder);
        return NULL;
    }
    decoder->options = options;
    decoder->screen = screen;
    decoder->data_pairs = PS_MIN(layout->data_pairs, ps_slot_table(layout->format)->data_pairs);
    decoder->controls = (struct ps_lvds_controls){.screen = screen, .layout = layout};
    ps_lvds_frames_init(&decoder->frames, layout, options, screen);

    struct ps_report *report = ps_screen_report(screen);
    report->lanes = layout->channels;
    report->format = layout->format;
    report->bpc = ps_format_bpc(layout->format);
    ps_lvds_judge_layout(layout, options, &report->findings);
    return decoder;
}

static unsigned word_at(const struct decoder *decoder, int row, size_t index, unsigned offset)
{
    const uint16_t *words = &decoder->window[row][index + offset / PS_LVDS_SLOTS];
    return ps_lvds_cut_word(words[0], words[1], offset % PS_LVDS_SLOTS);
}

static unsigned clock_at(const struct decoder *decoder, unsigned channel, size_t index)
{
    return word_at(decoder, decoder->layout.clock[channel], index, decoder->offsets[channel]);
}

/* Where the words begin if a clock runs on that row from `index` on. */
static int find_offset(const struct decoder *decoder, int row, size_t index)
{
    const uint16_t *words = &decoder->window[row][index];
    for (size_t i = 1; i < LOCK_WORDS; i++) {
        if (words[i] != words[0]) {
            return NO_OFFSET;
        }
    }
    for (unsigned offset = 0; offset < PS_LVDS_SLOTS; offset++) {
        if (ps_lvds_cut_word(words[0], words[0], offset) == PS_LVDS_CLOCK_WORD) {
            return (int)offset;
        }
    }
    return NO_OFFSET;
}

/* The words of two channels that lie nearest in time belong together. */
static bool lock(struct decoder *decoder, size_t index)
{
    unsigned *offsets = decoder->offsets;
    for (unsigned channel = 0; channel < decoder->layout.channels; channel++) {
        const int offset = find_offset(decoder, decoder->layout.clock[channel], index);
        if (offset == NO_OFFSET) {
            return false;
        }
        offsets[channel] = offsets[1] = (unsigned)offset;
        decoder->clocks_found = PS_MAX(decoder->clocks_found, channel + 1);
    }
    if (offsets[0] > offsets[1] + PS_LVDS_SLOTS / 2) {
        offsets[1] += PS_LVDS_SLOTS;
    } else if (offsets[1] > offsets[0] + PS_LVDS_SLOTS / 2) {
        offsets[0] += PS_LVDS_SLOTS;
    }
    return true;
}

static void report_unknown(struct decoder *decoder, size_t index)
{
    const struct ps_lvds_layout *layout = &decoder->layout;
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        const unsigned offset = decoder->locked ? decoder->offsets[channel] : 0;
        for (unsigned pair = 0; pair <= decoder->data_pairs; pair++) {
            const int row = pair == 0 ? layout->clock[channel] : layout->data[channel][pair - 1];
            if (word_at(decoder, row, index, offset) & PS_LVDS_UNKNOWN) {
                ps_screen_unknown_bits(decoder->screen, (unsigned)row, decoder->word + index,
                                       decoder->frames.lines > 0);
            }
        }
    }
}

static void add_clock_error(struct decoder *decoder, size_t index, const char *message)
{
    ps_findings_add(&ps_screen_report(decoder->screen)->findings, "lvds-clock", PS_SEVERITY_ERROR,
                    ps_screen_position(decoder->screen, decoder->word + index), "%s", message);
}

static bool has_unknown(const struct decoder *decoder, size_t index)
{
    unsigned flags = 0;
    for (unsigned row = 0; row < decoder->options->wire.pairs; row++) {
        flags |= decoder->window[row][index];
    }
    return flags & PS_WORD_UNKNOWN;
}

/* This and follow() return how far they came. */
static size_t search(struct decoder *decoder, size_t index, bool ending)
{
    for (; index + (ending ? 1 : LOCK_WORDS) <= decoder->count; index++) {
        if (index + LOCK_WORDS <= decoder->count && lock(decoder, index)) {
            decoder->locked = true;
            if (decoder->stopped_in_frame) {
                add_clock_error(decoder, index, "the clock returns after a stop in mid-frame");
            }
            decoder->stopped_in_frame = false;
            break;
        }
        if (has_unknown(decoder, index)) {
            report_unknown(decoder, index);
        }
    }
    return index;
}

static void mark_trouble(uint8_t *restrict trouble, const uint8_t *restrict words, size_t count,
                         uint8_t mask, uint8_t value)
{
    for (size_t group = 0; group < count; group += PS_LVDS_GROUP) {
        for (size_t i = 0; i < PS_LVDS_GROUP; i++) {
            trouble[group + i] |= (words[group + i] & mask) ^ value;
        }
    }
}

static void reverse_row(uint8_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        words[i] =
            (uint8_t)(ps_reverse_bits(words[i], PS_LVDS_SLOTS) | (words[i] & PS_LVDS_UNKNOWN));
    }
}

/* Fills `words` and `trouble` from their start with `count` words from `index` on. */
static void cut(struct decoder *decoder, size_t index, size_t count)
{
    const struct ps_lvds_layout *layout = &decoder->layout;
    memset(decoder->trouble, 0, sizeof decoder->trouble);
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        const unsigned offset = decoder->offsets[channel];
        uint8_t clock[sizeof decoder->trouble];
        ps_lvds_cut(clock, &decoder->window[layout->clock[channel]][index], count, offset);
        mark_trouble(decoder->trouble, clock, count, UINT8_MAX, PS_LVDS_CLOCK_WORD);
        for (unsigned pair = 0; pair < decoder->data_pairs; pair++) {
            const int row = layout->data[channel][pair];
            uint8_t *words = decoder->words.data[channel][pair];
            ps_lvds_cut(words, &decoder->window[row][index], count, offset);
            mark_trouble(decoder->trouble, words, count, PS_LVDS_UNKNOWN, 0);
            if (layout->reversed_rows >> row & 1U) {
                reverse_row(words, count);
            }
        }
    }
}

/* Whether every pair that is read stands still in that captured word. */
static bool is_quiet(const struct decoder *decoder, size_t index)
{
    const struct ps_lvds_layout *layout = &decoder->layout;
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        for (unsigned pair = 0; pair <= decoder->data_pairs; pair++) {
            const int row = pair == 0 ? layout->clock[channel] : layout->data[channel][pair - 1];
            const unsigned word = decoder->window[row][index] & PS_LVDS_WORD_MASK;
            if (word != 0 && word != PS_LVDS_WORD_MASK) {
                return false;
            }
        }
    }
    return true;
}

static void report_clock(struct decoder *decoder, unsigned channel, size_t index)
{
    const unsigned word = clock_at(decoder, channel, index);
    char bits[PS_LVDS_SLOTS + 1] = "";
    for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
        bits[slot] = word >> (PS_LVDS_SLOTS - 1 - slot) & 1U ? '1' : '0';
    }
    char message[80];
    snprintf(message, sizeof message, "%s sends %s in place of 1100011",
             decoder->options->wire.names[decoder->layout.clock[channel]], bits);
    if (!(word & PS_LVDS_UNKNOWN)) {
        add_clock_error(decoder, index, message);
    }
}

/* Judges a wrong clock word by the words up to `end`. A glitch leaves the link locked. */
static void judge_clock(struct decoder *decoder, unsigned channel, size_t index, size_t end)
{
    bool returns = false;
    for (size_t i = index + 1; i < end; i++) {
        returns |= clock_at(decoder, channel, i) == PS_LVDS_CLOCK_WORD;
    }
    if (!returns && is_quiet(decoder, PS_MIN(end, decoder->count - 1))) {
        ps_findings_add(&ps_screen_report(decoder->screen)->findings, "lvds-link-stopped",
                        PS_SEVERITY_WARNING,
                        ps_screen_position(decoder->screen, decoder->word + index),
                        "the clock and all data pairs stop");
        decoder->stopped_in_frame = decoder->frames.raster.in_frame;
    } else {
        report_clock(decoder, channel, index);
    }
    decoder->locked = returns;
}

static void pass_on(struct decoder *decoder, size_t first, size_t count, uint64_t word)
{
    ps_lvds_controls_feed(&decoder->controls, &decoder->words, first, count, word);
    ps_lvds_frames_feed(&decoder->frames, &decoder->words, first, count, word);
}

/* Takes word `at` of the run that was cut from `index` on, before `end`. */
static void take_troubled(struct decoder *decoder, size_t index, size_t at, size_t end)
{
    const struct ps_lvds_layout *layout = &decoder->layout;
    unsigned controls = 0;
    for (unsigned channel = 0; channel < layout->channels && decoder->locked; channel++) {
        controls |= decoder->words.data[channel][PS_LVDS_CONTROL_PAIR][at];
        const bool shared = channel > 0 && layout->clock[channel] == layout->clock[0];
        if (!shared && clock_at(decoder, channel, index + at) != PS_LVDS_CLOCK_WORD) {
            judge_clock(decoder, channel, index + at, PS_MIN(end, index + at + LOCK_WORDS));
        }
    }
    if (!decoder->locked || (decoder->frames.lines == 0 && controls & PS_LVDS_UNKNOWN)) {
        ps_lvds_frames_restart(&decoder->frames);
    } else {
        pass_on(decoder, at, 1, decoder->word + index + at);
    }
    report_unknown(decoder, index + at);
}

static size_t follow(struct decoder *decoder, size_t index, bool ending)
{
    const size_t reach =
        ps_divide_up(PS_MAX(decoder->offsets[0], decoder->offsets[1]), PS_LVDS_SLOTS);
    if (index + reach >= decoder->count) {
        return index;
    }
    const size_t end = decoder->count - reach;
    const size_t count = end - index;
    cut(decoder, index, count);
    size_t at = 0;
    while (at < count && decoder->locked) {
        const size_t sound = ps_lvds_span(decoder->trouble + at, count - at, UINT8_MAX, 0);
        pass_on(decoder, at, sound, decoder->word + index + at);
        at += sound;
        if (at == count || (!ending && index + at + LOOK_AHEAD > decoder->count)) {
            break;
        }
        take_troubled(decoder, index, at++, end);
    }
    return index + at;
}

/* Works through the window, and keeps the words that cannot be judged without later ones. */
static void drain(struct decoder *decoder, bool ending)
{
    size_t index = 0;
    bool was_locked;
    do {
        was_locked = decoder->locked;
        index = was_locked ? follow(decoder, index, ending) : search(decoder, index, ending);
    } while (decoder->locked != was_locked);
    decoder->count -= index;
    decoder->word += index;
    for (unsigned row = 0; row < decoder->options->wire.pairs; row++) {
        memmove(decoder->window[row], &decoder->window[row][index],
                decoder->count * sizeof(uint16_t));
    }
}

static void feed(void *self, const struct ps_block *block)
{
    struct decoder *decoder = self;
    for (size_t done = 0, count; done < block->count; done += count) {
        count = PS_MIN(block->count - done, WINDOW - decoder->count);
        for (unsigned row = 0; row < decoder->options->wire.pairs; row++) {
            memcpy(&decoder->window[row][decoder->count], &block->words[row][done],
                   count * sizeof(uint16_t));
        }
        decoder->count += count;
        drain(decoder, false);
    }
}

static void finish(void *self)
{
    struct decoder *decoder = self;
    drain(decoder, true);
    if (decoder->clocks_found < decoder->layout.channels) {
        ps_screen_explain_no_frame(decoder->screen,
                                   "ch%u_clk never sends the clock pattern 1100011",
                                   decoder->clocks_found);
    }
    ps_lvds_controls_finish(&decoder->controls);
    ps_lvds_frames_finish(&decoder->frames);
    const double clock_hz = (double)decoder->options->wire.clock_hz;
    if (clock_hz > 0) {
        /* The frequency of the link clock is given in whole hertz. */
        ps_screen_pixel_clock(decoder->screen, clock_hz * decoder->layout.channels, 1 / clock_hz);
    }
}

const struct ps_receive_ops ps_lvds_receive_ops = {.create = create,
                                                   .destroy = free,
                                                   .feed = feed,
                                                   .finish = finish,
                                                   .candidates = ps_lvds_candidates,
                                                   .map_slots = ps_lvds_map_slots};
