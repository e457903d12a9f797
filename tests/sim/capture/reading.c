#include "reading.h"

#include "base/random.h"
#include "capture/pairs.h"

#include <inttypes.h>

const char *text_file(const char *text)
{
    return scratch_file("capture", text, strlen(text));
}

static struct trace trace;
static struct probe probes[MAX_PROBES];

static bool print_step(void *user, uint64_t time, const struct level *levels)
{
    const size_t *count = user;
    ps_error_append(&trace.steps, "%s%" PRIu64, trace.steps.message[0] != '\0' ? " " : "", time);
    for (size_t i = 0; i < *count; i++) {
        ps_error_append(&trace.steps, "%c", i == 0 ? ':' : ',');
        for (unsigned bit = probes[i].width; bit-- > 0;) {
            const uint64_t value = levels[i].unknown >> bit & 1U ? 2 : levels[i].bits >> bit & 1U;
            ps_error_append(&trace.steps, "%c", "01x"[value]);
        }
    }
    return true;
}

const struct trace *trace_file(const char *path, const char *names,
                               const struct waveform_options *options)
{
    trace = (struct trace){0};
    struct waveform *waveform = waveform_open(path, options, &trace.steps);
    if (!waveform) {
        return &trace;
    }
    char list[256];
    snprintf(list, sizeof list, "%s", names);
    size_t count = 0;
    bool found = true;
    for (char *name = strtok(list, " "); name && found; name = strtok(NULL, " ")) {
        found = signals_find(&waveform->signals, name, &probes[count++], &trace.steps);
    }
    if (found) {
        waveform_play(waveform, probes, count, print_step, &count, &trace.steps);
    }
    trace.file = *waveform;
    waveform_close(waveform);
    return &trace;
}

const char *steps_of(const char *text, const char *names)
{
    return trace_file(text_file(text), names, NULL)->steps.message;
}

static bool keep_block(void *consumer, const struct ps_block *block)
{
    struct words *words = consumer;
    ck_assert_uint_le(words->count + block->count, MAX_TEST_WORDS);
    for (unsigned row = 0; row < words->wire.pairs; row++) {
        memcpy(words->rows[row] + words->count, block->words[row], block->count * sizeof(uint16_t));
    }
    words->count += block->count;
    return true;
}

const struct reading *read_capture(const char *path, const struct capture_options *options)
{
    static const struct capture_options defaults;
    static struct reading reading;
    reading.read = false;
    reading.words.count = 0;
    struct capture *capture = capture_open(path, options ? options : &defaults, &reading.error);
    if (capture) {
        reading.words.wire = capture->wire;
        reading.read = capture_play(capture, keep_block, &reading.words, &reading.error);
        reading.settings = capture->settings;
        reading.findings = capture->findings;
        reading.edges = capture->edges ? *capture->edges : (struct ps_edge_timing){0};
        ps_error_set(&reading.signals, "%s", capture->signals);
    }
    capture_close(capture);
    return &reading;
}

const struct reading *read_good_capture(const char *path, const struct capture_options *options)
{
    const struct reading *reading = read_capture(path, options);
    ck_assert_msg(reading->read, "%s", reading->error.message);
    return reading;
}

/* No run within the word is longer than five, and none at its ends longer than two. */
static uint16_t random_code_group(uint64_t *seed)
{
    for (;;) {
        const unsigned word = ps_random_between(seed, 0, 0x3ff);
        const unsigned same = ~(word ^ word >> 1) & 0x1ff;
        if ((same & same >> 1 & same >> 2 & same >> 3 & same >> 4) == 0 && (same & 3) != 3 &&
            same >> 7 != 3) {
            return (uint16_t)word;
        }
    }
}

struct words *random_words(const struct ps_link *link, unsigned pairs, size_t count, uint64_t *seed)
{
    static struct words words;
    words.wire = (struct ps_wire){.link = link, .bits = ps_link_word_bits(link)};
    words.count = count;
    for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
        if (!(pairs >> pair & 1U)) {
            continue;
        }
        const unsigned row = words.wire.pairs++;
        snprintf(words.wire.names[row], PS_PAIR_NAME_SIZE, "%s", ps_link_pair_name(link, pair));
        for (size_t i = 0; i < count; i++) {
            words.rows[row][i] = clock_pairs(link) == 0 ? random_code_group(seed)
                                 : clock_pairs(link) >> pair & 1U
                                     ? CLOCK_WORD
                                     : (uint16_t)ps_random_between(seed, 0, 0x7f);
        }
    }
    return &words;
}

void assert_same_words(const struct words *got, const struct words *sent)
{
    ck_assert_ptr_eq(got->wire.link, sent->wire.link);
    ck_assert_uint_eq(got->wire.pairs, sent->wire.pairs);
    ck_assert_uint_eq(got->count, sent->count);
    for (unsigned row = 0; row < sent->wire.pairs; row++) {
        ck_assert_str_eq(got->wire.names[row], sent->wire.names[row]);
        ck_assert_mem_eq(got->rows[row], sent->rows[row], sent->count * sizeof(uint16_t));
    }
}
