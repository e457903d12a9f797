/* Reads a panel file, and checks its keys against each other. */
#include "base/parse.h"
#include "panel/defaults.h"
#include "panel/fields.h"

#include <stdio.h>
#include <string.h>

static bool check_version(const struct ps_ini *ini, struct ps_error *error)
{
    const struct ps_ini_entry *entry = ps_ini_find(ini, "panel", "version");
    uint64_t version = PS_PANEL_FILE_VERSION;
    if (entry && !ps_parse_unsigned(entry->value, 1, UINT64_MAX, &version)) {
        return PS_INI_FAIL(entry, error, "version is that of the file format, %d, not '%.80s'",
                           PS_PANEL_FILE_VERSION, entry->value);
    }
    return version <= PS_PANEL_FILE_VERSION ||
           PS_INI_FAIL(entry, error,
                       "this is a panel file of version %.80s, and this panelsim reads up to "
                       "version %d; use a newer panelsim",
                       entry->value, PS_PANEL_FILE_VERSION);
}

static bool check_names(const struct ps_ini *ini, struct ps_error *error)
{
    struct ps_ini_name names[PS_MAX_FIELDS];
    size_t count = 0;
    for (; ps_field_at(count); count++) {
        names[count] = ps_field_at(count)->name;
    }
    return ps_ini_check_names(ini, names, count, error);
}

static bool check_required(const struct ps_ini *ini, const char *origin, struct ps_error *error)
{
    static const char *const required[][3] = {{"link", "type", "lvds"},
                                              {"timing", "pixel_clock_hz", "148.5 MHz"},
                                              {"timing", "h_active", "1920"},
                                              {"timing", "v_active", "1080"}};
    for (size_t i = 0; i < sizeof required / sizeof required[0]; i++) {
        if (!ps_ini_find(ini, required[i][0], required[i][1])) {
            return PS_FAIL(error,
                           "%s: [%s] needs a line such as '%s = %s'; 'panelsim panel %s' prints "
                           "a file to start from",
                           origin, required[i][0], required[i][1], required[i][2],
                           ps_panel_builtin_name(0));
        }
    }
    return true;
}

static bool read_fields(struct ps_panel *panel, const struct ps_ini *ini, struct ps_error *error)
{
    const struct ps_field *field = NULL;
    for (size_t i = 0; (field = ps_field_at(i)) != NULL; i++) {
        const struct ps_ini_entry *entry = ps_ini_find(ini, field->name.section, field->name.key);
        if (entry && field->link && field->link != panel->config.link) {
            return PS_INI_FAIL(
                entry, error, "%s is for %s panels, and this one has type = %s%s", entry->key,
                ps_link_name(field->link), ps_link_name(panel->config.link),
                field->type == PS_FIELD_NUMBER ? "; LVDS has 'channels' and eDP has 'lanes'" : "");
        }
        if (entry && !ps_field_read(field, entry, panel, error)) {
            return false;
        }
    }
    return true;
}

static const struct ps_ini_entry *find_figure(const struct ps_ini *ini, char axis, const char *part)
{
    char key[16];
    snprintf(key, sizeof key, "%c_%s", axis, part);
    return ps_ini_find(ini, "timing", key);
}

/* The porches that a bare total gets: those of 1920x1080 at 60 Hz, made to fit. */
static bool choose_porches(struct ps_axis *axis, char name, unsigned total)
{
    struct ps_mode mode = {
        {1920, 88, 44, 148, axis->sync_low}, {1080, 4, 5, 36, axis->sync_low}, 0};
    const bool ok = name == 'h' ? ps_mode_resize(&mode, axis->active, 1080, total, 1125, NULL)
                                : ps_mode_resize(&mode, 1920, axis->active, 2200, total, NULL);
    *axis = name == 'h' ? mode.h : mode.v;
    return ok;
}

