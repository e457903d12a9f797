#include "regress/selection.h"

#include "base/numbers.h"
#include "dut/dut.h"
#include "regress/cases.h"
#include "regress/suitability.h"

#include <stdlib.h>
#include <strings.h>

enum { MAX_PANELS = 16, MAX_SEEDS = 100000, USUAL_SEEDS = 48 };

const struct option_spec plan_options[] = {
    {"panel", "P", "only this panel, a part number or a file; may be repeated", 0},
    {"dut", "MAP.ini", "test your own RTL, described by a port map", 0},
    {"exact", NULL, "with --dut: demand the model's bits, not just a good picture", 0},
    {"quick", NULL, "every kind of case on small modes only, in seconds", 0},
    {"seeds", "N", "add N cases with random modes, phases and pictures", 0},
    {"first-seed", "N", "the seed of the first of those (default 1000)", 0},
    {"only", "TEXT", "only the tests whose name contains the text", 0},
    {"inject", "FAULT", "break every test's sampled pins, as in 'panelsim run'", 0},
    {0},
};

struct choice {
    const struct arguments *arguments;
    struct word_list given;
    struct dut_type design;
    size_t count;
    struct subject subjects[MAX_PANELS];
};

static const char *panel_at(const struct choice *choice, size_t index)
{
    if (argument(choice->arguments, "panel")) {
        return argument_at(choice->arguments, "panel", index);
    }
    if (choice->design.map.panel[0] != '\0') {
        return index == 0 ? choice->design.map.panel : NULL;
    }
    return ps_panel_builtin_name(index);
}

static bool is_builtin(const char *name)
{
    size_t i = 0;
    while (ps_panel_builtin_name(i) && strcasecmp(ps_panel_builtin_name(i), name) != 0) {
        i++;
    }
    return ps_panel_builtin_name(i) != NULL;
}

static bool load_subjects(struct choice *choice, struct ps_error *error)
{
    const struct port_map *map = choice->design.design ? &choice->design.map : NULL;
    for (size_t i = 0; panel_at(choice, i); i++) {
        if (i == MAX_PANELS) {
            return PS_FAIL(error, "--panel may be given %d times at most", MAX_PANELS);
        }
        struct subject *subject = &choice->subjects[choice->count];
        *subject = (struct subject){.panel_argument = panel_at(choice, i),
                                    .settings = "",
                                    .given = &choice->given,
                                    .map = map,
                                    .strict = !map && is_builtin(panel_at(choice, i))};
        if (!ps_panel_load(&subject->panel, subject->panel_argument, error)) {
            return false;
        }
        if (!ps_config_check(&subject->panel.config, error)) {
            return PS_FAIL(error, "%s: %s", subject->panel_argument, error->message);
        }
        bool repeated = false;
        for (size_t j = 0; j < choice->count; j++) {
            repeated |= strcasecmp(choice->subjects[j].panel.name, subject->panel.name) == 0;
        }
        if (repeated) {
            return PS_FAIL(error, "two panels are named %s; give each once", subject->panel.name);
        }
        choice->count += !map || map->link == subject->panel.config.link;
    }
    return true;
}

static bool load_design(struct choice *choice, struct ps_error *error)
{
    static const char *const passed_on[] = {"dut", "exact", "inject"};
    for (size_t i = 0; i < PS_COUNT(passed_on); i++) {
        const char *value = NULL;
        for (size_t n = 0; (value = argument_at(choice->arguments, passed_on[i], n)); n++) {
            word_list_add(&choice->given, "--%s%s%s", passed_on[i], value[0] ? "=" : "", value);
        }
    }
    const char *path = argument(choice->arguments, "dut");
    if (path && !dut_type_from_map(&choice->design, path, error)) {
        return false;
    }
    return !path || design_picture_is_known(&choice->design.map) ||
           PS_FAIL(error,
                   "%s: the design takes no pixels; name its pixel inputs, or say what it "
                   "draws with 'pattern =' in [dut]",
                   path);
}

/* The cases of the link alone could still pass, which must not be taken for driving the panel. */
static bool excuse_panel(const struct choice *choice, const struct subject *subject,
                         struct ps_error *error)
{
    const struct port_map *map = &choice->design.map;
    if (argument(choice->arguments, "panel") || map->panel[0] != '\0') {
        char label[60];
        ps_config_label(&subject->panel.config, label, sizeof label);
        return PS_FAIL(error,
                       "%s: the design cannot drive %s (%s): its pairs, format or mode do not "
                       "suit that panel. 'panelsim run' tells more",
                       map->path, subject->panel.name, label);
    }
    fprintf(stderr, "The design does not suit %s, so that panel is not tested.\n",
            subject->panel.name);
    return true;
}

static bool add_cases(const struct choice *choice, struct plan *plan, struct ps_error *error)
{
    const bool quick = argument(choice->arguments, "quick") != NULL;
    unsigned seeds = 0;
    unsigned first_seed = 1000;
    if (!argument_number(choice->arguments, "seeds", 0, MAX_SEEDS, &seeds, error) ||
        !argument_number(choice->arguments, "first-seed", USUAL_SEEDS + 1, 4000000000U, &first_seed,
                         error)) {
        return false;
    }
    /* What belongs to a link, not to a panel, runs once: on the link's first panel. */
    const struct subject *firsts[MAX_PANELS];
    size_t links = 0;
    for (size_t i = 0; i < choice->count; i++) {
        const struct subject *subject = &choice->subjects[i];
        const size_t before = plan->count;
        add_panel_cases(plan, subject, quick);
        add_cold_start_cases(plan, subject, quick);
        if (subject->map && plan->count == before && !excuse_panel(choice, subject, error)) {
            return false;
        }
        size_t link = 0;
        while (link < links && firsts[link]->panel.config.link != subject->panel.config.link) {
            link++;
        }
        if (link == links) {
            firsts[links++] = subject;
            add_link_cases(plan, subject, quick);
            add_bringup_cases(plan, subject, quick);
        }
    }
    for (unsigned i = 0; links > 0 && i < USUAL_SEEDS + seeds; i++) {
        const unsigned seed = i < USUAL_SEEDS ? i + 1 : first_seed + i - USUAL_SEEDS;
        add_random_case(plan, firsts[seed % links], seed);
    }
    return !plan->broken || PS_FAIL(error, "%s", plan->error.message);
}

bool select_plan(const struct arguments *arguments, struct plan *plan, struct ps_error *error)
{
    struct choice *choice = calloc(1, sizeof *choice);
    if (!choice) {
        return PS_FAIL(error, "out of memory");
    }
    choice->arguments = arguments;
    bool ok = load_design(choice, error) && load_subjects(choice, error) &&
              add_cases(choice, plan, error);
    if (ok && plan->count == 0) {
        ok = PS_FAIL(error,
                     "%s: the design suits none of the panels; its link, lanes and format must be "
                     "a panel's. Name one with --panel, or with 'panel =' in [dut]",
                     choice->design.map.path);
    }
    const char *only = argument(arguments, "only");
    if (ok && only) {
        plan_filter(plan, only);
        ok = plan->count > 0 ||
             PS_FAIL(error, "no test's name contains '%s'; --list shows the names", only);
    }
    port_map_release(&choice->design.map);
    word_list_release(&choice->given);
    free(choice);
    return ok;
}
