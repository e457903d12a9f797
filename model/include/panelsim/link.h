/* The kinds of link, and the words that travel on them. */
#ifndef PANELSIM_LINK_H
#define PANELSIM_LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A kind of link. Links are constants: compare them by address. */
struct ps_link;
extern const struct ps_link ps_link_lvds;
extern const struct ps_link ps_link_edp;

/* "lvds" or "edp" in any letter case; NULL for anything else. */
const struct ps_link *ps_link_find(const char *name);
const char *ps_link_name(const struct ps_link *link);

/* The known links in turn; NULL past the last. */
const struct ps_link *ps_link_at(size_t index);

enum {
    PS_MAX_PAIRS = 12,
    PS_PAIR_NAME_SIZE = 12,
    PS_BLOCK_WORDS = 2016,   /* not a power of two, so the rows of a block share no cache set */
    PS_WORD_K = 0x100,       /* in 9-bit words: a control symbol */
    PS_WORD_UNKNOWN = 0x8000 /* in captured words: at least one bit was X or Z */
};

/* Where along the transmitter words are taken. LVDS has only the wire. */
enum ps_stage {
    PS_STAGE_WIRE,      /* as on the pairs: 7 bits (LVDS) or 10 bits (eDP) */
    PS_STAGE_SCRAMBLED, /* eDP before 8b/10b: 9 bits, scrambled and skewed */
    PS_STAGE_FRAMED     /* eDP before scrambling: 9 bits, not skewed */
};

/* What the rows of a block are. LVDS: ch0_clk, ch0_d0 ... then ch1 likewise. eDP: lane0 ... */
struct ps_wire {
    const struct ps_link *link;
    enum ps_stage stage;
    unsigned pairs;
    unsigned bits; /* per word */
    char names[PS_MAX_PAIRS][PS_PAIR_NAME_SIZE];
    uint64_t clock_hz; /* words per second; 0 if unknown */
};

/* A run of words: the positive leg of each pair, the most significant bit first on the wire. */
struct ps_block {
    size_t count;
    uint16_t words[PS_MAX_PAIRS][PS_BLOCK_WORDS];
};

/* The pairs a link can have, in the order of a block's rows; NULL past the last. */
const char *ps_link_pair_name(const struct ps_link *link, size_t index);

/* Bits per word on the wire. */
unsigned ps_link_word_bits(const struct ps_link *link);

/* The row of the named pair, or -1. */
int ps_wire_find_pair(const struct ps_wire *wire, const char *name);

#endif
