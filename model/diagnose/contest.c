#include "diagnose/contest.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_ENTRANTS = 160,
    HOPELESS = 20000,        /* breaches; a rule broken once a line stays well below */
    LEAD_LINES = 2,          /* with as many flawless lines, an entrant shows that the link works */
    REPEAT_WORDS = 10,       /* silence and training repeat within this, and do not count below */
    FRAMING_WORDS = 1 << 17, /* an entrant must find the link's framing within this many */
    RACE_WORDS = 1 << 25     /* several frames of the fastest link */
};

struct entrant {
    struct contest *contest;
    struct ps_hypothesis hypothesis;
    struct ps_match match;
    bool out;
    struct ps_trial trial;
};

struct contest {
    struct ps_inquiry *inquiry;
    struct ps_refutation *refutation; /* NULL in a race, where pixels are not compared */
    uint64_t busy_words;
    bool had_leader;
    size_t count;
    struct entrant *entrants[MAX_ENTRANTS];
};

static const struct ps_report *report_of(const struct entrant *entrant)
{
    return &entrant->trial.screen.report;
}

static size_t errors_of(const struct entrant *entrant)
{
    return ps_protocol_breaches(report_of(entrant), PS_SEVERITY_ERROR);
}

static void watch_line(void *context, const struct ps_line *line)
{
    struct entrant *entrant = context;
    struct ps_inquiry *inquiry = entrant->contest->inquiry;
    struct ps_refutation *refutation = entrant->contest->refutation;
    const struct ps_hypothesis *hypothesis = &entrant->hypothesis;
    if (!refutation || !inquiry->compares || entrant->out || line->frame < 0) {
        return;
    }
    if (!ps_match_line(&entrant->match, &hypothesis->distortion, &inquiry->cache,
                       hypothesis->first_frame, line)) {
        entrant->out = true;
        *refutation =
            (struct ps_refutation){line->count == inquiry->width && line->y < inquiry->height,
                                   {(uint64_t)line->frame, line->y},
                                   report_of(entrant)->v_total};
    }
}

static bool enter(struct contest *contest, const struct ps_hypothesis *hypothesis)
{
    static const struct ps_watcher watcher = {watch_line, NULL};
    if (contest->count == MAX_ENTRANTS) {
        return true;
    }
    struct entrant *entrant = malloc(sizeof *entrant);
    if (!entrant) {
        return ps_inquiry_out_of_memory(contest->inquiry);
    }
    contest->entrants[contest->count++] = entrant;
    entrant->contest = contest;
    entrant->hypothesis = *hypothesis;
    entrant->match = (struct ps_match){0};
    entrant->out = !ps_trial_open(&entrant->trial, contest->inquiry->options, &hypothesis->faults,
                                  &watcher, entrant);
    return true;
}

static void dismiss(struct contest *contest)
{
    while (contest->count > 0) {
        struct entrant *entrant = contest->entrants[--contest->count];
        ps_trial_close(&entrant->trial);
        free(entrant);
    }
}

static void feed_all(struct contest *contest, const struct ps_block *block)
{
    for (size_t i = 0; i < contest->count; i++) {
        if (!contest->entrants[i]->out) {
            ps_trial_feed(&contest->entrants[i]->trial, block, &contest->inquiry->scratch);
        }
    }
}

/* Ends the stream for those still in. Without a whole frame they are out. */
static void finish_all(struct contest *contest)
{
    for (size_t i = 0; i < contest->count; i++) {
        struct entrant *entrant = contest->entrants[i];
        if (!entrant->out) {
            ps_trial_finish(&entrant->trial);
            ps_screen_close(&entrant->trial.screen);
            entrant->out |= report_of(entrant)->frames == 0;
        }
    }
}

/* Puts out all but those with the lowest score, and returns it. */
static size_t keep_best(struct contest *contest, size_t (*score)(const struct entrant *))
{
    size_t best = SIZE_MAX;
    for (size_t i = 0; i < contest->count; i++) {
        if (!contest->entrants[i]->out) {
            best = PS_MIN(best, score(contest->entrants[i]));
        }
    }
    for (size_t i = 0; i < contest->count; i++) {
        struct entrant *entrant = contest->entrants[i];
        entrant->out = entrant->out || score(entrant) > best;
    }
    return best;
}

