#include "dut/guess.h"

#include "base/numbers.h"
#include "dut/roles.h"

#include <regex.h>
#include <string.h>
#include <strings.h>

#define CLOCK "(clk|clock)"
#define WORD(choices) "(^|_)(" choices ")($|_|\\[)"
#define FAST "(x7|7x|x3[_p]?5|3[_p]?5x|x10|x20|bit|fast|ser|shift|ddr)"
#define K_FLAGS "isk|datak|" WORD("k[0-3]?")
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
    return range_width(port->msb, port->lsb);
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
    const unsigned low = PS_MIN(port->msb, port->lsb) + index * width;
    const unsigned high = low + width - 1;
    struct binding binding = {.kind = kind,
                              .sliced = width != width_of(port),
                              .msb = port->msb < port->lsb ? low : high,
                              .lsb = port->msb < port->lsb ? high : low};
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
            const bool second = matches(port->name, "even|right|1($|_|])");
            return (!second && assign(map, BINDING_INPUT, role, "0", port, 0, bits)) ||
                   assign(map, BINDING_INPUT, role, "1", port, 0, bits);
        }
    }
    return false;
}

/* A setting such as h_total or mvid, if the port has its very name. */
static bool guess_setting(struct port_map *map, const struct design_port *port)
{
    struct word_list roles = {0};
    list_roles(map->link, BINDING_INPUT, &roles);
    bool found = false;
    for (size_t i = 0; !found && i < roles.count; i++) {
        const char *role = roles.words[i];
        found = matches(role, "^[hv]_[at]|^[hv]_start|_low$|^[mn]vid$|^tu_|^line_") ||
                (width_of(port) > 1 && matches(role, "^[hv]_sync$"));
        found = found && strcasecmp(role, port->name) == 0 &&
                assign(map, BINDING_INPUT, role, "", port, 0, width_of(port));
    }
    word_list_release(&roles);
    return found;
}

static bool guess_input(struct port_map *map, const struct design_port *port)
{
    static const struct {
        const char *pattern, *role;
        enum binding_kind kind;
    } single_bits[] = {
        {CLOCK ".*" FAST "|" FAST ".*" CLOCK "|" WORD("[sfb]_?clk"), "bit", BINDING_CLOCK},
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
        if (port->is_output && matches(port->name, "_n(_o|_out)?($|\\[)") == n_legs &&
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

/* Binds every `width` bits of the outputs that do, or do not, look like K flags to the next lane.
 */
static void bind_lanes(struct port_map *map, const struct design *design, bool flags,
                       unsigned width)
{
    size_t lane = 0;
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *port = &design->ports[i];
        const bool fits =
            port->is_output && matches(port->name, K_FLAGS) == flags && width_of(port) % width == 0;
        for (unsigned field = 0;
             fits && field < width_of(port) / width && ps_link_pair_name(map->link, lane);
             field++) {
            assign(map, BINDING_OUTPUT, ps_link_pair_name(map->link, lane++), flags ? "_k" : "",
                   port, field, width);
        }
    }
}

/* Bytes in front of a transceiver: a port of K flags for each lane, or one that two lanes share. */
static bool guess_bytes(struct port_map *map, const struct design *design)
{
    unsigned ports = 0;
    unsigned bytes = 0;
    for (size_t i = 0; map->link == &ps_link_edp && i < design->port_count; i++) {
        if (design->ports[i].is_output && matches(design->ports[i].name, K_FLAGS)) {
            ports++;
            bytes = width_of(&design->ports[i]);
        }
    }
    if (ports > 0) {
        bytes = ports == 1 && bytes > 1 ? bytes / 2 : bytes;
        bind_lanes(map, design, false, 8 * bytes);
        bind_lanes(map, design, true, bytes);
    }
    return ports > 0;
}

/* Held low, an enable or a PLL's lock would keep the design silent. */
static void guess_tie(struct port_map *map, const struct design_port *port)
{
    if (assign(map, BINDING_TIE, "", "", port, 0, width_of(port))) {
        map->bindings[map->binding_count - 1].value =
            width_of(port) == 1 && matches(port->name, WORD("en|enable|ce|lock|locked")) &&
            !matches(port->name, WORD("n|ni|b|test|pattern|bist"));
    }
}

void guess_bindings(struct port_map *map, const struct design *design)
{
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *port = &design->ports[i];
        if (!port->is_output && !guess_setting(map, port) && !guess_input(map, port)) {
            guess_tie(map, port);
        }
    }
    if (!guess_bytes(map, design)) {
        guess_pairs(map, design, false);
        guess_pairs(map, design, true);
    }
}
