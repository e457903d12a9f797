/* The AUX traffic that the eDP driver promises, one transaction at a time: each attempt's bytes
 * and time, and what follows from the sink's reply. */
#ifndef SIM_BRINGUP_EXCHANGE_H
#define SIM_BRINGUP_EXCHANGE_H

#include "bringup/sequence.h"
#include "harness/settings.h"
#include "sink/protocol.h"

/* As on dpcd_result_o, and then the conversation's own end. */
enum aux_result { RESULT_DONE, RESULT_NO_REPLY, RESULT_NACK, RESULT_DEFER, RESULT_CUT_OFF };

struct conversation {
    struct bench *bench;
    struct due next;           /* the start of the next request */
    struct due ended;          /* the latest attempt */
    enum driver_status status; /* what the driver must show at each request */
    enum link_mode mode;
    unsigned attempts_left; /* until the scenario steps in; 0 for no end */
    bool cut_off;
};

struct transaction {
    unsigned command; /* with MOT */
    uint32_t address;
    unsigned length;
    uint8_t data[PS_AUX_MAX_DATA]; /* to be written, or as read */
};

/* Returns at the end of the last request; `ended` then says when the driver knows the result. */
enum aux_result expect_transaction(struct conversation *talk, struct transaction *transaction);

/* Runs on, and checks that no request begins. */
void expect_no_request(struct bench *bench, unsigned microseconds);

/* Hands the transaction to the DPCD port of a driver that shows video. */
struct conversation offer_to_dpcd_port(struct bench *bench, const struct transaction *transaction);

/* Checks the port's outputs at the end of the transaction. */
void expect_dpcd_result(struct conversation *talk, const struct transaction *transaction,
                        enum aux_result expected);

/* Has the driver carry the transaction out through its DPCD port, with that result. */
void use_dpcd_port(struct bench *bench, struct transaction *transaction, enum aux_result expected);

#endif