static void list_remaining(const struct contest *contest, struct ps_finalists *finalists)
{
    finalists->count = 0;
    for (size_t i = 0; i < contest->count && finalists->count < PS_MAX_FINALISTS; i++) {
        const struct entrant *entrant = contest->entrants[i];
        if (!entrant->out) {
            struct ps_hypothesis *hypothesis = &finalists->items[finalists->count++];
            *hypothesis = entrant->hypothesis;
            hypothesis->torn_bits = ps_match_torn_bits(&entrant->match);
            hypothesis->bpc = report_of(entrant)->bpc;
        }
    }
}

static bool is_hopeless(const struct entrant *entrant)
{
    const struct ps_findings *findings = &report_of(entrant)->findings;
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->items[i].severity == PS_SEVERITY_ERROR &&
            findings->items[i].count > HOPELESS) {
            return true;
        }
    }
    return false;
}

static bool leads(const struct entrant *entrant)
{
    return !entrant->out && entrant->trial.screen.y >= LEAD_LINES && errors_of(entrant) == 0;
}

/* Where the link works with fewer faults, only exchanged pairs can still be hidden. */
static bool trails(const struct entrant *entrant, const struct entrant *leader)
{
    const struct ps_faults *faults = &entrant->hypothesis.faults;
    return errors_of(entrant) > 0 || entrant->trial.screen.y == 0 ||
           (faults->count > leader->hypothesis.faults.count &&
            !ps_faults_find(faults, PS_FAULT_PAIR_SWAP));
}

static bool is_busy(const struct ps_block *block)
{
    const uint16_t *words = block->words[0];
    return block->count > REPEAT_WORDS &&
           memcmp(words, words + REPEAT_WORDS, (block->count - REPEAT_WORDS) * sizeof *words) != 0;
}

static bool race_block(void *context, const struct ps_block *block)
{
    struct contest *contest = context;
    feed_all(contest, block);
    contest->busy_words += is_busy(block) ? block->count : 0;
    const struct entrant *leader = NULL;
    for (size_t i = 0; i < contest->count && !leader; i++) {
        leader = leads(contest->entrants[i]) ? contest->entrants[i] : NULL;
    }
    contest->had_leader |= leader != NULL;
    bool running = false;
    bool won = false;
    for (size_t i = 0; i < contest->count; i++) {
        struct entrant *entrant = contest->entrants[i];
        const struct ps_report *report = report_of(entrant);
        entrant->out = entrant->out || is_hopeless(entrant) ||
                       (leader && trails(entrant, leader)) ||
                       (contest->busy_words > FRAMING_WORDS && report->framing == PS_FRAMING_NONE);
        running |= !entrant->out;
        /* One with errors gives the others a frame's time to do better. */
        won |= !entrant->out && report->frames > (errors_of(entrant) > 0 ? 1U : 0U);
    }
    return running && !won && contest->busy_words < RACE_WORDS;
}

static void note_raster(const struct contest *contest)
{
    struct ps_inquiry *inquiry = contest->inquiry;
    for (size_t i = contest->count; i-- > 0;) {
        if (!contest->entrants[i]->out) {
            const struct ps_report *report = report_of(contest->entrants[i]);
            inquiry->width = report->h_active;
            inquiry->height = report->v_active;
            inquiry->bpc = report->bpc;
        }
    }
}

/* Runs those who have entered; if they beat `*errors`, they become the survivors. */
static bool run_heat(struct contest *contest, size_t *errors)
{
    contest->busy_words = 0;
    if (!ps_inquiry_replay(contest->inquiry, race_block, contest)) {
        return false;
    }
    finish_all(contest);
    const size_t best = keep_best(contest, errors_of);
    if (best < *errors) {
        *errors = best;
        list_remaining(contest, &contest->inquiry->survivors);
        note_raster(contest);
    }
    return true;
}

static bool enter_faults(struct contest *contest, struct ps_faults faults)
{
    return enter(contest, &(struct ps_hypothesis){.faults = faults});
}

/* A capture of serial pins does not say where the reversed words begin. */
static bool enter_singles(struct contest *contest)
{
    const struct ps_inquiry *inquiry = contest->inquiry;
    bool ok = enter_faults(contest, (struct ps_faults){0});
    for (size_t i = 0; ok && i < inquiry->candidate_count; i++) {
        struct ps_fault fault = inquiry->candidates[i];
        ok = enter_faults(contest, (struct ps_faults){1, {fault}});
        while (ok && fault.kind == PS_FAULT_BIT_ORDER &&
               ++fault.b < (int)inquiry->options->wire.bits) {
            ok = enter_faults(contest, (struct ps_faults){1, {fault}});
        }
    }
    return ok;
}

/* Exchanged pairs leave the framing whole, so they can hide behind each other, or behind the fault
 * that the first heat has found. */
