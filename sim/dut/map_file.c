/* Reads a port-map file; docs/your-rtl.md defines it. */
#include "base/numbers.h"
#include "base/parse.h"
#include "base/text.h"
#include "dut/map_bindings.h"
#include "io/output.h"
#include "panelsim/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { FORMAT_VERSION = 1 };

static const struct ps_ini_name names[] = {
    {"dut", "version"},       {"dut", "link"},
    {"dut", "top"},           {"dut", "sources"},
    {"dut", "file_lists"},    {"dut", "include_dirs"},
    {"dut", "library_dirs"},  {"dut", "verilator_flags"},
    {"dut", "ports"},         {"dut", "panel"},
    {"dut", "mode"},          {"dut", "pattern"},
    {"dut", "format"},        {"dut", "bit_clock"},
    {"dut", "word_order"},    {"dut", "phases"},
    {"dut", "power_up"},      {"dut", "words_per_clock"},
    {"dut", "settle_cycles"}, {"dut", "wait_frames"},
    {"defines", NULL},        {"parameters", NULL},
    {"clocks", NULL},         {"free_clocks", NULL},
    {"inputs", NULL},         {"ties", NULL},
    {"outputs", NULL},
};

static bool read_number(const struct ps_ini *ini, const char *key, unsigned min, unsigned max,
                        unsigned *value, struct ps_error *error)
{
    const struct ps_ini_entry *entry = ps_ini_find(ini, "dut", key);
    uint64_t number = *value;
    if (entry && !ps_parse_unsigned(entry->value, min, max, &number)) {
        return PS_INI_FAIL(entry, error, "%s takes a whole number from %u to %u, not '%s'", key,
                           min, max, entry->value);
    }
    *value = (unsigned)number;
    return true;
}

static bool read_switch(const struct ps_ini *ini, const char *key, const char *off, const char *on,
                        bool *value, struct ps_error *error)
{
    const struct ps_ini_entry *entry = ps_ini_find(ini, "dut", key);
    if (!entry) {
        return true;
    }
    *value = strcasecmp(entry->value, on) == 0;
    return *value || strcasecmp(entry->value, off) == 0 ||
           PS_INI_FAIL(entry, error, "%s is %s or %s, not '%s'", key, off, on, entry->value);
}

static bool read_text(const struct ps_ini *ini, const char *key, char *text, size_t size,
                      struct ps_error *error)
{
    const struct ps_ini_entry *entry = ps_ini_find(ini, "dut", key);
    return !entry || (size_t)snprintf(text, size, "%s", entry->value) < size ||
           PS_INI_FAIL(entry, error, "%s is longer than %zu characters", key, size - 1);
}

static bool locate(const struct port_map *map, const char *name, char path[PATH_MAX])
{
    return join_path(path, name[0] == '/' ? "" : map->folder, name, NULL) &&
           access(path, R_OK) == 0;
}

static bool is_vhdl(const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending && (strcasecmp(ending, ".vhd") == 0 || strcasecmp(ending, ".vhdl") == 0);
}

/* Verilator runs in the map's folder, so its messages show the paths as the user wrote them. */
static bool add_path(struct port_map *map, const struct ps_ini_entry *entry, const char *flag,
                     char *name, struct ps_error *error)
{
    char path[PATH_MAX];
    if (!locate(map, name, path)) {
        for (char *c = name; (c = strchr(c, '\\'));) { /* as typed on Windows */
            *c = '/';
        }
    }
    if (!locate(map, name, path)) {
        return PS_INI_FAIL(entry, error,
                           "cannot read '%s': %s. Paths are relative to this file; quote those "
                           "with spaces",
                           name, strerror(errno));
    }
    if (is_vhdl(name)) {
        return PS_INI_FAIL(entry, error,
                           "Verilator cannot read VHDL. Convert '%s' with 'ghdl --synth "
                           "--out=verilog', or simulate it yourself and use 'panelsim decode'",
                           name);
    }
    const bool attached = strcmp(flag, "-I") == 0;
    if (flag[0] != '\0' && !attached) {
        word_list_add(&map->verilator_arguments, "%s", flag);
    }
    word_list_add(&map->verilator_arguments, "%s%s%s", attached ? flag : "",
                  name[0] == '-' || name[0] == '+' ? "./" : "", name);
    return true;
}

/* A value that is a path as it stands is one path, even with spaces in it. */
static bool read_paths(struct port_map *map, const struct ps_ini *ini, const char *key,
                       const char *flag, struct ps_error *error)
{
    const struct ps_ini_entry *entry = ps_ini_find(ini, "dut", key);
    char name[PATH_MAX];
    if (entry && entry->value[0] != '\0' && locate(map, entry->value, name)) {
        return add_path(map, entry, flag, entry->value, error);
    }
    const char *cursor = entry ? entry->words : "";
    bool ok = true;
    while (ok && ps_ini_next_word(&cursor, name, sizeof name) > 0) {
        ok = add_path(map, entry, flag, name, error);
    }
    return ok;
}

