#include "edp/msa.h"
#include "model/link/sent.h"

START_TEST(known_layout)
{
    static const char expected[] = "\x00\x48\x30\x08\x98\x04\x60\x00\x2c"
                                   "\x00\x48\x30\x00\xc0\x00\x24\x80\x05"
                                   "\x00\x48\x30\x07\x80\x04\x38\x00\x00"
                                   "\x00\x48\x30\x00\x83\xd6\x21\x00\x00";
    struct ps_config config = sent_full_edp();
    config.mode.v.sync_low = true;
    const struct ps_msa msa = ps_msa_from_config(&config);
    uint8_t bytes[PS_MSA_BYTES];
    ps_msa_pack(&msa, bytes);
    ck_assert_mem_eq(bytes, expected, PS_MSA_BYTES);
    ck_assert_str_eq(ps_msa_byte_name(4), "h_total");
    ck_assert_str_eq(ps_msa_byte_name(26), "reserved byte");
    ck_assert_str_eq(ps_msa_byte_name(33), "MISC0");
}
END_TEST

START_TEST(unpacking_undoes_packing)
{
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        const struct ps_config config = sent_random_edp(&seed);
        const struct ps_msa msa = ps_msa_from_config(&config);
        uint8_t bytes[PS_MSA_BYTES];
        ps_msa_pack(&msa, bytes);
        const struct ps_msa unpacked = ps_msa_unpack(bytes);
        ck_assert_mem_eq(&unpacked, &msa, sizeof msa);
        ck_assert_uint_eq(ps_msa_bpc(&unpacked), config.bpc);
        ck_assert_uint_eq(bytes[7] >> 7, config.mode.h.sync_low);
    }
}
END_TEST

START_TEST(blocks_are_dealt_out_to_the_lanes)
{
    ck_assert_uint_eq(ps_msa_byte_index(1, 0, 35), 35);
    ck_assert_uint_eq(ps_msa_byte_index(2, 0, 9), 18);
    ck_assert_uint_eq(ps_msa_byte_index(2, 1, 8), 17);
    ck_assert_uint_eq(ps_msa_byte_index(4, 2, 1), 19);
}
END_TEST

static const struct {
    uint64_t pixel_clock_hz;
    uint32_t fixed_nvid, mvid, nvid;
} ratios[] = {
    {147840000, 0, 18480, 33750},           {147840000, 0x8000, 0x4616, 0x8000},
    {147840000, 0x80000, 0x46165, 0x80000}, {147840001, 0, 0x46165, 0x80000},
    {135000000, 0, 0x4000, 0x8000},         {147840100, 0, 1478401, 2700000},
    {400000060, 0, 776723, 0x80000}, /* the exact Nvid fits, but its Mvid does not */
};

START_TEST(clock_ratios)
{
    struct ps_config config = sent_full_edp();
    config.mode.pixel_clock_hz = ratios[_i].pixel_clock_hz;
    config.nvid = ratios[_i].fixed_nvid;
    const struct ps_msa msa = ps_msa_from_config(&config);
    ck_assert_uint_eq(msa.mvid[3], ratios[_i].mvid);
    ck_assert_uint_eq(msa.nvid, ratios[_i].nvid);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, known_layout);
    tcase_add_test(tests, unpacking_undoes_packing);
    tcase_add_test(tests, blocks_are_dealt_out_to_the_lanes);
    tcase_add_loop_test(tests, clock_ratios, 0, sizeof ratios / sizeof ratios[0]);
}
