#include "capture/capture.h"

#include "capture/sampler.h"

#include <stdlib.h>

static bool open_vectors(struct capture *capture, const struct capture_options *options,
                         struct ps_error *error)
{
    if (!vector_header_read(&capture->header, capture->input, error)) {
        return false;
    }
    capture->format = "vector file";
    capture->signals = "";
    capture->wire = capture->header.wire;
    capture->settings = capture->header.settings;
    if (options->untimed) {
        capture->wire.clock_hz = 0;
    }
    if (options->link && options->link != capture->wire.link) {
        return PS_FAIL(error, "%s holds %s words, but --panel or --link asks for %s",
                       capture->input->name, ps_link_name(capture->wire.link),
                       ps_link_name(options->link));
    }
    return (!options->assignments[0] && !options->lsb_first) ||
           PS_FAIL(error,
                   "%s is a vector file, which fixes its own pairs and bit order; leave out "
                   "--signal and --lsb-first",
                   capture->input->name);
}

static bool open_waveform(struct capture *capture, const struct capture_options *options,
                          struct ps_error *error)
{
    struct waveform *waveform = waveform_from_input(capture->input, &options->waveform, error);
    capture->input = NULL;
    capture->sampler = waveform ? sampler_create(waveform, options, error) : NULL;
    if (!capture->sampler) {
        return false;
    }
    capture->format = waveform->format;
    capture->signals = capture->sampler->description.message;
    capture->wire = capture->sampler->wire;
    return true;
}

struct capture *capture_open(const char *path, const struct capture_options *options,
                             struct ps_error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    capture->input = input_open(path, error);
    if (!capture->input ||
        !(is_vector_file(capture->input) ? open_vectors : open_waveform)(capture, options, error)) {
        capture_close(capture);
        return NULL;
    }
    return capture;
}

void capture_close(struct capture *capture)
{
    if (capture) {
        input_close(capture->input);
        sampler_destroy(capture->sampler);
        free(capture);
    }
}

bool capture_play(void *stream, ps_block_consumer *consume, void *consumer, struct ps_error *error)
{
    struct capture *capture = stream;
    capture->findings.count = 0;
    if (!capture->sampler) {
        return vector_file_play(&capture->header, capture->input, consume, consumer,
                                &capture->findings, error);
    }
    const bool played =
        sampler_play(capture->sampler, consume, consumer, &capture->findings, error);
    capture->edges = capture->sampler->edges.clock_hz > 0 ? &capture->sampler->edges : NULL;
    return played;
}
