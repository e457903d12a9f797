/* AUX requests, replies and DPCD registers, as in Linux's drm_dp.h. */
#ifndef MODEL_SINK_PROTOCOL_H
#define MODEL_SINK_PROTOCOL_H

#include "sink/manchester.h"

enum {
    AUX_I2C_WRITE = 0,
    AUX_I2C_READ = 1,
    AUX_I2C_STATUS = 2,
    AUX_I2C_MOT = 4, /* the I2C transfer stays open */
    AUX_NATIVE_WRITE = 8,
    AUX_NATIVE_READ = 9
};

enum { AUX_ACK = 0, AUX_NACK = 0x10, AUX_DEFER = 0x20, AUX_I2C_NACK = 0x40, AUX_I2C_DEFER = 0x80 };

enum { EDID_I2C_ADDRESS = 0x50 };

enum {
    DPCD_REV = 0x000,
    DPCD_MAX_LINK_RATE = 0x001,
    DPCD_MAX_LANE_COUNT = 0x002,
    DPCD_CHANNEL_CODING = 0x006,
    DPCD_EDP_CAP = 0x00d,
    DPCD_TRAINING_INTERVAL = 0x00e,
    DPCD_LINK_BW_SET = 0x100,
    DPCD_LANE_COUNT_SET = 0x101,
    DPCD_PATTERN_SET = 0x102,
    DPCD_LANE0_SET = 0x103,
    DPCD_EDP_SET = 0x10a,
    DPCD_SINK_COUNT = 0x200,
    DPCD_IRQ_VECTOR = 0x201,
    DPCD_LANE0_1_STATUS = 0x202,
    DPCD_LANE2_3_STATUS = 0x203,
    DPCD_ALIGN_STATUS = 0x204,
    DPCD_SINK_STATUS = 0x205,
    DPCD_ADJUST_LANE0_1 = 0x206,
    DPCD_ADJUST_LANE2_3 = 0x207,
    DPCD_TEST_CRC = 0x240,
    DPCD_TEST_SINK_MISC = 0x246,
    DPCD_TEST_RESPONSE = 0x260,
    DPCD_TEST_SINK = 0x270,
    DPCD_SET_POWER = 0x600,
    DPCD_BACKLIGHT_FIRST = 0x720,
    DPCD_SIZE = 0x724 /* higher addresses read as 0 */
};

enum {
    DPCD_LANE_COUNT_MASK = 0x1f,
    DPCD_ENHANCED_FRAMING = 0x80,
    DPCD_ASSR = 0x01,
    DPCD_PATTERN_MASK = 0x03,
    DPCD_SCRAMBLING_OFF = 0x20,
    DPCD_CR_DONE = 1,
    DPCD_EQ_DONE = 2,
    DPCD_SYMBOL_LOCKED = 4,
    DPCD_LANES_ALIGNED = 0x01,
    DPCD_STATUS_UPDATED = 0x80,
    DPCD_CRC_SUPPORTED = 0x20,
    DPCD_POWER_D0 = 1,
    DPCD_POWER_D3 = 2,
    DPCD_MAX_LEVEL = 3,
    DPCD_RATE_UNIT_HZ = 27000000 /* of the symbol clock */
};

struct aux_request {
    unsigned command; /* without MOT */
    bool mot;
    uint32_t address;
    unsigned length; /* 0: address only */
    const uint8_t *data;
};

static inline bool aux_is_native(const struct aux_request *request)
{
    return request->command >= AUX_NATIVE_WRITE;
}

static inline bool aux_is_read(const struct aux_request *request)
{
    return request->command == AUX_NATIVE_READ || request->command == AUX_I2C_READ;
}

/* Returns NULL, or why the packet is no request. `request` points into it. */
const char *ps_aux_parse(const struct aux_packet *packet, struct aux_request *request);

/* These add to the text in `line`. */
void ps_aux_describe_request(const struct aux_request *request, struct ps_error *line);
void ps_aux_describe_reply(const struct aux_request *request, const struct aux_packet *reply,
                           struct ps_error *line);

#endif
