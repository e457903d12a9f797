#include "model/edp/foreign.h"

#include "base/numbers.h"
#include "base/random.h"
#include "edp/code.h"
#include "edp/scrambler.h"

#include <stdlib.h>

enum { MAX_WIDTH = 512, MAX_BYTES = 4 * MAX_WIDTH, PACKET_BYTES = 12, BLANKING_SYMBOLS = 96 };

const struct ps_pattern foreign_pattern = {PS_PATTERN_RANDOM, {7}};

struct builder {
    struct foreign *foreign;
    struct sent stream;
    struct ps_msa msa;
    uint64_t seed;
    size_t at;
};

struct foreign foreign_plain(void)
{
    return (struct foreign){.lanes = 2,
                            .bpc = 8,
                            .width = 100,
                            .height = 6,
                            .h_total = 160,
                            .v_total = 10,
                            .frames = 2,
                            .period = 400,
                            .tu_size = 50,
                            .valid_factor = 1,
                            .pattern = &foreign_pattern};
}

static bool coin(uint64_t *seed)
{
    return ps_random_next(seed) & 1;
}

struct foreign foreign_random(uint64_t *seed)
{
    struct foreign foreign = foreign_plain();
    foreign.lanes = 1U << ps_random_between(seed, 0, 2);
    foreign.bpc = 2 * ps_random_between(seed, 3, 5);
    foreign.width = ps_random_between(seed, 1, 200);
    foreign.height = ps_random_between(seed, 1, 5);
    foreign.v_total = foreign.height + ps_random_between(seed, 2, 5);
    foreign.frames = ps_random_between(seed, 1, 2);
    foreign.tu_size = ps_random_between(seed, 32, 64);

    const double load =
        coin(seed) ? ps_random_between(seed, 94, 100) : ps_random_between(seed, 15, 100);
    const double symbols_per_pixel = 3 * foreign.bpc / 8.0 / foreign.lanes * 100 / load;
    foreign.h_total = foreign.width + 4 + (unsigned)((BLANKING_SYMBOLS + 64) / symbols_per_pixel);
    foreign.period = (unsigned)(foreign.h_total * symbols_per_pixel) + 1;
    foreign.uneven = coin(seed);
    foreign.lone_fs = coin(seed);
    foreign.enhanced = coin(seed);
    foreign.clears_early = coin(seed);
    foreign.asynchronous = coin(seed);
    foreign.packets = coin(seed);
    foreign.late_msa = coin(seed);
    foreign.msa_line = ps_random_between(seed, 0, foreign.v_total - foreign.height);
    foreign.first_sr = ps_random_between(seed, 0, 30);
    return foreign;
}

static void put(struct builder *builder, unsigned symbol)
{
    for (unsigned lane = 0; lane < builder->foreign->lanes; lane++) {
        builder->stream.words[lane][builder->at] = (uint16_t)symbol;
    }
    builder->at++;
}

static void put_dummies(struct builder *builder, size_t count)
{
    const struct foreign *foreign = builder->foreign;
    while (count-- > 0) {
        put(builder,
            foreign->random_dummy ? ps_random_between(&builder->seed, 0, 255) : foreign->dummy);
    }
}

static void make_msa(struct builder *builder)
{
    const struct foreign *foreign = builder->foreign;
    struct ps_msa *msa = &builder->msa;
    *msa = (struct ps_msa){.nvid = foreign->asynchronous ? 0x8000 : 257 * foreign->period,
                           .h_total = foreign->h_total,
                           .h_start = 2,
                           .h_sync = 1,
                           .width = foreign->width,
                           .v_total = foreign->v_total,
                           .v_start = 1,
                           .v_sync = 1,
                           .height = foreign->height,
                           .misc0 = (foreign->bpc / 2 - 3) << 5 | !foreign->asynchronous};
    for (unsigned block = 0; block < PS_MSA_BLOCKS; block++) {
        msa->mvid[block] = (uint32_t)((uint64_t)msa->nvid * foreign->h_total / foreign->period);
    }
    if (foreign->edit_msa) {
        foreign->edit_msa(msa);
    }
}

static void put_group(struct builder *builder, unsigned group, bool blanking)
{
    const struct foreign *foreign = builder->foreign;
    const unsigned marker = group % PS_EDP_SR_PERIOD == foreign->first_sr ? PS_EDP_SR : PS_EDP_BS;
    const unsigned mvid = builder->msa.mvid[0] + (foreign->asynchronous && coin(&builder->seed));
    put(builder, marker);
    if (foreign->enhanced) {
        put(builder, PS_EDP_BF);
        put(builder, PS_EDP_BF);
        put(builder, marker);
    }
    for (unsigned copy = 0; copy < PS_EDP_VBID_COPIES / foreign->lanes; copy++) {
        put(builder, blanking);
        put(builder, mvid & 0xff);
        put(builder, 0);
    }
}

