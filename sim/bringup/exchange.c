#include "bringup/exchange.h"

#include <stdlib.h>
#include <string.h>

enum {
    ATTEMPTS = 32,
    REQUEST_ZEROS = 28,
    LEAST_REPLY_ZEROS = 13, /* the first only ends the idle level */
    STOP_COUNTS_PS = 1400000,
    TIMEOUT_US = 640,
    PROGRESS_GAP_US = 10,
    RETRY_GAP_US = 500,
    LONGEST_REQUEST_US = 200
};

static void append_bytes(struct ps_error *text, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        ps_error_append(text, "%s%02X", i > 0 ? " " : "", bytes[i]);
    }
}

static void expect_request(struct conversation *talk, const struct aux_packet *packet)
{
    struct bench *bench = talk->bench;
    const struct partner *partner = bench->partner;
    const struct aux_message *request = &partner->request;
    const unsigned requests = partner->requests;
    const int64_t end = due_end(bench, talk->next) + LONGEST_REQUEST_US * US;
    struct ps_error expected = {""};
    struct ps_error actual = {""};
    while (partner->requests == requests && bench->now < end && !bench->failed) {
        bench_advance(bench);
    }
    append_bytes(&expected, packet->bytes, packet->size);
    append_bytes(&actual, request->bytes, request->size);
    bench_check(bench, partner->requests > requests, "aux-traffic",
                "the request %s, due at %.2f us, has not come; status_o is %u", expected.message,
                (double)talk->next.at / US, bench_output(bench, OUT_STATUS));
    bench_check(bench, strcmp(actual.message, expected.message) == 0, "aux-traffic",
                "the request is %s, not %s", actual.message, expected.message);
    check_due(bench, "the request began", request->start_ps, talk->next);

    const int64_t halves = 2 * REQUEST_ZEROS + 4 * AUX_MARK_HALVES + 16 * (int64_t)packet->size;
    const int64_t length = halves * (bench->megahertz / 2) * US / bench->megahertz;
    bench_check(bench, llabs(request->end_ps - request->start_ps - length) <= 1, "aux-timing",
                "the request lasts %.2f us, not %.2f",
                (double)(request->end_ps - request->start_ps) / US, (double)length / US);
    bench_check(bench,
                bench_output(bench, OUT_STATUS) == talk->status &&
                    bench_output(bench, OUT_LINK_MODE) == talk->mode &&
                    !bench_output(bench, OUT_DPCD_READY),
                "status", "status_o, link_mode_o and dpcd_ready_o are %u, %u, %u, not %u, %u, 0",
                bench_output(bench, OUT_STATUS), bench_output(bench, OUT_LINK_MODE),
                bench_output(bench, OUT_DPCD_READY), talk->status, talk->mode);
}

/* The reply if the driver can take it, or NULL. Either way, notes when the attempt ends. */
static const struct aux_message *hear_reply(struct conversation *talk)
{
    const struct bench *bench = talk->bench;
    const struct aux_message *reply = &bench->partner->reply;
    const unsigned half_ns = bench->behavior.half_bit_ns ? bench->behavior.half_bit_ns : 500;
    const unsigned zeros = bench->behavior.preamble_zeros;
    const int64_t heard_ps =
        reply->end_ps - (int64_t)2 * AUX_MARK_HALVES * half_ns * 1000 + STOP_COUNTS_PS;
    talk->ended = after(bench->partner->request.end_ps, TIMEOUT_US);
    if (reply->size == 0 || heard_ps > talk->ended.at || (zeros > 0 && zeros < LEAST_REPLY_ZEROS)) {
        return NULL;
    }
    talk->ended = after(heard_ps, 0);
    return reply;
}

static bool reads(const struct transaction *transaction)
{
    return (transaction->command & 1U) != 0;
}

/* How far a transaction has come. */
struct progress {
    unsigned bytes;
    bool polling; /* an I2C write is under way in the sink */
};

static struct aux_packet next_request(const struct transaction *transaction,
                                      struct progress progress)
{
    const bool native = transaction->command >= AUX_NATIVE_WRITE;
    const uint32_t address = transaction->address + (native ? progress.bytes : 0);
    const unsigned command = transaction->command | (progress.polling ? AUX_I2C_STATUS : 0);
    struct aux_packet packet = {
        3, {(uint8_t)(command << 4 | address >> 16), (uint8_t)(address >> 8), (uint8_t)address}};
    if (transaction->length > 0 && !progress.polling) {
        packet.bytes[packet.size++] = (uint8_t)(transaction->length - progress.bytes - 1);
        for (unsigned i = 0; i < transaction->length && !reads(transaction); i++) {
            packet.bytes[packet.size++] = transaction->data[i];
        }
    }
    return packet;
}

