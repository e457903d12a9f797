#include "diagnose/describe.h"

#include "base/numbers.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

struct causes {
    const struct ps_inquiry *inquiry;
    size_t count;
    struct ps_cause items[PS_MAX_FAULTS];
};

static void add(struct causes *causes, const char *id, const char *format, ...) PS_PRINTF(3, 4);

static void add(struct causes *causes, const char *id, const char *format, ...)
{
    if (causes->count == PS_COUNT(causes->items)) {
        return;
    }
    struct ps_cause *cause = &causes->items[causes->count++];
    snprintf(cause->id, sizeof cause->id, "%s", id);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause->message, sizeof cause->message, format, arguments);
    va_end(arguments);
}

static const char *plural(int count)
{
    return abs(count) == 1 ? "" : "s";
}

/* Rows as the subject of a sentence. */
struct subject {
    struct ps_error text;
    bool several;
};

static struct subject name_rows(const struct ps_inquiry *inquiry, unsigned rows)
{
    const struct ps_wire *wire = &inquiry->options->wire;
    const unsigned all = (1U << wire->pairs) - 1;
    struct subject subject = {{""}, (rows & (rows - 1)) != 0};
    if (subject.several && (rows == all || rows == (all & ~inquiry->slots.clock_rows))) {
        ps_error_set(&subject.text, rows == all ? "all pairs" : "all data pairs");
        return subject;
    }
    for (unsigned row = 0; row < wire->pairs; row++) {
        if (rows >> row & 1U) {
            const char *before = rows >> row == 1 ? " and " : ", ";
            ps_error_append(&subject.text, "%s%s", subject.text.message[0] != '\0' ? before : "",
                            wire->names[row]);
        }
    }
    return subject;
}

static void describe_stuck(struct causes *causes, unsigned rows)
{
    const struct subject pairs = name_rows(causes->inquiry, rows);
    const unsigned high = causes->inquiry->survey.high_rows & rows;
    const char *level = high == rows ? " at 1" : high == 0 ? " at 0" : "";
    add(causes, "pair-stuck", "%s %s stuck%s: check that %s driven, out of reset and connected",
        pairs.text.message, pairs.several ? "are" : "is", level,
        pairs.several ? "they are" : "it is");
}

static void describe_format(struct causes *causes, int sent)
{
    const enum ps_format read = causes->inquiry->verdict->format;
    if (read == PS_FORMAT_NONE) {
        add(causes, "format", "the stream has %d bits per colour: send the panel's depth", sent);
        return;
    }
    add(causes, "format",
        "the stream is %s, but it is read as %s: send %s, or set the panel's mapping to %s",
        ps_format_name((enum ps_format)sent), ps_format_name(read), ps_format_name(read),
        ps_format_name((enum ps_format)sent));
}

static void describe_scrambler(struct causes *causes, unsigned seed)
{
    if (seed == 0) {
        add(causes, "scrambler", "the stream is not scrambled: enable the scrambler");
    } else {
        add(causes, "scrambler",
            "the stream is scrambled with seed %04x, which is not the panel's: turn the alternate "
            "seed (ASSR) %s in the source, or %s in the panel",
            seed, seed == PS_SEED_ALTERNATE ? "off" : "on",
            seed == PS_SEED_ALTERNATE ? "on" : "off");
    }
}

static void describe_swap(struct causes *causes, const struct ps_fault *fault)
{
    const struct ps_wire *wire = &causes->inquiry->options->wire;
    const int half = (int)wire->pairs / 2;
    if (fault->kind == PS_FAULT_CHANNEL_SWAP) {
        add(causes, "channel-swap",
            "the odd and even channels are exchanged: send the leftmost pixel on ch0");
    } else if (fault->kind == PS_FAULT_TWIN_SWAP) {
        add(causes, "pair-swap", "%s and %s are exchanged, and so are %s and %s: swap them back",
            wire->names[fault->a], wire->names[fault->b], wire->names[fault->a + half],
            wire->names[fault->b + half]);
    } else {
        add(causes, "pair-swap", "%s and %s are exchanged: swap them back", wire->names[fault->a],
            wire->names[fault->b]);
    }
}

