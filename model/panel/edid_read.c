/* Real EDIDs break many rules, so only what would give a wrong timing is refused. */
#include "base/numbers.h"
#include "base/text.h"
#include "panel/edid.h"
#include "panel/import.h"

#include <stdlib.h>
#include <string.h>

static bool find_base_block(const uint8_t *bytes, size_t size, struct ps_import *import,
                            uint8_t edid[PS_EDID_SIZE], struct ps_error *error)
{
    if (size == 0) {
        return PS_FAIL(error, "%s: is empty; is the panel connected?", import->origin);
    }
    if (memcmp(bytes, EDID_HEADER, PS_MIN(size, EDID_HEADER_SIZE)) == 0) {
        memcpy(edid, bytes, PS_MIN(size, PS_EDID_SIZE));
        return size >= PS_EDID_SIZE ||
               PS_FAIL(error, "%s: the EDID is cut short: only %zu of its %d bytes are there",
                       import->origin, size, PS_EDID_SIZE);
    }
    char *text = ps_text_decode(bytes, size, import->origin, NULL);
    unsigned count = 0;
    const bool ok =
        text ? ps_edid_from_hex(text, import->origin, edid, &count, error)
             : PS_FAIL(error, "%s: not an EDID, which starts with 00 ff ff ff ff ff ff 00",
                       import->origin);
    free(text);
    if (count > 1) {
        ps_error_append(&import->notes, "there are %u EDIDs, and the first is used\n", count);
    }
    return ok;
}

static bool check_sum(const uint8_t *edid, const char *origin, struct ps_error *error)
{
    unsigned sum = 0;
    for (size_t i = 0; i < EDID_CHECKSUM; i++) {
        sum += edid[i];
    }
    const uint8_t expected = (uint8_t)-sum;
    return edid[EDID_CHECKSUM] == expected ||
           PS_FAIL(error,
                   "%s: the EDID's checksum is %02x and should be %02x, so its timing may be "
                   "damaged; read it again, or correct byte 127",
                   origin, edid[EDID_CHECKSUM], expected);
}

static unsigned join(unsigned high, unsigned low)
{
    return high << 8 | low;
}

static bool read_timing(const uint8_t *timing, struct ps_panel *panel, struct ps_import *import,
                        struct ps_error *error)
{
    if (timing[EDID_FLAGS] & EDID_INTERLACED) {
        return PS_FAIL(error, "%s: the preferred timing is interlaced, which no panel link is",
                       import->origin);
    }
    struct ps_mode *mode = &panel->config.mode;
    const unsigned h_blank = join(timing[4] & 15U, timing[3]);
    const unsigned v_blank = join(timing[7] & 15U, timing[6]);
    const unsigned high_bits = timing[11];
    mode->pixel_clock_hz = (uint64_t)join(timing[1], timing[0]) * EDID_CLOCK_UNIT_HZ;
    mode->h.active = join(timing[4] >> 4, timing[2]);
    mode->h.front = join(high_bits >> 6, timing[8]);
    mode->h.sync = join(high_bits >> 4 & 3U, timing[9]);
    mode->h.sync_low = !(timing[EDID_FLAGS] & EDID_H_SYNC_HIGH);
    mode->v.active = join(timing[7] >> 4, timing[5]);
    mode->v.front = (high_bits >> 2 & 3U) << 4 | timing[10] >> 4;
    mode->v.sync = (high_bits & 3U) << 4 | (timing[10] & 15U);
    mode->v.sync_low = !(timing[EDID_FLAGS] & EDID_V_SYNC_HIGH);
    panel->width_mm = join(timing[14] >> 4, timing[12]);
    panel->height_mm = join(timing[14] & 15U, timing[13]);
    if (mode->h.sync > 0 && mode->h.front + mode->h.sync <= h_blank && mode->v.sync > 0 &&
        mode->v.front + mode->v.sync <= v_blank) {
        mode->h.back = h_blank - mode->h.front - mode->h.sync;
        mode->v.back = v_blank - mode->v.front - mode->v.sync;
        return true;
    }
    ps_error_append(&import->notes,
                    "a sync pulse is empty or overruns the blanking, so the porches "
                    "were fitted to the totals\n");
    struct ps_error reason;
    return ps_mode_resize(mode, mode->h.active, mode->v.active, mode->h.active + h_blank,
                          mode->v.active + v_blank, &reason) ||
           PS_FAIL(error, "%s: %s", import->origin, reason.message);
}

