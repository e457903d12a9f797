#include "harness/driver.h"

enum { FULL_BPC = 10 };

static bool is_depth(unsigned bits)
{
    return bits == 6 || bits == 8 || bits == FULL_BPC;
}

/* Finds pixel "0" or "1": one port of {R,G,B}, or a port for each colour. */
static bool find_pixel(struct pixel_pins *pins, const struct dut *dut, const char *number,
                       struct ps_error *error)
{
    static const char *const names[] = {"red", "green", "blue"};
    char role[16];
    snprintf(role, sizeof role, "pixel%s", number);
    const struct pin whole = dut_pin(dut, role);
    if (whole.width == 3 * FULL_BPC && whole.whole_size != 0) {
        pins->whole = (void *)whole.bytes;
    }
    if (pin_exists(&whole) && (whole.width % 3 != 0 || !is_depth(whole.width / 3))) {
        return dut_refuse(dut, role, error,
                          "%s is {R,G,B} of 18, 24 or 30 bits, but its port has %u", role,
                          whole.width);
    }
    for (unsigned color = 0; color < 3; color++) {
        const unsigned bits = whole.width / 3;
        snprintf(role, sizeof role, "%s%s", names[color], number);
        pins->colors[color] =
            bits ? pin_slice(&whole, (2 - color) * bits, bits) : dut_pin(dut, role);
        const unsigned width = pins->colors[color].width;
        if (width != 0 && !is_depth(width)) {
            return dut_refuse(dut, role, error, "%s takes 6, 8 or 10 bits, but its port has %u",
                              role, width);
        }
        if ((width != 0) != pin_exists(&pins->colors[0])) {
            return dut_refuse(dut, role, error, "pixel %s needs all of red%s, green%s and blue%s",
                              number, number, number, number);
        }
    }
    return true;
}

bool driver_init(struct driver *driver, const struct dut *dut, const struct ps_config *config,
                 struct ps_error *error)
{
    *driver = (struct driver){.de = dut_pin(dut, "de"),
                              .hsync = dut_pin(dut, "hsync"),
                              .vsync = dut_pin(dut, "vsync"),
                              .pixels_per_clock = ps_config_pixels_per_clock(config)};
    if (!find_pixel(&driver->pixels[0], dut, "0", error) ||
        !find_pixel(&driver->pixels[1], dut, "1", error)) {
        return false;
    }
    const bool takes_pixels = pin_exists(&driver->pixels[0].colors[0]);
    if (takes_pixels && !pin_exists(&driver->de)) {
        return dut_refuse(dut, "pixel0", error, "a design that takes pixels needs 'de' as well");
    }
    if (takes_pixels && !pin_exists(&driver->pixels[1].colors[0])) {
        driver->pixels_per_clock = 1;
    } else if (takes_pixels && !port_map_find(&dut->type->map, "dual")) {
        driver->pixels_per_clock = 2;
    }
    if (dut->type->map.own_core) {
        driver->ignored_bits[0] = ps_pixel_mask(FULL_BPC);
        driver->ignored_bits[1] = ps_pixel_mask(FULL_BPC) & ~ps_pixel_mask(config->bpc);
    }
    const bool half = config->mode.h.active % 2 != 0 && port_map_find(&dut->type->map, "h_active");
    driver->half_clock = half ? config->mode.h.active / 2 : SIZE_MAX;
    driver->resting_control = (uint8_t)((config->mode.h.sync_low ? PS_VIDEO_HSYNC : 0) |
                                        (config->mode.v.sync_low ? PS_VIDEO_VSYNC : 0));
    driver_stop(driver);
    return true;
}

bool driver_start(struct driver *driver, const struct ps_mode *mode, const struct ps_source *source,
                  unsigned wait, struct ps_error *error)
{
    driver_stop(driver);
    driver->wait = wait;
    if (!pin_exists(&driver->de)) {
        return true;
    }
    driver->video = ps_video_create(mode, driver->pixels_per_clock, source, error);
    return driver->video != NULL;
}

void driver_stop(struct driver *driver)
{
    if (driver->video) {
        ps_video_destroy(driver->video);
    }
    driver->video = NULL;
    driver->clock = driver->line.clocks = 0;
    driver_set_control(driver, driver->resting_control);
}

static void lead_vsync(const struct driver *driver, uint8_t control)
{
    const struct ps_axis *v = driver->early_vsync;
    const unsigned lines_in = driver->line.line + 1 - v->active - v->front;
    if ((control ^ driver->resting_control) & PS_VIDEO_HSYNC) {
        pin_write(&driver->vsync, (lines_in < v->sync) != v->sync_low);
    }
}

void driver_set_control(struct driver *driver, uint8_t control)
{
    driver->control = control;
    pin_write(&driver->de, (control & PS_VIDEO_DE) != 0);
    pin_write(&driver->hsync, (control & PS_VIDEO_HSYNC) != 0);
    if (driver->early_vsync && driver->video) {
        lead_vsync(driver, control);
    } else {
        pin_write(&driver->vsync, (control & PS_VIDEO_VSYNC) != 0);
    }
}

void driver_set_colors(const struct pixel_pins *pins, ps_pixel pixel)
{
    for (unsigned color = 0; color < 3; color++) {
        pin_write(&pins->colors[color], ps_pixel_color(pixel, color, pins->colors[color].width));
    }
}
