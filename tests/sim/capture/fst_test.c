/* FST files, whole and damaged. */
#include "reading.h"

#include "base/random.h"

#include <fstapi.h>

#define STEPS "10:x,0101 20:1,0101 30:1,1xx0 40:1,1xx0"

static void *start_fst(const char *path, int packing)
{
    void *fst = fstWriterCreate(path, 1);
    fstWriterSetPackType(fst, (enum fstWriterPackType)(packing % 3));
    fstWriterSetRepackOnClose(fst, packing == 3);
    fstWriterSetTimescale(fst, -10);
    fstWriterSetScope(fst, FST_ST_VCD_MODULE, "tb", NULL);
    const fstHandle real = fstWriterCreateVar(fst, FST_VT_VCD_REAL, FST_VD_IMPLICIT, 64, "r", 0);
    const fstHandle bit = fstWriterCreateVar(fst, FST_VT_VCD_REG, FST_VD_IMPLICIT, 1, "a", 0);
    const fstHandle bus = fstWriterCreateVar(fst, FST_VT_VCD_REG, FST_VD_IMPLICIT, 4, "b [3:0]", 0);
    fstWriterCreateVar(fst, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "alias", bit);
    fstWriterSetUpscope(fst);
    const double volts = 3.3;
    fstWriterEmitTimeChange(fst, 10);
    fstWriterEmitValueChange(fst, real, &volts);
    fstWriterEmitValueChange(fst, bus, "0101");
    fstWriterEmitTimeChange(fst, 20);
    fstWriterEmitValueChange(fst, bit, "1");
    fstWriterEmitTimeChange(fst, 30);
    fstWriterEmitValueChange(fst, bus, "1xz0");
    fstWriterEmitTimeChange(fst, 40);
    return fst;
}

START_TEST(every_packing_is_read)
{
    const char *path = scratch_path("whole.fst");
    fstWriterClose(start_fst(path, _i));
    const struct trace *trace = trace_file(path, "tb.alias b", NULL);
    ck_assert_str_eq(trace->steps.message, STEPS);
    ck_assert_str_eq(trace->file.format, "FST");
    ck_assert_double_eq_tol(trace->file.tick_s, 1e-10, 1e-20);
}
END_TEST

static unsigned char bytes[4096];

static size_t whole_file(void)
{
    const char *path = scratch_path("whole.fst");
    fstWriterClose(start_fst(path, FST_WR_PT_LZ4));
    FILE *file = fopen(path, "rb");
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return size;
}

START_TEST(a_gzipped_file_is_read)
{
    const size_t size = whole_file();
    const char *path = scratch_path("packed");
    gzFile packed = gzopen(path, "wb");
    gzwrite(packed, bytes, (unsigned)size);
    gzclose(packed);
    ck_assert_str_eq(trace_file(path, "a b", NULL)->steps.message, STEPS);
}
END_TEST

START_TEST(a_file_without_its_end_is_refused)
{
    const size_t size = whole_file();
    const char *message =
        trace_file(scratch_file("cut", bytes, size * 3 / 4), "a", NULL)->steps.message;
    assert_contains(message, "damaged, empty or cut off");
}
END_TEST

START_TEST(a_file_that_was_never_closed_is_read_as_far_as_it_goes)
{
    const char *path = scratch_path("open.fst");
    void *fst = start_fst(path, FST_WR_PT_ZLIB);
    fstWriterFlushContext(fst);
    fstWriterEmitTimeChange(fst, 50);
    fflush(NULL);
    const struct trace *trace = trace_file(path, "a b", NULL);
    fstWriterClose(fst);
    ck_assert_str_eq(trace->steps.message, STEPS);
    ck_assert_ptr_nonnull(ps_findings_find(&trace->file.findings, "capture-cut-off"));
}
END_TEST

/* The library crashes or loops on some of these. */
START_TEST(damage_never_ends_the_program)
{
    enum { HEADER_SIZE = 330 };
    const size_t size = whole_file();
    uint64_t seed = 1;
    unsigned refused = 0;
    for (unsigned i = 0; i < 40; i++) {
        const unsigned place = ps_random_between(&seed, HEADER_SIZE, (unsigned)size - 1);
        bytes[place] ^= 0xff;
        const struct trace *trace = trace_file(scratch_file("bad", bytes, size), "a b", NULL);
        refused += strstr(trace->steps.message, "damaged") != NULL;
        bytes[place] ^= 0xff;
    }
    ck_assert_uint_gt(refused, 5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_packing_is_read, 0, 4);
    tcase_add_test(tests, a_gzipped_file_is_read);
    tcase_add_test(tests, a_file_without_its_end_is_refused);
    tcase_add_test(tests, a_file_that_was_never_closed_is_read_as_far_as_it_goes);
    tcase_add_test(tests, damage_never_ends_the_program);
}
