/* The keys of a panel file, and where each is kept in struct ps_panel. */
#ifndef MODEL_PANEL_FIELDS_H
#define MODEL_PANEL_FIELDS_H

#include "base/ini_file.h"
#include "panelsim/panel.h"

enum { PS_PANEL_FILE_VERSION = 1, PS_MAX_FIELDS = 96 };

enum ps_field_type {
    PS_FIELD_VERSION,
    PS_FIELD_TEXT,   /* `max` is the size of the array */
    PS_FIELD_NUMBER, /* unsigned, from `min` to `max` */
    PS_FIELD_TOTAL,  /* of a struct ps_axis; stands in for its porches, or must agree with them */
    PS_FIELD_LINK,
    PS_FIELD_FORMAT,
    PS_FIELD_FORMATS,
    PS_FIELD_BPC,
    PS_FIELD_LINK_RATE,
    PS_FIELD_FRAMING,
    PS_FIELD_SEED,
    PS_FIELD_NVID,
    PS_FIELD_CLOCK,
    PS_FIELD_POLARITY,
    PS_FIELD_RANGE,
    PS_FIELD_SIGNED_RANGE,
    PS_FIELD_HERTZ_RANGE,
    PS_FIELD_CLOCK_RANGE,
    PS_FIELD_INTERVAL,
    PS_FIELD_MOSAIC,
    PS_FIELD_PATTERNS
};

struct ps_field {
    struct ps_ini_name name;
    enum ps_field_type type;
    size_t offset;
    unsigned min, max;          /* of a range: its ends stay within `max`, unless that is 0 */
    const struct ps_link *link; /* the only link that has it, or NULL */
};

/* The fields in the order of a file; NULL past the last. */
const struct ps_field *ps_field_at(size_t index);

/* Stores the entry's value. A total is left to the caller. */
bool ps_field_read(const struct ps_field *field, const struct ps_ini_entry *entry,
                   struct ps_panel *panel, struct ps_error *error);

#endif
