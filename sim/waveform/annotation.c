#include "waveform/annotation.h"

enum { NUMBER_BITS = 32, UNKNOWN = -1 };

struct signal_type signal_type(const struct recording *recording, enum signal signal)
{
    const bool places = recording->has_places;
    const bool model = recording->has_model;
    const bool symbols = recording->has_symbols;
    const struct {
        bool present;
        struct signal_type type;
    } table[SIGNAL_COUNT] = {
        [SIGNAL_FRAME] = {places, {"frame", AS_NUMBER, NUMBER_BITS}},
        [SIGNAL_LINE] = {places, {"line", AS_NUMBER, NUMBER_BITS}},
        [SIGNAL_PIXEL] = {places, {"pixel", AS_NUMBER, NUMBER_BITS}},
        [SIGNAL_WORD] = {model, {"word", AS_NUMBER, NUMBER_BITS}},
        [SIGNAL_ANY_MISMATCH] = {model, {"mismatch", AS_BITS, 1}},
        [SIGNAL_FAULT] = {recording->has_fault, {"fault", AS_BITS, 1}},
        [SIGNAL_SLOT] = {places && model && !symbols, {"slot", AS_TEXT, 0}},
        [SIGNAL_MEANING] = {places && model && symbols, {"meaning", AS_TEXT, 0}},
        [SIGNAL_SYMBOL] = {symbols, {"symbol", AS_TEXT, 0}},
        [SIGNAL_BYTE] = {symbols, {"descrambled", AS_BITS, 8}},
        [SIGNAL_EXPECTED] = {model, {"expected", AS_BITS, 1}},
        [SIGNAL_SAMPLED] = {true, {"sampled", AS_BITS, 1}},
        [SIGNAL_MISMATCH] = {model, {"mismatch", AS_BITS, 1}},
        [SIGNAL_EXPECTED_WORD] = {model, {"expected_word", AS_BITS, recording->wire.bits}},
        [SIGNAL_SAMPLED_WORD] = {true, {"sampled_word", AS_BITS, recording->wire.bits}},
    };
    return table[signal].present ? table[signal].type : (struct signal_type){0};
}

static void declare(struct annotator *annotator, unsigned pair, enum signal first, enum signal end)
{
    static const enum fstVarType types[] = {[AS_BITS] = FST_VT_VCD_WIRE,
                                            [AS_NUMBER] = FST_VT_VCD_INTEGER,
                                            [AS_TEXT] = FST_VT_GEN_STRING};
    for (enum signal signal = first; signal < end; signal++) {
        const struct signal_type type = signal_type(annotator->recording, signal);
        if (type.name) {
            char name[48];
            snprintf(name, sizeof name, type.form == AS_BITS && type.width > 1 ? "%s [%u:0]" : "%s",
                     type.name, type.width - 1);
            annotator->signals[pair][signal].handle = fstWriterCreateVar(
                annotator->fst, types[type.form], FST_VD_IMPLICIT, type.width, name, 0);
        }
    }
}

void annotator_init(struct annotator *annotator, const struct recording *recording, void *fst)
{
    *annotator = (struct annotator){recording, fst, .time = UINT64_MAX};
    fstWriterSetScope(fst, FST_ST_VCD_MODULE, "panelsim", NULL);
    declare(annotator, 0, 0, FIRST_PAIR_SIGNAL);
    for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
        fstWriterSetScope(fst, FST_ST_VCD_MODULE, recording->wire.names[pair], NULL);
        declare(annotator, pair, FIRST_PAIR_SIGNAL, SIGNAL_COUNT);
        fstWriterSetUpscope(fst);
    }
    fstWriterSetUpscope(fst);
}

/* Whether the signal exists and had another value. */
static bool update(struct annotation *signal, const char *value)
{
    const bool changes = signal->handle != 0 && strcmp(signal->value, value) != 0;
    if (changes) {
        snprintf(signal->value, sizeof signal->value, "%s", value);
    }
    return changes;
}

static void set_text(struct annotator *annotator, unsigned pair, enum signal which,
                     const char *text)
{
    struct annotation *signal = &annotator->signals[pair][which];
    if (update(signal, text)) {
        fstWriterEmitVariableLengthValueChange(annotator->fst, signal->handle, text,
                                               (uint32_t)strlen(text));
    }
}

/* A negative value is unknown. */
static void set_bits(struct annotator *annotator, unsigned pair, enum signal which, unsigned width,
                     int64_t value)
{
    struct annotation *signal = &annotator->signals[pair][which];
    char digits[NUMBER_BITS + 1] = "";
    for (unsigned i = 0; i < width; i++) {
        digits[i] = "01x"[value < 0 ? 2 : value >> (width - 1 - i) & 1];
    }
    if (update(signal, digits)) {
        fstWriterEmitValueChange(annotator->fst, signal->handle, digits);
    }
}

