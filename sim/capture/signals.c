/* The list of signals. Looking one up is in signal_search.c. */
#include "capture/signals.h"

#include "base/numbers.h"
#include "capture/range.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WIDTH = 1 << 24, NAMES_IN_MESSAGE = 24, MAX_LISTED_DEPTH = 64 };

static bool grow(struct signal_list *list)
{
    if (list->declared < list->capacity) {
        return true;
    }
    const size_t capacity = list->capacity * 2 + 64;
    struct declaration *grown = realloc(list->declarations, capacity * sizeof *grown);
    if (grown) {
        list->declarations = grown;
        list->capacity = capacity;
    }
    return grown != NULL;
}

bool signals_declare(struct signal_list *list, const char *name, unsigned *width, uint64_t variable,
                     struct ps_error *error)
{
    if (list->declared == MAX_SIGNALS) {
        return PS_FAIL(error, "there are more than %d signals; dump only the link's", MAX_SIGNALS);
    }
    size_t length = strlen(name);
    if (length > MAX_NAME_LENGTH || *width > MAX_WIDTH) {
        return PS_FAIL(error, "a signal may have a name of %d characters and %d bits at most",
                       MAX_NAME_LENGTH, MAX_WIDTH);
    }
    /* An index that does not fit the width picks an element of an array, and stays in the name. */
    struct range range = range_at_end(name, length);
    if (range.start < length && (*width == 0 || *width == range_width(range.left, range.right))) {
        length = range.start;
    } else {
        range = (struct range){.left = *width > 0 ? (int)*width - 1 : 0};
    }
    *width = range_width(range.left, range.right);
    char *copy = grow(list) ? strndup(name, length) : NULL;
    if (!copy) {
        return PS_FAIL(error, "out of memory");
    }
    list->declarations[list->declared] =
        (struct declaration){copy, variable, range.left, range.right, list->declared};
    list->declared++;
    return true;
}

static int compare_declarations(const void *first, const void *second)
{
    const struct declaration *a = first;
    const struct declaration *b = second;
    const int by_name = strcmp(a->name, b->name);
    return by_name != 0 ? by_name : (a->order > b->order) - (a->order < b->order);
}

static struct signal join(const struct declaration *parts, size_t count)
{
    int low = parts->left;
    int high = parts->left;
    bool ascending = false;
    for (size_t i = 0; i < count; i++) {
        low = PS_MIN(low, PS_MIN(parts[i].left, parts[i].right));
        high = PS_MAX(high, PS_MAX(parts[i].left, parts[i].right));
        ascending |= parts[i].left < parts[i].right;
    }
    const char *leaf = parts->name + strlen(parts->name);
    while (leaf > parts->name && !is_scope_mark(leaf[-1])) {
        leaf--;
    }
    return (struct signal){.name = parts->name,
                           .leaf = leaf,
                           .left = ascending ? low : high,
                           .right = ascending ? high : low,
                           .width = range_width(low, high),
                           .parts = parts,
                           .part_count = count};
}

bool signals_finish(struct signal_list *list, struct ps_error *error)
{
    if (list->declared == 0) {
        return PS_FAIL(error, "no signal is declared");
    }
    list->items = malloc(list->declared * sizeof *list->items);
    if (!list->items) {
        return PS_FAIL(error, "out of memory");
    }
    struct declaration *all = list->declarations;
    qsort(all, list->declared, sizeof *all, compare_declarations);
    for (size_t first = 0, next = 1; first < list->declared; first = next++) {
        while (next < list->declared && strcmp(all[next].name, all[first].name) == 0) {
            next++;
        }
        list->items[list->count++] = join(all + first, next - first);
    }
    return true;
}

void signals_release(struct signal_list *list)
{
    for (size_t i = 0; i < list->declared; i++) {
        free(list->declarations[i].name);
    }
    free(list->declarations);
    free(list->items);
    *list = (struct signal_list){0};
}

unsigned signal_depth(const struct signal *signal)
{
    unsigned depth = 0;
    for (const char *at = signal->name; at < signal->leaf; at++) {
        depth += is_scope_mark(*at);
    }
    return depth;
}

void signals_append_names(const struct signal_list *list, bool (*wanted)(const struct signal *),
                          struct ps_error *error)
{
    size_t count = 0;
    unsigned deepest = 0;
    for (unsigned depth = 0; depth <= deepest; depth++) {
        for (size_t i = 0; i < list->count; i++) {
            const struct signal *signal = &list->items[i];
            const unsigned own = PS_MIN(signal_depth(signal), (unsigned)MAX_LISTED_DEPTH);
            deepest = PS_MAX(deepest, own);
            if (own != depth || (wanted && !wanted(signal)) || ++count > NAMES_IN_MESSAGE) {
                continue;
            }
            ps_error_append(error, "%s%s", count > 1 ? ", " : "", signal->name);
            if (signal->width > 1) {
                ps_error_append(error, "[%d:%d]", signal->left, signal->right);
            }
        }
    }
    if (count == 0) {
        ps_error_append(error, "none");
    } else if (count > NAMES_IN_MESSAGE) {
        ps_error_append(error, " and %zu more", count - NAMES_IN_MESSAGE);
    }
}
