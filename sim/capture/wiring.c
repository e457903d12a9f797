/* Connecting pairs, and checking the result. The search by name is in wiring_search.c. */
#include "capture/wiring.h"

#include "base/numbers.h"
#include "base/suggest.h"
#include "capture/pairs.h"

#include <string.h>

static const char *const leg_suffixes[LEGS] = {"", "_n"};

void wiring_clear(struct wiring *wiring, const struct ps_link *link)
{
    wiring->link = link;
    wiring->present[LEG_P] = wiring->present[LEG_N] = 0;
    wiring->whole_bus = false;
    wiring->clock.width = 0;
    wiring->clock_name = NULL;
}

void wiring_connect(struct wiring *wiring, enum leg leg, unsigned pair, const struct probe *probe,
                    const char *name)
{
    probe_slice(probe, 0, probe->width, &wiring->probes[leg][pair]);
    wiring->names[leg][pair] = name;
    wiring->present[leg] |= 1U << pair;
}

static void spread(struct wiring *wiring, enum leg leg, unsigned set, const struct probe *bus,
                   const char *name)
{
    const unsigned width = bus->width / count_pairs(set);
    for (unsigned pair = 0, first = 0; pair < PS_MAX_PAIRS; pair++) {
        if (set >> pair & 1U) {
            struct probe slice;
            probe_slice(bus, first, width, &slice);
            wiring_connect(wiring, leg, pair, &slice, name);
            first += width;
        }
    }
}

bool wiring_connect_data(struct wiring *wiring, enum leg leg, unsigned channel,
                         const struct probe *bus, const char *name)
{
    const unsigned bits = ps_link_word_bits(wiring->link);
    const unsigned count = bus->width % bits == 0 ? bus->width / bits : bus->width;
    if (clock_pairs(wiring->link) == 0 || count < 3 || count >= PAIRS_PER_CHANNEL) {
        return false;
    }
    spread(wiring, leg, ((1U << count) - 1) << (channel * PAIRS_PER_CHANNEL + 1), bus, name);
    return true;
}

bool wiring_connect_bus(struct wiring *wiring, enum leg leg, unsigned lanes,
                        const struct probe *bus, const char *name)
{
    /* Where several fit, such as 2 x 20 and 4 x 10 bits, `lanes` decides, or else this order. */
    static const unsigned widths[] = {1, 7, 20, 10, 40, 18, 9, 36};
    unsigned chosen = 0;
    for (size_t i = 0; i < PS_COUNT(widths); i++) {
        const unsigned count = bus->width / widths[i];
        if (bus->width % widths[i] == 0 && word_bits_for(wiring->link, widths[i]) != 0 &&
            pairs_by_count(wiring->link, count) != 0 && (chosen == 0 || count == lanes)) {
            chosen = pairs_by_count(wiring->link, count);
        }
    }
    if (chosen != 0) {
        spread(wiring, leg, chosen, bus, name);
        wiring->whole_bus = !ps_link_pair_name(wiring->link, count_pairs(chosen));
    }
    return chosen != 0;
}

enum role_kind { ROLE_PAIR, ROLE_DATA, ROLE_BUS, ROLE_CLOCK };

struct role {
    char name[PS_PAIR_NAME_SIZE + 2];
    enum role_kind kind;
    enum leg leg;
    unsigned index; /* of the pair or the channel */
};

enum { MAX_ROLES = LEGS * (PS_MAX_PAIRS + 3) + 1 };

/* Buses come first, so that a single pair can be assigned on top of one. */
static size_t list_roles(const struct ps_link *link, struct role roles[MAX_ROLES])
{
    struct role plain[MAX_ROLES] = {{"pairs", ROLE_BUS, LEG_P, 0},
                                    {"ch0_d", ROLE_DATA, LEG_P, 0},
                                    {"ch1_d", ROLE_DATA, LEG_P, 1}};
    size_t plain_count = clock_pairs(link) != 0 ? 3 : 1;
    for (unsigned pair = 0; ps_link_pair_name(link, pair); pair++, plain_count++) {
        plain[plain_count] = (struct role){.kind = ROLE_PAIR, .index = pair};
        snprintf(plain[plain_count].name, sizeof plain->name, "%s", ps_link_pair_name(link, pair));
    }
    size_t count = 0;
    for (size_t i = 0; i < plain_count; i++) {
        for (enum leg leg = LEG_P; leg < LEGS; leg++, count++) {
            roles[count] = plain[i];
            roles[count].leg = leg;
            snprintf(roles[count].name, sizeof roles->name, "%s%s", plain[i].name,
                     leg_suffixes[leg]);
        }
    }
    roles[count++] = (struct role){.name = "clock", .kind = ROLE_CLOCK};
    return count;
}

static bool check_role(const struct ps_link *link, const struct role *roles, size_t count,
                       const char *assignment, struct ps_error *error)
{
    char typed[32];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(assignment, "="), assignment);
    struct ps_suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < count; i++) {
        if (assigned_name(assignment, roles[i].name)) {
            return true;
        }
        ps_suggestion_offer(&suggestion, roles[i].name);
    }
    if (!strchr(assignment, '=')) {
        return PS_FAIL(error, "--signal takes PAIR=NAME, not '%s'", assignment);
    }
    ps_error_set(error, "--signal: '%s' is no pair of %s", typed, ps_link_name(link));
    ps_suggestion_append(&suggestion, error);
    ps_error_append(error, "; it takes");
    for (size_t i = 0; i < count; i += LEGS) {
        ps_error_append(error, " %s", roles[i].name);
    }
    ps_error_append(error, ", and _n after a name for the N leg");
    return false;
}

