#include "diagnose/search.h"

#include "base/numbers.h"

#include <stdlib.h>

/* How far a picture may be shifted: when that is its only fault, and beside another. */
struct reach {
    int right, down, both; /* `both` is the most pixels that go with any lines */
};
static const struct reach far_reach = {256, 64, 8};
static const struct reach near_reach = {8, 2, 2};

struct search {
    struct ps_inquiry *inquiry;
    struct ps_excerpt *excerpt;
    struct ps_finalists *finalists;
    bool flat;       /* the lines are of one colour each, as expected and as received */
    bool shown_flat; /* as received, at least */
    bool sporadic;   /* of two lines that should be alike, one is right and one is wrong */
    struct ps_hypothesis tried;
    bool sound[PS_MAX_CANDIDATES]; /* the first line arrives with this fault alone undone */
};

static unsigned cost_of(const struct ps_hypothesis *hypothesis)
{
    enum { STEP = 1000 };
    static const uint8_t ranks[] = {
        [PS_FAULT_PAIR_STUCK] = 2,    [PS_FAULT_FORMAT] = 1,       [PS_FAULT_SCRAMBLER] = 1,
        [PS_FAULT_CHANNEL_SWAP] = 3,  [PS_FAULT_BIT_ORDER] = 5,    [PS_FAULT_SLOT_ORDER] = 5,
        [PS_FAULT_PAIR_INVERTED] = 5, [PS_FAULT_CHANNEL_SKEW] = 6, [PS_FAULT_PAIR_SWAP] = 7,
        [PS_FAULT_TWIN_SWAP] = 7,     [PS_FAULT_SLOT_SHIFT] = 8};
    const struct ps_distortion *distortion = &hypothesis->distortion;
    const int shift = abs(distortion->right) + abs(distortion->down);
    int cost = shift + abs(distortion->torn_from);
    cost += distortion->color_order != 0 ? 4 * STEP : 0;
    cost += distortion->bpc != 0 ? 4 * STEP : 0;
    cost += shift != 0 ? 9 * STEP : 0;
    cost += distortion->right != 0 && distortion->down != 0 ? STEP / 2 : 0;
    cost += distortion->torn_from != 0 ? 10 * STEP : 0;
    for (size_t i = 0; i < hypothesis->faults.count; i++) {
        const struct ps_fault *fault = &hypothesis->faults.items[i];
        cost +=
            ranks[fault->kind] * STEP + (fault->kind == PS_FAULT_SLOT_SHIFT ? abs(fault->b) : 0);
    }
    return (unsigned)cost;
}

static void add_finalist(struct ps_finalists *finalists, struct ps_hypothesis hypothesis)
{
    hypothesis.cost = cost_of(&hypothesis);
    size_t place = finalists->count;
    finalists->count = PS_MIN(finalists->count + 1, PS_MAX_FINALISTS);
    for (; place > 0 && finalists->items[place - 1].cost > hypothesis.cost; place--) {
        if (place < PS_MAX_FINALISTS) {
            finalists->items[place] = finalists->items[place - 1];
        }
    }
    if (place < PS_MAX_FINALISTS) {
        finalists->items[place] = hypothesis;
    }
}

static void try_hypothesis(struct search *search)
{
    const struct ps_hypothesis *tried = &search->tried;
    struct ps_match match = {0};
    for (size_t i = 0; i < ps_excerpt_lines(search->excerpt); i++) {
        const struct ps_line *line = ps_excerpt_line(search->excerpt, i);
        if (!line || (search->inquiry->compares &&
                      !ps_match_line(&match, &tried->distortion, &search->inquiry->cache,
                                     tried->first_frame, line))) {
            return;
        }
    }
    if (ps_match_convinces(&match, &tried->distortion)) {
        add_finalist(search->finalists, *tried);
    }
}

/* The kinds of distortion. Each goes on to the later kinds, so that no pair is tried twice. */
enum kind { COLOR_ORDER, DEPTH, SHIFT, TEAR };

static void try_distortions(struct search *search, enum kind first, unsigned count, bool alone);

static void try_color_orders(struct search *search, unsigned others)
{
    unsigned *order = &search->tried.distortion.color_order;
    for (*order = PS_COLOR_ORDERS - 1; *order > 0; --*order) {
        try_distortions(search, COLOR_ORDER + 1, others, false);
    }
}

static void try_depths(struct search *search, unsigned others)
{
    unsigned *bpc = &search->tried.distortion.bpc;
    for (*bpc = 6; *bpc < search->inquiry->bpc && !search->flat; *bpc += 2) {
        try_distortions(search, DEPTH + 1, others, false);
    }
    *bpc = 0;
}

