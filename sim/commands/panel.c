#include "base/text.h"
#include "cli/command.h"
#include "io/json.h"
#include "io/output.h"
#include "io/panel_json.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct option_spec options[] = {
    {"edid", "FILE", "make it from an EDID: binary, or hex as xrandr and edid-decode print it", 0},
    {"modeline", "FILE|TEXT", "make it from an X11 modeline", 0},
    {"device-tree", "FILE", "make it from a panel-timing node in device-tree source", 0},
    {"link", "lvds|edp", "the link of a panel made in one of those ways", 0},
    {"json", NULL, "print JSON instead of a panel file", 0},
    {"output", "OUT.ini", "write to this file instead of standard output", 'o'},
    {"write-edid", "OUT.bin", "write an EDID for the panel", 0},
    {0},
};

typedef bool text_importer(struct ps_panel *panel, const char *text, struct ps_import *import,
                           struct ps_error *error);

static const char *input_path(const char *typed)
{
    return strcmp(typed, "-") == 0 ? "/dev/stdin" : typed;
}

static bool import_edid(struct ps_panel *panel, struct ps_import *import, struct ps_error *error)
{
    size_t size = 0;
    unsigned char *bytes = ps_read_small_file(import->origin, &size, error);
    const bool ok = bytes && ps_panel_from_edid(panel, bytes, size, import, error);
    free(bytes);
    return ok;
}

static bool import_text(text_importer *importer, struct ps_panel *panel, struct ps_import *import,
                        struct ps_error *error)
{
    char *text = ps_text_read(import->origin, error);
    const bool ok = text && importer(panel, text, import, error);
    free(text);
    return ok;
}

static bool find_panel(const struct arguments *arguments, struct ps_panel *panel,
                       struct ps_import *import, struct ps_error *error)
{
    const char *edid = argument(arguments, "edid");
    const char *modeline = argument(arguments, "modeline");
    const char *tree = argument(arguments, "device-tree");
    const char *link = argument(arguments, "link");
    if (arguments->operand_count + !!edid + !!modeline + !!tree != 1) {
        return PS_FAIL(error, "give one of a part number, a panel file, --edid, --modeline and "
                              "--device-tree; 'panelsim list' shows the part numbers");
    }
    if (arguments->operand_count == 1) {
        return link ? PS_FAIL(error, "--link goes with --edid, --modeline or --device-tree")
                    : ps_panel_load(panel, arguments->operands[0], error);
    }
    import->link = link ? ps_link_find(link) : NULL;
    if (link && !import->link) {
        return PS_FAIL(error, "--link takes lvds or edp, not '%s'", link);
    }
    import->origin = input_path(edid ? edid : tree ? tree : modeline);
    if (modeline && strpbrk(modeline, " \t") && access(modeline, F_OK) != 0) {
        import->origin = "--modeline";
        return ps_panel_from_modeline(panel, modeline, import, error);
    }
    return edid ? import_edid(panel, import, error)
                : import_text(tree ? ps_panel_from_device_tree : ps_panel_from_modeline, panel,
                              import, error);
}

static void print_notes(const char *notes)
{
    while (*notes != '\0') {
        const size_t length = strcspn(notes, "\n");
        fprintf(stderr, "note: %.*s\n", (int)length, notes);
        notes += length + (notes[length] == '\n');
    }
}

static bool write_edid(const struct ps_panel *panel, const char *path, struct ps_error *error)
{
    uint8_t edid[PS_EDID_SIZE];
    struct output output;
    if (!ps_panel_to_edid(panel, edid, error) || !output_open(&output, path, error)) {
        return false;
    }
    fwrite(edid, 1, sizeof edid, output.file);
    return output_commit(&output, error);
}

static bool write_description(const struct ps_panel *panel, bool json, const char *path,
                              struct ps_error *error)
{
    struct output output;
    if (!output_open(&output, path ? path : "-", error)) {
        return false;
    }
    if (json) {
        json_print(panel_json(panel), output.file);
    } else {
        ps_panel_write(panel, output.file);
    }
    return output_commit(&output, error);
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct ps_panel panel;
    struct ps_import import = {0};
    if (!find_panel(arguments, &panel, &import, error)) {
        return STATUS_UNUSABLE;
    }
    print_notes(import.notes.message);
    struct ps_error reason;
    if (!ps_config_check(&panel.config, &reason)) {
        fprintf(stderr, "note: the panel cannot run as it stands: %s\n", reason.message);
    }
    const char *edid_path = argument(arguments, "write-edid");
    const char *path = argument(arguments, "output");
    const bool json = argument(arguments, "json") != NULL;
    bool ok = !edid_path || write_edid(&panel, edid_path, error);
    if (ok && (!edid_path || json || path)) {
        ok = write_description(&panel, json, path, error);
    }
    return ok ? STATUS_PASSED : STATUS_UNUSABLE;
}

const struct command command_panel = {
    .name = "panel",
    .usage = "(P | --edid FILE | --modeline TEXT | --device-tree FILE) [OPTIONS]",
    .summary = "Print a panel's description, or make one from an EDID, modeline or device tree",
    .examples = "panelsim panel pv31500s0751a -o my-panel.ini\n"
                "panelsim panel --edid /sys/class/drm/card0-eDP-1/edid --json\n"
                "panelsim panel --modeline '71 1280 1328 1360 1440 800 803 809 823 +hsync -vsync'\n"
                "panelsim panel --device-tree board.dts --link lvds\n"
                "panelsim panel ts8156fh007-t --write-edid panel.bin\n",
    .syntax = {.options = {options}, .max_operands = 1},
    .run = run,
};
