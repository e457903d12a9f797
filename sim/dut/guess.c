#include "dut/guess.h"

#include "base/numbers.h"

#include <regex.h>
#include <string.h>

#define CLOCK "(clk|clock)"
#define WORD(choices) "(^|_)(" choices ")($|_)"
#define FAST "(x7|7x|x10|x20|bit|fast|ser|shift)"
#define LINK "(link|word|sym|usr)"

static bool matches(const char *name, const char *pattern)
{
    regex_t expression;
    if (regcomp(&expression, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0) {
        return false;
    }
    const bool found = regexec(&expression, name, 0, NULL, 0) == 0;
    regfree(&expression);
    return found;
}

static unsigned width_of(const struct design_port *port)
{
    return port->msb - port->lsb + 1;
}

const struct ps_link *guess_link(const struct design *design)
{
    bool edp = matches(design->name, "edp|" WORD("dp") "|displayport");
    for (size_t i = 0; i < design->port_count; i++) {
        edp |= matches(design->ports[i].name, "hpd|charisk|" WORD("aux") "|" CLOCK "_link");
    }
    return edp && !matches(design->name, "lvds") ? &ps_link_edp : &ps_link_lvds;
}

bool has_own_names(const struct design *design)
{
    size_t found = 0;
    for (size_t i = 0; i < design->port_count; i++) {
        found += matches(design->ports[i].name, "^(clk_pixel_i|rst_ni|depth_i|tx_p_o|words_o)$");
    }
    return found >= 4;
}

/* Binds field `index` of `width` bits, unless the role is taken. */
static bool assign(struct port_map *map, enum binding_kind kind, const char *role,
                   const char *suffix, const struct design_port *port, unsigned index,
                   unsigned width)
{
    struct binding binding = {.kind = kind,
                              .sliced = width != width_of(port),
                              .msb = port->lsb + (index + 1) * width - 1,
                              .lsb = port->lsb + index * width};
    snprintf(binding.role, sizeof binding.role, "%s%s", role, suffix);
    snprintf(binding.port, sizeof binding.port, "%s", port->name);
    if (map->binding_count == MAX_BINDINGS || (role[0] && port_map_find(map, binding.role))) {
        return false;
    }
    map->bindings[map->binding_count++] = binding;
    return true;
}

/* Pixels and colours go to ROLE0, then ROLE1; a port of twice the width holds both. */
static bool guess_pixels(struct port_map *map, const struct design_port *port, const char *role,
                         unsigned colors)
{
    for (unsigned bits = 6 * colors; bits <= 10 * colors; bits += 2 * colors) {
        if (width_of(port) == 2 * bits) {
            return assign(map, BINDING_INPUT, role, "0", port, 0, bits) &&
                   assign(map, BINDING_INPUT, role, "1", port, 1, bits);
        }
        if (width_of(port) == bits) {
            const bool second = matches(port->name, "even|right|1($|_)");
            return (!second && assign(map, BINDING_INPUT, role, "0", port, 0, bits)) ||
                   assign(map, BINDING_INPUT, role, "1", port, 0, bits);
        }
    }
    return false;
}

static bool guess_input(struct port_map *map, const struct design_port *port)
{
    static const struct {
        const char *pattern, *role;
        enum binding_kind kind;
    } single_bits[] = {
        {CLOCK ".*" FAST "|" FAST ".*" CLOCK, "bit", BINDING_CLOCK},
        {CLOCK ".*" LINK "|" LINK ".*" CLOCK, "link", BINDING_CLOCK},
        {CLOCK, "pixel", BINDING_CLOCK},
        {"(rst|reset)_?(n|ni|b|l)($|_)|(^|_)n_?(rst|reset)", "reset_n", BINDING_INPUT},
        {"rst|reset", "reset", BINDING_INPUT},
        {WORD("de|den|data_?en|data_?enable|active|valid"), "de", BINDING_INPUT},
        {WORD("hs|h_?sync"), "hsync", BINDING_INPUT},
        {WORD("vs|v_?sync"), "vsync", BINDING_INPUT},
        {"jeida|sellvds", "jeida", BINDING_INPUT},
    };
    static const char *const colors[][2] = {{WORD("(r|red)[01]?"), "red"},
                                            {WORD("(g|green)[01]?"), "green"},
                                            {WORD("(b|blue)[01]?"), "blue"}};
    for (size_t i = 0; width_of(port) == 1 && i < PS_COUNT(single_bits); i++) {
        if (matches(port->name, single_bits[i].pattern)) {
            return assign(map, single_bits[i].kind, single_bits[i].role, "", port, 0, 1);
        }
    }
    for (size_t i = 0; i < PS_COUNT(colors); i++) {
        if (matches(port->name, colors[i][0]) && guess_pixels(map, port, colors[i][1], 1)) {
            return true;
        }
    }
    return guess_pixels(map, port, "pixel", 3);
}

/* The outputs of one kind, cut into a field for each pair. */
struct fields {
    size_t count;
    struct {
        const struct design_port *port;
        unsigned index, width;
    } items[PS_MAX_PAIRS];
};

static void add_fields(struct fields *fields, const struct design_port *port, unsigned word_bits)
{
    const unsigned total = width_of(port);
    const unsigned width = total % word_bits != 0 ? 1 : word_bits == 7 ? 7 : PS_MIN(total, 20);
    for (unsigned i = 0; i * width < total && fields->count < PS_MAX_PAIRS; i++) {
        fields->items[fields->count].port = port;
        fields->items[fields->count].index = i;
        fields->items[fields->count++].width = width;
    }
}

static void bind_field(struct port_map *map, const struct fields *fields, size_t i,
                       const char *role, const char *suffix)
{
    assign(map, BINDING_OUTPUT, role, suffix, fields->items[i].port, fields->items[i].index,
           fields->items[i].width);
}

/* A serial bus without a clock of its own is taken to end each channel with one. */
static void bind_lvds(struct port_map *map, const struct fields *data, const struct fields *clocks,
                      const char *suffix)
{
    const size_t channels = data->count > 6 || (data->count == 6 && clocks->count != 0) ? 2 : 1;
    const size_t each = data->count / channels;
    char role[32];
    for (size_t i = 0; i < each * channels; i++) {
        const bool serial = data->items[i].width == 1;
        if (clocks->count == 0 && i % each == each - 1 && (serial || each > 4)) {
            snprintf(role, sizeof role, "ch%zu_clk", i / each);
        } else {
            snprintf(role, sizeof role, "ch%zu_d%zu", i / each, PS_MIN(i % each, 4));
        }
        bind_field(map, data, i, role, suffix);
    }
    for (size_t i = 0; i < clocks->count && i < channels; i++) {
        bind_field(map, clocks, i, i == 0 ? "ch0_clk" : "ch1_clk", suffix);
    }
}

static void guess_pairs(struct port_map *map, const struct design *design, bool n_legs)
{
    struct fields data = {0};
    struct fields clocks = {0};
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *port = &design->ports[i];
        if (port->is_output && matches(port->name, "_n(_o|_out)?$") == n_legs &&
            !matches(port->name, "(^|[^c])lock|ready|flow|status|aux|" WORD("en|oe|led"))) {
            add_fields(matches(port->name, CLOCK) ? &clocks : &data, port,
                       ps_link_word_bits(map->link));
        }
    }
    if (map->link == &ps_link_lvds) {
        bind_lvds(map, &data, &clocks, n_legs ? "_n" : "");
        return;
    }
    for (size_t i = 0; i < data.count && ps_link_pair_name(map->link, i); i++) {
        bind_field(map, &data, i, ps_link_pair_name(map->link, i), n_legs ? "_n" : "");
    }
}

void guess_bindings(struct port_map *map, const struct design *design)
{
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *port = &design->ports[i];
        if (!port->is_output && !guess_input(map, port)) {
            assign(map, BINDING_TIE, "", "", port, 0, width_of(port));
        }
    }
    guess_pairs(map, design, false);
    guess_pairs(map, design, true);
}
