/* Finds the link among a waveform's signals. Signals of one scope whose names differ only by pair
 * and leg are a family. The outermost family that makes a link wins, and pins before words. */
#include "capture/wiring.h"

#include "capture/names.h"
#include "capture/pairs.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct search {
    const struct waveform *waveform;
    const struct capture_options *options;
    struct name_meaning *names; /* sorted into families, the outermost first */
    size_t name_count;

    struct wiring assigned, trial;
    unsigned left_out[LEGS];
    bool assigned_suffice;

    struct wiring *best;
    unsigned best_rank;     /* lower is better; UINT_MAX while there is none */
    struct ps_error rivals; /* others of that rank */
    unsigned nearest_count; /* the most pairs of a family that is not a link, and what it lacks */
    struct ps_error nearest;
};

static int compare_names(const void *first, const void *second)
{
    const struct name_meaning *a = first;
    const struct name_meaning *b = second;
    if (a->depth != b->depth) {
        return a->depth < b->depth ? -1 : 1;
    }
    if (a->family != b->family) {
        return a->family < b->family ? -1 : 1;
    }
    return a->kind != b->kind ? (int)a->kind - (int)b->kind
                              : strcmp(a->signal->name, b->signal->name);
}

static bool list_names(struct search *search)
{
    const struct signal_list *signals = &search->waveform->signals;
    search->names = malloc(signals->count * sizeof *search->names);
    for (size_t i = 0; search->names && i < signals->count; i++) {
        const struct name_meaning meaning = name_meaning(&signals->items[i]);
        if (meaning.kind != NAME_OTHER && meaning.signal->width <= MAX_PROBE_BITS) {
            search->names[search->name_count++] = meaning;
        }
    }
    if (search->names) {
        qsort(search->names, search->name_count, sizeof *search->names, compare_names);
    }
    return search->names != NULL;
}

/* A bus is a channel's data if it has a clock pair beside it or is words; or else a whole link,
 * but only in the order of pairs that our own transmitters have. */
static void connect_named_bus(struct search *search, const struct name_meaning *name,
                              const struct probe *probe)
{
    struct wiring *trial = &search->trial;
    const enum leg leg = name->negative ? LEG_N : LEG_P;
    const bool has_clock = (trial->present[LEG_P] | search->assigned.present[LEG_P]) & 1U;
    if ((has_clock || probe->width > PS_MAX_PAIRS) &&
        wiring_connect_data(trial, leg, name->channel, probe, name->signal->name)) {
        return;
    }
    const bool in_order = clock_pairs(trial->link) == 0 || probe->width % PS_MAX_PAIRS == 0;
    if (name->says_link && !name->has_channel && in_order) {
        wiring_connect_bus(trial, leg, search->options->lanes, probe, name->signal->name);
    }
}

/* Returns false if the signal rules its family out: its pair is taken, or the link has none such.
 */
static bool connect_named(struct search *search, const struct name_meaning *name)
{
    struct wiring *trial = &search->trial;
    const enum leg leg = name->negative ? LEG_N : LEG_P;
    const bool clocked = clock_pairs(trial->link) != 0;
    struct probe probe;
    if ((name->link && name->link != trial->link) || !signal_probe(name->signal, &probe, NULL)) {
        return true;
    }
    if (name->kind == NAME_BUS) {
        const unsigned first_data = clocked ? name->channel * PAIRS_PER_CHANNEL + 1 : 0;
        if (!(trial->present[leg] >> first_data & 1U)) {
            connect_named_bus(search, name, &probe);
        }
        return true;
    }
    if (name->kind == NAME_CLOCK && !clocked) {
        return !name->has_leg;
    }
    const bool is_lane =
        !name->has_channel && (name->says_lane || name->link || search->options->link);
    const unsigned pair = !clocked ? name->index
                                   : name->channel * PAIRS_PER_CHANNEL +
                                         (name->kind == NAME_CLOCK ? 0 : name->index + 1);
    if ((!clocked && !is_lane) || !ps_link_pair_name(trial->link, pair)) {
        return true;
    }
    const bool taken = trial->present[leg] >> pair & 1U;
    const bool clear = !taken || probes_equal(&probe, &trial->probes[leg][pair]);
    wiring_connect(trial, leg, pair, &probe, name->signal->name);
    return clear;
}

static bool is_assigned(const struct wiring *assigned, const struct probe *probe)
{
    for (enum leg leg = LEG_P; leg < LEGS; leg++) {
        for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
            if ((assigned->present[leg] >> pair & 1U) &&
                probes_equal(probe, &assigned->probes[leg][pair])) {
                return true;
            }
        }
    }
    return false;
}

