#include "receiver/viewer.h"

#include "base/numbers.h"
#include "receiver/expectation.h"
#include "receiver/recount.h"

#include <stdlib.h>
#include <string.h>

struct ps_viewer {
    const struct ps_receiver_options *options;
    struct ps_report *report;
    struct ps_expectation expectation;
    bool failed;
    struct ps_error error;

    bool in_step;         /* `frame` is known */
    uint64_t frame;       /* the frame of the expectation that is arriving */
    uint64_t first_frame; /* the one that the first whole frame showed */

    struct ps_picture kept; /* the first whole frame, or as much of it as has arrived */
    bool kept_whole;
    size_t kept_capacity;               /* pixels */
    uint64_t kept_words[PS_MAX_ACTIVE]; /* where each of its lines began */

    ps_pixel expected[PS_MAX_ACTIVE];
};

struct ps_viewer *ps_viewer_create(const struct ps_receiver_options *options,
                                   struct ps_report *report, struct ps_error *error)
{
    struct ps_viewer *viewer = calloc(1, sizeof *viewer);
    if (!viewer) {
        ps_error_set(error, "out of memory for the virtual panel");
        return NULL;
    }
    viewer->options = options;
    viewer->report = report;
    if (!ps_expectation_open(&viewer->expectation, options, error)) {
        ps_viewer_destroy(viewer);
        return NULL;
    }
    return viewer;
}

void ps_viewer_destroy(struct ps_viewer *viewer)
{
    if (viewer) {
        ps_expectation_close(&viewer->expectation);
        free(viewer->kept.pixels);
        free(viewer);
    }
}

static size_t wrong_bits(struct ps_viewer *viewer, const struct ps_line *line, uint64_t frame)
{
    const ps_pixel mask = ps_pixel_mask(ps_expectation_depth(&viewer->expectation, line->bpc));
    ps_expectation_line(&viewer->expectation, line->bpc, frame, line->y, viewer->expected);
    size_t bits = 0;
    for (size_t x = 0; x < PS_MIN(line->count, viewer->expectation.width); x++) {
        for (ps_pixel wrong = (line->pixels[x] ^ viewer->expected[x]) & mask; wrong != 0;
             wrong &= wrong - 1) {
            bits++;
        }
    }
    return bits;
}

/* Another frame than the one that is due must fit clearly better. */
static void find_frame(struct ps_viewer *viewer, const struct ps_line *line)
{
    size_t to_beat = (wrong_bits(viewer, line, viewer->frame) + 1) / 2;
    const unsigned cycle = to_beat > 0 ? ps_expectation_cycle(&viewer->expectation, line->bpc) : 0;
    for (unsigned frame = 0; frame < cycle && to_beat > 0; frame++) {
        const size_t bits = wrong_bits(viewer, line, frame);
        if (bits < to_beat) {
            to_beat = bits;
            viewer->frame = frame;
        }
    }
    viewer->in_step = true;
}

static void report_pixels(struct ps_viewer *viewer, const struct ps_line *line, size_t x,
                          uint64_t wrong)
{
    struct ps_report *report = viewer->report;
    const unsigned bpc = ps_expectation_depth(&viewer->expectation, line->bpc);
    const ps_pixel shown = line->pixels[x];
    const ps_pixel due = viewer->expected[x];
    const struct ps_position position = {line->frame, line->y, (int64_t)x, (int64_t)line->word};
    ps_findings_add(&report->findings, "pixel", PS_SEVERITY_ERROR, position,
                    "the panel shows RGB %u, %u, %u where %u, %u, %u is expected",
                    ps_pixel_color(shown, 0, bpc), ps_pixel_color(shown, 1, bpc),
                    ps_pixel_color(shown, 2, bpc), ps_pixel_color(due, 0, bpc),
                    ps_pixel_color(due, 1, bpc), ps_pixel_color(due, 2, bpc));
    report->pixels_wrong += wrong;
    ps_findings_recount(&report->findings, "pixel", report->pixels_wrong);
}

static void compare_line(struct ps_viewer *viewer, const struct ps_line *line)
{
    const struct ps_expectation *expectation = &viewer->expectation;
    if (line->y >= expectation->height || line->width != expectation->width) {
        return;
    }
    if (!viewer->in_step) {
        find_frame(viewer, line);
    }
    const size_t count = PS_MIN(line->count, expectation->width);
    ps_expectation_line(expectation, line->bpc, viewer->frame, line->y, viewer->expected);
    viewer->report->pixels_compared += count;
    if (memcmp(line->pixels, viewer->expected, count * sizeof(ps_pixel)) == 0) {
        return;
    }
    const ps_pixel mask = ps_pixel_mask(ps_expectation_depth(expectation, line->bpc));
    uint64_t wrong = 0;
    size_t first = 0;
    for (size_t x = count; x-- > 0;) {
        if ((line->pixels[x] ^ viewer->expected[x]) & mask) {
            wrong++;
            first = x;
        }
    }
    if (wrong > 0) {
        report_pixels(viewer, line, first, wrong);
    }
}

static bool keep_line(struct ps_viewer *viewer, const struct ps_line *line)
{
    struct ps_picture *kept = &viewer->kept;
    const size_t start = (size_t)line->y * line->width;
    if (start + line->width > viewer->kept_capacity) {
        const size_t capacity = 2 * start + line->width;
        ps_pixel *pixels = realloc(kept->pixels, capacity * sizeof *pixels);
        if (!pixels) {
            return PS_FAIL(&viewer->error, "out of memory for the picture received");
        }
        kept->pixels = pixels;
        viewer->kept_capacity = capacity;
    }
    const size_t count = PS_MIN(line->count, line->width);
    memcpy(kept->pixels + start, line->pixels, count * sizeof(ps_pixel));
    memset(kept->pixels + start + count, 0, (line->width - count) * sizeof(ps_pixel));
    *kept = (struct ps_picture){line->width, line->y + 1, line->bpc, kept->pixels};
    viewer->kept_words[line->y] = line->word;
    return true;
}