/* More than half of the picture must stay in view. */
static void try_shifts(struct search *search, unsigned others, const struct reach *reach)
{
    struct ps_distortion *shift = &search->tried.distortion;
    const int most_down = PS_MIN(reach->down, ((int)search->inquiry->height - 1) / 2);
    for (shift->down = -most_down; shift->down <= most_down; shift->down++) {
        const int most_right = PS_MIN(shift->down == 0 ? reach->right : reach->both,
                                      ((int)search->inquiry->width - 1) / 2);
        for (shift->right = most_right; shift->right >= -most_right; shift->right--) {
            if (shift->right != 0 || shift->down != 0) {
                try_distortions(search, SHIFT + 1, others, false);
            }
        }
    }
    shift->right = shift->down = 0;
}

static void try_tears(struct search *search)
{
    static const int neighbors[] = {1, -1, 2, -2};
    for (size_t i = 0; i < PS_COUNT(neighbors); i++) {
        search->tried.distortion.torn_from = neighbors[i];
        try_hypothesis(search);
    }
    search->tried.distortion.torn_from = 0;
}

/* Adds `count` distortions of the kinds from `first` on. */
static void try_distortions(struct search *search, enum kind first, unsigned count, bool alone)
{
    if (count == 0) {
        try_hypothesis(search);
        return;
    }
    if (first <= COLOR_ORDER) {
        try_color_orders(search, count - 1);
    }
    if (first <= DEPTH) {
        try_depths(search, count - 1);
    }
    if (first <= SHIFT) {
        try_shifts(search, count - 1, alone ? &far_reach : &near_reach);
    }
    if (first <= TEAR && count == 1) {
        try_tears(search);
    }
}

/* Applies stuck pairs to the expectation. False if the faults make no sense on this stream: a
 * shallower format may leave only quiet pairs unread, or it would excuse any error there. */
static bool prepare_slots(struct search *search)
{
    const struct ps_inquiry *inquiry = search->inquiry;
    const struct ps_faults *faults = &search->tried.faults;
    if (!inquiry->has_slots || (!ps_faults_find(faults, PS_FAULT_PAIR_STUCK) &&
                                !ps_faults_find(faults, PS_FAULT_FORMAT))) {
        return true;
    }
    struct ps_rewire rewire;
    ps_rewire_init(&rewire, &inquiry->options->wire, faults);
    const struct ps_slot_map slots =
        ps_receive_ops_of(inquiry->options)->map_slots(inquiry->options, faults);
    struct ps_distortion *distortion = &search->tried.distortion;
    for (size_t i = 0; i < faults->count; i++) {
        const struct ps_fault *fault = &faults->items[i];
        for (size_t odd = 0; fault->kind == PS_FAULT_PAIR_STUCK && odd < 2; odd++) {
            const ps_pixel bits = slots.pixel_bits[rewire.destination[fault->a]][odd];
            distortion->stuck[odd] |= bits;
            distortion->stuck_high[odd] |= fault->b ? bits : 0;
        }
    }
    const unsigned unread =
        inquiry->slots.rows_read & ~slots.rows_read & ~inquiry->slots.clock_rows;
    const unsigned quiet = ps_survey_still_rows(&inquiry->survey) & ~inquiry->survey.high_rows;
    for (unsigned row = 0; row < rewire.pairs; row++) {
        if (unread >> rewire.destination[row] & 1U && !(quiet >> row & 1U)) {
            return false;
        }
    }
    return true;
}

/* Tries the faults with `distortions` more. Returns whether the first line arrives under them. */
static bool try_faults(struct search *search, struct ps_faults faults, unsigned distortions)
{
    const struct ps_inquiry *inquiry = search->inquiry;
    search->tried = (struct ps_hypothesis){.faults = faults};
    ps_excerpt_undo(search->excerpt, &faults);
    if (!ps_excerpt_line(search->excerpt, 0)) {
        return false;
    }
    /* A delay can push a stray error into blanking, or turn one flat colour into another. */
    const bool delays = ps_faults_find(&faults, PS_FAULT_SLOT_SHIFT) ||
                        ps_faults_find(&faults, PS_FAULT_CHANNEL_SKEW);
    if ((delays && (search->flat || search->sporadic)) || (distortions > 0 && !inquiry->compares) ||
        !prepare_slots(search)) {
        return true;
    }
    for (unsigned frame = 0; frame < (inquiry->compares ? inquiry->cache.cycle : 1); frame++) {
        search->tried.first_frame = frame;
        try_distortions(search, COLOR_ORDER, distortions, faults.count + distortions == 1);
    }
    return true;
}

static void try_singles(struct search *search, unsigned distortions)
{
    const struct ps_inquiry *inquiry = search->inquiry;
    for (size_t i = 0; i < inquiry->candidate_count; i++) {
        search->sound[i] =
            try_faults(search, (struct ps_faults){1, {inquiry->candidates[i]}}, distortions);
    }
}

