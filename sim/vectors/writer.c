#include "vectors/writer.h"

#include "vectors/hex_file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1, WORD_VALUES = 1 << 10, FIELD_SIZE = 4 };

_Static_assert(HEX_FILE_ROOM >= PS_BLOCK_WORDS * PS_MAX_PAIRS * FIELD_SIZE, "a block must fit");

struct vector_writer {
    struct hex_file *file;
    size_t pairs;
    size_t field_length;                  /* the digits and the underscore */
    char fields[WORD_VALUES][FIELD_SIZE]; /* the text of each word */
};

const char *vector_stage_name(enum ps_stage stage)
{
    static const char *const names[] = {
        [PS_STAGE_WIRE] = "wire", [PS_STAGE_SCRAMBLED] = "scrambled", [PS_STAGE_FRAMED] = "framed"};
    return names[stage];
}

static void write_header(struct hex_file *file, const struct ps_wire *wire)
{
    char names[PS_MAX_PAIRS * PS_PAIR_NAME_SIZE + 1] = "";
    size_t used = 0;
    for (unsigned pair = 0; pair < wire->pairs; pair++) {
        used += (size_t)snprintf(names + used, sizeof names - used, " %s", wire->names[pair]);
    }
    hex_file_header(file, "panelsim-vectors", "%d", FORMAT_VERSION);
    hex_file_header(file, "link", "%s", ps_link_name(wire->link));
    hex_file_header(file, "pairs", "%s", names + 1);
    hex_file_header(file, "bits", "%u", wire->bits);
    hex_file_header(file, "clock-hz", "%" PRIu64, wire->clock_hz);
    if (wire->stage != PS_STAGE_WIRE) {
        hex_file_header(file, "stage", "%s", vector_stage_name(wire->stage));
    }
}

struct vector_writer *vector_writer_open(const char *path, const struct link_choice *link,
                                         const struct picture_choice *picture,
                                         const struct ps_wire *wire, struct ps_error *error)
{
    struct vector_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    writer->file = hex_file_open(path, error);
    if (!writer->file) {
        free(writer);
        return NULL;
    }
    const size_t digits = (wire->bits + 3) / 4;
    writer->pairs = wire->pairs;
    writer->field_length = digits + 1;
    for (unsigned word = 0; word < WORD_VALUES; word++) {
        hex_digits(writer->fields[word], word, digits);
        writer->fields[word][digits] = '_';
    }
    write_header(writer->file, wire);
    hex_file_describe(writer->file, link, picture);
    return writer;
}

bool vector_writer_write(struct vector_writer *writer, const struct ps_block *block,
                         struct ps_error *error)
{
    const size_t pairs = writer->pairs;
    const size_t field_length = writer->field_length;
    const size_t count = block->count;
    char *out = hex_file_reserve(writer->file, count * pairs * field_length);
    for (size_t i = 0; i < count; i++) {
        for (size_t pair = 0; pair < pairs; pair++, out += field_length) {
            memcpy(out, writer->fields[block->words[pair][i] % WORD_VALUES], FIELD_SIZE);
        }
        out[-1] = '\n';
    }
    return hex_file_good(writer->file, error);
}

bool vector_writer_commit(struct vector_writer *writer, struct ps_error *error)
{
    struct hex_file *file = writer->file;
    free(writer);
    return hex_file_commit(file, error);
}

void vector_writer_discard(struct vector_writer *writer)
{
    if (writer) {
        hex_file_discard(writer->file);
        free(writer);
    }
}
