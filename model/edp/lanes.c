#include "edp/lanes.h"

#include "base/numbers.h"
#include "edp/encoder.h"
#include "edp/scrambler.h"
#include "link/batch.h"

#include <stdlib.h>
#include <string.h>

enum {
    HISTORY = 16, /* words kept in front of a row; more than the largest skew */
    OVERRUN = PS_EDP_MAX_TU
};

bool ps_lanes_init(struct ps_lanes *lanes, const struct ps_config *config, enum ps_stage stage,
                   size_t capacity)
{
    const size_t row_size = HISTORY + ps_divide_up(capacity, PS_BATCH) * PS_BATCH + OVERRUN;
    *lanes = (struct ps_lanes){.count = config->lanes,
                               .stage = stage,
                               .seed = config->scrambler_seed,
                               .memory = calloc(config->lanes * row_size, sizeof(uint16_t))};
    if (!lanes->memory) {
        return false;
    }
    bool positive = false;
    const unsigned lead_in =
        stage == PS_STAGE_WIRE ? ps_code_encode(PS_EDP_D10_2, &positive) : PS_EDP_D10_2;
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        for (size_t i = 0; i < HISTORY; i++) {
            lanes->memory[lane * row_size + i] = (uint16_t)lead_in;
        }
        lanes->rows[lane] = &lanes->memory[lane * row_size + HISTORY];
    }
    return true;
}

void ps_lanes_release(struct ps_lanes *lanes)
{
    free(lanes->memory);
}

void ps_lanes_begin(struct ps_lanes *lanes, size_t length)
{
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        uint16_t *row = lanes->rows[lane];
        memmove(row - HISTORY, row + lanes->length - HISTORY, HISTORY * sizeof *row);
        memset(row, 0, length * sizeof *row);
    }
    lanes->length = length;
}

void ps_lanes_put_group(struct ps_lanes *lanes, const struct ps_config *config, uint64_t index,
                        unsigned vbid, unsigned mvid)
{
    const uint16_t start = index % PS_EDP_SR_PERIOD == 0 ? PS_EDP_SR : PS_EDP_BS;
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        uint16_t *out = lanes->rows[lane];
        *out++ = start;
        if (config->framing == PS_FRAMING_ENHANCED) {
            *out++ = PS_EDP_BF;
            *out++ = PS_EDP_BF;
            *out++ = start;
        }
        if (start == PS_EDP_SR) { /* so that the key is at its start after the last SR */
            lanes->key_position = PS_SCRAMBLER_PERIOD - (size_t)(out - lanes->rows[lane]);
        }
        for (unsigned copy = 0; copy < PS_EDP_VBID_COPIES / lanes->count; copy++) {
            *out++ = (uint16_t)vbid;
            *out++ = (uint8_t)mvid;
            *out++ = 0; /* Maud */
        }
    }
}

PS_VECTORIZED static void apply_keys(uint16_t *restrict symbols, const uint8_t *restrict keys,
                                     size_t count)
{
    for (size_t done = 0; done < count; done += PS_BATCH, symbols += PS_BATCH, keys += PS_BATCH) {
        for (size_t i = 0; i < PS_BATCH; i++) {
            const uint16_t if_data = (int16_t)symbols[i] < PS_WORD_K ? 0xff : 0;
            symbols[i] ^= keys[i] & if_data;
        }
    }
}

void ps_lanes_scramble(struct ps_lanes *lanes)
{
    if (lanes->stage == PS_STAGE_FRAMED) {
        return;
    }
    for (size_t start = 0; start < lanes->length; start += PS_SCRAMBLER_RUN) {
        const uint8_t *keys = ps_scrambler_keys(lanes->seed, lanes->key_position + start);
        const size_t count = PS_MIN(lanes->length - start, PS_SCRAMBLER_RUN);
        for (unsigned lane = 0; lane < lanes->count; lane++) {
            apply_keys(&lanes->rows[lane][start], keys, count);
        }
    }
    lanes->key_position += lanes->length;
}

void ps_lanes_encode(struct ps_lanes *lanes)
{
    for (unsigned lane = 0; lane < lanes->count && lanes->stage == PS_STAGE_WIRE; lane++) {
        ps_encode(lanes->rows[lane], lanes->length, &lanes->positive[lane]);
    }
}

struct ps_run ps_lanes_skew(const struct ps_lanes *lanes)
{
    const size_t skew = lanes->stage == PS_STAGE_FRAMED ? 0 : PS_EDP_LANE_SKEW;
    struct ps_run run = {.count = lanes->length};
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        run.rows[lane] = lanes->rows[lane] - lane * skew;
    }
    return run;
}
