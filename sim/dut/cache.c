/* A design's entry is named by a hash of its tools and options. KEY.inputs lists the files that
 * its last build read, and KEY-CONTENT.so is that build, named by a hash of those files. */
#include "dut/cache.h"

#include "dut/verilate.h"
#include "io/output.h"

#include <dlfcn.h>
#include <errno.h>
#include <ftw.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NAME_DIGITS = 24, OPEN_FOLDERS = 8 };

typedef char digest_text[SHA256_DIGEST_STRING_LENGTH];

struct entry {
    const struct port_map *map;
    struct toolchain tools;
    struct word_list arguments;
    char root[PATH_MAX];
    digest_text tools_key, key;
};

static bool find_root(char root[PATH_MAX], struct ps_error *error)
{
    static const char *const places[][2] = {
        {"PANELSIM_CACHE", "."}, {"XDG_CACHE_HOME", "panelsim"}, {"HOME", ".cache/panelsim"}};
    char path[PATH_MAX] = "panelsim-out/cache";
    for (size_t i = sizeof places / sizeof places[0]; i-- > 0;) {
        const char *base = getenv(places[i][0]);
        if (base && base[0] != '\0' && !join_path(path, base, places[i][1], error)) {
            return false;
        }
    }
    if (!make_folder(path, error)) {
        return PS_FAIL(error, "%s; set PANELSIM_CACHE to a folder for compiled designs",
                       error->message);
    }
    return realpath(path, root) || PS_FAIL(error, "%s: %s", path, strerror(errno));
}