/* RESULT_DONE stands for any progress. */
static enum aux_result take_reply(struct transaction *transaction, struct progress *progress,
                                  const struct aux_message *reply)
{
    if (!reply) {
        return RESULT_NO_REPLY;
    }
    const unsigned code = reply->bytes[0];
    const unsigned data = (unsigned)reply->size - 1;
    if (code == AUX_NACK || code == AUX_I2C_NACK) {
        progress->polling = false;
        return RESULT_NACK;
    }
    if (transaction->command < AUX_NATIVE_WRITE && !reads(transaction) &&
        (code == AUX_I2C_DEFER || (code == AUX_ACK && data > 0 && reply->bytes[1] == 0))) {
        progress->polling = true;
        return RESULT_DEFER;
    }
    if (code != AUX_ACK || (reads(transaction) && transaction->length > 0 && data == 0)) {
        return RESULT_DEFER;
    }
    memcpy(transaction->data + progress->bytes, reply->bytes + 1, reads(transaction) ? data : 0);
    progress->bytes += reads(transaction) ? data : transaction->length;
    return RESULT_DONE;
}

enum aux_result expect_transaction(struct conversation *talk, struct transaction *transaction)
{
    struct progress progress = {0};
    enum aux_result result = RESULT_CUT_OFF;
    for (unsigned fruitless = 0; fruitless < ATTEMPTS;) {
        const struct aux_packet packet = next_request(transaction, progress);
        if (!talk->cut_off) {
            expect_request(talk, &packet);
        }
        talk->cut_off |= talk->bench->failed;
        if (talk->cut_off) {
            return RESULT_CUT_OFF;
        }
        result = take_reply(transaction, &progress, hear_reply(talk));
        talk->next = later(talk->ended, result == RESULT_DONE ? PROGRESS_GAP_US : RETRY_GAP_US);
        talk->cut_off = talk->attempts_left > 0 && --talk->attempts_left == 0;
        if (result == RESULT_DONE && progress.bytes >= transaction->length) {
            break;
        }
        fruitless = result == RESULT_DONE ? 0 : fruitless + 1;
    }
    return talk->cut_off ? RESULT_CUT_OFF : result;
}

void expect_no_request(struct bench *bench, unsigned microseconds)
{
    const uint64_t start = bench->aux_start;
    expect_stillness(bench, microseconds);
    bench_check(bench, bench->aux_start == start, "aux-traffic", "a request comes that is not due");
}

static uint64_t data_word(const struct transaction *transaction)
{
    uint64_t word = 0;
    for (unsigned i = 0; i < transaction->length; i++) {
        word |= (uint64_t)transaction->data[i] << 8 * i;
    }
    return word;
}

/* The inputs are read once, so afterwards they are `flipped`. */
static void offer(struct bench *bench, const struct transaction *transaction, uint64_t flipped)
{
    bench_set(bench, "dpcd_request", ~flipped & 1);
    bench_set(bench, "dpcd_write", (!reads(transaction) ^ flipped) & 1);
    bench_set(bench, "dpcd_address", (transaction->address ^ flipped) & 0xfffff);
    bench_set(bench, "dpcd_length", ((transaction->length - 1) ^ flipped) & 7);
    bench_set(bench, "dpcd_data_in", data_word(transaction) ^ flipped);
}

void expect_dpcd_result(struct conversation *talk, const struct transaction *transaction,
                        enum aux_result expected)
{
    struct bench *bench = talk->bench;
    await(bench, OUT_DPCD_DONE, 1, talk->next);
    const uint64_t result = bench_get(bench, "dpcd_result");
    const uint64_t unused = transaction->length < 8 ? UINT64_MAX << 8 * transaction->length : 0;
    const uint64_t data = bench_get(bench, "dpcd_data_out") & ~unused;
    bench_check(bench, result == expected, "dpcd-port", "dpcd_result_o is %u, not %u",
                (unsigned)result, expected);
    bench_check(bench,
                result != RESULT_DONE || !reads(transaction) || data == data_word(transaction),
                "dpcd-port", "dpcd_data_o is %llx, not %llx", (unsigned long long)data,
                (unsigned long long)data_word(transaction));
    bench_cycle(bench);
    await(bench, OUT_DPCD_DONE, 0, (struct due){bench->now, 0});
}

struct conversation offer_to_dpcd_port(struct bench *bench, const struct transaction *transaction)
{
    const int64_t end = due_end(bench, after(bench->now, 0));
    while (!bench_output(bench, OUT_DPCD_READY) && bench->now < end) {
        bench_cycle(bench);
    }
    bench_check(bench, bench_output(bench, OUT_DPCD_READY), "dpcd-port",
                "dpcd_ready_o is 0 although AUX is free");
    offer(bench, transaction, 0);
    bench_cycle(bench);
    offer(bench, transaction, UINT64_MAX);
    return (struct conversation){bench, after(bench->now, 0), .status = DRIVER_VIDEO,
                                 .mode = LINK_MODE_VIDEO};
}

void use_dpcd_port(struct bench *bench, struct transaction *transaction, enum aux_result expected)
{
    struct conversation talk = offer_to_dpcd_port(bench, transaction);
    const enum aux_result result = expect_transaction(&talk, transaction);
    bench_check(bench, result == expected, "dpcd-port", "the sink's replies give result %u, not %u",
                result, expected);
    expect_dpcd_result(&talk, transaction, expected);
}
