#include "edp/receive/units.h"

#include "edp/symbols.h"

#include <inttypes.h>
#include <math.h>

enum {
    BUFFER_BYTES = 2 * PS_EDP_MAX_TU, /* per lane, either way; real sinks do not publish theirs */
    PERSISTENT = 8,
    NEARLY_FULL = 4 /* stuffing of a unit that may follow a full one */
};

void ps_edp_units_begin(struct ps_edp_units *units, uint64_t word, double bytes_per_symbol)
{
    units->line_start = units->unit_start = word;
    units->bytes_per_symbol = bytes_per_symbol;
}

/* Full units have no stuffing, so a span may hold several. */
static void check_size(struct ps_edp_units *units, const struct ps_edp_judge *judge, uint64_t word,
                       uint64_t span)
{
    uint64_t sizes = 0;
    for (unsigned size = PS_EDP_MIN_TU; size <= PS_EDP_MAX_TU; size++) {
        sizes |= (uint64_t)(span % size == 0) << (size - PS_EDP_MIN_TU);
    }
    const uint64_t common = units->sizes ? units->sizes & sizes : sizes;
    if (common == 0) {
        PS_EDP_WARNING(judge, "edp-tu-size", word,
                       "stuffing ends after %" PRIu64 " symbols, which fits no constant size of "
                       "transfer unit",
                       span);
    }
    units->sizes = common ? common : sizes;
}

void ps_edp_units_end(struct ps_edp_units *units, const struct ps_edp_judge *judge, uint64_t word,
                      uint64_t stuffing, size_t bytes)
{
    const uint64_t span = word - units->unit_start;
    units->oversized = span > PS_EDP_MAX_TU && stuffing > NEARLY_FULL ? units->oversized + 1 : 0;
    if (span < PS_EDP_MIN_TU || stuffing > PS_EDP_MAX_TU) {
        PS_EDP_ERROR(judge, "edp-tu-size", word,
                     "a transfer unit has %" PRIu64 " symbols, but must have 32 to 64", span);
    } else if (span != units->span) {
        check_size(units, judge, word, span);
    } else if (units->oversized >= PERSISTENT) {
        PS_EDP_WARNING(judge, "edp-tu-size", word,
                       "transfer units seem to have %" PRIu64 " symbols, but must have 32 to 64, "
                       "FS and FE included",
                       span);
    }
    units->span = span;
    units->unit_start = word;

    const double used = units->bytes_per_symbol * (double)(int64_t)(word - units->line_start);
    const double level = (double)(int64_t)bytes - used;
    if (fabs(level) > BUFFER_BYTES && used > 0) {
        PS_EDP_WARNING(judge, "edp-tu-rate", word,
                       "pixels come too %s for the pixel clock: %.1f of 64 symbols are valid where "
                       "Mvid/Nvid needs %.1f, so a sink's buffer may %s",
                       level > 0 ? "fast" : "slowly",
                       64 * units->bytes_per_symbol * (double)bytes / used,
                       64 * units->bytes_per_symbol, level > 0 ? "overflow" : "run dry");
    }
}
