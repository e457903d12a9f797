/* Works out from a design's outputs what wire it drives and how to sample it. */
#include "harness/sampler.h"

#include "base/numbers.h"

#include <stdio.h>
#include <string.h>

enum { BYTE_BITS = 8 };

static uint8_t tap_of(struct sampler *sampler, const uint8_t *byte)
{
    size_t tap = 0;
    while (tap < sampler->tap_count && sampler->taps[tap] != byte) {
        tap++;
    }
    /* Twelve pairs of two legs, or four lanes of five bytes and their flags, always fit. */
    if (tap == sampler->tap_count && tap < MAX_TAPS) {
        sampler->taps[sampler->tap_count++] = byte;
    }
    return (uint8_t)(tap % MAX_TAPS);
}

static struct tapped_field tap_field(struct sampler *sampler, const struct pin *pin,
                                     unsigned offset, unsigned width)
{
    if (!pin_exists(pin)) {
        return (struct tapped_field){0};
    }
    const unsigned first = pin->offset + offset;
    struct tapped_field field = {.shift = first % BYTE_BITS, .width = width};
    for (unsigned i = 0; i * BYTE_BITS < field.shift + width; i++) {
        field.taps[i] = tap_of(sampler, pin->bytes + first / BYTE_BITS + i);
    }
    return field;
}

static bool ends_with(const char *name, const char *end)
{
    return strlen(name) >= strlen(end) && strcmp(name + strlen(name) - strlen(end), end) == 0;
}

/* Learns from the first pair whether outputs are serial, words, or bytes with K flags. */
static bool learn_shape(struct sampler *sampler, const struct dut *dut, const char *name,
                        struct ps_error *error)
{
    const unsigned width = dut_pin(dut, name).width;
    const unsigned flags = dut_pin_suffixed(dut, name, "_k").width;
    const unsigned word_bits = flags ? BYTE_BITS : sampler->wire.bits;
    sampler->serial = width == 1 && !flags;
    sampler->words_per_clock = sampler->serial ? 1 : width / word_bits;
    const unsigned count = sampler->words_per_clock;
    if (!sampler->serial && (width % word_bits != 0 || (count != 1 && count != 2 && count != 4))) {
        return dut_refuse(dut, name, error,
                          "%s is %u bits wide; it must be a serial pin, or %u, %u or %u bits", name,
                          width, word_bits, 2 * word_bits, 4 * word_bits);
    }
    if (flags) {
        sampler->wire.stage = PS_STAGE_SCRAMBLED;
        sampler->wire.bits = BYTE_BITS + 1;
    }
    return true;
}

static bool add_pair(struct sampler *sampler, const struct dut *dut, const char *name,
                     struct ps_error *error)
{
    const struct pin data = dut_pin(dut, name);
    const struct pin flags = dut_pin_suffixed(dut, name, "_k");
    const struct pin n_leg = dut_pin_suffixed(dut, name, "_n");
    const bool bytes = sampler->wire.stage != PS_STAGE_WIRE;
    const unsigned count = sampler->words_per_clock;
    const unsigned bits = sampler->serial ? 1 : bytes ? BYTE_BITS : sampler->wire.bits;
    if (pin_exists(&data) && (data.width != bits * count || flags.width != (bytes ? count : 0))) {
        return dut_refuse(dut, name, error,
                          "%s has %u bits and %u K flags; it needs %u and %u, like the other pairs",
                          name, data.width, flags.width, bits * count, bytes ? count : 0);
    }
    if (pin_exists(&n_leg) && (!sampler->serial || n_leg.width != 1)) {
        return dut_refuse(dut, name, error, "%s_n must be one bit, beside a serial P leg", name);
    }
    struct sampled_pair *pair = &sampler->pairs[sampler->pair_count++];
    pair->name = name;
    pair->n_leg = tap_field(sampler, &n_leg, 0, 1);
    for (unsigned i = 0; i < count; i++) {
        const unsigned place = sampler->lsb_first ? i : count - 1 - i;
        pair->words[i] = tap_field(sampler, &data, place * bits, bits);
        pair->k_flags[i] = tap_field(sampler, &flags, place, 1);
    }
    return true;
}

/* Whether the pair belongs to the wire that this design drives. A design with a fixed format may
 * have more or fewer data pairs than the panel: that is for the virtual panel to judge. */
static bool carries(const struct sampler *sampler, const struct dut *dut,
                    const struct ps_wire *wanted, const char *name)
{
    const struct port_map *map = &dut->type->map;
    const bool is_wanted = ps_wire_find_pair(wanted, name) >= 0;
    if (!port_map_find(map, name)) {
        return is_wanted && !sampler->serial && ends_with(name, "_clk"); /* a constant word */
    }
    const bool adapts = map->own_core || port_map_find(map, "depth") || port_map_find(map, "dual");
    return is_wanted || !adapts;
}

static bool check_pairs(const struct sampler *sampler, const struct dut *dut,
                        const struct ps_wire *wanted, struct ps_error *error)
{
    for (unsigned i = 0; i < wanted->pairs; i++) {
        const char *name = wanted->names[i];
        const bool optional =
            ends_with(name, "_d3") || ends_with(name, "_d4") || (i > 0 && ends_with(name, "_clk"));
        if (!optional && ps_wire_find_pair(&sampler->wire, name) < 0) {
            return dut_refuse(dut, name, error,
                              "the link needs the output %s, which the map lacks; add it, or "
                              "choose another --panel or --lanes",
                              name);
        }
    }
    return true;
}

/* Ports are members of one structure, in which a few more bytes follow them. */
static const uint8_t *find_window(const struct sampler *sampler)
{
    const uint8_t *first = sampler->taps[0];
    const uint8_t *last = first;
    for (size_t tap = 1; tap < sampler->tap_count; tap++) {
        first = PS_MIN(first, sampler->taps[tap]);
        last = PS_MAX(last, sampler->taps[tap]);
    }
    return sampler->serial && (size_t)(last - first) < sizeof(uint32_t) ? first : NULL;
}

bool sampler_init(struct sampler *sampler, const struct dut *dut, const struct ps_config *config,
                  struct ps_error *error)
{
    const struct ps_wire wanted = ps_config_wire(config, PS_STAGE_WIRE);
    const struct port_map *map = &dut->type->map;
    memset(sampler, 0, offsetof(struct sampler, rows));
    sampler->wire = wanted;
    sampler->wire.pairs = 0;
    sampler->lsb_first = map->lsb_first;
    const char *name = NULL;
    size_t first = 0;
    while ((name = ps_link_pair_name(config->link, first++)) && !port_map_find(map, name)) {
    }
    if (!name) {
        return dut_refuse(dut, "", error, "[outputs] names no pair, such as %s", wanted.names[0]);
    }
    bool ok = learn_shape(sampler, dut, name, error);
    for (size_t i = 0; ok && (name = ps_link_pair_name(config->link, i)); i++) {
        if (carries(sampler, dut, &wanted, name)) {
            snprintf(sampler->wire.names[sampler->wire.pairs++], PS_PAIR_NAME_SIZE, "%s", name);
            ok = add_pair(sampler, dut, name, error);
        }
    }
    for (size_t i = 0; ok && map->own_core && (name = ps_link_pair_name(config->link, i)); i++) {
        if (port_map_find(map, name) && ps_wire_find_pair(&sampler->wire, name) < 0) {
            ok = add_pair(sampler, dut, name, error);
        }
    }
    sampler->window = find_window(sampler);
    sampler_restart(sampler);
    return ok && check_pairs(sampler, dut, &wanted, error);
}
