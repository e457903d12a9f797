/* The eDP driver's bring-up as docs/rtl-bringup.md has it, followed request by request. */
#ifndef SIM_BRINGUP_PROCEDURE_H
#define SIM_BRINGUP_PROCEDURE_H

#include "bringup/exchange.h"

enum { PLUG_US = 250, UNPLUG_US = 2000 };

/* Runs until HPD is high, and returns when the driver should take that for a plug. */
struct due await_plug(struct bench *bench);

/* Follows a bring-up whose first request is due then. Returns DRIVER_IDLE once the link is in its
 * video mode, or the status with which the driver has given up. With `attempts`, it returns
 * DRIVER_WAITING at the end of that many requests. */
enum driver_status follow_bringup(struct bench *bench, struct due start, unsigned attempts);

/* Follows the status read after an interrupt that is ending. Returns when the driver knows. */
struct due follow_interrupt(struct bench *bench);

/* Checks that the driver gives up with that status when due, and stays so. */
void expect_giving_up(struct bench *bench, enum driver_status status, struct due due);

#endif
