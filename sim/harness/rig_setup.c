/* Connects a design's clocks, inputs and outputs. */
#include "harness/rig.h"

#include "base/numbers.h"
#include "base/random.h"
#include "harness/settings.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MILLION = 1000000 };

/* A clock whose half period is `ticks` / `divisor`, first rising at `phase`. */
static struct clock *add_clock(struct rig *rig, const struct pin *pin, uint64_t ticks,
                               uint64_t divisor, uint64_t phase, struct ps_error *error)
{
    if (rig->clock_count == MAX_CLOCKS || divisor == 0 || ticks < divisor) {
        ps_error_set(error, "%s: at most %d clocks can be driven, none faster than the bit clock",
                     rig->dut.type->map.path, MAX_CLOCKS);
        return NULL;
    }
    struct clock *clock = &rig->clocks[rig->clock_count++];
    *clock = (struct clock){.byte = pin_exists(pin) ? pin->bytes + pin->offset / 8 : &rig->no_pin,
                            .mask = (uint8_t)(1U << (pin_exists(pin) ? pin->offset % 8 : 0)),
                            .next_edge = rig->tick + phase,
                            .half_period = ticks / divisor,
                            .numerator = ticks % divisor,
                            .denominator = divisor};
    rig->next_edge = PS_MIN(rig->next_edge, clock->next_edge);
    return clock;
}

bool rig_add_clock(struct rig *rig, const struct pin *pin, uint64_t hertz, rig_callback *after_rise,
                   void *context, struct ps_error *error)
{
    struct clock *clock = add_clock(rig, pin, rig->ticks_per_second, 2 * hertz, 0, error);
    if (clock) {
        clock->after_rise = after_rise;
        clock->context = context;
    }
    return clock != NULL;
}

/* The seed itself sets the phase of the word clock against the bit clock, so that a run of seeds
 * tries every one. */
static bool add_link_clocks(struct rig *rig, struct rig_options options, struct ps_error *error)
{
    const struct dut *dut = &rig->dut;
    const struct port_map *map = &dut->type->map;
    struct pin pixel = dut_pin(dut, "pixel");
    struct pin link = dut_pin(dut, "link");
    const uint64_t word_ticks =
        (uint64_t)ps_link_word_bits(map->link) *
        (rig->sampler->serial ? map->words_per_clock : rig->sampler->words_per_clock);

    const uint64_t common = ps_gcd(rig->ticks_per_second, rig->config.mode.pixel_clock_hz);
    uint64_t ticks = rig->ticks_per_second / common * rig->driver.pixels_per_clock;
    uint64_t divisor = rig->config.mode.pixel_clock_hz / common * 2;
    const bool pixel_is_word_clock = ticks == word_ticks * divisor;
    if (!pixel_is_word_clock && !rig->sampler->serial && !pin_exists(&link) &&
        !pin_exists(&rig->driver.de)) { /* without video inputs, its one clock is the words' */
        link = pixel;
        pixel = (struct pin){0};
    }
    ticks *= MILLION;
    divisor *= (uint64_t)(MILLION + options.pixel_clock_ppm);

    const uint64_t word_phase = map->any_phase ? options.seed % (2 * word_ticks) : 0;
    uint64_t state = options.seed;
    const uint64_t pixel_phase = map->any_phase && pin_exists(&link)
                                     ? ps_random_next(&state) % (2 * ticks / PS_MAX(divisor, 1) + 1)
                                     : word_phase;
    rig->word_clock = add_clock(rig, &pixel, ticks, divisor, pixel_phase, error);
    if (rig->word_clock && pin_exists(&link)) {
        rig->word_clock = add_clock(rig, &link, word_ticks, 1, word_phase, error);
    } else if (rig->word_clock && !rig->sampler->serial &&
               !(pixel_is_word_clock && pin_exists(&pixel))) {
        return dut_refuse(dut, "pixel", error,
                          "the output words do not come at the rate of a pixel clock; "
                          "name their clock as 'link' in [clocks]");
    }
    return rig->word_clock != NULL;
}

