/* The EDID 1.4 base block, as Linux's drm_edid.h and edid-decode lay it out. */
#ifndef MODEL_PANEL_EDID_H
#define MODEL_PANEL_EDID_H

#include "panelsim/panel.h"

#define EDID_HEADER "\x00\xff\xff\xff\xff\xff\xff\x00"

enum edid_offset {
    EDID_HEADER_SIZE = 8,
    EDID_MANUFACTURER = 8,
    EDID_PRODUCT = 10,
    EDID_YEAR = 17,
    EDID_VERSION = 18,
    EDID_REVISION = 19,
    EDID_INPUT = 20,
    EDID_WIDTH_CM = 21,
    EDID_HEIGHT_CM = 22,
    EDID_GAMMA = 23,
    EDID_FEATURES = 24,
    EDID_CHROMATICITY = 25,
    EDID_STANDARD_TIMINGS = 38,
    EDID_DESCRIPTORS = 54,
    EDID_CHECKSUM = 127
};

enum {
    EDID_INPUT_DIGITAL = 0x80,
    EDID_INPUT_DISPLAYPORT = 5,
    EDID_DESCRIPTOR_COUNT = 4,
    EDID_DESCRIPTOR_SIZE = 18,
    EDID_CLOCK_UNIT_HZ = 10000
};

/* In a descriptor that is not a timing. */
enum {
    EDID_TAG = 3,
    EDID_TEXT = 5,
    EDID_TEXT_SIZE = 13,
    EDID_TAG_DUMMY = 0x10,
    EDID_TAG_NAME = 0xfc,
    EDID_TAG_RANGES = 0xfd,
    EDID_TAG_TEXT = 0xfe
};

/* The last byte of a timing. */
enum {
    EDID_FLAGS = 17,
    EDID_H_SYNC_HIGH = 0x02,
    EDID_V_SYNC_HIGH = 0x04,
    EDID_SEPARATE_SYNC = 0x18,
    EDID_INTERLACED = 0x80
};

/* Finds the first base block in a hex dump, and counts how many there are. */
bool ps_edid_from_hex(const char *text, const char *origin, uint8_t edid[PS_EDID_SIZE],
                      unsigned *count, struct ps_error *error);

#endif
