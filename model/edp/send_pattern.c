/* The idle, training and test patterns. A run is a whole number of a pattern's periods. */
#include "base/numbers.h"
#include "edp/lanes.h"
#include "edp/sender.h"

#include <stdlib.h>

enum {
    GROUP_BITS = 10,
    PRBS7_PERIOD = 127,
    TPS2_PERIOD = 10,
    RUN_LENGTH = PRBS7_PERIOD * TPS2_PERIOD,
    FIVE_ZEROS_FIVE_ONES = 0x01f
};

struct pattern_sender {
    struct ps_sender base;
    struct ps_config config;
    enum ps_link_pattern pattern;
    struct ps_lanes lanes;
    uint64_t runs;
};

static void fill_prbs7(uint16_t *words)
{
    unsigned coming = 0x7f; /* the next seven bits, the first one at the top */
    for (size_t i = 0; i < RUN_LENGTH; i++) {
        for (unsigned bit = 0; bit < GROUP_BITS; bit++) {
            words[i] = (uint16_t)((unsigned)words[i] << 1 | coming >> 6);
            coming = (coming << 1 | ((coming >> 6 ^ coming >> 5) & 1U)) & 0x7fU;
        }
    }
}

static void fill_unscrambled(enum ps_link_pattern pattern, uint16_t *words)
{
    static const uint16_t tps2_start[] = {PS_EDP_BS, PS_EDP_D11_6, PS_EDP_BS, PS_EDP_D11_6};
    if (pattern == PS_LINK_PATTERN_PRBS7) {
        fill_prbs7(words);
        return;
    }
    for (size_t i = 0; i < RUN_LENGTH; i++) {
        if (pattern == PS_LINK_PATTERN_CUSTOM) {
            words[i] = FIVE_ZEROS_FIVE_ONES;
        } else if (pattern == PS_LINK_PATTERN_TPS2 && i % TPS2_PERIOD < PS_COUNT(tps2_start)) {
            words[i] = tps2_start[i % TPS2_PERIOD];
        } else {
            words[i] = PS_EDP_D10_2;
        }
    }
}

static struct ps_run next_run(struct ps_sender *base)
{
    struct pattern_sender *sender = (struct pattern_sender *)base;
    struct ps_lanes *lanes = &sender->lanes;
    if (sender->pattern == PS_LINK_PATTERN_IDLE) {
        ps_lanes_begin(lanes, PS_EDP_IDLE_PERIOD);
        ps_lanes_put_group(lanes, &sender->config, sender->runs,
                           PS_EDP_VBID_NO_VIDEO | PS_EDP_VBID_BLANKING, 0);
        ps_lanes_scramble(lanes);
    } else {
        ps_lanes_begin(lanes, RUN_LENGTH);
        for (unsigned lane = 0; lane < lanes->count; lane++) {
            fill_unscrambled(sender->pattern, lanes->rows[lane]);
        }
    }
    if (sender->pattern != PS_LINK_PATTERN_PRBS7 && sender->pattern != PS_LINK_PATTERN_CUSTOM) {
        ps_lanes_encode(lanes);
    }

    struct ps_run run = ps_lanes_skew(lanes);
    if (sender->runs++ == 0) { /* begin where the last lane does */
        const size_t skipped = (lanes->count - 1) * PS_EDP_LANE_SKEW;
        run.count -= skipped;
        for (unsigned lane = 0; lane < lanes->count; lane++) {
            run.rows[lane] += skipped;
        }
    }
    return run;
}

static void destroy(struct ps_sender *base)
{
    ps_lanes_release(&((struct pattern_sender *)base)->lanes);
    free(base);
}

struct ps_sender *ps_edp_send_pattern(const struct ps_config *config, enum ps_link_pattern pattern,
                                      struct ps_error *error)
{
    struct pattern_sender *sender = malloc(sizeof *sender);
    if (sender) {
        *sender = (struct pattern_sender){
            .base = {next_run, destroy}, .config = *config, .pattern = pattern};
        if (ps_lanes_init(&sender->lanes, config, PS_STAGE_WIRE, PS_EDP_IDLE_PERIOD)) {
            return &sender->base;
        }
        destroy(&sender->base);
    }
    ps_error_set(error, "out of memory");
    return NULL;
}