static void put_msa(struct builder *builder)
{
    const unsigned lanes = builder->foreign->lanes;
    uint8_t bytes[PS_MSA_BYTES];
    ps_msa_pack(&builder->msa, bytes);
    put(builder, PS_EDP_SS);
    put(builder, PS_EDP_SS);
    for (unsigned i = 0; i < PS_MSA_BYTES / lanes; i++, builder->at++) {
        for (unsigned lane = 0; lane < lanes; lane++) {
            builder->stream.words[lane][builder->at] = bytes[ps_msa_byte_index(lanes, lane, i)];
        }
    }
    put(builder, PS_EDP_SE);
}

static void put_packet(struct builder *builder)
{
    put(builder, PS_EDP_SS);
    for (unsigned i = 0; i < PACKET_BYTES; i++) {
        put(builder, ps_random_between(&builder->seed, 0, 255));
    }
    put(builder, PS_EDP_SE);
}

static void put_stuffing(struct builder *builder, unsigned count)
{
    if (count == 1) {
        put(builder, builder->foreign->lone_fs ? PS_EDP_FS : PS_EDP_FE);
    } else if (count > 1) {
        put(builder, PS_EDP_FS);
        put_dummies(builder, count - 2);
        put(builder, PS_EDP_FE);
    }
}

/* A bit at a time, unlike the model. Returns the bytes per lane. */
static size_t pack(const struct foreign *foreign, const ps_pixel *pixels,
                   uint8_t bytes[PS_EDP_MAX_LANES][MAX_BYTES])
{
    size_t bits[PS_EDP_MAX_LANES] = {0};
    for (unsigned x = 0; x < foreign->width; x++) {
        const unsigned lane = x % foreign->lanes;
        for (unsigned i = 0; i < 3 * foreign->bpc; i++, bits[lane]++) {
            const unsigned bit = pixels[x] >> (29 - i / foreign->bpc * 10 - i % foreign->bpc) & 1;
            bytes[lane][bits[lane] / 8] |= (uint8_t)(bit << (7 - bits[lane] % 8));
        }
    }
    return (bits[0] + 7) / 8;
}

static void put_pixels(struct builder *builder, const ps_pixel *pixels)
{
    const struct foreign *foreign = builder->foreign;
    uint8_t bytes[PS_EDP_MAX_LANES][MAX_BYTES] = {0};
    const size_t size = pack(foreign, pixels, bytes);
    const double mean = foreign->valid_factor * foreign->tu_size * foreign->h_total * 3 *
                        foreign->bpc / 8 / foreign->lanes / foreign->period;
    put(builder, PS_EDP_BE);
    for (size_t sent = 0, unit = 1; sent < size; unit++) {
        const unsigned ahead = foreign->uneven ? ps_random_between(&builder->seed, 0, 3) : 0;
        const size_t due = (size_t)(mean * (double)unit) + ahead;
        const size_t valid = PS_MIN(PS_MAX(due, sent) - sent, foreign->tu_size);
        for (size_t i = 0; i < valid && sent < size; i++, sent++, builder->at++) {
            for (unsigned lane = 0; lane < foreign->lanes; lane++) {
                builder->stream.words[lane][builder->at] = bytes[lane][sent];
            }
        }
        put_stuffing(builder, sent < size ? foreign->tu_size - (unsigned)valid : 0);
    }
}

/* Writes the pixels where the builder stands, then moves them to end at `end`. */
static size_t put_pixels_before(struct builder *builder, const ps_pixel *pixels, size_t end)
{
    const size_t start = builder->at;
    put_pixels(builder, pixels);
    const size_t length = builder->at - start;
    assert_same(builder->at <= end, true);
    for (unsigned lane = 0; lane < builder->foreign->lanes; lane++) {
        uint16_t *words = builder->stream.words[lane];
        memmove(words + end - length, words + start, length * sizeof *words);
    }
    builder->at = start;
    return end - length;
}

