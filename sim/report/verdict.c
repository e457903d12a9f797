#include "report/verdict.h"

#include <inttypes.h>

void print_findings(const struct ps_report *report, enum ps_severity least, const char *indent,
                    FILE *out)
{
    for (int severity = PS_SEVERITY_ERROR; severity >= (int)least; severity--) {
        for (size_t i = 0; i < report->findings.count; i++) {
            if ((int)report->findings.items[i].severity == severity) {
                char text[640];
                ps_finding_format(&report->findings.items[i], text, sizeof text);
                fprintf(out, "%s%s\n", indent, text);
            }
        }
    }
    for (size_t i = 0; i < report->cause_count; i++) {
        fprintf(out, "%scause [%s] %s\n", indent, report->causes[i].id, report->causes[i].message);
    }
}

static const char *framing_name(enum ps_framing framing)
{
    return framing == PS_FRAMING_ENHANCED ? "enhanced" : "default";
}

static void print_figure(const char *before, unsigned figure, FILE *out)
{
    if (figure != 0) {
        fprintf(out, "%s%u", before, figure);
    } else {
        fprintf(out, "%s?", before);
    }
}

void print_measurements(const struct ps_report *report, const char *indent, FILE *out)
{
    fprintf(out, "%s%s: %" PRIu64 " whole frame%s", indent, report->link, report->frames,
            report->frames == 1 ? "" : "s");
    print_figure(", ", report->h_active, out);
    print_figure("x", report->v_active, out);
    print_figure("/", report->h_total, out);
    print_figure("x", report->v_total, out);
    if (report->pixel_clock_hz > 0) {
        fprintf(out, ", pixel clock %.6g MHz", report->pixel_clock_hz / 1e6);
    }
    if (report->frame_rate_hz > 0) {
        fprintf(out, ", %.2f Hz", report->frame_rate_hz);
    }
    if (report->format != PS_FORMAT_NONE) {
        fprintf(out, ", %s on %u channel%s", ps_format_name(report->format), report->lanes,
                report->lanes == 1 ? "" : "s");
    }
    if (report->framing != PS_FRAMING_NONE) {
        fprintf(out, ", %u lane%s, %u bpc, %s framing, seed %04x", report->lanes,
                report->lanes == 1 ? "" : "s", report->bpc, framing_name(report->framing),
                report->scrambler_seed);
    }
    if (report->has_test_crc) {
        fprintf(out, ", TEST_CRC %04x %04x %04x", report->test_crc[0], report->test_crc[1],
                report->test_crc[2]);
    }
    fputc('\n', out);
}

static json_t *json_place(int64_t value)
{
    return value >= 0 ? json_integer(value) : json_null();
}

static json_t *json_rate(double hertz)
{
    return hertz > 0 ? json_real(hertz) : json_null();
}

static json_t *findings_to_json(const struct ps_findings *findings)
{
    json_t *list = json_array();
    for (size_t i = 0; i < findings->count; i++) {
        const struct ps_finding *item = &findings->items[i];
        json_array_append_new(
            list,
            json_pack("{ss ss so so so so so sI}", "rule", item->rule, "severity",
                      ps_severity_name(item->severity), "message", json_text(item->message),
                      "frame", json_place(item->position.frame), "line",
                      json_place(item->position.line), "pixel", json_place(item->position.pixel),
                      "word", json_place(item->position.word), "count", (json_int_t)item->count));
    }
    return list;
}

static void add_link_settings(json_t *object, const struct ps_report *report)
{
    json_object_set_new(object, "lanes", json_known(report->lanes));
    json_object_set_new(object, "bpc", json_known(report->bpc));
    if (report->format != PS_FORMAT_NONE) {
        json_object_set_new(object, "format", json_string(ps_format_name(report->format)));
    }
    if (report->framing != PS_FRAMING_NONE) {
        json_object_set_new(object, "framing", json_string(framing_name(report->framing)));
        json_object_set_new(object, "scrambler_seed", json_sprintf("%04x", report->scrambler_seed));
    }
    if (report->has_test_crc) {
        json_object_set_new(object, "test_crc",
                            json_pack("[ooo]", json_sprintf("%04x", report->test_crc[0]),
                                      json_sprintf("%04x", report->test_crc[1]),
                                      json_sprintf("%04x", report->test_crc[2])));
    }
}

json_t *report_to_json(const struct ps_report *report)
{
    json_t *object = json_pack(
        "{sb ss sI so so so so so so sI sI}", "ok", ps_report_ok(report), "link", report->link,
        "frames", (json_int_t)report->frames, "h_active", json_known(report->h_active), "v_active",
        json_known(report->v_active), "h_total", json_known(report->h_total), "v_total",
        json_known(report->v_total), "pixel_clock_hz", json_rate(report->pixel_clock_hz),
        "frame_rate_hz", json_rate(report->frame_rate_hz), "pixels_compared",
        (json_int_t)report->pixels_compared, "pixels_wrong", (json_int_t)report->pixels_wrong);
    add_link_settings(object, report);
    json_object_set_new(object, "findings", findings_to_json(&report->findings));
    json_t *ids = json_array();
    json_t *explanations = json_array();
    for (size_t i = 0; i < report->cause_count; i++) {
        json_t *id = json_string(report->causes[i].id);
        bool repeated = false;
        for (size_t j = 0; j < json_array_size(ids); j++) {
            repeated |= json_equal(json_array_get(ids, j), id) != 0;
        }
        if (!repeated) {
            json_array_append(ids, id);
        }
        json_array_append_new(explanations, json_pack("{so so}", "cause", id, "message",
                                                      json_text(report->causes[i].message)));
    }
    json_object_set_new(object, "causes", ids);
    json_object_set_new(object, "explanations", explanations);
    return object;
}
