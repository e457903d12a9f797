/* Stops a running core by its reset, its enable or its link mode, and holds it to what docs/rtl.md
 * and docs/rtl-edp.md promise of each. The run's own stream then follows without a reset. */
#include "base/numbers.h"
#include "base/random.h"
#include "edp/code.h"
#include "harness/settings.h"
#include "harness/stress.h"

enum {
    FOLLOWING_WORDS = 64, /* in which the pairs follow any input */
    RESET_CYCLES = 5,
    LVDS_START_CLOCKS = 3, /* word clocks from the first after reset to the serializer's start */
    EDP_START_CLOCKS = 14,
    SERIALIZER_BITS = 4,
    ACTIVE_LEAD_WORDS = 56, /* from video_active_o to the end of the stream's first symbol */
    LINK_MODE_RESERVED = 7,
    CODE_BITS = 10,
    CUSTOM_BITS = 80
};

struct restart {
    const struct trial *trial;
    struct rig *rig;
    struct ps_findings *findings;
    uint64_t random;
};

static void require(const struct restart *run, bool holds, const char *rule, const char *problem)
{
    if (!holds) {
        ps_findings_add(run->findings, rule, PS_SEVERITY_ERROR, ps_nowhere(), "%s", problem);
    }
}

static uint64_t get(const struct restart *run, const char *role)
{
    const struct pin pin = dut_pin(&run->rig->dut, role);
    return pin_read(&pin);
}

static void set(const struct restart *run, const char *role, uint64_t value)
{
    const struct pin pin = dut_pin(&run->rig->dut, role);
    pin_write(&pin, value);
}

static void invert(const struct restart *run, const char *role)
{
    set(run, role, !get(run, role));
}

static bool has(const struct restart *run, const char *role)
{
    return port_map_find(&run->trial->design.map, role) != NULL;
}

/* Legs, words and enables alike. */
static bool is_quiet(const struct restart *run)
{
    static const char *const suffixes[] = {"", "_n", "_en"};
    uint64_t high = get(run, "words_en");
    const char *pair = NULL;
    for (size_t i = 0; (pair = ps_link_pair_name(run->rig->config.link, i)); i++) {
        for (size_t n = 0; n < PS_COUNT(suffixes); n++) {
            const struct pin pin = dut_pin_suffixed(&run->rig->dut, pair, suffixes[n]);
            high |= pin_read(&pin);
        }
    }
    return high == 0;
}

static void expect_quiet(const struct restart *run, const char *problem)
{
    rig_skip(run->rig, FOLLOWING_WORDS);
    require(run, is_quiet(run), "status", problem);
}

static void reset(const struct restart *run)
{
    struct rig *rig = run->rig;
    driver_stop(&rig->driver);
    rig_set_reset(rig, true);
    dut_eval(&rig->dut);
    /* The eDP core alone is cleared by its clock. */
    require(run, is_quiet(run) || has(run, "words_en"), "reset",
            "reset does not quiet the pairs without a clock");
    rig_skip(rig, rig_words_in_slow_clocks(rig, RESET_CYCLES));
    require(run, is_quiet(run), "reset", "the outputs are not 0 during reset");
    rig_set_reset(rig, false);
    sampler_restart(rig->sampler);
}

/* A synchronizer that has lost a stage shows only in the time that this takes. A user's wrapper may
 * add to it. */
static void check_start(const struct restart *run)
{
    struct rig *rig = run->rig;
    const struct clock *clock = rig->word_clock;
    const uint64_t first_edge =
        clock->next_edge + (*clock->byte & clock->mask ? clock->half_period : 0) - rig->tick;
    const uint64_t clocks = has(run, "link_mode") ? EDP_START_CLOCKS : LVDS_START_CLOCKS;
    const uint64_t due = first_edge / 2 + clocks * clock->half_period + SERIALIZER_BITS;
    rig_skip(rig, FOLLOWING_WORDS);
    const bool timed = rig->sampler->serial && !run->trial->request->port_map;
    require(run, !timed || rig->sampler->pairs[0].started_at == due, "reset",
            "the pairs do not start at the promised bit after reset");
}

