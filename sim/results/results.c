#include "results/results.h"

#include "io/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_LINE_BYTES = 1 << 20, MAX_TESTS = 1000000 };

struct reader {
    const char *path;
    FILE *file;
    char *line;
    unsigned line_number;
    off_t offset; /* of the latest line */
};

void results_print_line(const json_t *object, FILE *out)
{
    json_dumpf(object, out, JSON_COMPACT | JSON_REAL_PRECISION(12));
    fputc('\n', out);
}

static bool reader_open(struct reader *reader, const char *path, struct ps_error *error)
{
    *reader = (struct reader){path, fopen(path, "rb"), .line = malloc(MAX_LINE_BYTES)};
    return (reader->file && reader->line) ||
           PS_FAIL(error, "%s: cannot read: %s", path, strerror(errno));
}

static void reader_close(struct reader *reader)
{
    if (reader->file) {
        fclose(reader->file);
    }
    free(reader->line);
    *reader = (struct reader){0};
}

/* False at the end of the file. `object` is NULL for a line that is not JSON. */
static bool read_object(struct reader *reader, json_t **object)
{
    const char *text = "";
    *object = NULL;
    while (text[strspn(text, " \t\r\n")] == '\0') {
        reader->offset = ftello(reader->file);
        if (!fgets(reader->line, MAX_LINE_BYTES, reader->file)) {
            return false;
        }
        reader->line_number++;
        text = reader->line + (strncmp(reader->line, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
    }
    *object = json_loads(text, 0, NULL);
    return true;
}

static bool in_range(const json_t *object, const char *key, json_int_t min, json_int_t max)
{
    return json_is_integer(json_object_get(object, key)) && member_number(object, key) >= min &&
           member_number(object, key) <= max;
}

static bool check_header(const json_t *header, const char *path, struct ps_error *error)
{
    if (member_number(header, RESULTS_KEY) > RESULTS_VERSION) {
        return PS_FAIL(error,
                       "%s: these results are of version %lld, but this panelsim reads version %d; "
                       "use the panelsim that wrote them",
                       path, member_number(header, RESULTS_KEY), RESULTS_VERSION);
    }
    return (member_number(header, RESULTS_KEY) == RESULTS_VERSION &&
            in_range(header, "shards", 1, MAX_SHARDS) &&
            in_range(header, "shard", 1, member_number(header, "shards")) &&
            in_range(header, "plan_tests", 1, MAX_TESTS) &&
            in_range(header, "tests", 1, MAX_TESTS)) ||
           PS_FAIL(error,
                   "%s:1: this is not a results file; give the " RESULTS_NAME
                   " that 'panelsim regress' wrote, unchanged, or its folder",
                   path);
}

static bool check_fellow(const struct results *results, const json_t *header, const char *path,
                         struct ps_error *error)
{
    static const char *const shared[][2] = {
        {"build", "is from another build of panelsim or of the design"},
        {"plan", "was run with other options or panel files"},
        {"plan_tests", "has another number of tests in its plan"},
        {"shards", "is of another number of shards"}};
    for (size_t i = 0; i < sizeof shared / sizeof shared[0]; i++) {
        if (!json_equal(json_object_get(header, shared[i][0]),
                        json_object_get(results->header, shared[i][0]))) {
            return PS_FAIL(error, "%s %s than %s; run all shards alike", path, shared[i][1],
                           results->paths.words[0]);
        }
    }
    const json_int_t shard = member_number(header, "shard");
    const size_t twin = results->shard_files[shard - 1];
    return twin == 0 ||
           PS_FAIL(error, "shard %lld/%lld is given twice: %s and %s", shard,
                   member_number(header, "shards"), results->paths.words[twin - 1], path);
}

static bool take_header(struct results *results, json_t *header, const char *path,
                        struct ps_error *error)
{
    if (!check_header(header, path, error)) {
        return false;
    }
    if (!results->header) {
        results->header = json_incref(header);
        results->test_count = (size_t)member_number(header, "plan_tests");
        results->places = calloc(results->test_count, sizeof *results->places);
        results->shard_files = calloc((size_t)member_number(header, "shards"), sizeof(size_t));
    }
    if (!results->places || !results->shard_files) {
        return PS_FAIL(error, "out of memory");
    }
    word_list_add(&results->paths, "%s", path);
    if (!check_fellow(results, header, path, error)) {
        return false;
    }
    results->shard_files[member_number(header, "shard") - 1] = results->paths.count;
    return true;
}

static bool take_record(struct results *results, const struct reader *reader, const json_t *record,
                        struct ps_error *error)
{
    if (!in_range(record, "index", 0, (json_int_t)results->test_count - 1)) {
        return PS_FAIL(error, "%s:%u: this line is damaged or cut off; run the shard again",
                       reader->path, reader->line_number);
    }
    struct record_place *place = &results->places[member_number(record, "index")];
    if (place->file != 0) {
        return PS_FAIL(error, "%s:%u: the test %s is given twice", reader->path,
                       reader->line_number, member_text(record, "name"));
    }
    *place = (struct record_place){results->paths.count, reader->offset};
    tally_add(&results->tally, record);
    return true;
}

static bool read_file(struct results *results, struct reader *reader, struct ps_error *error)
{
    json_t *object = NULL;
    read_object(reader, &object);
    const json_int_t promised = member_number(object, "tests");
    bool ok = take_header(results, object, reader->path, error);
    json_decref(object);
    json_int_t count = 0;
    for (; ok && read_object(reader, &object); count++) {
        ok = take_record(results, reader, object, error);
        json_decref(object);
    }
    return ok && (count == promised ||
                  PS_FAIL(error, "%s has %lld of its %lld tests; run the shard again", reader->path,
                          count, promised));
}

bool results_add(struct results *results, const char *path, struct ps_error *error)
{
    char inside[PATH_MAX];
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode)) {
        if (!join_path(inside, path, RESULTS_NAME, error)) {
            return false;
        }
        path = inside;
    } else if (exists && !S_ISREG(status.st_mode)) {
        return PS_FAIL(error, "%s: results are read twice, so they must be an ordinary file", path);
    }
    struct reader reader;
    const bool ok = reader_open(&reader, path, error) && read_file(results, &reader, error);
    reader_close(&reader);
    return ok;
}

