#include "edp/receive/pixels.h"

static inline uint64_t load_big_endian(const uint8_t *bytes)
{
    return (uint64_t)bytes[0] << 56 | (uint64_t)bytes[1] << 48 | (uint64_t)bytes[2] << 40 |
           (uint64_t)bytes[3] << 32 | (uint64_t)bytes[4] << 24 | (uint64_t)bytes[5] << 16 |
           (uint64_t)bytes[6] << 8 | bytes[7];
}

void ps_edp_unpack_plain(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                         ps_pixel *pixels)
{
    const unsigned bpc = shape.bpc;
    const ps_pixel blue = ps_pixel_mask(bpc) & 0x3ffU;
    for (unsigned lane = 0; lane < shape.lanes; lane++) {
        size_t bit = 0;
        for (size_t x = lane; x < shape.width; x += shape.lanes, bit += 3 * bpc) {
            const uint64_t bits = load_big_endian(bytes->lanes[lane] + bit / 8) << bit % 8;
            const ps_pixel top = (ps_pixel)(bits >> 34);
            pixels[x] = (top & blue << 20) | (top >> (10 - bpc) & blue << 10) |
                        (top >> 2 * (10 - bpc) & blue);
        }
    }
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* Eight pixels of 8 bpc from one lane. */
AVX2 static inline __m256i load_pixels(const uint8_t *bytes)
{
    const __m128i order = _mm_setr_epi8(2, 1, 0, -1, 5, 4, 3, -1, 8, 7, 6, -1, 11, 10, 9, -1);
    const __m256i rgb =
        _mm256_shuffle_epi8(_mm256_loadu2_m128i((const void *)(bytes + 12), (const void *)bytes),
                            _mm256_broadcastsi128_si256(order));
    return _mm256_slli_epi32(rgb & _mm256_set1_epi32(0xff0000), 6) |
           _mm256_slli_epi32(rgb & _mm256_set1_epi32(0x00ff00), 4) |
           _mm256_slli_epi32(rgb & _mm256_set1_epi32(0x0000ff), 2);
}

/* Takes from two vectors in turn: the first half into `a`, the second into `b`. */
AVX2 static inline void interleave(__m256i *a, __m256i *b)
{
    const __m256i low = _mm256_unpacklo_epi32(*a, *b);
    const __m256i high = _mm256_unpackhi_epi32(*a, *b);
    *a = _mm256_permute2x128_si256(low, high, 0x20);
    *b = _mm256_permute2x128_si256(low, high, 0x31);
}

AVX2 static void unpack_8_avx2(const struct ps_edp_line_bytes *bytes,
                               struct ps_edp_line_shape shape, ps_pixel *pixels)
{
    for (size_t x = 0, at = 0; x < shape.width; x += 8 * shape.lanes, at += 24) {
        __m256i_u *out = (void *)(pixels + x);
        __m256i a = load_pixels(bytes->lanes[0] + at);
        if (shape.lanes > 1) {
            __m256i b = load_pixels(bytes->lanes[1] + at);
            if (shape.lanes > 2) {
                __m256i c = load_pixels(bytes->lanes[2] + at);
                __m256i d = load_pixels(bytes->lanes[3] + at);
                interleave(&a, &c);
                interleave(&b, &d);
                interleave(&c, &d);
                out[2] = c;
                out[3] = d;
            }
            interleave(&a, &b);
            out[1] = b;
        }
        out[0] = a;
    }
}

void ps_edp_unpack(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                   ps_pixel *pixels)
{
    const bool fast = shape.bpc == 8 && __builtin_cpu_supports("avx2");
    (fast ? unpack_8_avx2 : ps_edp_unpack_plain)(bytes, shape, pixels);
}
#else
void ps_edp_unpack(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                   ps_pixel *pixels)
{
    ps_edp_unpack_plain(bytes, shape, pixels);
}
#endif
