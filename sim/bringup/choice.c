#include "bringup/choice.h"

#include "bringup/scenario.h"
#include "io/output.h"

const struct option_spec bringup_options[] = {
    {"cold-start", "[=SCENARIO]", "power the panel up, train it, light it and shut it down", 0},
    {"sink-fault", "NAME", "eDP: have the panel misbehave, such as defer, noise or unplug", 0},
    {"aux-log", "OUT.txt", "eDP: write the AUX traffic as text; - is standard output", 0},
    {0},
};

bool select_bringup(const struct arguments *arguments, struct bringup_choice *choice,
                    struct ps_error *error)
{
    const char *scenario = argument(arguments, "cold-start");
    const char *fault = argument(arguments, "sink-fault");
    *choice = (struct bringup_choice){.aux_log = argument(arguments, "aux-log")};
    if (fault && !(choice->fault = ps_sink_fault_find(fault, error))) {
        return false;
    }
    if (scenario && !(choice->scenario = scenario_find(scenario, error))) {
        return false;
    }
    if ((fault || choice->aux_log) && !scenario && !argument(arguments, "dut")) {
        return PS_FAIL(error, "--%s needs --cold-start: other runs skip training",
                       fault ? "sink-fault" : "aux-log");
    }
    if (fault && scenario && !choice->scenario->takes_faults) {
        return PS_FAIL(error, "--sink-fault goes with --cold-start and --cold-start=short only");
    }
    return true;
}

static bool write_text(const char *path, const char *text, struct ps_error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    fputs(text, output.file);
    return output_commit(&output, error);
}

bool write_aux_log(const struct arguments *arguments, const char *log, struct ps_error *error)
{
    const char *path = argument(arguments, "aux-log");
    return !log || !path || write_text(path, log, error);
}
