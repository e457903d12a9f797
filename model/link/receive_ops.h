/* What a link's receiver provides. It turns words into lines and findings for a screen. */
#ifndef MODEL_LINK_RECEIVE_OPS_H
#define MODEL_LINK_RECEIVE_OPS_H

#include "link/fault.h"
#include "panelsim/receiver.h"

struct ps_screen; /* receiver/screen.h */

enum { PS_MAX_CANDIDATES = 512 };

/* What the rows carry, on a link that sends DE and each pixel bit in a slot of its own. */
struct ps_slot_map {
    unsigned pixels_per_word;
    unsigned clock_rows, control_rows, rows_read; /* masks */
    unsigned timing_row;                          /* the control row whose DE counts, as a mask */
    ps_pixel pixel_bits[PS_MAX_PAIRS][2];         /* of even and of odd pixels */
};

struct ps_receive_ops {
    /* A new decoder, or NULL if the options cannot be used. It undoes those of `faults` (never
     * NULL, usually empty) that fault.h leaves to it. All three outlive it. The diagnosis makes
     * hundreds, so creation must be cheap. */
    void *(*create)(const struct ps_receiver_options *options, const struct ps_faults *faults,
                    struct ps_screen *screen, struct ps_error *error);
    void (*destroy)(void *decoder);

    /* Blocks have any count, and their words may carry PS_WORD_UNKNOWN, which the decoder reports
     * with ps_screen_unknown_bits(). A breach is reported as soon as it is seen. */
    void (*feed)(void *decoder, const struct ps_block *block);

    /* The stream has ended: hand over what is held back, and fill in ps_screen_report(). */
    void (*finish)(void *decoder);

    /* Lists the single faults worth undoing on this wire, the likeliest first, and returns their
     * count. The diagnosis combines, confirms and describes them. */
    size_t (*candidates)(const struct ps_receiver_options *options,
                         struct ps_fault candidates[PS_MAX_CANDIDATES]);

    /* The map with `faults` undone. A link that has one can decode a line without the words before
     * it, which lets the diagnosis try far more. NULL for other links. */
    struct ps_slot_map (*map_slots)(const struct ps_receiver_options *options,
                                    const struct ps_faults *faults);

    /* Whether the frames have a DisplayPort TEST_CRC; the screen works it out. */
    bool has_test_crc;
};

#endif
