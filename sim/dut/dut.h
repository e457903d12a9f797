/* The design under test, reached by role: "reset_n", "de", "ch0_d1", "overflow" ... */
#ifndef SIM_DUT_DUT_H
#define SIM_DUT_DUT_H

#include "dut/pin.h"
#include "dut/port_map.h"

/* A compiled design with its map, from which any number of instances can be made. */
struct dut_type {
    const struct design *design;
    struct port_map map;
};

/* One of our own tops for that link and lane count. `kind` is what follows the link's name:
 * "tx", "tx_core", "pattern_source" or "panel_driver". */
bool dut_type_builtin(struct dut_type *type, const char *kind, const struct ps_config *config,
                      struct ps_error *error);

/* A user's design: reads the port map, and Verilates the sources unless the cache has them.
 * Release the map afterwards, also after a failure. */
bool dut_type_from_map(struct dut_type *type, const char *path, struct ps_error *error);

struct dut {
    const struct dut_type *type;
    void *instance;
};

/* Powers a design up: inputs at 0 or their tied value, registers as the map and `seed` say. */
struct dut dut_create(const struct dut_type *type, unsigned seed);

/* The first evaluation, which runs the initial blocks: in the map's folder, for $readmemh. */
void dut_initialize(const struct dut *dut);
void dut_destroy(struct dut *dut);

struct pin dut_pin(const struct dut *dut, const char *role);
struct pin dut_binding_pin(const struct dut *dut, const struct binding *binding);

/* The pin of role `name` followed by `suffix`. */
struct pin dut_pin_suffixed(const struct dut *dut, const char *name, const char *suffix);

/* Drives an input if the design has it. Fails if the value is too wide for the port. */
bool dut_set(const struct dut *dut, const char *role, uint64_t value, struct ps_error *error);

/* Reports a fault of the binding, with its file and line. Returns false. */
bool dut_refuse(const struct dut *dut, const char *role, struct ps_error *error, const char *format,
                ...) PS_PRINTF(4, 5);

static inline void dut_eval(const struct dut *dut)
{
    dut->type->design->eval(dut->instance);
}

#endif
