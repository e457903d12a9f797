#include "capture/sampler.h"

#include "capture/pairs.h"

#include <math.h>
#include <stdlib.h>

/* Parallel words have a probe for each row. Serial pins have one for each leg, with a bit for each
 * row. */
enum { CLOCK_PROBE = PS_MAX_PAIRS, PROBE_COUNT };

enum { SURVEY_WORDS = 8 * PS_BLOCK_WORDS, MAX_REPEATS = 1 << 24 };

/* Word rates outside these come from a bench that counts steps instead of time. */
static const double slowest_link_hz = 1e6;
static const double fastest_link_hz = 2e9;

/* One play. */
struct pass {
    const struct sampler *sampler;
    bool started, too_long;
    uint64_t time;
    struct level levels[PROBE_COUNT]; /* as they were before the present step */
    struct pins pins;
    uint64_t clock_time, clock_period;
    struct packer packer;
    struct recovery recovery;

    /* For the surveys. */
    struct pin_change *changes;
    size_t change_count;
    bool to_the_end;
};

static struct pins pins_of(const struct sampler *sampler, const struct level *levels)
{
    const uint64_t unknown = levels[LEG_P].unknown | (levels[LEG_N].unknown & sampler->n_rows);
    return (struct pins){(uint16_t)levels[LEG_P].bits,
                         (uint16_t)(levels[LEG_N].bits & sampler->n_rows), (uint16_t)unknown};
}

static struct pin_change next_change(struct pass *pass, uint64_t time, const struct level *levels)
{
    const struct pins pins = pins_of(pass->sampler, levels);
    const unsigned known = pass->started ? ~(unsigned)(pins.unknown | pass->pins.unknown) : 0;
    const struct pin_change change = {time, pins,
                                      (uint16_t)((unsigned)(pins.p ^ pass->pins.p) & known)};
    pass->pins = pins;
    pass->started = true;
    return change;
}

static bool survey_step(void *user, uint64_t time, const struct level *levels)
{
    struct pass *pass = user;
    pass->changes[pass->change_count++] = next_change(pass, time, levels);
    return pass->change_count < SURVEY_CHANGES;
}

static bool serial_step(void *user, uint64_t time, const struct level *levels)
{
    struct pass *pass = user;
    const struct pin_change change = next_change(pass, time, levels);
    if (pass->recovery.grid.bit_ticks > 0) {
        recovery_add(&pass->recovery, &change);
    }
    return !pass->packer.stopped;
}

static void take_sample(struct pass *pass)
{
    const struct sampler *sampler = pass->sampler;
    if (sampler->wiring.width == 1) {
        packer_add_bit(&pass->packer, pins_of(sampler, pass->levels));
    } else {
        packer_add_words(&pass->packer, pass->levels, sampler->wiring.width,
                         sampler->options->lsb_first);
    }
}

static bool remember(struct pass *pass, uint64_t time, const struct level *levels)
{
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        pass->levels[i] = levels[i];
    }
    pass->time = time;
    pass->started = true;
    return !pass->packer.stopped && !pass->too_long;
}

/* Data changes at the same time as its clock, so what counts is the value held before. */
static bool clocked_step(void *user, uint64_t time, const struct level *levels)
{
    struct pass *pass = user;
    const struct level before = pass->levels[CLOCK_PROBE];
    if (pass->started && !before.bits && !before.unknown && levels[CLOCK_PROBE].bits) {
        const uint64_t period = time - pass->clock_time;
        if (fabs((double)period - (double)pass->clock_period) <= 0.25 * (double)period + 1) {
            pass->packer.timed_bits += pass->sampler->wiring.width;
            pass->packer.timed_ticks += (double)period;
        }
        pass->clock_time = time;
        pass->clock_period = period;
        take_sample(pass);
    }
    return remember(pass, time, levels);
}

static bool sampled_step(void *user, uint64_t time, const struct level *levels)
{
    struct pass *pass = user;
    const uint64_t repeats = pass->started ? time - pass->time : 0;
    pass->too_long = repeats > MAX_REPEATS;
    for (uint64_t i = 0; i < repeats && !pass->too_long && !pass->packer.stopped; i++) {
        take_sample(pass);
    }
    pass->packer.timed_bits = pass->sampler->wiring.width;
    pass->packer.timed_ticks = 1;
    return remember(pass, time, levels);
}

static bool needs_recovery(const struct sampler *sampler)
{
    return sampler->wiring.width == 1 && !sampler->wiring.clock_name;
}

