#include "lvds/receive_controls.h"

#include "base/numbers.h"
#include "panelsim/video.h"
#include "receiver/recount.h"

enum { FIRST_SLOT = 0x40, ALL_CONTROLS = PS_VIDEO_DE | PS_VIDEO_HSYNC | PS_VIDEO_VSYNC };

static unsigned levels(unsigned word)
{
    return word >> PS_LVDS_CONTROL_SHIFT & ALL_CONTROLS;
}

static void disagree(const struct ps_lvds_controls *controls,
                     struct ps_lvds_disagreement *disagreement, uint64_t word, size_t count)
{
    if (disagreement->count == 0) {
        disagreement->first = ps_screen_position(controls->screen, word);
    }
    disagreement->count += count;
}

static void compare_channels(struct ps_lvds_controls *controls, const uint8_t *first,
                             const uint8_t *second, size_t count, uint64_t word)
{
    const unsigned mask = ALL_CONTROLS << PS_LVDS_CONTROL_SHIFT;
    for (size_t i = 0, span; i < count; i += span) {
        span = ps_lvds_span(first + i, count - i, mask, first[i] & mask);
        span = ps_lvds_span(second + i, span, mask, second[i] & mask);
        const unsigned different = levels(first[i] ^ second[i]);
        controls->seen_on_second |= levels(second[i]);
        if (different & PS_VIDEO_DE) {
            disagree(controls, &controls->de, word + i, span);
        }
        if (different & ~(unsigned)PS_VIDEO_DE) {
            disagree(controls, &controls->sync, word + i, span);
        }
    }
}

static void check_reserved(struct ps_lvds_controls *controls, const struct ps_lvds_words *words,
                           unsigned channel, unsigned pair, size_t first, size_t count,
                           uint64_t word)
{
    const uint8_t *row = words->data[channel][pair] + first;
    const size_t clear = ps_lvds_span(row, count, FIRST_SLOT, 0);
    if (clear < count && controls->reserved_set == 0) {
        ps_findings_add(&ps_screen_report(controls->screen)->findings, "lvds-reserved",
                        PS_SEVERITY_WARNING, ps_screen_position(controls->screen, word + clear),
                        "the reserved bit, slot 0 of ch%u_d%u, is 1", channel, pair);
    }
    for (size_t i = clear; i < count; i++) {
        controls->reserved_set += (row[i] & FIRST_SLOT) != 0;
    }
}

void ps_lvds_controls_feed(struct ps_lvds_controls *controls, const struct ps_lvds_words *words,
                           size_t first, size_t count, uint64_t word)
{
    const struct ps_lvds_layout *layout = controls->layout;
    if (layout->compares_controls) {
        compare_channels(controls, words->data[0][PS_LVDS_CONTROL_PAIR] + first,
                         words->data[1][PS_LVDS_CONTROL_PAIR] + first, count, word);
    }
    const struct ps_slot_table *table = ps_slot_table(layout->format);
    for (unsigned channel = 0; channel < layout->channels; channel++) {
        for (unsigned pair = 0; pair < PS_MIN(table->data_pairs, layout->data_pairs); pair++) {
            const bool stuck = layout->stuck_rows >> layout->data[channel][pair] & 1U;
            if (table->slots[pair][0].signal == PS_SIGNAL_RESERVED && !stuck) {
                check_reserved(controls, words, channel, pair, first, count, word);
            }
        }
    }
}

static void report(struct ps_findings *findings, const struct ps_lvds_disagreement *disagreement,
                   const char *rule, enum ps_severity severity, const char *message)
{
    if (disagreement->count > 0) {
        ps_findings_add(findings, rule, severity, disagreement->first, "%s", message);
        ps_findings_recount(findings, rule, disagreement->count);
    }
}

void ps_lvds_controls_finish(struct ps_lvds_controls *controls)
{
    struct ps_findings *findings = &ps_screen_report(controls->screen)->findings;
    ps_findings_recount(findings, "lvds-reserved", controls->reserved_set);
    if (controls->seen_on_second & PS_VIDEO_DE) {
        report(findings, &controls->de, "lvds-channel-de", PS_SEVERITY_ERROR,
               "DE differs between ch0 and ch1");
    } else if (controls->de.count > 0) {
        ps_findings_add(findings, "lvds-channel-controls", PS_SEVERITY_WARNING, ps_nowhere(),
                        "the second channel (ch1) carries no DE%s; a panel that reads them on "
                        "both channels would stay dark",
                        controls->seen_on_second != 0 ? " beside its syncs" : ", HS or VS");
    }
    if (controls->seen_on_second != 0) {
        report(findings, &controls->sync, "lvds-channel-sync", PS_SEVERITY_WARNING,
               "HS or VS differs between ch0 and ch1");
    }
}
