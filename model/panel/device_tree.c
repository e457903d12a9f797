/* Timings in device-tree source, after Linux's panel-timing.yaml, display-timings.yaml and
 * panel-lvds.yaml. Macros and expressions are left to the C preprocessor and dtc. */
#include "base/numbers.h"
#include "panel/import.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"

enum { WORD_SIZE = 64, DEEPEST_PANEL = 3 };

struct tree {
    const char *text; /* with its comments blanked out */
    const char *origin;
    struct ps_error *error;
};

/* One number, or three: the least, the typical and the most. */
struct cells {
    uint64_t min, typical, max;
};

static void blank_comments(char *text)
{
    while (*text != '\0') {
        size_t length = 0;
        if (strncmp(text, "/*", 2) == 0) {
            const char *end = strstr(text + 2, "*/");
            length = end ? (size_t)(end + 2 - text) : strlen(text);
        } else if (strncmp(text, "//", 2) == 0) {
            length = strcspn(text, "\n");
        } else {
            text += *text == '"' ? 1 + strcspn(text + 1, "\"\n") : 0;
            text += *text != '\0';
        }
        for (; length > 0; length--, text++) {
            *text = *text == '\n' ? '\n' : ' ';
        }
    }
}

/* What follows `mark`, if `at` starts a whole word `name` and that mark is next; else NULL. */
static const char *after_name(const struct tree *tree, const char *at, const char *name, char mark)
{
    if (strncmp(at, name, strlen(name)) != 0 ||
        (at > tree->text && !strchr(SPACES "{};", at[-1]))) {
        return NULL;
    }
    at += strlen(name);
    at += strspn(at, SPACES);
    return *at == mark ? at + 1 + strspn(at + 1, SPACES) : NULL;
}

static const char *find_anywhere(const struct tree *tree, const char *from, const char *name,
                                 char mark)
{
    const char *found = NULL;
    for (; !found && *from != '\0'; from++) {
        found = after_name(tree, from, name, mark);
    }
    return found;
}

/* A node is given by the start of its body. This is the one around `at`, or the whole text. */
static const char *enclosing_node(const struct tree *tree, const char *at)
{
    for (int depth = 0; at > tree->text; at--) {
        depth += (at[-1] == '}') - (at[-1] == '{');
        if (depth < 0) {
            break;
        }
    }
    return at;
}

static const char *parent_node(const struct tree *tree, const char *node)
{
    return node > tree->text ? enclosing_node(tree, node - 1) : node;
}

/* The last such property up to `deepest` levels below the node; as in dtc, a later one wins. */
static const char *find_below(const struct tree *tree, const char *node, const char *name,
                              char mark, int deepest)
{
    const char *last = NULL;
    for (int depth = 0; *node != '\0' && depth >= 0; node++) {
        const char *value = depth <= deepest ? after_name(tree, node, name, mark) : NULL;
        last = value ? value : last;
        depth += (*node == '{') - (*node == '}');
    }
    return last;
}

static const char *find_property(const struct tree *tree, const char *node, const char *name)
{
    return find_below(tree, node, name, '=', 0);
}

static bool parse_cells(const char *at, struct cells *cells)
{
    uint64_t numbers[3];
    size_t count = 0;
    if (*at != '<') {
        return false;
    }
    for (at += strspn(at, SPACES "<"); count < PS_COUNT(numbers) && isdigit((unsigned char)*at);) {
        char *end = NULL;
        numbers[count] = strtoull(at, &end, 0);
        if (numbers[count++] > UINT32_MAX) {
            return false;
        }
        at = end + strspn(end, SPACES "<>,");
    }
    if (*at != ';' || count % 2 == 0) {
        return false;
    }
    *cells = (struct cells){numbers[0], numbers[count / 2], numbers[count - 1]};
    return cells->min <= cells->typical && cells->typical <= cells->max;
}

/* An absent property that is not required leaves `cells` alone. */
static bool read_cells(const struct tree *tree, const char *node, const char *name, bool required,
                       struct cells *cells)
{
    const char *value = find_property(tree, node, name);
    if (!value) {
        return !required || PS_FAIL(tree->error, "%s:%u: the timing node has no %s", tree->origin,
                                    ps_line_number(tree->text, node), name);
    }
    return parse_cells(value, cells) ||
           PS_FAIL(
               tree->error,
               "%s:%u: expected '%s = <N>;' or '<MIN TYPICAL MAX>;' in plain numbers, not '%.*s'",
               tree->origin, ps_line_number(tree->text, value), name,
               (int)PS_MIN(strcspn(value, "\n"), WORD_SIZE), value);
}

/* A single figure says what is sent, not what the panel refuses, so it gives no limit. */
static struct ps_range limits_of(struct cells cells)
{
    const struct ps_range range = {true, true, (double)cells.min, (double)cells.max};
    return cells.min < cells.max ? range : (struct ps_range){0};
}

