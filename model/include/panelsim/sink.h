/* An eDP panel's side of the connector: HPD, the AUX channel, DPCD, EDID, link training, and
 * behind them the virtual panel. It sees only pins, and misbehaves on request. */
#ifndef PANELSIM_SINK_H
#define PANELSIM_SINK_H

#include "panelsim/receiver.h"

enum { PS_SINK_LANES = 4, PS_AUX_MAX_DATA = 16, PS_AUX_MAX_BYTES = 4 + PS_AUX_MAX_DATA };

/* What takes the place of a proper reply. */
enum ps_aux_upset {
    PS_UPSET_NONE,
    PS_UPSET_DEFER,
    PS_UPSET_NACK,
    PS_UPSET_SILENCE,
    PS_UPSET_GARBLE,      /* a reply whose Manchester code breaks off */
    PS_UPSET_NO_DATA,     /* reads only: an ACK without data */
    PS_UPSET_SHORT_WRITE, /* I2C writes only: an ACK that counts no byte as written yet */
    PS_UPSET_I2C_DEFER,   /* I2C requests only, like the next */
    PS_UPSET_I2C_NACK
};

/* Why HPD goes low for a while. */
enum ps_hpd_reason {
    PS_HPD_NONE,
    PS_HPD_PULSE,     /* nothing else changes: a glitch or an interrupt, by its width */
    PS_HPD_LOST_LOCK, /* the link must be trained again */
    PS_HPD_UNPLUG     /* the sink comes back as after power-up */
};

/* All zeros is a well-behaved sink with ASSR and enhanced framing. */
struct ps_sink_behavior {
    bool no_assr, no_enhanced_framing, no_hpd;
    bool edid_sum_holds;               /* the EDID's last byte makes up for the damage below */
    unsigned edid_damage;              /* n: byte n - 1 of the EDID is one too high */
    unsigned max_lanes, max_link_rate; /* as in DPCD; 0: those of the wire */
    unsigned training_interval;        /* DPCD 00Eh */
    unsigned hpd_delay_us;             /* after the supply; 0: 100 */

    uint64_t noise_seed;          /* not 0: the AUX line toggles at random while nobody drives it */
    unsigned reply_delay_us;      /* 0: 20 */
    unsigned half_bit_ns;         /* 0: 500 */
    unsigned preamble_zeros;      /* 0: 28; at most 32 */
    unsigned longest_read;        /* I2C reads return this many bytes at most; 0: 16 */
    unsigned longest_native_read; /* likewise */
    bool counts_writes;           /* the ACK of a whole I2C write carries the count of bytes too */

    /* After `upset_after` proper replies, `upset_count` requests in a row are upset; with
     * `upset_repeats`, again after each proper reply. */
    enum ps_aux_upset upset;
    unsigned upset_after, upset_count;
    bool upset_repeats;

    bool asks_gradually;  /* for one level more at a time */
    bool asks_restlessly; /* for swing 1 and 0 in turn, for ever */
    bool never_aligns;
    uint8_t swing[PS_SINK_LANES], emphasis[PS_SINK_LANES]; /* the levels that a lane needs */
    unsigned recovery_reads, equalization_reads; /* status reads that fail before one passes */
    unsigned never_recovers, never_equalizes, never_locks_symbols; /* a bit for each lane */
    unsigned loses_clock;                                          /* likewise, during TPS2 */

    enum ps_hpd_reason mid_frame; /* once, half-way through the frame after the first whole one */
    unsigned mid_frame_us;        /* how long HPD is low */
};

struct ps_sink_fault {
    const char *name;
    const char *summary;
    bool fatal; /* no source can get a picture from this sink */
    struct ps_sink_behavior behavior;
};

/* The named behaviours in turn; NULL past the last. */
const struct ps_sink_fault *ps_sink_fault_at(size_t index);

/* By name in any letter case; NULL, with the choices in `error`, for another name. */
const struct ps_sink_fault *ps_sink_fault_find(const char *name, struct ps_error *error);

enum ps_sink_event_kind { PS_SINK_REQUEST, PS_SINK_REPLY, PS_SINK_NOTE };

/* A line of the AUX log. Valid during the call. */
struct ps_sink_event {
    enum ps_sink_event_kind kind;
    int64_t start_ps, end_ps;
    const uint8_t *bytes; /* of a request or reply */
    size_t size;
    const char *text; /* such as "write 00102h TRAINING_PATTERN_SET=21 (TPS1)" */
};

struct ps_sink_options {
    /* Needs `panel`, and a `wire` with its clock. The seed is ignored: DPCD alone sets it. */
    struct ps_receiver_options receiver;
    struct ps_sink_behavior behavior;
    void (*log)(void *context, const struct ps_sink_event *event); /* may be NULL */
    void *log_context;
};

struct ps_sink_inputs {
    bool supply;
    bool aux_driven, aux; /* the source's AUX transmitter */
    bool has_levels;      /* the source shows what its lane drivers are set to: */
    uint8_t swing[PS_SINK_LANES], emphasis[PS_SINK_LANES];
};

struct ps_sink_outputs {
    bool hpd;
    bool aux; /* the line, whoever drives it */
};

struct ps_sink;

/* Returns NULL if the options cannot be used. Release with ps_sink_destroy(). */
struct ps_sink *ps_sink_create(const struct ps_sink_options *options, struct ps_error *error);
void ps_sink_destroy(struct ps_sink *sink);

/* The slow pins at a time that never falls. Call it at each change of an input, and at least
 * every 125 ns while AUX is in use. */
struct ps_sink_outputs ps_sink_step(struct ps_sink *sink, int64_t time_ps,
                                    const struct ps_sink_inputs *inputs);

/* The words on the lanes since the last call; coded ones may be cut at any bit. They carry no time,
 * so a simulation may stop or slow the main link. */
void ps_sink_feed(struct ps_sink *sink, const struct ps_block *block);

/* Changes the behaviour from now on, and counts upsets afresh. Capabilities change at the next
 * power-up or unplugging. Fails if the behaviour cannot be used. */
bool ps_sink_behave(struct ps_sink *sink, const struct ps_sink_behavior *behavior,
                    struct ps_error *error);

/* Takes HPD low, from the time of the last step. */
void ps_sink_drop_hpd(struct ps_sink *sink, enum ps_hpd_reason reason, int64_t width_ps);

/* A DPCD register as a read would give it, without the effects of a read. */
uint8_t ps_sink_dpcd(const struct ps_sink *sink, uint32_t address);

/* True from the end of a successful training until lock is lost. */
bool ps_sink_is_trained(const struct ps_sink *sink);

/* The whole frames since the latest training. */
uint64_t ps_sink_frames(const struct ps_sink *sink);

/* The rules of AUX and training that the source has broken so far. */
const struct ps_findings *ps_sink_findings(const struct ps_sink *sink);

/* Gives the virtual panel's verdict on the stream since the latest training, with any errors of
 * earlier ones; no training at all is an error finding. The link stays trained, but the rest of
 * its stream is not judged. Returns false only if an input could not be used. */
bool ps_sink_judge(struct ps_sink *sink, struct ps_report *report, struct ps_error *error);

/* The virtual panel of the latest training, for its pictures, or NULL. Valid until the next step.
 */
const struct ps_receiver *ps_sink_receiver(const struct ps_sink *sink);

#endif