static bool settle_axis(struct ps_axis *axis, char name, const struct ps_ini *ini,
                        struct ps_error *error)
{
    const struct ps_ini_entry *entry = find_figure(ini, name, "total");
    const struct ps_ini_entry *active = find_figure(ini, name, "active");
    const int parts = !!find_figure(ini, name, "front") + !!find_figure(ini, name, "sync") +
                      !!find_figure(ini, name, "back");
    if (parts != 3 && (parts != 0 || !entry)) {
        return PS_INI_FAIL(
            active, error,
            "%s needs either all of %c_front, %c_sync and %c_back, or %c_total alone", active->key,
            name, name, name, name);
    }
    uint64_t total = ps_axis_total(axis);
    if (total > PS_MAX_TOTAL) {
        return PS_INI_FAIL(active, error, "%s and its blanking add up to more than %d", active->key,
                           PS_MAX_TOTAL);
    }
    if (entry && !ps_parse_unsigned(entry->value, 1, PS_MAX_TOTAL, &total)) {
        return PS_INI_FAIL(entry, error, "%s takes a whole number up to %d, not '%.80s'",
                           entry->key, PS_MAX_TOTAL, entry->value);
    }
    if (parts == 0) {
        return choose_porches(axis, name, (unsigned)total) ||
               PS_INI_FAIL(entry, error,
                           "%s leaves too little blanking; it counts %s, those of %s included",
                           entry->key, name == 'h' ? "pixels (not clocks)" : "lines", active->key);
    }
    return total == ps_axis_total(axis) ||
           PS_INI_FAIL(entry, error, "%s is %s, but active, front, sync and back add up to %u",
                       entry->key, entry->value, ps_axis_total(axis));
}

static bool check_link(const struct ps_panel *panel, const struct ps_ini *ini,
                       struct ps_error *error)
{
    const struct ps_config *config = &panel->config;
    if (config->lanes == 3) {
        return PS_INI_FAIL(ps_ini_find(ini, "link", "lanes"), error, "lanes takes 1, 2 or 4");
    }
    if (config->format && panel->formats && !(panel->formats >> config->format & 1U)) {
        return PS_INI_FAIL(ps_ini_find(ini, "link", "formats"), error,
                           "formats must include the panel's format, %s",
                           ps_format_name(config->format));
    }
    const unsigned formats = config->format ? 1U << config->format : panel->formats;
    bool agrees = formats == 0 || config->bpc == 0;
    for (unsigned format = PS_FORMAT_VESA_24; format < PS_FORMAT_COUNT; format++) {
        agrees |= (formats >> format & 1U) && ps_format_bpc((enum ps_format)format) == config->bpc;
    }
    return agrees || PS_INI_FAIL(ps_ini_find(ini, "link", "bpc"), error,
                                 "bpc = %u contradicts the format, which sets it; remove this line",
                                 config->bpc);
}

static bool check_total_limit(const struct ps_range *limit, unsigned active, const char *key,
                              const struct ps_ini *ini, struct ps_error *error)
{
    return !limit->has_max || limit->max > active ||
           PS_INI_FAIL(ps_ini_find(ini, "limits", key), error,
                       "%s allows no total above the active %u; totals count pixels and lines, "
                       "never link clocks",
                       key, active);
}

/* Counts the windows, closing any gaps in their numbers. */
static bool settle_limits(struct ps_panel *panel, const struct ps_ini *ini, struct ps_error *error)
{
    static const char *const keys[PS_MAX_WINDOWS] = {"v_total", "v_total_2", "v_total_3",
                                                     "v_total_4"};
    struct ps_timing_limits *limits = &panel->timing;
    const struct ps_mode *mode = &panel->config.mode;
    for (size_t i = 0; i < PS_MAX_WINDOWS; i++) {
        const struct ps_frame_window window = limits->windows[i];
        if (!check_total_limit(&window.v_total, mode->v.active, keys[i], ini, error)) {
            return false;
        }
        memset(&limits->windows[i], 0, sizeof window);
        if (ps_range_is_set(&window.v_total) || ps_range_is_set(&window.rate_hz)) {
            limits->windows[limits->window_count++] = window;
        }
    }
    return check_total_limit(&limits->h_total, mode->h.active, "h_total", ini, error);
}

bool ps_panel_parse(struct ps_panel *panel, const char *text, const char *origin,
                    struct ps_error *error)
{
    memset(panel, 0, sizeof *panel);
    struct ps_ini *ini = ps_ini_parse(text, origin, error);
    const bool ok = ini && check_version(ini, error) && check_names(ini, error) &&
                    check_required(ini, origin, error) && read_fields(panel, ini, error) &&
                    settle_axis(&panel->config.mode.h, 'h', ini, error) &&
                    settle_axis(&panel->config.mode.v, 'v', ini, error) &&
                    check_link(panel, ini, error) && settle_limits(panel, ini, error);
    ps_ini_destroy(ini);
    if (ok && panel->name[0] == '\0') {
        ps_panel_name_from_path(panel, origin);
    }
    if (ok) {
        ps_panel_complete(panel);
    }
    return ok;
}
