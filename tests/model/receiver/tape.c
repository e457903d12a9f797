#include "model/receiver/tape.h"

#include "base/numbers.h"
#include "base/random.h"
#include "panelsim/transmitter.h"
#include "support/suite.h"

#include <stdlib.h>

static struct ps_config panel_config(const char *name, const char *mode)
{
    struct ps_panel panel;
    struct ps_error error;
    ck_assert_msg(ps_panel_load(&panel, name, &error) &&
                      ps_mode_parse(&panel.config.mode, mode, &error),
                  "%s", error.message);
    return panel.config;
}

struct ps_config tape_lvds_config(enum ps_format format, unsigned channels, const char *mode)
{
    struct ps_config config = panel_config("pv31500s0751a", mode);
    config.format = format;
    config.bpc = ps_format_bpc(format);
    config.lanes = channels;
    return config;
}

struct ps_config tape_edp_config(unsigned lanes, const char *mode)
{
    struct ps_config config = panel_config("ts8156fh007-t", mode);
    config.lanes = lanes;
    config.mode.pixel_clock_hz = config.mode.pixel_clock_hz / 2 * lanes;
    return config;
}

static struct ps_axis random_axis(uint64_t *seed, unsigned least, unsigned step, unsigned porch)
{
    struct ps_axis axis;
    axis.active = step * ps_random_between(seed, least / step, least / step + 3 * porch);
    axis.front = step * ps_random_between(seed, 1, porch);
    axis.sync = step * ps_random_between(seed, 1, porch);
    axis.back = step * ps_random_between(seed, 1, porch);
    axis.sync_low = ps_random_between(seed, 0, 1);
    return axis;
}

struct ps_config tape_random_lvds_config(uint64_t *seed, unsigned least)
{
    struct ps_config config = {.link = &ps_link_lvds, .frames = 1};
    config.format = (enum ps_format)ps_random_between(seed, 1, PS_FORMAT_COUNT - 1);
    config.bpc = ps_format_bpc(config.format);
    config.lanes = ps_random_between(seed, 1, 2);
    config.mode.h = random_axis(seed, least, config.lanes, 8);
    config.mode.v = random_axis(seed, least / 2, 1, 3);
    config.mode.pixel_clock_hz = 60000000;
    return config;
}

struct ps_pattern tape_pattern(const char *name)
{
    struct ps_pattern pattern;
    struct ps_error error;
    ck_assert_msg(ps_pattern_parse(&pattern, name, NULL, &error), "%s", error.message);
    return pattern;
}

struct tape tape_record_source(const struct ps_config *config, const struct ps_source *source)
{
    static struct ps_block block;
    struct ps_error error;
    struct ps_transmitter *transmitter =
        ps_transmitter_create(config, source, PS_STAGE_WIRE, &error);
    ck_assert_msg(transmitter != NULL, "%s", error.message);
    struct tape tape = {.wire = ps_config_wire(config, PS_STAGE_WIRE)};
    tape_insert(&tape, 0, ps_stream_words(config));
    for (size_t done = 0; ps_transmitter_next(transmitter, &block); done += block.count) {
        for (unsigned row = 0; row < tape.wire.pairs; row++) {
            memcpy(tape.rows[row] + done, block.words[row], block.count * sizeof(uint16_t));
        }
    }
    ps_transmitter_destroy(transmitter);
    return tape;
}

struct tape tape_record(const struct ps_config *config, const char *pattern)
{
    const struct ps_pattern parsed = tape_pattern(pattern);
    struct ps_source *source = ps_source_from_pattern(&parsed, ps_config_shape(config), NULL);
    ck_assert_ptr_nonnull(source);
    const struct tape tape = tape_record_source(config, source);
    ps_source_destroy(source);
    return tape;
}

void tape_free(struct tape *tape)
{
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        free(tape->rows[row]);
    }
}

uint16_t *tape_row(const struct tape *tape, const char *pair)
{
    const int row = ps_wire_find_pair(&tape->wire, pair);
    ck_assert_msg(row >= 0, "no pair %s", pair);
    return tape->rows[row];
}

unsigned tape_rows(const struct tape *tape, const char *part)
{
    unsigned rows = 0;
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        rows |= (strstr(tape->wire.names[row], part) ? 1U : 0U) << row;
    }
    return rows;
}

size_t tape_word(const struct ps_config *config, unsigned frame, unsigned line, unsigned pixel)
{
    const struct ps_axis *v = &config->mode.v;
    const size_t lines = 1 + v->sync + v->back + frame * ps_axis_total(v) + line;
    return (lines * ps_axis_total(&config->mode.h) + pixel) / config->lanes;
}

void tape_remove(struct tape *tape, size_t first, size_t count)
{
    tape->count -= count;
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        memmove(tape->rows[row] + first, tape->rows[row] + first + count,
                (tape->count - first) * sizeof(uint16_t));
    }
}

void tape_insert(struct tape *tape, size_t first, size_t count)
{
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        uint16_t *words = realloc(tape->rows[row], (tape->count + count + 1) * sizeof *words);
        if (!words) {
            abort();
        }
        memmove(words + first + count, words + first, (tape->count - first) * sizeof *words);
        memset(words + first, 0, count * sizeof *words);
        tape->rows[row] = words;
    }
    tape->count += count;
}

void tape_drop_pair(struct tape *tape, const char *pair)
{
    free(tape_row(tape, pair));
    const unsigned dropped = (unsigned)ps_wire_find_pair(&tape->wire, pair);
    tape->wire.pairs--;
    for (unsigned row = dropped; row < tape->wire.pairs; row++) {
        tape->rows[row] = tape->rows[row + 1];
        memcpy(tape->wire.names[row], tape->wire.names[row + 1], PS_PAIR_NAME_SIZE);
    }
}

