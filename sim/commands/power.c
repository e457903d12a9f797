#include "base/numbers.h"
#include "base/parse.h"
#include "capture/waveform.h"
#include "cli/command.h"
#include "report/power_table.h"
#include "report/verdict.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { SECONDS_PER_DAY = 86400, LONGEST_DAYS = 28 };

static const struct option_spec options[] = {
    {"panel", "P", "a part number from 'panelsim list', or a panel file", 0},
    {"signal", "ROLE=NAME", "the signal for vdd, video, bl_en, bl_pwm, bl_power or hpd", 0},
    {"sample-rate", "HZ", "of a capture that has no times of its own", 0},
    {"json", NULL, "print the result as JSON", 0},
    {0},
};

static const char *role_name(unsigned role)
{
    return ps_power_signal_name((enum ps_power_signal)role);
}

static bool read_assignments(const struct arguments *arguments,
                             const char *names[PS_POWER_SIGNAL_COUNT], struct ps_error *error)
{
    const char *assignment;
    for (size_t i = 0; (assignment = argument_at(arguments, "signal", i)); i++) {
        unsigned role = 0;
        while (role < PS_POWER_SIGNAL_COUNT && !assigned_name(assignment, role_name(role))) {
            role++;
        }
        if (role == PS_POWER_SIGNAL_COUNT) {
            return PS_FAIL(error,
                           "--signal %s: expected ROLE=NAME; the roles are vdd, video, bl_en, "
                           "bl_pwm, bl_power and hpd",
                           assignment);
        }
        names[role] = assigned_name(assignment, role_name(role));
    }
    return true;
}

/* What is left of `name` after the letters of `role`, or NULL. "BL En" spells bl_en. */
static const char *after_role(const char *name, const char *role)
{
    for (; *role != '\0'; role++) {
        if (*role == '_') {
            name += strspn(name, "_- ");
        } else if (tolower((unsigned char)*name++) != *role) {
            return NULL;
        }
    }
    return name;
}

/* The signal that is named after the role, as it is or as an output port; NULL if none is. */
static const char *own_name(const struct signal_list *signals, const char *role)
{
    const char *port = NULL;
    for (size_t i = 0; i < signals->count; i++) {
        const char *leaf = signals->items[i].leaf;
        const char *rest = after_role(leaf, role);
        if (rest && rest[0] == '\0') {
            return leaf;
        }
        port = rest && strcasecmp(rest, "_o") == 0 ? leaf : port;
    }
    return port;
}

static bool is_one_bit(const struct signal *signal)
{
    return signal->width == 1;
}

/* Returns a bit for each role that has a signal, or 0 on failure. */
static unsigned find_roles(const struct waveform *waveform, const char *const *names,
                           struct probe *probes, struct ps_error *error)
{
    unsigned found = 0;
    for (unsigned role = 0; role < PS_POWER_SIGNAL_COUNT; role++) {
        const char *name =
            names[role] ? names[role] : own_name(&waveform->signals, role_name(role));
        probes[role].width = 0;
        if (!name) {
            continue;
        }
        if (!signals_find(&waveform->signals, name, &probes[role], error)) {
            ps_error_set(error, "%s: %s\nChoose one with --signal %s=NAME.", waveform->name,
                         error->message, role_name(role));
            return 0;
        }
        if (probes[role].width != 1) {
            ps_error_set(error, "%s: '%s' has %u bits; choose one with --signal '%s=%s[N]'",
                         waveform->name, name, probes[role].width, role_name(role), name);
            return 0;
        }
        found |= 1U << role;
    }
    if (found == 0) {
        ps_error_set(error,
                     "%s: no signal is named vdd, video or bl_en; add --signal vdd=NAME "
                     "--signal video=NAME --signal bl_en=NAME, choosing from: ",
                     waveform->name);
        signals_append_names(&waveform->signals, is_one_bit, error);
    }
    return found;
}

struct playback {
    const struct waveform *waveform;
    struct ps_power_checker *checker;
    bool too_long;
};

static bool take_step(void *user, uint64_t ticks, const struct level *levels)
{
    struct playback *playback = user;
    const long double seconds = (long double)ticks * playback->waveform->tick_s;
    const double origin = playback->waveform->origin_s;
    enum ps_power_level sample[PS_POWER_SIGNAL_COUNT];
    for (unsigned i = 0; i < PS_POWER_SIGNAL_COUNT; i++) {
        sample[i] = levels[i].unknown ? PS_LEVEL_UNKNOWN
                    : levels[i].bits  ? PS_LEVEL_HIGH
                                      : PS_LEVEL_LOW;
    }
    playback->too_long = seconds > LONGEST_DAYS * SECONDS_PER_DAY;
    if (!playback->too_long) {
        /* Times are the file's own, unless those are dates. */
        const int64_t offset = fabs(origin) < SECONDS_PER_DAY ? llround(origin * 1e12) : 0;
        ps_power_sample(playback->checker, offset + llroundl(seconds * 1e12L), sample);
    }
    return !playback->too_long;
}

