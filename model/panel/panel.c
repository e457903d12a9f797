/* Finds a panel by part number or path. */
#include "panelsim/panel.h"

#include "base/numbers.h"
#include "base/suggest.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

static const struct {
    const char *name, *text;
} builtins[] = {
#include "builtin_panels.inc"
};

const char *ps_panel_builtin_name(size_t index)
{
    return index < PS_COUNT(builtins) ? builtins[index].name : NULL;
}

bool ps_panel_load(struct ps_panel *panel, const char *name_or_path, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = name_or_path};
    for (size_t i = 0; i < PS_COUNT(builtins); i++) {
        if (strcasecmp(name_or_path, builtins[i].name) == 0) {
            return ps_panel_parse(panel, builtins[i].text, builtins[i].name, error);
        }
        ps_suggestion_offer(&suggestion, builtins[i].name);
    }
    if (access(name_or_path, F_OK) != 0 && errno == ENOENT) {
        ps_error_set(error, "unknown panel '%s'", name_or_path);
        ps_suggestion_append(&suggestion, error);
        ps_error_append(error, ": there is no such file, and the built-in panels are");
        for (size_t i = 0; i < PS_COUNT(builtins); i++) {
            ps_error_append(error, "%s %s", i > 0 ? "," : "", builtins[i].name);
        }
        return false;
    }
    char *text = ps_text_read(name_or_path, error);
    const bool ok = text && ps_panel_parse(panel, text, name_or_path, error);
    free(text);
    return ok;
}