bool results_check_whole(const struct results *results, struct ps_error *error)
{
    enum { MAX_NAMED = 20 };
    const json_int_t shards = member_number(results->header, "shards");
    struct ps_error list = {""};
    unsigned missing = 0;
    for (json_int_t i = 0; i < shards; i++) {
        if (results->shard_files[i] == 0 && missing++ < MAX_NAMED) {
            ps_error_append(&list, " %lld/%lld", i + 1, shards);
        }
    }
    if (missing > 0) {
        return PS_FAIL(error, "%u of %lld shards missing:%s%s; each needs an --out of its own",
                       missing, shards, list.message, missing > MAX_NAMED ? " ..." : "");
    }
    return results->tally.tests == results->test_count ||
           PS_FAIL(error, "the shards have %zu of the plan's %zu tests", results->tally.tests,
                   results->test_count);
}

bool results_visit(const struct results *results,
                   void (*visit)(void *context, const json_t *record), void *context,
                   struct ps_error *error)
{
    struct reader reader = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < results->test_count; i++) {
        const struct record_place *place = &results->places[i];
        if (place->file == 0) {
            continue;
        }
        const char *path = results->paths.words[place->file - 1];
        if (!reader.line || reader.path != path) {
            reader_close(&reader);
            ok = reader_open(&reader, path, error);
        }
        json_t *record = NULL;
        ok = ok && ((fseeko(reader.file, place->offset, SEEK_SET) == 0 &&
                     read_object(&reader, &record) && record) ||
                    PS_FAIL(error, "%s changed while it was read", path));
        if (ok) {
            visit(context, record);
        }
        json_decref(record);
    }
    reader_close(&reader);
    return ok;
}

void results_release(struct results *results)
{
    json_decref(results->header);
    word_list_release(&results->paths);
    free(results->shard_files);
    free(results->places);
    *results = (struct results){0};
}