static void warn_of_missing_roles(unsigned found, struct ps_findings *findings)
{
    static const unsigned usual[] = {PS_POWER_VDD, PS_POWER_VIDEO, PS_POWER_BL_EN};
    for (size_t i = 0; i < PS_COUNT(usual); i++) {
        if ((found >> usual[i] & 1U) == 0) {
            ps_findings_add(findings, "missing-signal", PS_SEVERITY_WARNING, ps_nowhere(),
                            "no signal is named %s; if the capture has it, add --signal %s=NAME",
                            role_name(usual[i]), role_name(usual[i]));
        }
    }
}

static bool judge(struct waveform *waveform, const char *const *names, const struct ps_panel *panel,
                  struct ps_power_report *report, struct ps_error *error)
{
    struct probe probes[PS_POWER_SIGNAL_COUNT];
    const unsigned roles = find_roles(waveform, names, probes, error);
    if (roles == 0) {
        return false;
    }
    if (waveform->tick_s <= 0) {
        return PS_FAIL(error, "%s: has no real time; add --sample-rate HZ", waveform->name);
    }
    struct playback playback = {waveform, ps_power_create(&panel->power, roles, error), false};
    bool ok = playback.checker &&
              waveform_play(waveform, probes, PS_POWER_SIGNAL_COUNT, take_step, &playback, error);
    if (ok && playback.too_long) {
        ok = PS_FAIL(error, "%s: lasts over the limit of %d days; is its unit of time right?",
                     waveform->name, LONGEST_DAYS);
    }
    if (ok) {
        ps_power_finish(playback.checker, report);
        ps_findings_merge(&report->findings, &waveform->findings);
        warn_of_missing_roles(roles, &report->findings);
    }
    ps_power_destroy(playback.checker);
    return ok;
}

static void print_result(const struct ps_panel *panel, const struct ps_power_report *power,
                         const struct ps_report *report)
{
    unsigned verdicts[PS_POWER_FAIL + 1] = {0};
    for (size_t i = 0; i < PS_POWER_ROW_COUNT; i++) {
        verdicts[power->rows[i].verdict]++;
    }
    print_power_table(power, stdout);
    putchar('\n');
    print_power_timeline(power, stdout);
    putchar('\n');
    print_findings(report, PS_SEVERITY_NOTE, "", stdout);
    printf("%s  %s: %u within limits, %u outside, %u not checked; %" PRIu64 " power-up%s\n",
           ps_report_ok(report) ? "PASS" : "FAIL", panel->name, verdicts[PS_POWER_PASS],
           verdicts[PS_POWER_WARN] + verdicts[PS_POWER_FAIL], verdicts[PS_POWER_NOT_CHECKED],
           power->cycles, power->cycles == 1 ? "" : "s");
}

static bool open_inputs(const struct arguments *arguments, struct ps_panel *panel,
                        struct waveform **waveform, struct ps_error *error)
{
    const char *rate = argument(arguments, "sample-rate");
    uint64_t hertz = 0;
    if (!argument(arguments, "panel")) {
        return PS_FAIL(error,
                       "--panel is needed, for the limits; 'panelsim list' names the panels");
    }
    if (rate && !ps_parse_hertz(rate, &hertz)) {
        return PS_FAIL(error, "--sample-rate %s: expected a frequency such as 24M", rate);
    }
    if (!ps_panel_load(panel, argument(arguments, "panel"), error)) {
        return false;
    }
    *waveform = waveform_open(arguments->operands[0],
                              &(struct waveform_options){.sample_rate_hz = (double)hertz}, error);
    return *waveform != NULL;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    const char *names[PS_POWER_SIGNAL_COUNT] = {0};
    struct ps_panel panel;
    struct waveform *waveform;
    struct ps_power_report power;
    if (!read_assignments(arguments, names, error) ||
        !open_inputs(arguments, &panel, &waveform, error)) {
        return STATUS_UNUSABLE;
    }
    const bool judged = judge(waveform, names, &panel, &power, error);
    waveform_close(waveform);
    if (!judged) {
        return STATUS_UNUSABLE;
    }
    struct ps_report report = {.findings = power.findings};
    snprintf(report.link, sizeof report.link, "%s", ps_link_name(panel.config.link));
    if (argument(arguments, "json")) {
        json_t *object = report_to_json(&report);
        json_object_set_new(object, "frames", json_null());
        json_object_set_new(object, "panel", json_text(panel.name));
        add_power_to_json(&power, object);
        json_print(object, stdout);
    } else {
        print_result(&panel, &power, &report);
    }
    return ps_report_ok(&report) ? STATUS_PASSED : STATUS_FAILED;
}

const struct command command_power = {
    .name = "power",
    .usage = "CAPTURE --panel P [--signal ROLE=NAME]... [--json]",
    .summary = "Check a captured power sequence against the panel's limits.",
    .examples = "panelsim power digital.csv --panel pv31500s0751a\n"
                "panelsim power sim.vcd --panel ts8156fh007-t --signal vdd=tb.lcd_en --json\n",
    .syntax = {.options = {options}, .min_operands = 1, .max_operands = 1},
    .run = run,
};
