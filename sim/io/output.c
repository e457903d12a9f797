#include "io/output.h"

#include "base/numbers.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The temporary files of this process, for the signal handler. */
static const char *volatile pending[16];
static volatile pid_t pending_owner;

static void remove_pending(int number)
{
    for (size_t i = 0; i < PS_COUNT(pending) && pending_owner == getpid(); i++) {
        if (pending[i]) {
            unlink(pending[i]);
        }
    }
    raise(number); /* SA_RESETHAND has restored the default action */
}

static void replace_pending(const char *old, const char *new)
{
    for (size_t i = 0; i < PS_COUNT(pending); i++) {
        if (pending[i] == old) {
            pending[i] = new;
            return;
        }
    }
}

static void remove_on_signal(const char *temporary)
{
    static const int numbers[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};
    if (pending_owner != getpid()) { /* a forked job must not remove its parent's files */
        for (size_t i = 0; i < PS_COUNT(pending); i++) {
            pending[i] = NULL;
        }
        pending_owner = getpid();
    }
    for (size_t i = 0; i < PS_COUNT(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = remove_pending;
            action.sa_flags = (int)SA_RESETHAND;
            sigaction(numbers[i], &action, NULL);
        }
    }
    replace_pending(NULL, temporary);
}

static FILE *open_temporary(struct output *output, mode_t permissions)
{
    if (snprintf(output->temporary, PATH_MAX, "%s.tmp-XXXXXX", output->path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    const int descriptor = mkstemp(output->temporary);
    if (descriptor < 0) {
        return NULL;
    }
    fchmod(descriptor, permissions); /* some file systems have none to set */
    FILE *file = fdopen(descriptor, "wb");
    if (!file) {
        close(descriptor);
        unlink(output->temporary);
        return NULL;
    }
    remove_on_signal(output->temporary);
    return file;
}

bool output_open(struct output *output, const char *path, struct ps_error *error)
{
    output->temporary[0] = '\0';
    snprintf(output->path, PATH_MAX, "%s", path);
    struct stat existing;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        output->file = fdopen(dup(STDOUT_FILENO), "wb");
    } else if (stat(path, &existing) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        output->file = open_temporary(output, 0666 & ~mask);
    } else if (!S_ISREG(existing.st_mode)) {
        output->file = fopen(path, "wb");
    } else { /* replace the file that a link points to, not the link */
        const bool writable = realpath(path, output->path) && access(path, W_OK) == 0;
        output->file = writable ? open_temporary(output, existing.st_mode & 0777) : NULL;
    }
    if (!output->file) {
        return PS_FAIL(error, "%s: cannot write: %s", path, strerror(errno));
    }
    return true;
}

bool output_commit(struct output *output, struct ps_error *error)
{
    /* After an earlier failed write, errno still says why unless something has cleared it. */
    bool ok = fflush(output->file) == 0 && !ferror(output->file);
    int cause = errno != 0 ? errno : EIO;
    const bool renames = output->temporary[0] != '\0';
    if (fclose(output->file) != 0 ||
        (ok && renames && rename(output->temporary, output->path) != 0)) {
        ok = false;
        cause = errno;
    }
    output->file = NULL;
    if (!ok && renames) {
        unlink(output->temporary);
    }
    replace_pending(output->temporary, NULL);
    return ok || PS_FAIL(error, "%s: cannot write: %s", output->path, strerror(cause));
}

void output_discard(struct output *output)
{
    if (!output->file) {
        return;
    }
    fclose(output->file);
    output->file = NULL;
    if (output->temporary[0] != '\0') {
        unlink(output->temporary);
    }
    replace_pending(output->temporary, NULL);
}

bool output_png(const char *path, const struct ps_picture *picture, struct ps_error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    if (!ps_picture_write_png(picture, output.file, error) && !ferror(output.file)) {
        output_discard(&output);
        return PS_FAIL(error, "%s: %s", path, error->message);
    }
    return output_commit(&output, error);
}

bool make_folder(const char *path, struct ps_error *error)
{
    char partial[PATH_MAX];
    if (!join_path(partial, path, ".", error)) {
        return false;
    }
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST) {
            return PS_FAIL(error, "%s: cannot create the folder: %s", path, strerror(errno));
        }
        *slash = '/';
    }
    if (access(partial, W_OK | X_OK) != 0) {
        return PS_FAIL(error, "%s: cannot write to the folder: %s", path, strerror(errno));
    }
    return true;
}

bool join_path(char path[PATH_MAX], const char *folder, const char *name, struct ps_error *error)
{
    if (snprintf(path, PATH_MAX, "%s/%s", folder, name) >= PATH_MAX) {
        return PS_FAIL(error, "%.200s...: the path is longer than %d bytes", folder, PATH_MAX - 1);
    }
    return true;
}