static bool may_hide(const struct ps_faults *pair, const struct ps_faults *found)
{
    size_t swaps = 0;
    size_t known = 0;
    for (size_t i = 0; i < pair->count; i++) {
        const struct ps_fault *fault = &pair->items[i];
        swaps += fault->kind == PS_FAULT_PAIR_SWAP;
        known += found->count > 0 && memcmp(fault, found->items, sizeof *fault) == 0;
    }
    return swaps == 2 || (swaps == 1 && known == 1);
}

static bool race_pairs(struct contest *contest, size_t errors)
{
    const struct ps_inquiry *inquiry = contest->inquiry;
    const struct ps_faults found = inquiry->survivors.items[0].faults;
    const bool link_works = contest->had_leader || (errors != SIZE_MAX && found.count == 0);
    if (link_works && errors == SIZE_MAX) {
        return true; /* the stream is too short */
    }
    bool ok = true;
    for (size_t i = 0; ok && errors > 0 && i < inquiry->candidate_count; i++) {
        for (size_t j = i + 1; ok && j < inquiry->candidate_count; j++) {
            const struct ps_faults pair = {2, {inquiry->candidates[i], inquiry->candidates[j]}};
            ok = (link_works && !may_hide(&pair, &found)) || enter_faults(contest, pair);
        }
        const size_t to_come = inquiry->candidate_count - i - 1;
        if (ok && contest->count > 0 && (to_come == 0 || contest->count + to_come > MAX_ENTRANTS)) {
            ok = run_heat(contest, &errors);
            dismiss(contest);
        }
    }
    return ok;
}

bool ps_race(struct ps_inquiry *inquiry)
{
    struct contest contest = {.inquiry = inquiry};
    size_t errors = SIZE_MAX;
    bool ok = enter_singles(&contest) && run_heat(&contest, &errors);
    dismiss(&contest);
    ok = ok && race_pairs(&contest, errors);
    dismiss(&contest);
    return ok;
}

/* Any slot can pass for DE, so without a picture to compare only a flawless stream is evidence.
 * On a coded link, frames that arrive with fewer errors are. */
static bool must_be_flawless(const struct ps_inquiry *inquiry)
{
    return inquiry->has_slots && !inquiry->compares;
}

static bool confirm_block(void *context, const struct ps_block *block)
{
    struct contest *contest = context;
    feed_all(contest, block);
    bool running = false;
    for (size_t i = 0; i < contest->count; i++) {
        struct entrant *entrant = contest->entrants[i];
        entrant->out |= must_be_flawless(contest->inquiry) && errors_of(entrant) > 0;
        running |= !entrant->out;
    }
    return running;
}

static bool explains_something(const struct entrant *entrant)
{
    const struct ps_inquiry *inquiry = entrant->contest->inquiry;
    const struct ps_report *verdict = inquiry->verdict;
    if (must_be_flawless(inquiry)) {
        return errors_of(entrant) == 0;
    }
    const size_t errors = ps_protocol_breaches(verdict, PS_SEVERITY_ERROR);
    if (errors == 0 && ps_protocol_breaches(report_of(entrant), PS_SEVERITY_WARNING) >
                           ps_protocol_breaches(verdict, PS_SEVERITY_WARNING)) {
        return false;
    }
    return ps_match_convinces(&entrant->match, &entrant->hypothesis.distortion) &&
           (verdict->frames == 0 || errors_of(entrant) < errors + (verdict->pixels_wrong > 0));
}

static size_t findings_left(const struct entrant *entrant)
{
    return errors_of(entrant) * PS_MAX_FINDINGS +
           ps_protocol_breaches(report_of(entrant), PS_SEVERITY_WARNING);
}

bool ps_confirm(struct ps_inquiry *inquiry, struct ps_finalists *finalists,
                struct ps_refutation *refutation)
{
    struct contest contest = {.inquiry = inquiry, .refutation = refutation};
    *refutation = (struct ps_refutation){0};
    bool ok = true;
    for (size_t i = 0; ok && i < finalists->count; i++) {
        ok = enter(&contest, &finalists->items[i]);
    }
    ok = ok && ps_inquiry_replay(inquiry, confirm_block, &contest);
    finish_all(&contest);
    for (size_t i = 0; i < contest.count; i++) {
        contest.entrants[i]->out |= !explains_something(contest.entrants[i]);
    }
    keep_best(&contest, findings_left);
    list_remaining(&contest, finalists);
    dismiss(&contest);
    return ok;
}
