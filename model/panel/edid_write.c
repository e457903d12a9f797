#include "base/numbers.h"
#include "panel/edid.h"

#include <string.h>

static unsigned blanking(const struct ps_axis *axis)
{
    return ps_axis_total(axis) - axis->active;
}

static uint64_t clock_units(const struct ps_mode *mode)
{
    return (mode->pixel_clock_hz + EDID_CLOCK_UNIT_HZ / 2) / EDID_CLOCK_UNIT_HZ;
}

static bool check_fields(const struct ps_panel *panel, struct ps_error *error)
{
    const struct ps_mode *mode = &panel->config.mode;
    const struct {
        const char *name;
        uint64_t value, max;
    } fields[] = {
        {"h_active", mode->h.active, 4095}, {"the horizontal blanking", blanking(&mode->h), 4095},
        {"h_front", mode->h.front, 1023},   {"h_sync", mode->h.sync, 1023},
        {"v_active", mode->v.active, 4095}, {"the vertical blanking", blanking(&mode->v), 4095},
        {"v_front", mode->v.front, 63},     {"v_sync", mode->v.sync, 63}};
    for (size_t i = 0; i < PS_COUNT(fields); i++) {
        if (fields[i].value > fields[i].max) {
            return PS_FAIL(error, "%s has no EDID: %s is %u, and the field holds %u at most",
                           panel->name, fields[i].name, (unsigned)fields[i].value,
                           (unsigned)fields[i].max);
        }
    }
    return (clock_units(mode) >= 1 && clock_units(mode) <= UINT16_MAX) ||
           PS_FAIL(error, "%s has no EDID: the pixel clock must be from 0.01 to 655.35 MHz",
                   panel->name);
}

/* Two 12-bit numbers: their low bytes, then both high nibbles. */
static void put_pair(uint8_t *bytes, unsigned first, unsigned second)
{
    bytes[0] = (uint8_t)first;
    bytes[1] = (uint8_t)second;
    bytes[2] = (uint8_t)(first >> 8 << 4 | second >> 8);
}

static void put_timing(uint8_t *timing, const struct ps_mode *mode)
{
    timing[0] = (uint8_t)clock_units(mode);
    timing[1] = (uint8_t)(clock_units(mode) >> 8);
    put_pair(timing + 2, mode->h.active, blanking(&mode->h));
    put_pair(timing + 5, mode->v.active, blanking(&mode->v));
    timing[8] = (uint8_t)mode->h.front;
    timing[9] = (uint8_t)mode->h.sync;
    timing[10] = (uint8_t)(mode->v.front << 4 | (mode->v.sync & 15U));
    timing[11] = (uint8_t)(mode->h.front >> 8 << 6 | mode->h.sync >> 8 << 4 |
                           mode->v.front >> 4 << 2 | mode->v.sync >> 4);
    timing[EDID_FLAGS] = (uint8_t)(EDID_SEPARATE_SYNC | (mode->h.sync_low ? 0 : EDID_H_SYNC_HIGH) |
                                   (mode->v.sync_low ? 0 : EDID_V_SYNC_HIGH));
}

/* A size that the fields cannot hold stays 0, which means unknown. */
static void put_size(uint8_t *edid, const struct ps_panel *panel)
{
    const uint64_t width_cm = ps_divide_up(panel->width_mm, 10);
    const uint64_t height_cm = ps_divide_up(panel->height_mm, 10);
    if (PS_MIN(width_cm, height_cm) >= 1 && PS_MAX(width_cm, height_cm) <= UINT8_MAX) {
        edid[EDID_WIDTH_CM] = (uint8_t)width_cm;
        edid[EDID_HEIGHT_CM] = (uint8_t)height_cm;
        put_pair(edid + EDID_DESCRIPTORS + 12, panel->width_mm, panel->height_mm);
    }
}

static void put_name(uint8_t *descriptor, const char *name)
{
    uint8_t *text = descriptor + EDID_TEXT;
    size_t length = PS_MIN(strlen(name), EDID_TEXT_SIZE);
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    descriptor[EDID_TAG] = EDID_TAG_NAME;
    for (size_t i = 0; i < EDID_TEXT_SIZE; i++) {
        if (i < length) {
            text[i] = name[i] >= ' ' && name[i] <= '~' ? (uint8_t)name[i] : '?';
        } else {
            text[i] = i == length ? '\n' : ' ';
        }
    }
}

bool ps_panel_to_edid(const struct ps_panel *panel, uint8_t edid[PS_EDID_SIZE],
                      struct ps_error *error)
{
    static const uint8_t unknown_maker[] = {0x55, 0xcb}; /* "UNK" */
    static const uint8_t srgb[] = {0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54};
    enum { YEAR_2022 = 32, GAMMA_2_2 = 120, SRGB_AND_NATIVE_TIMING = 0x06, UNUSED_TIMING = 0x01 };
    const struct ps_config *config = &panel->config;
    if (!check_fields(panel, error)) {
        return false;
    }
    memset(edid, 0, PS_EDID_SIZE);
    memset(edid + 1, 0xff, EDID_HEADER_SIZE - 2);
    memcpy(edid + EDID_MANUFACTURER, unknown_maker, sizeof unknown_maker);
    edid[EDID_YEAR] = YEAR_2022;
    edid[EDID_VERSION] = 1;
    edid[EDID_REVISION] = 4;
    edid[EDID_INPUT] = (uint8_t)(EDID_INPUT_DIGITAL | (config->bpc - 4) / 2 << 4 |
                                 (config->link == &ps_link_edp ? EDID_INPUT_DISPLAYPORT : 0U));
    edid[EDID_GAMMA] = GAMMA_2_2;
    edid[EDID_FEATURES] = SRGB_AND_NATIVE_TIMING;
    memcpy(edid + EDID_CHROMATICITY, srgb, sizeof srgb);
    memset(edid + EDID_STANDARD_TIMINGS, UNUSED_TIMING, EDID_DESCRIPTORS - EDID_STANDARD_TIMINGS);
    put_timing(edid + EDID_DESCRIPTORS, &config->mode);
    put_size(edid, panel);
    put_name(edid + EDID_DESCRIPTORS + EDID_DESCRIPTOR_SIZE, panel->name);
    for (size_t i = 2; i < EDID_DESCRIPTOR_COUNT; i++) {
        edid[EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE + EDID_TAG] = EDID_TAG_DUMMY;
    }
    for (size_t i = 0; i < EDID_CHECKSUM; i++) {
        edid[EDID_CHECKSUM] = (uint8_t)(edid[EDID_CHECKSUM] - edid[i]);
    }
    return true;
}
