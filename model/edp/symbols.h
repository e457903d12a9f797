/* The symbols and fixed figures of the eDP main link. A symbol is a byte, plus PS_WORD_K. */
#ifndef MODEL_EDP_SYMBOLS_H
#define MODEL_EDP_SYMBOLS_H

#include "panelsim/link.h"

enum {
    PS_EDP_BS = PS_WORD_K | 0xbc, /* K28.5, blanking start */
    PS_EDP_BE = PS_WORD_K | 0xfb, /* K27.7, blanking end */
    PS_EDP_SS = PS_WORD_K | 0x5c, /* K28.2, secondary data start */
    PS_EDP_SE = PS_WORD_K | 0xfd, /* K29.7, secondary data end */
    PS_EDP_FS = PS_WORD_K | 0xfe, /* K30.7, fill start */
    PS_EDP_FE = PS_WORD_K | 0xf7, /* K23.7, fill end */
    PS_EDP_SR = PS_WORD_K | 0x1c, /* K28.0, scrambler reset */
    PS_EDP_BF = PS_WORD_K | 0x7c, /* K28.3, enhanced framing */
    PS_EDP_CP = PS_WORD_K | 0x3c, /* K28.1, content protection */
    PS_EDP_D10_2 = 0x4a,
    PS_EDP_D11_6 = 0xcb,
    PS_EDP_D30_3 = 0x7e
};

enum { PS_EDP_VBID_BLANKING = 0x01, PS_EDP_VBID_NO_VIDEO = 0x08 };

enum {
    PS_EDP_MAX_LANES = 4,
    PS_EDP_LANE_SKEW = 2,      /* symbols from one lane to the next */
    PS_EDP_VBID_COPIES = 4,    /* of VB-ID, Mvid7:0 and Maud7:0, over all lanes */
    PS_EDP_SR_PERIOD = 512,    /* BS groups */
    PS_EDP_IDLE_PERIOD = 8192, /* symbols */
    PS_EDP_MIN_TU = 32,
    PS_EDP_MAX_TU = 64
};

/* "BS", "FE" ...; NULL for data and for control symbols that the link does not use. */
static inline const char *ps_edp_symbol_name(unsigned symbol)
{
    static const struct {
        unsigned symbol;
        const char *name;
    } names[] = {{PS_EDP_BS, "BS"}, {PS_EDP_BE, "BE"}, {PS_EDP_SS, "SS"},
                 {PS_EDP_SE, "SE"}, {PS_EDP_FS, "FS"}, {PS_EDP_FE, "FE"},
                 {PS_EDP_SR, "SR"}, {PS_EDP_BF, "BF"}, {PS_EDP_CP, "CP"}};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (names[i].symbol == symbol) {
            return names[i].name;
        }
    }
    return NULL;
}

#endif
