#include "io/overwrite.h"

#include <sys/stat.h>

bool check_spares_input(const char *output, const char *input, struct ps_error *error)
{
    struct stat from;
    struct stat to;
    const bool same = input && output && stat(input, &from) == 0 && stat(output, &to) == 0 &&
                      S_ISREG(from.st_mode) && from.st_dev == to.st_dev && from.st_ino == to.st_ino;
    return !same ||
           PS_FAIL(error, "%s is an input, and would be overwritten; name another file", output);
}
