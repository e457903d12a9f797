#include "panel/fields.h"

#include "base/numbers.h"

#define FIELD(section, key, kind, member)                                                          \
    .name = {section, key}, .type = PS_FIELD_##kind, .offset = offsetof(struct ps_panel, member)
#define TEXT(key, member)                                                                          \
    FIELD("panel", key, TEXT, member), .max = sizeof((struct ps_panel *)0)->member
#define LVDS(key, kind, member) FIELD("link", key, kind, member), .link = &ps_link_lvds
#define EDP(key, kind, member) FIELD("link", key, kind, member), .link = &ps_link_edp
#define RASTER(key, member, low, high)                                                             \
    FIELD("timing", key, NUMBER, config.mode.member), .min = (low), .max = (high)
#define INTERVAL(key, which) FIELD("power", key, INTERVAL, power.intervals[PS_INTERVAL_##which])

static const struct ps_field fields[] = {
    {.name = {"panel", "version"}, .type = PS_FIELD_VERSION},
    {TEXT("name", name)},
    {TEXT("description", description)},
    {FIELD("panel", "width_mm", NUMBER, width_mm), .max = PS_MAX_PANEL_MM},
    {FIELD("panel", "height_mm", NUMBER, height_mm), .max = PS_MAX_PANEL_MM},

    {FIELD("link", "type", LINK, config.link)},
    {LVDS("channels", NUMBER, config.lanes), .min = 1, .max = 2},
    {LVDS("format", FORMAT, config.format)},
    {LVDS("formats", FORMATS, formats)},
    {EDP("lanes", NUMBER, config.lanes), .min = 1, .max = 4},
    {EDP("rate_gbps", LINK_RATE, config.symbol_clock_hz)},
    {FIELD("link", "bpc", BPC, config.bpc)},
    {EDP("framing", FRAMING, config.framing)},
    {EDP("scrambler_seed", SEED, config.scrambler_seed)},
    {EDP("nvid", NVID, config.nvid), .max = 0xffffff},

    {FIELD("timing", "pixel_clock_hz", CLOCK, config.mode.pixel_clock_hz)},
    {RASTER("h_active", h.active, 1, PS_MAX_ACTIVE)},
    {RASTER("h_front", h.front, 0, PS_MAX_TOTAL)},
    {RASTER("h_sync", h.sync, 1, PS_MAX_TOTAL)},
    {RASTER("h_back", h.back, 0, PS_MAX_TOTAL)},
    {FIELD("timing", "h_total", TOTAL, config.mode.h)},
    {FIELD("timing", "h_sync_polarity", POLARITY, config.mode.h.sync_low)},
    {RASTER("v_active", v.active, 1, PS_MAX_ACTIVE)},
    {RASTER("v_front", v.front, 0, PS_MAX_TOTAL)},
    {RASTER("v_sync", v.sync, 1, PS_MAX_TOTAL)},
    {RASTER("v_back", v.back, 0, PS_MAX_TOTAL)},
    {FIELD("timing", "v_total", TOTAL, config.mode.v)},
    {FIELD("timing", "v_sync_polarity", POLARITY, config.mode.v.sync_low)},

    {FIELD("limits", "pixel_clock_hz", CLOCK_RANGE, timing.pixel_clock_hz)},
    {FIELD("limits", "h_total", RANGE, timing.h_total), .max = PS_MAX_TOTAL},
    {FIELD("limits", "v_total", RANGE, timing.windows[0].v_total), .max = PS_MAX_TOTAL},
    {FIELD("limits", "frame_rate_hz", HERTZ_RANGE, timing.windows[0].rate_hz)},
    {FIELD("limits", "v_total_2", RANGE, timing.windows[1].v_total), .max = PS_MAX_TOTAL},
    {FIELD("limits", "frame_rate_hz_2", HERTZ_RANGE, timing.windows[1].rate_hz)},
    {FIELD("limits", "v_total_3", RANGE, timing.windows[2].v_total), .max = PS_MAX_TOTAL},
    {FIELD("limits", "frame_rate_hz_3", HERTZ_RANGE, timing.windows[2].rate_hz)},
    {FIELD("limits", "v_total_4", RANGE, timing.windows[3].v_total), .max = PS_MAX_TOTAL},
    {FIELD("limits", "frame_rate_hz_4", HERTZ_RANGE, timing.windows[3].rate_hz)},
    {FIELD("limits", "skew_ps", SIGNED_RANGE, timing.skew_ps)},
    {FIELD("limits", "jitter_ps", SIGNED_RANGE, timing.jitter_ps)},
    {FIELD("limits", "clock_duty", RANGE, timing.clock_duty), .max = 1},
    {FIELD("limits", "spread_percent", SIGNED_RANGE, timing.spread_percent), .max = 100},
    {FIELD("limits", "spread_rate_hz", HERTZ_RANGE, timing.spread_rate_hz)},

    {INTERVAL("supply_rise", SUPPLY_RISE)},
    {INTERVAL("supply_to_black", SUPPLY_TO_BLACK)},
    {INTERVAL("supply_to_hpd", SUPPLY_TO_HPD)},
    {INTERVAL("supply_to_video", SUPPLY_TO_VIDEO)},
    {INTERVAL("supply_to_backlight", SUPPLY_TO_BACKLIGHT)},
    {INTERVAL("video_to_picture", VIDEO_TO_PICTURE)},
    {INTERVAL("video_to_backlight", VIDEO_TO_BACKLIGHT)},
    {INTERVAL("bl_power_rise", BL_POWER_RISE)},
    {INTERVAL("bl_power_to_pwm", BL_POWER_TO_PWM)},
    {INTERVAL("bl_power_to_enable", BL_POWER_TO_ENABLE)},
    {INTERVAL("disable_to_bl_power_off", DISABLE_TO_BL_POWER_OFF)},
    {INTERVAL("pwm_off_to_bl_power_off", PWM_OFF_TO_BL_POWER_OFF)},
    {INTERVAL("bl_power_fall", BL_POWER_FALL)},
    {INTERVAL("backlight_off_to_video_off", BACKLIGHT_OFF_TO_VIDEO_OFF)},
    {INTERVAL("video_off_to_supply_off", VIDEO_OFF_TO_SUPPLY_OFF)},
    {INTERVAL("supply_fall", SUPPLY_FALL)},
    {INTERVAL("supply_off", SUPPLY_OFF)},

    {FIELD("backlight", "pwm_hz", HERTZ_RANGE, power.pwm_hz)},
    {FIELD("backlight", "pwm_duty_percent", RANGE, power.pwm_duty_percent), .max = 100},
    {FIELD("backlight", "pwm_hz_at_min_duty", HERTZ_RANGE, power.pwm_hz_at_min_duty)},

    {.name = {"patterns", "mosaic"}, .type = PS_FIELD_MOSAIC},
    {.name = {"patterns", "names"}, .type = PS_FIELD_PATTERNS},
};

_Static_assert(PS_COUNT(fields) <= PS_MAX_FIELDS, "PS_MAX_FIELDS is too small");

const struct ps_field *ps_field_at(size_t index)
{
    return index < PS_COUNT(fields) ? &fields[index] : NULL;
}

const char *ps_interval_name(enum ps_interval interval)
{
    unsigned seen = 0; /* the table lists them in the order of the enum */
    for (size_t i = 0; i < PS_COUNT(fields); i++) {
        if (fields[i].type == PS_FIELD_INTERVAL && seen++ == interval) {
            return fields[i].name.key;
        }
    }
    return NULL;
}
