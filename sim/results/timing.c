#include "results/timing.h"

#include "base/numbers.h"
#include "regress/record.h"
#include "results/text.h"

#include <string.h>

enum { PIXEL_CLOCK, H_TOTAL, V_TOTAL, FRAME_RATE, QUANTITIES };

static const struct {
    const char *rule, *member, *title;
    double scale;
} quantities[QUANTITIES] = {
    [PIXEL_CLOCK] = {"pixel-clock", "pixel_clock_hz", "Pixel clock, MHz", 1e-6},
    [H_TOTAL] = {"h-total", "h_total", "Line total, pixels", 1},
    [V_TOTAL] = {"v-total", "v_total", "Frame total, lines", 1},
    [FRAME_RATE] = {"frame-rate", "frame_rate_hz", "Frame rate, Hz", 1},
};

static void add_range(struct ps_error *text, const struct ps_range *range, double scale)
{
    const char *separator = text->message[0] != '\0' ? " or " : "";
    if (range->has_min && range->has_max) {
        ps_error_append(text, "%s%g to %g", separator, range->min * scale, range->max * scale);
    } else if (ps_range_is_set(range)) {
        ps_error_append(text, "%sat %s %g", separator, range->has_min ? "least" : "most",
                        (range->has_min ? range->min : range->max) * scale);
    }
}

json_t *timing_limits(const struct link_choice *link)
{
    const struct ps_timing_limits *limits = &link->panel.timing;
    struct ps_error texts[QUANTITIES] = {0};
    add_range(&texts[PIXEL_CLOCK], &limits->pixel_clock_hz, quantities[PIXEL_CLOCK].scale);
    add_range(&texts[H_TOTAL], &limits->h_total, 1);
    for (size_t i = 0; i < limits->window_count; i++) {
        add_range(&texts[V_TOTAL], &limits->windows[i].v_total, 1);
        add_range(&texts[FRAME_RATE], &limits->windows[i].rate_hz, 1);
    }
    json_t *object =
        json_pack("{so sb}", "panel", json_text(link->panel.name), "binding", !link->own_mode);
    for (size_t i = 0; i < QUANTITIES; i++) {
        json_object_set_new(object, quantities[i].rule, json_string(texts[i].message));
    }
    return object;
}

static bool breaks(const json_t *result, const char *rule)
{
    size_t i = 0;
    const json_t *finding = NULL;
    json_array_foreach(json_object_get(result, "findings"), i, finding)
    {
        if (strcmp(member_text(finding, "rule"), rule) == 0) {
            return true;
        }
    }
    return false;
}

static void widen(json_t *span, double value, bool outside)
{
    const bool first = json_object_size(span) == 0;
    if (first || value < member_real(span, "min")) {
        json_object_set_new(span, "min", json_real(value));
    }
    if (first || value > member_real(span, "max")) {
        json_object_set_new(span, "max", json_real(value));
    }
    member_add(span, "tests", 1);
    member_add(span, "outside", outside);
}

/* Once a panel has a test within its limits' reach, the small rasters no longer count. */
void timing_add(json_t *table, const json_t *record)
{
    const json_t *result = json_object_get(record, "result");
    json_t *limits = json_object_get(result, "limits");
    if (!limits || member_real(result, "h_total") == 0) {
        return;
    }
    json_t *panel = member_object(table, member_text(limits, "panel"));
    const bool binding = json_is_true(json_object_get(limits, "binding"));
    const bool had_binding =
        json_is_true(json_object_get(json_object_get(panel, "limits"), "binding"));
    if (had_binding && !binding) {
        return;
    }
    if (binding && !had_binding) {
        json_object_clear(panel);
    }
    json_object_set(panel, "limits", limits);
    for (size_t i = 0; i < QUANTITIES; i++) {
        const double value = member_real(result, quantities[i].member) * quantities[i].scale;
        if (value > 0) {
            widen(member_object(panel, quantities[i].rule), value,
                  breaks(result, quantities[i].rule));
        }
    }
}

static void print_row(const json_t *panel, size_t quantity, FILE *out)
{
    const json_t *limits = json_object_get(panel, "limits");
    const json_t *span = json_object_get(panel, quantities[quantity].rule);
    const char *allowed = member_text(limits, quantities[quantity].rule);
    const bool binding = json_is_true(json_object_get(limits, "binding"));
    const double min = member_real(span, "min");
    const double max = member_real(span, "max");
    const json_int_t outside = member_number(span, "outside");
    fprintf(out, "<td>%s<td>", quantities[quantity].title);
    if (span) {
        fprintf(out, max - min < 1e-5 * max ? "%.5g" : "%.5g to %.5g", min, max);
    }
    print_markup(out, "<td>$", allowed[0] != '\0' ? allowed : "none given");
    if (!span || allowed[0] == '\0') {
        fprintf(out, "<td class=dim>%s\n", span ? "not checked" : "not measured");
    } else if (outside == 0) {
        fputs("<td class=good>within\n", out);
    } else {
        fprintf(out, "<td class=%s>outside in %lld of %lld tests%s\n", binding ? "bad" : "dim",
                outside, member_number(span, "tests"),
                binding ? "" : "; on test rasters this only warns");
    }
}

void timing_print_html(json_t *table, FILE *out)
{
    if (json_object_size(table) == 0) {
        return;
    }
    fputs("<h2 id=timing>Timing</h2>\n<table><tr><th>Panel<th>Quantity<th>Measured"
          "<th>Data sheet<th>Verdict\n",
          out);
    const char *name = NULL;
    const json_t *panel = NULL;
    json_object_foreach(table, name, panel)
    {
        for (size_t i = 0; i < QUANTITIES; i++) {
            print_markup(out, i == 0 ? "<tr><th rowspan=4>$" : "<tr>", name);
            print_row(panel, i, out);
        }
    }
    fputs("</table>\n", out);
}
