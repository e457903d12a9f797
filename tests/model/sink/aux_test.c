/* Transactions, the EDID, HPD, and the misbehaviours of AUX. */
#include "base/numbers.h"
#include "base/random.h"
#include "model/sink/aux_source.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>

static const struct ps_sink_behavior plain;

START_TEST(capabilities_follow_the_behaviour)
{
    source_begin((struct ps_sink_behavior){.no_assr = _i, .no_enhanced_framing = _i}, 2);
    assert_reply("90 00 00 02", _i ? "00 11 0A 02" : "00 11 0A 82");
    assert_reply("90 00 0D 01", _i ? "00 00 00" : "00 01 00");
    assert_reply("9F FF FF 01", "00 00 00");
    assert_reply("80 01 00 01 0A 82", "00");
    assert_reply("80 01 0A 00 01", "00");
    assert_reply("90 01 00 01", _i ? "00 0A 02" : "00 0A 82");
    assert_reply("90 01 0A 00", _i ? "00 00" : "00 01");
    ck_assert_uint_eq(ps_sink_findings(aux_source.sink)->count, (size_t)_i);
    assert_contains(aux_source.log, "read 00000h DPCD_REV, 3 bytes\n"
                                    "ACK DPCD_REV=11 MAX_LINK_RATE=0a (2700 Mb/s) MAX_LANE_COUNT=");
    source_end();
}
END_TEST

START_TEST(the_edid_is_read_as_real_sources_do)
{
    uint8_t edid[PS_EDID_SIZE];
    size_t size = 0;
    source_begin((struct ps_sink_behavior){.longest_read = _i ? 7 : 0, .edid_damage = _i ? 9 : 0},
                 2);
    aux_source.panel.config.mode = aux_source.config.mode;
    ck_assert(ps_panel_to_edid(&aux_source.panel, edid, NULL));
    edid[8] += (uint8_t)_i;
    assert_reply("50 00 50 02", "00 00 FF FF");
    assert_reply("40 00 50", "00");
    assert_reply("40 00 50 00 00", "00");
    assert_reply("50 00 50", "00");
    while (size < PS_EDID_SIZE) {
        const char *reply = source_ask("50 00 50 0F");
        ck_assert_uint_eq(strlen(reply), _i ? 23 : 50);
        for (size_t i = 3; i < strlen(reply); i += 3) {
            ck_assert_uint_eq(strtoul(reply + i, NULL, 16), edid[size++ % PS_EDID_SIZE]);
        }
    }
    assert_reply("10 00 50", "00");
    assert_reply("50 00 37 00", "40");
    assert_contains(aux_source.log, "I2C read 50h EDID, address only, then stop");
    ck_assert_uint_eq(ps_sink_findings(aux_source.sink)->count, 0);
    source_end();
}
END_TEST

static const struct {
    enum ps_aux_upset upset;
    const char *request, *upset_reply, *reply;
} upsets[] = {
    {PS_UPSET_DEFER, "90 00 00 00", "20", "00 11"},
    {PS_UPSET_NACK, "90 00 00 00", "10", "00 11"},
    {PS_UPSET_NACK, "80 06 00 00 01", "10 00", "00"},
    {PS_UPSET_SILENCE, "90 00 00 00", "", "00 11"},
    {PS_UPSET_GARBLE, "90 00 00 00", "?", "00 11"},
    {PS_UPSET_NO_DATA, "90 00 00 00", "00", "00 11"},
    {PS_UPSET_SHORT_WRITE, "40 00 50 00 00", "00 00", "00"},
    {PS_UPSET_I2C_DEFER, "40 00 50 00 00", "80", "00"},
    {PS_UPSET_I2C_NACK, "50 00 50", "40", "00"},
    {PS_UPSET_I2C_NACK, "90 00 00 00", "00 11", "00 11"},
};

