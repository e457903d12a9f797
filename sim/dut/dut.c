#include "dut/dut.h"

#include "base/numbers.h"
#include "base/suggest.h"
#include "dut/cache.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Verilator writes a double underscore in a name as "___05F", and prefixes C++ keywords. */
static bool port_is_named(const struct design_port *port, const char *name)
{
    const char *coded = port->name + (strncmp(port->name, "__SYM__", 7) == 0 ? 7 : 0);
    for (; *coded != '\0' && *coded == *name; name++) {
        coded += strncmp(coded, "__05F", 5) == 0 ? 5 : 1;
    }
    return *coded == '\0' && *name == '\0';
}

static const struct design_port *find_port(const struct design *design, const char *name)
{
    for (size_t i = 0; i < design->port_count; i++) {
        if (strcmp(design->ports[i].name, name) == 0 || port_is_named(&design->ports[i], name)) {
            return &design->ports[i];
        }
    }
    return NULL;
}

static void list_ports(const struct design *design, struct ps_error *error)
{
    for (int outputs = 0; outputs <= 1; outputs++) {
        ps_error_append(error, "\n  %s:", outputs ? "outputs" : "inputs");
        for (size_t i = 0; i < design->port_count; i++) {
            const struct design_port *port = &design->ports[i];
            if (port->is_output != outputs) {
                continue;
            }
            ps_error_append(error, " %s", port->name);
            if (port->msb != port->lsb) {
                ps_error_append(error, "[%u:%u]", port->msb, port->lsb);
            }
        }
    }
}

static unsigned bound_width(const struct binding *binding, const struct design_port *port)
{
    return binding->sliced ? range_width(binding->msb, binding->lsb)
                           : range_width(port->msb, port->lsb);
}

/* NAME[N] was read as a bit, but may be an element of an unpacked array. */
static void bind_element(const struct design *design, struct binding *binding)
{
    char name[sizeof binding->port];
    if (binding->sliced && binding->msb == binding->lsb &&
        snprintf(name, sizeof name, "%s[%u]", binding->port, binding->msb) < (int)sizeof name &&
        find_port(design, name)) {
        memcpy(binding->port, name, sizeof name);
        binding->sliced = false;
    }
}

static bool check_binding(const struct dut_type *type, const struct binding *binding,
                          struct ps_error *error)
{
    const struct design_port *port = find_port(type->design, binding->port);
    if (!port) {
        struct ps_suggestion suggestion = {.typed = binding->port};
        for (size_t i = 0; i < type->design->port_count; i++) {
            ps_suggestion_offer(&suggestion, type->design->ports[i].name);
        }
        ps_error_set(error, "%s has no port '%s'", type->map.top, binding->port);
        ps_suggestion_append(&suggestion, error);
        return false;
    }
    if (port->is_output != (binding->kind == BINDING_OUTPUT)) {
        return PS_FAIL(error, "'%s' is an %s of %s, so it cannot be %s", binding->port,
                       port->is_output ? "output" : "input", type->map.top,
                       port->is_output ? "driven" : "sampled");
    }
    if (binding->sliced && (PS_MAX(binding->msb, binding->lsb) > PS_MAX(port->msb, port->lsb) ||
                            PS_MIN(binding->msb, binding->lsb) < PS_MIN(port->msb, port->lsb))) {
        return PS_FAIL(error, "bits [%u:%u] are outside %s[%u:%u]", binding->msb, binding->lsb,
                       binding->port, port->msb, port->lsb);
    }
    if (binding->msb != binding->lsb && (binding->msb > binding->lsb) != (port->msb > port->lsb)) {
        return PS_FAIL(error, "[%u:%u] runs against %s[%u:%u]; write [%u:%u]", binding->msb,
                       binding->lsb, binding->port, port->msb, port->lsb, binding->lsb,
                       binding->msb);
    }
    const unsigned width = bound_width(binding, port);
    if (binding->kind == BINDING_TIE && width < 64 && binding->value >> width != 0) {
        return PS_FAIL(error, "%" PRIu64 " does not fit the %u bits of '%s'", binding->value, width,
                       binding->port);
    }
    if ((binding->kind == BINDING_CLOCK || binding->kind == BINDING_FREE_CLOCK) && width != 1) {
        return PS_FAIL(error, "a clock is one bit wide, but '%s' has %u", binding->port, width);
    }
    return true;
}

