/* Answers a request: DPCD, the EDID behind I2C, or an upset. */
#include "base/numbers.h"
#include "sink/sink.h"

static bool can_upset(enum ps_aux_upset upset, const struct aux_request *request)
{
    if (upset == PS_UPSET_I2C_DEFER || upset == PS_UPSET_I2C_NACK) {
        return !aux_is_native(request);
    }
    if (upset == PS_UPSET_SHORT_WRITE) {
        return request->command == AUX_I2C_WRITE && request->length > 0;
    }
    return upset != PS_UPSET_NO_DATA || (aux_is_read(request) && request->length > 0);
}

static enum ps_aux_upset next_upset(struct ps_sink *sink, const struct aux_request *request)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    if (sink->proper_replies >= behavior->upset_after && sink->upsets < behavior->upset_count &&
        can_upset(behavior->upset, request)) {
        sink->upsets++;
        return behavior->upset;
    }
    sink->proper_replies++;
    sink->upsets = behavior->upset_repeats ? 0 : sink->upsets;
    return PS_UPSET_NONE;
}

static void answer_native(struct ps_sink *sink, const struct aux_request *request,
                          struct aux_packet *reply)
{
    if (aux_is_read(request)) {
        const unsigned size = PS_MIN(request->length, sink->options.behavior.longest_native_read);
        ps_sink_dpcd_read(sink, request->address, reply->bytes + 1, size);
        reply->size += size;
    } else {
        ps_sink_dpcd_write(sink, request->address, request->data, request->length);
    }
}

static uint8_t edid_byte(const struct ps_sink *sink, unsigned at)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    if (at + 1 == PS_EDID_SIZE && behavior->edid_damage != 0 && behavior->edid_sum_holds) {
        return (uint8_t)(sink->edid[at] - 1);
    }
    return (uint8_t)(sink->edid[at] + (at + 1 == behavior->edid_damage));
}

/* The EDID is a 128-byte memory whose address wraps. */
static void answer_i2c(struct ps_sink *sink, const struct aux_request *request,
                       struct aux_packet *reply)
{
    if (request->address != EDID_I2C_ADDRESS) {
        reply->bytes[0] = AUX_I2C_NACK;
    } else if (aux_is_read(request)) {
        for (unsigned i = PS_MIN(request->length, sink->options.behavior.longest_read); i > 0;
             i--) {
            reply->bytes[reply->size++] =
                edid_byte(sink, sink->memory.edid_offset++ % PS_EDID_SIZE);
        }
    } else if (request->command == AUX_I2C_WRITE && request->length > 0) {
        sink->memory.edid_offset = request->data[0];
        if (sink->options.behavior.counts_writes) {
            reply->bytes[reply->size++] = (uint8_t)request->length;
        }
    }
}

enum ps_aux_upset ps_sink_answer(struct ps_sink *sink, const struct aux_request *request,
                                 struct aux_packet *reply)
{
    static const uint8_t codes[] = {[PS_UPSET_DEFER] = AUX_DEFER,
                                    [PS_UPSET_NACK] = AUX_NACK,
                                    [PS_UPSET_I2C_DEFER] = AUX_I2C_DEFER,
                                    [PS_UPSET_I2C_NACK] = AUX_I2C_NACK};
    const enum ps_aux_upset upset = next_upset(sink, request);
    *reply = (struct aux_packet){.size = 1, .bytes = {codes[upset]}};
    if (upset == PS_UPSET_NONE) {
        (aux_is_native(request) ? answer_native : answer_i2c)(sink, request, reply);
    } else if (upset == PS_UPSET_SHORT_WRITE ||
               (upset == PS_UPSET_NACK && request->command == AUX_NATIVE_WRITE)) {
        reply->size++; /* the count of bytes written: none */
    }
    if ((upset == PS_UPSET_I2C_DEFER || upset == PS_UPSET_SHORT_WRITE) &&
        request->command == AUX_I2C_WRITE && request->length > 0) {
        /* The write goes on in the background, so a source may repeat it or poll its status. */
        sink->memory.edid_offset = request->data[0];
    }
    return upset;
}
