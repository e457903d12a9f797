#include "dut/verilate.h"

#include "base/numbers.h"
#include "base/text.h"
#include "io/output.h"
#include "io/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Built into the program, so that it needs no installed file. */
static const struct {
    const char *name, *text;
} adapter_files[] = {
#include "adapter_files.inc"
};

static const char *const runtime_parts[] = {"verilated", "verilated_fst_c", "verilated_threads",
                                            "verilated_dpi"};

const char *adapter_text(size_t index)
{
    return index < PS_COUNT(adapter_files) ? adapter_files[index].text : NULL;
}

static const char *setting(const char *name, const char *usual)
{
    const char *value = getenv(name);
    return value && value[0] != '\0' ? value : usual;
}

static bool ask_verilator(const char *question, char *answer, size_t size, struct ps_error *error)
{
    struct word_list command = {0};
    word_list_add(&command, "%s", setting("VERILATOR", "verilator"));
    word_list_add_split(&command, question);
    const bool ok = process_run(&command, ".", answer, size, error);
    word_list_release(&command);
    answer[ok ? strcspn(answer, "\n") : 0] = '\0';
    return ok;
}

bool toolchain_find(struct toolchain *tools, struct ps_error *error)
{
    *tools = (struct toolchain){0};
    char root[PATH_MAX];
    if (!ask_verilator("--version", tools->version, sizeof tools->version, error) ||
        !ask_verilator("--getenv VERILATOR_ROOT", root, sizeof root, error) ||
        !join_path(tools->include, root, "include", error)) {
        return false;
    }
    /* Delays such as #1 are ignored, and no warning stops the build. */
    word_list_add(&tools->verilator, "%s", setting("VERILATOR", "verilator"));
    word_list_add_split(
        &tools->verilator,
        "--cc -O3 --x-assign fast --x-initial unique --trace-fst --no-timing "
        "--timescale 1ps/1ps --relative-includes --prefix Vdut -Wno-fatal -Wno-lint "
        "-Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Werror-MULTITOP");
    word_list_add_split(&tools->compiler, setting("CXX", "c++"));
    word_list_add_split(&tools->compiler, "-std=gnu++17 -w -fPIC -fvisibility=hidden -pthread");
    word_list_add_split(&tools->compiler, "-DVL_USER_FATAL -DVL_USER_FINISH"); /* guard.hpp */
    word_list_add_split(&tools->compiler, setting("CXXFLAGS", "-O1"));
    word_list_add(&tools->compiler, "-I%s", tools->include);
    word_list_add(&tools->compiler, "-I%s/vltstd", tools->include);
    return true;
}

void toolchain_release(struct toolchain *tools)
{
    word_list_release(&tools->verilator);
    word_list_release(&tools->compiler);
}

static bool write_adapter(const char *work, struct ps_error *error)
{
    for (size_t i = 0; i < PS_COUNT(adapter_files); i++) {
        char path[PATH_MAX];
        struct output output;
        if (!join_path(path, work, adapter_files[i].name, error) ||
            !output_open(&output, path, error)) {
            return false;
        }
        fputs(adapter_files[i].text, output.file);
        if (!output_commit(&output, error)) {
            return false;
        }
    }
    return true;
}

bool verilate(const struct toolchain *tools, const struct word_list *arguments, const char *folder,
              const char *work, struct ps_error *error)
{
    struct word_list command = {0};
    word_list_add_all(&command, &tools->verilator);
    word_list_add(&command, "--Mdir");
    word_list_add(&command, "%s", work);
    word_list_add_all(&command, arguments);
    struct word_list bind = {0};
    word_list_add_split(&bind, "sh bind.sh . dut guarded");
    const bool ok = process_run(&command, folder, NULL, 0, error) && write_adapter(work, error) &&
                    process_run(&bind, work, NULL, 0, error);
    word_list_release(&command);
    word_list_release(&bind);
    return ok;
}

