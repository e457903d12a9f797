#include "capture/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <lzma.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum packing { PLAIN, GZIP, XZ };

enum { CHUNK = 1 << 16, XZ_MEMORY_LIMIT = 80 << 20 /* enough for xz -9 */ };

struct bytes {
    const char *name;
    int descriptor;
    enum packing packing;
    bool ended, cut_off;
    bool between_members; /* a gzip file may be several joined */
    z_stream gzip;
    lzma_stream xz;
    size_t packed_start, packed_end;
    unsigned char packed[CHUNK];
};

static bool read_plain(struct bytes *bytes, unsigned char *buffer, size_t size, size_t *count,
                       struct ps_error *error)
{
    for (*count = 0; *count < size;) {
        const ssize_t got = read(bytes->descriptor, buffer + *count, size - *count);
        if (got == 0) {
            break;
        }
        if (got > 0) {
            *count += (size_t)got;
        } else if (errno != EINTR) {
            return PS_FAIL(error, "cannot read %s: %s", bytes->name, strerror(errno));
        }
    }
    return true;
}

/* The unpackers take what they can from `packed`, and add to `*count`. */
static bool unpack_gzip(struct bytes *bytes, unsigned char *buffer, size_t size, size_t *count)
{
    z_stream *stream = &bytes->gzip;
    stream->next_in = bytes->packed + bytes->packed_start;
    stream->avail_in = (uInt)(bytes->packed_end - bytes->packed_start);
    if (bytes->between_members && (stream->avail_in == 0 || *stream->next_in != 0x1f)) {
        bytes->ended = true; /* gzip itself ignores padding too */
        return true;
    }
    stream->next_out = buffer + *count;
    stream->avail_out = (uInt)(size - *count);
    const int status = inflate(stream, Z_NO_FLUSH);
    bytes->packed_start = bytes->packed_end - stream->avail_in;
    *count = size - stream->avail_out;
    bytes->between_members = status == Z_STREAM_END;
    bytes->ended = bytes->cut_off = status == Z_BUF_ERROR;
    return status == Z_STREAM_END ? inflateReset(stream) == Z_OK : status == Z_OK || bytes->ended;
}

static bool unpack_xz(struct bytes *bytes, unsigned char *buffer, size_t size, size_t *count)
{
    lzma_stream *stream = &bytes->xz;
    stream->next_in = bytes->packed + bytes->packed_start;
    stream->avail_in = bytes->packed_end - bytes->packed_start;
    stream->next_out = buffer + *count;
    stream->avail_out = size - *count;
    const lzma_ret status = lzma_code(stream, stream->avail_in == 0 ? LZMA_FINISH : LZMA_RUN);
    bytes->packed_start = bytes->packed_end - stream->avail_in;
    *count = size - stream->avail_out;
    bytes->cut_off = status == LZMA_BUF_ERROR;
    bytes->ended = bytes->cut_off || status == LZMA_STREAM_END;
    return status == LZMA_OK || bytes->ended;
}

bool bytes_read(struct bytes *bytes, void *buffer, size_t size, size_t *count,
                struct ps_error *error)
{
    if (bytes->packing == PLAIN) {
        return read_plain(bytes, buffer, size, count, error);
    }
    const bool gzip = bytes->packing == GZIP;
    for (*count = 0; *count < size && !bytes->ended;) {
        if (bytes->packed_start == bytes->packed_end) {
            bytes->packed_start = 0;
            if (!read_plain(bytes, bytes->packed, CHUNK, &bytes->packed_end, error)) {
                return false;
            }
        }
        if (!(gzip ? unpack_gzip : unpack_xz)(bytes, buffer, size, count)) {
            return PS_FAIL(error, "%s: the %s; get a fresh copy, or unpack it first", bytes->name,
                           gzip ? "gzip data is damaged"
                                : "xz data is damaged or has a dictionary above 64 MiB");
        }
    }
    return true;
}

bool bytes_rewind(struct bytes *bytes, struct ps_error *error)
{
    bytes->ended = bytes->cut_off = bytes->between_members = false;
    bytes->packed_start = bytes->packed_end = 0;
    if (lseek(bytes->descriptor, 0, SEEK_SET) != 0) {
        return PS_FAIL(error, "cannot read %s again: %s", bytes->name, strerror(errno));
    }
    bool ready = true;
    if (bytes->packing == GZIP) {
        inflateEnd(&bytes->gzip);
        ready = inflateInit2(&bytes->gzip, 16 + MAX_WBITS) == Z_OK;
    } else if (bytes->packing == XZ) {
        ready = lzma_stream_decoder(&bytes->xz, XZ_MEMORY_LIMIT, LZMA_CONCATENATED) == LZMA_OK;
    }
    return ready || PS_FAIL(error, "out of memory");
}

