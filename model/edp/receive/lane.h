/* One lane: finds the code groups in its words and turns them into symbols, one for each word. */
#ifndef MODEL_EDP_RECEIVE_LANE_H
#define MODEL_EDP_RECEIVE_LANE_H

#include "edp/receive/groups.h"

/* A lane's arrays are a window on the stream: one block, and room to look ahead and back. */
enum {
    PS_EDP_WINDOW = PS_BLOCK_WORDS + 1024,
    PS_EDP_LANE_AHEAD = 96, /* words past a symbol that decide what it is */
    PS_EDP_LANE_BACK = 32   /* symbols that may be revised when a test pattern is recognised */
};

/* A symbol is a byte and a mark. Good data has the mark 0. */
enum {
    PS_EDP_MARK_CONTROL = 0x01,
    PS_EDP_MARK_DISPARITY = 0x02, /* the symbol is known, but came at the wrong disparity */
    PS_EDP_MARK_INVALID = 0x04,   /* the byte and the mark's top two bits hold the bad word */
    PS_EDP_MARK_UNKNOWN = 0x08,   /* X or Z */
    PS_EDP_MARK_UNLOCKED = 0x10,  /* the byte is an enum ps_edp_signal */
    PS_EDP_MARK_WORD_SHIFT = 6
};

/* What a lane carries when it does not carry lines. */
enum ps_edp_signal {
    PS_EDP_SIGNAL_NOTHING, /* outside the capture */
    PS_EDP_SIGNAL_QUIET,
    PS_EDP_SIGNAL_NOISE,
    PS_EDP_SIGNAL_TPS1,
    PS_EDP_SIGNAL_TRAINING,
    PS_EDP_SIGNAL_PRBS7,
    PS_EDP_SIGNAL_CUSTOM,
    PS_EDP_SIGNAL_COMPLIANCE,
    PS_EDP_SIGNAL_IDLE,
    PS_EDP_SIGNAL_COUNT
};

const char *ps_edp_signal_name(enum ps_edp_signal signal);

struct ps_edp_lane {
    bool locked;
    struct ps_edp_coding coding;
    uint16_t words[PS_EDP_WINDOW];
    uint8_t bytes[PS_EDP_WINDOW], marks[PS_EDP_WINDOW];
};

/* Makes symbols `from` up to `to` from 10-bit words, of which those before `filled` are there. */
void ps_edp_lane_decode(struct ps_edp_lane *lane, size_t from, size_t to, size_t filled);

/* The same from 9-bit words. */
void ps_edp_lane_copy(struct ps_edp_lane *lane, size_t from, size_t to);

/* Declares `count` symbols to be part of a signal. */
void ps_edp_lane_fill(struct ps_edp_lane *lane, size_t from, size_t count,
                      enum ps_edp_signal signal);

enum { PS_EDP_NO_SYMBOL = 0x200 };

static inline unsigned ps_edp_lane_symbol(const struct ps_edp_lane *lane, size_t at)
{
    const unsigned mark = lane->marks[at];
    if (mark & (PS_EDP_MARK_INVALID | PS_EDP_MARK_UNKNOWN | PS_EDP_MARK_UNLOCKED)) {
        return PS_EDP_NO_SYMBOL;
    }
    return lane->bytes[at] | (mark & PS_EDP_MARK_CONTROL ? PS_WORD_K : 0U);
}

/* BS, or SR in its place. */
static inline bool ps_edp_is_marker(unsigned symbol)
{
    return symbol == PS_EDP_BS || symbol == PS_EDP_SR;
}

#endif
