/* Roles from the port names of our own cores. */
#include "dut/port_map.h"

#include <stdio.h>
#include <string.h>

static bool port_is_bound(const struct port_map *map, const char *port)
{
    for (size_t i = 0; i < map->binding_count; i++) {
        if (strcmp(map->bindings[i].port, port) == 0) {
            return true;
        }
    }
    return false;
}

static void add(struct port_map *map, const struct design_port *port, const char *role,
                unsigned lsb, unsigned width)
{
    if (map->binding_count == MAX_BINDINGS || port_map_find(map, role)) {
        return;
    }
    struct binding *binding = &map->bindings[map->binding_count++];
    *binding = (struct binding){.kind = port->is_output ? BINDING_OUTPUT : BINDING_INPUT,
                                .sliced = true,
                                .msb = lsb + width - 1,
                                .lsb = lsb};
    snprintf(binding->role, sizeof binding->role, "%s", role);
    snprintf(binding->port, sizeof binding->port, "%s", port->name);
}

/* A port with a field of `width` bits for each pair. */
static void add_pairs(struct port_map *map, const struct design_port *port, const char *suffix,
                      unsigned width)
{
    for (unsigned i = 0; ps_link_pair_name(map->link, i) && i * width <= port->msb; i++) {
        char role[32];
        snprintf(role, sizeof role, "%s%s", ps_link_pair_name(map->link, i), suffix);
        add(map, port, role, i * width, width);
    }
}

/* "_in" or "_out" if the design has both NAME_i and NAME_o. */
static const char *direction(const struct design *design, const struct design_port *port)
{
    const size_t length = strlen(port->name);
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *other = &design->ports[i];
        if (other->is_output != port->is_output && strlen(other->name) == length &&
            strncmp(other->name, port->name, length - 1) == 0) {
            return port->is_output ? "_out" : "_in";
        }
    }
    return "";
}

static void add_port(struct port_map *map, const struct design *design,
                     const struct design_port *port)
{
    const unsigned width = range_width(port->msb, port->lsb);
    const char *name = port->name;
    if (strcmp(name, "tx_p_o") == 0) {
        add_pairs(map, port, "", 1);
    } else if (strcmp(name, "tx_n_o") == 0) {
        add_pairs(map, port, "_n", 1);
    } else if (strcmp(name, "pair_en_o") == 0) {
        add_pairs(map, port, "_en", 1);
    } else if (strcmp(name, "words_o") == 0) {
        add_pairs(map, port, "", ps_link_word_bits(map->link) * map->words_per_clock);
    } else if (strcmp(name, "rst_ni") == 0) {
        add(map, port, "reset_n", port->lsb, width);
    } else if (strlen(name) > 2 && name[strlen(name) - 2] == '_') {
        char role[32];
        name += strncmp(name, "clk_", 4) == 0 ? 4 : 0;
        snprintf(role, sizeof role, "%.*s%s", (int)strlen(name) - 2, name, direction(design, port));
        add(map, port, role, port->lsb, width);
    }
}

void port_map_add_own_names(struct port_map *map, const struct design *design)
{
    for (size_t i = 0; i < design->port_count; i++) {
        if (!port_is_bound(map, design->ports[i].name)) {
            add_port(map, design, &design->ports[i]);
        }
    }
}
