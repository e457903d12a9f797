/* A Verilated design as C sees it: top-level ports and nothing else. */
#ifndef SIM_DUT_DESIGN_H
#define SIM_DUT_DESIGN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct design_port {
    const char *name;
    unsigned msb, lsb;
    bool is_output;
};

/* adapter.cpp defines one of these for each design. */
struct design {
    const char *name;
    const struct design_port *ports;
    size_t port_count;

    /* Registers power up at 0 for seed 0, and at seeded random values otherwise. */
    void *(*create)(unsigned seed);
    void (*destroy)(void *instance);

    /* The port's value: an integer of 1, 2, 4 or 8 bytes, or an array of 32-bit words. */
    void *(*storage)(void *instance, size_t port);
    void (*eval)(void *instance);

    /* A faster way to toggle clk_bit_i and evaluate, `edges` times; NULL if the design has none.
     * After each fall it appends the legs, which lie in the four bytes at `window`, to `samples`,
     * whose end it returns. */
    uint32_t *(*toggle_bit_clock)(void *instance, uint64_t edges, const uint8_t *window,
                                  uint32_t *samples);

    /* Whether the design has called $finish, $stop or $fatal, or failed an assertion. */
    bool (*stopped)(void *instance);

    /* An FST file of every signal. `time` counts picoseconds and must grow. */
    bool (*trace_open)(void *instance, const char *path);
    void (*trace_dump)(void *instance, uint64_t time);
    void (*trace_close)(void *instance);
};

#endif
