/* Takes requests apart, and puts requests and replies into words. */
#include "sink/protocol.h"

#include "base/numbers.h"

const char *ps_aux_parse(const struct aux_packet *packet, struct aux_request *request)
{
    const uint8_t *bytes = packet->bytes;
    if (packet->size < 3) {
        return "it has fewer than three bytes";
    }
    const unsigned command = bytes[0] >> 4;
    const bool native = command >= AUX_NATIVE_WRITE;
    *request = (struct aux_request){.command = native ? command : command & ~(unsigned)AUX_I2C_MOT,
                                    .mot = !native && (command & AUX_I2C_MOT) != 0,
                                    .address = (uint32_t)(bytes[0] & 0xf) << 16 |
                                               (uint32_t)bytes[1] << 8 | bytes[2],
                                    .length = packet->size > 3 ? bytes[3] + 1U : 0,
                                    .data = bytes + 4};
    if (request->command > (native ? AUX_NATIVE_READ : AUX_I2C_STATUS)) {
        return "its command is reserved";
    }
    if (request->length == 0) {
        return native ? "a native request needs a length" : NULL;
    }
    if (request->length > PS_AUX_MAX_DATA) {
        return "it asks for more than 16 bytes";
    }
    const bool has_data = !aux_is_read(request) && request->command != AUX_I2C_STATUS;
    if (packet->size != 4 + (has_data ? request->length : 0)) {
        return "its length byte does not match its data";
    }
    return NULL;
}

static const struct {
    uint32_t address;
    const char *name;
} registers[] = {
    {0x000, "DPCD_REV"},
    {0x001, "MAX_LINK_RATE"},
    {0x002, "MAX_LANE_COUNT"},
    {0x003, "MAX_DOWNSPREAD"},
    {0x006, "MAIN_LINK_CHANNEL_CODING"},
    {0x00d, "EDP_CONFIGURATION_CAP"},
    {0x00e, "TRAINING_AUX_RD_INTERVAL"},
    {0x100, "LINK_BW_SET"},
    {0x101, "LANE_COUNT_SET"},
    {0x102, "TRAINING_PATTERN_SET"},
    {0x103, "TRAINING_LANE0_SET"},
    {0x104, "TRAINING_LANE1_SET"},
    {0x105, "TRAINING_LANE2_SET"},
    {0x106, "TRAINING_LANE3_SET"},
    {0x107, "DOWNSPREAD_CTRL"},
    {0x108, "MAIN_LINK_CHANNEL_CODING_SET"},
    {0x10a, "EDP_CONFIGURATION_SET"},
    {0x10b, "LINK_QUAL_LANE0_SET"},
    {0x10c, "LINK_QUAL_LANE1_SET"},
    {0x10d, "LINK_QUAL_LANE2_SET"},
    {0x10e, "LINK_QUAL_LANE3_SET"},
    {0x200, "SINK_COUNT"},
    {0x201, "DEVICE_SERVICE_IRQ_VECTOR"},
    {0x202, "LANE0_1_STATUS"},
    {0x203, "LANE2_3_STATUS"},
    {0x204, "LANE_ALIGN_STATUS_UPDATED"},
    {0x205, "SINK_STATUS"},
    {0x206, "ADJUST_REQUEST_LANE0_1"},
    {0x207, "ADJUST_REQUEST_LANE2_3"},
    {0x218, "TEST_REQUEST"},
    {0x240, "TEST_CRC_R_LOW"},
    {0x241, "TEST_CRC_R_HIGH"},
    {0x242, "TEST_CRC_G_LOW"},
    {0x243, "TEST_CRC_G_HIGH"},
    {0x244, "TEST_CRC_B_LOW"},
    {0x245, "TEST_CRC_B_HIGH"},
    {0x246, "TEST_SINK_MISC"},
    {0x260, "TEST_RESPONSE"},
    {0x270, "TEST_SINK"},
    {0x600, "SET_POWER"},
    {0x700, "EDP_DPCD_REV"},
    {0x720, "EDP_DISPLAY_CONTROL"},
    {0x721, "EDP_BACKLIGHT_MODE_SET"},
    {0x722, "EDP_BACKLIGHT_BRIGHTNESS_MSB"},
    {0x723, "EDP_BACKLIGHT_BRIGHTNESS_LSB"},
};

