/* Loops of a fixed length over plain arrays become vector code on any processor. */
#ifndef MODEL_LINK_BATCH_H
#define MODEL_LINK_BATCH_H

#include <stdint.h> /* defines __GLIBC__ */

enum { PS_BATCH = 32 };

/* Compiles a function for AVX2 too, and lets the loader choose. The sanitized build goes without,
 * so that the tests run both forms. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define PS_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define PS_VECTORIZED
#endif

#endif