static bool copy_rest(struct bytes *bytes, FILE *copy, struct ps_error *error)
{
    unsigned char buffer[CHUNK];
    size_t count = CHUNK;
    while (count == CHUNK && !ferror(copy)) {
        if (!bytes_read(bytes, buffer, CHUNK, &count, error)) {
            return false;
        }
        fwrite(buffer, 1, count, copy);
    }
    return true;
}

/* Copies what is left to read into a file without a name. */
static int spool(struct bytes *bytes, struct ps_error *error)
{
    const char *folder = getenv("TMPDIR");
    folder = folder && folder[0] != '\0' ? folder : "/tmp";
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/panelsim-XXXXXX", folder);
    const int created = mkstemp(path);
    FILE *copy = created >= 0 && unlink(path) == 0 ? fdopen(created, "wb") : NULL;
    int descriptor = -1;
    if (!copy || copy_rest(bytes, copy, error)) {
        descriptor = copy && fflush(copy) == 0 && !ferror(copy) ? dup(created) : -1;
        if (descriptor < 0) {
            ps_error_set(error, "cannot copy %s into %s: %s; set TMPDIR to a folder with room",
                         bytes->name, folder, strerror(errno));
        }
    }
    if (copy) {
        fclose(copy);
    }
    return descriptor;
}

int bytes_as_file(struct bytes *bytes, struct ps_error *error)
{
    if (!bytes_rewind(bytes, error)) {
        return -1;
    }
    const int descriptor = bytes->packing == PLAIN ? dup(bytes->descriptor) : spool(bytes, error);
    if (descriptor < 0 && bytes->packing == PLAIN) {
        ps_error_set(error, "cannot read %s: %s", bytes->name, strerror(errno));
    }
    return descriptor;
}

struct bytes *bytes_from_pipe(int descriptor, const char *name, struct ps_error *error)
{
    struct bytes *bytes = calloc(1, sizeof *bytes);
    if (!bytes) {
        close(descriptor);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    bytes->name = name;
    bytes->descriptor = descriptor;
    return bytes;
}

static bool make_rereadable(struct bytes *bytes, struct ps_error *error)
{
    struct stat status;
    if (fstat(bytes->descriptor, &status) != 0) {
        return PS_FAIL(error, "cannot read %s: %s", bytes->name, strerror(errno));
    }
    if (S_ISREG(status.st_mode)) {
        return true;
    }
    if (!S_ISFIFO(status.st_mode) && !S_ISSOCK(status.st_mode)) {
        return PS_FAIL(error, "%s is %s; give a file or a pipe", bytes->name,
                       S_ISDIR(status.st_mode) ? "a folder" : "a device");
    }
    const int copy = spool(bytes, error);
    if (copy >= 0) {
        close(bytes->descriptor);
        bytes->descriptor = copy;
    }
    return copy >= 0;
}

static enum packing packing_of(int descriptor)
{
    unsigned char magic[6];
    if (pread(descriptor, magic, sizeof magic, 0) != (ssize_t)sizeof magic) {
        return PLAIN;
    }
    if (memcmp(magic, "\x1f\x8b", 2) == 0) {
        return GZIP;
    }
    return memcmp(magic, "\3757zXZ", 6) == 0 ? XZ : PLAIN;
}

struct bytes *bytes_open(const char *path, const char *name, struct ps_error *error)
{
    const int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0) {
        ps_error_set(error, "cannot open %s: %s", name, strerror(errno));
        return NULL;
    }
    struct bytes *bytes = bytes_from_pipe(descriptor, name, error);
    if (bytes && make_rereadable(bytes, error)) {
        bytes->packing = packing_of(bytes->descriptor);
        if (bytes_rewind(bytes, error)) {
            return bytes;
        }
    }
    bytes_close(bytes);
    return NULL;
}

void bytes_close(struct bytes *bytes)
{
    if (bytes) {
        inflateEnd(&bytes->gzip);
        lzma_end(&bytes->xz);
        close(bytes->descriptor);
        free(bytes);
    }
}

bool bytes_cut_off(const struct bytes *bytes)
{
    return bytes->cut_off;
}