/* A pattern has no size of its own. Unless the panel's fits, the first frame must be awaited. */
static bool awaits_size(const struct ps_viewer *viewer)
{
    return viewer->expectation.pattern && viewer->expectation.width == 0;
}

static void prepare(struct ps_viewer *viewer, unsigned width, unsigned height)
{
    viewer->failed |= !ps_expectation_prepare(&viewer->expectation, width, height, &viewer->error);
}

static void watch_line(void *context, const struct ps_line *line)
{
    struct ps_viewer *viewer = context;
    if (viewer->failed || line->frame < 0 || line->y >= PS_MAX_ACTIVE || line->width == 0) {
        return;
    }
    const struct ps_mode *mode = ps_wanted_mode(viewer->options);
    if (mode && mode->h.active == line->width) {
        prepare(viewer, mode->h.active, mode->v.active);
    }
    if (!viewer->kept_whole && (viewer->options->keep_picture || awaits_size(viewer))) {
        viewer->failed |= !keep_line(viewer, line);
    }
    compare_line(viewer, line);
}

static void compare_kept(struct ps_viewer *viewer)
{
    const struct ps_picture *kept = &viewer->kept;
    for (unsigned y = 0; y < kept->height; y++) {
        const struct ps_line line = {.pixels = kept->pixels + (size_t)y * kept->width,
                                     .count = kept->width,
                                     .width = kept->width,
                                     .bpc = kept->bpc,
                                     .y = y,
                                     .word = viewer->kept_words[y]};
        compare_line(viewer, &line);
    }
}

static void check_size(struct ps_viewer *viewer)
{
    const struct ps_expectation *expectation = &viewer->expectation;
    struct ps_report *report = viewer->report;
    if (expectation->width != 0 && !ps_findings_find(&report->findings, "active-size") &&
        (expectation->width != report->h_active || expectation->height != report->v_active)) {
        ps_findings_add(&report->findings, "active-size", PS_SEVERITY_ERROR,
                        (struct ps_position){0, -1, -1, -1},
                        "the picture received is %ux%u, but the expected one is %ux%u",
                        report->h_active, report->v_active, expectation->width,
                        expectation->height);
    }
}

static void watch_frame_end(void *context, bool whole)
{
    struct ps_viewer *viewer = context;
    if (!whole) {
        viewer->in_step = false;
    } else if (!viewer->kept_whole) {
        if (awaits_size(viewer) && viewer->kept.height > 0) {
            prepare(viewer, viewer->kept.width, viewer->kept.height);
            compare_kept(viewer);
        }
        check_size(viewer);
        viewer->kept_whole = true;
        viewer->first_frame = viewer->frame;
    }
    viewer->frame += whole;
}

const struct ps_watcher ps_viewer_watcher = {watch_line, watch_frame_end};

bool ps_viewer_finish(const struct ps_viewer *viewer, struct ps_error *error)
{
    return !viewer->failed || PS_FAIL(error, "%s", viewer->error.message);
}

const struct ps_picture *ps_viewer_picture(const struct ps_viewer *viewer)
{
    const bool kept = viewer->options->keep_picture && viewer->kept_whole;
    return kept && viewer->kept.height > 0 ? &viewer->kept : NULL;
}

struct ps_picture *ps_viewer_expected_picture(const struct ps_viewer *viewer)
{
    const struct ps_expectation *expectation = &viewer->expectation;
    if (!viewer->kept_whole || expectation->width == 0) {
        return NULL;
    }
    const unsigned bpc = viewer->report->bpc;
    struct ps_picture *picture = ps_picture_create(expectation->width, expectation->height,
                                                   ps_expectation_depth(expectation, bpc), NULL);
    for (unsigned y = 0; picture && y < picture->height; y++) {
        ps_expectation_line(expectation, bpc, viewer->first_frame, y,
                            picture->pixels + (size_t)y * picture->width);
    }
    return picture;
}

/* Each colour that differs is fully lit, so that one wrong low bit shows as well as any. */
static ps_pixel mark(ps_pixel wrong_bits)
{
    return ps_pixel_from_rgb8(ps_pixel_color(wrong_bits, 0, 10) ? 255 : 0,
                              ps_pixel_color(wrong_bits, 1, 10) ? 255 : 0,
                              ps_pixel_color(wrong_bits, 2, 10) ? 255 : 0);
}

struct ps_picture *ps_viewer_difference_picture(const struct ps_viewer *viewer)
{
    const struct ps_picture *shown = ps_viewer_picture(viewer);
    struct ps_picture *picture = shown ? ps_viewer_expected_picture(viewer) : NULL;
    if (!picture) {
        return NULL;
    }
    const ps_pixel mask = ps_pixel_mask(picture->bpc);
    picture->bpc = 8;
    for (size_t y = 0; y < picture->height; y++) {
        for (size_t x = 0; x < picture->width; x++) {
            ps_pixel *pixel = &picture->pixels[y * picture->width + x];
            const bool received = x < shown->width && y < shown->height;
            *pixel = mark(received ? (*pixel ^ shown->pixels[y * shown->width + x]) & mask : mask);
        }
    }
    return picture;
}
