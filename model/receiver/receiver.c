#include "panelsim/receiver.h"

#include "link/ops.h"
#include "link/receive_ops.h"
#include "receiver/timing.h"
#include "receiver/viewer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Simulators round a clock's period to their time step. */
static const double measured_clock_tolerance = 1e-4;

struct ps_receiver {
    struct ps_receiver_options options;
    struct ps_screen screen;
    struct ps_viewer *viewer;
    void *decoder;
    bool finished;
};

static bool check_options(const struct ps_receiver_options *options, struct ps_error *error)
{
    const struct ps_wire *wire = &options->wire;
    if (!wire->link || wire->pairs == 0 || wire->pairs > PS_MAX_PAIRS) {
        return PS_FAIL(error, "the virtual panel needs a link with 1 to %d pairs", PS_MAX_PAIRS);
    }
    if (options->panel && options->panel->config.link != wire->link) {
        return PS_FAIL(error, "the stream's link is %s, but panel %s takes %s", wire->link->name,
                       options->panel->name, options->panel->config.link->name);
    }
    return true;
}

struct ps_receiver *ps_receiver_create(const struct ps_receiver_options *options,
                                       struct ps_error *error)
{
    static const struct ps_faults no_faults = {0};
    if (!check_options(options, error)) {
        return NULL;
    }
    struct ps_receiver *receiver = calloc(1, sizeof *receiver);
    if (!receiver) {
        ps_error_set(error, "out of memory for the virtual panel");
        return NULL;
    }
    const struct ps_link *link = options->wire.link;
    struct ps_screen *screen = &receiver->screen;
    receiver->options = *options;
    receiver->viewer = ps_viewer_create(&receiver->options, &screen->report, error);
    if (receiver->viewer) {
        ps_screen_open(screen, &receiver->options, &ps_viewer_watcher, receiver->viewer);
        screen->sums_crc = link->receive->has_test_crc;
        snprintf(screen->report.link, sizeof screen->report.link, "%s", link->name);
        receiver->decoder = link->receive->create(&receiver->options, &no_faults, screen, error);
    }
    if (!receiver->decoder) {
        ps_receiver_destroy(receiver);
        return NULL;
    }
    return receiver;
}

void ps_receiver_destroy(struct ps_receiver *receiver)
{
    if (!receiver) {
        return;
    }
    if (receiver->decoder) {
        receiver->options.wire.link->receive->destroy(receiver->decoder);
    }
    ps_viewer_destroy(receiver->viewer);
    free(receiver);
}

void ps_receiver_feed(struct ps_receiver *receiver, const struct ps_block *block)
{
    if (!receiver->finished) {
        receiver->options.wire.link->receive->feed(receiver->decoder, block);
    }
}

uint64_t ps_receiver_frames(const struct ps_receiver *receiver)
{
    return receiver->screen.report.frames;
}

bool ps_receiver_test_crc(const struct ps_receiver *receiver, uint16_t crc[3])
{
    memcpy(crc, receiver->screen.latest_crc, sizeof receiver->screen.latest_crc);
    return receiver->screen.report.has_test_crc;
}

static void end_stream(struct ps_receiver *receiver, const struct ps_edge_timing *edges)
{
    struct ps_receiver_options *options = &receiver->options;
    struct ps_screen *screen = &receiver->screen;
    const bool measured = edges && edges->clock_hz >= 1 && edges->clock_hz < 1e15;
    if (measured) {
        options->wire.clock_hz = (uint64_t)llround(edges->clock_hz);
    }
    options->wire.link->receive->finish(receiver->decoder);
    ps_screen_close(screen);
    if (options->panel) {
        ps_judge_limits(options,
                        screen->clock_tolerance + (measured ? measured_clock_tolerance : 0), edges,
                        &screen->report);
    }
    receiver->finished = true;
}

bool ps_receiver_finish(struct ps_receiver *receiver, const struct ps_edge_timing *edges,
                        struct ps_report *report, struct ps_error *error)
{
    if (!receiver->finished) {
        end_stream(receiver, edges);
    }
    *report = receiver->screen.report;
    return ps_viewer_finish(receiver->viewer, error);
}

const struct ps_picture *ps_receiver_picture(const struct ps_receiver *receiver)
{
    return ps_viewer_picture(receiver->viewer);
}

struct ps_picture *ps_receiver_expected_picture(const struct ps_receiver *receiver)
{
    return ps_viewer_expected_picture(receiver->viewer);
}

struct ps_picture *ps_receiver_difference_picture(const struct ps_receiver *receiver)
{
    return ps_viewer_difference_picture(receiver->viewer);
}
