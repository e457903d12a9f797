#include "capture/waveform.h"

#include "capture/player.h"

#include <stdlib.h>
#include <string.h>

static const struct waveform_reader *choose_reader(const struct input *input,
                                                   struct ps_error *error)
{
    if (is_fst(input)) {
        return &fst_reader;
    }
    const size_t size = (size_t)(input->end - input->next);
    if (size == 0) {
        ps_error_set(error, "%s is empty", input->name);
        return NULL;
    }
    if (strncmp(input->next, "PK\3\4", 4) == 0) {
        ps_error_set(error,
                     "%s is a zip archive, such as a saved .ila, .sal or .sr session or a "
                     "workbook; export the capture as CSV or VCD",
                     input->name);
        return NULL;
    }
    if (memchr(input->next, '\0', size < 256 ? size : 256)) {
        ps_error_set(error, "%s is binary, and not FST; export the capture as VCD, FST or CSV",
                     input->name);
        return NULL;
    }
    return is_vcd(input) ? &vcd_reader : &csv_reader;
}

struct waveform *waveform_from_input(struct input *input, const struct waveform_options *options,
                                     struct ps_error *error)
{
    struct waveform *waveform = calloc(1, sizeof *waveform);
    if (!waveform) {
        input_close(input);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    waveform->input = input;
    waveform->name = input->name;
    waveform->resolution = 1;
    if (options) {
        waveform->options = *options;
    }
    waveform->reader = choose_reader(input, error);
    if (!waveform->reader || !waveform->reader->open(waveform, error)) {
        waveform_close(waveform);
        return NULL;
    }
    if (waveform->sampled && waveform->options.sample_rate_hz > 0) {
        waveform->tick_s = 1 / waveform->options.sample_rate_hz;
    }
    return waveform;
}

struct waveform *waveform_open(const char *path, const struct waveform_options *options,
                               struct ps_error *error)
{
    struct input *input = input_open(path, error);
    return input ? waveform_from_input(input, options, error) : NULL;
}

void waveform_close(struct waveform *waveform)
{
    if (waveform) {
        if (waveform->state) {
            waveform->reader->close(waveform->state);
        }
        signals_release(&waveform->signals);
        input_close(waveform->input);
        free(waveform);
    }
}

static bool account_for_windows(struct waveform *waveform, unsigned windows, struct ps_error *error)
{
    if (waveform->options.window >= windows) {
        return PS_FAIL(error, "%s has no trigger window %u: it has %u, counted from 0",
                       waveform->name, waveform->options.window, windows);
    }
    if (windows > 1) {
        ps_findings_add(&waveform->findings, "capture-windows", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the file has %u trigger windows with gaps between them; only window %u "
                        "was read, and --window picks another",
                        windows, waveform->options.window);
    }
    return true;
}

bool waveform_play(struct waveform *waveform, const struct probe *probes, size_t count,
                   waveform_step *step, void *user, struct ps_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (i == MAX_PROBES || probes[i].width > MAX_LEVEL_BITS) {
            return PS_FAIL(error, "at most %d signals of %d bits can be read at once", MAX_PROBES,
                           MAX_LEVEL_BITS);
        }
    }
    struct player *player = calloc(1, sizeof *player);
    if (!player) {
        return PS_FAIL(error, "out of memory");
    }
    player->waveform = waveform;
    player->step = step;
    player->user = user;
    for (unsigned i = 0; i < count; i++) {
        player_watch(player, &probes[i], i);
    }
    player_watch(player, &waveform->window_marker, WINDOW_PROBE);
    waveform->findings.count = 0;
    bool played = waveform->reader->play(waveform, player, error);
    if (played && !player->stopped) {
        player_finish(player);
        played = account_for_windows(waveform, player->window + 1, error);
    }
    free(player);
    return played;
}