static bool assign(struct wiring *wiring, const struct role *role, const struct probe *probe,
                   const char *name, unsigned lanes)
{
    switch (role->kind) {
    case ROLE_BUS:
        return wiring_connect_bus(wiring, role->leg, lanes, probe, name);
    case ROLE_DATA:
        return wiring_connect_data(wiring, role->leg, role->index, probe, name);
    case ROLE_CLOCK:
        wiring->clock = *probe;
        wiring->clock_name = name;
        return probe->width == 1;
    default:
        wiring_connect(wiring, role->leg, role->index, probe, name);
        return true;
    }
}

bool wiring_assign(struct wiring *wiring, const struct signal_list *signals,
                   const struct capture_options *options, unsigned left_out[LEGS],
                   struct ps_error *error)
{
    struct role roles[MAX_ROLES];
    const size_t count = list_roles(wiring->link, roles);
    for (const char *const *given = options->assignments; *given; given++) {
        if (!check_role(wiring->link, roles, count, *given, error)) {
            return false;
        }
    }
    for (const struct role *role = roles; role < roles + count; role++) {
        for (const char *const *given = options->assignments; *given; given++) {
            const char *name = assigned_name(*given, role->name);
            struct probe probe;
            if (!name) {
                continue;
            }
            if (name[0] == '\0' && role->kind == ROLE_PAIR) {
                left_out[role->leg] |= 1U << role->index;
            } else if (!signals_find(signals, name, &probe, error)) {
                return PS_FAIL(error, "--signal %s: %s", *given, error->message);
            } else if (!assign(wiring, role, &probe, name, options->lanes)) {
                return PS_FAIL(error, "--signal %s: a width of %u does not fit that role on %s",
                               *given, probe.width, ps_link_name(wiring->link));
            }
        }
    }
    return true;
}

static bool check_widths(const struct wiring *wiring, unsigned first, struct ps_error *error)
{
    const char *first_name = ps_link_pair_name(wiring->link, first);
    if (word_bits_for(wiring->link, wiring->width) == 0) {
        return PS_FAIL(error,
                       "%s=%s has %u bits, but a pair is 1 bit at the pins, or words of 7 (lvds) "
                       "or of 1, 2 or 4 times 9 or 10 (edp); name a slice, such as NAME[6:0]",
                       first_name, wiring->names[LEG_P][first], wiring->width);
    }
    for (enum leg leg = LEG_P; leg < LEGS; leg++) {
        for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
            if (!(wiring->present[leg] >> pair & 1U)) {
                continue;
            }
            const unsigned width = wiring->probes[leg][pair].width;
            if (width != wiring->width || (leg == LEG_N && width != 1)) {
                return PS_FAIL(error,
                               "%s%s has a width of %u and %s of %u; all pairs need the same, and "
                               "only serial pins have N legs",
                               ps_link_pair_name(wiring->link, pair), leg_suffixes[leg], width,
                               first_name, wiring->width);
            }
        }
    }
    return true;
}

bool wiring_complete(struct wiring *wiring, struct ps_error *error)
{
    const unsigned clocks = clock_pairs(wiring->link);
    const unsigned present = wiring->present[LEG_P];
    const unsigned needed = usable_pairs(wiring->link, present | wiring->present[LEG_N]);
    const unsigned first =
        (present & ~clocks) != 0 ? (unsigned)__builtin_ctz(present & ~clocks) : 0;
    wiring->width = present >> first & 1U ? wiring->probes[LEG_P][first].width : 1;

    /* Clock words can be supplied, and a second channel can go by the first one's clock pair. */
    const unsigned missing = needed & ~present & ~(wiring->width > 1 ? clocks : clocks & ~1U);
    if (missing != 0) {
        ps_error_set(error, "add");
        for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
            if (missing >> pair & 1U) {
                ps_error_append(error, " --signal %s=NAME", ps_link_pair_name(wiring->link, pair));
            }
        }
        return false;
    }
    return check_widths(wiring, first, error);
}

void wiring_describe(const struct wiring *wiring, struct ps_error *text)
{
    const char *separator = "";
    for (enum leg leg = LEG_P; leg < LEGS; leg++) {
        for (unsigned rest = wiring->present[leg]; rest != 0; rest &= rest - 1) {
            const unsigned first = (unsigned)__builtin_ctz(rest);
            const char *name = wiring->names[leg][first];
            unsigned last = first;
            for (unsigned after = rest & (rest - 1);
                 after != 0 && wiring->names[leg][__builtin_ctz(after)] == name;
                 after &= after - 1) {
                rest = after;
                last = (unsigned)__builtin_ctz(after);
            }
            ps_error_append(text, "%s%s%s%s%s=%s", separator,
                            ps_link_pair_name(wiring->link, first), last > first ? ".." : "",
                            last > first ? ps_link_pair_name(wiring->link, last) : "",
                            leg_suffixes[leg], name);
            separator = ", ";
        }
    }
    if (wiring->clock_name) {
        ps_error_append(text, "%sclock=%s", separator, wiring->clock_name);
    }
}
