/* The signals that a file declares, and how a name picks bits from them. */
#ifndef SIM_CAPTURE_SIGNALS_H
#define SIM_CAPTURE_SIGNALS_H

#include "panelsim/error.h"

#include <stddef.h>
#include <stdint.h>

enum { MAX_SIGNALS = 2000000, MAX_NAME_LENGTH = 4095, MAX_PROBE_BITS = 256 };

/* One declaration. A split bus has several of the same name. */
struct declaration {
    char *name;
    uint64_t variable; /* the reader's key for its values; several names may share one */
    int left, right;   /* the indices of its first and last digit */
    size_t order;
};

struct signal {
    const char *name; /* the whole path, without a range */
    const char *leaf; /* its last part */
    int left, right;
    unsigned width;
    const struct declaration *parts;
    size_t part_count;
};

/* All zeros is the empty list. */
struct signal_list {
    struct signal *items; /* sorted by name, split buses rejoined */
    size_t count;
    struct declaration *declarations;
    size_t declared, capacity;
};

/* Bits to be watched; bits[0] is the least significant. */
struct probe {
    unsigned width;
    struct probe_bit {
        uint64_t variable;
        unsigned digit; /* counted from the right of the variable's value */
    } bits[MAX_PROBE_BITS];
};

/* For readers: declare everything, then finish. `name` may end in [7:0], [7..0] or [3]. With a
 * `*width` of 0, the name tells the width, which is stored there. */
bool signals_declare(struct signal_list *list, const char *name, unsigned *width, uint64_t variable,
                     struct ps_error *error);
bool signals_finish(struct signal_list *list, struct ps_error *error);
void signals_release(struct signal_list *list);

/* Finds "tb.dut.tx", or its end ("dut.tx", "tx") in any letter case; with a bit or a slice
 * ("tx[4]", "tx[13:7]"); or several joined, the top bits first ("{k,data[7:0]}"). Of several
 * matches the outermost wins. If there is none or a tie, the error lists the candidates. */
bool signals_find(const struct signal_list *list, const char *text, struct probe *probe,
                  struct ps_error *error);

/* All bits of one signal. */
bool signal_probe(const struct signal *signal, struct probe *probe, struct ps_error *error);

/* How many scopes lie around the signal. */
unsigned signal_depth(const struct signal *signal);

/* Appends the names of the signals that `wanted` accepts (all if it is NULL), the outermost
 * first, as many as make a readable message. */
void signals_append_names(const struct signal_list *list, bool (*wanted)(const struct signal *),
                          struct ps_error *error);

bool probes_equal(const struct probe *a, const struct probe *b);

/* `width` bits of a probe, from bit `first` up. */
void probe_slice(const struct probe *from, unsigned first, unsigned width, struct probe *to);

/* If `assignment` is "ROLE=NAME" for this role, in any letter case, its NAME; otherwise NULL. */
const char *assigned_name(const char *assignment, const char *role);

#endif
