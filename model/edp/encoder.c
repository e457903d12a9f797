#include "edp/encoder.h"

void ps_encode_by_table(uint16_t *symbols, size_t count, bool *positive)
{
    const struct ps_code_tables *tables = ps_code_tables();
    unsigned disparity = *positive;
    for (size_t i = 0; i < count; i++) {
        const unsigned symbol = symbols[i];
        symbols[i] = tables->groups[disparity][symbol];
        disparity ^= tables->flips[symbol];
    }
    *positive = disparity;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#include <pthread.h>

#define AVX2 __attribute__((target("avx2")))

enum { VECTOR_SYMBOLS = 32, SIX_BITS = 0x3f, TWO_FORMS = 0x40, UNBALANCED = 0x80 };

/* The code as tables of 16 bytes, which one instruction looks up for 32 symbols. */
static struct {
    uint8_t six[32];             /* by x: abcdei at negative disparity, and the two flags */
    uint8_t six_k28;             /* the same for K28 */
    uint8_t four[2][16];         /* data, control; by y + 8 × the disparity after abcdei */
    uint8_t four_unbalanced[16]; /* by y */
} parts;

static uint8_t six_part(const struct ps_code_tables *tables, unsigned symbol)
{
    const unsigned form = tables->groups[0][symbol] >> 4;
    return (uint8_t)(form | (form != tables->groups[1][symbol] >> 4U ? TWO_FORMS : 0) |
                     (__builtin_popcount(form) != 3 ? UNBALANCED : 0));
}

static void fill_parts(void)
{
    enum { D3 = 3 /* balanced, never with the alternate .7 */, K28 = PS_WORD_K | 28 };
    const struct ps_code_tables *tables = ps_code_tables();
    for (unsigned x = 0; x < 32; x++) {
        parts.six[x] = six_part(tables, x);
    }
    parts.six_k28 = six_part(tables, K28);
    for (unsigned y = 0; y < 8; y++) {
        for (unsigned middle = 0; middle < 2; middle++) {
            parts.four[0][y + 8 * middle] = tables->groups[middle][y << 5 | D3] & 15;
            parts.four[1][y + 8 * middle] = tables->groups[!middle][y << 5 | K28] & 15;
        }
        parts.four_unbalanced[y] = tables->flips[y << 5 | D3] ? UNBALANCED : 0;
    }
}

AVX2 static inline __m256i bytes_of(int value)
{
    return _mm256_set1_epi8((char)value);
}

AVX2 static inline __m256i look_up(const uint8_t table[16], __m256i index)
{
    const __m128i entries = _mm_loadu_si128((const __m128i *)table);
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), index);
}

AVX2 static inline __m256i equals(__m256i bytes, int value)
{
    return _mm256_cmpeq_epi8(bytes, bytes_of(value));
}

/* Narrows two vectors of words to one of bytes, in order. */
AVX2 static inline __m256i narrow(__m256i first, __m256i second)
{
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(first, second), 0xd8);
}

/* Byte i is all ones if bit i is set. */
AVX2 static inline __m256i spread_bits(uint32_t bits)
{
    const long long each = 0x0101010101010101;
    const __m256i bit = _mm256_set1_epi64x((long long)0x8040201008040201U);
    const __m256i byte = _mm256_shuffle_epi8(_mm256_set1_epi32((int)bits),
                                             _mm256_setr_epi64x(0, each, 2 * each, 3 * each));
    return _mm256_cmpeq_epi8(byte & bit, bit);
}

/* Whether a symbol flips the disparity does not depend on the disparity, so the chain from one
 * symbol to the next is a running parity. `positive` is all ones or 0; so is the result. */
AVX2 static inline uint32_t encode_vector(uint16_t *symbols, uint32_t positive)
{
    __m256i *words = (__m256i *)symbols;
    const __m256i first = _mm256_loadu_si256(words);
    const __m256i second = _mm256_loadu_si256(words + 1);
    const __m256i low_byte = _mm256_set1_epi16(0xff);
    const __m256i byte = narrow(first & low_byte, second & low_byte);
    const __m256i control =
        equals(narrow(_mm256_srli_epi16(first, 8), _mm256_srli_epi16(second, 8)), 1);
    const __m256i x = byte & bytes_of(31);
    const __m256i y = _mm256_srli_epi16(byte, 5) & bytes_of(7);

    __m256i six = _mm256_blendv_epi8(look_up(parts.six, x), look_up(parts.six + 16, x),
                                     _mm256_slli_epi16(x, 3));
    six = _mm256_blendv_epi8(six, bytes_of(parts.six_k28), control & equals(x, 28));

    const uint32_t flips = (uint32_t)_mm256_movemask_epi8(six ^ look_up(parts.four_unbalanced, y));
    const uint32_t after = ps_running_parity(flips) ^ positive;
    const __m256i before = spread_bits(after ^ flips);
    const __m256i middle = before ^ _mm256_cmpgt_epi8(bytes_of(0), six);
    six = (six ^ (before & equals(six & bytes_of(TWO_FORMS), TWO_FORMS))) & bytes_of(SIX_BITS);

    /* The alternate .7 of data is the .7 of control symbols. */
    const __m256i alternate = equals(y, 7) & equals((six ^ middle) & bytes_of(3), 3);
    const __m256i index = y | (middle & bytes_of(8));
    __m256i four = _mm256_blendv_epi8(look_up(parts.four[0], index), look_up(parts.four[1], index),
                                      control | alternate);

    const __m256i join = _mm256_set1_epi16(16 << 8 | 1); /* four + 16 × six */
    six = _mm256_permute4x64_epi64(six, 0xd8);
    four = _mm256_permute4x64_epi64(four, 0xd8);
    _mm256_storeu_si256(words, _mm256_maddubs_epi16(_mm256_unpacklo_epi8(four, six), join));
    _mm256_storeu_si256(words + 1, _mm256_maddubs_epi16(_mm256_unpackhi_epi8(four, six), join));
    return 0 - (after >> 31);
}

AVX2 static size_t encode_with_avx2(uint16_t *restrict symbols, size_t count, bool *positive)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_parts);
    uint32_t disparity = *positive ? UINT32_MAX : 0;
    size_t done = 0;
    for (; done + VECTOR_SYMBOLS <= count; done += VECTOR_SYMBOLS) {
        disparity = encode_vector(symbols + done, disparity);
    }
    *positive = disparity != 0;
    return done;
}

void ps_encode(uint16_t *symbols, size_t count, bool *positive)
{
    const size_t done =
        __builtin_cpu_supports("avx2") ? encode_with_avx2(symbols, count, positive) : 0;
    ps_encode_by_table(symbols + done, count - done, positive);
}

#else

void ps_encode(uint16_t *symbols, size_t count, bool *positive)
{
    ps_encode_by_table(symbols, count, positive);
}

#endif
