#include "vectors/stimulus.h"

#include "panelsim/video.h"

#include <inttypes.h>

enum { FORMAT_VERSION = 1, CONTROL_LENGTH = sizeof "1_0_0_" - 1 };

static void write_header(struct hex_file *file, const struct link_choice *link,
                         const struct picture_choice *picture)
{
    const struct ps_config *config = &link->config;
    const unsigned pixels = ps_config_pixels_per_clock(config);
    hex_file_header(file, "panelsim-stimulus", "%d", FORMAT_VERSION);
    hex_file_header(file, "link", "%s", ps_link_name(config->link));
    hex_file_header(file, "fields", "de vsync hsync pixel0%s", pixels == 2 ? " pixel1" : "");
    hex_file_header(file, "pixels-per-clock", "%u", pixels);
    hex_file_header(file, "link-clock-hz", "%" PRIu64,
                    ps_config_wire(config, PS_STAGE_WIRE).clock_hz);
    hex_file_describe(file, link, picture);
    const struct ps_settings settings = ps_config_settings(config);
    for (const struct ps_setting *setting = settings.list; setting->name; setting++) {
        char key[PS_NAME_SIZE];
        snprintf(key, sizeof key, "set-%s", setting->name);
        hex_file_header(file, key, "%" PRIu32, setting->value);
    }
}

/* {R, G, B} with no bits between the colours. */
static uint32_t joined_colors(ps_pixel pixel, unsigned bpc)
{
    return (ps_pixel_color(pixel, 0, bpc) << bpc | ps_pixel_color(pixel, 1, bpc)) << bpc |
           ps_pixel_color(pixel, 2, bpc);
}

static char *put_field(char *out, uint32_t value, size_t digits)
{
    out = hex_digits(out, value, digits);
    *out = '_';
    return out + 1;
}

static void write_line(struct hex_file *file, struct ps_video_line line, unsigned pixels_per_clock,
                       unsigned bpc)
{
    const size_t digits = (3 * bpc + 3) / 4;
    const ps_pixel *pixel = line.pixels;
    for (size_t clock = 0; clock < line.clocks; clock++) {
        char *out = hex_file_reserve(file, CONTROL_LENGTH + pixels_per_clock * (digits + 1));
        out = put_field(out, (line.control[clock] & PS_VIDEO_DE) != 0, 1);
        out = put_field(out, (line.control[clock] & PS_VIDEO_VSYNC) != 0, 1);
        out = put_field(out, (line.control[clock] & PS_VIDEO_HSYNC) != 0, 1);
        for (unsigned i = 0; i < pixels_per_clock; i++) {
            out = put_field(out, joined_colors(*pixel++, bpc), digits);
        }
        out[-1] = '\n';
    }
}

bool stimulus_write(struct hex_file *file, const struct link_choice *link,
                    const struct picture_choice *picture, const struct ps_source *source,
                    struct ps_error *error)
{
    const struct ps_config *config = &link->config;
    const unsigned pixels_per_clock = ps_config_pixels_per_clock(config);
    struct ps_video *video = ps_video_create(&config->mode, pixels_per_clock, source, error);
    if (!video) {
        return false;
    }
    write_header(file, link, picture);
    const uint64_t lines = ps_video_stream_lines(&config->mode, config->frames);
    for (uint64_t line = 0; line < lines && hex_file_good(file, NULL); line++) {
        write_line(file, ps_video_next_line(video), pixels_per_clock, config->bpc);
    }
    ps_video_destroy(video);
    return hex_file_finish(file, error);
}