struct sent foreign_frame(struct foreign *foreign)
{
    const unsigned blank = foreign->v_total - foreign->height;
    const unsigned lines = foreign->frames * foreign->v_total + blank;
    const struct ps_frame_shape shape = {foreign->width, foreign->height, foreign->bpc};
    struct ps_source *source = ps_source_from_pattern(foreign->pattern, shape, NULL);
    struct builder builder = {.foreign = foreign, .stream.count = (lines + 1) * foreign->period};
    for (unsigned lane = 0; lane < foreign->lanes; lane++) {
        builder.stream.words[lane] = malloc(builder.stream.count * sizeof(uint16_t));
    }
    make_msa(&builder);
    for (unsigned group = 0; group <= lines; group++) {
        const unsigned line = group % foreign->v_total; /* that follows the group */
        const bool last = group == lines;
        const size_t end = (group + 1) * foreign->period;
        size_t dummies_end = end;
        foreign->groups[group] = builder.at;
        put_group(&builder, group,
                  line < blank || (line == blank && (last || !foreign->clears_early)));
        if (foreign->packets) {
            put_packet(&builder);
        }
        if (line == foreign->msa_line && !(foreign->late_msa && group == line)) {
            put_dummies(&builder, 2 * foreign->packets);
            put_msa(&builder);
        }
        if (line >= blank && !last) {
            ps_pixel pixels[MAX_WIDTH];
            ps_source_line(source, group / foreign->v_total, line - blank, pixels);
            if (foreign->edit_line) {
                foreign->edit_line(pixels, foreign->width);
            }
            dummies_end = foreign->pixel_starts[group] = put_pixels_before(&builder, pixels, end);
        }
        put_dummies(&builder, dummies_end - builder.at);
        builder.at = end;
    }
    ps_source_destroy(source);
    return builder.stream;
}

unsigned foreign_lanes(const struct sent *stream)
{
    unsigned lanes = 0;
    while (stream->words[lanes]) {
        lanes++;
    }
    return lanes;
}

void foreign_scramble(struct sent *stream, uint16_t seed)
{
    for (unsigned lane = 0; stream->words[lane] && seed != 0; lane++) {
        uint16_t state = 0x1234; /* until the first SR */
        for (uint16_t *word = stream->words[lane]; word < stream->words[lane] + stream->count;
             word++) {
            const uint8_t key = ps_scrambler_next(&state);
            state = *word == PS_EDP_SR ? seed : state;
            *word ^= *word & PS_WORD_K ? 0 : key;
        }
    }
}

void foreign_encode(struct sent *stream)
{
    const struct ps_code_tables *code = ps_code_tables();
    for (unsigned lane = 0; stream->words[lane]; lane++) {
        unsigned positive = lane % 2;
        for (size_t i = 0; i < stream->count; i++) {
            const unsigned symbol = stream->words[lane][i];
            stream->words[lane][i] = code->groups[positive][symbol];
            positive ^= code->flips[symbol];
        }
    }
}

void foreign_delay(struct sent *stream, unsigned lane, unsigned bits, unsigned word_bits)
{
    uint16_t *words = stream->words[lane];
    const size_t whole = bits / word_bits;
    for (size_t i = stream->count; i-- > 0;) {
        const unsigned word = i >= whole ? words[i - whole] : 0;
        const unsigned before = i > whole ? words[i - whole - 1] : 0;
        words[i] =
            (uint16_t)((before << word_bits | word) >> bits % word_bits & ((1U << word_bits) - 1));
    }
}

void foreign_send(struct sent *stream, uint16_t seed)
{
    foreign_scramble(stream, seed);
    foreign_encode(stream);
    for (unsigned lane = 1; stream->words[lane]; lane++) {
        foreign_delay(stream, lane, 10 * PS_EDP_LANE_SKEW * lane, 10);
    }
}

void foreign_append(struct sent *stream, const struct sent *tail, size_t from, size_t to)
{
    for (unsigned lane = 0; tail->words[lane]; lane++) {
        uint16_t *words =
            realloc(stream->words[lane], (stream->count + to - from + 1) * sizeof *words);
        ck_assert_ptr_nonnull(words);
        memcpy(words + stream->count, tail->words[lane] + from, (to - from) * sizeof *words);
        stream->words[lane] = words;
    }
    stream->count += to - from;
}

void foreign_add_noise(struct sent *stream, unsigned lanes, size_t count, unsigned mask,
                       uint64_t *seed)
{
    struct sent noise = {0};
    for (unsigned lane = 0; lane < lanes; lane++) {
        noise.words[lane] = malloc((count + 1) * sizeof(uint16_t));
        for (size_t i = 0; i < count; i++) {
            noise.words[lane][i] = (uint16_t)(ps_random_next(seed) & mask);
        }
    }
    foreign_append(stream, &noise, 0, count);
    sent_release(&noise);
}
