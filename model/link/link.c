#include "base/numbers.h"
#include "link/ops.h"

#include <strings.h>

extern const struct ps_transmit_ops ps_lvds_transmit_ops;
extern const struct ps_receive_ops ps_lvds_receive_ops;
extern const struct ps_transmit_ops ps_edp_transmit_ops;
extern const struct ps_receive_ops ps_edp_receive_ops;

static const char *const lvds_pairs[] = {"ch0_clk", "ch0_d0",  "ch0_d1", "ch0_d2", "ch0_d3",
                                         "ch0_d4",  "ch1_clk", "ch1_d0", "ch1_d1", "ch1_d2",
                                         "ch1_d3",  "ch1_d4",  NULL};
static const char *const edp_pairs[] = {"lane0", "lane1", "lane2", "lane3", NULL};

const struct ps_link ps_link_lvds = {"lvds", 7, lvds_pairs, &ps_lvds_transmit_ops,
                                     &ps_lvds_receive_ops};
const struct ps_link ps_link_edp = {"edp", 10, edp_pairs, &ps_edp_transmit_ops,
                                    &ps_edp_receive_ops};

const struct ps_link *ps_link_at(size_t index)
{
    static const struct ps_link *const links[] = {&ps_link_lvds, &ps_link_edp};
    return index < PS_COUNT(links) ? links[index] : NULL;
}

const struct ps_link *ps_link_find(const char *name)
{
    for (size_t i = 0; ps_link_at(i); i++) {
        if (strcasecmp(name, ps_link_at(i)->name) == 0) {
            return ps_link_at(i);
        }
    }
    return NULL;
}

const char *ps_link_name(const struct ps_link *link)
{
    return link->name;
}

const char *ps_link_pair_name(const struct ps_link *link, size_t index)
{
    for (size_t i = 0; link->pair_names[i]; i++) {
        if (i == index) {
            return link->pair_names[i];
        }
    }
    return NULL;
}

unsigned ps_link_word_bits(const struct ps_link *link)
{
    return link->word_bits;
}

int ps_wire_find_pair(const struct ps_wire *wire, const char *name)
{
    for (unsigned pair = 0; pair < wire->pairs; pair++) {
        if (strcasecmp(wire->names[pair], name) == 0) {
            return (int)pair;
        }
    }
    return -1;
}
