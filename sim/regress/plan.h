/* The tests of a regression. Each is a `panelsim run` command line, which is therefore also the
 * exact way to repeat it. */
#ifndef SIM_REGRESS_PLAN_H
#define SIM_REGRESS_PLAN_H

#include "dut/port_map.h"
#include "harness/request.h"

struct test {
    char name[192];          /* panel/configuration/case; no two are alike */
    char configuration[128]; /* its first two parts */
    char kind[16];           /* "pattern", "corner", "phase" ... */
    struct word_list words;  /* what follows `panelsim run` */
    double cost;             /* roughly seconds; the same on every machine */
};

/* What the tests are about. */
struct subject {
    const char *panel_argument;
    struct ps_panel panel;
    const char *settings; /* options that all its cases share, such as "--format vesa-24" */
    const struct word_list *given; /* the user's options for every test, such as --dut */
    const struct port_map *map;    /* NULL for our own cores */
    bool strict; /* a built-in panel on our own cores: a refused case is a bug, not one to omit */
};

/* All zeros is the empty plan. */
struct plan {
    size_t count, capacity;
    struct test *tests;
    bool broken; /* `error` says why */
    struct ps_error error;
};

/* Adds the case `name`, whose options `format` gives, if the subject's design and link can run it.
 * Returns it, valid until the next addition, or NULL. */
struct test *plan_add(struct plan *plan, const struct subject *subject, const char *kind,
                      const char *name, const char *format, ...) PS_PRINTF(5, 6);

/* Keeps the tests whose name contains `text`, in any letter case. */
void plan_filter(struct plan *plan, const char *text);

/* Keeps share `index`, from 1, of `count` shares of nearly equal cost. */
void plan_shard(struct plan *plan, unsigned index, unsigned count);

/* The tests from the dearest to the cheapest. The caller frees the array. */
struct test **plan_by_cost(const struct plan *plan);

void plan_release(struct plan *plan);

#endif
