/* The sink's registers, and what reading and writing them does. */
#include "sink/sink.h"

#include <string.h>

enum { RATE_HBR = 0x0a, LINK_CONFIGURATION_END = 0x200 };

void ps_sink_dpcd_reset(struct ps_sink *sink)
{
    const struct ps_sink_behavior *behavior = &sink->options.behavior;
    uint8_t *dpcd = sink->memory.dpcd;
    memset(&sink->memory, 0, sizeof sink->memory);
    dpcd[DPCD_REV] = behavior->max_link_rate > RATE_HBR ? 0x12 : 0x11;
    dpcd[DPCD_MAX_LINK_RATE] = (uint8_t)behavior->max_link_rate;
    dpcd[DPCD_MAX_LANE_COUNT] =
        (uint8_t)(behavior->max_lanes |
                  (behavior->no_enhanced_framing ? 0 : DPCD_ENHANCED_FRAMING));
    dpcd[DPCD_CHANNEL_CODING] = 1;
    dpcd[DPCD_EDP_CAP] = behavior->no_assr ? 0 : DPCD_ASSR;
    dpcd[DPCD_TRAINING_INTERVAL] = (uint8_t)behavior->training_interval;
    dpcd[DPCD_SINK_COUNT] = 1;
    dpcd[DPCD_TEST_SINK_MISC] = DPCD_CRC_SUPPORTED;
    dpcd[DPCD_SET_POWER] = DPCD_POWER_D0;
}

static uint8_t two_lanes(const struct ps_sink *sink, uint32_t pair,
                         unsigned (*nibble)(const struct ps_sink *, unsigned))
{
    return (uint8_t)(nibble(sink, 2 * pair) | nibble(sink, 2 * pair + 1) << 4);
}

uint8_t ps_sink_dpcd(const struct ps_sink *sink, uint32_t address)
{
    switch (address) {
    case DPCD_LANE0_1_STATUS:
    case DPCD_LANE2_3_STATUS:
        return two_lanes(sink, address - DPCD_LANE0_1_STATUS, ps_sink_lane_status);
    case DPCD_ALIGN_STATUS:
        return sink->memory.dpcd[address] | (ps_sink_lanes_aligned(sink) ? DPCD_LANES_ALIGNED : 0);
    case DPCD_SINK_STATUS:
        return sink->memory.trained && ps_sink_frames(sink) > 0;
    case DPCD_ADJUST_LANE0_1:
    case DPCD_ADJUST_LANE2_3:
        return two_lanes(sink, address - DPCD_ADJUST_LANE0_1, ps_sink_lane_request);
    default:
        return address < DPCD_SIZE ? sink->memory.dpcd[address] : 0;
    }
}

static bool covers(uint32_t first, size_t size, uint32_t address)
{
    return address >= first && address - first < size;
}

void ps_sink_dpcd_read(struct ps_sink *sink, uint32_t address, uint8_t *data, size_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        data[i] = ps_sink_dpcd(sink, address + i);
    }
    if (covers(address, size, DPCD_LANE0_1_STATUS)) {
        ps_sink_status_read(sink);
    }
    if (covers(address, size, DPCD_ALIGN_STATUS)) {
        sink->memory.dpcd[DPCD_ALIGN_STATUS] = 0;
    }
}

static bool is_writable(uint32_t address)
{
    return (address >= DPCD_LINK_BW_SET && address < LINK_CONFIGURATION_END) ||
           address == DPCD_TEST_RESPONSE || address == DPCD_TEST_SINK ||
           address == DPCD_SET_POWER || (address >= DPCD_BACKLIGHT_FIRST && address < DPCD_SIZE);
}

/* Returns the value without a feature that the sink does not offer. */
static uint8_t offered(struct ps_sink *sink, uint8_t value, uint8_t feature, uint32_t capability,
                       const char *name)
{
    if ((value & feature & ~sink->memory.dpcd[capability]) == 0) {
        return value;
    }
    ps_sink_object(sink, "dpcd-capability", PS_SEVERITY_ERROR,
                   "the source turns on %s, which the sink does not offer", name);
    return value & (uint8_t)~feature;
}

static void check_levels(struct ps_sink *sink, uint32_t lane, unsigned value)
{
    const unsigned swing = value & 3;
    const unsigned emphasis = value >> 3 & 3;
    if (swing + emphasis > DPCD_MAX_LEVEL) {
        ps_sink_object(sink, "training-levels", PS_SEVERITY_WARNING,
                       "lane %u is set to swing %u and pre-emphasis %u; their sum is at most 3",
                       (unsigned)lane, swing, emphasis);
    }
    sink->memory.training_set_ps = sink->now;
}

static void write_register(struct ps_sink *sink, uint32_t address, uint8_t value)
{
    uint8_t *dpcd = sink->memory.dpcd;
    if (address == DPCD_LANE_COUNT_SET) {
        value =
            offered(sink, value, DPCD_ENHANCED_FRAMING, DPCD_MAX_LANE_COUNT, "enhanced framing");
    } else if (address == DPCD_EDP_SET) {
        value = offered(sink, value, DPCD_ASSR, DPCD_EDP_CAP, "ASSR");
    }
    const uint8_t before = dpcd[address];
    dpcd[address] = value;
    if (address == DPCD_PATTERN_SET) {
        ps_sink_pattern_written(sink, before);
    } else if (covers(DPCD_LANE0_SET, PS_SINK_LANES, address)) {
        check_levels(sink, address - DPCD_LANE0_SET, value);
    } else if (address == DPCD_SET_POWER && value == DPCD_POWER_D3) {
        ps_sink_lose_lock(sink, "sent to sleep");
    } else if (address == DPCD_TEST_SINK && (value & 1) == 0) {
        memset(dpcd + DPCD_TEST_CRC, 0, DPCD_TEST_SINK_MISC - DPCD_TEST_CRC);
        dpcd[DPCD_TEST_SINK_MISC] = DPCD_CRC_SUPPORTED;
    } else if (value != before && (address == DPCD_LINK_BW_SET || address == DPCD_LANE_COUNT_SET ||
                                   address == DPCD_EDP_SET)) {
        ps_sink_lose_lock(sink, "a link setting changed");
    }
}

void ps_sink_dpcd_write(struct ps_sink *sink, uint32_t address, const uint8_t *data, size_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        if (is_writable(address + i)) {
            write_register(sink, address + i, data[i]);
        } else if (address + i != DPCD_IRQ_VECTOR) {
            ps_sink_object(sink, "dpcd-read-only", PS_SEVERITY_WARNING,
                           "the source writes %05Xh, which this sink ignores",
                           (unsigned)(address + i));
        }
    }
}
