#include "bringup/procedure.h"

#include "base/numbers.h"

#include <string.h>

enum {
    EDID_TRIES = 3,
    EDID_CHUNK = 8,
    TRIES = 5,
    RECOVERY_TRIES = 16,
    IDLE_US = 300,
    LONG_WAIT_US = 4096,
    GIVEN_UP_US = 60,
    DOWNSPREAD_CTRL = 0x107,
    SWING_AT_MAX = 0x04,
    EMPHASIS_AT_MAX = 0x20
};

struct bringup {
    struct conversation talk;
    enum aux_result result; /* of the latest transaction that had to succeed */
    unsigned lanes;
    unsigned interval; /* DPCD 00Eh */
    uint8_t levels[PS_SINK_LANES];
    uint8_t status[8]; /* DPCD 200h on */
};

static bool transact(struct bringup *up, struct transaction *transaction)
{
    up->result = expect_transaction(&up->talk, transaction);
    return up->result == RESULT_DONE;
}

static bool write_dpcd(struct bringup *up, uint32_t address, unsigned length, const uint8_t *data)
{
    struct transaction transaction = {AUX_NATIVE_WRITE, address, length, {0}};
    memcpy(transaction.data, data, length);
    return transact(up, &transaction);
}

static bool read_dpcd(struct bringup *up, uint32_t address, unsigned length, uint8_t *data)
{
    struct transaction transaction = {AUX_NATIVE_READ, address, length, {0}};
    const bool done = transact(up, &transaction);
    memcpy(data, transaction.data, length);
    return done;
}

static bool try_edid(struct bringup *up, uint8_t edid[PS_EDID_SIZE])
{
    static const uint8_t header[] = {0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0};
    bool ok = transact(up, &(struct transaction){AUX_I2C_MOT, EDID_I2C_ADDRESS, 1, {0}});
    unsigned sum = 0;
    bench_check(up->talk.bench, !bench_output(up->talk.bench, OUT_EDID_VALID), "edid",
                "edid_valid_o is 1 while the EDID is being read");
    for (unsigned at = 0; ok && at < PS_EDID_SIZE; at += EDID_CHUNK) {
        struct transaction chunk = {AUX_I2C_MOT | AUX_I2C_READ, EDID_I2C_ADDRESS, EDID_CHUNK, {0}};
        ok = transact(up, &chunk);
        for (unsigned i = 0; i < EDID_CHUNK; i++) {
            sum += edid[at + i] = chunk.data[i];
        }
    }
    transact(up, &(struct transaction){AUX_I2C_READ, EDID_I2C_ADDRESS, 0, {0}});
    return ok && sum % 256 == 0 && memcmp(edid, header, sizeof header) == 0;
}

static void expect_edid(struct bench *bench, const uint8_t *edid, bool valid)
{
    bench_check(bench, bench_output(bench, OUT_EDID_VALID) == valid, "edid",
                "edid_valid_o is %u, not %u", !valid, valid);
    for (unsigned i = 0; i < PS_EDID_SIZE && valid; i++) {
        const unsigned address = i * 37 % PS_EDID_SIZE;
        bench_set(bench, "edid_address", address);
        bench_cycle(bench);
        bench_check(bench, bench_get(bench, "edid_data") == edid[address], "edid",
                    "edid_data_o is not byte %u of the EDID, %02Xh", address, edid[address]);
    }
}

static enum driver_status aux_failure(const struct bringup *up)
{
    return up->result == RESULT_CUT_OFF ? DRIVER_WAITING
                                        : DRIVER_NO_REPLY + (up->result - RESULT_NO_REPLY);
}

