#include "cli/overwrite.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* One spelling for all paths to a file, which need not exist yet. */
static void resolve(const char *path, char resolved[PATH_MAX])
{
    char for_folder[PATH_MAX];
    char for_name[PATH_MAX];
    char folder[PATH_MAX];
    snprintf(for_folder, PATH_MAX, "%s", path);
    snprintf(for_name, PATH_MAX, "%s", path);
    if (!realpath(path, resolved)) {
        const char *parent = dirname(for_folder);
        snprintf(resolved, PATH_MAX, "%s/%s", realpath(parent, folder) ? folder : parent,
                 basename(for_name));
    }
}

static bool would_replace(const char *output, const char *other)
{
    struct stat status;
    char resolved[2][PATH_MAX];
    resolve(output, resolved[0]);
    resolve(other, resolved[1]);
    const bool is_device = stat(output, &status) == 0 && !S_ISREG(status.st_mode);
    return !is_device && strcmp(resolved[0], resolved[1]) == 0;
}

static bool starts_with(const char *placeholder, const char *start)
{
    return placeholder && strncmp(placeholder, start, strlen(start)) == 0;
}

static bool is_input(const char *placeholder)
{
    return starts_with(placeholder, "IN") || starts_with(placeholder, "MAP") ||
           starts_with(placeholder, "FILE") || (placeholder && strcmp(placeholder, "P") == 0);
}

static bool check_output(const struct arguments *arguments, const struct given_option *output,
                         struct ps_error *error)
{
    bool replaces_input = false;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        replaces_input |= would_replace(output->value, arguments->operands[i]);
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        const struct given_option *other = &arguments->given[i];
        if (other->name == output->name || !would_replace(output->value, other->value)) {
            continue;
        }
        if (starts_with(other->placeholder, "OUT")) {
            return PS_FAIL(error, "--%s and --%s both name %s; give two files", output->name,
                           other->name, output->value);
        }
        replaces_input |= is_input(other->placeholder);
    }
    return !replaces_input || strcmp(output->value, "-") == 0 ||
           PS_FAIL(error, "%s is an input, and would be overwritten; name another file",
                   output->value);
}

bool check_outputs_spare_others(const struct arguments *arguments, struct ps_error *error)
{
    for (size_t i = 0; i < arguments->given_count; i++) {
        const struct given_option *option = &arguments->given[i];
        if (starts_with(option->placeholder, "OUT") && !check_output(arguments, option, error)) {
            return false;
        }
    }
    return true;
}
