#include "edp/receive/groups.h"

size_t ps_edp_decode_groups_plain(struct ps_edp_coding *coding, const uint16_t *words, size_t count,
                                  uint8_t *bytes, uint8_t *controls)
{
    const uint16_t *decoded = ps_code_tables()->decoded;
    const unsigned offset = coding->offset;
    unsigned positive = coding->positive;
    size_t done = 0;
    for (; done < count; done++) {
        const unsigned group = ps_edp_group_at(words + done, offset);
        const unsigned entry = group < PS_CODE_GROUPS ? decoded[group] : 0;
        if (!(entry & (unsigned)PS_CODE_AT_NEGATIVE << positive)) {
            break;
        }
        positive ^= (entry & PS_CODE_FLIPS) != 0;
        bytes[done] = (uint8_t)entry;
        controls[done] = (entry & PS_WORD_K) != 0;
    }
    coding->positive = positive;
    return done;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#include <pthread.h>

#define AVX2 __attribute__((target("avx2")))

enum {
    STEP = 32,
    K28_NEGATIVE = 017,
    K28_POSITIVE = 060,
    UNBALANCED = 0x80,
    ALTERNATE_SEVENS = 0x60 /* their two classes */
};

/* Whatever six bits precede them, the fghj of one class are all legal or all illegal. */
static const uint8_t class_of_four[16] = {0x00, 0x10, 0x04, 0x04, 0x04, 0x01, 0x01, 0x20,
                                          0x40, 0x01, 0x01, 0x02, 0x02, 0x02, 0x08, 0x00};

/* The code's table, split by sub-block so that byte shuffles can look it up. */
static struct {
    uint8_t x[64];          /* EDCBA, and UNBALANCED */
    uint8_t classes[2][64]; /* of the fghj that may follow, by disparity before the group */
    uint8_t y[16];          /* HGF, in place */
    uint8_t four_flips[16];
} split;

static void split_table(void)
{
    const uint16_t *decoded = ps_code_tables()->decoded;
    for (unsigned group = 0; group < PS_CODE_GROUPS; group++) {
        const unsigned entry = decoded[group];
        const unsigned six = group >> 4;
        const unsigned four = group & 15;
        if (entry == 0) {
            continue;
        }
        split.x[six] = (uint8_t)((entry & 31) | (__builtin_popcount(six) != 3 ? UNBALANCED : 0));
        split.classes[0][six] |= entry & PS_CODE_AT_NEGATIVE ? class_of_four[four] : 0;
        split.classes[1][six] |= entry & PS_CODE_AT_POSITIVE ? class_of_four[four] : 0;
        split.four_flips[four] = __builtin_popcount(four) != 2 ? UNBALANCED : 0;
        if (six != K28_POSITIVE) {
            split.y[four] = entry & 0xe0;
        }
    }
}

AVX2 static inline __m256i look_up_16(const uint8_t *table, __m256i index)
{
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)),
                               index);
}

AVX2 static inline __m256i look_up_64(const uint8_t *table, __m256i index)
{
    const __m256i bit4 = _mm256_slli_epi16(index, 3);
    return _mm256_blendv_epi8(
        _mm256_blendv_epi8(look_up_16(table, index), look_up_16(table + 16, index), bit4),
        _mm256_blendv_epi8(look_up_16(table + 32, index), look_up_16(table + 48, index), bit4),
        _mm256_slli_epi16(index, 2));
}

/* Sixteen groups. The words that they come from are ORed into `seen`. */
AVX2 static inline __m256i load_groups(const uint16_t *words, unsigned offset, __m256i *seen)
{
    const __m256i first = _mm256_loadu_si256((const void *)words);
    *seen |= first;
    if (offset == 0) {
        return first;
    }
    const __m256i second = _mm256_loadu_si256((const void *)(words + 1));
    *seen |= second;
    return (_mm256_slli_epi16(first, (int)offset) | _mm256_srli_epi16(second, 10 - (int)offset)) &
           _mm256_set1_epi16(PS_CODE_GROUPS - 1);
}

AVX2 static inline __m256i narrow(__m256i low, __m256i high)
{
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(low, high), 0xd8);
}

AVX2 static inline __m256i equals(__m256i bytes, char value)
{
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(value));
}

AVX2 static inline uint32_t top_bits(__m256i bytes)
{
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

/* Decodes STEP groups, unless one of them breaks the code. */
AVX2 static inline bool decode_step(struct ps_edp_coding *coding, const uint16_t *words,
                                    uint8_t *bytes, uint8_t *controls)
{
    __m256i seen = _mm256_setzero_si256();
    const __m256i low = load_groups(words, coding->offset, &seen);
    const __m256i high = load_groups(words + STEP / 2, coding->offset, &seen);
    const __m256i nibble = _mm256_set1_epi16(15);
    const __m256i six = narrow(_mm256_srli_epi16(low, 4), _mm256_srli_epi16(high, 4));
    const __m256i four = narrow(low & nibble, high & nibble);
    const __m256i x = look_up_64(split.x, six);
    const __m256i class = look_up_16(class_of_four, four);

    const uint32_t flips = top_bits(x ^ look_up_16(split.four_flips, four));
    const uint32_t after = ps_running_parity(flips) ^ (0U - coding->positive);
    const uint32_t before = after ^ flips;
    const uint32_t not_negative = top_bits(equals(look_up_64(split.classes[0], six) & class, 0));
    const uint32_t not_positive = top_bits(equals(look_up_64(split.classes[1], six) & class, 0));
    if ((not_negative & ~before) | (not_positive & before) ||
        !_mm256_testz_si256(seen, _mm256_set1_epi16(-PS_CODE_GROUPS))) {
        return false;
    }
    coding->positive = after >> (STEP - 1);

    /* K28 at positive disparity inverts its fghj. Kx.7 alone joins an unbalanced abcdei to the
     * alternate .7. */
    const __m256i inverted = equals(six, K28_POSITIVE);
    const __m256i y = look_up_16(split.y, four ^ (inverted & _mm256_set1_epi8(15)));
    const __m256i kx7 = _mm256_cmpgt_epi8(_mm256_setzero_si256(), x) &
                        ~equals(class & _mm256_set1_epi8(ALTERNATE_SEVENS), 0);
    _mm256_storeu_si256((void *)bytes, (x & _mm256_set1_epi8(31)) | y);
    _mm256_storeu_si256((void *)controls,
                        (inverted | equals(six, K28_NEGATIVE) | kx7) & _mm256_set1_epi8(1));
    return true;
}

AVX2 static size_t decode_groups_avx2(struct ps_edp_coding *coding, const uint16_t *words,
                                      size_t count, uint8_t *bytes, uint8_t *controls)
{
    struct ps_edp_coding local = *coding;
    size_t done = 0;
    while (done + STEP <= count &&
           decode_step(&local, words + done, bytes + done, controls + done)) {
        done += STEP;
    }
    *coding = local;
    return done + ps_edp_decode_groups_plain(coding, words + done, count - done, bytes + done,
                                             controls + done);
}

ps_edp_group_decoder *ps_edp_fastest_group_decoder(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, split_table);
    return __builtin_cpu_supports("avx2") ? decode_groups_avx2 : ps_edp_decode_groups_plain;
}
#else
ps_edp_group_decoder *ps_edp_fastest_group_decoder(void)
{
    return ps_edp_decode_groups_plain;
}
#endif
