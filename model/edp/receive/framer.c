/* Parses columns into lines. Runs of data between control symbols are handled in bulk. */
#include "edp/receive/decoder.h"

#include <string.h>

enum { CHUNK = 32, LONGEST_STUFFING = 2 * PS_EDP_MAX_TU };

static const uint8_t *bytes_at(const struct ps_edp_decoder *decoder, unsigned lane, size_t at)
{
    return decoder->lanes[lane].bytes + ps_edp_place(decoder, lane, at);
}

/* Works in whole chunks, which the compiler turns into vector code, and so goes past `count`. */
static inline void descramble(uint8_t *restrict plain, const uint8_t *restrict bytes,
                              const uint8_t *restrict keys, size_t count)
{
    for (size_t done = 0; done < count; done += CHUNK) {
        for (size_t i = 0; i < CHUNK; i++) {
            plain[done + i] = bytes[done + i] ^ keys[done + i];
        }
    }
}

static void check_zeros(struct ps_edp_decoder *decoder, size_t at, size_t count)
{
    for (unsigned lane = 0; lane < decoder->session.lanes && !decoder->dirt.found; lane++) {
        if (memcmp(bytes_at(decoder, lane, at), ps_edp_keys(decoder, at), count) != 0) {
            decoder->dirt = (struct ps_edp_dirt){true, ps_edp_word(decoder, at)};
        }
    }
}

static void take_data(struct ps_edp_decoder *decoder, size_t at, size_t count)
{
    if (decoder->state == PS_EDP_DUMMY) {
        check_zeros(decoder, at, count);
    } else if (decoder->state == PS_EDP_PIXELS) {
        const size_t stored = PS_MIN(decoder->line.size, PS_EDP_LINE_BYTES);
        const size_t room = PS_MIN(count, PS_EDP_LINE_BYTES - stored);
        for (unsigned lane = 0; lane < decoder->session.lanes; lane++) {
            descramble(decoder->raster.line.lanes[lane] + stored, bytes_at(decoder, lane, at),
                       ps_edp_keys(decoder, at), room);
        }
        decoder->line.size += count;
    }
}

static void begin_pixels(struct ps_edp_decoder *decoder, uint64_t word)
{
    const struct ps_edp_attributes *attributes = &decoder->raster.video.attributes;
    const double bytes_per_pixel = 3 * ps_edp_attributes_bpc(attributes, &decoder->judge) / 8.0;
    if (decoder->session.idle) {
        PS_EDP_REPORT(&decoder->judge,
                      decoder->session.frame_was_cut ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                      "edp-idle-pixels", word,
                      "pixels follow a VB-ID that says there is no video; they are not shown");
    }
    ps_edp_raster_begin_pixels(&decoder->raster, word);
    ps_edp_units_begin(&decoder->units, word + 1,
                       ps_edp_attributes_ratio(attributes) * bytes_per_pixel /
                           decoder->session.lanes);
    decoder->line = (struct ps_edp_line){.has_pixels = true, .pixel_word = word + 1};
    decoder->state = PS_EDP_PIXELS;
}

/* Takes the fill and the FE after an FS. An FS that no FE follows is a single stuffing symbol.
 * Returns false if the unit's end is not sure, as the line may have been abandoned in the fill. */
static bool take_fill(struct ps_edp_decoder *decoder)
{
    const size_t start = decoder->cursor;
    const size_t limit = start + LONGEST_STUFFING;
    const size_t clean = ps_edp_next_event(decoder, start, limit);
    size_t end = clean;
    unsigned symbol = ps_edp_peek_column(decoder, end);
    while (end < limit && symbol == PS_EDP_DATA) {
        end = ps_edp_next_event(decoder, end + 1, limit);
        symbol = ps_edp_peek_column(decoder, end);
    }
    if (symbol != PS_EDP_FE) {
        decoder->stuffing_end = ps_edp_word(decoder, start);
        return symbol == PS_EDP_FS;
    }
    check_zeros(decoder, start, clean - start);
    for (decoder->cursor = clean; decoder->cursor <= end;) {
        if (ps_edp_take_column(decoder) == PS_EDP_GONE) {
            return false;
        }
    }
    return true;
}

static void take_stuffing(struct ps_edp_decoder *decoder, unsigned symbol, uint64_t word)
{
    if (decoder->line.size == 0) {
        PS_EDP_ERROR(&decoder->judge, "edp-stuffing", word,
                     "stuffing follows BE, where the first pixel byte belongs");
    }
    if (symbol == PS_EDP_FS && !take_fill(decoder)) {
        return;
    }
    const uint64_t end = ps_edp_word(decoder, decoder->cursor);
    decoder->stuffing_end = end;
    ps_edp_units_end(&decoder->units, &decoder->judge, end, end - word, decoder->line.size);
}

