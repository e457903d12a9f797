#include "model/link/sent.h"

#include "base/random.h"

#include <stdlib.h>

struct ps_config sent_full_lvds(void)
{
    return (struct ps_config){
        .link = &ps_link_lvds,
        .mode = {{1920, 88, 44, 148, false}, {1080, 4, 5, 36, false}, 148500000},
        .frames = 1,
        .lanes = 2,
        .bpc = 8,
        .format = PS_FORMAT_VESA_24};
}

struct ps_config sent_full_edp(void)
{
    return (struct ps_config){
        .link = &ps_link_edp,
        .mode = {{1920, 88, 44, 148, false}, {1080, 4, 5, 31, false}, 147840000},
        .frames = 1,
        .lanes = 2,
        .bpc = 8,
        .symbol_clock_hz = 270000000,
        .framing = PS_FRAMING_ENHANCED,
        .scrambler_seed = PS_SEED_STANDARD,
        .tu_size = 64};
}

static struct ps_axis random_axis(uint64_t *seed, unsigned active, unsigned porch)
{
    struct ps_axis axis;
    axis.active = ps_random_between(seed, 1, active);
    axis.front = ps_random_between(seed, 0, porch);
    axis.sync = ps_random_between(seed, 1, porch);
    axis.back = ps_random_between(seed, 0, porch);
    axis.sync_low = ps_random_between(seed, 0, 1);
    return axis;
}

static void randomize_raster(struct ps_config *config, uint64_t *seed)
{
    config->mode.h = random_axis(seed, 150, 20);
    config->mode.v = random_axis(seed, 4, 3);
    config->frames = ps_random_between(seed, 1, 2);
}

struct ps_config sent_random_lvds(uint64_t *seed)
{
    struct ps_config config = sent_full_lvds();
    config.lanes = ps_random_between(seed, 1, 2);
    config.format = (enum ps_format)ps_random_between(seed, 1, PS_FORMAT_COUNT - 1);
    config.bpc = ps_format_bpc(config.format);
    do {
        randomize_raster(&config, seed);
    } while (!ps_config_check(&config, NULL));
    return config;
}

struct ps_config sent_random_edp(uint64_t *seed)
{
    static const uint64_t symbol_clocks_hz[] = {162000000, 270000000, 540000000};
    struct ps_config config = sent_full_edp();
    config.lanes = 1U << ps_random_between(seed, 0, 2);
    config.bpc = 2 * ps_random_between(seed, 3, 5);
    config.symbol_clock_hz = symbol_clocks_hz[ps_random_between(seed, 0, 2)];
    config.framing = ps_random_between(seed, 0, 1) ? PS_FRAMING_ENHANCED : PS_FRAMING_DEFAULT;
    config.scrambler_seed = (uint16_t)ps_random_between(seed, PS_SEED_ALTERNATE, PS_SEED_STANDARD);
    config.tu_size = ps_random_between(seed, 0, 1) ? 64 : ps_random_between(seed, 32, 64);

    /* A quarter each: a full link, the last few symbols of a unit, a light load, and any. */
    const unsigned full = (unsigned)(8 * config.lanes * config.symbol_clock_hz / (3 * config.bpc));
    const unsigned low[] = {full, full / 100 * 93, full / 30, full / 8};
    const unsigned high[] = {full, full, full / 8, full};
    const unsigned load = ps_random_between(seed, 0, 3);
    config.mode.pixel_clock_hz = ps_random_between(seed, low[load], high[load]);
    do {
        randomize_raster(&config, seed);
        config.mode.h.back += ps_random_between(seed, 0, 20);
    } while (!ps_config_check(&config, NULL));
    return config;
}

struct ps_source *sent_source(const struct ps_config *config, const char *pattern)
{
    struct ps_pattern parsed;
    ck_assert(ps_pattern_parse(&parsed, pattern, NULL, NULL));
    struct ps_source *source = ps_source_from_pattern(&parsed, ps_config_shape(config), NULL);
    ck_assert_ptr_nonnull(source);
    return source;
}

/* Also holds every transmitter to its promises about blocks. */
static struct sent collect(const struct ps_config *config, struct ps_transmitter *transmitter,
                           size_t count)
{
    static struct ps_block block;
    ck_assert_ptr_nonnull(transmitter);
    const unsigned pairs = ps_config_wire(config, PS_STAGE_WIRE).pairs;
    struct sent sent = {0};
    for (unsigned pair = 0; pair < pairs; pair++) {
        sent.words[pair] = malloc(count * sizeof(uint16_t));
    }
    while (ps_transmitter_next(transmitter, &block)) {
        const size_t left = count - sent.count;
        assert_same(block.count, left < PS_BLOCK_WORDS ? left : PS_BLOCK_WORDS);
        for (unsigned pair = 0; pair < pairs; pair++) {
            memcpy(sent.words[pair] + sent.count, block.words[pair],
                   block.count * sizeof(uint16_t));
        }
        sent.count += block.count;
    }
    assert_same(block.count, 0);
    assert_same(sent.count, count);
    ps_transmitter_destroy(transmitter);
    return sent;
}

struct sent sent_video(const struct ps_config *config, const struct ps_source *source,
                       enum ps_stage stage)
{
    return collect(config, ps_transmitter_create(config, source, stage, NULL),
                   ps_stream_words(config));
}

struct sent sent_pattern(const struct ps_config *config, enum ps_link_pattern pattern, size_t count)
{
    return collect(config, ps_transmitter_create_pattern(config, pattern, count, NULL), count);
}

void sent_release(struct sent *sent)
{
    for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
        free(sent->words[pair]);
    }
}
