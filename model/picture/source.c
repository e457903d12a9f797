#include "panelsim/source.h"

#include "picture/patterns.h"
#include "picture/png_file.h"

#include <stdlib.h>
#include <string.h>

struct ps_source {
    struct ps_frame_shape shape;
    bool is_pattern;
    struct ps_pattern pattern;
    struct ps_picture *lines; /* the whole picture, or each kind of line of a pattern */
};

static bool check_shape(struct ps_frame_shape shape, struct ps_error *error)
{
    const bool sized = shape.width >= 1 && shape.width <= PS_MAX_ACTIVE && shape.height >= 1 &&
                       shape.height <= PS_MAX_ACTIVE;
    return (sized && (shape.bpc == 6 || shape.bpc == 8 || shape.bpc == 10)) ||
           PS_FAIL(error,
                   "frames of %ux%u at %u bpc are impossible; each side is 1 to %d pixels, at 6, 8 "
                   "or 10 bpc",
                   shape.width, shape.height, shape.bpc, PS_MAX_ACTIVE);
}

/* Takes over `lines`, which may be NULL after a failure. */
static struct ps_source *create(struct ps_frame_shape shape, struct ps_picture *lines,
                                struct ps_error *error)
{
    struct ps_source *source = lines ? calloc(1, sizeof *source) : NULL;
    if (source) {
        source->shape = shape;
        source->lines = lines;
    } else if (lines) {
        ps_picture_destroy(lines);
        ps_error_set(error, "out of memory");
    }
    return source;
}

struct ps_source *ps_source_from_pattern(const struct ps_pattern *pattern,
                                         struct ps_frame_shape shape, struct ps_error *error)
{
    if (!check_shape(shape, error)) {
        return NULL;
    }
    const unsigned kinds = ps_pattern_line_kinds(pattern, shape);
    struct ps_source *source =
        create(shape, ps_picture_create(shape.width, kinds, shape.bpc, error), error);
    if (!source) {
        return NULL;
    }
    source->is_pattern = true;
    source->pattern = *pattern;
    for (unsigned kind = 0; kind < kinds && pattern->kind != PS_PATTERN_RANDOM; kind++) {
        for (unsigned x = 0; x < shape.width; x++) {
            source->lines->pixels[kind * shape.width + x] =
                ps_pattern_pixel(pattern, shape, kind, x);
        }
    }
    return source;
}

struct ps_source *ps_source_from_png(const char *path, struct ps_frame_shape shape, bool fit,
                                     struct ps_error *error)
{
    struct ps_picture *picture =
        check_shape(shape, error) ? ps_png_read(path, &shape, fit, error) : NULL;
    if (picture && shape.bpc != picture->bpc) {
        picture->bpc = shape.bpc;
        for (size_t i = 0; i < (size_t)shape.width * shape.height; i++) {
            picture->pixels[i] = ps_pixel_at_depth(picture->pixels[i], shape.bpc);
        }
    }
    return create(shape, picture, error);
}

void ps_source_destroy(struct ps_source *source)
{
    if (source) {
        ps_picture_destroy(source->lines);
        free(source);
    }
}

struct ps_frame_shape ps_source_shape(const struct ps_source *source)
{
    return source->shape;
}

void ps_source_line(const struct ps_source *source, uint64_t frame, unsigned y, ps_pixel *pixels)
{
    const struct ps_frame_shape shape = source->shape;
    if (source->is_pattern && source->pattern.kind == PS_PATTERN_RANDOM) {
        ps_pattern_random_line(source->pattern.arguments[0], shape, frame, y, pixels);
        return;
    }
    const size_t line =
        source->is_pattern ? ps_pattern_line_kind(&source->pattern, shape, frame, y) : y;
    memcpy(pixels, source->lines->pixels + line * shape.width, shape.width * sizeof *pixels);
}

struct ps_picture *ps_source_render(const struct ps_source *source, uint64_t frame,
                                    struct ps_error *error)
{
    const struct ps_frame_shape shape = source->shape;
    struct ps_picture *picture = ps_picture_create(shape.width, shape.height, shape.bpc, error);
    for (unsigned y = 0; picture && y < shape.height; y++) {
        ps_source_line(source, frame, y, picture->pixels + (size_t)y * shape.width);
    }
    return picture;
}
