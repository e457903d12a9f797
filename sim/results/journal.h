/* Writes the results file of a regression while it runs. */
#ifndef SIM_RESULTS_JOURNAL_H
#define SIM_RESULTS_JOURNAL_H

#include "io/output.h"
#include "results/identity.h"
#include "results/results.h"

#include <dirent.h>

enum { MAX_ILLUSTRATED = 50 };

struct journal {
    unsigned shard, shards;
    identity plan;
    size_t plan_tests;
    const char **marks; /* for each test of the whole plan, a pointer that sharding leaves alone */
    size_t *indexes;    /* for each test of the shard, its place in the whole plan */

    DIR *lock;
    char failures[PATH_MAX]; /* the folder for the failures' folders */
    struct output output;
    size_t illustrated_count;
    json_int_t illustrated[MAX_ILLUSTRATED]; /* the lowest indexes of failures with pictures */
};

/* Takes the whole plan, before it is cut into shards. Release the journal after a failure too. */
bool journal_init(struct journal *journal, const struct plan *plan, struct ps_error *error);

/* Makes the folder, and fails if another regression is using it. */
bool journal_lock(struct journal *journal, const char *folder, struct ps_error *error);

/* Removes what an earlier regression left in the folder, and begins the file. Commit `output`
 * when every test of `shard` has been added. */
bool journal_open(struct journal *journal, const struct arguments *arguments,
                  const struct plan *shard, struct ps_error *error);

/* Drops the pictures that the page will not show. False if the file cannot be written. */
bool journal_add(struct journal *journal, json_t *record);

void journal_release(struct journal *journal);

#endif
