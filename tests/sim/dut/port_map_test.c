#include "base/random.h"
#include "dut/pin.h"
#include "dut/port_map.h"
#include "support/suite.h"

static const char sample[] = "[DUT]\nLink = LVDS\ntop = tx\nsources = tx.v\n"
                             "[clocks]\npixel = clk\n[free_clocks]\nslow = 27 MHz\n"
                             "[inputs]\nPixel0 = rgb [ 23 : 0 ]\n[ties]\nmode = 4'hA\n"
                             "[outputs]\nch0_clk = tx[4]\n";

static struct port_map map;

START_TEST(every_kind_of_binding_is_read)
{
    scratch_file("tx.v", "", 0);
    ck_assert(port_map_read(&map, scratch_file("map.ini", sample, strlen(sample)), NULL));
    ck_assert_uint_eq(map.binding_count, 5);
    ck_assert_uint_eq(map.bindings[1].value, 27000000);
    ck_assert_str_eq(port_map_find(&map, "pixel0")->port, "rgb");
    ck_assert_uint_eq(port_map_find(&map, "pixel0")->msb, 23);
    ck_assert_uint_eq(map.bindings[3].value, 10);
    ck_assert_uint_eq(port_map_find(&map, "ch0_clk")->lsb, 4);
    ck_assert(!port_map_find(&map, "pixel")->sliced);
    port_map_release(&map);
}
END_TEST

START_TEST(a_damaged_map_is_read_or_refused_by_name)
{
    static const char damage[] = "[]:='\" \n#0_h";
    scratch_file("tx.v", "", 0);
    uint64_t seed = 1;
    unsigned refused = 0;
    for (int round = 0; round < 1000; round++) {
        char text[sizeof sample];
        memcpy(text, sample, sizeof text);
        for (int i = 0; i < 2; i++) {
            const unsigned place = ps_random_between(&seed, 0, sizeof text - 2);
            text[place] = damage[ps_random_between(&seed, 0, sizeof damage - 2)];
        }
        struct ps_error error = {""};
        if (!port_map_read(&map, scratch_file("map.ini", text, strlen(text)), &error)) {
            assert_contains(error.message, "map.ini:");
            refused++;
        }
        port_map_release(&map);
    }
    ck_assert(refused > 500 && refused < 1000);
}
END_TEST

START_TEST(a_pin_changes_its_own_bits_only)
{
    uint64_t seed = 2;
    for (int round = 0; round < 1000; round++) {
        uint8_t bytes[16];
        memset(bytes, 0xa5, sizeof bytes);
        const unsigned offset = ps_random_between(&seed, 1, 60);
        const unsigned width = ps_random_between(&seed, 1, 63);
        const struct pin pin = {bytes, offset, width, 0};
        const struct pin below = {bytes, 0, offset, 0};
        const struct pin above = {bytes, offset + width, 4, 0};
        const uint64_t before[] = {pin_read(&below), pin_read(&above)};
        const uint64_t value = ps_random_next(&seed) >> (64 - width);
        pin_write(&pin, value);
        ck_assert(pin_read(&pin) == value && pin_read(&below) == before[0] &&
                  pin_read(&above) == before[1]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_kind_of_binding_is_read);
    tcase_add_test(tests, a_damaged_map_is_read_or_refused_by_name);
    tcase_add_test(tests, a_pin_changes_its_own_bits_only);
}
