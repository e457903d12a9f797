#include "bringup/frames.h"

#include "base/numbers.h"
#include "bringup/sequence.h"

/* A receiver may hold some words back. */
enum { SPARE_WORDS = 4 * PS_BLOCK_WORDS, WATCHED_WORDS = PS_BLOCK_WORDS / 4, START_LINES = 2 };

const struct ps_receiver *bench_receiver(const struct bench *bench)
{
    return bench->partner ? ps_sink_receiver(bench->partner->sink) : bench->panel;
}

/* A trained link waits for VS, which comes one line into the bus's stream. */
void await_video(struct bench *bench)
{
    if (!bench->partner) {
        await(bench, OUT_VIDEO, 1, after(bench_changed(bench, OUT_LINK_ON), 0));
        return;
    }
    const struct ps_mode *mode = &bench->rig->config.mode;
    const double pixel_ps = 1e12 / (double)mode->pixel_clock_hz;
    const double line_ps = ps_axis_total(&mode->h) * pixel_ps;
    const double sync_ps =
        BUS_WAIT_CYCLES * bench->rig->driver.pixels_per_clock * pixel_ps + line_ps;
    struct due due = after(bench_changed(bench, OUT_LINK_MODE) + (int64_t)sync_ps, 0);
    due.slacks += (unsigned)(START_LINES * line_ps / (2 * US));
    bench_check(bench, bench_output(bench, OUT_STATUS) == DRIVER_IDLE, "status",
                "status_o is %u while the link waits for VS", bench_output(bench, OUT_STATUS));
    await(bench, OUT_VIDEO, 1, due);
    await(bench, OUT_STATUS, DRIVER_VIDEO, due);
}

static uint64_t frames_so_far(const struct bench *bench)
{
    return bench_receiver(bench) ? ps_receiver_frames(bench_receiver(bench)) : 0;
}

void watch_frames(struct bench *bench, unsigned count)
{
    const uint64_t frame_words =
        request_line_words(bench->trial->request) * ps_axis_total(&bench->rig->config.mode.v);
    const uint64_t wanted = frames_so_far(bench) + count;
    const bool hpd = bench->hpd;
    struct ps_block block;
    bench->frames_unjudged |= !bench->failed;
    for (uint64_t words = 0; words < (count + 1) * frame_words + SPARE_WORDS && !bench->failed;
         words += block.count) {
        if (frames_so_far(bench) >= wanted || bench->hpd < hpd) {
            break;
        }
        bench_run_words(bench, WATCHED_WORDS, &block);
    }
    bench_check(bench, frames_so_far(bench) >= wanted || bench->hpd < hpd, "frame-count",
                "the panel has not had its %u whole frame%s", count, count == 1 ? "" : "s");
    bench_check(bench, bench_get(bench, "overflow") == 0 && bench_get(bench, "underflow") == 0,
                "status", "the design flags a FIFO overflow or underflow");
}

void judge_frames(struct bench *bench)
{
    struct ps_report *total = &bench->report;
    struct ps_report report;
    if (!bench->frames_unjudged || bench->unusable) {
        return;
    }
    bench->frames_unjudged = false;
    bench_need(bench, bench->partner
                          ? ps_sink_judge(bench->partner->sink, &report, &bench->error)
                          : ps_receiver_finish(bench->panel, NULL, &report, &bench->error));
    if (!bench->unusable) {
        report.frames += total->frames;
        report.pixels_compared += total->pixels_compared;
        report.pixels_wrong += total->pixels_wrong;
        ps_findings_merge(&total->findings, &report.findings);
        report.findings = total->findings;
        *total = report;
        bench->failed |= !ps_report_ok(total);
    }
}
