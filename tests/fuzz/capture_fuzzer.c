/* Reads any bytes as a capture, and puts the words before the virtual panel. */
#include "capture/capture.h"

#include <stdlib.h>
#include <unistd.h>

/* A short file can rightly stand for many samples. */
enum { MAX_BLOCKS = 8 };

struct consumer {
    struct ps_receiver *receiver; /* NULL if it does not take the wire */
    unsigned blocks;
};

static bool consume(void *user, const struct ps_block *block)
{
    struct consumer *consumer = user;
    if (block->count == 0 || block->count > PS_BLOCK_WORDS) {
        abort();
    }
    if (consumer->receiver) {
        ps_receiver_feed(consumer->receiver, block);
    }
    return ++consumer->blocks < MAX_BLOCKS;
}

/* A refusal must give a reason. */
static void decode(const char *path, const struct capture_options *options)
{
    struct ps_error error = {""};
    struct capture *capture = capture_open(path, options, &error);
    bool played = false;
    if (capture) {
        static struct ps_report report;
        const struct ps_receiver_options judging = {.wire = capture->wire};
        struct consumer consumer = {.receiver = ps_receiver_create(&judging, NULL)};
        played = capture_play(capture, consume, &consumer, &error);
        if (played && consumer.receiver) {
            ps_receiver_finish(consumer.receiver, capture->edges, &report, NULL);
        }
        ps_receiver_destroy(consumer.receiver);
    }
    capture_close(capture);
    if (!played && error.message[0] == '\0') {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The size picks the options, so that every input stays a file that `decode` takes. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct capture_options options[] = {
        {.link = NULL},
        {.lsb_first = true, .waveform = {.sample_rate_hz = 1e8, .radix = 16}},
        {.link = &ps_link_edp, .lanes = 2, .waveform = {.radix = 10, .window = 1}},
        {.assignments = {"lane0={lane0[3:0],lane1[4:0]}", "clock=clk"}},
    };
    static FILE *file;
    file = file ? file : tmpfile();
    const int descriptor = fileno(file);
    if (pwrite(descriptor, data, size, 0) != (ssize_t)size ||
        ftruncate(descriptor, (off_t)size) != 0) {
        abort();
    }
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    decode(path, &options[size % 8 < 4 ? size % 8 : 0]);
    return 0;
}