/* Verilator lists each source in a line that starts with S and ends with the name in quotes. */
bool verilated_inputs(const char *work, struct word_list *inputs, struct ps_error *error)
{
    char path[PATH_MAX];
    FILE *file = join_path(path, work, "Vdut__verFiles.dat", error) ? fopen(path, "r") : NULL;
    if (!file) {
        return PS_FAIL(error, "%s: Verilator left no list of its inputs: %s", work,
                       strerror(errno));
    }
    char line[2 * PATH_MAX];
    while (fgets(line, sizeof line, file)) {
        const char *open = strchr(line, '"');
        const char *close = strrchr(line, '"');
        if (line[0] != 'S' || open == close) {
            continue;
        }
        /* Later versions put a quoted hash before the name. */
        const char *second = strstr(open, "\" \"");
        open = second ? second + 2 : open;
        if (!strstr(open, "verilator_bin")) {
            word_list_add(inputs, "%.*s", (int)(close - open - 1), open + 1);
        }
    }
    fclose(file);
    return true;
}

bool verilated_ports(const char *work, struct port_list *list, struct ps_error *error)
{
    char path[PATH_MAX];
    char *text = join_path(path, work, "binding.h", error) ? ps_text_read(path, error) : NULL;
    list->count = 0;
    for (const char *at = text; at && (at = strstr(at + 1, " PORT(")) && list->count < MAX_PORTS;) {
        char *name = list->names[list->count];
        const size_t length = strcspn(at += strlen(" PORT("), ",");
        snprintf(name, sizeof list->names[0], "%.*s", (int)length, at);
        char *end = NULL;
        const unsigned msb = (unsigned)strtoul(at + length + 1, &end, 10);
        const unsigned lsb = (unsigned)strtoul(end + 1, &end, 10);
        list->ports[list->count++] = (struct design_port){name, msb, lsb, end[2] == 't'};
    }
    const bool ok = text != NULL;
    free(text);
    return ok;
}

struct compilation {
    const struct toolchain *tools;
    const char *work;
    size_t count;
    struct process processes[2 + PS_COUNT(runtime_parts)];
};

static bool start_compiler(struct compilation *compilation, const char *options, const char *source,
                           struct ps_error *error)
{
    struct word_list command = {0};
    word_list_add_all(&command, &compilation->tools->compiler);
    word_list_add_split(&command, options);
    word_list_add(&command, "%s.cpp", source);
    const bool ok = process_start(&compilation->processes[compilation->count], &command,
                                  compilation->work, error);
    compilation->count += ok;
    word_list_release(&command);
    return ok;
}

static bool compile_objects(struct compilation *compilation, const struct word_list *kept,
                            struct ps_error *error)
{
    bool ok = start_compiler(compilation, "-c", "fast", error) &&
              start_compiler(compilation, "-c -O0", "slow", error);
    for (size_t i = 0; ok && i < kept->count; i++) {
        char source[PATH_MAX];
        ok = access(kept->words[i], R_OK) == 0 ||
             (join_path(source, compilation->tools->include, runtime_parts[i], error) &&
              start_compiler(compilation, i == 0 ? "-c" : "-c -O0", source, error));
    }
    for (size_t i = 0; i < compilation->count; i++) {
        ok = process_finish(&compilation->processes[i], NULL, 0, error) && ok;
    }
    for (size_t i = 0; ok && i < kept->count; i++) {
        char object[PATH_MAX + 32];
        snprintf(object, sizeof object, "%s/%s.o", compilation->work, runtime_parts[i]);
        if (access(object, F_OK) == 0 && rename(object, kept->words[i]) != 0) {
            ok = PS_FAIL(error, "%s: cannot write: %s", kept->words[i], strerror(errno));
        }
    }
    return ok;
}

bool compile_design(const struct toolchain *tools, const char *work, const char *runtime,
                    struct ps_error *error)
{
    struct word_list kept = {0};
    for (size_t i = 0; i < PS_COUNT(runtime_parts); i++) {
        word_list_add(&kept, "%s/%s.o", runtime, runtime_parts[i]);
    }
    struct word_list link = {0};
    word_list_add_all(&link, &tools->compiler);
    word_list_add_split(&link, "-shared -o dut.so fast.o slow.o");
    word_list_add_all(&link, &kept);
    word_list_add(&link, "-lz");
    char newer_writer[PATH_MAX];
    if (join_path(newer_writer, tools->include, "fstcpp", NULL) &&
        access(newer_writer, F_OK) == 0) {
        word_list_add(&link, "-llz4"); /* older versions bring their own */
    }
    struct compilation compilation = {.tools = tools, .work = work};
    const bool ok = make_folder(runtime, error) && compile_objects(&compilation, &kept, error) &&
                    process_run(&link, work, NULL, 0, error);
    word_list_release(&kept);
    word_list_release(&link);
    return ok;
}
