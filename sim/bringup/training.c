#include "bringup/training.h"

#include "base/numbers.h"

enum {
    STEP_HZ = 40000000,
    STEP_PS = 25000,
    IDLE_US = 500,
    FRAME_US = 16667,     /* the map's wait_frames count at 60 Hz, whatever the mode */
    TRAINING_US = 100000, /* on top of that wait */
    REACTION_US = 3000,   /* to HPD, which must first be told from a glitch or an interrupt */
    EDP_CONFIGURATION_SET = 0x10a
};

unsigned idle_cycles(const struct ps_config *config)
{
    return (unsigned)(config->mode.pixel_clock_hz / ps_config_pixels_per_clock(config) * IDLE_US /
                      1000000);
}

static void step(void *context)
{
    struct partner *partner = context;
    partner_step(partner, partner->now_ps + STEP_PS, true);
}

static void run_block(struct partner *partner, struct rig *rig)
{
    struct ps_block block;
    rig_next(rig, PS_BLOCK_WORDS / 4, &block);
    ps_sink_feed(partner->sink, &block);
}

/* Gives up when AUX has been still for `patience_ps`, or training drags on. */
static bool await_training(struct partner *partner, struct rig *rig, int64_t patience_ps)
{
    const int64_t start = partner->now_ps;
    while (!ps_sink_is_trained(partner->sink) &&
           partner->now_ps < PS_MAX(start, partner->request.end_ps) + patience_ps &&
           partner->now_ps < start + patience_ps + TRAINING_US * US) {
        run_block(partner, rig);
    }
    return ps_sink_is_trained(partner->sink);
}

/* Lets the sink drop HPD in mid-frame, and the source recover. */
static void await_recovery(struct partner *partner, struct rig *rig, int64_t patience_ps,
                           unsigned low_us)
{
    int64_t end = partner->now_ps + patience_ps;
    while (partner->outputs.hpd && partner->now_ps < end) {
        run_block(partner, rig);
    }
    for (end = partner->now_ps + (low_us + REACTION_US) * US;
         partner->now_ps < end && ps_sink_is_trained(partner->sink);) {
        run_block(partner, rig);
    }
    await_training(partner, rig, patience_ps);
}

/* The sink offers what the run asks for; the source decides what it uses. */
static struct ps_sink_behavior behavior_for(const struct request *request)
{
    const struct ps_sink_fault *fault = request->bringup.fault;
    struct ps_sink_behavior behavior = fault ? fault->behavior : (struct ps_sink_behavior){0};
    behavior.no_assr |= request->link.config.scrambler_seed != PS_SEED_ALTERNATE;
    behavior.no_enhanced_framing |= request->link.config.framing != PS_FRAMING_ENHANCED;
    return behavior;
}

struct partner *train_source(const struct trial *trial, struct rig *rig, struct ps_error *error)
{
    const struct port_map *map = &trial->design.map;
    const struct ps_sink_behavior behavior = behavior_for(trial->request);
    const int64_t patience_ps = (int64_t)map->wait_frames * FRAME_US * US;
    struct partner *partner = partner_create(trial, rig, &behavior, error);
    bool ok = partner && rig_add_clock(rig, &(struct pin){&partner->clock, 0, 1, 1}, STEP_HZ, step,
                                       partner, error);
    if (ok) {
        driver_stop(&rig->driver);
        rig->sampler->may_go_quiet = true;
        const bool trained = await_training(partner, rig, patience_ps);
        ok = !trial->source || driver_start(&rig->driver, &rig->config.mode, trial->source,
                                            map->settle_cycles, error);
        if (ok && trained && behavior.mid_frame != PS_HPD_NONE) {
            await_recovery(partner, rig, patience_ps, behavior.mid_frame_us);
        }
        rig->sampler->may_go_quiet = false;
        sampler_restart(rig->sampler);
    }
    if (!ok) {
        partner_destroy(partner);
        return NULL;
    }
    return partner;
}

uint16_t trained_seed(const struct partner *partner)
{
    return ps_sink_dpcd(partner->sink, EDP_CONFIGURATION_SET) & 1 ? PS_SEED_ALTERNATE
                                                                  : PS_SEED_STANDARD;
}

void add_training_findings(struct partner *partner, struct ps_findings *findings)
{
    static const char *const rules[] = {"training", "dpcd-framing"};
    struct ps_report report = {0};
    ps_sink_judge(partner->sink, &report, NULL);
    for (size_t i = 0; i < PS_COUNT(rules); i++) {
        const struct ps_finding *found = ps_findings_find(&report.findings, rules[i]);
        if (found) {
            ps_findings_add(findings, found->rule, found->severity, found->position, "%s%s",
                            found->message,
                            partner->requests == 0 ? "; no AUX request came at all" : "");
        }
    }
    if (!ps_sink_is_trained(partner->sink) && !ps_findings_find(findings, "training")) {
        ps_findings_add(findings, "training", PS_SEVERITY_ERROR, ps_nowhere(),
                        "the sink lost lock, and the link was not trained again");
    }
    ps_findings_merge(findings, ps_sink_findings(partner->sink));
}
