/* The designs that are linked into the program. */
#include "base/numbers.h"
#include "dut/dut.h"

#include <stdio.h>
#include <string.h>

#define DESIGN(name) extern const struct design design_##name;
#include "designs.inc"
#undef DESIGN

static const struct design *const designs[] = {
#define DESIGN(name) &design_##name,
#include "designs.inc"
#undef DESIGN
};

bool dut_type_builtin(struct dut_type *type, const char *kind, const struct ps_config *config,
                      struct ps_error *error)
{
    struct port_map *map = &type->map;
    port_map_init(map, config->link);
    port_map_adopt_own_core(map);
    snprintf(map->top, sizeof map->top, "%s_%s", ps_link_name(config->link), kind);
    snprintf(map->path, sizeof map->path, "%s_%u", map->top, config->lanes);
    for (size_t i = 0; i < PS_COUNT(designs); i++) {
        if (strcmp(designs[i]->name, map->top) == 0 || strcmp(designs[i]->name, map->path) == 0) {
            type->design = designs[i];
            port_map_add_own_names(map, type->design);
            return true;
        }
    }
    return PS_FAIL(error,
                   "%s is not built in with %u lane(s); name it in a port map with "
                   "'ports = panelsim' and use --dut",
                   map->top, config->lanes);
}
