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

/* Four pixels fill whole bytes at every depth, so each half of a vector takes four. */
struct layout {
    unsigned bpc;
    __m256i four_bytes, fifth_byte; /* shuffles that fetch what each pixel's bits lie in */
    __m256i skipped_bits;
};

AVX2 static inline struct layout lay_out(unsigned bpc)
{
    const __m256i bit =
        _mm256_mullo_epi32(_mm256_setr_epi32(0, 3, 6, 9, 0, 3, 6, 9), _mm256_set1_epi32((int)bpc));
    const __m256i byte = _mm256_srli_epi32(bit, 3);
    return (struct layout){
        .bpc = bpc,
        .four_bytes = _mm256_add_epi32(_mm256_mullo_epi32(byte, _mm256_set1_epi32(0x01010101)),
                                       _mm256_set1_epi32(0x00010203)),
        .fifth_byte = _mm256_add_epi32(byte, _mm256_set1_epi32((int)0x80808004)),
        .skipped_bits = bit & _mm256_set1_epi32(7)};
}

/* Eight pixels of one lane. */
AVX2 static inline __m256i load_pixels(const uint8_t *bytes, const struct layout *layout)
{
    const int spare = 10 - (int)layout->bpc;
    const int blue = 0x3ff >> spare << spare;
    const __m256i in =
        _mm256_loadu2_m128i((const void *)(bytes + 3 * layout->bpc / 2), (const void *)bytes);
    const __m256i head =
        _mm256_sllv_epi32(_mm256_shuffle_epi8(in, layout->four_bytes), layout->skipped_bits);
    const __m256i tail =
        _mm256_sllv_epi32(_mm256_shuffle_epi8(in, layout->fifth_byte), layout->skipped_bits);
    const __m256i top = _mm256_srli_epi32(head | _mm256_srli_epi32(tail, 8), 2);
    return (top & _mm256_set1_epi32(blue << 20)) |
           (_mm256_srli_epi32(top, spare) & _mm256_set1_epi32(blue << 10)) |
           (_mm256_srli_epi32(top, 2 * spare) & _mm256_set1_epi32(blue));
}

/* Takes from two vectors in turn: the first half into `a`, the second into `b`. */
AVX2 static inline void interleave(__m256i *a, __m256i *b)
{
    const __m256i low = _mm256_unpacklo_epi32(*a, *b);
    const __m256i high = _mm256_unpackhi_epi32(*a, *b);
    *a = _mm256_permute2x128_si256(low, high, 0x20);
    *b = _mm256_permute2x128_si256(low, high, 0x31);
}

AVX2 static void unpack_avx2(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                             ps_pixel *pixels)
{
    const struct layout layout = lay_out(shape.bpc);
    for (size_t x = 0, at = 0; x < shape.width; x += 8 * shape.lanes, at += 3 * shape.bpc) {
        __m256i_u *out = (void *)(pixels + x);
        __m256i a = load_pixels(bytes->lanes[0] + at, &layout);
        if (shape.lanes > 1) {
            __m256i b = load_pixels(bytes->lanes[1] + at, &layout);
            if (shape.lanes > 2) {
                __m256i c = load_pixels(bytes->lanes[2] + at, &layout);
                __m256i d = load_pixels(bytes->lanes[3] + at, &layout);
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
    (__builtin_cpu_supports("avx2") ? unpack_avx2 : ps_edp_unpack_plain)(bytes, shape, pixels);
}
#else
void ps_edp_unpack(const struct ps_edp_line_bytes *bytes, struct ps_edp_line_shape shape,
                   ps_pixel *pixels)
{
    ps_edp_unpack_plain(bytes, shape, pixels);
}
#endif
