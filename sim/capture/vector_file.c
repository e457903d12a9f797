#include "capture/vector_file.h"

#include "base/numbers.h"
#include "capture/digits.h"
#include "capture/vector_lines.h"

#include <stdlib.h>
#include <string.h>

struct word_reader {
    const struct vector_header *header;
    struct input *input;
    bool incomplete;
    struct ps_block block;
    struct line_shape shape;
};

/* Any line. Returns the fields read before the end or the first flaw. */
static unsigned read_fields(struct word_reader *reader, const char **text)
{
    const struct ps_wire *wire = &reader->header->wire;
    for (unsigned field = 0; field < wire->pairs; field++) {
        unsigned word = 0;
        unsigned unknown = 0;
        for (unsigned i = 0; i < reader->shape.digits; i++, ++*text) {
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
                      line, fields + 1, wire->pairs, reader->shape.digits, (1U << wire->bits) - 1);
}

/* Leaves the block short only at the end of the file. */
static bool read_block(struct word_reader *reader, struct ps_error *error)
{
    struct input *input = reader->input;
    const struct line_shape *shape = &reader->shape;
    for (reader->block.count = 0; reader->block.count < PS_BLOCK_WORDS;) {
        const size_t at_hand = (size_t)(input->end - input->next);
        const size_t room = PS_MIN(PS_BLOCK_WORDS - reader->block.count, shape->run_lines);
        const size_t lines = PS_MIN(room, at_hand / shape->length);
        if (lines > 0 && read_regular_lines(shape, input->next, lines, &reader->block)) {
            input->next += lines * shape->length;
            input->line += lines;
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
    line_shape_init(&reader->shape, header);
    const bool played =
        input_rewind(input, error) && play(reader, consume, consumer, findings, error);
    free(reader);
    return played;
}