/* Lays the user's assignments over the trial. Returns whether the two have a signal in common. */
static bool overlay(struct search *search)
{
    struct wiring *trial = &search->trial;
    const struct wiring *assigned = &search->assigned;
    bool related = false;
    unsigned replaced = search->left_out[LEG_P];
    for (enum leg leg = LEG_P; leg < LEGS; leg++) {
        trial->present[leg] &= ~search->left_out[leg];
        for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
            const struct probe *found = &trial->probes[leg][pair];
            const bool has_found = trial->present[leg] >> pair & 1U;
            const bool is_given = assigned->present[leg] >> pair & 1U;
            const bool reused = has_found && is_assigned(assigned, found);
            related |= reused;
            if (is_given && has_found && probes_equal(found, &assigned->probes[leg][pair])) {
                continue;
            }
            replaced |= reused || (is_given && has_found) ? 1U << pair : 0; /* with its N leg */
            trial->present[leg] &= ~(replaced & 1U << pair);
            if (is_given) {
                wiring_connect(trial, leg, pair, &assigned->probes[leg][pair],
                               assigned->names[leg][pair]);
            }
        }
    }
    trial->whole_bus |= assigned->whole_bus;
    probe_slice(&assigned->clock, 0, assigned->clock.width, &trial->clock);
    trial->clock_name = assigned->clock_name;
    return related;
}

/* A clock pair of one bit beside parallel words is no pair. If the user named it, it is their
 * clock. */
static void drop_word_clocks(struct search *search)
{
    struct wiring *trial = &search->trial;
    const bool has_words = (trial->present[LEG_P] & 2U) && trial->probes[LEG_P][1].width > 1;
    for (unsigned pair = 0; has_words && pair < PS_MAX_PAIRS; pair++) {
        const unsigned bit = 1U << pair & clock_pairs(trial->link) & trial->present[LEG_P];
        if (bit == 0 || trial->probes[LEG_P][pair].width > 1) {
            continue;
        }
        if ((search->assigned.present[LEG_P] & bit) && !trial->clock_name) {
            trial->clock = trial->probes[LEG_P][pair];
            trial->clock_name = trial->names[LEG_P][pair];
        }
        trial->present[LEG_P] &= ~bit;
        trial->present[LEG_N] &= ~bit;
    }
}

static bool same_signals(const struct wiring *a, const struct wiring *b)
{
    bool same = a->link == b->link && a->present[LEG_P] == b->present[LEG_P];
    for (unsigned pair = 0; same && pair < PS_MAX_PAIRS; pair++) {
        same = !(a->present[LEG_P] >> pair & 1U) ||
               probes_equal(&a->probes[LEG_P][pair], &b->probes[LEG_P][pair]);
    }
    return same;
}

static void judge_trial(struct search *search, unsigned depth)
{
    struct wiring *trial = &search->trial;
    drop_word_clocks(search);
    const unsigned count = count_pairs(trial->present[LEG_P]);
    struct ps_error lack = {""};
    if (!wiring_complete(trial, &lack)) {
        if (count > search->nearest_count) {
            search->nearest_count = count;
            ps_error_set(&search->nearest, "with ");
            wiring_describe(trial, &search->nearest);
            ps_error_append(&search->nearest, " as %s: %s", ps_link_name(trial->link),
                            lack.message);
        }
        return;
    }
    const unsigned rank = 2 * depth + (trial->width > 1);
    if (rank < search->best_rank) {
        search->best_rank = rank;
        search->rivals.message[0] = '\0';
        *search->best = *trial;
    } else if (rank == search->best_rank && !same_signals(trial, search->best) &&
               strlen(search->rivals.message) < sizeof lack.message / 2) {
        ps_error_append(&search->rivals, "\n  %s: ", ps_link_name(trial->link));
        wiring_describe(trial, &search->rivals);
    }
}

static void try_family(struct search *search, const struct name_meaning *names, size_t count)
{
    wiring_clear(&search->trial, search->assigned.link);
    bool clear = true;
    for (size_t i = 0; i < count; i++) {
        clear &= connect_named(search, &names[i]);
    }
    const unsigned found = search->trial.present[LEG_P];
    const unsigned data = found & ~clock_pairs(search->trial.link);
    if (!clear || (data == 0 && !(found != 0 && names->has_channel))) {
        return;
    }
    /* Assignments that make a link on their own are extended only by their own family, or by
     * signals that carry the very names of the pairs. */
    const unsigned last = 31 - (unsigned)__builtin_clz(found);
    const char *name = search->trial.names[LEG_P][last];
    const size_t scope = (size_t)(names->signal->leaf - names->signal->name);
    const bool exact = strcmp(name + scope, ps_link_pair_name(search->trial.link, last)) == 0 &&
                       (found & search->assigned.present[LEG_P]) == 0;
    if (overlay(search) || exact || !search->assigned_suffice) {
        judge_trial(search, names->depth);
    }
}

