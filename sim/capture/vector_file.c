#include "capture/vector_file.h"

#include "base/numbers.h"
#include "capture/digits.h"

#include <stdlib.h>
#include <string.h>

enum { NOT_HEX = 0x1000, RUN_LINES = 256 /* few enough to stay in the first-level cache */ };

struct word_reader {
    const struct vector_header *header;
    struct input *input;
    unsigned digits; /* per field */
    bool incomplete;
    struct ps_block block;
    uint16_t two_digits[1 << 16]; /* their value, by their bytes; or NOT_HEX */
};

static unsigned two_bytes(const char *text)
{
    uint16_t bytes = 0;
    memcpy(&bytes, text, sizeof bytes);
    return bytes;
}

static void fill_table(uint16_t table[1 << 16])
{
    static const char digits[] = "0123456789abcdefABCDEF";
    for (size_t i = 0; i < 1 << 16; i++) {
        table[i] = NOT_HEX;
    }
    for (const char *high = digits; *high != '\0'; high++) {
        for (const char *low = digits; *low != '\0'; low++) {
            const char text[] = {*high, *low};
            table[two_bytes(text)] = (uint16_t)(digit_value(*high) << 4 | digit_value(*low));
        }
    }
}

/* One field of many lines. The result is the OR of the words, with NOT_HEX for any flaw. */
static inline unsigned read_column(const uint16_t *restrict table, const char *restrict text,
                                   size_t stride, size_t lines, unsigned digits, char separator,
                                   uint16_t *restrict words)
{
    unsigned seen = 0;
    char separators = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < lines; i++, text += stride) {
        unsigned word = table[two_bytes(text)];
        if (digits == 3) {
            word = word << 4 | table[two_bytes(text + 1)]; /* both hold the middle digit */
        }
        seen |= word;
        separators = (char)(separators | (text[digits] ^ separator));
        words[i] = (uint16_t)word;
    }
    return separators != 0 ? NOT_HEX : seen;
}

/* The fast way, for lines exactly as we write them. It takes all of them or none. */
static bool read_regular_lines(struct word_reader *reader, size_t lines)
{
    const struct ps_wire *wire = &reader->header->wire;
    const size_t stride = wire->pairs * (reader->digits + 1);
    unsigned seen = 0;
    for (unsigned field = 0; field < wire->pairs; field++) {
        const char *text = reader->input->next + field * (reader->digits + 1);
        const char separator = field + 1 == wire->pairs ? '\n' : '_';
        uint16_t *words = reader->block.words[reader->header->rows[field]] + reader->block.count;
        seen |= reader->digits == 2
                    ? read_column(reader->two_digits, text, stride, lines, 2, separator, words)
                    : read_column(reader->two_digits, text, stride, lines, 3, separator, words);
    }
    if (seen >> wire->bits != 0) {
        return false;
    }
    reader->input->next += lines * stride;
    reader->input->line += lines;
    reader->block.count += lines;
    return true;
}

/* The definition: any line. Returns the fields read before the end or the first flaw. */
static unsigned read_fields(struct word_reader *reader, const char **text)
{
    const struct ps_wire *wire = &reader->header->wire;
    for (unsigned field = 0; field < wire->pairs; field++) {
        unsigned word = 0;
        unsigned unknown = 0;
        for (unsigned i = 0; i < reader->digits; i++, ++*text) {
            const unsigned digit = digit_value(**text);
            if (digit == DIGIT_INVALID) {
                return field;
            }
            unknown |= digit == DIGIT_UNKNOWN ? PS_WORD_UNKNOWN : 0U;
            word = word << 4 | (digit & 0xf);
        }
        if (word >> wire->bits != 0) {
            return field;
        }
        reader->block.words[reader->header->rows[field]][reader->block.count] =
            (uint16_t)(word | unknown);
        *text += strspn(*text, "_ \t");
    }
    return wire->pairs;
}

static bool is_blank(const char *text)
{
    return text[0] == '\0' || (text[0] == '/' && text[1] == '/');
}

static bool read_line(struct word_reader *reader, const char *line, struct ps_error *error)
{
    const struct ps_wire *wire = &reader->header->wire;
    const char *rest = line + strspn(line, " \t");
    if (is_blank(rest)) {
        return true;
    }
    const unsigned fields = read_fields(reader, &rest);
    if (fields == wire->pairs && is_blank(rest)) {
        reader->block.count++;
        return true;
    }
    if (reader->input->unterminated && rest[rest[0] == '/'] == '\0') {
        reader->incomplete = true;
        return true;
    }
    return input_fail(reader->input, error,
                      "'%.60s' goes wrong at field %u: the header asks for %u fields of %u "
                      "hexadecimal digits, each at most %x, joined by '_'",
                      line, fields + 1, wire->pairs, reader->digits, (1U << wire->bits) - 1);
}

/* Leaves the block short only at the end of the file. */
static bool read_block(struct word_reader *reader, struct ps_error *error)
{
    struct input *input = reader->input;
    const size_t stride = reader->header->wire.pairs * (reader->digits + 1);
    for (reader->block.count = 0; reader->block.count < PS_BLOCK_WORDS;) {
        const size_t room = PS_MIN(PS_BLOCK_WORDS - reader->block.count, (size_t)RUN_LINES);
        const size_t lines = PS_MIN(room, (size_t)(input->end - input->next) / stride);
        if (lines > 0 && read_regular_lines(reader, lines)) {
            continue;
        }
        for (size_t i = 0; i < lines || i == 0; i++) {
            const char *line = input_line(input);
            if (!line) {
                return true;
            }
            if (!read_line(reader, line, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool play(struct word_reader *reader, ps_block_consumer *consume, void *consumer,
                 struct ps_findings *findings, struct ps_error *error)
{
    for (uint64_t i = 0; i < reader->header->lines; i++) {
        input_line(reader->input);
    }
    do {
        if (!read_block(reader, error)) {
            return false;
        }
        if (reader->block.count > 0 && !consume(consumer, &reader->block)) {
            return true;
        }
    } while (reader->block.count == PS_BLOCK_WORDS);
    return input_finish(reader->input, reader->incomplete, findings, error);
}

bool vector_file_play(const struct vector_header *header, struct input *input,
                      ps_block_consumer *consume, void *consumer, struct ps_findings *findings,
                      struct ps_error *error)
{
    struct word_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        return PS_FAIL(error, "out of memory");
    }
    reader->header = header;
    reader->input = input;
    reader->digits = (header->wire.bits + 3) / 4;
    fill_table(reader->two_digits);
    const bool played =
        input_rewind(input, error) && play(reader, consume, consumer, findings, error);
    free(reader);
    return played;
}
