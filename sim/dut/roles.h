/* The roles that a port map can give to ports. */
#ifndef SIM_DUT_ROLES_H
#define SIM_DUT_ROLES_H

#include "dut/port_map.h"

/* Adds to `roles` those that a clock, input or output of that link can have. */
void list_roles(const struct ps_link *link, enum binding_kind kind, struct word_list *roles);

#endif
