/* ps_slot_word() defines the words. Here they are made many at a time, from the same table. */
#include "lvds/sender.h"

#include "link/batch.h"
#include "lvds/slots.h"
#include "panelsim/video.h"

#include <stdlib.h>
#include <string.h>

enum { COLORS = 3, FIELD_BITS = 10, WORD_SHIFT = 9 };

/* A pair takes one run of neighbouring bits from each colour, so a shift and a mask place them.
 * A word is put together at the top of 16 bits, so every shift is to the left: a factor. */
struct move {
    uint16_t factor, mask;
};

struct lvds_sender {
    struct ps_sender base;
    struct ps_video *video;
    unsigned channels, data_pairs;
    struct move moves[PS_LVDS_MAX_DATA_PAIRS][COLORS];
    size_t row_size;
    uint16_t words[];
};

static void plan_moves(struct lvds_sender *sender, const struct ps_slot_table *table)
{
    for (unsigned pair = 0; pair < table->data_pairs; pair++) {
        for (unsigned slot = 0; slot < PS_LVDS_SLOTS; slot++) {
            const struct ps_slot content = table->slots[pair][slot];
            if (content.signal <= PS_SIGNAL_BLUE) {
                const unsigned from = FIELD_BITS - table->bpc + content.bit;
                const unsigned to = WORD_SHIFT + PS_LVDS_SLOTS - 1 - slot;
                struct move *move = &sender->moves[pair][content.signal];
                move->factor = (uint16_t)(1U << (to - from));
                move->mask |= (uint16_t)(1U << to);
            }
        }
    }
}

static uint16_t *row(struct lvds_sender *sender, unsigned channel, unsigned pair_of_channel)
{
    return &sender
                ->words[(channel * (sender->data_pairs + 1) + pair_of_channel) * sender->row_size];
}

/* Bits above a colour are left in its plane; no mask takes them. */
static inline void split_pixel(uint16_t planes[restrict COLORS][PS_BATCH], size_t i, ps_pixel pixel)
{
    planes[PS_SIGNAL_RED][i] = (uint16_t)(pixel >> 2 * FIELD_BITS);
    planes[PS_SIGNAL_GREEN][i] = (uint16_t)(pixel >> FIELD_BITS);
    planes[PS_SIGNAL_BLUE][i] = (uint16_t)pixel;
}

static inline uint16_t moved(uint16_t plane, struct move move)
{
    return (uint16_t)((unsigned)plane * move.factor) & move.mask;
}

PS_VECTORIZED static void map_batch(struct lvds_sender *sender, size_t clock,
                                    const ps_pixel *restrict pixels,
                                    const uint8_t *restrict control)
{
    uint16_t planes[2][COLORS][PS_BATCH];
    if (sender->channels == 1) {
        for (size_t i = 0; i < PS_BATCH; i++) {
            split_pixel(planes[0], i, pixels[i]);
        }
    } else {
        for (size_t i = 0; i < PS_BATCH; i++) {
            split_pixel(planes[0], i, pixels[2 * i]);
            split_pixel(planes[1], i, pixels[2 * i + 1]);
        }
    }
    for (unsigned channel = 0; channel < sender->channels; channel++) {
        for (unsigned pair = 0; pair < sender->data_pairs; pair++) {
            const struct move red = sender->moves[pair][PS_SIGNAL_RED];
            const struct move green = sender->moves[pair][PS_SIGNAL_GREEN];
            const struct move blue = sender->moves[pair][PS_SIGNAL_BLUE];
            uint16_t *words = row(sender, channel, 1 + pair) + clock;
            for (size_t i = 0; i < PS_BATCH; i++) {
                words[i] = (moved(planes[channel][PS_SIGNAL_RED][i], red) |
                            moved(planes[channel][PS_SIGNAL_GREEN][i], green) |
                            moved(planes[channel][PS_SIGNAL_BLUE][i], blue)) >>
                           WORD_SHIFT;
            }
        }
        uint16_t *words = row(sender, channel, 1 + PS_LVDS_CONTROL_PAIR) + clock;
        for (size_t i = 0; i < PS_BATCH; i++) {
            words[i] |= (uint16_t)(control[i] << PS_LVDS_CONTROL_SHIFT);
        }
    }
}

static struct ps_run next_line(struct ps_sender *base)
{
    struct lvds_sender *sender = (struct lvds_sender *)base;
    const struct ps_video_line line = ps_video_next_line(sender->video);
    const size_t rest = line.clocks % PS_BATCH;
    const size_t whole = line.clocks - rest;
    for (size_t clock = 0; clock < whole; clock += PS_BATCH) {
        map_batch(sender, clock, &line.pixels[clock * sender->channels], &line.control[clock]);
    }
    ps_pixel pixels[2 * PS_BATCH] = {0};
    uint8_t control[PS_BATCH] = {0};
    memcpy(pixels, &line.pixels[whole * sender->channels],
           rest * sender->channels * sizeof *pixels);
    memcpy(control, &line.control[whole], rest);
    map_batch(sender, whole, pixels, control);

    struct ps_run run = {.count = line.clocks};
    for (unsigned pair = 0; pair < sender->channels * (sender->data_pairs + 1); pair++) {
        run.rows[pair] = &sender->words[pair * sender->row_size];
    }
    return run;
}

static void destroy(struct ps_sender *base)
{
    ps_video_destroy(((struct lvds_sender *)base)->video);
    free(base);
}

struct ps_sender *ps_lvds_send_video(const struct ps_config *config, const struct ps_source *source,
                                     enum ps_stage stage, struct ps_error *error)
{
    if (stage != PS_STAGE_WIRE) {
        ps_error_set(error, "LVDS is neither scrambled nor coded, so its only stage is the wire");
        return NULL;
    }
    const struct ps_slot_table *table = ps_slot_table(config->format);
    const size_t row_size =
        (ps_axis_total(&config->mode.h) / config->lanes / PS_BATCH + 1) * PS_BATCH;
    const size_t words = config->lanes * (table->data_pairs + 1) * row_size;
    struct lvds_sender *sender = calloc(1, sizeof *sender + words * sizeof sender->words[0]);
    if (!sender) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    sender->base = (struct ps_sender){next_line, destroy};
    sender->channels = config->lanes;
    sender->data_pairs = table->data_pairs;
    sender->row_size = row_size;
    plan_moves(sender, table);
    for (unsigned channel = 0; channel < sender->channels; channel++) {
        for (size_t clock = 0; clock < row_size; clock++) {
            row(sender, channel, 0)[clock] = PS_LVDS_CLOCK_WORD;
        }
    }
    sender->video = ps_video_create(&config->mode, config->lanes, source, error);
    if (!sender->video) {
        destroy(&sender->base);
        return NULL;
    }
    return &sender->base;
}