/* `modelled` is the word's number in the model's stream, or UNKNOWN. */
static struct ps_place place_of(const struct recording *recording, int64_t modelled, unsigned pair,
                                unsigned bit)
{
    if (modelled == UNKNOWN || !recording->has_places) {
        return (struct ps_place){UNKNOWN, UNKNOWN, UNKNOWN, .meaning = "-"};
    }
    return ps_stream_place(&recording->request->link.config, (uint64_t)modelled, pair, bit);
}

/* The position is that of the faulty pair, so that it reads as in the report. */
static void annotate_word(struct annotator *annotator, const struct recorded_word *words,
                          int64_t modelled)
{
    const struct recording *recording = annotator->recording;
    const unsigned bits = recording->wire.bits;
    const unsigned chief = recording->fault_pair < 0 ? 0 : (unsigned)recording->fault_pair;
    const struct ps_place place = place_of(recording, modelled, chief, 0);
    set_bits(annotator, 0, SIGNAL_FRAME, NUMBER_BITS, place.frame);
    set_bits(annotator, 0, SIGNAL_LINE, NUMBER_BITS, place.line);
    set_bits(annotator, 0, SIGNAL_PIXEL, NUMBER_BITS, place.pixel);
    set_bits(annotator, 0, SIGNAL_WORD, NUMBER_BITS, modelled);
    for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
        set_bits(annotator, pair, SIGNAL_SAMPLED_WORD, bits, words[pair].sampled);
        set_bits(annotator, pair, SIGNAL_EXPECTED_WORD, bits,
                 modelled == UNKNOWN ? UNKNOWN : words[pair].expected);
        if (recording->has_symbols) {
            const struct symbol symbol = words[pair].symbol;
            char name[16];
            symbol_name(symbol, name, sizeof name);
            set_text(annotator, pair, SIGNAL_SYMBOL, name);
            set_bits(annotator, pair, SIGNAL_BYTE, 8,
                     symbol.kind >= SYMBOL_DATA ? symbol.byte : UNKNOWN);
            set_text(annotator, pair, SIGNAL_MEANING,
                     place_of(recording, modelled, pair, 0).meaning);
        }
    }
}

static void annotate_bit(struct annotator *annotator, uint64_t word, unsigned bit)
{
    const struct recording *recording = annotator->recording;
    const struct recorded_word *words = recording->words[word - recording->first];
    const unsigned shift = recording->wire.bits - 1 - bit;
    uint64_t number = 0;
    const bool known = recording_model_word(recording, word, &number);
    const int64_t modelled = known ? (int64_t)number : UNKNOWN;
    if (bit == 0) {
        annotate_word(annotator, words, modelled);
    }
    bool any_wrong = false;
    for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
        const int sampled = words[pair].sampled >> shift & 1;
        const int expected = known ? words[pair].expected >> shift & 1 : UNKNOWN;
        const bool wrong = known && sampled != expected;
        any_wrong |= wrong;
        set_bits(annotator, pair, SIGNAL_SAMPLED, 1, sampled);
        set_bits(annotator, pair, SIGNAL_EXPECTED, 1, expected);
        set_bits(annotator, pair, SIGNAL_MISMATCH, 1, wrong);
        if (annotator->signals[pair][SIGNAL_SLOT].handle != 0) {
            struct ps_place place = place_of(recording, modelled, pair, bit);
            place.meaning[strcspn(place.meaning, " ")] = '\0';
            set_text(annotator, pair, SIGNAL_SLOT, place.meaning);
        }
    }
    set_bits(annotator, 0, SIGNAL_ANY_MISMATCH, 1, any_wrong);
    set_bits(annotator, 0, SIGNAL_FAULT, 1,
             word == recording->fault_word &&
                 (recording->fault_pair < 0 || bit == recording->fault_bit));
}

static void set_time(struct annotator *annotator, uint64_t time)
{
    if (time != annotator->time) {
        fstWriterEmitTimeChange(annotator->fst, time);
        annotator->time = time;
    }
}

void annotator_advance(struct annotator *annotator, uint64_t time)
{
    const struct recording *recording = annotator->recording;
    const unsigned bits = recording->wire.bits;
    for (; time != annotator->time && annotator->next_bit < recording->count * bits;
         annotator->next_bit++) {
        const uint64_t word = recording->first + annotator->next_bit / bits;
        const unsigned bit = (unsigned)(annotator->next_bit % bits);
        const uint64_t start = recording_time(recording, word, bit);
        if (start > time) {
            break;
        }
        set_time(annotator, start);
        annotate_bit(annotator, word, bit);
    }
    set_time(annotator, time);
}
