#include "cli/command.h"
#include "cli/selection.h"
#include "io/output.h"

static const struct option_spec options[] = {
    {"output", "OUT.png", "where to write the picture", 'o'},
    {"frame", "N", "which frame of a moving pattern, from 0 (default 0)", 0},
    {0},
};

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct link_choice link;
    struct picture_choice choice;
    unsigned frame = 0;
    if (!select_link(arguments, &link, error) || !select_picture(arguments, &choice, error) ||
        !argument_number(arguments, "frame", 0, PS_MAX_FRAMES - 1, &frame, error)) {
        return STATUS_UNUSABLE;
    }
    struct ps_source *source = open_picture(&choice, &link, error);
    const char *path = argument(arguments, "output");
    bool ok = source && (path || PS_FAIL(error, "-o OUT.png is missing"));
    struct ps_picture *picture = ok ? ps_source_render(source, frame, error) : NULL;
    ok = picture && output_png(path, picture, error);
    ps_picture_destroy(picture);
    ps_source_destroy(source);
    return ok ? STATUS_PASSED : STATUS_UNUSABLE;
}

const struct command command_pattern = {
    .name = "pattern",
    .usage = "--panel P (--pattern NAME | --image IN.png) -o OUT.png",
    .summary = "Write the picture that would be sent, as a PNG",
    .examples = "panelsim pattern --panel pv156009y0640k --pattern color-bars -o bars.png\n"
                "panelsim pattern --panel ts8156fh007-t --image photo.png --fit -o fitted.png\n",
    .syntax = {.options = {link_options, picture_options, options}},
    .run = run,
};
