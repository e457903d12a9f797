/* panelsim decode: puts a capture before the virtual panel. */
#include "base/numbers.h"
#include "base/parse.h"
#include "capture/capture.h"
#include "cli/command.h"
#include "cli/selection.h"
#include "report/pictures.h"
#include "report/verdict.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

static const struct option_spec judging_options[] = {
    {"panel", "P", "hold the stream to this panel; without it, to the protocol alone", 0},
    {"mode", "WxH/HTOTALxVTOTAL", "another raster than the panel's; its limits then only warn", 0},
    {"format", "F", "LVDS: vesa-24, jeida-24, jeida-18, vesa-30 or jeida-30", 0},
    {"scrambler-seed", "ffff|fffe", "eDP: the panel's seed (default: whichever fits)", 0},
    {"expect", "IN.png", "the picture that should arrive", 0},
    {"expect-pattern", "NAME", "the pattern that should arrive (see 'panelsim list')", 0},
    {"png", "OUT.png", "write the first whole frame; on a mismatch also what was expected", 0},
    {"raw", "OUT", "write it as plain bytes of R, G and B", 0},
    {"json", NULL, "print the result as JSON", 0},
    {0},
};

static const struct option_spec reading_options[] = {
    {"signal", "PAIR=NAME", "the signal, bit or slice of a pair; also pairs=BUS, clock=NAME", 0},
    {"link", "lvds|edp", "the link, where neither the panel nor the signals tell", 0},
    {"lanes", "N", "eDP: the lanes in a bus of words", 0},
    {"lsb-first", NULL, "bit 0 of a parallel word is first on the wire", 0},
    {"stage", "scrambled|framed", "eDP: where 9-bit words were taken (default scrambled)", 0},
    {"untimed", NULL, "the capture's times are not real: check no clock or edge limit", 0},
    {"sample-rate", "HZ", "of a capture with one row per sample", 0},
    {"radix", "R", "of CSV buses without one: hex, decimal, octal or binary", 0},
    {"window", "N", "the trigger window of an ILA export (default 0)", 0},
    {0},
};

struct decoding {
    struct ps_panel panel;
    struct ps_mode mode;
    struct ps_pattern pattern;
    struct ps_receiver_options judging;
    struct capture_options reading;
    struct capture *capture;
    struct ps_receiver *receiver;
    struct ps_report report;
    struct ps_edge_timing edges; /* all zeros if there are none */
};

static bool select_judging(const struct arguments *arguments, struct decoding *decoding,
                           struct ps_error *error)
{
    struct ps_receiver_options *judging = &decoding->judging;
    const char *panel = argument(arguments, "panel");
    if (panel && !ps_panel_load(&decoding->panel, panel, error)) {
        return false;
    }
    judging->panel = panel ? &decoding->panel : NULL;
    const char *mode = argument(arguments, "mode");
    decoding->mode = decoding->panel.config.mode;
    if (mode && !ps_mode_parse(&decoding->mode, mode, error)) {
        return false;
    }
    judging->mode = mode ? &decoding->mode : NULL;
    const char *pattern = argument(arguments, "expect-pattern");
    judging->expected_png = argument(arguments, "expect");
    if (pattern && judging->expected_png) {
        return PS_FAIL(error, "give either --expect IN.png or --expect-pattern NAME, not both");
    }
    if (pattern && !ps_pattern_parse(&decoding->pattern, pattern, judging->panel, error)) {
        return false;
    }
    judging->expected_pattern = pattern ? &decoding->pattern : NULL;
    judging->keep_picture = argument(arguments, "png") || argument(arguments, "raw");
    return select_format(arguments, judging->panel, &judging->format, error) &&
           select_seed(arguments, &judging->scrambler_seed, error);
}

static bool select_table_options(const struct arguments *arguments,
                                 struct waveform_options *options, struct ps_error *error)
{
    static const struct {
        const char *name;
        unsigned base;
    } radixes[] = {{"hex", 16}, {"decimal", 10}, {"octal", 8}, {"binary", 2}};
    const char *radix = argument(arguments, "radix");
    for (size_t i = 0; radix && i < PS_COUNT(radixes); i++) {
        options->radix = strcasecmp(radix, radixes[i].name) == 0 ? radixes[i].base : options->radix;
    }
    if (radix && options->radix == 0) {
        return PS_FAIL(error, "--radix takes hex, decimal, octal or binary, not '%s'", radix);
    }
    const char *rate = argument(arguments, "sample-rate");
    uint64_t hertz = 0;
    if (rate && !ps_parse_hertz(rate, &hertz)) {
        return PS_FAIL(error, "--sample-rate takes a frequency such as 74.25MHz, not '%s'", rate);
    }
    options->sample_rate_hz = (double)hertz;
    return argument_number(arguments, "window", 0, 1000000, &options->window, error);
}

