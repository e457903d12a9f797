#include "base/suggest.h"
#include "lvds/slots.h"

#include <strings.h>

static const char *const names[PS_FORMAT_COUNT] = {
    [PS_FORMAT_NONE] = "none",         [PS_FORMAT_VESA_24] = "vesa-24",
    [PS_FORMAT_JEIDA_24] = "jeida-24", [PS_FORMAT_JEIDA_18] = "jeida-18",
    [PS_FORMAT_VESA_30] = "vesa-30",   [PS_FORMAT_JEIDA_30] = "jeida-30"};

static const char *const short_names[PS_FORMAT_COUNT] = {
    [PS_FORMAT_VESA_24] = "vesa", [PS_FORMAT_JEIDA_24] = "jeida"};

bool ps_format_parse(const char *text, enum ps_format *format, struct ps_error *error)
{
    struct ps_suggestion suggestion = {.typed = text};
    for (unsigned i = PS_FORMAT_NONE + 1; i < PS_FORMAT_COUNT; i++) {
        if (strcasecmp(text, names[i]) == 0 ||
            (short_names[i] && strcasecmp(text, short_names[i]) == 0)) {
            *format = (enum ps_format)i;
            return true;
        }
        ps_suggestion_offer(&suggestion, names[i]);
    }
    ps_error_set(error, "unknown format '%.100s'", text);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; the formats are");
    for (unsigned i = PS_FORMAT_NONE + 1; i < PS_FORMAT_COUNT; i++) {
        ps_error_append(error, " %s", names[i]);
    }
    return false;
}

const char *ps_format_name(enum ps_format format)
{
    return names[(unsigned)format < PS_FORMAT_COUNT ? format : PS_FORMAT_NONE];
}

unsigned ps_format_bpc(enum ps_format format)
{
    return ps_slot_table(format)->bpc;
}

bool ps_format_is_jeida(enum ps_format format)
{
    return format == PS_FORMAT_JEIDA_18 || format == PS_FORMAT_JEIDA_24 ||
           format == PS_FORMAT_JEIDA_30;
}
