#include "capture/range.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_INDEX = 1 << 24 };

static const char *read_index(const char *text, int *index)
{
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (end == text || value < -MAX_INDEX || value > MAX_INDEX) {
        return NULL;
    }
    *index = (int)value;
    return end + strspn(end, " ");
}

struct range range_at_end(const char *name, size_t length)
{
    const struct range none = {.start = length};
    if (length == 0 || name[length - 1] != ']') {
        return none;
    }
    struct range range = {.start = length - 1};
    while (range.start > 0 && name[range.start] != '[') {
        range.start--;
    }
    const char *at = range.start > 0 ? read_index(name + range.start + 1, &range.left) : NULL;
    range.right = range.left;
    if (at && (at[0] == ':' || (at[0] == '.' && at[1] == '.'))) {
        at = read_index(at + (at[0] == ':' ? 1 : 2), &range.right);
    }
    if (at != name + length - 1) {
        return none;
    }
    while (range.start > 1 && name[range.start - 1] == ' ') {
        range.start--;
    }
    return range;
}