static bool add_clocks(struct rig *rig, struct rig_options options, struct ps_error *error)
{
    const struct port_map *map = &rig->dut.type->map;
    const struct pin bit = dut_pin(&rig->dut, "bit");
    if (rig->sampler->serial && !pin_exists(&bit)) {
        return dut_refuse(&rig->dut, "bit", error, "serial outputs need a 'bit' clock in [clocks]");
    }
    if (rig->sampler->serial) {
        rig->bit_clock = bit.bytes + bit.offset / 8;
        rig->bit_clock_masks[0] = (uint8_t)(1U << bit.offset % 8);
        rig->bit_clock_masks[1] = map->double_rate ? 0 : rig->bit_clock_masks[0];
    }
    bool ok = add_link_clocks(rig, options, error);
    for (size_t i = 0; ok && i < map->binding_count; i++) {
        if (map->bindings[i].kind == BINDING_FREE_CLOCK) {
            const struct pin pin = dut_binding_pin(&rig->dut, &map->bindings[i]);
            ok = rig_add_clock(rig, &pin, map->bindings[i].value, NULL, NULL, error);
        }
    }
    return ok;
}

/* Exact even where the link clock is not a whole number of hertz. */
static uint64_t ticks_per_second(const struct ps_config *config)
{
    const uint64_t ticks_per_word = 2 * (uint64_t)ps_link_word_bits(config->link);
    return config->symbol_clock_hz != 0
               ? ticks_per_word * config->symbol_clock_hz
               : ticks_per_word * config->mode.pixel_clock_hz / config->lanes;
}

struct rig *rig_create(const struct dut_type *type, const struct ps_config *config,
                       struct rig_options options, struct ps_error *error)
{
    if (type->map.link != config->link) {
        ps_error_set(error,
                     "%s: the design's link is %s, but the panel's is %s; choose another --panel",
                     type->map.path, ps_link_name(type->map.link), ps_link_name(config->link));
        return NULL;
    }
    struct rig *rig = calloc(1, sizeof *rig);
    struct sampler *sampler = calloc(1, sizeof *sampler);
    if (!rig || !sampler) {
        free(rig);
        free(sampler);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    rig->dut = dut_create(type, options.seed);
    rig->config = *config;
    rig->sampler = sampler;
    rig->ticks_per_second = ticks_per_second(config);
    rig->next_edge = NEVER;
    if (!sampler_init(sampler, &rig->dut, config, error) ||
        !driver_init(&rig->driver, &rig->dut, config, error) ||
        !settings_apply(&rig->dut, config, error) || !add_clocks(rig, options, error)) {
        rig_destroy(rig);
        return NULL;
    }
    /* A first look with every clock low. A design that may need its reset as an edge gets one. */
    rig_set_reset(rig, type->map.own_core);
    dut_initialize(&rig->dut);
    rig_set_reset(rig, true);
    return rig;
}

void rig_destroy(struct rig *rig)
{
    if (rig) {
        driver_stop(&rig->driver);
        dut_destroy(&rig->dut);
        free(rig->sampler);
        free(rig);
    }
}

void rig_set_reset(struct rig *rig, bool asserted)
{
    const struct pin high = dut_pin(&rig->dut, "reset");
    const struct pin low = dut_pin(&rig->dut, "reset_n");
    pin_write(&high, asserted);
    pin_write(&low, !asserted);
}

static uint64_t words_in(const struct rig *rig, const struct clock *clock, uint64_t cycles)
{
    const uint64_t half_period = clock->half_period + (clock->numerator != 0);
    return ps_divide_up(cycles * half_period, ps_link_word_bits(rig->config.link));
}

uint64_t rig_words_in_pixel_clocks(const struct rig *rig, uint64_t cycles)
{
    return words_in(rig, &rig->clocks[0], cycles);
}

uint64_t rig_words_in_slow_clocks(const struct rig *rig, uint64_t cycles)
{
    uint64_t words = 0;
    for (size_t i = 0; i < rig->clock_count; i++) {
        words = PS_MAX(words, words_in(rig, &rig->clocks[i], cycles));
    }
    return words;
}
