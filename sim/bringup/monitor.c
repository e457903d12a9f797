/* What happens at each control clock: the outputs are timed and held to what must always be true,
 * the sink takes its step, and the video clocks are called for. */
#include "bringup/bench.h"

#include "harness/settings.h"

enum {
    FOLLOWING_WORDS = 128, /* that the lanes may take to follow link_mode_o: 64 link clocks */
    FOLLOWING_PIXEL_CLOCKS = 8,
    TRAINING_WORDS = 48, /* enough for the sink to lock */
    POWER_UP_CYCLES = 4, /* of reset, in which the outputs may be anything */
    SETTLING_CYCLES = 4,
    QUIET_CHECK_CYCLES = 256 /* between looks at pairs whose clocks stand still */
};

const char *output_role(enum driver_output output)
{
    static const char *const roles[] = {"vdd",        "link_on",    "video",     "bl_power",
                                        "bl_en",      "bl_pwm",     "link_mode", "status",
                                        "edid_valid", "dpcd_ready", "dpcd_done"};
    return roles[output];
}

static void sample_power(struct bench *bench)
{
    const enum ps_power_level levels[PS_POWER_SIGNAL_COUNT] = {
        [PS_POWER_VDD] = bench_output(bench, OUT_VDD),
        [PS_POWER_HPD] = bench->hpd,
        [PS_POWER_VIDEO] = bench_output(bench, OUT_VIDEO),
        [PS_POWER_BL_POWER] = bench_output(bench, OUT_BL_POWER),
        [PS_POWER_BL_PWM] = bench_output(bench, OUT_BL_PWM),
        [PS_POWER_BL_EN] = bench_output(bench, OUT_BL_EN)};
    if (bench->power) {
        ps_power_sample(bench->power, bench->now, levels);
    }
}

static void check_quiet(struct bench *bench)
{
    const char *loud =
        bench_output(bench, OUT_LINK_ON) ? NULL : sampler_loud_pair(bench->rig->sampler);
    if (loud) {
        bench_check(bench, false, "quiet", "%s is driven while link_on_o is 0", loud);
    }
}

/* Each output needs the one before it, at every clock. */
static void check_order(struct bench *bench)
{
    static const enum driver_output chain[] = {OUT_VDD, OUT_LINK_ON, OUT_VIDEO, OUT_BL_EN};
    for (size_t i = 1; i < sizeof chain / sizeof chain[0]; i++) {
        bench_check(bench, bench_output(bench, chain[i]) <= bench_output(bench, chain[i - 1]),
                    "order", "%s_o is 1 while %s_o is 0", output_role(chain[i]),
                    output_role(chain[i - 1]));
    }
    bench_check(bench,
                (bench_output(bench, OUT_BL_EN) | bench_output(bench, OUT_BL_PWM)) <=
                    bench_output(bench, OUT_BL_POWER),
                "order", "bl_en_o or bl_pwm_o is 1 while bl_power_o is 0");
}

/* The sideband's outputs are 0 from its reset until the sink has been spoken to. */
static void check_fresh_outputs(struct bench *bench)
{
    static const char *const roles[] = {"swing",      "emphasis",    "enhanced",     "alt_seed",
                                        "edid_valid", "dpcd_result", "dpcd_data_out"};
    const bool fresh = bench->partner->request.start_ps < bench_changed(bench, OUT_LINK_ON);
    for (size_t i = 0; fresh && i < sizeof roles / sizeof roles[0]; i++) {
        bench_check(bench, bench_get(bench, roles[i]) == 0, "status",
                    "%s is not 0 before the first request", roles[i]);
    }
}

static void check_status(struct bench *bench)
{
    const unsigned status = bench_output(bench, OUT_STATUS);
    const unsigned mode = bench_output(bench, OUT_LINK_MODE);
    const bool video = bench_output(bench, OUT_VIDEO);
    bench_check(bench, (status == DRIVER_OFF) == !bench_output(bench, OUT_LINK_ON), "status",
                "status_o is %u while link_on_o is %u", status, bench_output(bench, OUT_LINK_ON));
    bench_check(bench, mode == LINK_MODE_QUIET || (status != DRIVER_OFF && status < DRIVER_NO_HPD),
                "status", "link_mode_o is %u in status %u", mode, status);
    bench_check(bench, video ? mode == LINK_MODE_VIDEO : status != DRIVER_VIDEO, "status",
                "video_o is %u in status %u with link_mode_o %u", video, status, mode);
    bench_check(bench,
                !bench_output(bench, OUT_DPCD_READY) || status == DRIVER_VIDEO ||
                    (status == DRIVER_IDLE && mode == LINK_MODE_VIDEO),
                "status", "dpcd_ready_o is 1 in status %u with link_mode_o %u", status, mode);
    bench_check(bench, mode != LINK_MODE_QUIET || !sampler_loud_pair(bench->rig->sampler), "quiet",
                "the lanes wait for their clocks to go quiet");
    if (status <= DRIVER_SETTING_UP) {
        check_fresh_outputs(bench);
    }
}

