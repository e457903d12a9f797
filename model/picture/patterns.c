/* docs/patterns.md gives the definitions. */
#include "picture/patterns.h"

#include "base/random.h"
#include "link/batch.h"

/* A set of primaries. Counting up gives the order of the colour bars. */
enum { BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, YELLOW, WHITE };

enum { MID_GRAY = 127, CTS_TILE = 64, CTS_HALF_BANDS = 8, RANDOM_BATCH = 8 };

/* The given primaries at `value`, a number of `bpc` bits. */
static ps_pixel lit(unsigned primaries, unsigned value, unsigned bpc)
{
    const unsigned fields = (primaries & RED) << 18 | (primaries & GREEN) << 9 | (primaries & BLUE);
    return fields * (value << (10 - bpc));
}

static ps_pixel at_level(unsigned primaries, uint64_t level, unsigned bpc)
{
    return ps_pixel_at_depth(lit(primaries, (unsigned)level, 8), bpc);
}

static ps_pixel white_if_even(uint64_t number, unsigned bpc)
{
    return number % 2 == 0 ? ps_pixel_mask(bpc) : 0;
}

static bool in_middle_half(unsigned position, unsigned size)
{
    return position >= size / 4 && position < 3 * size / 4;
}

static ps_pixel cts_ramp(unsigned half_band, unsigned x, unsigned bpc)
{
    static const unsigned bands[] = {RED, GREEN, BLUE, WHITE};
    const unsigned ten_bit_value = half_band % 2 == 0 ? 384 + x % 256 : 4 * (x % 256);
    return lit(bands[half_band / 2], bpc == 10 ? ten_bit_value : x % (1U << bpc), bpc);
}

static ps_pixel cts_square(unsigned tile_row, unsigned x, unsigned bpc)
{
    static const unsigned tiles[2][8] = {{WHITE, YELLOW, CYAN, GREEN, MAGENTA, RED, BLUE, BLACK},
                                         {BLUE, RED, MAGENTA, GREEN, CYAN, YELLOW, WHITE, BLACK}};
    return at_level(tiles[tile_row][x / CTS_TILE % 8], 255, bpc);
}

/* A lane carries every first, second or fourth pixel, and 7 shares no factor with 18, 24 or 30. */
static ps_pixel walking_one(unsigned y, unsigned x, unsigned bpc)
{
    const unsigned bit = (7 * (x / 4) + x % 4 + y) % (3 * bpc);
    return lit((unsigned)RED >> bit / bpc, 1U << bit % bpc, bpc);
}

unsigned ps_pattern_line_kinds(const struct ps_pattern *pattern, struct ps_frame_shape shape)
{
    return pattern->kind == PS_PATTERN_WALKING_ONE ? 3 * shape.bpc
           : pattern->kind == PS_PATTERN_CTS_RAMPS ? CTS_HALF_BANDS
                                                   : 2;
}

unsigned ps_pattern_line_kind(const struct ps_pattern *pattern, struct ps_frame_shape shape,
                              uint64_t frame, unsigned y)
{
    switch (pattern->kind) {
    case PS_PATTERN_MOSAIC:
        return (unsigned)(y * pattern->arguments[1] / shape.height % 2);
    case PS_PATTERN_CROSSTALK:
        return in_middle_half(y, shape.height);
    case PS_PATTERN_SWITCH:
        return (unsigned)(frame % 2);
    case PS_PATTERN_CTS_RAMPS:
        return y / (CTS_TILE / 2) % CTS_HALF_BANDS;
    case PS_PATTERN_CTS_SQUARES:
        return y / CTS_TILE % 2;
    default:
        return y % ps_pattern_line_kinds(pattern, shape);
    }
}

ps_pixel ps_pattern_pixel(const struct ps_pattern *pattern, struct ps_frame_shape shape,
                          unsigned line_kind, unsigned x)
{
    const uint64_t *arguments = pattern->arguments;
    const unsigned bpc = shape.bpc;
    switch (pattern->kind) {
    case PS_PATTERN_FLAT:
        return at_level(RED, arguments[0], bpc) | at_level(GREEN, arguments[1], bpc) |
               at_level(BLUE, arguments[2], bpc);
    case PS_PATTERN_H_STRIPE:
        return white_if_even(line_kind, bpc);
    case PS_PATTERN_MOSAIC:
        return white_if_even(x * arguments[0] / shape.width + line_kind, bpc);
    case PS_PATTERN_DOT_ON_OFF:
        return at_level((x + line_kind) % 2 == 0 ? MAGENTA : GREEN, MID_GRAY, bpc);
    case PS_PATTERN_CROSSTALK:
        return at_level(WHITE,
                        line_kind && in_middle_half(x, shape.width) ? arguments[0] : MID_GRAY, bpc);
    case PS_PATTERN_RAMP:
        return at_level((arguments[0] ? RED : 0U) | (arguments[1] ? GREEN : 0U) |
                            (arguments[2] ? BLUE : 0U),
                        x * 256 / shape.width, bpc);
    case PS_PATTERN_COLOR_BARS:
        return at_level(x * 8 / shape.width, 255, bpc);
    case PS_PATTERN_SWITCH:
        return at_level(WHITE, arguments[line_kind], bpc);
    case PS_PATTERN_CTS_RAMPS:
        return cts_ramp(line_kind, x, bpc);
    case PS_PATTERN_CTS_SQUARES:
        return cts_square(line_kind, x, bpc);
    case PS_PATTERN_WALKING_ONE:
        return walking_one(line_kind, x, bpc);
    default: /* v-stripe and cts-lines */
        return white_if_even(x, bpc);
    }
}

static inline uint32_t random_bits(uint64_t key, uint32_t x)
{
    uint32_t value = (uint32_t)key + x * 0x9e3779b9U;
    value = (value ^ value >> 16 ^ (uint32_t)(key >> 32)) * 0x85ebca6bU;
    value = (value ^ value >> 13) * 0xc2b2ae35U;
    return value ^ value >> 16;
}

PS_VECTORIZED static void fill_random(ps_pixel *pixels, uint32_t width, uint64_t key, ps_pixel mask)
{
    /* Compilers vectorize at -O2 only where the count is a known multiple. */
    const uint32_t batched = width / RANDOM_BATCH * RANDOM_BATCH;
    for (uint32_t x = 0; x < batched; x++) {
        pixels[x] = random_bits(key, x) & mask;
    }
    for (uint32_t x = batched; x < width; x++) {
        pixels[x] = random_bits(key, x) & mask;
    }
}

void ps_pattern_random_line(uint64_t seed, struct ps_frame_shape shape, uint64_t frame, unsigned y,
                            ps_pixel *pixels)
{
    uint64_t state = ps_random_next(&seed) + frame * PS_MAX_ACTIVE + y;
    fill_random(pixels, shape.width, ps_random_next(&state), ps_pixel_mask(shape.bpc));
}
