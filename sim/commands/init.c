#include "cli/command.h"
#include "dut/cache.h"
#include "dut/guess.h"
#include "dut/verilate.h"
#include "io/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct option_spec options[] = {
    {"top", "MODULE", "the top module (default: named as the first source)", 0},
    {"link", "lvds|edp", "the kind of link (default: guessed)", 0},
    {"include", "DIR", "a folder of include files; may be repeated", 'I'},
    {"output", "MAP.ini", "write the draft here, not to standard output", 'o'},
    {0},
};

static bool read_ports(const struct arguments *arguments, struct port_list *ports, const char *top,
                       struct ps_error *error)
{
    struct word_list words = {0};
    word_list_add(&words, "--top-module");
    word_list_add(&words, "%s", top);
    for (size_t i = 0; argument_at(arguments, "include", i); i++) {
        word_list_add(&words, "-I%s", argument_at(arguments, "include", i));
    }
    bool ok = true;
    for (size_t i = 0; ok && i < arguments->operand_count; i++) {
        const char *source = arguments->operands[i];
        word_list_add(&words, "%s%s", source[0] == '-' || source[0] == '+' ? "./" : "", source);
        ok = access(source, R_OK) == 0 ||
             PS_FAIL(error, "%s: cannot read: %s", source, strerror(errno));
    }
    struct toolchain tools = {0};
    char work[PATH_MAX];
    ok = ok && toolchain_find(&tools, error) && cache_make_work_folder(work, error);
    if (ok) {
        ok = verilate(&tools, &words, ".", work, error) && verilated_ports(work, ports, error);
        cache_remove_work_folder(work);
        if (!ok && !argument(arguments, "top")) {
            ps_error_append(error, ". If the top module is not '%s', name it with --top", top);
        }
    }
    toolchain_release(&tools);
    word_list_release(&words);
    return ok;
}

/* Prints `path` as seen from `folder`, which is absolute and ends in a slash. */
static void print_path(const char *path, const char *folder, FILE *out)
{
    char absolute[PATH_MAX];
    const char *rest = realpath(path, absolute) ? absolute : path;
    size_t shared = 0;
    for (size_t i = 0; folder[i] != '\0' && folder[i] == rest[i]; i++) {
        shared = folder[i] == '/' ? i + 1 : shared;
    }
    rest += shared;
    const char *quote = strchr(rest, '"') ? "'" : strpbrk(rest, " \t,;#'") ? "\"" : "";
    fprintf(out, " %s", quote);
    for (const char *c = folder + shared; shared > 0 && *c != '\0'; c++) {
        fputs(*c == '/' ? "../" : "", out);
    }
    fprintf(out, "%s%s", rest, quote);
}

static void print_build(const struct arguments *arguments, const char *path, FILE *out)
{
    char typed[PATH_MAX];
    char folder[PATH_MAX + 1] = "";
    const char *slash = strrchr(path, '/');
    snprintf(typed, sizeof typed, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    if (realpath(typed, folder) && strcmp(folder, "/") != 0) {
        folder[strlen(folder)] = '/';
    }
    fputs("sources =", out);
    for (size_t i = 0; i < arguments->operand_count; i++) {
        print_path(arguments->operands[i], folder, out);
    }
    for (size_t i = 0; argument_at(arguments, "include", i); i++) {
        fputs(i == 0 ? "\ninclude_dirs =" : "", out);
        print_path(argument_at(arguments, "include", i), folder, out);
    }
    fputc('\n', out);
}

static void print_section(const struct port_map *map, enum binding_kind kind, const char *heading,
                          FILE *out)
{
    for (size_t i = 0; i < map->binding_count; i++) {
        const struct binding *binding = &map->bindings[i];
        if (binding->kind != kind) {
            continue;
        }
        fputs(heading, out);
        heading = "";
        if (kind == BINDING_TIE) {
            fprintf(out, "%s = %u\n", binding->port, (unsigned)binding->value);
        } else if (!binding->sliced) {
            fprintf(out, "%s = %s\n", binding->role, binding->port);
        } else if (binding->msb == binding->lsb) {
            fprintf(out, "%s = %s[%u]\n", binding->role, binding->port, binding->lsb);
        } else {
            fprintf(out, "%s = %s[%u:%u]\n", binding->role, binding->port, binding->msb,
                    binding->lsb);
        }
    }
}

static void print_map(const struct arguments *arguments, struct port_map *map,
                      const struct design *design, const char *path, FILE *out)
{
    fprintf(out,
            "# A draft: every role below is a guess from the port's name and width. Check them.\n"
            "[dut]\nversion = 1\nlink = %s\ntop = %s\n",
            ps_link_name(map->link), design->name);
    print_build(arguments, path, out);
    if (has_own_names(design)) {
        fputs("ports = panelsim\n", out);
        return;
    }
    guess_bindings(map, design);
    if (!port_map_find(map, "de")) {
        fputs("# It takes no video, so say what it draws:\n# pattern = color-bars\n"
              "# mode = 1920x1080/2200x1125\n",
              out);
    }
    print_section(map, BINDING_CLOCK, "\n[clocks]\n", out);
    print_section(map, BINDING_INPUT, "\n[inputs]\n", out);
    print_section(map, BINDING_TIE, "\n# Inputs of unknown purpose\n[ties]\n", out);
    print_section(map, BINDING_OUTPUT, "\n[outputs]\n", out);
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    static struct port_list ports;
    const char *path = argument(arguments, "output") ? argument(arguments, "output") : "-";
    const char *link = argument(arguments, "link");
    if (link && !ps_link_find(link)) {
        ps_error_set(error, "--link takes lvds or edp, not '%s'", link);
        return STATUS_UNUSABLE;
    }
    if (strcmp(path, "-") != 0 && access(path, F_OK) == 0) {
        ps_error_set(error, "%s exists, and a draft would lose your edits; remove it first", path);
        return STATUS_UNUSABLE;
    }
    char stem[NAME_MAX + 1];
    const char *slash = strrchr(arguments->operands[0], '/');
    const char *leaf = slash ? slash + 1 : arguments->operands[0];
    snprintf(stem, sizeof stem, "%.*s", (int)strcspn(leaf, "."), leaf);
    const char *top = argument(arguments, "top") ? argument(arguments, "top") : stem;
    struct output output;
    if (!read_ports(arguments, &ports, top, error) || !output_open(&output, path, error)) {
        return STATUS_UNUSABLE;
    }
    const struct design design = {.name = top, .ports = ports.ports, .port_count = ports.count};
    struct port_map map;
    port_map_init(&map, link ? ps_link_find(link) : guess_link(&design));
    print_map(arguments, &map, &design, path, output.file);
    return output_commit(&output, error) ? STATUS_PASSED : STATUS_UNUSABLE;
}

const struct command command_init = {
    .name = "init",
    .usage = "SOURCE... [--top MODULE] [-o MAP.ini]",
    .summary = "Draft a port map for your RTL from its top module",
    .examples = "panelsim init my_tx.v -o my_tx.ini\n"
                "panelsim init rtl/*.sv --top edp_source --link edp -I rtl/include\n",
    .syntax = {{options}, .min_operands = 1, .max_operands = SIZE_MAX},
    .run = run,
};