static void add_row(struct sampler *sampler, unsigned pair)
{
    const struct wiring *wiring = &sampler->wiring;
    const unsigned row = sampler->wire.pairs++;
    const bool present = wiring->present[LEG_P] >> pair & 1U;
    snprintf(sampler->wire.names[row], PS_PAIR_NAME_SIZE, "%s",
             ps_link_pair_name(wiring->link, pair));
    sampler->clock_rows |= (clock_pairs(wiring->link) >> pair & 1U) << row;
    if (wiring->width > 1) {
        sampler->supplied_rows |= present ? 0 : 1U << row;
        probe_slice(&wiring->probes[LEG_P][pair], 0, present ? wiring->width : 0,
                    &sampler->probes[row]);
        return;
    }
    const unsigned source = present ? pair : 0; /* the channels share the first clock pair */
    const bool has_n = wiring->present[LEG_N] >> source & 1U;
    sampler->n_rows |= has_n ? 1U << row : 0;
    sampler->probes[LEG_P].bits[row] = wiring->probes[LEG_P][source].bits[0];
    sampler->probes[LEG_N].bits[row] = wiring->probes[has_n ? LEG_N : LEG_P][source].bits[0];
    sampler->probes[LEG_P].width = row + 1;
    sampler->probes[LEG_N].width = sampler->n_rows != 0 ? row + 1 : 0;
}

static void lay_out_rows(struct sampler *sampler)
{
    const struct wiring *wiring = &sampler->wiring;
    const unsigned bits = word_bits_for(wiring->link, wiring->width);
    const bool framed = sampler->options->stage == PS_STAGE_FRAMED;
    sampler->wire = (struct ps_wire){.link = wiring->link, .bits = bits};
    if (bits != ps_link_word_bits(wiring->link)) {
        sampler->wire.stage = framed ? PS_STAGE_FRAMED : PS_STAGE_SCRAMBLED;
    }
    sampler->clock_rows = sampler->supplied_rows = sampler->n_rows = 0;
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        sampler->probes[i].width = 0;
    }
    sampler->probes[CLOCK_PROBE] = wiring->clock;
    const unsigned set = usable_pairs(wiring->link, wiring->present[LEG_P]);
    for (unsigned pair = 0; pair < PS_MAX_PAIRS; pair++) {
        if (set >> pair & 1U) {
            add_row(sampler, pair);
        }
    }
}

static struct pass *create_pass(const struct sampler *sampler, struct ps_error *error)
{
    struct pass *pass = calloc(1, sizeof *pass);
    if (!pass) {
        ps_error_set(error, "out of memory");
        return NULL;
    }
    pass->sampler = sampler;
    pass->packer.wire = &sampler->wire;
    pass->packer.clock_rows = sampler->clock_rows;
    pass->packer.supplied_rows = sampler->supplied_rows;
    pass->packer.n_rows = sampler->n_rows;
    pass->recovery.grid = sampler->grid;
    pass->recovery.packer = &pass->packer;
    pass->recovery.meter = (struct edge_meter){.wire = &sampler->wire,
                                               .clock_rows = sampler->clock_rows,
                                               .offsets = sampler->grid.offsets,
                                               .resolution = (double)sampler->waveform->resolution};
    return pass;
}

static bool run_pass(struct pass *pass, ps_block_consumer *consume, void *consumer,
                     struct ps_findings *findings, struct ps_error *error)
{
    const struct sampler *sampler = pass->sampler;
    pass->packer.consume = consume;
    pass->packer.consumer = consumer;
    pass->packer.findings = findings;
    waveform_step *step = needs_recovery(sampler)      ? serial_step
                          : sampler->wiring.clock_name ? clocked_step
                                                       : sampled_step;
    if (!waveform_play(sampler->waveform, sampler->probes, PROBE_COUNT, step, pass, error)) {
        return false;
    }
    recovery_finish(&pass->recovery);
    packer_finish(&pass->packer);
    return !pass->too_long ||
           PS_FAIL(error,
                   "%s: the words stand still for more than %d samples; if a sample is not a word, "
                   "add --signal clock=NAME",
                   sampler->waveform->name, MAX_REPEATS);
}

static bool survey_grid(struct sampler *sampler, struct ps_error *error)
{
    if (!needs_recovery(sampler)) {
        return true;
    }
    struct pass *pass = create_pass(sampler, error);
    struct pin_change *changes = pass ? malloc(SURVEY_CHANGES * sizeof *changes) : NULL;
    bool surveyed = changes || PS_FAIL(error, "out of memory");
    if (surveyed) {
        pass->changes = changes;
        surveyed =
            waveform_play(sampler->waveform, sampler->probes, LEGS, survey_step, pass, error);
        sampler->grid =
            survey_bit_grid(changes, pass->change_count, &sampler->wire, sampler->clock_rows);
    }
    free(changes);
    free(pass);
    return surveyed;
}

static bool survey_block(void *consumer, const struct ps_block *block)
{
    (void)block;
    const struct pass *pass = consumer;
    const struct packer *packer = &pass->packer;
    const bool all_used = packer->used_rows == (1U << packer->wire->pairs) - 1;
    const bool all_known = pass->to_the_end ? all_used : packer->used_rows != 0;
    return packer->words < SURVEY_WORDS || (pass->sampler->wiring.whole_bus && !all_known);
}

/* Leaves out the pairs of a whole bus that stay quiet. Without N legs, black looks the same, so the
 * pairs of the expected format stay. */
