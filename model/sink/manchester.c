#include "sink/manchester.h"

#include "base/numbers.h"

#include <stdlib.h>

static void put_level(struct aux_wave *wave, bool level, size_t halves)
{
    for (size_t i = 0; i < halves; i++) {
        wave->levels[wave->count++] = level;
    }
}

static void put_pair(struct aux_wave *wave, bool first, size_t halves)
{
    put_level(wave, first, halves);
    put_level(wave, !first, halves);
}

void ps_aux_encode(const struct aux_packet *packet, unsigned zeros, struct aux_wave *wave)
{
    wave->count = 0;
    for (unsigned i = 0; i < zeros; i++) {
        put_pair(wave, false, 1);
    }
    put_pair(wave, true, AUX_MARK_HALVES);
    for (size_t i = 0; i < 8 * packet->size; i++) {
        put_pair(wave, (packet->bytes[i / 8] >> (7 - i % 8) & 1) != 0, 1);
    }
    put_pair(wave, true, AUX_MARK_HALVES);
}

static bool level_of(const struct aux_runs *runs, size_t index)
{
    return runs->first_level != (index % 2 == 1);
}

/* Returns the run that holds the high part of SYNC END. The first low run may have begun at any
 * time, so timing starts after it. */
static size_t read_preamble(const struct aux_runs *runs, struct aux_decoding *decoding)
{
    const size_t first = runs->first_level ? 2 : 1;
    int64_t total = 0;
    size_t end = first;
    while (end < runs->count &&
           (end == first || runs->lengths_ps[end] * (int64_t)(end - first) < 2 * total)) {
        total += runs->lengths_ps[end++];
    }
    if (end > first) {
        decoding->half_ps = total / (int64_t)(end - first);
        decoding->zeros = (unsigned)(end - first) / 2 + 1;
    }
    return end;
}

/* Cuts the runs from `first` on into half bits. The last run may last as long as it likes. */
static const char *cut_halves(const struct aux_runs *runs, size_t first, int64_t half_ps,
                              struct aux_wave *wave)
{
    wave->count = 0;
    for (size_t i = first; i < runs->count; i++) {
        const int64_t length = runs->lengths_ps[i];
        int64_t halves = (length + half_ps / 2) / half_ps;
        if (i + 1 == runs->count) {
            halves = PS_MIN(halves, AUX_MARK_HALVES);
        } else if (halves == 0 || 3 * llabs(length - halves * half_ps) > half_ps) {
            return "an edge is more than a third of a half bit out of place";
        }
        if (halves > (int64_t)(AUX_MAX_HALVES - wave->count)) {
            return "it is longer than 20 bytes";
        }
        put_level(wave, level_of(runs, i), (size_t)halves);
    }
    return NULL;
}

static bool holds(const struct aux_wave *wave, size_t at, bool level, size_t halves)
{
    for (size_t i = at; i < at + halves; i++) {
        if (i >= wave->count || wave->levels[i] != level) {
            return false;
        }
    }
    return true;
}

/* The wave starts with the second half of the preamble's last zero. */
static const char *read_bytes(const struct aux_wave *wave, struct aux_decoding *decoding)
{
    size_t at = 1 + 2 * AUX_MARK_HALVES;
    if (!holds(wave, 0, true, 1 + AUX_MARK_HALVES) ||
        !holds(wave, 1 + AUX_MARK_HALVES, false, AUX_MARK_HALVES)) {
        return "no SYNC END (2 us high, 2 us low) follows the zeros";
    }
    size_t bits = 0;
    for (; at + 1 < wave->count && wave->levels[at] != wave->levels[at + 1]; at += 2, bits++) {
        if (bits / 8 == PS_AUX_MAX_BYTES) {
            return "it is longer than 20 bytes";
        }
        uint8_t *byte = &decoding->packet.bytes[bits / 8];
        *byte = (uint8_t)(*byte << 1 | wave->levels[at]);
    }
    const size_t low = at + AUX_MARK_HALVES;
    if (!holds(wave, at, true, AUX_MARK_HALVES) || !holds(wave, low, false, wave->count - low)) {
        return "it does not end with STOP (2 us high, 2 us low)";
    }
    if (bits == 0 || bits % 8 != 0) {
        return "it is not a whole number of bytes";
    }
    decoding->packet.size = bits / 8;
    decoding->stop_cut_short = wave->count < low + AUX_MARK_HALVES;
    return NULL;
}

const char *ps_aux_decode(const struct aux_runs *runs, struct aux_decoding *decoding)
{
    *decoding = (struct aux_decoding){0};
    const size_t sync_end = read_preamble(runs, decoding);
    if (decoding->zeros < AUX_SYNC_ZEROS || decoding->half_ps == 0) {
        return "it does not start with 16 unbroken zeros";
    }
    struct aux_wave wave;
    const char *fault = cut_halves(runs, sync_end, decoding->half_ps, &wave);
    return fault ? fault : read_bytes(&wave, decoding);
}