static unsigned bits_at(const uint16_t *words, size_t first, unsigned count)
{
    unsigned bits = 0;
    for (size_t i = first; i < first + count; i++) {
        bits = bits << 1 | ((unsigned)words[i / CODE_BITS] >> (CODE_BITS - 1 - i % CODE_BITS) & 1U);
    }
    return bits;
}

static void await_stream(const struct restart *run)
{
    const struct request *request = run->trial->request;
    const uint64_t end = request_stream_words(request);
    for (uint64_t words = 0; words < end && !get(run, "video_active");
         words += MAX_WORDS_PER_CLOCK) {
        rig_skip(run->rig, MAX_WORDS_PER_CLOCK);
    }
    struct ps_block block;
    bool found = false;
    rig_next(run->rig, ACTIVE_LEAD_WORDS, &block);
    for (size_t i = 0; i <= (size_t)CODE_BITS * (ACTIVE_LEAD_WORDS - 1); i++) {
        found |= bits_at(block.words[0], i, CODE_BITS) == ps_code_tables()->groups[0][PS_EDP_SR];
    }
    require(run, found, "status", "the stream's SR does not follow the rise of video_active");
}

static bool repeats_pattern(const uint16_t *words, const struct pin *pattern)
{
    unsigned same = 0;
    for (unsigned offset = 0; offset < CUSTOM_BITS && same < 2 * CUSTOM_BITS; offset++) {
        for (same = 0; same < 2 * CUSTOM_BITS; same++) {
            const struct pin bit = pin_slice(pattern, (offset + same) % CUSTOM_BITS, 1);
            if (bits_at(words, same, 1) != pin_read(&bit)) {
                break;
            }
        }
    }
    return same == 2 * CUSTOM_BITS;
}

/* The usual 80-bit pattern repeats every ten bits, and would hide most faults. */
static void check_custom_pattern(struct restart *run)
{
    const struct pin pattern = dut_pin(&run->rig->dut, "custom_pattern");
    struct ps_block block;
    set(run, "link_mode", LINK_MODE_CUSTOM);
    for (unsigned round = 0; round < 2 && pattern.width == CUSTOM_BITS; round++) {
        for (unsigned i = 0; i < CUSTOM_BITS; i++) {
            const struct pin bit = pin_slice(&pattern, i, 1);
            pin_write(&bit, round == 0 ? ps_random_next(&run->random) & 1U : !pin_read(&bit));
        }
        rig_skip(run->rig, FOLLOWING_WORDS);
        rig_next(run->rig, FOLLOWING_WORDS, &block);
        for (unsigned lane = 0; lane < run->rig->config.lanes; lane++) {
            require(run, repeats_pattern(block.words[lane], &pattern), "bit-mismatch",
                    "a lane does not repeat the 80 bits of custom_pattern");
        }
    }
}

/* Runs on, and returns the bit time at which the last BS on lane 0 ended, or 0. */
static uint64_t find_last_bs(const struct restart *run, uint64_t words)
{
    const struct ps_code_tables *tables = ps_code_tables();
    const struct sampler *sampler = run->rig->sampler;
    struct ps_block block;
    uint64_t found = 0;
    unsigned recent = 0;
    for (uint64_t done = 0; done < words; done += block.count) {
        const uint64_t start = sampler->bit_time;
        rig_next(run->rig, FOLLOWING_WORDS, &block);
        for (size_t i = 0; i < block.count * CODE_BITS; i++) {
            recent = (recent << 1 | bits_at(block.words[0], i, 1)) % PS_CODE_GROUPS;
            found =
                (tables->decoded[recent] & PS_CODE_SYMBOL_MASK) == PS_EDP_BS ? start + i : found;
        }
    }
    return found;
}

