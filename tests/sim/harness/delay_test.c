#include "base/random.h"
#include "harness/delay.h"
#include "support/suite.h"

enum { WORDS = 4000, MAX_DELAY = 1000 };

static uint16_t storage[PS_MAX_PAIRS][WORDS];

/* Lays the model's stream into quiet rows, a bit at a time, `delay` bit times late. */
static void lay(struct ps_transmitter *model, const struct ps_wire *wire, uint64_t delay)
{
    static struct ps_block block;
    memset(storage, 0, sizeof storage);
    ck_assert(ps_transmitter_next(model, &block));
    for (unsigned pair = 0; pair < wire->pairs; pair++) {
        for (size_t bit = 0; bit < block.count * wire->bits; bit++) {
            const unsigned word = block.words[pair][bit / wire->bits];
            const unsigned value = word >> (wire->bits - 1 - bit % wire->bits) & 1U;
            const uint64_t at = delay + bit;
            storage[pair][at / wire->bits] |=
                (uint16_t)(value << (wire->bits - 1 - at % wire->bits));
        }
    }
}

START_TEST(the_true_delay_is_found_even_with_a_pair_inverted)
{
    struct ps_panel panel;
    ck_assert(ps_panel_load(&panel, ps_panel_builtin_name((size_t)_i), NULL));
    ck_assert(ps_mode_parse(&panel.config.mode, "64x16/160x24", NULL));
    const struct ps_pattern pattern = {PS_PATTERN_RANDOM, {1}};
    struct ps_source *source =
        ps_source_from_pattern(&pattern, ps_config_shape(&panel.config), NULL);
    const struct ps_wire wire = ps_config_wire(&panel.config, PS_STAGE_WIRE);
    struct probes probes;
    struct ps_transmitter *model =
        ps_transmitter_create(&panel.config, source, PS_STAGE_WIRE, NULL);
    probes_collect(&probes, model, 300, &wire, &wire);
    ps_transmitter_destroy(model);
    uint16_t *rows[PS_MAX_PAIRS];
    for (size_t pair = 0; pair < PS_MAX_PAIRS; pair++) {
        rows[pair] = storage[pair];
    }

    uint64_t seed = 7;
    for (int round = 0; round < 20; round++) {
        const uint64_t delay = ps_random_between(&seed, 0, MAX_DELAY * wire.bits - 1);
        model = ps_transmitter_create(&panel.config, source, PS_STAGE_WIRE, NULL);
        lay(model, &wire, delay);
        ps_transmitter_destroy(model);
        const unsigned inverted = ps_random_between(&seed, 0, wire.pairs - 1);
        for (size_t i = 0; round % 2 == 1 && i < WORDS; i++) {
            storage[inverted][i] ^= (uint16_t)((1U << wire.bits) - 1);
        }
        uint64_t found = 0;
        ck_assert(find_delay(&probes, rows, MAX_DELAY, 1, &found));
        ck_assert_uint_eq(found, delay);
    }
    ps_source_destroy(source);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_true_delay_is_found_even_with_a_pair_inverted, 0, 3);
}
