#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for dladdr() */
#include "results/identity.h"

#include "dut/dut.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>

static void add_text(SHA2_CTX *hash, const char *text)
{
    SHA256Update(hash, (const uint8_t *)text, strlen(text) + 1);
}

static void add_file(SHA2_CTX *hash, const char *path)
{
    identity content;
    add_text(hash, SHA256File(path, content) ? content : "");
}

void identify_plan(const struct plan *plan, identity digest)
{
    SHA2_CTX hash;
    SHA256Init(&hash);
    const char *panel = "";
    for (size_t i = 0; i < plan->count; i++) {
        const struct word_list *words = &plan->tests[i].words;
        add_text(&hash, plan->tests[i].name);
        for (size_t at = 0; at < words->count; at++) {
            add_text(&hash, words->words[at]);
            if (at > 0 && strcmp(words->words[at - 1], "--panel") == 0 &&
                strcmp(words->words[at], panel) != 0) {
                panel = words->words[at];
                add_file(&hash, panel);
            }
        }
    }
    SHA256End(&hash, digest);
}

static bool read_at(FILE *file, uint64_t offset, void *bytes, size_t size)
{
    return fseeko(file, (off_t)offset, SEEK_SET) == 0 && fread(bytes, size, 1, file) == 1;
}

/* Only the sections that are loaded: debugging data holds the folder of the build. */
static bool add_program(SHA2_CTX *hash, struct ps_error *error)
{
    static const char path[] = "/proc/self/exe";
    FILE *file = fopen(path, "rb");
    ElfW(Ehdr) header;
    bool ok = file && read_at(file, 0, &header, sizeof header);
    for (size_t i = 0; ok && i < header.e_shnum; i++) {
        ElfW(Shdr) section;
        identity content;
        ok = read_at(file, header.e_shoff + i * sizeof section, &section, sizeof section);
        if (ok && section.sh_type == SHT_PROGBITS && (section.sh_flags & SHF_ALLOC) &&
            section.sh_size > 0) {
            ok = SHA256FileChunk(path, content, (off_t)section.sh_offset, (off_t)section.sh_size);
            add_text(hash, ok ? content : "");
        }
    }
    if (!ok) {
        ps_error_set(error, "%s: cannot read the program to identify it: %s", path,
                     strerror(errno));
    }
    if (file) {
        fclose(file);
    }
    return ok;
}

/* The cache ends the name of a compiled design with a hash of all the files that went into it. */
static bool add_design(SHA2_CTX *hash, const char *port_map, struct ps_error *error)
{
    struct dut_type type;
    Dl_info library;
    const bool ok = dut_type_from_map(&type, port_map, error) &&
                    (dladdr(type.design, &library) != 0 ||
                     PS_FAIL(error, "%s: cannot identify the compiled design", port_map));
    if (ok) {
        const char *ending = strrchr(library.dli_fname, '-');
        add_text(hash, ending ? ending : library.dli_fname);
        add_file(hash, port_map);
    }
    port_map_release(&type.map);
    return ok;
}

bool identify_build(const char *port_map, identity digest, struct ps_error *error)
{
    SHA2_CTX hash;
    SHA256Init(&hash);
    const bool ok = add_program(&hash, error) && (!port_map || add_design(&hash, port_map, error));
    SHA256End(&hash, digest);
    return ok;
}
