#include "harness/comparer.h"

#include "base/numbers.h"

#include <inttypes.h>
#include <string.h>

static struct mismatch describe(const struct comparer *comparer, unsigned pair, size_t index,
                                const struct ps_block *expected, const struct ps_block *actual)
{
    const size_t start = index - PS_MIN(index, EXCERPT_WORDS / 2);
    struct mismatch mismatch = {.word = comparer->words + index,
                                .pair = pair,
                                .excerpt_start = comparer->words + start,
                                .excerpt_count = PS_MIN(EXCERPT_WORDS, actual->count - start)};
    const unsigned difference = expected->words[pair][index] ^ actual->words[pair][index];
    while (difference >> (comparer->wire.bits - 1 - mismatch.bit) == 0) {
        mismatch.bit++;
    }
    const size_t size = mismatch.excerpt_count * sizeof(uint16_t);
    memcpy(mismatch.expected, expected->words[pair] + start, size);
    memcpy(mismatch.actual, actual->words[pair] + start, size);
    return mismatch;
}

void comparer_feed(struct comparer *comparer, const struct ps_block *expected,
                   const struct ps_block *actual)
{
    for (unsigned pair = 0; pair < comparer->wire.pairs; pair++) {
        const uint16_t *want = expected->words[pair];
        const uint16_t *got = actual->words[pair];
        if (memcmp(want, got, actual->count * sizeof *got) == 0) {
            continue;
        }
        for (size_t i = 0; i < actual->count; i++) {
            if (want[i] == got[i]) {
                continue;
            }
            if (comparer->bits_wrong == 0 || comparer->words + i < comparer->first.word) {
                comparer->first = describe(comparer, pair, i, expected, actual);
            }
            comparer->bits_wrong += (unsigned)__builtin_popcount(want[i] ^ got[i]);
        }
    }
    comparer->words += actual->count;
}

void comparer_report(const struct comparer *comparer, const struct ps_config *config,
                     struct ps_findings *findings)
{
    if (comparer->words == 0) {
        ps_findings_add(findings, "no-stream", PS_SEVERITY_ERROR, ps_nowhere(),
                        "no bit was compared: nothing like the start of the model's stream came "
                        "in the first lines after reset");
    }
    if (comparer->bits_wrong == 0) {
        return;
    }
    const struct mismatch *first = &comparer->first;
    struct ps_place place = {.frame = -1, .line = -1, .pixel = -1, .meaning = "link pattern"};
    snprintf(place.slot, sizeof place.slot, "bit %u", first->bit);
    if (config && comparer->wire.stage == PS_STAGE_WIRE) {
        place = ps_stream_place(config, first->word, first->pair, first->bit);
    } else if (config) {
        const struct ps_place symbol = ps_stream_place(config, first->word, first->pair, 0);
        memcpy(place.meaning, symbol.meaning, sizeof place.meaning);
        place.frame = symbol.frame;
        place.line = symbol.line;
        place.pixel = symbol.pixel;
    }
    const size_t at = first->word - first->excerpt_start;
    const unsigned expected = first->expected[at] >> (comparer->wire.bits - 1 - first->bit) & 1U;
    const struct ps_position position = {place.frame, place.line, place.pixel,
                                         (int64_t)first->word};
    ps_findings_add(findings, "bit-mismatch", PS_SEVERITY_ERROR, position,
                    "%s, %s (%s) is %u, expected %u; the word is %02x, expected %02x; "
                    "%" PRIu64 " of %" PRIu64 " bits differ from the model",
                    comparer->wire.names[first->pair], place.slot, place.meaning, !expected,
                    expected, first->actual[at], first->expected[at], comparer->bits_wrong,
                    comparer_bits(comparer));
}

static void print_bits(const struct comparer *comparer, const char *indent, const char *label,
                       const uint16_t *words, const char *digits, FILE *out)
{
    char text[EXCERPT_WORDS * 12 + 1];
    size_t length = 0;
    for (size_t i = 0; i < comparer->first.excerpt_count; i++) {
        text[length++] = ' ';
        for (unsigned bit = comparer->wire.bits; bit-- > 0;) {
            text[length++] = digits[words[i] >> bit & 1U];
        }
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    fprintf(out, "%s%-8s%.*s\n", indent, label, (int)length, text);
}

void comparer_print_excerpt(const struct comparer *comparer, const char *indent, FILE *out)
{
    const struct mismatch *first = &comparer->first;
    uint16_t differences[EXCERPT_WORDS] = {0};
    for (size_t i = 0; i < first->excerpt_count; i++) {
        differences[i] = first->expected[i] ^ first->actual[i];
    }
    fprintf(out, "%s%s from word %" PRIu64 ", first bit on the left:\n", indent,
            comparer->wire.names[first->pair], first->excerpt_start);
    print_bits(comparer, indent, "expected", first->expected, "01", out);
    print_bits(comparer, indent, "actual", first->actual, "01", out);
    print_bits(comparer, indent, "", differences, " ^", out);
}
