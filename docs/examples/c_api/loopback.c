#include <panelsim/panelsim.h>

int main(void)
{
    struct ps_panel panel;
    struct ps_block block;
    struct ps_report report;
    ps_panel_load(&panel, "ts8156fh007-t", NULL);
    const struct ps_pattern bars = {PS_PATTERN_COLOR_BARS, {0}};
    struct ps_source *source = ps_source_from_pattern(&bars, ps_config_shape(&panel.config), NULL);
    struct ps_transmitter *tx = ps_transmitter_create(&panel.config, source, PS_STAGE_WIRE, NULL);
    const struct ps_wire wire = ps_config_wire(&panel.config, PS_STAGE_WIRE);
    struct ps_receiver_options options = {.wire = wire, .panel = &panel, .expected_source = source};
    struct ps_receiver *rx = ps_receiver_create(&options, NULL);
    while (ps_transmitter_next(tx, &block)) {
        ps_receiver_feed(rx, &block);
    }
    ps_receiver_finish(rx, NULL, &report, NULL);
    printf("%ux%u at %.0f Hz\n", report.h_active, report.v_active, report.frame_rate_hz);
    return !ps_report_ok(&report);
}