static bool read_build(struct port_map *map, const struct ps_ini *ini, struct ps_error *error)
{
    struct word_list *arguments = &map->verilator_arguments;
    for (size_t i = 0; i < ini->count; i++) {
        const struct ps_ini_entry *entry = &ini->entries[i];
        if (entry->key[0] != '\0' && strcasecmp(entry->section, "defines") == 0) {
            word_list_add(arguments, "-D%s=%s", entry->key, entry->words);
        } else if (entry->key[0] != '\0' && strcasecmp(entry->section, "parameters") == 0) {
            word_list_add(arguments, "-G%s=%s", entry->key, entry->words);
        }
    }
    const struct ps_ini_entry *flags = ps_ini_find(ini, "dut", "verilator_flags");
    char word[PATH_MAX];
    for (const char *cursor = flags ? flags->words : "";
         ps_ini_next_word(&cursor, word, sizeof word) > 0;) {
        word_list_add(arguments, "%s", word);
    }
    if (!read_paths(map, ini, "include_dirs", "-I", error) ||
        !read_paths(map, ini, "library_dirs", "-y", error)) {
        return false;
    }
    const size_t before = arguments->count;
    return read_paths(map, ini, "file_lists", "-F", error) &&
           read_paths(map, ini, "sources", "", error) &&
           (arguments->count > before ||
            PS_FAIL(error, "%s: [dut] names no sources; add 'sources = FILE ...'", map->path));
}

/* What the design is limited to. A mode is checked when it is applied to a panel. */
static bool read_limits(struct port_map *map, const struct ps_ini *ini, struct ps_error *error)
{
    const struct ps_ini_entry *panel = ps_ini_find(ini, "dut", "panel");
    if (panel && !locate(map, panel->value, map->panel)) {
        snprintf(map->panel, sizeof map->panel, "%s", panel->value);
    }
    const struct ps_ini_entry *format = ps_ini_find(ini, "dut", "format");
    if (format && !ps_format_parse(format->value, &map->format, error)) {
        return PS_INI_FAIL(format, error, "%s", error->message);
    }
    const struct ps_ini_entry *entry = ps_ini_find(ini, "dut", "pattern");
    struct ps_pattern pattern;
    if (entry && !ps_pattern_parse(&pattern, entry->value, NULL, error)) {
        return PS_INI_FAIL(entry, error, "%s", error->message);
    }
    if (!read_text(ini, "pattern", map->pattern, sizeof map->pattern, error) ||
        !read_text(ini, "mode", map->mode, sizeof map->mode, error)) {
        return false;
    }
    map->any_mode = strcasecmp(map->mode, "any") == 0;
    struct ps_mode mode = {0};
    if (map->mode[0] != '\0' && !map->any_mode && !ps_mode_parse(&mode, map->mode, error)) {
        return PS_INI_FAIL(ps_ini_find(ini, "dut", "mode"), error, "%s", error->message);
    }
    if (map->any_mode) {
        map->mode[0] = '\0';
    }
    return true;
}

static bool read_behaviour(struct port_map *map, const struct ps_ini *ini, struct ps_error *error)
{
    bool own_core = false;
    if (!read_switch(ini, "ports", "listed", "panelsim", &own_core, error)) {
        return false;
    }
    if (own_core) {
        port_map_adopt_own_core(map);
    }
    map->lsb_first = port_map_find(map, "lane0_k") != NULL; /* as transceivers take bytes */
    return read_switch(ini, "bit_clock", "single", "double", &map->double_rate, error) &&
           read_switch(ini, "word_order", "msb-first", "lsb-first", &map->lsb_first, error) &&
           read_switch(ini, "phases", "aligned", "any", &map->any_phase, error) &&
           read_switch(ini, "power_up", "zero", "random", &map->random_power_up, error) &&
           read_number(ini, "words_per_clock", 1, 8, &map->words_per_clock, error) &&
           read_number(ini, "settle_cycles", 0, 1000000, &map->settle_cycles, error) &&
           read_number(ini, "wait_frames", 1, 1000, &map->wait_frames, error);
}

static bool read_header(struct port_map *map, const struct ps_ini *ini, const char *path,
                        struct ps_error *error)
{
    const struct ps_ini_entry *version = ps_ini_find(ini, "dut", "version");
    uint64_t number = 0;
    if (version && !ps_parse_unsigned(version->value, 1, FORMAT_VERSION, &number)) {
        return PS_INI_FAIL(version, error,
                           "this program reads port maps of version %d, not '%s'; upgrade panelsim",
                           FORMAT_VERSION, version->value);
    }
    if (!ps_ini_check_names(ini, names, PS_COUNT(names), error)) {
        return false;
    }
    const struct ps_ini_entry *link = ps_ini_find(ini, "dut", "link");
    if (!link || !ps_ini_find(ini, "dut", "top")) {
        return PS_FAIL(
            error, "%s: [dut] needs 'link' and 'top'; 'panelsim init' drafts a whole map", path);
    }
    if (!ps_link_find(link->value)) {
        return PS_INI_FAIL(link, error, "link is lvds or edp, not '%s'", link->value);
    }
    port_map_init(map, ps_link_find(link->value));
    snprintf(map->path, sizeof map->path, "%s", path);
    const char *slash = strrchr(path, '/');
    snprintf(map->folder, sizeof map->folder, "%.*s", slash ? PS_MAX((int)(slash - path), 1) : 1,
             slash ? path : ".");
    return read_text(ini, "top", map->top, sizeof map->top, error);
}

bool port_map_read(struct port_map *map, const char *path, struct ps_error *error)
{
    port_map_init(map, NULL);
    char *text = ps_text_read(path, error);
    struct ps_ini *ini = text ? ps_ini_parse(text, path, error) : NULL;
    free(text);
    if (!ini) {
        return false;
    }
    const bool ok = read_header(map, ini, path, error) && read_bindings(map, ini, error) &&
                    read_behaviour(map, ini, error) && read_limits(map, ini, error) &&
                    read_build(map, ini, error);
    ps_ini_destroy(ini);
    return ok;
}