static bool select_reading(const struct arguments *arguments, struct decoding *decoding,
                           struct ps_error *error)
{
    struct capture_options *reading = &decoding->reading;
    const struct ps_config *config = &decoding->panel.config; /* all zeros without a panel */
    const char *link = argument(arguments, "link");
    reading->link = link ? ps_link_find(link) : config->link;
    if (link && !reading->link) {
        return PS_FAIL(error, "--link takes lvds or edp, not '%s'", link);
    }
    if (config->link && reading->link != config->link) {
        return PS_FAIL(error, "--link is %s, but %s is an %s panel", link, decoding->panel.name,
                       ps_link_name(config->link));
    }
    const char *stage = argument(arguments, "stage");
    if (stage && (!stage_parse(stage, &reading->stage) || reading->stage == PS_STAGE_WIRE)) {
        return PS_FAIL(error, "--stage takes scrambled or framed, not '%s'", stage);
    }
    for (size_t i = 0; argument_at(arguments, "signal", i); i++) {
        if (i == MAX_ASSIGNMENTS) {
            return PS_FAIL(error, "--signal may be given %d times at most", MAX_ASSIGNMENTS);
        }
        reading->assignments[i] = argument_at(arguments, "signal", i);
    }
    reading->format =
        decoding->judging.format != PS_FORMAT_NONE ? decoding->judging.format : config->format;
    reading->lanes = config->lanes;
    reading->lsb_first = argument(arguments, "lsb-first") != NULL;
    reading->untimed = argument(arguments, "untimed") != NULL;
    return argument_number(arguments, "lanes", 1, 4, &reading->lanes, error) &&
           select_table_options(arguments, &reading->waveform, error);
}

/* What a vector file says of itself counts where the command line is silent and the panel can be
 * set that way. */
static bool adopt_settings(struct decoding *decoding, const char *path, struct ps_error *error)
{
    const struct stream_settings *settings = &decoding->capture->settings;
    struct ps_receiver_options *judging = &decoding->judging;
    const struct ps_panel *panel = judging->panel;
    judging->wire = decoding->capture->wire;
    if (judging->format == PS_FORMAT_NONE && (!panel || panel->formats >> settings->format & 1U)) {
        judging->format = settings->format;
    }
    if (judging->scrambler_seed == 0) {
        judging->scrambler_seed = settings->scrambler_seed;
    }
    if (!panel || judging->mode || settings->mode[0] == '\0') {
        return true;
    }
    if (!ps_mode_parse(&decoding->mode, settings->mode, error)) {
        return PS_FAIL(error, "%s: in its 'mode' line: %s", path, error->message);
    }
    const struct ps_mode *own = &panel->config.mode;
    if (decoding->mode.h.active != own->h.active || decoding->mode.v.active != own->v.active) {
        judging->mode = &decoding->mode;
    }
    return true;
}

static bool feed_receiver(void *receiver, const struct ps_block *block)
{
    ps_receiver_feed(receiver, block);
    return true;
}

static bool judge(struct decoding *decoding, struct ps_error *error)
{
    struct capture *capture = decoding->capture;
    struct ps_report *report = &decoding->report;
    decoding->receiver = ps_receiver_create(&decoding->judging, error);
    if (!decoding->receiver || !capture_play(capture, feed_receiver, decoding->receiver, error) ||
        !ps_receiver_finish(decoding->receiver, capture->edges, report, error)) {
        return false;
    }
    if (capture->edges) {
        decoding->edges = *capture->edges;
    }
    const struct ps_findings about_file = capture->findings; /* a replay starts them anew */
    if (!ps_report_ok(report) &&
        !ps_diagnose(&decoding->judging, capture_play, capture, report, error)) {
        return false;
    }
    ps_findings_merge(&report->findings, &about_file);
    return true;
}

