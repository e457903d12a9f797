#include "harness/stress.h"

#include "base/numbers.h"

#include <strings.h>

enum { FIRST_SPARE_CODE = 9, SPARE_CODES = 7, LEAST_BACK_PORCH = 2 };

static const struct {
    const char *name, *role; /* the role that it needs */
} stresses[] = {[STRESS_RESTART] = {"restart", "reset_n"},
                [STRESS_TOP_BITS] = {"top-bits", "h_total"},
                [STRESS_EARLY_VSYNC] = {"early-vsync", "line_symbols"},
                [STRESS_SPARE_PATTERN] = {"spare-pattern", "pattern"}};

/* Moves most of the back porch to the sync pulse or to the front porch. */
static void share_blanking(struct ps_axis *axis, bool to_sync)
{
    const unsigned moved = axis->back - PS_MIN(axis->back, LEAST_BACK_PORCH);
    *(to_sync ? &axis->sync : &axis->front) += moved;
    axis->back -= moved;
}

bool stress_parse(struct request *request, const char *name, struct ps_error *error)
{
    for (unsigned i = STRESS_RESTART; name && i < PS_COUNT(stresses); i++) {
        request->stress = strcasecmp(name, stresses[i].name) == 0 ? i : request->stress;
    }
    if (name && request->stress == STRESS_NONE) {
        return PS_FAIL(error,
                       "--stress takes restart, top-bits, early-vsync or spare-pattern, not '%s'",
                       name);
    }
    if (name && (request->sends_link_pattern || request->bringup.scenario)) {
        return PS_FAIL(error, "--stress goes with neither --link-pattern nor --cold-start");
    }
    if (request->stress != STRESS_TOP_BITS) {
        return true;
    }
    struct link_choice *link = &request->link;
    share_blanking(&link->config.mode.h, request->seed % 2);
    share_blanking(&link->config.mode.v, request->seed % 2);
    link->own_mode = true;
    return ps_config_check(&link->config, error);
}

bool stress_suits(const struct port_map *map, const struct request *request)
{
    return request->stress == STRESS_NONE ||
           (map->own_core && port_map_find(map, stresses[request->stress].role) &&
            !port_map_find(map, "vdd") &&
            (request->stress != STRESS_EARLY_VSYNC || port_map_find(map, "vsync")));
}

/* The same fraction in the highest terms that the ports allow. */
static void widen_fraction(const struct dut *dut, const char *name)
{
    const struct pin num = dut_pin_suffixed(dut, name, "_num");
    const struct pin den = dut_pin_suffixed(dut, name, "_den");
    if (pin_read(&den) != 0) {
        const uint64_t factor = INT32_MAX / pin_read(&den);
        pin_write(&num, pin_read(&num) * factor);
        pin_write(&den, pin_read(&den) * factor);
    }
}

/* These draw black, whatever their arguments. */
static bool choose_spare_pattern(const struct dut *dut, unsigned seed, struct ps_error *error)
{
    return dut_set(dut, "pattern", FIRST_SPARE_CODE + seed % SPARE_CODES, error) &&
           dut_set(dut, "pattern_a", UINT8_MAX, error) &&
           dut_set(dut, "pattern_b", UINT8_MAX, error) &&
           dut_set(dut, "pattern_c", UINT8_MAX, error);
}

bool stress_apply(const struct trial *trial, struct rig *rig, struct ps_findings *findings,
                  struct ps_error *error)
{
    const struct request *request = trial->request;
    if (!stress_suits(&trial->design.map, request)) {
        return PS_FAIL(error, "%s lacks the ports of our cores that --stress %s needs",
                       trial->design.map.top, stresses[request->stress].name);
    }
    switch (request->stress) {
    case STRESS_RESTART:
        return stress_restart(trial, rig, findings, error);
    case STRESS_TOP_BITS:
        widen_fraction(&rig->dut, "line");
        widen_fraction(&rig->dut, "tu");
        return true;
    case STRESS_EARLY_VSYNC:
        rig->driver.early_vsync = &rig->config.mode.v;
        return true;
    case STRESS_SPARE_PATTERN:
        return choose_spare_pattern(&rig->dut, request->seed, error);
    default:
        return true;
    }
}
