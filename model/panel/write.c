/* Writes a panel file. */
#include "panel/fields.h"

#include <inttypes.h>
#include <string.h>

enum { WRAP_COLUMN = 72 };

static const char *section_comment(const char *section)
{
    static const char *const comments[][2] = {
        {"panel", "A panelsim panel file. Edit it, and give its path to --panel."},
        {"timing", "Horizontal figures count pixels, never link clocks."},
        {"limits", "Ranges are MIN .. MAX, and either end may be left out."},
        {"power", "Milliseconds, the data sheet's label, and 'warn' if a breach only warns."}};
    for (size_t i = 0; i < sizeof comments / sizeof comments[0]; i++) {
        if (strcmp(section, comments[i][0]) == 0) {
            return comments[i][1];
        }
    }
    return NULL;
}

/* With a point, whatever the locale. */
static void write_decimal(double value, FILE *file)
{
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    const size_t whole = strspn(text, "-+e0123456789");
    const char *fraction = strpbrk(text + whole, "0123456789");
    fprintf(file, "%.*s%s%s", (int)whole, text, fraction ? "." : "", fraction ? fraction : "");
}

static void write_quantity(const struct ps_field *field, double value, FILE *file)
{
    const bool is_clock = field->type == PS_FIELD_CLOCK || field->type == PS_FIELD_CLOCK_RANGE;
    write_decimal(is_clock ? value / 1e6 : value, file);
    fputs(is_clock ? " MHz" : "", file);
}

static void write_range(const struct ps_field *field, const struct ps_range *range, FILE *file)
{
    if (range->has_min) {
        write_quantity(field, range->min, file);
    }
    fprintf(file, "%s..%s", range->has_min ? " " : "", range->has_max ? " " : "");
    if (range->has_max) {
        write_quantity(field, range->max, file);
    }
}

static void write_interval(const struct ps_field *field, const struct ps_interval_limit *limit,
                           FILE *file)
{
    write_range(field, &limit->ms, file);
    fprintf(file, "%s%s%s", limit->label[0] != '\0' ? ", " : "", limit->label,
            limit->warns_only ? ", warn" : "");
}

static void write_text(const char *text, FILE *file)
{
    const bool quoted = strpbrk(text, "#;\"'") || text[0] == ' ' || text[strlen(text) - 1] == ' ';
    fputs(quoted ? "\"" : "", file);
    for (; *text != '\0'; text++) {
        fprintf(file, "%c%s", *text, *text == '"' ? "\"" : "");
    }
    fputs(quoted ? "\"" : "", file);
}

static void write_formats(unsigned formats, FILE *file)
{
    for (unsigned format = 0; formats >> format != 0; format++) {
        if (formats >> format & 1U) {
            fprintf(file, "%s%s", ps_format_name((enum ps_format)format),
                    formats >> format > 1 ? " " : "");
        }
    }
}

static void write_patterns(const struct ps_panel *panel, FILE *file)
{
    for (size_t i = 0, column = 0; i < panel->pattern_count; i++) {
        const char *gap = i == 0 ? "" : column > WRAP_COLUMN ? "\n    " : " ";
        column = (gap[0] == '\n' ? 0 : column) + strlen(panel->patterns[i]) + 1;
        fprintf(file, "%s%s", gap, panel->patterns[i]);
    }
}

/* Leaves out what is unknown, and what follows from another key. */
static bool is_written(const struct ps_field *field, const struct ps_panel *panel,
                       const void *member)
{
    if (field->link && field->link != panel->config.link) {
        return false;
    }
    switch (field->type) {
    case PS_FIELD_TEXT:
        return *(const char *)member != '\0';
    case PS_FIELD_NUMBER:
        return *(const unsigned *)member != 0 || strcmp(field->name.section, "timing") == 0;
    case PS_FIELD_FORMATS:
        return panel->formats != 1U << panel->config.format;
    case PS_FIELD_BPC:
        return panel->config.format == PS_FORMAT_NONE;
    case PS_FIELD_NVID:
        return panel->config.nvid != 0;
    case PS_FIELD_RANGE:
    case PS_FIELD_SIGNED_RANGE:
    case PS_FIELD_HERTZ_RANGE:
    case PS_FIELD_CLOCK_RANGE:
        return ps_range_is_set(member);
    case PS_FIELD_INTERVAL:
        return ps_range_is_set(&((const struct ps_interval_limit *)member)->ms);
    case PS_FIELD_PATTERNS:
        return panel->pattern_count > 0;
    default:
        return true;
    }
}

static void write_value(const struct ps_field *field, const struct ps_panel *panel,
                        const void *member, FILE *file)
{
    const struct ps_config *config = &panel->config;
    switch (field->type) {
    case PS_FIELD_VERSION:
        fprintf(file, "%d", PS_PANEL_FILE_VERSION);
        break;
    case PS_FIELD_TEXT:
        write_text(member, file);
        break;
    case PS_FIELD_NUMBER:
    case PS_FIELD_BPC:
        fprintf(file, "%u", *(const unsigned *)member);
        break;
    case PS_FIELD_TOTAL:
        fprintf(file, "%u", ps_axis_total(member));
        break;
    case PS_FIELD_LINK:
        fputs(ps_link_name(config->link), file);
        break;
    case PS_FIELD_FORMAT:
        fputs(ps_format_name(config->format), file);
        break;
    case PS_FIELD_FORMATS:
        write_formats(panel->formats, file);
        break;
    case PS_FIELD_LINK_RATE:
        write_decimal((double)config->symbol_clock_hz / 1e8, file);
        break;
    case PS_FIELD_FRAMING:
        fputs(config->framing == PS_FRAMING_ENHANCED ? "enhanced" : "default", file);
        break;
    case PS_FIELD_SEED:
        fprintf(file, "%04x", config->scrambler_seed);
        break;
    case PS_FIELD_NVID:
        fprintf(file, "%" PRIu32, config->nvid);
        break;
    case PS_FIELD_CLOCK:
        write_quantity(field, (double)config->mode.pixel_clock_hz, file);
        break;
    case PS_FIELD_POLARITY:
        fputs(*(const bool *)member ? "low" : "high", file);
        break;
    case PS_FIELD_INTERVAL:
        write_interval(field, member, file);
        break;
    case PS_FIELD_MOSAIC:
        fprintf(file, "%ux%u", panel->mosaic_columns, panel->mosaic_rows);
        break;
    case PS_FIELD_PATTERNS:
        write_patterns(panel, file);
        break;
    default:
        write_range(field, member, file);
    }
}

void ps_panel_write(const struct ps_panel *panel, FILE *file)
{
    const char *section = "";
    const struct ps_field *field = NULL;
    for (size_t i = 0; (field = ps_field_at(i)) != NULL; i++) {
        const void *member = (const char *)panel + field->offset;
        if (!is_written(field, panel, member)) {
            continue;
        }
        if (strcmp(section, field->name.section) != 0) {
            section = field->name.section;
            fputs(i > 0 ? "\n" : "", file);
            if (section_comment(section)) {
                fprintf(file, "# %s\n", section_comment(section));
            }
            fprintf(file, "[%s]\n", section);
        }
        /* A total is only shown, so that a porch can be edited alone. */
        fprintf(file, "%s%s = ", field->type == PS_FIELD_TOTAL ? "# " : "", field->name.key);
        write_value(field, panel, member, file);
        fputc('\n', file);
    }
}
