#include "harness/request.h"

#include "base/numbers.h"
#include "base/parse.h"
#include "dut/port_map.h"
#include "harness/stress.h"

#include <limits.h>
#include <math.h>
#include <strings.h>

enum { LINK_PATTERN_WORDS = 20000 };

const struct option_spec simulation_options[] = {
    {"dut", "MAP.ini", "test your own RTL, described by a port map", 0},
    {"exact", NULL, "with --dut: demand the model's bits, not just a good picture", 0},
    {"tap", "serial|words", "words: our cores without their serializers, which is faster", 0},
    {"generator", NULL, "let our RTL's timing and pattern generators make the video", 0},
    {"link-pattern", "NAME", "eDP: idle, tps1, tps2, prbs7 or custom in place of a picture", 0},
    {"words", "N", "how many symbols of the link pattern to check (default 20000)", 0},
    {"seed", "N", "of clock phases and power-up values (default 1)", 0},
    {"reset-at", "LINE", "reset the design in that active line, then test it from the start", 0},
    {"stress", "NAME", "our cores: restart, top-bits, early-vsync or spare-pattern", 0},
    {"clock-error", "PERCENT", "run the pixel clock that much too fast (or, negative, slow)", 0},
    {"inject", "FAULT", "break the sampled pins, such as swap:ch0_d0:ch0_d1 or flip:lane0:9000", 0},
    {"expect-error", "RULE", "pass only if that rule is broken", 0},
    {"dump", "OUT.hex", "write the words sampled on the pins as a vector file", 0},
    {0},
};

static bool parse_link_pattern(struct request *request, const struct arguments *arguments,
                               struct ps_error *error)
{
    static const char *const names[] = {[PS_LINK_PATTERN_IDLE] = "idle",
                                        [PS_LINK_PATTERN_TPS1] = "tps1",
                                        [PS_LINK_PATTERN_TPS2] = "tps2",
                                        [PS_LINK_PATTERN_PRBS7] = "prbs7",
                                        [PS_LINK_PATTERN_CUSTOM] = "custom"};
    const char *name = argument(arguments, "link-pattern");
    size_t index = 0;
    while (index < PS_COUNT(names) && strcasecmp(name, names[index]) != 0) {
        index++;
    }
    if (index == PS_COUNT(names)) {
        return PS_FAIL(error, "--link-pattern takes idle, tps1, tps2, prbs7 or custom, not '%s'",
                       name);
    }
    if (argument(arguments, "pattern") || argument(arguments, "image") || request->generator) {
        return PS_FAIL(error, "--link-pattern replaces the picture; give only one of them");
    }
    request->link_pattern = (enum ps_link_pattern)index;
    request->link_pattern_words = LINK_PATTERN_WORDS;
    return argument_number(arguments, "words", 100, UINT_MAX, &request->link_pattern_words, error);
}

static bool parse_design(struct request *request, const struct arguments *arguments,
                         struct ps_error *error)
{
    request->port_map = argument(arguments, "dut");
    request->exact = argument(arguments, "exact") || !request->port_map;
    request->generator = argument(arguments, "generator") != NULL;
    const char *tap = argument(arguments, "tap");
    request->tap_words = tap && strcasecmp(tap, "words") == 0;
    if (tap && !request->tap_words && strcasecmp(tap, "serial") != 0) {
        return PS_FAIL(error, "--tap takes serial or words, not '%s'", tap);
    }
    if ((request->port_map != NULL) + request->generator + request->tap_words > 1) {
        return PS_FAIL(error, "--dut, --generator and --tap words each choose a design; give one");
    }
    return true;
}

static bool parse_disturbances(struct request *request, const struct arguments *arguments,
                               struct ps_error *error)
{
    const char *text = argument(arguments, "clock-error");
    double percent = 0;
    if (text && (!ps_parse_decimal(text, &percent) || fabs(percent) > 50)) {
        return PS_FAIL(error, "--clock-error takes a percentage from -50 to 50, not '%s'", text);
    }
    request->pixel_clock_ppm = (int)lround(percent * 1e4);
    for (size_t i = 0; i < MAX_INJECTIONS; i++) {
        request->injections[i] = argument_at(arguments, "inject", i);
    }
    if (argument_at(arguments, "inject", MAX_INJECTIONS)) {
        return PS_FAIL(error, "--inject may be given %d times at most", MAX_INJECTIONS);
    }
    request->expected_error = argument(arguments, "expect-error");
    request->resets_in_frame = argument(arguments, "reset-at") != NULL;
    return argument_number(arguments, "seed", 0, UINT_MAX, &request->seed, error) &&
           argument_number(arguments, "reset-at", 0, request->link.config.mode.v.active - 1,
                           &request->reset_line, error);
}

static bool add_map_defaults(struct request *request, struct arguments *arguments,
                             struct ps_error *error)
{
    struct port_map map;
    const bool ok = port_map_read(&map, argument(arguments, "dut"), error);
    snprintf(request->map_panel, sizeof request->map_panel, "%s", map.panel);
    snprintf(request->map_mode, sizeof request->map_mode, "%s", map.mode);
    snprintf(request->map_pattern, sizeof request->map_pattern, "%s", map.pattern);
    arguments_default(arguments, "panel", request->map_panel);
    arguments_default(arguments, "mode", request->map_mode);
    if (!argument(arguments, "image") && !argument(arguments, "link-pattern")) {
        arguments_default(arguments, "pattern", request->map_pattern);
    }
    if (map.format != PS_FORMAT_NONE) {
        arguments_default(arguments, "format", ps_format_name(map.format));
    }
    port_map_release(&map);
    return ok;
}

bool request_parse(struct request *request, const struct arguments *given, struct ps_error *error)
{
    struct arguments completed = *given;
    const struct arguments *arguments = &completed;
    *request = (struct request){.seed = 1, .dump = argument(arguments, "dump")};
    if (argument(arguments, "dut") && !add_map_defaults(request, &completed, error)) {
        return false;
    }
    if (argument(arguments, "cold-start") && !argument(arguments, "image") &&
        !argument(arguments, "link-pattern")) {
        arguments_default(&completed, "pattern", "random:1");
    }
    request->sends_link_pattern = argument(arguments, "link-pattern") != NULL;
    if (!select_bringup(arguments, &request->bringup, error) ||
        !select_link(arguments, &request->link, error) ||
        !parse_design(request, arguments, error) ||
        !parse_disturbances(request, arguments, error) ||
        !stress_parse(request, argument(arguments, "stress"), error)) {
        return false;
    }
    if (request->sends_link_pattern) {
        request->exact = true;
        return parse_link_pattern(request, arguments, error);
    }
    return select_picture(arguments, &request->picture, error);
}

const char *request_design_kind(const struct request *request)
{
    if (request->bringup.scenario) {
        return "panel_driver";
    }
    return request->generator ? "pattern_source" : request->tap_words ? "tx_core" : "tx";
}

uint64_t request_line_words(const struct request *request)
{
    const struct ps_config *config = &request->link.config;
    return ps_divide_up(ps_axis_total(&config->mode.h) *
                            ps_config_wire(config, PS_STAGE_WIRE).clock_hz,
                        config->mode.pixel_clock_hz);
}

uint64_t request_stream_words(const struct request *request)
{
    return request->sends_link_pattern ? request->link_pattern_words
                                       : ps_stream_words(&request->link.config);
}
