#include "base/numbers.h"
#include "base/random.h"
#include "sink/manchester.h"
#include "support/suite.h"

static void to_runs(const struct aux_wave *wave, int64_t half_ps, struct aux_runs *runs)
{
    *runs = (struct aux_runs){.first_level = wave->levels[0]};
    for (size_t i = 0; i < wave->count; i++) {
        runs->count += i == 0 || wave->levels[i] != wave->levels[i - 1];
        runs->lengths_ps[runs->count - 1] += half_ps;
    }
}

static struct aux_packet random_packet(uint64_t *seed)
{
    struct aux_packet packet = {.size = ps_random_between(seed, 1, PS_AUX_MAX_BYTES)};
    for (size_t i = 0; i < packet.size; i++) {
        packet.bytes[i] = (uint8_t)ps_random_next(seed);
    }
    return packet;
}

START_TEST(a_byte_looks_as_the_line_code_says)
{
    struct aux_wave wave;
    char text[AUX_MAX_HALVES + 1] = "";
    ps_aux_encode(&(struct aux_packet){1, {0x90}}, 2, &wave);
    for (size_t i = 0; i < wave.count; i++) {
        text[i] = wave.levels[i] ? 'H' : '_';
    }
    ck_assert_str_eq(text, "_H_H"
                           "HHHH____"
                           "H__H_HH__H_H_H_H"
                           "HHHH____");
}
END_TEST

START_TEST(packets_survive_any_legal_rate_and_jitter)
{
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        const struct aux_packet packet = random_packet(&seed);
        const unsigned zeros = ps_random_between(&seed, AUX_SYNC_ZEROS, AUX_MAX_ZEROS);
        const int64_t half = ps_random_between(&seed, AUX_MIN_HALF_PS, AUX_MAX_HALF_PS);
        struct aux_wave wave;
        struct aux_runs runs;
        struct aux_decoding decoding;
        ps_aux_encode(&packet, zeros, &wave);
        to_runs(&wave, half, &runs);
        for (size_t i = 1; i < runs.count; i++) {
            const int64_t jitter = (int64_t)ps_random_between(&seed, 0, 80000) - 40000;
            runs.lengths_ps[i - 1] += jitter;
            runs.lengths_ps[i] -= jitter;
        }
        ck_assert_pstr_eq(ps_aux_decode(&runs, &decoding), NULL);
        ck_assert_uint_eq(decoding.packet.size, packet.size);
        ck_assert_mem_eq(decoding.packet.bytes, packet.bytes, packet.size);
        ck_assert_uint_eq(decoding.zeros, zeros);
        ck_assert_double_eq_tol((double)decoding.half_ps, (double)half, 3000);
        ck_assert(!decoding.stop_cut_short);
    }
}
END_TEST

START_TEST(no_wrong_half_bit_after_the_preamble_goes_unnoticed)
{
    uint64_t seed = 2;
    for (int round = 0; round < 2000; round++) {
        const struct aux_packet packet = random_packet(&seed);
        struct aux_wave wave;
        struct aux_runs runs;
        struct aux_decoding decoding;
        ps_aux_encode(&packet, 28, &wave);
        wave.levels[ps_random_between(&seed, 2 * 28, (unsigned)wave.count - 1)] ^= true;
        to_runs(&wave, 500000, &runs);
        ck_assert_ptr_nonnull(ps_aux_decode(&runs, &decoding));
    }
}
END_TEST

START_TEST(noise_is_no_packet)
{
    uint64_t seed = 3;
    for (int round = 0; round < 2000; round++) {
        struct aux_runs runs = {round % 2, ps_random_between(&seed, 0, AUX_MAX_RUNS), {0}};
        struct aux_decoding decoding;
        const size_t steady = ps_random_between(&seed, 0, 70);
        for (size_t i = 0; i < runs.count; i++) {
            runs.lengths_ps[i] = i < steady ? 500000 : 500000 * ps_random_between(&seed, 0, 6);
        }
        ck_assert_ptr_nonnull(ps_aux_decode(&runs, &decoding));
    }
}
END_TEST

START_TEST(faults_are_told_apart)
{
    struct aux_wave wave;
    struct aux_runs runs;
    struct aux_decoding decoding;
    ps_aux_encode(&(struct aux_packet){1, {0x01}}, 15, &wave);
    to_runs(&wave, 500000, &runs);
    assert_contains(ps_aux_decode(&runs, &decoding), "16 unbroken zeros");

    ps_aux_encode(&(struct aux_packet){0, {0}}, 28, &wave);
    to_runs(&wave, 500000, &runs);
    assert_contains(ps_aux_decode(&runs, &decoding), "whole number of bytes");

    ps_aux_encode(&(struct aux_packet){1, {0x01}}, 28, &wave);
    wave.count -= 2;
    to_runs(&wave, 500000, &runs);
    ck_assert_pstr_eq(ps_aux_decode(&runs, &decoding), NULL);
    ck_assert(decoding.stop_cut_short);

    runs.lengths_ps[60] += 200000;
    assert_contains(ps_aux_decode(&runs, &decoding), "out of place");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_byte_looks_as_the_line_code_says);
    tcase_add_test(tests, packets_survive_any_legal_rate_and_jitter);
    tcase_add_test(tests, no_wrong_half_bit_after_the_preamble_goes_unnoticed);
    tcase_add_test(tests, noise_is_no_packet);
    tcase_add_test(tests, faults_are_told_apart);
}