static const char *register_name(uint32_t address)
{
    for (size_t i = 0; i < PS_COUNT(registers); i++) {
        if (registers[i].address == address) {
            return registers[i].name;
        }
    }
    return NULL;
}

static void explain(uint32_t address, unsigned value, struct ps_error *line)
{
    static const char *const patterns[] = {"no training", "TPS1", "TPS2", "TPS3"};
    if (address == DPCD_MAX_LINK_RATE || address == DPCD_LINK_BW_SET) {
        const unsigned megabits = value * 270;
        ps_error_append(line, " (%u Mb/s)", megabits);
    } else if (address == DPCD_MAX_LANE_COUNT || address == DPCD_LANE_COUNT_SET) {
        ps_error_append(line, " (x%u, %s framing)", value & DPCD_LANE_COUNT_MASK,
                        value & DPCD_ENHANCED_FRAMING ? "enhanced" : "default");
    } else if (address == DPCD_PATTERN_SET) {
        ps_error_append(line, " (%s)", patterns[value & DPCD_PATTERN_MASK]);
    } else if (address >= DPCD_LANE0_SET && address < DPCD_LANE0_SET + PS_SINK_LANES) {
        ps_error_append(line, " (swing %u, pre-emphasis %u)", value & 3, value >> 3 & 3);
    } else if ((address == DPCD_EDP_CAP || address == DPCD_EDP_SET) && (value & DPCD_ASSR)) {
        ps_error_append(line, " (ASSR)");
    }
}

/* Registers without a name are left out while they are 0. */
static void describe_data(const struct aux_request *request, const uint8_t *data, size_t size,
                          struct ps_error *line)
{
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t address = request->address + i;
        const char *name = register_name(address);
        if (!aux_is_native(request)) {
            ps_error_append(line, " %02x", data[i]);
        } else if (name) {
            ps_error_append(line, " %s=%02x", name, data[i]);
            explain(address, data[i], line);
        } else if (data[i] != 0 || size == 1) {
            ps_error_append(line, " %05Xh=%02x", (unsigned)address, data[i]);
        }
    }
}

void ps_aux_describe_request(const struct aux_request *request, struct ps_error *line)
{
    const bool read = aux_is_read(request);
    const char *verb = request->command == AUX_I2C_STATUS ? "status" : read ? "read" : "write";
    const char *name = register_name(request->address);
    if (aux_is_native(request)) {
        ps_error_append(line, "%s %05Xh", verb, (unsigned)request->address);
        if (read && name) {
            ps_error_append(line, " %s", name);
        }
    } else {
        ps_error_append(line, "I2C %s %02Xh%s", verb, (unsigned)request->address,
                        request->address == EDID_I2C_ADDRESS ? " EDID" : "");
    }
    if (request->length == 0) {
        ps_error_append(line, ", address only");
    } else if (read || request->command == AUX_I2C_STATUS) {
        ps_error_append(line, ", %u byte%s", request->length, request->length == 1 ? "" : "s");
    } else {
        describe_data(request, request->data, request->length, line);
    }
    if (!aux_is_native(request) && !request->mot) {
        ps_error_append(line, ", then stop");
    }
}

void ps_aux_describe_reply(const struct aux_request *request, const struct aux_packet *reply,
                           struct ps_error *line)
{
    static const char *const names[] = {[AUX_ACK >> 4] = "ACK",
                                        [AUX_NACK >> 4] = "NACK",
                                        [AUX_DEFER >> 4] = "DEFER",
                                        [AUX_I2C_NACK >> 4] = "I2C NACK",
                                        [AUX_I2C_DEFER >> 4] = "I2C DEFER"};
    ps_error_append(line, "%s", names[reply->bytes[0] >> 4]);
    if (reply->bytes[0] == AUX_ACK && aux_is_read(request)) {
        describe_data(request, reply->bytes + 1, reply->size - 1, line);
        if (reply->size - 1 < request->length) {
            ps_error_append(line, " (%zu of %u bytes)", reply->size - 1, request->length);
        }
    } else if (reply->size > 1) {
        ps_error_append(line, " (%u of %u bytes written)", reply->bytes[1], request->length);
    }
}