static void drop_unused_pairs(struct sampler *sampler, unsigned used_rows)
{
    struct wiring *wiring = &sampler->wiring;
    unsigned used = 0;
    for (unsigned pair = 0; ps_link_pair_name(wiring->link, pair); pair++) {
        const int row = ps_wire_find_pair(&sampler->wire, ps_link_pair_name(wiring->link, pair));
        used |= row >= 0 ? (used_rows >> row & 1U) << pair : 0;
    }
    if (sampler->n_rows == 0) {
        used |= pairs_for(wiring->link, sampler->options->lanes,
                          ps_format_bpc(sampler->options->format));
    }
    wiring->present[LEG_P] &= usable_pairs(wiring->link, used);
    wiring->present[LEG_N] &= wiring->present[LEG_P];
    lay_out_rows(sampler);
}

/* Finds the rate of the words, and which pairs are in use. */
static bool survey_words(struct sampler *sampler, struct ps_error *error)
{
    struct pass *pass = create_pass(sampler, error);
    if (!pass) {
        return false;
    }
    struct ps_findings ignored = {0};
    const bool whole_bus = sampler->wiring.whole_bus;
    pass->to_the_end = whole_bus && sampler->clock_rows != 0 && sampler->n_rows == 0 &&
                       sampler->options->format == PS_FORMAT_NONE;
    bool surveyed = run_pass(pass, survey_block, pass, &ignored, error);
    if (surveyed && whole_bus) {
        drop_unused_pairs(sampler, pass->packer.used_rows);
        surveyed = survey_grid(sampler, error);
    }
    const double seconds = pass->packer.timed_ticks * sampler->waveform->tick_s;
    if (seconds > 0 && !sampler->options->untimed) {
        const double hz = pass->packer.timed_bits / sampler->wire.bits / seconds;
        const bool plausible = hz >= slowest_link_hz && hz <= fastest_link_hz;
        sampler->wire.clock_hz = plausible ? (uint64_t)round(hz) : 0;
        sampler->implausible_hz = plausible ? 0 : hz;
    }
    free(pass);
    return surveyed;
}

static void describe(struct sampler *sampler)
{
    if (sampler->wiring.width == 1) {
        ps_error_set(&sampler->description, "serial pins: ");
    } else {
        ps_error_set(&sampler->description, "%u-bit words, %s bit first: ", sampler->wiring.width,
                     sampler->options->lsb_first ? "lowest" : "top");
    }
    wiring_describe(&sampler->wiring, &sampler->description);
}

struct sampler *sampler_create(struct waveform *waveform, const struct capture_options *options,
                               struct ps_error *error)
{
    struct sampler *sampler = calloc(1, sizeof *sampler);
    if (!sampler) {
        waveform_close(waveform);
        ps_error_set(error, "out of memory");
        return NULL;
    }
    sampler->waveform = waveform;
    sampler->options = options;
    if (wiring_find(&sampler->wiring, waveform, options, error)) {
        lay_out_rows(sampler);
        if (survey_grid(sampler, error) && survey_words(sampler, error)) {
            describe(sampler);
            return sampler;
        }
    }
    sampler_destroy(sampler);
    return NULL;
}

void sampler_destroy(struct sampler *sampler)
{
    if (sampler) {
        waveform_close(sampler->waveform);
        free(sampler);
    }
}

static void report_clock(const struct pass *pass, struct ps_findings *findings)
{
    const struct sampler *sampler = pass->sampler;
    const struct wiring *wiring = &sampler->wiring;
    const bool recovered = needs_recovery(sampler);
    const bool unknown = recovered ? pass->pins.unknown & 1U : pass->levels[CLOCK_PROBE].unknown;
    const char *name = wiring->clock_name ? wiring->clock_name : sampler->wire.names[0];
    if (pass->packer.words + pass->packer.skipped == 0) {
        ps_findings_add(findings, unknown ? "capture-unknown" : "capture-clock", PS_SEVERITY_ERROR,
                        ps_nowhere(), "no word could be sampled: %s %s", name,
                        unknown ? "is X or Z" : "does not run");
    } else if (recovered && sampler->clock_rows != 0 && !sampler->grid.by_clock_pair) {
        ps_findings_add(findings, "capture-clock", PS_SEVERITY_WARNING, ps_nowhere(),
                        "%s is no steady clock, so the bits were timed by the edges of %s", name,
                        sampler->wire.names[sampler->grid.reference_row]);
    }
    if (sampler->implausible_hz > 0) {
        ps_findings_add(findings, "capture-time", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the file's times give %.3g words a second, which no link has, so they "
                        "were not taken for real time; check the timescale",
                        sampler->implausible_hz);
    }
}

bool sampler_play(struct sampler *sampler, ps_block_consumer *consume, void *consumer,
                  struct ps_findings *findings, struct ps_error *error)
{
    struct pass *pass = create_pass(sampler, error);
    const bool played = pass && run_pass(pass, consume, consumer, findings, error);
    if (played) {
        const struct waveform *waveform = sampler->waveform;
        ps_findings_merge(findings, &waveform->findings);
        report_clock(pass, findings);
        if (sampler->wire.clock_hz != 0) {
            sampler->edges = edge_meter_result(&pass->recovery.meter, waveform->tick_s,
                                               (double)waveform->resolution);
        }
    }
    free(pass);
    return played;
}
