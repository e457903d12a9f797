/* The patterns' names and arguments. */
#include "base/numbers.h"
#include "base/parse.h"
#include "base/suggest.h"
#include "panel/defaults.h"
#include "panelsim/source.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 63 };

/* What may follow the colon. */
struct parameters {
    unsigned count;
    const char *separators;
    uint64_t min, max;
    bool required;
};

static const struct named_pattern {
    const char *word;
    struct ps_pattern_info info;
    struct ps_pattern pattern; /* with the default arguments */
    struct parameters parameters;
} patterns[] = {
#define PLAIN(word, summary, kind, ...)                                                            \
    {                                                                                              \
        word, {word, word, summary}, {PS_PATTERN_##kind, {__VA_ARGS__}},                           \
        {                                                                                          \
            0                                                                                      \
        }                                                                                          \
    }
    PLAIN("black", "flat black", FLAT, 0, 0, 0),
    PLAIN("white", "flat white", FLAT, 255, 255, 255),
    PLAIN("red", "flat red", FLAT, 255, 0, 0),
    PLAIN("green", "flat green", FLAT, 0, 255, 0),
    PLAIN("blue", "flat blue", FLAT, 0, 0, 255),
    PLAIN("cyan", "flat cyan", FLAT, 0, 255, 255),
    PLAIN("magenta", "flat magenta", FLAT, 255, 0, 255),
    PLAIN("yellow", "flat yellow", FLAT, 255, 255, 0),
    {"gray",
     {"gray:128", "gray:N", "flat grey of level N, 0 to 255"},
     {PS_PATTERN_FLAT, {0}},
     {1, "", 0, 255, true}},
    PLAIN("h-stripe", "white and black lines in turn", H_STRIPE, 0),
    PLAIN("v-stripe", "white and black columns in turn", V_STRIPE, 0),
    {"mosaic",
     {"mosaic", "mosaic[:CxR]", "a chessboard of C columns and R rows (default: the panel's)"},
     {PS_PATTERN_MOSAIC, {PS_DEFAULT_MOSAIC_COLUMNS, PS_DEFAULT_MOSAIC_ROWS}},
     {2, "xX", 1, PS_MAX_ACTIVE, false}},
    PLAIN("dot-on-off", "a chessboard of sub-pixels, level 127 and 0, for flicker", DOT_ON_OFF, 0),
    {"crosstalk",
     {"crosstalk", "crosstalk[:N]", "a window of level N (default 0) on level 127"},
     {PS_PATTERN_CROSSTALK, {0}},
     {1, "", 0, 255, false}},
    PLAIN("ramp-red", "black to red, left to right", RAMP, 1, 0, 0),
    PLAIN("ramp-green", "black to green, left to right", RAMP, 0, 1, 0),
    PLAIN("ramp-blue", "black to blue, left to right", RAMP, 0, 0, 1),
    PLAIN("ramp-gray", "black to white, left to right", RAMP, 1, 1, 1),
    PLAIN("color-bars", "the eight basic colours, black to white", COLOR_BARS, 0),
    {"switch",
     {"switch", "switch[:A,B]", "frames of grey A (default 0) and B (default 255) in turn"},
     {PS_PATTERN_SWITCH, {0, 255}},
     {2, ",", 0, 255, false}},
    PLAIN("cts-ramps", "DisplayPort test pattern 1: colour ramps", CTS_RAMPS, 0),
    PLAIN("cts-lines", "DisplayPort test pattern 2: vertical lines", CTS_LINES, 0),
    PLAIN("cts-squares", "DisplayPort test pattern 3: colour squares", CTS_SQUARES, 0),
    PLAIN("walking-one", "one bit per pixel, passing every slot of every pair", WALKING_ONE, 0),
    {"random",
     {"random:1", "random:SEED", "noise that differs in every pixel and frame"},
     {PS_PATTERN_RANDOM, {1}},
     {1, "", 0, UINT64_MAX, false}},
};

const struct ps_pattern_info *ps_pattern_at(size_t index)
{
    return index < PS_COUNT(patterns) ? &patterns[index].info : NULL;
}

static const struct named_pattern *find_pattern(const char *word, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = word};
    for (size_t i = 0; i < PS_COUNT(patterns); i++) {
        if (strcasecmp(word, patterns[i].word) == 0) {
            return &patterns[i];
        }
        ps_suggestion_offer(&suggestion, patterns[i].word);
    }
    ps_error_set(error, "unknown pattern '%s'", word);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; the patterns are");
    for (size_t i = 0; i < PS_COUNT(patterns); i++) {
        ps_error_append(error, " %s", patterns[i].info.syntax);
    }
    return NULL;
}

static bool read_arguments(const char *text, const struct parameters *parameters, uint64_t *values)
{
    for (unsigned i = 0; i < parameters->count; i++) {
        const bool last = i + 1 == parameters->count;
        const size_t length = last ? strlen(text) : strcspn(text, parameters->separators);
        char number[LONGEST_NAME + 1];
        snprintf(number, sizeof number, "%.*s", (int)length, text);
        if (length > LONGEST_NAME || (!last && text[length] == '\0') ||
            !ps_parse_unsigned(number, parameters->min, parameters->max, &values[i])) {
            return false;
        }
        text += length + 1;
    }
    return true;
}

bool ps_pattern_parse(struct ps_pattern *pattern, const char *name, const struct ps_panel *panel,
                      struct ps_error *error)
{
    const char *colon = strchr(name, ':');
    char word[LONGEST_NAME + 1];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(name, ":"), name);
    const struct named_pattern *named = find_pattern(word, error);
    if (!named) {
        return false;
    }
    const struct parameters *parameters = &named->parameters;
    *pattern = named->pattern;
    if (pattern->kind == PS_PATTERN_MOSAIC && panel && panel->mosaic_columns != 0) {
        pattern->arguments[0] = panel->mosaic_columns;
        pattern->arguments[1] = panel->mosaic_rows;
    }
    if (colon && parameters->count == 0) {
        return PS_FAIL(error, "pattern '%s': %s takes no argument", name, named->word);
    }
    if (colon ? !read_arguments(colon + 1, parameters, pattern->arguments) : parameters->required) {
        return PS_FAIL(error,
                       "pattern '%s': write %s, with whole numbers from %" PRIu64 " to %" PRIu64,
                       name, named->info.syntax, parameters->min, parameters->max);
    }
    if (colon && pattern->kind == PS_PATTERN_FLAT) {
        pattern->arguments[1] = pattern->arguments[2] = pattern->arguments[0];
    }
    return true;
}