/* Each phase returns the status that follows it. */
static enum driver_status set_up(struct bringup *up)
{
    struct bench *bench = up->talk.bench;
    const uint8_t rate = (uint8_t)bench_get(bench, "link_rate");
    uint8_t link[3];
    uint8_t edp[2];
    uint8_t edid[PS_EDID_SIZE];
    if (!write_dpcd(up, DPCD_SET_POWER, 1, (uint8_t[]){DPCD_POWER_D0}) ||
        !read_dpcd(up, DPCD_REV, sizeof link, link)) {
        return aux_failure(up);
    }
    if (link[1] < rate || (link[2] & DPCD_LANE_COUNT_MASK) < up->lanes) {
        return DRIVER_WEAK_SINK;
    }
    if (!read_dpcd(up, DPCD_EDP_CAP, sizeof edp, edp)) {
        return aux_failure(up);
    }
    bool valid = false;
    for (unsigned i = 0; i < EDID_TRIES && !valid; i++) {
        valid = try_edid(up, edid);
    }
    const uint8_t enhanced = link[2] & DPCD_ENHANCED_FRAMING;
    const uint8_t assr = edp[0] & DPCD_ASSR;
    up->interval = PS_MIN(edp[1], 4U);
    if (!write_dpcd(up, DPCD_LINK_BW_SET, 2, (uint8_t[]){rate, (uint8_t)(up->lanes | enhanced)})) {
        return aux_failure(up);
    }
    expect_edid(bench, edid, valid);
    if (!write_dpcd(up, DOWNSPREAD_CTRL, 2, (uint8_t[]){0, 1}) ||
        (assr && !write_dpcd(up, DPCD_EDP_SET, 1, &assr))) {
        return aux_failure(up);
    }
    bench_check(bench,
                bench_get(bench, "enhanced") == (enhanced != 0) &&
                    bench_get(bench, "alt_seed") == assr,
                "status", "enhanced_o and alt_seed_o are not what the sink offers");
    return DRIVER_RECOVERING;
}

static unsigned nibble(const struct bringup *up, uint32_t address, unsigned lane)
{
    return (unsigned)up->status[address - DPCD_SINK_COUNT + lane / 2] >> lane % 2 * 4 & 0xfU;
}

static bool all_lanes_have(const struct bringup *up, unsigned bits)
{
    bool all = true;
    for (unsigned lane = 0; lane < up->lanes; lane++) {
        all &= (nibble(up, DPCD_LANE0_1_STATUS, lane) & bits) == bits;
    }
    return all;
}

/* Returns true if a level changes. */
static bool take_requested_levels(struct bringup *up)
{
    bool changes = false;
    for (unsigned lane = 0; lane < up->lanes; lane++) {
        const unsigned swing = nibble(up, DPCD_ADJUST_LANE0_1, lane) & 3;
        const unsigned room = DPCD_MAX_LEVEL - swing;
        const unsigned emphasis = PS_MIN(nibble(up, DPCD_ADJUST_LANE0_1, lane) >> 2, room);
        const unsigned level = swing | (room == 0 ? SWING_AT_MAX : 0) | emphasis << 3 |
                               (emphasis == room ? EMPHASIS_AT_MAX : 0);
        changes |= level != up->levels[lane];
        up->levels[lane] = (uint8_t)level;
    }
    return changes;
}

static bool all_at_full_swing(const struct bringup *up)
{
    bool all = true;
    for (unsigned lane = 0; lane < up->lanes; lane++) {
        all &= (up->levels[lane] & SWING_AT_MAX) != 0;
    }
    return all;
}

/* The first try of a phase announces its pattern too. */
static bool try_levels(struct bringup *up, bool first, unsigned usual_wait_us)
{
    uint8_t data[1 + PS_SINK_LANES] = {(uint8_t)(DPCD_SCRAMBLING_OFF | up->talk.mode)};
    memcpy(data + 1, up->levels, PS_SINK_LANES);
    if (!write_dpcd(up, DPCD_LANE0_SET - first, up->lanes + first, data + !first)) {
        return false;
    }
    up->talk.next =
        later(up->talk.next, up->interval ? up->interval * LONG_WAIT_US : usual_wait_us);
    return read_dpcd(up, DPCD_SINK_COUNT, sizeof up->status, up->status);
}

