#include "base/numbers.h"
#include "base/parse.h"
#include "capture/vector_file.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { VERSION = 1 };

struct header_reader {
    struct vector_header *header;
    struct input *input;
    bool has_version;
    char pairs[256];
    uint64_t pairs_line;
};

bool is_vector_file(const struct input *input)
{
    return strncmp(input->next + strspn(input->next, " \t\n"), "//", 2) == 0;
}

bool stage_parse(const char *text, enum ps_stage *stage)
{
    static const char *const names[] = {
        [PS_STAGE_WIRE] = "wire", [PS_STAGE_SCRAMBLED] = "scrambled", [PS_STAGE_FRAMED] = "framed"};
    for (size_t i = 0; i < PS_COUNT(names); i++) {
        if (strcasecmp(text, names[i]) == 0) {
            *stage = (enum ps_stage)i;
            return true;
        }
    }
    return false;
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length > 0 && isblank((unsigned char)text[length - 1]);) {
        text[--length] = '\0';
    }
    return text;
}

static bool copy_text(char *to, size_t size, const char *text)
{
    return (size_t)snprintf(to, size, "%s", text) < size;
}

/* Returns what the value should have been, or NULL if it is good or the key is unknown. */
static const char *read_value(struct header_reader *reader, const char *key, const char *value)
{
    struct ps_wire *wire = &reader->header->wire;
    struct stream_settings *settings = &reader->header->settings;
    if (strcasecmp(key, "link") == 0) {
        wire->link = ps_link_find(value);
        return wire->link ? NULL : "lvds or edp";
    }
    if (strcasecmp(key, "pairs") == 0) {
        reader->pairs_line = reader->input->line;
        return copy_text(reader->pairs, sizeof reader->pairs, value) ? NULL : "at most 12 names";
    }
    if (strcasecmp(key, "bits") == 0) {
        uint64_t bits = 0;
        wire->bits = ps_parse_unsigned(value, 7, 10, &bits) ? (unsigned)bits : 0;
        return wire->bits != 0 ? NULL : "7, 9 or 10";
    }
    if (strcasecmp(key, "stage") == 0) {
        return stage_parse(value, &wire->stage) ? NULL : "wire, scrambled or framed";
    }
    if (strcasecmp(key, "clock-hz") == 0) {
        return ps_parse_hertz(value, &wire->clock_hz) ? NULL : "a frequency such as 74250000";
    }
    if (strcasecmp(key, "format") == 0) {
        return ps_format_parse(value, &settings->format, NULL) ? NULL : "a mapping such as vesa-24";
    }
    if (strcasecmp(key, "scrambler-seed") == 0) {
        const bool standard = strcasecmp(value, "ffff") == 0;
        settings->scrambler_seed = standard ? PS_SEED_STANDARD : PS_SEED_ALTERNATE;
        return standard || strcasecmp(value, "fffe") == 0 ? NULL : "ffff or fffe";
    }
    if (strcasecmp(key, "mode") == 0) {
        return copy_text(settings->mode, sizeof settings->mode, value) ? NULL : "WxH/HTOTALxVTOTAL";
    }
    return NULL;
}

static bool read_comment(struct header_reader *reader, char *comment, struct ps_error *error)
{
    char *colon = strchr(comment, ':');
    if (!colon) {
        return true;
    }
    *colon = '\0';
    const char *key = trim(comment);
    const char *value = trim(colon + 1);
    if (strcasecmp(key, "panelsim-vectors") == 0) {
        uint64_t version = 0;
        reader->has_version = true;
        return ps_parse_unsigned(value, VERSION, VERSION, &version) ||
               input_fail(reader->input, error,
                          "this is a vector file of version %.20s, and this program reads version "
                          "%d; use a newer panelsim",
                          value, VERSION);
    }
    if (strcasecmp(key, "panelsim-stimulus") == 0) {
        return input_fail(reader->input, error,
                          "this is a stimulus file, which holds a transmitter's inputs; decode "
                          "the vector file that was written with it");
    }
    const char *wanted = read_value(reader, key, value);
    return !wanted ||
           input_fail(reader->input, error, "'%s' takes %s, not '%.60s'", key, wanted, value);
}

/* Gives the wire its pairs in the link's order, and each field its row. */
static bool place_pairs(struct header_reader *reader, struct ps_error *error)
{
    struct ps_wire *wire = &reader->header->wire;
    struct ps_wire fields = {0};
    char *rest = NULL;
    for (char *name = strtok_r(reader->pairs, " \t,", &rest); name;
         name = strtok_r(NULL, " \t,", &rest)) {
        bool known = false;
        for (size_t i = 0; ps_link_pair_name(wire->link, i); i++) {
            known |= strcasecmp(name, ps_link_pair_name(wire->link, i)) == 0;
        }
        if (!known || ps_wire_find_pair(&fields, name) >= 0) {
            reader->input->line = reader->pairs_line;
            return input_fail(reader->input, error, "'%s' is %s; the pairs of %s are %s, %s ...",
                              name, known ? "named twice" : "no pair", ps_link_name(wire->link),
                              ps_link_pair_name(wire->link, 0), ps_link_pair_name(wire->link, 1));
        }
        copy_text(fields.names[fields.pairs++], PS_PAIR_NAME_SIZE, name);
    }
    for (size_t i = 0; ps_link_pair_name(wire->link, i); i++) {
        const int field = ps_wire_find_pair(&fields, ps_link_pair_name(wire->link, i));
        if (field >= 0) {
            reader->header->rows[field] = wire->pairs;
            copy_text(wire->names[wire->pairs++], PS_PAIR_NAME_SIZE,
                      ps_link_pair_name(wire->link, i));
        }
    }
    return true;
}

static bool check_header(struct header_reader *reader, struct ps_error *error)
{
    const struct ps_wire *wire = &reader->header->wire;
    if (wire->link && !place_pairs(reader, error)) {
        return false;
    }
    const char *missing = !reader->has_version ? "panelsim-vectors: 1"
                          : !wire->link        ? "link: ..."
                          : wire->pairs == 0   ? "pairs: ..."
                          : wire->bits == 0    ? "bits: ..."
                                               : NULL;
    if (missing) {
        return input_fail(reader->input, error,
                          "a vector file needs the line '// %s' before its words", missing);
    }
    const unsigned bits = wire->stage == PS_STAGE_WIRE ? ps_link_word_bits(wire->link) : 9;
    return wire->bits == bits ||
           input_fail(reader->input, error,
                      "the header says %u bits, but these %s words have %u; words of 9 bits go "
                      "with '// stage: scrambled' or '// stage: framed'",
                      wire->bits, ps_link_name(wire->link), bits);
}

bool vector_header_read(struct vector_header *header, struct input *input, struct ps_error *error)
{
    *header = (struct vector_header){0};
    struct header_reader reader = {.header = header, .input = input};
    for (char *line = input_line(input); line; line = input_line(input)) {
        line = trim(line);
        if (strncmp(line, "//", 2) == 0) {
            if (!read_comment(&reader, line + 2, error)) {
                return false;
            }
        } else if (line[0] != '\0') {
            break;
        }
        header->lines = input->line;
    }
    return check_header(&reader, error);
}