static bool read_axis(const struct tree *tree, const char *node, char letter, struct ps_axis *axis,
                      struct ps_range *total_limits)
{
    static const char *const parts[] = {"active", "front-porch", "sync-len", "back-porch"};
    unsigned *const lengths[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    struct cells total = {0};
    char name[WORD_SIZE];
    for (size_t i = 0; i < PS_COUNT(parts); i++) {
        struct cells cells = {0};
        snprintf(name, sizeof name, "%c%s", letter, parts[i]);
        if (!read_cells(tree, node, name, true, &cells)) {
            return false;
        }
        *lengths[i] = (unsigned)cells.typical;
        total.min = PS_MIN(total.min + cells.min, PS_MAX_TOTAL);
        total.max = PS_MIN(total.max + cells.max, PS_MAX_TOTAL);
    }
    *total_limits = limits_of(total);
    struct cells active_high = {1, 1, 1};
    snprintf(name, sizeof name, "%csync-active", letter);
    const bool ok = read_cells(tree, node, name, false, &active_high);
    axis->sync_low = active_high.typical == 0;
    return ok;
}

static bool read_timing(const struct tree *tree, const char *node, struct ps_panel *panel)
{
    static const char *const refused[] = {"interlaced", "doublescan", "doubleclk"};
    for (size_t i = 0; i < PS_COUNT(refused); i++) {
        if (find_below(tree, node, refused[i], ';', 0)) {
            return PS_FAIL(tree->error, "%s:%u: the timing is '%s', which no panel link is",
                           tree->origin, ps_line_number(tree->text, node), refused[i]);
        }
    }
    struct ps_mode *mode = &panel->config.mode;
    struct ps_timing_limits *limits = &panel->timing;
    struct cells clock = {0};
    if (!read_cells(tree, node, "clock-frequency", true, &clock) ||
        !read_axis(tree, node, 'h', &mode->h, &limits->h_total) ||
        !read_axis(tree, node, 'v', &mode->v, &limits->windows[0].v_total)) {
        return false;
    }
    mode->pixel_clock_hz = clock.typical;
    limits->pixel_clock_hz = limits_of(clock);
    limits->pixel_clock_hz.has_min &= clock.min > 0;
    limits->window_count = ps_range_is_set(&limits->windows[0].v_total);
    return true;
}

/* The size and the LVDS settings stand in the panel's own node. */
static bool read_panel(const struct tree *tree, const char *node, struct ps_panel *panel)
{
    struct cells width = {0};
    struct cells height = {0};
    if (!read_cells(tree, node, "width-mm", false, &width) ||
        !read_cells(tree, node, "height-mm", false, &height)) {
        return false;
    }
    if (PS_MAX(width.typical, height.typical) <= PS_MAX_PANEL_MM) {
        panel->width_mm = (unsigned)width.typical;
        panel->height_mm = (unsigned)height.typical;
    }
    if (find_below(tree, node, "dual-lvds-odd-pixels", ';', DEEPEST_PANEL)) {
        panel->config.link = &ps_link_lvds;
        panel->config.lanes = 2;
    }
    const char *mapping = find_property(tree, node, "data-mapping");
    if (!mapping) {
        return true;
    }
    char word[WORD_SIZE];
    struct ps_error cause;
    mapping += *mapping == '"';
    snprintf(word, sizeof word, "%.*s", (int)strcspn(mapping, "\";\n"), mapping);
    if (!ps_format_parse(word, &panel->config.format, &cause)) {
        return PS_FAIL(tree->error, "%s:%u: %s", tree->origin, ps_line_number(tree->text, mapping),
                       cause.message);
    }
    panel->config.link = &ps_link_lvds;
    panel->config.bpc = ps_format_bpc(panel->config.format);
    return true;
}

/* The node that native-mode names, or else the first with a timing. */
static const char *find_timing_node(const struct tree *tree, struct ps_import *import)
{
    const char *native = find_anywhere(tree, tree->text, "native-mode", '=');
    const char *start = NULL;
    char label[WORD_SIZE];
    if (native && sscanf(native, "< &%63[A-Za-z0-9_]", label) == 1) {
        start = find_anywhere(tree, tree->text, label, ':');
    }
    const char *width = find_anywhere(tree, start ? start : tree->text, "hactive", '=');
    if (width && !start && find_anywhere(tree, width, "hactive", '=')) {
        ps_error_append(&import->notes, "there are several timings, and that of line %u is used\n",
                        ps_line_number(tree->text, width));
    }
    return width ? enclosing_node(tree, width) : NULL;
}

/* The timing's parent, or its grandparent if that is a list of timings. */
static const char *find_panel_node(const struct tree *tree, const char *timing)
{
    const char *parent = parent_node(tree, timing);
    const char *grandparent = parent_node(tree, parent);
    const char *list = find_below(tree, grandparent, "display-timings", '{', 0);
    return list == parent + strspn(parent, SPACES) ? grandparent : parent;
}

bool ps_panel_from_device_tree(struct ps_panel *panel, const char *text, struct ps_import *import,
                               struct ps_error *error)
{
    char *copy = strdup(text);
    if (!copy) {
        return PS_FAIL(error, "%s: out of memory", import->origin);
    }
    blank_comments(copy);
    const struct tree tree = {copy, import->origin, error};
    const char *node = find_timing_node(&tree, import);
    memset(panel, 0, sizeof *panel);
    snprintf(panel->description, sizeof panel->description, "from a device tree");
    const bool ok =
        node ? read_timing(&tree, node, panel) &&
                   read_panel(&tree, find_panel_node(&tree, node), panel) &&
                   ps_import_finish(panel, import, error)
             : PS_FAIL(error, "%s: has no panel-timing node: no line reads 'hactive = <N>;'",
                       import->origin);
    free(copy);
    return ok;
}
