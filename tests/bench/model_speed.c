/* Prints the frames a second of the model's transmitter and of its receiver, in memory and on one
 * core. Both times include making the picture. Usage: model_speed PANEL */
#include "panelsim/panelsim.h"

#include <stdlib.h>
#include <time.h>

enum { FRAMES = 10 };

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The seconds that it takes to transmit, into `receiver` unless that is NULL. */
static double transmit(const struct ps_config *config, const struct ps_source *source,
                       struct ps_receiver *receiver)
{
    static struct ps_block block;
    const double start = cpu_seconds();
    struct ps_transmitter *transmitter = ps_transmitter_create(config, source, PS_STAGE_WIRE, NULL);
    while (ps_transmitter_next(transmitter, &block)) {
        if (receiver) {
            ps_receiver_feed(receiver, &block);
        }
    }
    ps_transmitter_destroy(transmitter);
    return cpu_seconds() - start;
}

int main(int argc, char **argv)
{
    static struct ps_panel panel;
    static struct ps_report report;
    if (argc != 2 || !ps_panel_load(&panel, argv[1], NULL)) {
        fputs("Usage: model_speed PANEL\n", stderr);
        return EXIT_FAILURE;
    }
    panel.config.frames = FRAMES;
    const struct ps_pattern pattern = {PS_PATTERN_RANDOM, {1}};
    struct ps_source *source =
        ps_source_from_pattern(&pattern, ps_config_shape(&panel.config), NULL);
    const struct ps_receiver_options options = {.wire =
                                                    ps_config_wire(&panel.config, PS_STAGE_WIRE),
                                                .panel = &panel,
                                                .expected_source = source};
    struct ps_receiver *receiver = ps_receiver_create(&options, NULL);
    const double alone = transmit(&panel.config, source, NULL);
    const double both = transmit(&panel.config, source, receiver);
    const bool ok = ps_receiver_finish(receiver, NULL, &report, NULL) && ps_report_ok(&report) &&
                    report.frames == FRAMES;
    printf("%.0f %.0f\n", FRAMES / alone, FRAMES / (both - alone));
    ps_receiver_destroy(receiver);
    ps_source_destroy(source);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