static void describe_fault(struct causes *causes, const struct ps_fault *fault)
{
    const struct ps_wire *wire = &causes->inquiry->options->wire;
    const unsigned rows = ps_fault_rows(fault, wire->pairs);
    const struct subject pairs = name_rows(causes->inquiry, rows);
    const char *verb = pairs.several ? "are" : "is";
    switch (fault->kind) {
    case PS_FAULT_PAIR_INVERTED:
        add(causes, "pair-inverted", "%s %s inverted: P and N are exchanged", pairs.text.message,
            verb);
        break;
    case PS_FAULT_SLOT_SHIFT:
        add(causes, "slot-shift",
            "%s %s %d bit time%s %s against the clock: load data and clock serializers together, "
            "with slot 0 where the clock word 1100011 begins",
            pairs.text.message, verb, abs(fault->b), plural(fault->b),
            fault->b > 0 ? "late" : "early");
        break;
    case PS_FAULT_CHANNEL_SKEW:
        add(causes, "channel-skew",
            "%.3s is %d clock%s behind the other channel: give both the same pipeline delay",
            wire->names[__builtin_ctz(rows)], fault->b, plural(fault->b));
        break;
    case PS_FAULT_BIT_ORDER:
    case PS_FAULT_SLOT_ORDER:
        add(causes, "bit-order",
            "the words of %s are sent last bit first: reverse them in front of the serializer",
            pairs.text.message);
        break;
    case PS_FAULT_FORMAT:
        describe_format(causes, fault->a);
        break;
    case PS_FAULT_SCRAMBLER:
        describe_scrambler(causes, (unsigned)fault->a);
        break;
    case PS_FAULT_PAIR_STUCK:
        describe_stuck(causes, rows);
        break;
    default:
        describe_swap(causes, fault);
    }
}

static void describe_color_order(struct causes *causes, unsigned order)
{
    static const char *const names[] = {"red", "green", "blue"};
    for (unsigned color = 0; color < 3; color++) {
        const unsigned sent = ps_color_sent(order, color);
        if (sent > color && ps_color_sent(order, sent) == color) {
            add(causes, "color-order", "%s and %s are exchanged: order the pixel as R, G, B",
                names[color], names[sent]);
            return;
        }
    }
    add(causes, "color-order", "the colours are sent as %s, %s, %s: order the pixel as R, G, B",
        names[ps_color_sent(order, 0)], names[ps_color_sent(order, 1)],
        names[ps_color_sent(order, 2)]);
}

static void describe_shift(struct causes *causes, int right, int down)
{
    struct ps_error shift = {""};
    if (right != 0) {
        ps_error_append(&shift, "%d pixel%s too far %s%s", abs(right), plural(right),
                        right > 0 ? "right" : "left", down != 0 ? " and " : "");
    }
    if (down != 0) {
        ps_error_append(&shift, "%d line%s too %s", abs(down), plural(down),
                        down > 0 ? "low" : "high");
    }
    add(causes, "picture-shift", "the picture is %s: the pixels come %s DE, so delay %s to match",
        shift.message, (down != 0 ? down : right) > 0 ? "after" : "before",
        (down != 0 ? down : right) > 0 ? "DE" : "them");
}

static void describe_tear(struct causes *causes, const struct ps_hypothesis *hypothesis)
{
    struct ps_error bits = {""};
    for (unsigned color = 0; color < 3; color++) {
        const unsigned torn = ps_pixel_color(hypothesis->torn_bits, color, hypothesis->bpc);
        for (unsigned bit = hypothesis->bpc; bit-- > 0;) {
            if (torn >> bit & 1U) {
                ps_error_append(&bits, " %c%u", "RGB"[color], bit);
            }
        }
    }
    const int from = hypothesis->distortion.torn_from;
    add(causes, "torn-word",
        "bits%s come from the pixel %d to the %s: register the whole pixel, and hold it while its "
        "words are loaded or shifted out",
        bits.message, abs(from), from > 0 ? "right" : "left");
}

