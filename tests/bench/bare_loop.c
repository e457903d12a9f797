/* The yardstick: one frame of a built-in design, clocked at its true ratios and fed random pixels,
 * with nothing read or checked. Usage: bare_loop PANEL */
#include "base/numbers.h"
#include "base/random.h"
#include "dut/design.h"
#include "panelsim/video.h"

#include <stdlib.h>
#include <string.h>

extern const struct design design_lvds_tx, design_edp_tx_2;

struct board {
    const struct design *design;
    void *instance;
    struct ps_mode mode;
    uint8_t *de, *hsync, *vsync;
    const uint8_t *legs;
    uint32_t *pixels[2];
    unsigned x, y;
    uint64_t random;
};

/* A port that the design lacks gets a place that nothing reads. */
static void *port(const struct board *board, const char *name, size_t *size)
{
    static uint32_t nowhere;
    for (size_t i = 0; i < board->design->port_count; i++) {
        if (strcmp(board->design->ports[i].name, name) == 0) {
            const unsigned msb = board->design->ports[i].msb;
            *size = msb < 8 ? 1 : msb < 16 ? 2 : 4;
            return board->design->storage(board->instance, i);
        }
    }
    *size = 0;
    return &nowhere;
}

static void *set(const struct board *board, const char *name, uint32_t value)
{
    char full[32];
    size_t size = 0;
    snprintf(full, sizeof full, "%s%s", name, strcmp(name, "rst") == 0 ? "_ni" : "_i");
    void *place = port(board, full, &size);
    return memcpy(place, &value, size);
}

static bool in_sync(const struct ps_axis *axis, unsigned at)
{
    return (at - axis->active - axis->front < axis->sync) != axis->sync_low;
}

static void next_pixels(struct board *board)
{
    const uint64_t bits = ps_random_next(&board->random);
    *board->pixels[0] = (uint32_t)bits & ps_pixel_mask(10);
    *board->pixels[1] = (uint32_t)(bits >> 32) & ps_pixel_mask(10);
    *board->de = board->x < board->mode.h.active && board->y < board->mode.v.active;
    *board->hsync = in_sync(&board->mode.h, board->x);
    *board->vsync = in_sync(&board->mode.v, board->y);
    board->x += 2;
    if (board->x == ps_axis_total(&board->mode.h)) {
        board->x = 0;
        board->y = (board->y + 1) % ps_axis_total(&board->mode.v);
    }
}

static void toggle_bit_clock(const struct board *board, uint8_t *bit, uint64_t edges)
{
    static uint32_t discarded[32];
    if (board->design->toggle_bit_clock) {
        board->design->toggle_bit_clock(board->instance, edges, board->legs, discarded);
        return;
    }
    for (; edges > 0; edges--) {
        *bit ^= 1;
        board->design->eval(board->instance);
    }
}

/* Time counts half bit times. The word clock of LVDS is its pixel clock. */
static void run(struct board *board, const struct ps_config *config, uint64_t pixel_clocks)
{
    void (*eval)(void *) = board->design->eval;
    void *instance = board->instance;
    uint8_t *bit = set(board, "clk_bit", 0);
    uint8_t *link = set(board, "clk_link", 0);
    uint8_t *pixel = set(board, "clk_pixel", 0);
    const struct ps_wire wire = ps_config_wire(config, PS_STAGE_WIRE);
    const uint64_t pixel_period = 2 * wire.clock_hz * wire.bits;
    const uint64_t pixel_step = config->mode.pixel_clock_hz;
    const uint64_t whole = pixel_period / pixel_step;
    const uint64_t fraction = pixel_period % pixel_step;
    const uint64_t link_half = config->link == &ps_link_edp ? 2 * wire.bits : UINT64_MAX;
    uint64_t rest = 0;
    uint64_t until_pixel = whole;
    uint64_t until_link = link_half;
    while (pixel_clocks > 0) {
        const uint64_t ticks = PS_MIN(until_pixel, until_link);
        toggle_bit_clock(board, bit, ticks - 1);
        *bit ^= 1;
        if ((until_link -= ticks) == 0) {
            until_link = link_half;
            *link ^= 1;
        }
        if ((until_pixel -= ticks) > 0) {
            eval(instance);
            continue;
        }
        const bool carry = (rest += fraction) >= pixel_step;
        rest -= carry ? pixel_step : 0;
        until_pixel = whole + carry;
        *pixel ^= 1;
        eval(instance);
        if (*pixel) {
            next_pixels(board);
            pixel_clocks--;
        }
    }
}

int main(int argc, char **argv)
{
    static struct ps_panel panel;
    if (argc != 2 || !ps_panel_load(&panel, argv[1], NULL)) {
        fputs("Usage: bare_loop PANEL\n", stderr);
        return EXIT_FAILURE;
    }
    const struct ps_config *config = &panel.config;
    struct board board = {.design =
                              config->link == &ps_link_edp ? &design_edp_tx_2 : &design_lvds_tx};
    board.instance = board.design->create(0);
    board.mode = config->mode;
    board.de = set(&board, "de", 0);
    board.hsync = set(&board, "hsync", 0);
    board.vsync = set(&board, "vsync", 0);
    board.pixels[0] = set(&board, "pixel0", 0);
    board.pixels[1] = set(&board, "pixel1", 0);
    size_t size = 0;
    board.legs = port(&board, "tx_p_o", &size);
    const struct ps_settings settings = ps_config_settings(config);
    for (const struct ps_setting *setting = settings.list; setting->name; setting++) {
        set(&board, setting->name, setting->value);
    }
    set(&board, "enable", 1);
    set(&board, "link_mode", 4);
    board.y = config->mode.v.active + config->mode.v.front - 1;
    run(&board, config, 16);
    set(&board, "rst", 1);
    run(&board, config,
        ps_video_stream_lines(&config->mode, 1) * ps_axis_total(&config->mode.h) / 2);

    /* A link that never started would be a yardstick that does no work. */
    const uint8_t *active = port(&board, "video_active_o", &size);
    const bool running = size == 0 || *active;
    const bool driven = *board.legs != *(uint8_t *)port(&board, "tx_n_o", &size);
    board.design->destroy(board.instance);
    return running && driven ? EXIT_SUCCESS : EXIT_FAILURE;
}
