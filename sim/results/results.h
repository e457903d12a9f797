/* Results files, and the set of them that makes up one regression. A file has a JSON object on
 * each line: a header, then a record for each test as it ended. docs/ci.md lists the members. */
#ifndef SIM_RESULTS_RESULTS_H
#define SIM_RESULTS_RESULTS_H

#include "regress/record.h"

#include <sys/types.h>

#define RESULTS_NAME "results.jsonl"
#define RESULTS_KEY "panelsim_results" /* the header's first member, which holds the version */

enum { RESULTS_VERSION = 1, MAX_SHARDS = 10000 };

/* All zeros is the empty set. It keeps only where each record is, not the records. */
struct results {
    json_t *header; /* of the first file */
    struct word_list paths;
    size_t *shard_files; /* by shard from 0: the number of its path, from 1 */
    size_t test_count;   /* of the whole plan */
    struct record_place {
        size_t file; /* from 1; 0 if no file has this test */
        off_t offset;
    } * places;
    struct tally tally;
};

/* Prints a header or a record. */
void results_print_line(const json_t *object, FILE *out);

/* Adds a file, or the one in that folder. Fails if it is damaged, or does not go with the rest. */
bool results_add(struct results *results, const char *path, struct ps_error *error);

/* Fails if a shard is missing. */
bool results_check_whole(const struct results *results, struct ps_error *error);

/* Shows `visit` each record, in the order of the plan. */
bool results_visit(const struct results *results,
                   void (*visit)(void *context, const json_t *record), void *context,
                   struct ps_error *error);

void results_release(struct results *results);

#endif
