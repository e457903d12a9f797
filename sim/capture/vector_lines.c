#include "capture/vector_lines.h"

#include "link/batch.h"

enum { STEP = 32 }; /* loops of that many bytes become vector code */

void line_shape_init(struct line_shape *shape, const struct vector_header *header)
{
    const unsigned digits = (header->wire.bits + 3) / 4;
    shape->header = header;
    shape->digits = digits;
    shape->length = header->wire.pairs * (digits + 1);
    shape->run_lines = RUN_BYTES / shape->length;
    for (size_t i = 0; i < RUN_BYTES; i++) {
        const size_t place = i % (digits + 1);
        const bool last = (i + 1) % shape->length == 0;
        const unsigned top_digit = (1U << header->wire.bits % 4) - 1;
        shape->lowest[i] = (uint8_t)(place < digits ? '0' : last ? '\n' : '_');
        shape->numbers[i] = (uint8_t)(place == 0 ? top_digit : place < digits ? 9 : 0);
        shape->letters[i] = place > 0 && place < digits ? 6 : 0;
    }
}

static inline uint8_t value_of(uint8_t digit)
{
    return (uint8_t)((digit & 15) + ((int8_t)digit > '9' ? 9 : 0));
}

/* Checks the text, and leaves at each byte the value of the two digits that start there. */
PS_VECTORIZED static bool convert(const struct line_shape *restrict shape,
                                  const uint8_t *restrict text, size_t size,
                                  uint8_t *restrict values)
{
    uint8_t flaws[STEP] = {0};
    for (size_t done = 0; done < size; done += STEP) {
        const size_t start = done + STEP <= size ? done : size - STEP;
        for (size_t i = 0; i < STEP; i++) {
            const size_t at = start + i;
            const uint8_t here = text[at];
            const uint8_t as_number = (uint8_t)(here - shape->lowest[at]) > shape->numbers[at];
            const uint8_t as_letter = (uint8_t)(here - 'a') >= shape->letters[at];
            flaws[i] |= as_number & as_letter;
            values[at] = (uint8_t)(value_of(here) << 4 | value_of(text[at + 1]));
        }
    }
    uint8_t any = 0;
    for (size_t i = 0; i < STEP; i++) {
        any |= flaws[i];
    }
    return any == 0;
}

bool read_regular_lines(const struct line_shape *shape, const char *text, size_t lines,
                        struct ps_block *block)
{
    uint8_t values[RUN_BYTES];
    const size_t length = shape->length;
    if (lines * length < STEP || !convert(shape, (const uint8_t *)text, lines * length, values)) {
        return false;
    }
    for (unsigned field = 0; field < shape->header->wire.pairs; field++) {
        const uint8_t *value = values + field * (shape->digits + 1);
        uint16_t *words = block->words[shape->header->rows[field]] + block->count;
        if (shape->digits == 2) {
#pragma GCC unroll 8
            for (size_t i = 0; i < lines; i++) {
                words[i] = value[i * length];
            }
        } else {
#pragma GCC unroll 8
            for (size_t i = 0; i < lines; i++) {
                words[i] = (uint16_t)(value[i * length] << 4 | value[i * length + 1]);
            }
        }
    }
    block->count += lines;
    return true;
}