/* Whether each of two faults can bear on the clock or DE, if need be by way of the other. */
static bool both_disturb_framing(const struct ps_inquiry *inquiry, const struct ps_faults *pair)
{
    const unsigned framing = inquiry->slots.clock_rows | inquiry->slots.control_rows;
    const unsigned first = ps_fault_rows(&pair->items[0], inquiry->options->wire.pairs);
    const unsigned second = ps_fault_rows(&pair->items[1], inquiry->options->wire.pairs);
    return (first | second) & framing && first & (framing | second) && second & (framing | first);
}

/* Most pairs need no trial. If lines arrive as the stream is, neither fault is likely to stop them;
 * if they do not, one is likely to bring them back. Otherwise both must bear on the framing. */
static void try_pairs(struct search *search, bool sound_as_it_is)
{
    const struct ps_inquiry *inquiry = search->inquiry;
    for (size_t i = 0; i < inquiry->candidate_count; i++) {
        for (size_t j = i + 1; j < inquiry->candidate_count; j++) {
            const struct ps_faults pair = {2, {inquiry->candidates[i], inquiry->candidates[j]}};
            const bool likely = search->sound[i] + search->sound[j] >= (sound_as_it_is ? 2 : 1);
            if (likely || both_disturb_framing(inquiry, &pair)) {
                try_faults(search, pair, 0);
            }
        }
    }
}

static void try_with_slots(struct search *search, unsigned count)
{
    const bool sound = try_faults(search, (struct ps_faults){0}, count);
    if (count > 0) {
        try_singles(search, count - 1);
    }
    if (count == 2) {
        try_pairs(search, sound);
    }
}

static void try_survivors(struct search *search, unsigned count)
{
    const struct ps_finalists *survivors = &search->inquiry->survivors;
    for (size_t i = 0; i < survivors->count; i++) {
        const struct ps_faults *faults = &survivors->items[i].faults;
        if (faults->count <= count) {
            try_faults(search, *faults, count - (unsigned)faults->count);
        }
    }
}

static bool is_flat(const ps_pixel *pixels, size_t count)
{
    for (size_t x = 1; x < count; x++) {
        if (pixels[x] != pixels[0]) {
            return false;
        }
    }
    return true;
}

/* Looks at the lines as they are. Returns how many arrive. */
static size_t look_first(struct search *search)
{
    struct ps_inquiry *inquiry = search->inquiry;
    size_t arrived = 0;
    search->flat = search->shown_flat = inquiry->compares;
    ps_excerpt_undo(search->excerpt, &(struct ps_faults){0});
    for (size_t i = 0; i < ps_excerpt_lines(search->excerpt); i++) {
        const struct ps_line *line = ps_excerpt_line(search->excerpt, i);
        arrived += line != NULL;
        search->shown_flat = search->shown_flat && line && is_flat(line->pixels, line->count);
        search->flat =
            search->flat && search->shown_flat && line &&
            is_flat(ps_line_cache_get(&inquiry->cache, line->bpc, 0, line->y), line->count);
    }
    return arrived;
}

/* The first line is the one known to be wrong. Only a still picture has lines that are alike. */
static bool is_sporadic(struct search *search)
{
    struct ps_line_cache *cache = &search->inquiry->cache;
    const struct ps_distortion none = {0};
    struct ps_match match = {0};
    const struct ps_line *wrong = ps_excerpt_line(search->excerpt, 0);
    if (!wrong || cache->cycle != 1 || ps_match_line(&match, &none, cache, 0, wrong)) {
        return false;
    }
    for (size_t i = 1; i < ps_excerpt_lines(search->excerpt); i++) {
        const struct ps_line *other = ps_excerpt_line(search->excerpt, i);
        struct ps_line in_its_place = *wrong;
        in_its_place.pixels = other ? other->pixels : NULL;
        if (other && ps_match_line(&match, &none, cache, 0, other) &&
            ps_match_line(&match, &none, cache, 0, &in_its_place)) {
            return true;
        }
    }
    return false;
}

void ps_search(struct ps_inquiry *inquiry, struct ps_excerpt *excerpt,
               struct ps_finalists *finalists)
{
    struct search search = {.inquiry = inquiry, .excerpt = excerpt, .finalists = finalists};
    finalists->count = 0;
    /* A fault is in every line. What spoils only a few is a glitch. */
    if (2 * look_first(&search) > ps_excerpt_lines(excerpt) && !inquiry->compares) {
        return;
    }
    search.sporadic = inquiry->compares && is_sporadic(&search);
    /* Two faults can turn nearly any flat colour, or stripes, into any flat colour. */
    const unsigned most = search.shown_flat ? 1 : PS_MAX_FAULTS;
    for (unsigned count = 0; count <= most && finalists->count == 0; count++) {
        (inquiry->has_slots ? try_with_slots : try_survivors)(&search, count);
        if (count == 0 && finalists->count > 0) {
            finalists->count = 0;
            return;
        }
    }
}
