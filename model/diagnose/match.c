#include "diagnose/match.h"

#include "base/numbers.h"

#include <stdlib.h>

enum { CACHE_PIXELS = 1 << 21, MAX_CACHE_LINES = 4096 };

unsigned ps_color_sent(unsigned color_order, unsigned color)
{
    static const uint8_t orders[PS_COLOR_ORDERS][3] = {{0, 1, 2}, {2, 1, 0}, {1, 0, 2},
                                                       {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};
    return orders[color_order][color];
}

bool ps_line_cache_open(struct ps_line_cache *cache, const struct ps_expectation *expectation,
                        unsigned bpc)
{
    cache->expectation = expectation;
    cache->cycle = ps_expectation_cycle(expectation, bpc);
    cache->slots = PS_MIN(CACHE_PIXELS / expectation->width, MAX_CACHE_LINES);
    cache->keys = calloc(cache->slots, sizeof *cache->keys);
    cache->pixels = malloc(cache->slots * expectation->width * sizeof *cache->pixels);
    return cache->keys && cache->pixels;
}

void ps_line_cache_close(struct ps_line_cache *cache)
{
    free(cache->keys);
    free(cache->pixels);
}

const ps_pixel *ps_line_cache_get(struct ps_line_cache *cache, unsigned bpc, uint64_t frame,
                                  unsigned y)
{
    const uint64_t key = (frame * PS_MAX_ACTIVE + y) * 16 + bpc;
    const size_t slot = ((uint64_t)y * cache->cycle + frame) % cache->slots;
    ps_pixel *pixels = cache->pixels + slot * cache->expectation->width;
    if (cache->keys[slot] != key) {
        cache->keys[slot] = key;
        ps_expectation_line(cache->expectation, bpc, frame, y, pixels);
    }
    return pixels;
}

/* One line received, beside the expected line that the distortion puts there. */
struct comparison {
    const struct ps_distortion *distortion;
    const ps_pixel *shown, *expected;
    int from, to;  /* the pixels shown that come from the picture, not from its margin */
    ps_pixel mask; /* the bits that can be compared */
};

/* What pixel `x` shows if `pixel` is sent there. */
static inline ps_pixel distort(const struct comparison *line, int x, ps_pixel pixel)
{
    const struct ps_distortion *distortion = line->distortion;
    if (distortion->color_order != 0) {
        pixel = ps_pixel_color(pixel, ps_color_sent(distortion->color_order, 0), 10) << 20 |
                ps_pixel_color(pixel, ps_color_sent(distortion->color_order, 1), 10) << 10 |
                ps_pixel_color(pixel, ps_color_sent(distortion->color_order, 2), 10);
    }
    if (distortion->bpc != 0) {
        pixel &= ps_pixel_mask(distortion->bpc);
    }
    return (pixel & ~distortion->stuck[x & 1]) | distortion->stuck_high[x & 1];
}

static inline ps_pixel wrong_bits(const struct comparison *line, int x, ps_pixel sent)
{
    return (line->shown[x] ^ distort(line, x, sent)) & line->mask;
}

static bool match_whole(const struct comparison *line)
{
    for (int x = line->from; x < line->to; x++) {
        if (wrong_bits(line, x, line->expected[x - line->distortion->right]) != 0) {
            return false;
        }
    }
    return true;
}

/* Each bit must be its own pixel's throughout, or the neighbour's throughout. */
static bool match_torn(struct ps_match *match, const struct comparison *line)
{
    const int right = line->distortion->right;
    for (int x = line->from; x < line->to; x++) {
        const int neighbor = x + line->distortion->torn_from;
        const bool inside = neighbor >= line->from && neighbor < line->to;
        struct ps_tear *tear = inside ? &match->tears[x & 1] : &match->edge;
        tear->not_own |= wrong_bits(line, x, line->expected[x - right]);
        tear->not_neighbor |= wrong_bits(line, x, inside ? line->expected[neighbor - right] : 0);
        if (inside && tear->not_own & tear->not_neighbor) {
            return false;
        }
    }
    return true;
}

static void watch_shift(struct ps_match *match, const struct comparison *line, int width,
                        const ps_pixel *unshifted)
{
    for (int x = 0; x < width; x++) {
        if (x < line->from || x >= line->to) {
            match->margin_lit |= wrong_bits(line, x, 0) != 0;
        } else {
            match->shift_shows |= wrong_bits(line, x, unshifted[x]) != 0;
        }
    }
}

bool ps_match_line(struct ps_match *match, const struct ps_distortion *distortion,
                   struct ps_line_cache *cache, unsigned first_frame, const struct ps_line *line)
{
    const struct ps_expectation *expectation = cache->expectation;
    if (line->count != expectation->width || line->y >= expectation->height) {
        return false;
    }
    const uint64_t frame = first_frame + (uint64_t)line->frame;
    const int width = (int)line->count;
    const int y = (int)line->y - distortion->down;
    struct comparison comparison = {
        .distortion = distortion,
        .shown = line->pixels,
        .mask = ps_pixel_mask(ps_expectation_depth(expectation, line->bpc))};
    if (y >= 0 && y < (int)expectation->height) {
        comparison.expected = ps_line_cache_get(cache, line->bpc, frame, (unsigned)y);
        comparison.from = PS_MAX(distortion->right, 0);
        comparison.to = width + PS_MIN(distortion->right, 0);
        if (!(distortion->torn_from != 0 ? match_torn(match, &comparison)
                                         : match_whole(&comparison))) {
            return false;
        }
    }
    if ((distortion->right != 0 || distortion->down != 0) && !match->shift_shows) {
        watch_shift(match, &comparison, width, ps_line_cache_get(cache, line->bpc, frame, line->y));
    }
    return true;
}

ps_pixel ps_match_torn_bits(const struct ps_match *match)
{
    return match->tears[0].not_own | match->tears[1].not_own | match->edge.not_own;
}

/* The same bits must be torn wherever any are, and others must not be. Where the picture is flat,
 * only the bits that blanking darkens at its edge can show it. */
static bool tear_convinces(const struct ps_match *match)
{
    ps_pixel not_neighbor = 0;
    for (size_t i = 0; i < PS_COUNT(match->tears); i++) {
        if (match->tears[i].not_own != 0 && match->tears[i].not_neighbor == 0) {
            return false;
        }
        not_neighbor |= match->tears[i].not_own != 0 ? match->tears[i].not_neighbor : 0;
    }
    if (not_neighbor == 0) {
        not_neighbor = match->edge.not_neighbor |
                       (match->tears[0].not_neighbor & match->tears[1].not_neighbor);
    }
    const ps_pixel torn = ps_match_torn_bits(match);
    return torn != 0 && not_neighbor != 0 && (torn & not_neighbor) == 0;
}

bool ps_match_convinces(const struct ps_match *match, const struct ps_distortion *distortion)
{
    return (match->shift_shows || !match->margin_lit) &&
           (distortion->torn_from == 0 || tear_convinces(match));
}
