/* Puts the model's video bus on a design's inputs, a clock at a time. */
#ifndef SIM_HARNESS_DRIVER_H
#define SIM_HARNESS_DRIVER_H

#include "dut/dut.h"
#include "panelsim/video.h"

struct pixel_pins {
    ps_pixel *whole;      /* the port, if it has the model's 30-bit layout */
    struct pin colors[3]; /* otherwise */
};

struct driver {
    struct pin de, hsync, vsync;
    struct pixel_pins pixels[2];
    unsigned pixels_per_clock;
    ps_pixel ignored_bits[2]; /* with DE low and high: these get noise */
    size_t half_clock;        /* of an odd width: its pixel 1 gets noise too; or SIZE_MAX */
    uint64_t noise;
    uint8_t resting_control;
    const struct ps_axis *early_vsync; /* if set, VS changes with the HS of the line before */

    struct ps_video *video; /* NULL while the bus rests */
    unsigned wait;          /* clocks until it starts */
    struct ps_video_line line;
    size_t clock;    /* within the line */
    uint8_t control; /* as last driven */
};

/* Finds the pins, and rests the bus. A design without video inputs gets a driver that does
 * nothing. */
bool driver_init(struct driver *driver, const struct dut *dut, const struct ps_config *config,
                 struct ps_error *error);

/* Begins the stream anew after `wait` clocks. */
bool driver_start(struct driver *driver, const struct ps_mode *mode, const struct ps_source *source,
                  unsigned wait, struct ps_error *error);

/* Rests the bus, with DE low and both syncs inactive, and releases what driver_start() took. */
void driver_stop(struct driver *driver);

void driver_set_control(struct driver *driver, uint8_t control);
void driver_set_colors(const struct pixel_pins *pins, ps_pixel pixel);

static inline void driver_set_pixel(const struct pixel_pins *pins, ps_pixel pixel)
{
    if (pins->whole) {
        *pins->whole = pixel;
    } else {
        driver_set_colors(pins, pixel);
    }
}

static inline void driver_step(struct driver *driver)
{
    if (driver->clock == driver->line.clocks) {
        if (!driver->video || driver->wait > 0) {
            driver->wait -= driver->wait > 0;
            return;
        }
        driver->line = ps_video_next_line(driver->video);
        driver->clock = 0;
    }
    const size_t clock = driver->clock++;
    const uint8_t control = driver->line.control[clock];
    if (control != driver->control) {
        driver_set_control(driver, control);
    }
    driver->noise = driver->noise * 6364136223846793005U + 1; /* Knuth's MMIX generator */
    const ps_pixel ignored = driver->ignored_bits[(control & PS_VIDEO_DE) != 0];
    const ps_pixel *pixels = driver->line.pixels + clock * driver->pixels_per_clock;
    const uint64_t noise = driver->noise;
    driver_set_pixel(&driver->pixels[0], pixels[0] | ((ps_pixel)(noise >> 34) & ignored));
    if (driver->pixels_per_clock == 2) {
        const ps_pixel right = clock == driver->half_clock ? driver->ignored_bits[0] : ignored;
        driver_set_pixel(&driver->pixels[1], pixels[1] | ((ps_pixel)(noise >> 20) & right));
    }
}

#endif