START_TEST(upsets_come_when_asked_for)
{
    for (int repeats = 0; repeats < 2; repeats++) {
        source_begin((struct ps_sink_behavior){.upset = upsets[_i].upset,
                                               .upset_after = 1,
                                               .upset_count = 2,
                                               .upset_repeats = repeats},
                     2);
        for (const char *turn = repeats ? ".uu.uu." : ".uu...."; *turn != '\0'; turn++) {
            assert_reply(upsets[_i].request,
                         *turn == 'u' ? upsets[_i].upset_reply : upsets[_i].reply);
        }
        source_end();
    }
}
END_TEST

static const struct {
    unsigned zeros;
    int64_t half_ps;
    const char *request, *reply, *rule;
} forms[] = {
    {26, 400000, "90 00 00 00", "00 11", NULL},
    {32, 600000, "90 00 00 00", "00 11", NULL},
    {25, 500000, "90 00 00 00", "00 11", "aux-preamble"},
    {16, 500000, "90 00 00 00", "00 11", "aux-preamble"},
    {15, 500000, "90 00 00 00", "", "aux-packet"},
    {28, 399999, "90 00 00 00", "00 11", "aux-bit-rate"},
    {28, 600001, "90 00 00 00", "00 11", "aux-bit-rate"},
    {28, 500000, "90 00", "", "aux-request"},
    {28, 500000, "90 00 00", "", "aux-request"},
    {28, 500000, "90 00 00 10", "", "aux-request"},
    {28, 500000, "A0 00 00 00", "", "aux-request"},
    {28, 500000, "30 00 50", "", "aux-request"},
    {28, 500000, "80 01 00 01 0A", "", "aux-request"},
    {28, 500000, "80 00 00 00 14", "00", "dpcd-read-only"},
    {28, 500000, "80 01 02 00 01", "00", "training-scrambled"},
    {28, 500000, "80 01 02 00 23", "00", "dpcd-capability"},
    {28, 500000, "80 01 03 00 1A", "00", "training-levels"},
};

START_TEST(the_source_is_judged)
{
    source_begin(plain, 2);
    aux_source.zeros = forms[_i].zeros;
    aux_source.half_ps = forms[_i].half_ps;
    assert_reply(forms[_i].request, forms[_i].reply);
    const struct ps_findings *findings = ps_sink_findings(aux_source.sink);
    ck_assert_uint_eq(findings->count, forms[_i].rule != NULL);
    ck_assert_pstr_eq(findings->count ? findings->items[0].rule : NULL, forms[_i].rule);
    source_end();
}
END_TEST

START_TEST(a_source_that_keeps_driving_meets_the_reply)
{
    source_begin((struct ps_sink_behavior){.reply_delay_us = 410}, 2);
    assert_reply("90 00 00 00", "");
    aux_source.inputs.aux_driven = true;
    source_wait(20);
    assert_finding("aux-contention");
    source_end();
}
END_TEST

START_TEST(hpd_follows_the_supply_and_unplugging_forgets_everything)
{
    source_begin((struct ps_sink_behavior){.hpd_delay_us = 1000}, 2);
    ck_assert(!aux_source.outputs.hpd);
    assert_reply("80 01 00 00 0A", "");
    source_wait(500);
    ck_assert(aux_source.outputs.hpd);
    assert_reply("80 01 00 00 0A", "00");

    ps_sink_drop_hpd(aux_source.sink, PS_HPD_PULSE, 500000000);
    assert_reply("90 01 00 00", "00 0A");
    ck_assert(!aux_source.outputs.hpd);
    ps_sink_drop_hpd(aux_source.sink, PS_HPD_UNPLUG, 500000000);
    assert_reply("90 01 00 00", "");
    source_wait(100);
    assert_reply("90 01 00 00", "00 00");
    ck_assert(aux_source.outputs.hpd);

    aux_source.inputs.supply = false;
    assert_reply("90 00 00 00", "");
    ck_assert(!aux_source.outputs.hpd);
    source_send_pattern(PS_LINK_PATTERN_TPS1, 0, 0);
    ck_assert_uint_eq(
        ps_findings_find(ps_sink_findings(aux_source.sink), "driven-without-supply")->count, 2);
    source_end();
}
END_TEST