static bool try_link(struct search *search, const struct ps_link *link, struct ps_error *error)
{
    wiring_clear(&search->assigned, link);
    search->left_out[LEG_P] = search->left_out[LEG_N] = 0;
    if (!wiring_assign(&search->assigned, &search->waveform->signals, search->options,
                       search->left_out, error)) {
        return false;
    }
    wiring_clear(&search->trial, link);
    overlay(search);
    judge_trial(search, MAX_NAME_LENGTH);
    search->assigned_suffice = wiring_complete(&search->trial, NULL);
    for (size_t first = 0, next = 1; first < search->name_count; first = next++) {
        while (next < search->name_count &&
               search->names[next].family == search->names[first].family &&
               search->names[next].depth == search->names[first].depth) {
            next++;
        }
        try_family(search, search->names + first, next - first);
    }
    return true;
}

static bool fail_without_link(const struct search *search, struct ps_error *error)
{
    ps_error_set(error, "%s: cannot tell which signals carry the link", search->waveform->name);
    if (search->nearest_count > 0) {
        ps_error_append(error, "; %s.", search->nearest.message);
    }
    for (size_t i = 0; search->nearest_count == 0 && ps_link_at(i); i++) {
        const struct ps_link *link = ps_link_at(i);
        if (search->options->link && search->options->link != link) {
            continue;
        }
        const unsigned usual =
            pairs_for(link, search->options->lanes, ps_format_bpc(search->options->format));
        ps_error_append(error, "\nFor %s, add", ps_link_name(link));
        for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
            if (usual >> pair & 1U) {
                ps_error_append(error, " --signal %s=NAME", ps_link_pair_name(link, pair));
            }
        }
        ps_error_append(error, " and any further pairs, or --signal pairs=BUS.");
    }
    ps_error_append(error, "\nThe file has ");
    signals_append_names(&search->waveform->signals, NULL, error);
    return false;
}

/* The link that an assignment's role belongs to, or NULL if none tells. */
static const struct ps_link *link_of_roles(const struct capture_options *options)
{
    for (const char *const *given = options->assignments; *given; given++) {
        for (size_t i = 0; ps_link_at(i); i++) {
            if (strncasecmp(*given, ps_link_pair_name(ps_link_at(i), 0), 2) == 0) {
                return ps_link_at(i);
            }
        }
    }
    return NULL;
}

static bool find_pairs(struct search *search, struct ps_error *error)
{
    const struct capture_options *options = search->options;
    const struct ps_link *only = options->link ? options->link : link_of_roles(options);
    bool assignable = false;
    for (size_t i = 0; ps_link_at(i); i++) {
        if (!only || only == ps_link_at(i)) {
            assignable |= try_link(search, ps_link_at(i), error);
        }
    }
    if (!assignable) {
        return PS_FAIL(error, "%s: %s", search->waveform->name, error->message);
    }
    if (search->best_rank == UINT_MAX) {
        return fail_without_link(search, error);
    }
    if (search->rivals.message[0] != '\0') {
        ps_error_set(error,
                     "%s: more than one link is possible; choose with --link, or with --signal "
                     "PAIR=NAME for each pair:\n  %s: ",
                     search->waveform->name, ps_link_name(search->best->link));
        wiring_describe(search->best, error);
        ps_error_append(error, "%s", search->rivals.message);
        return false;
    }
    return true;
}

bool wiring_find(struct wiring *wiring, const struct waveform *waveform,
                 const struct capture_options *options, struct ps_error *error)
{
    struct search *search = calloc(1, sizeof *search);
    if (!search) {
        return PS_FAIL(error, "out of memory");
    }
    search->waveform = waveform;
    search->options = options;
    search->best = wiring;
    search->best_rank = UINT_MAX;
    const bool found =
        list_names(search) ? find_pairs(search, error) : PS_FAIL(error, "out of memory");
    free(search->names);
    free(search);
    return found && (wiring->width == 1 || wiring->clock_name || waveform->sampled ||
                     wiring_find_clock(wiring, waveform, error));
}