static void read_name(const uint8_t *descriptor, struct ps_panel *panel)
{
    const uint8_t *text = descriptor + EDID_TEXT;
    size_t length = 0;
    while (length < EDID_TEXT_SIZE && text[length] >= ' ' && text[length] <= '~') {
        length++;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    if (length > 0) {
        memset(panel->name, 0, sizeof panel->name);
        memcpy(panel->name, text, length);
    }
}

/* Rates are given in whole hertz, so half a hertz either way is still inside. */
static void read_ranges(const uint8_t *descriptor, struct ps_panel *panel)
{
    const unsigned offsets = descriptor[4] & 3U;
    const struct ps_range rate = {true, true, descriptor[5] + (offsets == 3 ? 255 : 0) - 0.5,
                                  descriptor[6] + (offsets >= 2 ? 255 : 0) + 0.5};
    if (rate.min > 0 && ps_range_holds(&rate, ps_mode_frame_rate(&panel->config.mode))) {
        panel->timing.windows[0].rate_hz = rate;
        panel->timing.window_count = 1;
    }
}

/* Notebook panels have no name descriptor, and give their part number as the last text. */
static void read_descriptors(const uint8_t *edid, struct ps_panel *panel)
{
    bool named = false;
    for (size_t i = 0; i < EDID_DESCRIPTOR_COUNT; i++) {
        const uint8_t *descriptor = edid + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE;
        const unsigned tag = join(descriptor[1], descriptor[0]) == 0 ? descriptor[EDID_TAG] : 0;
        if (tag == EDID_TAG_NAME || (tag == EDID_TAG_TEXT && !named)) {
            read_name(descriptor, panel);
            named = tag == EDID_TAG_NAME;
        } else if (tag == EDID_TAG_RANGES) {
            read_ranges(descriptor, panel);
        }
    }
}

static void read_identity(const uint8_t *edid, struct ps_panel *panel)
{
    const unsigned code = join(edid[EDID_MANUFACTURER], edid[EDID_MANUFACTURER + 1]);
    char maker[4] = "";
    for (unsigned i = 0; i < 3; i++) {
        maker[i] = (char)('A' - 1 + (code >> (10 - 5 * i) & 31U));
    }
    snprintf(panel->description, sizeof panel->description, "from the EDID of %s product %04X",
             maker, join(edid[EDID_PRODUCT + 1], edid[EDID_PRODUCT]));
}

/* Only EDID 1.4 states the depth and the interface, and it has no code for LVDS. */
static void read_input(const uint8_t *edid, struct ps_config *config, struct ps_import *import)
{
    const bool stated = edid[EDID_REVISION] >= 4 && (edid[EDID_INPUT] & EDID_INPUT_DIGITAL);
    const unsigned depth = stated ? edid[EDID_INPUT] >> 4 & 7U : 0;
    if (depth >= 1 && depth <= 6) {
        config->bpc = PS_MIN(4 + 2 * depth, 10);
    }
    if (depth < 1 || depth > 3) {
        ps_error_append(&import->notes, "the EDID states no depth of 6, 8 or 10 bits\n");
    }
    if (stated && (edid[EDID_INPUT] & 15U) == EDID_INPUT_DISPLAYPORT) {
        config->link = &ps_link_edp;
    }
}

bool ps_panel_from_edid(struct ps_panel *panel, const uint8_t *bytes, size_t size,
                        struct ps_import *import, struct ps_error *error)
{
    uint8_t edid[PS_EDID_SIZE];
    memset(panel, 0, sizeof *panel);
    if (!find_base_block(bytes, size, import, edid, error) ||
        !check_sum(edid, import->origin, error)) {
        return false;
    }
    for (size_t i = 0; i < EDID_DESCRIPTOR_COUNT; i++) {
        const uint8_t *descriptor = edid + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE;
        if (join(descriptor[1], descriptor[0]) == 0) {
            continue;
        }
        if (!read_timing(descriptor, panel, import, error)) {
            return false;
        }
        read_identity(edid, panel);
        read_descriptors(edid, panel);
        read_input(edid, &panel->config, import);
        return ps_import_finish(panel, import, error);
    }
    return PS_FAIL(error,
                   "%s: the EDID's base block has no detailed timing; 'edid-decode -X' prints the "
                   "others as modelines",
                   import->origin);
}