bool cache_make_work_folder(char work[PATH_MAX], struct ps_error *error)
{
    char root[PATH_MAX];
    return find_root(root, error) && join_path(work, root, "work-XXXXXX", error) &&
           (mkdtemp(work) || PS_FAIL(error, "%s: cannot write: %s", root, strerror(errno)));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

void cache_remove_work_folder(const char *work)
{
    nftw(work, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static void hash_text(SHA2_CTX *hash, const char *text)
{
    SHA256Update(hash, (const uint8_t *)text, strlen(text) + 1);
}

static void hash_words(SHA2_CTX *hash, const struct word_list *words)
{
    for (size_t i = 0; i < words->count; i++) {
        hash_text(hash, words->words[i]);
    }
}

static void finish_hash(SHA2_CTX *hash, digest_text name)
{
    SHA256End(hash, name);
    name[NAME_DIGITS] = '\0';
}

static bool name_entry(struct entry *entry, struct ps_error *error)
{
    SHA2_CTX hash;
    SHA256Init(&hash);
    hash_text(&hash, entry->tools.version);
    hash_words(&hash, &entry->tools.compiler);
    finish_hash(&hash, entry->tools_key);

    char folder[PATH_MAX];
    if (!realpath(entry->map->folder, folder)) {
        return PS_FAIL(error, "%s: %s", entry->map->folder, strerror(errno));
    }
    SHA256Init(&hash);
    hash_text(&hash, entry->tools_key);
    hash_text(&hash, folder);
    hash_words(&hash, &entry->tools.verilator);
    hash_words(&hash, &entry->arguments);
    for (size_t i = 0; adapter_text(i); i++) {
        hash_text(&hash, adapter_text(i));
    }
    finish_hash(&hash, entry->key);
    return true;
}

/* The path of the build that has these inputs as they are now. */
static bool name_library(const struct entry *entry, const struct word_list *inputs,
                         char library[PATH_MAX], struct ps_error *error)
{
    SHA2_CTX hash;
    SHA256Init(&hash);
    for (size_t i = 0; i < inputs->count; i++) {
        const char *name = inputs->words[i];
        char path[PATH_MAX];
        digest_text content;
        const bool read = join_path(path, name[0] == '/' ? "" : entry->map->folder, name, NULL) &&
                          SHA256File(path, content);
        hash_text(&hash, read ? content : "");
    }
    digest_text content;
    finish_hash(&hash, content);
    char name[2 * sizeof(digest_text) + 8];
    snprintf(name, sizeof name, "%s-%s.so", entry->key, content);
    return join_path(library, entry->root, name, error);
}

static bool name_list(const struct entry *entry, char path[PATH_MAX], struct ps_error *error)
{
    char name[sizeof(digest_text) + 8];
    snprintf(name, sizeof name, "%s.inputs", entry->key);
    return join_path(path, entry->root, name, error);
}

/* The list's first line is the build that it was written for. */
static void read_list(const char *path, char previous[PATH_MAX], struct word_list *inputs)
{
    FILE *file = fopen(path, "r");
    char line[PATH_MAX];
    previous[0] = '\0';
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        if (previous[0] == '\0') {
            memcpy(previous, line, sizeof line);
        } else {
            word_list_add(inputs, "%s", line);
        }
    }
    if (file) {
        fclose(file);
    }
}

static bool write_list(const char *path, const char *library, const struct word_list *inputs,
                       struct ps_error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    fprintf(output.file, "%s\n", strrchr(library, '/') + 1);
    for (size_t i = 0; i < inputs->count; i++) {
        fprintf(output.file, "%s\n", inputs->words[i]);
    }
    return output_commit(&output, error);
}

static bool build(const struct entry *entry, const char *list, char library[PATH_MAX],
                  struct ps_error *error)
{
    char work[PATH_MAX];
    if (!cache_make_work_folder(work, error)) {
        return false;
    }
    fprintf(stderr, "Compiling %s; later runs will reuse it.\n", entry->map->top);
    struct word_list inputs = {0};
    char runtime[PATH_MAX];
    char built[PATH_MAX];
    const bool ok =
        verilate(&entry->tools, &entry->arguments, entry->map->folder, work, error) &&
        verilated_inputs(work, &inputs, error) && name_library(entry, &inputs, library, error) &&
        join_path(runtime, entry->root, entry->tools_key, error) &&
        compile_design(&entry->tools, work, runtime, error) &&
        join_path(built, work, "dut.so", error) &&
        (rename(built, library) == 0 || PS_FAIL(error, "%s: %s", library, strerror(errno))) &&
        write_list(list, library, &inputs, error);
    word_list_release(&inputs);
    cache_remove_work_folder(work);
    return ok;
}

static void *load_or_build(const struct entry *entry, struct ps_error *error)
{
    char list[PATH_MAX];
    char previous[PATH_MAX];
    char library[PATH_MAX];
    struct word_list inputs = {0};
    if (!name_list(entry, list, error)) {
        return NULL;
    }
    read_list(list, previous, &inputs);
    void *handle = inputs.count > 0 && name_library(entry, &inputs, library, error)
                       ? dlopen(library, RTLD_NOW | RTLD_LOCAL)
                       : NULL;
    word_list_release(&inputs);
    if (handle || !build(entry, list, library, error)) {
        return handle;
    }
    char outdated[PATH_MAX];
    if (strncmp(previous, entry->key, NAME_DIGITS) == 0 &&
        join_path(outdated, entry->root, previous, NULL) && strcmp(outdated, library) != 0) {
        unlink(outdated);
    }
    handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    if (!handle) {
        ps_error_set(error, "cannot load the compiled design: %s", dlerror());
    }
    return handle;
}

const struct design *cache_load_design(const struct port_map *map, struct ps_error *error)
{
    /* The jobs of a regression inherit this, and so all test the same build. */
    static struct {
        char map[PATH_MAX];
        const struct design *design;
    } last;
    if (last.design && strcmp(last.map, map->path) == 0) {
        return last.design;
    }
    struct entry entry = {.map = map};
    word_list_add(&entry.arguments, "--top-module");
    word_list_add(&entry.arguments, "%s", map->top);
    word_list_add_all(&entry.arguments, &map->verilator_arguments);
    void *handle = toolchain_find(&entry.tools, error) && find_root(entry.root, error) &&
                           name_entry(&entry, error)
                       ? load_or_build(&entry, error)
                       : NULL;
    toolchain_release(&entry.tools);
    word_list_release(&entry.arguments);
    if (!handle) {
        ps_error_set(error, "%s: %s", map->path, error->message);
        return NULL;
    }
    memcpy(last.map, map->path, sizeof last.map);
    last.design = dlsym(handle, "design_dut");
    return last.design;
}
