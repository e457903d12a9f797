#include "cli/command.h"
#include "io/json.h"
#include "io/panel_json.h"
#include "panelsim/source.h"

static const struct option_spec options[] = {
    {"json", NULL, "print JSON", 0},
    {0},
};

static void print_panel(const struct ps_panel *panel)
{
    const struct ps_mode *mode = &panel->config.mode;
    char label[64];
    ps_config_label(&panel->config, label, sizeof label);
    printf("  %-15s %s\n", panel->name, panel->description);
    printf("    mode:     %ux%u/%ux%u, %g MHz, %.4g Hz\n", mode->h.active, mode->v.active,
           ps_axis_total(&mode->h), ps_axis_total(&mode->v), (double)mode->pixel_clock_hz / 1e6,
           ps_mode_frame_rate(mode));
    printf("    link:     %s %s", ps_link_name(panel->config.link), label);
    for (unsigned format = 0; format < PS_FORMAT_COUNT; format++) {
        if ((panel->formats >> format & 1U) && format != panel->config.format) {
            printf(" or %s", ps_format_name((enum ps_format)format));
        }
    }
    printf("\n    patterns:");
    for (size_t i = 0, column = 0; i < panel->pattern_count; i++) {
        if (column > 56) {
            printf("\n%13s", "");
            column = 0;
        }
        column += (size_t)printf(" %s", panel->patterns[i]);
    }
    putchar('\n');
}

static void print_patterns(void)
{
    puts("\nPatterns, each for any panel:");
    const struct ps_pattern_info *info = NULL;
    for (size_t i = 0; (info = ps_pattern_at(i)) != NULL; i++) {
        printf("  %-15s %s\n", info->syntax, info->summary);
    }
}

static json_t *patterns_json(void)
{
    json_t *list = json_array();
    const struct ps_pattern_info *info = NULL;
    for (size_t i = 0; (info = ps_pattern_at(i)) != NULL; i++) {
        json_array_append_new(list, json_pack("{ssssss}", "name", info->name, "syntax",
                                              info->syntax, "summary", info->summary));
    }
    return list;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    json_t *panels = argument(arguments, "json") ? json_array() : NULL;
    if (!panels) {
        puts("Panels, with the patterns that their data sheets name:");
    }
    for (size_t i = 0; ps_panel_builtin_name(i); i++) {
        struct ps_panel panel;
        if (!ps_panel_load(&panel, ps_panel_builtin_name(i), error)) {
            json_decref(panels);
            return STATUS_UNUSABLE;
        }
        if (panels) {
            json_array_append_new(panels, panel_json(&panel));
        } else {
            print_panel(&panel);
        }
    }
    if (panels) {
        json_print(json_pack("{soso}", "panels", panels, "patterns", patterns_json()), stdout);
    } else {
        print_patterns();
    }
    return STATUS_PASSED;
}

const struct command command_list = {
    .name = "list",
    .usage = "[--json]",
    .summary = "List the built-in panels and the test patterns",
    .examples = "panelsim list\n"
                "panelsim list --json\n",
    .syntax = {.options = {options}},
    .run = run,
};
