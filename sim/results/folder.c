#include "results/folder.h"

#include <dirent.h>
#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char list_name[] = ".panelsim-files";

bool is_same_file(const char *one, const char *other)
{
    struct stat a;
    struct stat b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

bool folder_check(const char *folder, struct ps_error *error)
{
    char copy[PATH_MAX];
    char inside[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", folder);
    char *nearest = copy;
    while (access(nearest, F_OK) != 0 && errno == ENOENT && strcmp(nearest, ".") != 0) {
        nearest = dirname(nearest);
    }
    return join_path(inside, nearest, ".", error) &&
           (access(inside, W_OK | X_OK) == 0 ||
            PS_FAIL(error, "%s: cannot write to the folder: %s", folder, strerror(errno)));
}

bool folder_claim(const char *folder, const char *stem, const char *extension, char path[PATH_MAX],
                  struct ps_error *error)
{
    char list_path[PATH_MAX];
    if (!make_folder(folder, error) || !join_path(list_path, folder, list_name, error)) {
        return false;
    }
    char name[64];
    struct stat status;
    snprintf(name, sizeof name, "%s.%s", stem, extension);
    for (unsigned copy = 2;; copy++) {
        if (!join_path(path, folder, name, error)) {
            return false;
        }
        if (lstat(path, &status) != 0) {
            break;
        }
        snprintf(name, sizeof name, "%s-%u.%s", stem, copy, extension);
    }
    FILE *list = fopen(list_path, "a");
    if (list) {
        fprintf(list, "%s\n", name);
    }
    return (list && fclose(list) == 0) ||
           PS_FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

static bool remove_file(const char *path, struct ps_error *error)
{
    return unlink(path) == 0 || errno == ENOENT || errno == EISDIR ||
           PS_FAIL(error, "%s: cannot remove this file of an earlier run: %s; choose another --out",
                   path, strerror(errno));
}

bool folder_clear(const char *folder, const char *spared, struct ps_error *error)
{
    char list_path[PATH_MAX];
    FILE *list = join_path(list_path, folder, list_name, NULL) ? fopen(list_path, "r") : NULL;
    if (!list) {
        return true;
    }
    bool ok = true;
    char name[NAME_MAX + 2];
    while (ok && fgets(name, sizeof name, list)) {
        char path[PATH_MAX];
        name[strcspn(name, "\n")] = '\0';
        if (!strchr(name, '/') && join_path(path, folder, name, NULL) &&
            !(spared && is_same_file(path, spared))) {
            ok = remove_file(path, error);
        }
    }
    fclose(list);
    return ok && remove_file(list_path, error);
}

bool folder_clear_below(const char *parent, struct ps_error *error)
{
    DIR *entries = opendir(parent);
    if (!entries) {
        return true;
    }
    bool ok = true;
    for (const struct dirent *entry = readdir(entries); ok && entry; entry = readdir(entries)) {
        char folder[PATH_MAX];
        char list_path[PATH_MAX];
        struct stat status;
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 &&
            join_path(folder, parent, entry->d_name, NULL) && lstat(folder, &status) == 0 &&
            S_ISDIR(status.st_mode) && join_path(list_path, folder, list_name, NULL) &&
            access(list_path, F_OK) == 0) {
            ok = folder_clear(folder, NULL, error);
            rmdir(folder);
        }
    }
    closedir(entries);
    rmdir(parent);
    return ok;
}
