/* The reference transmitter: the words that a configuration and a picture put on the pairs. */
#ifndef PANELSIM_TRANSMITTER_H
#define PANELSIM_TRANSMITTER_H

#include "panelsim/source.h"

struct ps_transmitter;

/* Checks `config` and returns NULL if it cannot be sent. `source` must outlive the transmitter.
 * Release it with ps_transmitter_destroy(). */
struct ps_transmitter *ps_transmitter_create(const struct ps_config *config,
                                             const struct ps_source *source, enum ps_stage stage,
                                             struct ps_error *error);

/* What an eDP link sends in place of video. */
enum ps_link_pattern {
    PS_LINK_PATTERN_IDLE,
    PS_LINK_PATTERN_TPS1, /* also the D10.2 test pattern */
    PS_LINK_PATTERN_TPS2,
    PS_LINK_PATTERN_PRBS7,
    PS_LINK_PATTERN_CUSTOM /* 80 bits: five zeros and five ones, eight times */
};

/* A transmitter of `words` wire words of such a pattern. Word 0 is where the last lane starts it.
 * Coded patterns start at negative disparity, and PRBS7 with its seven ones. */
struct ps_transmitter *ps_transmitter_create_pattern(const struct ps_config *config,
                                                     enum ps_link_pattern pattern, uint64_t words,
                                                     struct ps_error *error);
void ps_transmitter_destroy(struct ps_transmitter *transmitter);

/* Fills the block; only the last one is short. Returns false, with a count of 0, past the end. */
bool ps_transmitter_next(struct ps_transmitter *transmitter, struct ps_block *block);

/* The length of the stream of a checked configuration, in words per pair. */
uint64_t ps_stream_words(const struct ps_config *config);

/* Where a bit of the stream belongs, and what it means. */
struct ps_place {
    int64_t frame;    /* blanking counts to the frame that follows it */
    int64_t line;     /* 0 is the first active line; blanking lines follow the active ones */
    int64_t pixel;    /* 0 is the leftmost; past the width in horizontal blanking */
    char slot[32];    /* "slot 2", or "bit c of symbol 1204", counted from the last BS group */
    char field[16];   /* of the whole word: "pixel", "blank", "clock", "BS", "FS", "MSA", "G" ... */
    char meaning[96]; /* "G6 of pixel 961", "DE", "VB-ID" */
};

/* Names bit `bit` (0 is first on the wire) of word `word` on row `pair`. */
struct ps_place ps_stream_place(const struct ps_config *config, uint64_t word, unsigned pair,
                                unsigned bit);

/* The word at which that position of the raster begins, clamped to the stream. The position is
 * counted as in struct ps_place. */
uint64_t ps_stream_word_at(const struct ps_config *config, uint64_t frame, unsigned line,
                           unsigned pixel);

#endif
