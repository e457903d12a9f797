#include "waveform/symbols.h"

#include "panelsim/transmitter.h"
#include "support/suite.h"

static struct ps_block first_block(enum ps_stage stage)
{
    struct ps_panel panel;
    struct ps_pattern pattern;
    struct ps_block block;
    ck_assert(ps_panel_load(&panel, "ts8156fh007-t", NULL));
    ck_assert(ps_mode_parse(&panel.config.mode, "64x4/160x8", NULL));
    ck_assert(ps_pattern_parse(&pattern, "random:1", &panel, NULL));
    panel.config.scrambler_seed = PS_SEED_ALTERNATE;
    struct ps_source *source =
        ps_source_from_pattern(&pattern, (struct ps_frame_shape){64, 4, 8}, NULL);
    struct ps_transmitter *transmitter = ps_transmitter_create(&panel.config, source, stage, NULL);
    ck_assert(ps_transmitter_next(transmitter, &block));
    ps_transmitter_destroy(transmitter);
    ps_source_destroy(source);
    return block;
}

START_TEST(symbols_are_read_wherever_the_words_are_cut)
{
    enum { COMMA_WORDS = 300 };
    const struct ps_block wire = first_block(PS_STAGE_WIRE);
    const struct ps_block framed = first_block(PS_STAGE_FRAMED);
    const uint16_t *words = wire.words[0];
    const int lag = _i;
    struct symbol_reader reader = {PS_STAGE_WIRE, PS_SEED_ALTERNATE, .unaligned = true};
    for (size_t i = 0; i < COMMA_WORDS; i++) { /* the stream's SR comes before its first comma */
        symbol_read(&reader, (unsigned)(words[i] << lag | words[i + 1] >> (10 - lag)));
    }
    unsigned msa = 0;
    for (size_t i = 0; i + 1 < wire.count; i++) {
        const struct symbol symbol =
            symbol_read(&reader, (unsigned)(words[i] << lag | words[i + 1] >> (10 - lag)));
        if (i > 0) {
            ck_assert_uint_eq(symbol.byte | (symbol.kind == SYMBOL_CONTROL ? PS_WORD_K : 0U),
                              framed.words[0][i]);
        }
        msa += symbol.kind == SYMBOL_MSA;
    }
    ck_assert_uint_eq(msa, 18);
}
END_TEST

START_TEST(bytes_with_k_flags_are_descrambled)
{
    const struct ps_block scrambled = first_block(PS_STAGE_SCRAMBLED);
    const struct ps_block framed = first_block(PS_STAGE_FRAMED);
    struct symbol_reader reader = {PS_STAGE_SCRAMBLED, .seed = PS_SEED_ALTERNATE};
    for (size_t i = 0; i < scrambled.count; i++) {
        ck_assert_uint_eq(symbol_read(&reader, scrambled.words[0][i]).byte,
                          framed.words[0][i] & 0xff);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, symbols_are_read_wherever_the_words_are_cut, 0, 10);
    tcase_add_test(tests, bytes_with_k_flags_are_descrambled);
}