bool dut_type_from_map(struct dut_type *type, const char *path, struct ps_error *error)
{
    type->design =
        port_map_read(&type->map, path, error) ? cache_load_design(&type->map, error) : NULL;
    if (!type->design) {
        return false;
    }
    if (type->map.own_core) {
        port_map_add_own_names(&type->map, type->design);
    }
    for (size_t i = 0; i < type->map.binding_count; i++) {
        struct binding *binding = &type->map.bindings[i];
        bind_element(type->design, binding);
        if (!check_binding(type, binding, error)) {
            ps_error_set(error, "%s:%u: %s", type->map.path, binding->line, error->message);
            list_ports(type->design, error);
            return false;
        }
    }
    return true;
}

struct pin dut_binding_pin(const struct dut *dut, const struct binding *binding)
{
    const struct design *design = dut->type->design;
    const struct design_port *port = find_port(design, binding->port);
    const unsigned width = range_width(port->msb, port->lsb);
    struct pin pin = {design->storage(dut->instance, (size_t)(port - design->ports)), 0, width, 0};
    if (bound_width(binding, port) != width) {
        return pin_slice(&pin, range_width(binding->lsb, port->lsb) - 1,
                         bound_width(binding, port));
    }
    pin.whole_size = width <= 8 ? 1 : width <= 16 ? 2 : width <= 32 ? 4 : 0;
    return pin;
}

struct pin dut_pin(const struct dut *dut, const char *role)
{
    const struct binding *binding = port_map_find(&dut->type->map, role);
    return binding ? dut_binding_pin(dut, binding) : (struct pin){0};
}

struct pin dut_pin_suffixed(const struct dut *dut, const char *name, const char *suffix)
{
    char role[48];
    snprintf(role, sizeof role, "%s%s", name, suffix);
    return dut_pin(dut, role);
}

struct dut dut_create(const struct dut_type *type, unsigned seed)
{
    const struct design *design = type->design;
    const struct dut dut = {type, design->create(type->map.random_power_up ? seed : 0)};
    for (size_t i = 0; i < design->port_count; i++) {
        const struct design_port *port = &design->ports[i];
        if (!port->is_output) {
            const struct pin pin = {design->storage(dut.instance, i), 0,
                                    range_width(port->msb, port->lsb), 0};
            pin_write(&pin, 0);
        }
    }
    for (size_t i = 0; i < type->map.binding_count; i++) {
        if (type->map.bindings[i].kind == BINDING_TIE) {
            const struct pin pin = dut_binding_pin(&dut, &type->map.bindings[i]);
            pin_write(&pin, type->map.bindings[i].value);
        }
    }
    return dut;
}

void dut_initialize(const struct dut *dut)
{
    const char *folder = dut->type->map.folder;
    const int here = folder[0] != '\0' ? open(".", O_RDONLY) : -1;
    const bool moved = here >= 0 && chdir(folder) == 0;
    dut_eval(dut);
    if (moved && fchdir(here) != 0) {
        abort(); /* every relative path would now be wrong */
    }
    if (here >= 0) {
        close(here);
    }
}

void dut_destroy(struct dut *dut)
{
    if (dut->instance) {
        dut->type->design->destroy(dut->instance);
        dut->instance = NULL;
    }
}

bool dut_refuse(const struct dut *dut, const char *role, struct ps_error *error, const char *format,
                ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const struct binding *binding = port_map_find(&dut->type->map, role);
    ps_error_set(error, "%s:", dut->type->map.path);
    if (binding && binding->line != 0) {
        ps_error_append(error, "%u:", binding->line);
    }
    ps_error_append(error, " %s", cause);
    list_ports(dut->type->design, error);
    return false;
}

bool dut_set(const struct dut *dut, const char *role, uint64_t value, struct ps_error *error)
{
    const struct pin pin = dut_pin(dut, role);
    if (pin_exists(&pin) && pin.width < 64 && value >> pin.width != 0) {
        return dut_refuse(dut, role, error, "%s is %" PRIu64 " here, too much for its %u bits",
                          role, value, pin.width);
    }
    pin_write(&pin, value);
    return true;
}