static void print_json(const struct decoding *decoding, FILE *out)
{
    const struct ps_edge_timing *edges = &decoding->edges;
    json_t *object = report_to_json(&decoding->report);
    json_object_set_new(object, "capture_format", json_string(decoding->capture->format));
    const char *signals = decoding->capture->signals;
    json_object_set_new(object, "signals", signals[0] != '\0' ? json_text(signals) : json_null());
    json_object_set_new(
        object, "edges",
        edges->clock_hz == 0
            ? json_null()
            : json_pack("{sf sf s[ff] sf s[ff] s[ff] so}", "clock_hz", edges->clock_hz,
                        "resolution_ps", edges->resolution_ps, "skew_ps", edges->skew_min_ps,
                        edges->skew_max_ps, "jitter_ps", edges->jitter_ps, "duty", edges->duty_min,
                        edges->duty_max, "spread_percent", edges->spread_min_percent,
                        edges->spread_max_percent, "spread_rate_hz",
                        json_known((uint64_t)edges->spread_rate_hz)));
    json_print(object, out);
}

static void print_text(const struct decoding *decoding, const char *path, FILE *out)
{
    const struct capture *capture = decoding->capture;
    const struct ps_report *report = &decoding->report;
    const struct ps_edge_timing *edges = &decoding->edges;
    fprintf(out, "%s %s: %s%s%s\n", ps_report_ok(report) ? "PASS" : "FAIL", path, capture->format,
            capture->signals[0] != '\0' ? ", " : "", capture->signals);
    print_measurements(report, "  ", out);
    if (edges->clock_hz > 0) {
        fprintf(out,
                "  edges: skew %+.0f to %+.0f ps, jitter %.0f ps, clock high %.1f to %.1f%%, "
                "spread %+.2f to %+.2f%%\n",
                edges->skew_min_ps, edges->skew_max_ps, edges->jitter_ps, 100 * edges->duty_min,
                100 * edges->duty_max, edges->spread_min_percent, edges->spread_max_percent);
    }
    if (report->pixels_compared > 0) {
        fprintf(out, "  %" PRIu64 " pixels compared, %" PRIu64 " wrong\n", report->pixels_compared,
                report->pixels_wrong);
    }
    print_findings(report, PS_SEVERITY_NOTE, "  ", out);
}

static bool write_results(const struct arguments *arguments, const struct decoding *decoding,
                          struct ps_error *error)
{
    const char *png = argument(arguments, "png");
    const char *raw = argument(arguments, "raw");
    const bool output_taken = (png && strcmp(png, "-") == 0) || (raw && strcmp(raw, "-") == 0);
    FILE *out = output_taken ? stderr : stdout;
    if (argument(arguments, "json")) {
        print_json(decoding, out);
    } else {
        print_text(decoding, arguments->operands[0], out);
    }
    return (!png || write_pictures(decoding->receiver, &decoding->report, png, error)) &&
           (!raw || write_raw_picture(decoding->receiver, raw, error));
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    const char *path = arguments->operands[0];
    struct decoding decoding = {0};
    if (select_judging(arguments, &decoding, error) &&
        select_reading(arguments, &decoding, error)) {
        decoding.capture = capture_open(path, &decoding.reading, error);
    }
    const bool done = decoding.capture && adopt_settings(&decoding, path, error) &&
                      judge(&decoding, error) && write_results(arguments, &decoding, error);
    ps_receiver_destroy(decoding.receiver);
    capture_close(decoding.capture);
    if (!done) {
        return STATUS_UNUSABLE;
    }
    return ps_report_ok(&decoding.report) ? STATUS_PASSED : STATUS_FAILED;
}

const struct command command_decode = {
    .name = "decode",
    .usage = "CAPTURE [OPTIONS]",
    .summary = "Judge a vector file, VCD, FST or CSV as the panel would, and name the cause.",
    .examples = "panelsim decode capture.vcd --png shown.png\n"
                "panelsim decode dump.hex.gz --panel pv31500s0751a --expect-pattern color-bars\n"
                "panelsim decode ila.csv --signal 'lane0=txdata[19:0]' --lsb-first --json\n",
    .syntax = {.options = {judging_options, reading_options}, .min_operands = 1, .max_operands = 1},
    .run = run,
};
