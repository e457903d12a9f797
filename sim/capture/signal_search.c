/* From the name that a user types to bits of the file's variables. */
#include "capture/signals.h"

#include "base/numbers.h"
#include "base/suggest.h"
#include "capture/range.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { TIES_IN_MESSAGE = 8 };

static bool covers(int left, int right, int index)
{
    return index >= PS_MIN(left, right) && index <= PS_MAX(left, right);
}

/* Where a file has a bus both whole and bit by bit, the single bits are used: they need no radix.
 */
static const struct declaration *part_with_bit(const struct signal *signal, int index)
{
    const struct declaration *found = NULL;
    for (size_t i = 0; i < signal->part_count; i++) {
        const struct declaration *part = &signal->parts[i];
        if (covers(part->left, part->right, index) &&
            (!found || (part->left == part->right && found->left != found->right))) {
            found = part;
        }
    }
    return found;
}

/* Adds bits above those that the probe has, starting with index `right`. */
static bool add_bits(const struct signal *signal, int left, int right, struct probe *probe,
                     struct ps_error *error)
{
    const unsigned width = range_width(left, right);
    if (width > MAX_PROBE_BITS - probe->width) {
        return PS_FAIL(error, "%s gives more than %d bits; name a slice of it", signal->name,
                       MAX_PROBE_BITS);
    }
    for (int i = 0; i < (int)width; i++) {
        const int index = left > right ? right + i : right - i;
        const struct declaration *part = part_with_bit(signal, index);
        if (!part) {
            return PS_FAIL(error, "%s[%d:%d] has no bit %d", signal->name, signal->left,
                           signal->right, index);
        }
        probe->bits[probe->width++] =
            (struct probe_bit){part->variable, range_width(index, part->right) - 1};
    }
    return true;
}

bool signal_probe(const struct signal *signal, struct probe *probe, struct ps_error *error)
{
    probe->width = 0;
    return add_bits(signal, signal->left, signal->right, probe, error);
}

bool probes_equal(const struct probe *a, const struct probe *b)
{
    bool equal = a->width == b->width;
    for (unsigned i = 0; equal && i < a->width; i++) {
        equal = a->bits[i].variable == b->bits[i].variable && a->bits[i].digit == b->bits[i].digit;
    }
    return equal;
}

void probe_slice(const struct probe *from, unsigned first, unsigned width, struct probe *to)
{
    memmove(to->bits, from->bits + first, width * sizeof to->bits[0]);
    to->width = width;
}

/* How well a signal answers to a name: lower is better, and UINT_MAX is not at all. */
static unsigned rank(const struct signal *signal, const char *name, size_t length)
{
    const size_t own = strlen(signal->name);
    if (own < length || (own > length && !is_scope_mark(signal->name[own - length - 1]))) {
        return UINT_MAX;
    }
    const char *end = signal->name + own - length;
    for (size_t i = 0; i < length; i++) {
        if (strncasecmp(end + i, name + i, 1) != 0 &&
            !(is_scope_mark(end[i]) && is_scope_mark(name[i]))) {
            return UINT_MAX;
        }
    }
    return 2 * signal_depth(signal) + (strncmp(end, name, length) != 0);
}

static bool are_aliases(const struct signal *a, const struct signal *b)
{
    struct probe first;
    struct probe second;
    return signal_probe(a, &first, NULL) && signal_probe(b, &second, NULL) &&
           probes_equal(&first, &second);
}

/* Fails for a tie; finding nothing is left to the caller. */
static bool best_match(const struct signal_list *list, const char *name, size_t length,
                       const struct signal **best, struct ps_error *error)
{
    unsigned best_rank = UINT_MAX;
    *best = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const unsigned own = rank(&list->items[i], name, length);
        if (own < best_rank) {
            best_rank = own;
            *best = &list->items[i];
        }
    }
    size_t ties = 0;
    for (size_t i = 0; *best && i < list->count && ties < TIES_IN_MESSAGE; i++) {
        const struct signal *other = &list->items[i];
        if (other != *best && rank(other, name, length) == best_rank &&
            !are_aliases(other, *best)) {
            if (ties++ == 0) {
                ps_error_set(error, "'%.*s' could be %s", (int)length, name, (*best)->name);
            }
            ps_error_append(error, " or %s", other->name);
        }
    }
    return ties == 0;
}

static bool fail_unknown(const struct signal_list *list, const char *name, size_t length,
                         struct ps_error *error)
{
    char typed[128];
    snprintf(typed, sizeof typed, "%.*s", (int)length, name);
    struct ps_suggestion suggestion = {.typed = typed};
    const bool is_path = strpbrk(typed, "./|") != NULL;
    for (size_t i = 0; i < list->count; i++) {
        ps_suggestion_offer(&suggestion, is_path ? list->items[i].name : list->items[i].leaf);
    }
    ps_error_set(error, "there is no signal '%.*s'", (int)length, name);
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; the file has ");
    signals_append_names(list, NULL, error);
    return false;
}

static bool add_named(const struct signal_list *list, const char *name, size_t length,
                      struct probe *probe, struct ps_error *error)
{
    for (; length > 0 && strchr(" \\/", name[0]); length--) {
        name++;
    }
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    const struct signal *signal = NULL;
    if (length > 0 && !best_match(list, name, length, &signal, error)) {
        return false;
    }
    if (signal) {
        return add_bits(signal, signal->left, signal->right, probe, error);
    }
    const struct range range = range_at_end(name, length);
    if (range.start < length && !best_match(list, name, range.start, &signal, error)) {
        return false;
    }
    return signal ? add_bits(signal, range.left, range.right, probe, error)
                  : fail_unknown(list, name, range.start, error);
}

bool signals_find(const struct signal_list *list, const char *text, struct probe *probe,
                  struct ps_error *error)
{
    probe->width = 0;
    const size_t length = strlen(text);
    if (text[0] != '{' || text[length - 1] != '}') {
        return add_named(list, text, length, probe, error);
    }
    for (size_t end = length - 1, start = end; end > 0; end = --start) {
        while (start > 1 && text[start - 1] != ',') {
            start--;
        }
        if (!add_named(list, text + start, end - start, probe, error)) {
            return false;
        }
    }
    return true;
}

const char *assigned_name(const char *assignment, const char *role)
{
    const size_t length = strlen(role);
    return strncasecmp(assignment, role, length) == 0 && assignment[length] == '='
               ? assignment + length + 1
               : NULL;
}