/* Where video is abandoned, a marker may come anywhere; so this waits for what the group says. */
static void take_marker(struct ps_edp_decoder *decoder, unsigned marker, uint64_t word)
{
    const bool after_stuffing = decoder->state == PS_EDP_PIXELS && decoder->stuffing_end == word;
    const bool in_packet = decoder->state == PS_EDP_PACKET;
    const struct ps_position position = ps_screen_position(decoder->judge.screen, word);
    struct ps_findings *findings = &ps_screen_report(decoder->judge.screen)->findings;
    ps_edp_read_group(decoder, marker);
    if (decoder->state != PS_EDP_DUMMY || decoder->session.idle) {
        return;
    }
    if (after_stuffing) {
        ps_findings_add(
            findings, "edp-line-end", PS_SEVERITY_ERROR, position,
            "BS follows stuffing, but must come right after the line's last pixel byte");
    } else if (in_packet) {
        ps_findings_add(findings, "edp-packet", PS_SEVERITY_WARNING, position,
                        "BS comes inside a secondary packet, before its SE");
    }
}

static void report_misplaced(const struct ps_edp_decoder *decoder, unsigned symbol, uint64_t word)
{
    const char *name = ps_edp_symbol_name(symbol);
    if (symbol == PS_EDP_SE && decoder->state == PS_EDP_DUMMY) {
        PS_EDP_WARNING(&decoder->judge, "edp-packet", word, "SE comes with no SS before it");
    } else if (name) {
        PS_EDP_ERROR(&decoder->judge, "edp-control-symbol", word, "%s has no place %s", name,
                     decoder->state == PS_EDP_PIXELS ? "among pixels" : "in blanking");
    } else {
        PS_EDP_ERROR(&decoder->judge, "edp-control-symbol", word,
                     "K%u.%u has no meaning on this link", symbol & 31, symbol >> 5 & 7);
    }
}

static void take_blanking_symbol(struct ps_edp_decoder *decoder, unsigned symbol, uint64_t word)
{
    const bool in_packet = decoder->state == PS_EDP_PACKET;
    if (symbol == PS_EDP_BE) {
        if (in_packet) {
            PS_EDP_WARNING(&decoder->judge, "edp-packet", word,
                           "BE comes inside a secondary packet, before its SE");
        }
        begin_pixels(decoder, word);
    } else if (symbol == PS_EDP_SS && ps_edp_peek_column(decoder, decoder->cursor) == PS_EDP_SS) {
        ps_edp_read_msa(decoder);
    } else if (symbol == PS_EDP_SS) {
        decoder->state = PS_EDP_PACKET;
    } else if (symbol == PS_EDP_SE && in_packet) {
        decoder->state = PS_EDP_DUMMY;
    } else {
        report_misplaced(decoder, symbol, word);
    }
}

static void take_event(struct ps_edp_decoder *decoder)
{
    const size_t at = decoder->cursor;
    const uint64_t word = ps_edp_word(decoder, at);
    const unsigned symbol = ps_edp_take_column(decoder);
    if (symbol == PS_EDP_GONE) {
        /* Seeking must not find the same marker again. */
        decoder->cursor += decoder->session.groups == 0;
    } else if (symbol == PS_EDP_DATA) {
        take_data(decoder, at, decoder->state == PS_EDP_PIXELS);
    } else if (ps_edp_is_marker(symbol)) {
        take_marker(decoder, symbol, word);
    } else if (decoder->state == PS_EDP_PIXELS && (symbol == PS_EDP_FS || symbol == PS_EDP_FE)) {
        take_stuffing(decoder, symbol, word);
    } else if (decoder->state == PS_EDP_PIXELS) {
        report_misplaced(decoder, symbol, word);
        take_data(decoder, at, 1); /* most likely a damaged pixel byte */
    } else if (decoder->state != PS_EDP_SKIPPING) {
        take_blanking_symbol(decoder, symbol, word);
    }
}

void ps_edp_read_symbols(struct ps_edp_decoder *decoder, size_t end)
{
    ps_edp_fetch_keys(decoder);
    while (decoder->cursor < end) {
        if (decoder->state == PS_EDP_SEEKING) {
            ps_edp_seek(decoder, end);
            continue;
        }
        const size_t event = ps_edp_next_event(decoder, decoder->cursor, end);
        take_data(decoder, decoder->cursor, event - decoder->cursor);
        decoder->cursor = event;
        if (event < end) {
            take_event(decoder);
        }
    }
}
