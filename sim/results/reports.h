/* The page and the JUnit file, which `regress` and `merge` both make from results files. */
#ifndef SIM_RESULTS_REPORTS_H
#define SIM_RESULTS_REPORTS_H

#include "cli/command.h"
#include "io/output.h"
#include "results/results.h"

struct reports {
    char page_path[PATH_MAX];
    struct output page, junit;
};

/* The folder of --out. */
const char *out_folder(const struct arguments *arguments);

/* Removes the file if it begins with `start`, and so is an earlier run's. Fails if it is another
 * ordinary file. */
bool remove_stale(const char *path, const char *start, struct ps_error *error);

/* Opens the outputs that --out and --junit name, and removes stale ones. Discard the reports
 * afterwards, also after a failure. */
bool reports_open(struct reports *reports, const struct arguments *arguments,
                  struct ps_error *error);

/* Writes them, prints the summary, and gives the regression's status. */
enum exit_status reports_finish(struct reports *reports, const struct results *results,
                                struct ps_error *error);
void reports_discard(struct reports *reports);

#endif