/* The line in progress ends with the idle pattern's first group. */
static void check_idle(const struct restart *run)
{
    const uint64_t first =
        find_last_bs(run, request_line_words(run->trial->request) + FOLLOWING_WORDS);
    require(run, find_last_bs(run, PS_EDP_IDLE_PERIOD) == first + PS_EDP_IDLE_PERIOD * CODE_BITS,
            "bit-mismatch", "the idle pattern's second group is not 8192 symbols after its first");
}

/* The seed chooses the mode that ends the stream, and whether video is asked for again at once. */
static void leave_video(struct restart *run)
{
    static const unsigned modes[] = {LINK_MODE_IDLE, LINK_MODE_QUIET, LINK_MODE_TPS1,
                                     LINK_MODE_TPS2, LINK_MODE_PRBS7, LINK_MODE_RESERVED};
    const struct request *request = run->trial->request;
    const unsigned mode = modes[request->seed % PS_COUNT(modes)];
    const bool briefly = request->seed / PS_COUNT(modes) % 2;
    set(run, "link_mode", mode);
    if (mode == LINK_MODE_IDLE) {
        check_idle(run);
    } else if (briefly) {
        rig_skip(run->rig, MAX_WORDS_PER_CLOCK);
        set(run, "link_mode", LINK_MODE_VIDEO);
        driver_stop(&run->rig->driver);
    } else if (mode == LINK_MODE_QUIET || mode == LINK_MODE_RESERVED) {
        expect_quiet(run, "the lanes are not quiet in link mode 0 or 7");
    }
    rig_skip(run->rig, FOLLOWING_WORDS);
    require(run, !get(run, "video_active"), "status", "video_active stays high after the stream");
    if (!briefly && mode != LINK_MODE_IDLE) {
        check_custom_pattern(run);
    }
}

static void visit_link_modes(struct restart *run)
{
    const struct request *request = run->trial->request;
    const struct ps_axis *v = &run->rig->config.mode.v;
    const uint64_t line = request_line_words(request);
    await_stream(run);
    rig_skip(run->rig, (v->sync + v->back - 1) * line + ps_random_next(&run->random) % (4 * line));
    leave_video(run);
    driver_stop(&run->rig->driver);
    rig_skip(run->rig, line); /* a VS just before that would still start a stream */
    set(run, "link_mode", LINK_MODE_VIDEO);
}

/* The mapping is wrong until the link runs again. */
static void disable(const struct restart *run)
{
    set(run, "enable", 0);
    expect_quiet(run, "the pairs are not quiet while enable is low");
    driver_stop(&run->rig->driver);
    set(run, "enable", 1);
    rig_skip(run->rig, FOLLOWING_WORDS);
    invert(run, "jeida");
}

static bool start_video(const struct restart *run, struct ps_error *error)
{
    return driver_start(&run->rig->driver, &run->rig->config.mode, run->trial->source,
                        run->trial->design.map.settle_cycles, error);
}

bool stress_restart(const struct trial *trial, struct rig *rig, struct ps_findings *findings,
                    struct ps_error *error)
{
    struct restart run = {trial, rig, findings, trial->request->seed};
    invert(&run, "jeida");
    rig_skip(rig, FOLLOWING_WORDS);
    reset(&run);
    if (!start_video(&run, error)) {
        return false;
    }
    check_start(&run);
    if (has(&run, "link_mode")) {
        visit_link_modes(&run);
    } else if (has(&run, "enable")) {
        disable(&run);
    } else {
        invert(&run, "jeida");
    }
    rig_skip(rig, 2 * (uint64_t)FOLLOWING_WORDS); /* the eDP core's FIFO empties */
    if (!has(&run, "de")) {
        reset(&run); /* nothing else takes a generator back to its first line */
    }
    sampler_restart(rig->sampler);
    return start_video(&run, error);
}
