#include "bringup/partner.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LOG_BYTES = 8 << 20, LOGGED_BYTES = 5 };

static const char *const needed_roles[] = {"hpd", "aux_in", "aux_out", "aux_oe"};

bool design_trains(const struct port_map *map)
{
    bool any = false;
    for (size_t i = 0; i < PS_COUNT(needed_roles); i++) {
        any |= port_map_find(map, needed_roles[i]) != NULL;
    }
    return any;
}

/* The text holds all the data, so only the start of a packet is given in hex. */
static void log_event(FILE *log, const struct ps_sink_event *event)
{
    static const char marks[] = {
        [PS_SINK_REQUEST] = '>', [PS_SINK_REPLY] = '<', [PS_SINK_NOTE] = ' '};
    struct ps_error hex = {""};
    for (size_t i = 0; i < PS_MIN(event->size, LOGGED_BYTES); i++) {
        ps_error_append(&hex, "%02X ", event->bytes[i]);
    }
    ps_error_append(&hex, "%s", event->size > LOGGED_BYTES ? ".." : "");
    fprintf(log, "%12.1f %c %-17s  %s\n", (double)event->start_ps / US, marks[event->kind],
            hex.message, event->text);
}

static void take_event(void *context, const struct ps_sink_event *event)
{
    struct partner *partner = context;
    if (event->kind == PS_SINK_REQUEST) {
        partner->requests++;
        partner->reply = (struct aux_message){0};
    }
    if (event->kind != PS_SINK_NOTE) {
        struct aux_message *message =
            event->kind == PS_SINK_REQUEST ? &partner->request : &partner->reply;
        *message = (struct aux_message){event->start_ps, event->end_ps, event->size, {0}};
        memcpy(message->bytes, event->bytes, event->size);
    }
    if (ftell(partner->log) < MAX_LOG_BYTES) {
        log_event(partner->log, event);
        if (ftell(partner->log) >= MAX_LOG_BYTES) {
            fputs("the log ends here, at its limit of 8 MiB\n", partner->log);
        }
    }
}

static bool find_pins(struct partner *partner, const struct dut *dut, struct ps_error *error)
{
    struct pin *const pins[] = {&partner->hpd, &partner->aux_in, &partner->aux_out,
                                &partner->aux_oe};
    for (size_t i = 0; i < PS_COUNT(pins); i++) {
        *pins[i] = dut_pin(dut, needed_roles[i]);
        if (pins[i]->width != 1) {
            return dut_refuse(dut, needed_roles[i], error,
                              "training needs one-bit ports for hpd, aux_in, aux_out and aux_oe, "
                              "but %s has %u bits",
                              needed_roles[i], pins[i]->width);
        }
    }
    partner->swing = dut_pin(dut, "swing");
    partner->emphasis = dut_pin(dut, "emphasis");
    const unsigned width = partner->swing.width;
    partner->inputs.has_levels = width != 0;
    if (partner->emphasis.width != width || (width > 2 && width < 2 * partner->lanes) ||
        width % 2) {
        return dut_refuse(dut, "swing", error,
                          "swing and emphasis both take two bits, or two for each lane");
    }
    return true;
}

struct partner *partner_create(const struct trial *trial, const struct rig *rig,
                               const struct ps_sink_behavior *behavior, struct ps_error *error)
{
    struct partner *partner = calloc(1, sizeof *partner);
    if (partner) {
        partner->log = open_memstream(&partner->log_text, &partner->log_size);
    }
    if (!partner || !partner->log) {
        free(partner);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    fprintf(partner->log, "%12s   %-17s  %s\n", "time (us)", "bytes", "> from the source, < to it");
    partner->lanes = rig->sampler->wire.pairs;
    struct ps_sink_options options = {.receiver = trial_panel_options(trial, &rig->sampler->wire),
                                      .behavior = *behavior,
                                      .log = take_event,
                                      .log_context = partner};
    options.receiver.keep_picture = trial->request->bringup.scenario != NULL;
    if (find_pins(partner, &rig->dut, error)) {
        partner->sink = ps_sink_create(&options, error);
    }
    if (!partner->sink) {
        partner_destroy(partner);
        return NULL;
    }
    return partner;
}

void partner_destroy(struct partner *partner)
{
    if (partner) {
        ps_sink_destroy(partner->sink);
        fclose(partner->log);
        free(partner->log_text);
        free(partner);
    }
}

static bool is_high(const struct pin *pin)
{
    return ((unsigned)pin->bytes[pin->offset / 8] >> pin->offset % 8 & 1U) != 0;
}

static void read_levels(const struct pin *pin, unsigned lanes, uint8_t *levels)
{
    const uint64_t bits = pin_read(pin);
    for (unsigned lane = 0; lane < lanes; lane++) {
        levels[lane] = bits >> (pin->width > 2 ? 2 * lane : 0) & 3U;
    }
}

void partner_step(struct partner *partner, int64_t now_ps, bool supply)
{
    struct ps_sink_inputs *inputs = &partner->inputs;
    const bool driven = is_high(&partner->aux_oe);
    if (driven != inputs->aux_driven) {
        read_levels(&partner->swing, partner->lanes, inputs->swing);
        read_levels(&partner->emphasis, partner->lanes, inputs->emphasis);
    }
    inputs->supply = supply;
    inputs->aux_driven = driven;
    inputs->aux = is_high(&partner->aux_out);
    partner->now_ps = now_ps;
    partner->outputs = ps_sink_step(partner->sink, now_ps, inputs);
    pin_write(&partner->hpd, partner->outputs.hpd);
    pin_write(&partner->aux_in, partner->outputs.aux);
}

char *partner_copy_log(struct partner *partner)
{
    return fflush(partner->log) == 0 ? strdup(partner->log_text) : NULL;
}
