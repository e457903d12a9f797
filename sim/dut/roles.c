#include "dut/roles.h"

static const char *const inputs =
    "reset reset_n de hsync vsync pixel0 pixel1 red0 green0 blue0 red1 green1 blue1 depth "
    "h_active h_total h_start h_sync hsync_low v_active v_total v_start v_sync vsync_low "
    "pattern pattern_a pattern_b pattern_c";

static const struct link_roles {
    const struct ps_link *link;
    const char *inputs, *outputs;
    const char *pair_suffix; /* of the output that goes with each word */
} links[] = {
    {&ps_link_lvds, "enable dual jeida", "", "_en"},
    {&ps_link_edp,
     "enhanced alt_seed mvid nvid line_symbols line_num line_den tu_valid tu_num tu_den "
     "link_mode custom_pattern hpd aux_in",
     "video_active aux_out aux_oe swing emphasis", "_k"},
};

void list_roles(const struct ps_link *link, enum binding_kind kind, struct word_list *roles)
{
    const struct link_roles *own = links;
    while (own->link != link) {
        own++;
    }
    if (kind == BINDING_CLOCK) {
        word_list_add_split(roles, "pixel bit link");
    } else if (kind == BINDING_INPUT) {
        word_list_add_split(roles, inputs);
        word_list_add_split(roles, own->inputs);
    } else {
        for (size_t i = 0; ps_link_pair_name(link, i); i++) {
            word_list_add(roles, "%s", ps_link_pair_name(link, i));
            word_list_add(roles, "%s_n", ps_link_pair_name(link, i));
            word_list_add(roles, "%s%s", ps_link_pair_name(link, i), own->pair_suffix);
        }
        word_list_add_split(roles, "overflow underflow");
        word_list_add_split(roles, own->outputs);
    }
}
