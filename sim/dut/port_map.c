#include "dut/port_map.h"

#include <string.h>

void port_map_init(struct port_map *map, const struct ps_link *link)
{
    *map = (struct port_map){.link = link,
                             .words_per_clock = link == &ps_link_edp ? 2 : 1,
                             .settle_cycles = 16,
                             .wait_frames = 3};
}

void port_map_adopt_own_core(struct port_map *map)
{
    map->own_core = true;
    map->any_phase = true;
    map->random_power_up = true;
}

void port_map_release(struct port_map *map)
{
    word_list_release(&map->verilator_arguments);
}

const struct binding *port_map_find(const struct port_map *map, const char *role)
{
    for (size_t i = 0; i < map->binding_count; i++) {
        if (strcmp(map->bindings[i].role, role) == 0) {
            return &map->bindings[i];
        }
    }
    return NULL;
}
