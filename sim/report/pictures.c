#include "report/pictures.h"

#include "io/output.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const struct ps_picture *picture_for(const struct ps_receiver *receiver, const char *path)
{
    const struct ps_picture *picture = ps_receiver_picture(receiver);
    if (!picture) {
        fprintf(stderr, "panelsim: %s was not written, as there is no whole frame\n", path);
    }
    return picture;
}

/* Takes over the picture, which may be NULL. */
static bool write_beside(const char *path, const char *suffix, struct ps_picture *picture,
                         struct ps_error *error)
{
    size_t length = strlen(path);
    if (length > 4 && strcasecmp(path + length - 4, ".png") == 0) {
        length -= 4;
    }
    char name[PATH_MAX + 32];
    snprintf(name, sizeof name, "%.*s-%s.png", (int)length, path, suffix);
    const bool written = !picture || output_png(name, picture, error);
    ps_picture_destroy(picture);
    return written;
}

static bool is_ordinary_file(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && strncmp(path, "/dev/fd/", 8) != 0 &&
           strcmp(path, "/dev/stdout") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool write_pictures(const struct ps_receiver *receiver, const struct ps_report *report,
                    const char *path, struct ps_error *error)
{
    const struct ps_picture *shown = picture_for(receiver, path);
    if (!shown) {
        return true;
    }
    if (!output_png(path, shown, error)) {
        return false;
    }
    return report->pixels_wrong == 0 || !is_ordinary_file(path) ||
           (write_beside(path, "expected", ps_receiver_expected_picture(receiver), error) &&
            write_beside(path, "difference", ps_receiver_difference_picture(receiver), error));
}

bool write_raw_picture(const struct ps_receiver *receiver, const char *path, struct ps_error *error)
{
    const struct ps_picture *shown = picture_for(receiver, path);
    if (!shown) {
        return true;
    }
    struct output output = {0};
    if (!output_open(&output, path, error)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)shown->width * shown->height; i++) {
        for (unsigned color = 0; color < 3; color++) {
            putc_unlocked((int)ps_pixel_color(shown->pixels[i], color, 8), output.file);
        }
    }
    return output_commit(&output, error);
}
