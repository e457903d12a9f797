/* VCD as each writer has it, and the search for signals by name. */
#include "reading.h"

#include "base/numbers.h"
#include "base/random.h"

#include <inttypes.h>

#define END " $enddefinitions $end\n"
#define TWO_SIGNALS "$timescale 1ns $end $var wire 1 ! a $end $var wire 4 # b [3:0] $end" END
#define TWO_SCOPES                                                                                 \
    "$scope module tb $end $var wire 1 ! clk $end $scope module x $end $var wire 1 \" clk $end "   \
    "$var wire 1 # d $end $var wire 1 % same $end $upscope $end $scope module y $end "             \
    "$var wire 1 $ d $end $var wire 1 % same $end $upscope $end $upscope $end" END                 \
    "#0 1! 0\" 1# 0$ 1%\n"

/* The file, the names, and the steps. */
static const char *const files[][3] = {
    /* Vivado's simulator: short vectors, tasks, parameters, shared identifiers. */
    {"$version 2019.1 $end $timescale 1ps $end $scope module tb $end $var parameter 32 ! N [31:0] "
     "$end $var reg 4 \" q [3:0] $end $scope task t $end $var wire 4 \" r [3:0] $end $upscope $end "
     "$upscope $end" END "#0 $dumpvars b101 ! bx \" $end #5 b1 \" #6 bz0 \" #7 b10 \"\n",
     "q t.r", "0:xxxx,xxxx 5:0001,0001 6:xxx0,xxx0 7:0010,0010"},
    /* Vivado's ILA: sample numbers, whole paths as names. */
    {"$version Vivado v2017.2 (64-bit) $end $timescale 1ps $end $scope module dut $end "
     "$var reg 2 ! \\top/g[1].u/w [1:0] $end $var reg 1 \" _TRIGGER $end $upscope $end" END
     "#0 b1 ! #2 b10 !\n",
     "top/g[1].u/w w[1]", "0:01,0 2:10,1 3:10,1"},
    /* Questa: wires bit by bit. */
    {"$scope begin init[4] $end $var wire 1 ! count [2] $end $var wire 1 \" count [1] $end "
     "$var wire 1 # count [0] $end $upscope $end" END "#0 1! 0\" 0# #1 1#\n",
     "init[4].count count[2:1] count[0:1]", "0:100,10,00 1:101,10,10"},
    /* GHDL: nine values, attached and ascending ranges, variables outside any scope. */
    {"$timescale 1 fs $end $scope module std_logic_1164 $end $upscope $end "
     "$comment a is not handled $end $var reg 4 ! w[0:3] $end $var reg 1 \" s $end" END
     "#0 bUW-X ! U\" #9000000000000000000 bLH01 ! H\"\n",
     "W w[1] S", "0:xxxx,x,x 9000000000000000000:0101,1,1"},
    /* Icarus: reals, events, a scope opened twice, values before the first time. */
    {"$scope module tb $end $var real 1 ! r $end $var event 1 \" e $end $upscope $end "
     "$scope module tb $end $var reg 1 $ a $end $upscope $end" END
     "$comment Show the values. $end $dumpall r1.5 ! 1$ $end #0 1\" #3 0$ #4 $dumpoff x$ $end\n",
     "tb.a", "0:1 3:0 4:x"},
    /* Verilator: a scope without a name, elements of arrays. */
    {" $scope module  $end\n  $var wire  2 # un[0] [1:0] $end\n  $var wire  2 $ un(1) [1:0] $end\n"
     " $var wire 2 % m[3] $end $upscope $end" END "#1\nb10 #\nb01 $\nb11 %\n#2\n#3\n",
     "un[0] un(1)[0] m[3]", "1:10,1,11 3:10,1,11"},
    /* sigrok: a stray first line. */
    {"META samplerate: 24000000\n" TWO_SIGNALS "#0 0! b0 #\n#42 1!\n", "a", "0:0 42:1"},
    /* A pulse of no length is no change of the levels; long and odd identifiers. */
    {"$var wire 1 $end a $end $var wire 1 0123456789 b $end $var wire 1 0123456788 c $end" END
     "#0 0$end 00123456789 10123456788 #1 1$end 0$end\n",
     "a b c", "0:0,0,1 1:0,0,1"},
    {TWO_SIGNALS "#0 1! b0110 #\n", "{a,b[1:0],a}", "0:1101"},
    {TWO_SCOPES, "clk x.clk tb/y/d same", "0:1,0,0,1"},
};

START_TEST(each_writer_is_read)
{
    ck_assert_str_eq(steps_of(files[_i][0], files[_i][1]), files[_i][2]);
}
END_TEST

