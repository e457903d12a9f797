#include "vectors/hex_file.h"

#include "io/output.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

enum {
    MAX_HEADER_LINE = 160,
    OVERRUN = 8,
    GZIP_WINDOW = MAX_WBITS + 16, /* zlib then writes a gzip header, with no name and no time */
    ZLIB_MEMORY_LEVEL = 8
};

struct hex_file {
    struct output output;
    bool gzipped, finished;
    z_stream zlib;
    int failure; /* errno of the first failed write */
    size_t used;
    char text[HEX_FILE_ROOM + OVERRUN];
};

struct hex_file *hex_file_open(const char *path, struct ps_error *error)
{
    const char *suffix = strrchr(path, '.');
    struct hex_file *file = calloc(1, sizeof *file);
    if (file && suffix && strcasecmp(suffix, ".gz") == 0) {
        file->gzipped = true;
        if (deflateInit2(&file->zlib, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, ZLIB_MEMORY_LEVEL,
                         Z_DEFAULT_STRATEGY) != Z_OK) {
            free(file);
            file = NULL;
        }
    }
    if (!file) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    if (!output_open(&file->output, path, error)) {
        hex_file_discard(file);
        return NULL;
    }
    setvbuf(file->output.file, NULL, _IONBF, 0); /* `text` is the buffer */
    return file;
}

static void write_bytes(struct hex_file *file, const void *bytes, size_t size)
{
    if (file->failure == 0 && fwrite(bytes, 1, size, file->output.file) != size) {
        file->failure = errno != 0 ? errno : EIO;
    }
}

static void write_compressed(struct hex_file *file)
{
    unsigned char packed[1 << 16];
    file->zlib.next_in = (unsigned char *)file->text;
    file->zlib.avail_in = (unsigned)file->used;
    do {
        file->zlib.next_out = packed;
        file->zlib.avail_out = sizeof packed;
        deflate(&file->zlib, file->finished ? Z_FINISH : Z_NO_FLUSH);
        write_bytes(file, packed, sizeof packed - file->zlib.avail_out);
    } while (file->zlib.avail_out == 0);
}

static void write_text(struct hex_file *file)
{
    if (file->gzipped) {
        write_compressed(file);
    } else {
        write_bytes(file, file->text, file->used);
    }
    file->used = 0;
}

char *hex_file_reserve(struct hex_file *file, size_t size)
{
    if (file->used + size > HEX_FILE_ROOM) {
        write_text(file);
    }
    file->used += size;
    return file->text + file->used - size;
}

void hex_file_header(struct hex_file *file, const char *key, const char *format, ...)
{
    char line[MAX_HEADER_LINE];
    const size_t start = (size_t)snprintf(line, sizeof line, "// %s: ", key);
    va_list values;
    va_start(values, format);
    vsnprintf(line + start, sizeof line - start, format, values);
    va_end(values);

    const size_t length = strlen(line);
    char *out = hex_file_reserve(file, length + 1);
    for (size_t i = 0; i < length; i++) {
        out[i] = (char)(line[i] >= ' ' && line[i] <= '~' ? line[i] : '?');
    }
    out[length] = '\n';
}

void hex_file_describe(struct hex_file *file, const struct link_choice *link,
                       const struct picture_choice *picture)
{
    const struct ps_config *config = &link->config;
    const struct ps_mode *mode = &config->mode;
    hex_file_header(file, "panel", "%s", link->panel.name);
    if (config->format != PS_FORMAT_NONE) {
        hex_file_header(file, "format", "%s", ps_format_name(config->format));
    }
    if (config->framing != PS_FRAMING_NONE) {
        hex_file_header(file, "framing", "%s",
                        config->framing == PS_FRAMING_ENHANCED ? "enhanced" : "default");
        hex_file_header(file, "scrambler-seed", "%04x", config->scrambler_seed);
    }
    hex_file_header(file, "bpc", "%u", config->bpc);
    hex_file_header(file, "mode", "%ux%u/%ux%u", mode->h.active, mode->v.active,
                    ps_axis_total(&mode->h), ps_axis_total(&mode->v));
    hex_file_header(file, "pixel-clock-hz", "%" PRIu64, mode->pixel_clock_hz);
    hex_file_header(file, "frames", "%u", config->frames);
    if (picture && picture->pattern) {
        hex_file_header(file, "pattern", "%s", picture->pattern);
    }
}

bool hex_file_good(const struct hex_file *file, struct ps_error *error)
{
    return file->failure == 0 ||
           PS_FAIL(error, "%s: cannot write: %s", file->output.path, strerror(file->failure));
}

bool hex_file_finish(struct hex_file *file, struct ps_error *error)
{
    if (!file->finished) {
        file->finished = true;
        write_text(file);
    }
    return hex_file_good(file, error);
}

bool hex_file_commit(struct hex_file *file, struct ps_error *error)
{
    const bool ok = hex_file_finish(file, error) && output_commit(&file->output, error);
    hex_file_discard(file);
    return ok;
}

void hex_file_discard(struct hex_file *file)
{
    if (!file) {
        return;
    }
    output_discard(&file->output);
    if (file->gzipped) {
        deflateEnd(&file->zlib);
    }
    free(file);
}
