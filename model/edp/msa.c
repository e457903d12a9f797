#include "edp/msa.h"

#include "base/numbers.h"

#include <string.h>

/* Bits count from the top of the first byte. Those of no field are reserved, and sent as 0. */
struct field {
    const char *name;
    size_t member;
    unsigned first_bit, bits;
};

#define FIELD(name, member, block, byte, skipped_bits, bits)                                       \
    {                                                                                              \
        name, offsetof(struct ps_msa, member),                                                     \
            8 * (((block) - 'A') * PS_MSA_BLOCK_BYTES + (byte)) + (skipped_bits), bits             \
    }

static const struct field fields[] = {
    FIELD("Mvid", mvid[0], 'A', 0, 0, 24),
    FIELD("h_total", h_total, 'A', 3, 0, 16),
    FIELD("v_total", v_total, 'A', 5, 0, 16),
    FIELD("HS polarity and h_sync", hsync_low, 'A', 7, 0, 1),
    FIELD("h_sync", h_sync, 'A', 7, 1, 15),
    FIELD("Mvid", mvid[1], 'B', 0, 0, 24),
    FIELD("h_start", h_start, 'B', 3, 0, 16),
    FIELD("v_start", v_start, 'B', 5, 0, 16),
    FIELD("VS polarity and v_sync", vsync_low, 'B', 7, 0, 1),
    FIELD("v_sync", v_sync, 'B', 7, 1, 15),
    FIELD("Mvid", mvid[2], 'C', 0, 0, 24),
    FIELD("width", width, 'C', 3, 0, 16),
    FIELD("height", height, 'C', 5, 0, 16),
    FIELD("Mvid", mvid[3], 'D', 0, 0, 24),
    FIELD("Nvid", nvid, 'D', 3, 0, 24),
    FIELD("MISC0", misc0, 'D', 6, 0, 8),
    FIELD("MISC1", misc1, 'D', 7, 0, 8),
};

struct ps_msa ps_msa_from_config(const struct ps_config *config)
{
    const struct ps_axis *h = &config->mode.h;
    const struct ps_axis *v = &config->mode.v;
    struct ps_msa msa = {
        .h_total = ps_axis_total(h),
        .h_start = h->sync + h->back,
        .h_sync = h->sync,
        .hsync_low = h->sync_low,
        .width = h->active,
        .v_total = ps_axis_total(v),
        .v_start = v->sync + v->back,
        .v_sync = v->sync,
        .vsync_low = v->sync_low,
        .height = v->active,
        .misc0 = (config->bpc - 6) / 2 << PS_MISC0_DEPTH_SHIFT | PS_MISC0_SYNCHRONOUS,
    };
    ps_config_clock_ratio(config, &msa.mvid[0], &msa.nvid);
    for (size_t block = 1; block < PS_MSA_BLOCKS; block++) {
        msa.mvid[block] = msa.mvid[0];
    }
    return msa;
}

void ps_msa_pack(const struct ps_msa *msa, uint8_t bytes[PS_MSA_BYTES])
{
    memset(bytes, 0, PS_MSA_BYTES);
    for (const struct field *field = fields; field < fields + PS_COUNT(fields); field++) {
        uint32_t value;
        memcpy(&value, (const char *)msa + field->member, sizeof value);
        for (unsigned bit = field->first_bit + field->bits; bit-- > field->first_bit; value >>= 1) {
            bytes[bit / 8] |= (uint8_t)((value & 1U) << (7 - bit % 8));
        }
    }
}

struct ps_msa ps_msa_unpack(const uint8_t bytes[PS_MSA_BYTES])
{
    struct ps_msa msa = {0};
    for (const struct field *field = fields; field < fields + PS_COUNT(fields); field++) {
        uint32_t value = 0;
        for (unsigned bit = field->first_bit; bit < field->first_bit + field->bits; bit++) {
            value = value << 1 | ((unsigned)bytes[bit / 8] >> (7 - bit % 8) & 1U);
        }
        memcpy((char *)&msa + field->member, &value, sizeof value);
    }
    return msa;
}

unsigned ps_msa_bpc(const struct ps_msa *msa)
{
    static const unsigned depths[8] = {6, 8, 10, 12, 16};
    return depths[msa->misc0 >> PS_MISC0_DEPTH_SHIFT & 7];
}

const char *ps_msa_byte_name(unsigned byte)
{
    for (const struct field *field = fields; field < fields + PS_COUNT(fields); field++) {
        if (field->first_bit <= 8 * byte && 8 * byte < field->first_bit + field->bits) {
            return field->name;
        }
    }
    return "reserved byte";
}