/* Past either end, the first or last word repeats. */
static unsigned bit_at(const struct tape *tape, const uint16_t *words, long index)
{
    const long bits = tape->wire.bits;
    const long slot = (index % bits + bits) % bits;
    const long word = PS_MIN(PS_MAX(index, 0) / bits, (long)tape->count - 1);
    return words[word] >> (bits - 1 - slot) & 1U;
}

void tape_delay(struct tape *tape, unsigned rows, int bits)
{
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        uint16_t *words = rows >> row & 1U ? calloc(tape->count, sizeof *words) : NULL;
        if (!words) {
            continue;
        }
        for (size_t index = 0; index < tape->count * tape->wire.bits; index++) {
            uint16_t *word = &words[index / tape->wire.bits];
            *word = (uint16_t)(2U * *word | bit_at(tape, tape->rows[row], (long)index - bits));
        }
        free(tape->rows[row]);
        tape->rows[row] = words;
    }
}

static void change_words(struct tape *tape, unsigned rows, bool reverse, unsigned keep,
                         unsigned flip)
{
    const unsigned bits = tape->wire.bits;
    for (unsigned row = 0; row < tape->wire.pairs; row++) {
        for (size_t i = 0; rows >> row & 1U && i < tape->count; i++) {
            const uint64_t word = tape->rows[row][i];
            const uint64_t kept = (reverse ? ps_reverse_bits(word, bits) : word) & keep;
            tape->rows[row][i] = (uint16_t)((kept ^ flip) & ((1U << bits) - 1));
        }
    }
}

void tape_reverse(struct tape *tape, unsigned rows)
{
    change_words(tape, rows, true, ~0U, 0);
}

void tape_invert(struct tape *tape, unsigned rows)
{
    change_words(tape, rows, false, ~0U, ~0U);
}

void tape_stick(struct tape *tape, unsigned rows, bool level)
{
    change_words(tape, rows, false, 0, level ? ~0U : 0);
}

void tape_swap(struct tape *tape, unsigned row, unsigned other)
{
    uint16_t *words = tape->rows[row];
    tape->rows[row] = tape->rows[other];
    tape->rows[other] = words;
}

void tape_swap_channels(struct tape *tape)
{
    for (unsigned row = 0; row < tape->wire.pairs / 2; row++) {
        tape_swap(tape, row, row + tape->wire.pairs / 2);
    }
}

bool tape_play(void *stream, ps_block_consumer *consume, void *consumer, struct ps_error *error)
{
    (void)error;
    static struct ps_block block;
    struct tape *tape = stream;
    uint64_t seed = tape->chop_seed;
    tape->plays++;
    for (size_t done = 0; done < tape->count; done += block.count) {
        const size_t most = tape->chop_seed != 0 ? ps_random_between(&seed, 0, 40) : PS_BLOCK_WORDS;
        block.count = PS_MIN(most, tape->count - done);
        for (unsigned row = 0; row < tape->wire.pairs; row++) {
            memcpy(block.words[row], tape->rows[row] + done, block.count * sizeof(uint16_t));
        }
        if (!consume(consumer, &block)) {
            break;
        }
    }
    return true;
}

static bool feed(void *receiver, const struct ps_block *block)
{
    ps_receiver_feed(receiver, block);
    return true;
}

struct ps_receiver *tape_receive(struct tape *tape, struct ps_receiver_options options)
{
    struct ps_error error;
    options.wire = tape->wire;
    struct ps_receiver *receiver = ps_receiver_create(&options, &error);
    ck_assert_msg(receiver != NULL, "%s", error.message);
    tape_play(tape, feed, receiver, NULL);
    return receiver;
}

static struct ps_report verdict;

const struct ps_report *tape_judge(struct tape *tape, struct ps_receiver_options options)
{
    struct ps_error error;
    struct ps_receiver *receiver = tape_receive(tape, options);
    ck_assert_msg(ps_receiver_finish(receiver, NULL, &verdict, &error), "%s", error.message);
    ps_receiver_destroy(receiver);
    return &verdict;
}

const struct ps_report *tape_diagnose(struct tape *tape, struct ps_receiver_options options)
{
    struct ps_error error;
    tape_judge(tape, options);
    options.wire = tape->wire;
    tape->plays = 0;
    ck_assert_msg(ps_diagnose(&options, tape_play, tape, &verdict, &error), "%s", error.message);
    return &verdict;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *join_sorted(const char **names, size_t count)
{
    static struct ps_error text;
    text.message[0] = '\0';
    qsort(names, count, sizeof *names, by_name);
    for (size_t i = 0; i < count; i++) {
        ps_error_append(&text, "%s%s", i > 0 ? " " : "", names[i]);
    }
    return text.message;
}

const char *tape_rules(const struct ps_report *report, enum ps_severity severity)
{
    const char *names[PS_MAX_FINDINGS];
    size_t count = 0;
    for (size_t i = 0; i < report->findings.count; i++) {
        if (report->findings.items[i].severity == severity) {
            names[count++] = report->findings.items[i].rule;
        }
    }
    return join_sorted(names, count);
}

const char *tape_causes(const struct ps_report *report)
{
    const char *names[PS_MAX_CAUSES];
    for (size_t i = 0; i < report->cause_count; i++) {
        names[i] = report->causes[i].id;
    }
    return join_sorted(names, report->cause_count);
}

const char *tape_message(const struct ps_report *report, const char *rule)
{
    const struct ps_finding *finding = ps_findings_find(&report->findings, rule);
    return finding ? finding->message : "";
}