static struct causes causes_of(const struct ps_inquiry *inquiry,
                               const struct ps_hypothesis *hypothesis)
{
    struct causes causes = {.inquiry = inquiry};
    const struct ps_distortion *distortion = &hypothesis->distortion;
    for (size_t i = 0; i < hypothesis->faults.count; i++) {
        describe_fault(&causes, &hypothesis->faults.items[i]);
    }
    if (distortion->bpc != 0) {
        add(&causes, "format",
            "only the top %u of %u bits per colour are sent: send the full depth", distortion->bpc,
            hypothesis->bpc);
    }
    if (distortion->color_order != 0) {
        describe_color_order(&causes, distortion->color_order);
    }
    if (distortion->right != 0 || distortion->down != 0) {
        describe_shift(&causes, distortion->right, distortion->down);
    }
    if (distortion->torn_from != 0) {
        describe_tear(&causes, hypothesis);
    }
    return causes;
}

static void publish(const struct causes *causes, struct ps_report *report)
{
    for (size_t i = 0; i < causes->count && report->cause_count < PS_MAX_CAUSES; i++) {
        report->causes[report->cause_count++] = causes->items[i];
    }
}

void ps_describe_stuck(const struct ps_inquiry *inquiry, unsigned rows, struct ps_report *report)
{
    struct causes causes = {.inquiry = inquiry};
    describe_stuck(&causes, rows);
    publish(&causes, report);
}

/* Whether most pixels differ from their neighbours, and their colours from each other. Faults
 * that such a picture cannot tell apart are two descriptions of the same bits. */
static bool picture_is_busy(struct ps_inquiry *inquiry)
{
    const ps_pixel *pixels = ps_line_cache_get(&inquiry->cache, inquiry->bpc, 0, 0);
    size_t busy = 0;
    for (size_t x = 1; x < inquiry->width; x++) {
        const ps_pixel change = pixels[x] ^ pixels[x - 1];
        busy += ps_pixel_color(change, 0, 10) != 0 && ps_pixel_color(change, 2, 10) != 0 &&
                ps_pixel_color(change, 0, 10) != ps_pixel_color(change, 1, 10);
    }
    return 2 * busy >= inquiry->width;
}

/* 2 for a cause of a kind that is not named, 1 for one that differs only in its detail. */
static unsigned novelty(const struct ps_cause *cause, const struct causes *named)
{
    unsigned least = 2;
    for (size_t i = 0; i < named->count; i++) {
        if (strcmp(cause->id, named->items[i].id) == 0) {
            least = PS_MIN(least, strcmp(cause->message, named->items[i].message) != 0 ? 1U : 0U);
        }
    }
    return least;
}

void ps_describe(struct ps_inquiry *inquiry, const struct ps_finalists *confirmed,
                 struct ps_report *report)
{
    const struct causes named = causes_of(inquiry, &confirmed->items[0]);
    publish(&named, report);
    struct ps_cause rival = {"", ""};
    unsigned rival_novelty = 0;
    for (size_t i = 1; i < confirmed->count; i++) {
        const struct causes others = causes_of(inquiry, &confirmed->items[i]);
        for (size_t j = 0; j < others.count; j++) {
            if (novelty(&others.items[j], &named) > rival_novelty) {
                rival = others.items[j];
                rival_novelty = novelty(&rival, &named);
            }
        }
    }
    if (rival_novelty > 0 && !(inquiry->compares && picture_is_busy(inquiry))) {
        ps_findings_add(
            &report->findings, "ambiguous-cause", PS_SEVERITY_NOTE, ps_nowhere(),
            "%s cannot tell the cause named from %s (%.*s); send and expect the pattern "
            "random:1 to tell them apart",
            inquiry->compares ? "this picture" : "the protocol alone", rival.id,
            (int)strcspn(rival.message, ":"), rival.message);
    }
}