static enum driver_status recover_clock(struct bringup *up)
{
    up->talk.status = DRIVER_RECOVERING;
    up->talk.mode = LINK_MODE_TPS1;
    for (unsigned tries = 1, alike = 1;; tries++) {
        if (!try_levels(up, tries == 1, 100)) {
            return aux_failure(up);
        }
        if (all_lanes_have(up, DPCD_CR_DONE)) {
            return DRIVER_EQUALIZING;
        }
        if (all_at_full_swing(up) || tries == RECOVERY_TRIES) {
            return DRIVER_NO_CLOCK;
        }
        alike = take_requested_levels(up) ? 1 : alike + 1;
        if (alike > TRIES) {
            return DRIVER_NO_CLOCK;
        }
    }
}

static enum driver_status equalize(struct bringup *up)
{
    up->talk.status = DRIVER_EQUALIZING;
    up->talk.mode = LINK_MODE_TPS2;
    for (unsigned tries = 1; tries <= TRIES; tries++) {
        if (!try_levels(up, tries == 1, 400)) {
            return aux_failure(up);
        }
        if (!all_lanes_have(up, DPCD_CR_DONE)) {
            break;
        }
        if (all_lanes_have(up, DPCD_EQ_DONE | DPCD_SYMBOL_LOCKED) &&
            (nibble(up, DPCD_ALIGN_STATUS, 0) & DPCD_LANES_ALIGNED)) {
            return DRIVER_IDLE;
        }
        take_requested_levels(up);
    }
    return DRIVER_NO_EQUALIZATION;
}

void expect_giving_up(struct bench *bench, enum driver_status status, struct due due)
{
    await(bench, OUT_STATUS, status, due);
    expect_no_request(bench, GIVEN_UP_US);
    bench_check(
        bench, bench_output(bench, OUT_STATUS) == status && !sampler_loud_pair(bench->rig->sampler),
        "status", "having given up, the driver changes its status or drives the lanes");
}

enum driver_status follow_bringup(struct bench *bench, struct due start, unsigned attempts)
{
    struct bringup up = {.talk = {bench, start, .status = DRIVER_SETTING_UP,
                                  .mode = LINK_MODE_QUIET, .attempts_left = attempts},
                         .lanes = bench->partner->lanes};
    enum driver_status status = set_up(&up);
    status = status == DRIVER_RECOVERING ? recover_clock(&up) : status;
    status = status == DRIVER_EQUALIZING ? equalize(&up) : status;
    if (up.result == RESULT_DONE && status != DRIVER_WEAK_SINK &&
        !write_dpcd(&up, DPCD_PATTERN_SET, 1, (uint8_t[]){0})) {
        status = aux_failure(&up);
    }
    if (status == DRIVER_IDLE) {
        const int64_t idle_ps = await(bench, OUT_LINK_MODE, LINK_MODE_IDLE, up.talk.next);
        await(bench, OUT_STATUS, DRIVER_IDLE, up.talk.next);
        await(bench, OUT_LINK_MODE, LINK_MODE_VIDEO, after(idle_ps, IDLE_US));
    } else if (status != DRIVER_WAITING) {
        expect_giving_up(bench, status, up.talk.next);
    }
    return status;
}

static void await_hpd(struct bench *bench)
{
    const int64_t end = bench->now + (bench->behavior.hpd_delay_us + 10 * UNPLUG_US) * US;
    while (!bench->hpd && bench->now < end && !bench->failed) {
        bench_advance(bench);
    }
    bench_check(bench, bench->hpd, "sequence", "the sink has not raised HPD");
}

struct due await_plug(struct bench *bench)
{
    await_hpd(bench);
    return later(after(PS_MAX(bench->hpd_ps, bench_changed(bench, OUT_LINK_ON)), PLUG_US), 0);
}

struct due follow_interrupt(struct bench *bench)
{
    await_hpd(bench);
    struct bringup up = {
        .talk = {bench, after(bench->hpd_ps, 0), .status = DRIVER_VIDEO, .mode = LINK_MODE_VIDEO}};
    read_dpcd(&up, DPCD_SINK_COUNT, sizeof up.status, up.status);
    return up.talk.next;
}
