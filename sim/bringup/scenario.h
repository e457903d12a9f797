/* What `run --cold-start=NAME` does with a panel driver. */
#ifndef SIM_BRINGUP_SCENARIO_H
#define SIM_BRINGUP_SCENARIO_H

#include "bringup/procedure.h"

struct scenario {
    const char *name;
    const char *summary;
    void (*play)(struct bench *bench); /* finds it reset, with short intervals and on_i low */
    bool needs_aux;
    bool takes_faults;
};

/* The scenarios in turn, the one with the data sheet's intervals first; NULL past the last. */
const struct scenario *scenario_at(size_t index);

/* "" is the first. NULL, with the choices in `error`, for an unknown name. */
const struct scenario *scenario_find(const char *name, struct ps_error *error);

/* Switches a driver on that is off, and follows it up to that stage. */
void start_up(struct bench *bench, enum stage stage);

/* Switches it off at that stage, and follows it down. */
void shut_down(struct bench *bench, enum stage stage);

/* Follows a bring-up that must end with that status; after DRIVER_IDLE, on to a lit panel. */
void bring_up(struct bench *bench, struct due start, enum driver_status expected);

/* Follows a lit driver's answer to HPD, which has just fallen, until the panel is lit again. */
void recover(struct bench *bench, enum ps_hpd_reason reason, unsigned low_us);

/* Follows a lit driver that stops claiming video when due. Returns when it has left the lanes. */
struct due lose_video(struct bench *bench, struct due due);

/* power_scenarios.c */
void play_off_and_on(struct bench *bench);
void play_shut_downs(struct bench *bench);
void play_resets(struct bench *bench);
void play_dimming(struct bench *bench);
void play_extremes(struct bench *bench);

/* link_scenarios.c */
void play_training(struct bench *bench);
void play_training_failures(struct bench *bench);
void play_edid(struct bench *bench);
void play_hot_plug(struct bench *bench);
void play_interruptions(struct bench *bench);

/* port_scenarios.c */
void play_dpcd_port(struct bench *bench);
void play_aux_limits(struct bench *bench);
void play_test_patterns(struct bench *bench);

/* Reads TEST_CRC through the DPCD port after one more frame, and checks it against the picture. */
void check_test_crc(struct bench *bench);

#endif