START_TEST(behaviour_changes_on_the_way)
{
    source_begin(plain, 2);
    assert_reply("40 00 50 00 7F", "00");
    const unsigned long sum = strtoul(source_ask("50 00 50 00") + 3, NULL, 16);
    struct ps_sink_behavior behavior = {
        .longest_native_read = 2, .edid_damage = 1, .edid_sum_holds = true};
    ck_assert(ps_sink_behave(aux_source.sink, &behavior, NULL));
    assert_reply("90 00 00 07", "00 11 0A");
    assert_reply("50 00 50 01", "00 01 FF");
    assert_reply("40 00 50 00 7F", "00");
    ck_assert_uint_eq(strtoul(source_ask("50 00 50 00") + 3, NULL, 16), (sum - 1) % 256);
    behavior.preamble_zeros = 33;
    ck_assert(!ps_sink_behave(aux_source.sink, &behavior, NULL));
    source_end();
}
END_TEST

START_TEST(noise_moves_the_idle_line)
{
    unsigned highs = 0;
    source_begin(ps_sink_fault_find("NOISE", NULL)->behavior, 2);
    for (int i = 0; i < 1000; i++) {
        source_wait(1);
        highs += aux_source.outputs.aux;
    }
    ck_assert(highs > 300 && highs < 700);
    source_end();
}
END_TEST

START_TEST(faults_have_names)
{
    struct ps_error error;
    for (size_t i = 0; ps_sink_fault_at(i); i++) {
        ck_assert_ptr_eq(ps_sink_fault_find(ps_sink_fault_at(i)->name, NULL), ps_sink_fault_at(i));
    }
    ck_assert_ptr_null(ps_sink_fault_find("unplog", &error));
    assert_contains(error.message, "did you mean 'unplug'");
    assert_contains(error.message, "changes its request for ever");
    ck_assert_ptr_null(ps_sink_create(&(struct ps_sink_options){0}, &error));
    assert_contains(error.message, "needs a panel");
}
END_TEST

START_TEST(random_requests_get_well_formed_replies)
{
    static const unsigned pages[] = {0, 1, 1, 1, 2, 6, 7};
    uint64_t seed = 1;
    source_begin(plain, 4);
    for (int round = 0; round < 150; round++) {
        const unsigned length = ps_random_between(&seed, 1, PS_AUX_MAX_DATA);
        const bool read = ps_random_next(&seed) & 1;
        char request[80];
        int used =
            snprintf(request, sizeof request, "%x0 %x %x %x", 8 + read,
                     pages[ps_random_between(&seed, 0, PS_COUNT(pages) - 1)],
                     ps_random_between(&seed, 0, 15) << ps_random_between(&seed, 0, 3), length - 1);
        for (unsigned i = 0; i < length && !read; i++) {
            used += snprintf(request + used, 4, " %x", ps_random_between(&seed, 0, 255));
        }
        ck_assert_uint_eq(strlen(source_ask(request)), 2 + (read ? 3 * length : 0));
        source_send_pattern(round % 2 ? PS_LINK_PATTERN_TPS1 : PS_LINK_PATTERN_TPS2, 0, 0);
    }
    source_end();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, capabilities_follow_the_behaviour, 0, 2);
    tcase_add_loop_test(tests, the_edid_is_read_as_real_sources_do, 0, 2);
    tcase_add_loop_test(tests, upsets_come_when_asked_for, 0, PS_COUNT(upsets));
    tcase_add_loop_test(tests, the_source_is_judged, 0, PS_COUNT(forms));
    tcase_add_test(tests, a_source_that_keeps_driving_meets_the_reply);
    tcase_add_test(tests, hpd_follows_the_supply_and_unplugging_forgets_everything);
    tcase_add_test(tests, behaviour_changes_on_the_way);
    tcase_add_test(tests, noise_moves_the_idle_line);
    tcase_add_test(tests, faults_have_names);
    tcase_add_test(tests, random_requests_get_well_formed_replies);
}
