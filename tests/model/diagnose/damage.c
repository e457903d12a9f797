#include "model/diagnose/damage.h"

#include "base/random.h"
#include "support/suite.h"

const char *const damage_causes[DAMAGE_KINDS] = {
    "color-order", "picture-shift", "torn-word",  "format",        "bit-order", "channel-swap",
    "pair-swap",   "channel-skew",  "slot-shift", "pair-inverted", "pair-stuck"};

void damage_color_order(struct ps_picture *picture, unsigned red, unsigned green, unsigned blue)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        const ps_pixel pixel = picture->pixels[i];
        picture->pixels[i] =
            ps_pixel_from_rgb8(ps_pixel_color(pixel, red, 8), ps_pixel_color(pixel, green, 8),
                               ps_pixel_color(pixel, blue, 8));
    }
}

/* Takes `bits` of each pixel from another, or from `fill` outside the picture. */
static void borrow(struct ps_picture *picture, ps_pixel bits, int dx, int dy, ps_pixel fill)
{
    const int width = (int)picture->width;
    const int height = (int)picture->height;
    struct ps_picture *before = ps_picture_create(picture->width, picture->height, 8, NULL);
    memcpy(before->pixels, picture->pixels, sizeof(ps_pixel) * picture->width * picture->height);
    for (int i = 0; i < width * height; i++) {
        const int x = i % width + dx;
        const int y = i / width + dy;
        const bool inside = x >= 0 && x < width && y >= 0 && y < height;
        const ps_pixel other = inside ? before->pixels[y * width + x] : fill;
        picture->pixels[i] = (picture->pixels[i] & ~bits) | (other & bits);
    }
    ps_picture_destroy(before);
}

void damage_shift(struct ps_picture *picture, int right, int down, ps_pixel fill)
{
    borrow(picture, ps_pixel_mask(8), -right, -down, fill);
}

void damage_tear(struct ps_picture *picture, ps_pixel bits, int from)
{
    borrow(picture, bits, from, 0, 0);
}

struct ps_picture *damage_draw(const struct ps_config *config, const char *pattern, unsigned frame)
{
    const struct ps_pattern parsed = tape_pattern(pattern);
    const struct ps_frame_shape shape = {config->mode.h.active, config->mode.v.active, 8};
    struct ps_source *source = ps_source_from_pattern(&parsed, shape, NULL);
    struct ps_picture *picture = ps_source_render(source, frame, NULL);
    ps_source_destroy(source);
    return picture;
}

struct tape damage_send(const struct ps_config *config, struct ps_picture *picture)
{
    const char *path = scratch_path("sent.png");
    FILE *file = fopen(path, "wb");
    ck_assert(file && ps_picture_write_png(picture, file, NULL) && fclose(file) == 0);
    ps_picture_destroy(picture);
    struct ps_source *source = ps_source_from_png(path, ps_config_shape(config), false, NULL);
    const struct tape tape = tape_record_source(config, source);
    ps_source_destroy(source);
    return tape;
}

static int either_way(uint64_t *seed, unsigned most)
{
    const int size = (int)ps_random_between(seed, 1, most);
    return ps_random_between(seed, 0, 1) ? size : -size;
}

static unsigned any_data_row(const struct tape *tape, uint64_t *seed)
{
    unsigned row;
    do {
        row = ps_random_between(seed, 0, tape->wire.pairs - 1);
    } while (!(tape_rows(tape, "_d") >> row & 1U));
    return row;
}

static void damage_picture(struct ps_picture *picture, unsigned kinds, uint64_t *seed)
{
    if (kinds >> DAMAGE_COLOR_ORDER & 1U) {
        static const uint8_t orders[][3] = {{0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        const uint8_t *order = orders[ps_random_between(seed, 0, 4)];
        damage_color_order(picture, order[0], order[1], order[2]);
    }
    if (kinds >> DAMAGE_PICTURE_SHIFT & 1U) {
        const bool sideways = ps_random_between(seed, 0, 1);
        const int by = either_way(seed, sideways ? 6 : 2);
        damage_shift(picture, sideways ? by : 0, sideways ? 0 : by, (ps_pixel)ps_random_next(seed));
    }
    if (kinds >> DAMAGE_TORN_WORD & 1U) {
        const ps_pixel bits = (ps_pixel)ps_random_next(seed) & ps_pixel_mask(8);
        damage_tear(picture, bits, either_way(seed, 2));
    }
}

static void damage_pairs(struct tape *tape, unsigned kinds, uint64_t *seed)
{
    const unsigned pairs = tape->wire.pairs;
    if (kinds >> DAMAGE_BIT_ORDER & 1U) {
        tape_reverse(tape, ~0U);
    }
    if (kinds >> DAMAGE_CHANNEL_SWAP & 1U) {
        tape_swap_channels(tape);
    }
    if (kinds >> DAMAGE_PAIR_SWAP & 1U) {
        const unsigned row = any_data_row(tape, seed);
        tape_swap(tape, row, (row + ps_random_between(seed, 1, pairs - 1)) % pairs);
    }
    if (kinds >> DAMAGE_CHANNEL_SKEW & 1U) {
        const unsigned rows = tape_rows(tape, ps_random_between(seed, 0, 1) ? "ch0" : "ch1");
        tape_delay(tape, rows, 7 * (int)ps_random_between(seed, 1, 4));
    }
    if (kinds >> DAMAGE_SLOT_SHIFT & 1U) {
        const unsigned one = 1U << any_data_row(tape, seed);
        const unsigned rows = ps_random_between(seed, 0, 1) ? one : tape_rows(tape, "_d");
        tape_delay(tape, rows, either_way(seed, rows == one ? 6 : 3));
    }
    if (kinds >> DAMAGE_PAIR_INVERTED & 1U) {
        tape_invert(tape, 1U << ps_random_between(seed, 0, pairs - 1));
    }
    if (kinds >> DAMAGE_PAIR_STUCK & 1U) {
        const unsigned row = any_data_row(tape, seed);
        tape_stick(tape, 1U << row, ps_random_between(seed, 0, 1));
    }
}

struct tape damage_randomly(struct ps_config config, const char *pattern, unsigned kinds,
                            uint64_t *seed)
{
    struct ps_picture *picture = damage_draw(&config, pattern, 3);
    damage_picture(picture, kinds, seed);
    if (kinds >> DAMAGE_FORMAT & 1U) {
        config.format = ps_format_is_jeida(config.format) ? PS_FORMAT_VESA_24 : PS_FORMAT_JEIDA_24;
    }
    struct tape tape = damage_send(&config, picture);
    damage_pairs(&tape, kinds, seed);
    return tape;
}
