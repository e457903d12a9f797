/* The main stream attributes, and where their bytes travel. */
#ifndef MODEL_EDP_MSA_H
#define MODEL_EDP_MSA_H

#include "panelsim/config.h"

/* Blocks A to D, joined. Each starts with a copy of Mvid. */
enum { PS_MSA_BLOCKS = 4, PS_MSA_BLOCK_BYTES = 9, PS_MSA_BYTES = 36 };

enum { PS_MISC0_SYNCHRONOUS = 0x01, PS_MISC0_DEPTH_SHIFT = 5 };
enum { PS_MSA_USUAL_NVID = 0x8000, PS_MSA_LARGE_NVID = 0x80000, PS_MSA_MAX_RATIO_TERM = 0xffffff };

struct ps_msa {
    uint32_t mvid[PS_MSA_BLOCKS], nvid;
    uint32_t h_total, h_start, h_sync, hsync_low, width; /* h_start is sync plus back porch */
    uint32_t v_total, v_start, v_sync, vsync_low, height;
    uint32_t misc0, misc1;
};

/* What the transmitter sends for a checked configuration. */
struct ps_msa ps_msa_from_config(const struct ps_config *config);

void ps_msa_pack(const struct ps_msa *msa, uint8_t bytes[PS_MSA_BYTES]);
struct ps_msa ps_msa_unpack(const uint8_t bytes[PS_MSA_BYTES]);

/* Bits per colour as MISC0 states them; 0 for a reserved code. */
unsigned ps_msa_bpc(const struct ps_msa *msa);

/* Which of the bytes is the `index`th after SS SS on `lane`. A lane has PS_MSA_BYTES / lanes. */
static inline unsigned ps_msa_byte_index(unsigned lanes, unsigned lane, unsigned index)
{
    const unsigned block = index / PS_MSA_BLOCK_BYTES * lanes + lane;
    return block * PS_MSA_BLOCK_BYTES + index % PS_MSA_BLOCK_BYTES;
}

/* The field that a byte holds, such as "h_total". */
const char *ps_msa_byte_name(unsigned byte);

#endif
