#include "waveform/choice.h"

#include "base/numbers.h"
#include "base/parse.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

const struct option_spec trace_options[] = {
    {"trace", "[=WINDOW]", "write a waveform even on a pass: frame=0,line=5,pixel=10-40, or none",
     0},
    {"vcd", NULL, "as --trace, with the waveform as VCD too", 0},
    {0},
};

enum { FRAME, LINE, PIXEL, WORD, TERMS };

static const char *const names[TERMS] = {"frame", "line", "pixel", "word"};
static const char separators[] = " ,=:";

struct term {
    bool given;
    uint64_t first, last;
};

/* Copies the next word, and moves past it. */
static bool next_token(const char **text, char *token, size_t size)
{
    *text += strspn(*text, separators);
    const size_t length = strcspn(*text, separators);
    snprintf(token, size, "%.*s", (int)length, *text);
    *text += length;
    return length > 0;
}

/* Takes the plural too. TERMS if there is no such name. */
static size_t find_term(const char *name)
{
    size_t i = 0;
    while (i < TERMS &&
           (strncasecmp(name, names[i], strlen(names[i])) != 0 ||
            strcasecmp(name + strlen(names[i]), name[strlen(names[i])] ? "s" : "") != 0)) {
        i++;
    }
    return i;
}

static bool parse_range(char *text, uint64_t count, struct term *term)
{
    char *dash = strchr(text, '-');
    if (dash) {
        *dash = '\0';
    }
    term->given = true;
    return ps_parse_unsigned(text, 0, count - 1, &term->first) &&
           ps_parse_unsigned(dash ? dash + 1 : text, term->first, count - 1, &term->last);
}

static bool parse_terms(const char *window, const struct request *request, struct term terms[TERMS],
                        struct ps_error *error)
{
    const struct ps_config *config = &request->link.config;
    const uint64_t counts[TERMS] = {config->frames, ps_axis_total(&config->mode.v),
                                    ps_axis_total(&config->mode.h), request_stream_words(request)};
    char name[16];
    char range[48];
    for (const char *rest = window; next_token(&rest, name, sizeof name);) {
        const size_t i = find_term(name);
        if (i == TERMS || terms[i].given || !next_token(&rest, range, sizeof range)) {
            return PS_FAIL(error,
                           "--trace takes a window such as frame=0,line=5,pixel=10-40, line=5-6 or "
                           "word=100-300, or none; not '%s'",
                           window);
        }
        if (!parse_range(range, counts[i], &terms[i])) {
            return PS_FAIL(error,
                           "--trace=%s: %s takes a number or a rising range from 0 to %" PRIu64,
                           window, names[i], counts[i] - 1);
        }
    }
    const bool in_raster = terms[FRAME].given || terms[LINE].given || terms[PIXEL].given;
    if (in_raster && request->sends_link_pattern) {
        return PS_FAIL(error, "--trace=%s: a link pattern has no raster; give word=FIRST-LAST",
                       window);
    }
    return in_raster != terms[WORD].given ||
           PS_FAIL(error, "--trace=%s: give either word, or frame, line and pixel", window);
}

/* What is left out is 0 before the first term given, and everything after it. A frame alone means
 * its active lines, as the blanking lines of a frame come before those. */
static void place_window(const struct ps_config *config, struct term terms[TERMS],
                         struct trace_choice *choice)
{
    if (!terms[PIXEL].given) {
        terms[PIXEL].last = ps_axis_total(&config->mode.h) - 1;
    }
    if (!terms[PIXEL].given && !terms[LINE].given) {
        terms[LINE].last = config->mode.v.active - 1;
    }
    const uint64_t ends[] = {
        ps_stream_word_at(config, terms[FRAME].first, (unsigned)terms[LINE].first,
                          (unsigned)terms[PIXEL].first),
        ps_stream_word_at(config, terms[FRAME].last, (unsigned)terms[LINE].last,
                          (unsigned)terms[PIXEL].last)};
    choice->first = PS_MIN(ends[0], ends[1]);
    choice->last = PS_MAX(ends[0], ends[1]);
}

bool select_trace(const struct arguments *arguments, const struct request *request,
                  struct trace_choice *choice, struct ps_error *error)
{
    const char *window = argument(arguments, "trace");
    const bool vcd = argument(arguments, "vcd") != NULL;
    *choice = (struct trace_choice){window || vcd ? TRACE_ALWAYS : TRACE_ON_FAILURE, .vcd = vcd};
    if (!window || window[0] == '\0') {
        return true;
    }
    if (strcasecmp(window, "none") == 0) {
        choice->when = TRACE_NEVER;
        return !vcd || PS_FAIL(error, "--vcd asks for a waveform, and --trace=none for none");
    }
    struct term terms[TERMS] = {0};
    if (!parse_terms(window, request, terms, error)) {
        return false;
    }
    choice->has_window = true;
    choice->first = terms[WORD].first;
    choice->last = terms[WORD].last;
    if (!terms[WORD].given) {
        place_window(&request->link.config, terms, choice);
    }
    return choice->last - choice->first < MAX_TRACE_WORDS ||
           PS_FAIL(error,
                   "--trace=%s spans %" PRIu64 " words, but a waveform holds %d at most, and a "
                   "line has %" PRIu64 "; choose fewer lines or pixels",
                   window, choice->last - choice->first + 1, MAX_TRACE_WORDS,
                   request_line_words(request));
}