static const char *const refusals[][3] = {
    {TWO_SCOPES, "d", "'d' could be tb.x.d or tb.y.d"},
    {TWO_SCOPES, "sane", "did you mean 'same'"},
    {TWO_SCOPES, "nothing", "the file has tb.clk, tb.x.clk"},
    {TWO_SIGNALS, "b[4]", "b[3:0] has no bit 4"},
    {TWO_SIGNALS "#5\n#4\n#6\n", "a", ":3: time goes back from #5 to #4"},
    {TWO_SIGNALS "#0\nb12 #\n#1\n", "b", ":3: 'b12' is neither"},
    {TWO_SIGNALS "#0\nhello\n?\n#1\n", "a", ":4: '?' is neither"},
    {TWO_SIGNALS "#99999999999999999999\n#0\n", "a", "below 2^63"},
    {"$timescale 1 parsec $end", "a", "'1 parsec' is not a timescale"},
    {"$var wire one ! a $end", "a", "$var needs"},
    {"$var wire 1 ! a $end $var wi", "a", "ends before $enddefinitions"},
    {"$date today $end" END, "a", "no signal is declared"},
};

START_TEST(bad_files_and_names_are_refused)
{
    const char *message = steps_of(refusals[_i][0], refusals[_i][1]);
    assert_contains(message, refusals[_i][2]);
}
END_TEST

START_TEST(the_header_tells_the_time)
{
    const struct trace *trace = trace_file(
        text_file("$comment Acquisition with 2/8 channels at 24 MHz $end $timescale\n100 ps\n$end "
                  "$var wire 1 ! a $end" END),
        "a", NULL);
    ck_assert_double_eq_tol(trace->file.tick_s, 1e-10, 1e-20);
    ck_assert_uint_eq(trace->file.resolution, 417);
    ck_assert(!trace->file.sampled);
}
END_TEST

START_TEST(one_window_of_an_ila_is_read)
{
    const char *path =
        text_file("$timescale 1ps $end $var reg 1 ! a $end $var reg 1 \" _TRIGGER "
                  "$end $var reg 1 # _WINDOW $end" END "#0 0! 0# #1 1! #4 1# #5 0! #8 0# 1! #11\n");
    const struct trace *trace = trace_file(path, "a", &(struct waveform_options){.window = 1});
    ck_assert_str_eq(trace->steps.message, "4:1 5:0 8:1");
    ck_assert(trace->file.sampled && trace->file.tick_s == 0);
    assert_contains(trace->file.findings.items[0].message, "3 trigger windows");
    trace = trace_file(path, "a", &(struct waveform_options){.window = 3});
    assert_contains(trace->steps.message, "no trigger window 3");
}
END_TEST

START_TEST(a_file_cut_anywhere_is_read_that_far)
{
    static const char whole[] = TWO_SIGNALS "#100\n1!\n#200\nb1010 #\n#300\n$comment x $end\n";
    for (size_t size = strlen(TWO_SIGNALS "#100\n1!\n"); size < sizeof whole; size++) {
        const struct trace *trace = trace_file(scratch_file("cut", whole, size), "a b", NULL);
        assert_contains(trace->steps.message, "100:1,xxxx");
        ck_assert_uint_eq(trace->file.findings.count, whole[size - 1] != '\n');
    }
}
END_TEST

struct tally {
    uint64_t seed, steps;
};

static bool check_step(void *user, uint64_t time, const struct level *levels)
{
    struct tally *tally = user;
    const uint64_t value = ps_random_next(&tally->seed);
    if (time != tally->steps++ || levels[0].bits != value >> value % 32) {
        ck_abort_msg("step %" PRIu64 " is wrong", time);
    }
    return true;
}

START_TEST(values_survive_the_seams_between_reads)
{
    enum { STEPS = 20000 };
    const char *path = scratch_path("long.vcd");
    FILE *file = fopen(path, "w");
    fputs("$var wire 64 abc v $end" END, file);
    uint64_t seed = (uint64_t)_i;
    for (unsigned time = 0; time < STEPS; time++) {
        uint64_t value = ps_random_next(&seed);
        value >>= value % 32;
        fprintf(file, "#%u\r\nb", time);
        for (int bit = 63 - __builtin_clzll(value); bit >= 0; bit--) {
            fputc(value >> bit & 1U ? '1' : '0', file);
        }
        fprintf(file, "%*sabc\n", 1 + 20 * _i, "");
    }
    fclose(file);
    struct waveform *waveform = waveform_open(path, NULL, NULL);
    struct probe probe;
    struct tally tally = {.seed = (uint64_t)_i};
    ck_assert(signals_find(&waveform->signals, "v", &probe, NULL));
    ck_assert(waveform_play(waveform, &probe, 1, check_step, &tally, NULL));
    ck_assert_uint_eq(tally.steps, STEPS);
    waveform_close(waveform);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_writer_is_read, 0, PS_COUNT(files));
    tcase_add_loop_test(tests, bad_files_and_names_are_refused, 0, PS_COUNT(refusals));
    tcase_add_test(tests, the_header_tells_the_time);
    tcase_add_test(tests, one_window_of_an_ila_is_read);
    tcase_add_test(tests, a_file_cut_anywhere_is_read_that_far);
    tcase_add_loop_test(tests, values_survive_the_seams_between_reads, 0, 2);
}
