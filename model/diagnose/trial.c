#include "diagnose/trial.h"

#include "link/ops.h"
#include "receiver/timing.h"

#include <string.h>

const struct ps_receive_ops *ps_receive_ops_of(const struct ps_receiver_options *options)
{
    return options->wire.link->receive;
}

bool ps_trial_open(struct ps_trial *trial, const struct ps_receiver_options *options,
                   const struct ps_faults *faults, const struct ps_watcher *watcher, void *context)
{
    ps_rewire_init(&trial->rewire, &options->wire, faults);
    trial->faults = *faults;
    for (size_t i = 0; i < faults->count; i++) {
        struct ps_fault *fault = &trial->faults.items[i];
        if (fault->kind == PS_FAULT_PAIR_STUCK) {
            fault->a = (int)trial->rewire.destination[fault->a];
        }
    }
    ps_screen_open(&trial->screen, options, watcher, context);
    trial->decoder =
        ps_receive_ops_of(options)->create(options, &trial->faults, &trial->screen, NULL);
    return trial->decoder != NULL;
}

void ps_trial_feed(struct ps_trial *trial, const struct ps_block *block, struct ps_block *scratch)
{
    ps_receive_ops_of(trial->screen.options)
        ->feed(trial->decoder, ps_rewire_block(&trial->rewire, block, scratch));
}

void ps_trial_finish(struct ps_trial *trial)
{
    ps_receive_ops_of(trial->screen.options)->finish(trial->decoder);
}

void ps_trial_close(struct ps_trial *trial)
{
    if (trial->decoder) {
        ps_receive_ops_of(trial->screen.options)->destroy(trial->decoder);
        trial->decoder = NULL;
    }
}

size_t ps_protocol_breaches(const struct ps_report *report, enum ps_severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < report->findings.count; i++) {
        const struct ps_finding *finding = &report->findings.items[i];
        count += finding->severity == severity && strcmp(finding->rule, "pixel") != 0 &&
                 !ps_is_limit_rule(finding->rule);
    }
    return count;
}