/* The picture starts afresh with each start of the link, so its frames can be counted. */
static void start_bus(struct bench *bench)
{
    struct rig *rig = bench->rig;
    bench_need(bench, driver_start(&rig->driver, &rig->config.mode, bench->trial->source,
                                   BUS_WAIT_CYCLES, &bench->error));
}

static void start_panel(struct bench *bench)
{
    struct ps_receiver_options options =
        trial_panel_options(bench->trial, &bench->rig->sampler->wire);
    options.keep_picture = true;
    ps_receiver_destroy(bench->panel);
    bench->panel = ps_receiver_create(&options, &bench->error);
    bench_need(bench, bench->panel != NULL);
}

static void react(struct bench *bench, enum driver_output output, unsigned value)
{
    if (output == OUT_VDD || output == OUT_LINK_ON || output == OUT_LINK_MODE) {
        bench->words_due = FOLLOWING_WORDS + TRAINING_WORDS +
                           rig_words_in_pixel_clocks(bench->rig, FOLLOWING_PIXEL_CLOCKS);
    }
    if (bench->partner ? output == OUT_LINK_MODE && value == LINK_MODE_VIDEO
                       : output == OUT_LINK_ON && value) {
        start_bus(bench);
    } else if (output == OUT_LINK_MODE && value == LINK_MODE_IDLE) {
        driver_stop(&bench->rig->driver);
    } else if (output == OUT_VIDEO && value) {
        bench_check(bench, sampler_loud_pair(bench->rig->sampler) != NULL, "status",
                    "video_o rises while the pairs are quiet");
        if (!bench->partner) {
            start_panel(bench);
        }
    }
}

static void take_changes(struct bench *bench)
{
    for (unsigned i = 0; i < bench->output_count; i++) {
        struct watched_output *output = &bench->outputs[i];
        if (*output->pin != output->value) {
            output->value = *output->pin;
            output->previous_ps = output->changed_ps;
            output->changed_ps = bench->now;
            output->changes++;
            react(bench, (enum driver_output)i, output->value);
        }
    }
    bench->settling = SETTLING_CYCLES;
    check_order(bench);
    check_quiet(bench);
    sample_power(bench);
}

/* Edges lie on a grid of half bits from the start of the packet. */
static void check_aux(struct bench *bench, const struct ps_sink_inputs *before)
{
    const struct ps_sink_inputs *pins = &bench->partner->inputs;
    if (pins->aux_driven && !before->aux_driven) {
        bench->aux_start = bench->cycles;
    } else if (bench_output(bench, OUT_LINK_ON)) {
        bench_check(bench, (bench->cycles - bench->aux_start) % (bench->megahertz / 2) == 0,
                    "aux-timing", "an edge of aux_o or aux_oe_o is off the grid of half bits");
    } else {
        bench->packets_cut += !pins->aux_driven;
    }
    bench_check(bench, pins->aux_driven ? bench_output(bench, OUT_LINK_ON) : !pins->aux, "quiet",
                "AUX is not quiet outside a packet");
}

static void step_partner(struct bench *bench)
{
    struct partner *partner = bench->partner;
    const struct ps_sink_inputs before = partner->inputs;
    const unsigned requests = partner->requests;
    const unsigned mode = bench_output(bench, OUT_LINK_MODE);
    partner_step(partner, bench->now, bench_output(bench, OUT_VDD));
    if (partner->inputs.aux != before.aux || partner->inputs.aux_driven != before.aux_driven ||
        (partner->inputs.aux_driven && !bench_output(bench, OUT_LINK_ON))) {
        check_aux(bench, &before);
    }
    if (partner->requests != requests && (mode == LINK_MODE_TPS1 || mode == LINK_MODE_TPS2)) {
        bench->words_due += TRAINING_WORDS;
    }
    if (partner->requests != requests && bench->requests_to_next_behavior > 0 &&
        --bench->requests_to_next_behavior == 0) {
        bench_behave(bench, bench->next_behavior);
    }
    if (partner->outputs.hpd != bench->hpd) {
        bench->hpd = partner->outputs.hpd;
        bench->hpd_ps = bench->now;
        sample_power(bench);
    }
}

void monitor_step(void *context)
{
    struct bench *bench = context;
    bench->now = (int64_t)(++bench->cycles * US / bench->megahertz);
    if (bench->cycles <= POWER_UP_CYCLES) {
        return;
    }
    unsigned differences = 0;
    for (size_t i = 0; i < bench->output_count; i++) {
        differences |= *bench->outputs[i].pin ^ bench->outputs[i].value;
    }
    if (differences != 0) {
        take_changes(bench);
    } else if (bench->settling > 0 && --bench->settling == 0 && bench->partner) {
        check_status(bench);
    } else if (bench->cycles % QUIET_CHECK_CYCLES == 0) {
        check_quiet(bench);
    }
    if (bench->partner) {
        step_partner(bench);
    }
}
