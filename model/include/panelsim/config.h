/* Everything that decides the bits on a link, apart from the picture. */
#ifndef PANELSIM_CONFIG_H
#define PANELSIM_CONFIG_H

#include "panelsim/link.h"
#include "panelsim/mode.h"

/* LVDS bit mappings. */
enum ps_format {
    PS_FORMAT_NONE,
    PS_FORMAT_VESA_24,
    PS_FORMAT_JEIDA_24,
    PS_FORMAT_JEIDA_18,
    PS_FORMAT_VESA_30,
    PS_FORMAT_JEIDA_30,
    PS_FORMAT_COUNT
};

enum ps_framing { PS_FRAMING_NONE, PS_FRAMING_DEFAULT, PS_FRAMING_ENHANCED };

enum { PS_SEED_STANDARD = 0xffff, PS_SEED_ALTERNATE = 0xfffe, PS_MAX_FRAMES = 100000 };

/* Takes "vesa-24" and its kin, "vesa" and "jeida", in any letter case. */
bool ps_format_parse(const char *text, enum ps_format *format, struct ps_error *error);
const char *ps_format_name(enum ps_format format);
unsigned ps_format_bpc(enum ps_format format);
bool ps_format_is_jeida(enum ps_format format);

/* Plain data. Start from a panel's `config`, change fields, then call ps_config_check(). */
struct ps_config {
    const struct ps_link *link;
    struct ps_mode mode;
    unsigned frames; /* whole frames in the stream */
    unsigned lanes;  /* eDP: 1, 2 or 4 lanes. LVDS: 1 or 2 channels */
    unsigned bpc;    /* bits per colour: 6, 8 or 10. LVDS: that of `format` */

    enum ps_format format; /* LVDS */

    uint64_t symbol_clock_hz; /* eDP, from here on: a tenth of a lane's bit rate */
    enum ps_framing framing;
    uint16_t scrambler_seed;
    unsigned tu_size; /* symbols per transfer unit, 32 to 64; the RTL sends 64 */
    uint32_t nvid;    /* a value that the sink insists on, or 0 for an exact ratio */
};

/* Fails, with the reason, if the link cannot carry the mode. */
bool ps_config_check(const struct ps_config *config, struct ps_error *error);

/* The pairs that carry a checked configuration. */
struct ps_wire ps_config_wire(const struct ps_config *config, enum ps_stage stage);

/* Pixels per clock of the video bus: 1 for single-channel LVDS, otherwise 2. */
unsigned ps_config_pixels_per_clock(const struct ps_config *config);

/* A short label for tests and reports, without spaces: "vesa-24", "jeida-18-single",
 * "2x2.7g-8bpc-enhanced-ffff". */
void ps_config_label(const struct ps_config *config, char *label, size_t size);

/* eDP: the clock ratio as the stream states it. Both are 0 without a symbol clock. */
void ps_config_clock_ratio(const struct ps_config *config, uint32_t *mvid, uint32_t *nvid);

enum { PS_MAX_SETTINGS = 32 };

/* The static inputs of a transmitter core, named as the RTL's ports without their "_i". The list
 * ends at the first NULL name. */
struct ps_settings {
    struct ps_setting {
        const char *name;
        uint32_t value;
    } list[PS_MAX_SETTINGS];
};

struct ps_settings ps_config_settings(const struct ps_config *config);

#endif
