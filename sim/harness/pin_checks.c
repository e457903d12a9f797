#include "harness/pin_checks.h"

#include <inttypes.h>

static struct ps_position position_at(const struct stream *stream, const struct request *request,
                                      uint64_t bit_time)
{
    struct ps_position position = ps_nowhere();
    const uint64_t word = (bit_time - stream->delay) / stream->rig->sampler->wire.bits;
    if (request->exact && stream->found && bit_time >= stream->delay &&
        word < request_stream_words(request)) {
        position.word = (int64_t)word;
    }
    if (position.word >= 0 && !request->sends_link_pattern) {
        const struct ps_place place = ps_stream_place(&request->link.config, word, 0, 0);
        position = (struct ps_position){place.frame, place.line, place.pixel, position.word};
    }
    return position;
}

static void check_legs(const struct stream *stream, const struct request *request,
                       struct ps_findings *findings)
{
    const struct sampler *sampler = stream->rig->sampler;
    const struct leg_fault *fault = &sampler->fault;
    if (fault->bit_time != NEVER) {
        ps_findings_add(
            findings, "pair-legs", PS_SEVERITY_ERROR, position_at(stream, request, fault->bit_time),
            "%s has P = %u and N = %u, %" PRIu64 " bit times after reset; %s", fault->pair,
            fault->p, fault->n, fault->bit_time,
            fault->unused ? "an unused pair must stay quiet" : "N must be the inverse of P");
    }
    /* A pair that sends only zeros would otherwise pass with a dead N leg. */
    const uint64_t deadline = request->exact && stream->found ? stream->delay : NEVER - 1;
    for (unsigned i = 0; i < sampler->wire.pairs; i++) {
        if (sampler->pairs[i].started_at > deadline) {
            ps_findings_add(findings, "pair-legs", PS_SEVERITY_ERROR, ps_nowhere(),
                            "both legs of %s stay low after the link has started",
                            sampler->pairs[i].name);
        }
    }
}

static void expect_level(const struct pin *pin, bool level, const char *rule, const char *problem,
                         struct ps_findings *findings)
{
    if (pin_exists(pin) && (pin_read(pin) != 0) != level) {
        ps_findings_add(findings, rule, PS_SEVERITY_ERROR, ps_nowhere(), "%s", problem);
    }
}

static void check_status(const struct rig *rig, const struct request *request,
                         struct ps_findings *findings)
{
    const struct {
        const char *role;
        bool level;
        const char *rule, *problem;
    } outputs[] = {
        {"overflow", false, "fifo-overflow",
         "the design flags a FIFO overflow: pixels come faster than the link takes them"},
        {"underflow", false, "fifo-underflow",
         "the design flags a FIFO underflow: pixels come slower than the link takes them"},
        {"video_active", !request->sends_link_pattern, "status",
         "video_active does not say what the link is sending"},
        {"words_en", true, "status", "words_en is low on a running link"},
    };
    for (size_t i = 0; i < sizeof outputs / sizeof outputs[0]; i++) {
        const struct pin pin = dut_pin(&rig->dut, outputs[i].role);
        expect_level(&pin, outputs[i].level, outputs[i].rule, outputs[i].problem, findings);
    }
    const char *name = NULL;
    for (size_t i = 0; (name = ps_link_pair_name(rig->config.link, i)); i++) {
        const struct pin pin = dut_pin_suffixed(&rig->dut, name, "_en");
        expect_level(&pin, ps_wire_find_pair(&rig->sampler->wire, name) >= 0, "status",
                     "the enabled pairs are not those of the format", findings);
    }
    if (rig->dut.type->design->stopped(rig->dut.instance)) {
        ps_findings_add(findings, "design-stopped", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the design called $finish, $stop, $error or $fatal, or its logic never "
                        "settled; see its output");
    }
}

void check_pins(const struct stream *stream, const struct request *request,
                struct ps_findings *findings)
{
    check_legs(stream, request, findings);
    check_status(stream->rig, request, findings);
}
