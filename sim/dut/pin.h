/* Some bits of a top-level port, read and written in place. */
#ifndef SIM_DUT_PIN_H
#define SIM_DUT_PIN_H

#include <stdbool.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are addressed a byte at a time");

/* All zeros is a pin that the design lacks: it reads as 0 and ignores writes. */
struct pin {
    uint8_t *bytes; /* the port's storage */
    unsigned offset, width;
    unsigned whole_size; /* of the storage if the pin is a whole port of up to 32 bits, else 0 */
};

static inline bool pin_exists(const struct pin *pin)
{
    return pin->width != 0;
}

static inline struct pin pin_slice(const struct pin *pin, unsigned offset, unsigned width)
{
    const struct pin slice = {pin->bytes, pin->offset + offset, width, 0};
    return slice;
}

/* The lowest 64 bits. */
uint64_t pin_read(const struct pin *pin);
void pin_write_bits(const struct pin *pin, uint64_t value);

/* `value` must fit the pin. */
static inline void pin_write(const struct pin *pin, uint64_t value)
{
    if (pin->whole_size == 4) {
        *(uint32_t *)(void *)pin->bytes = (uint32_t)value;
    } else if (pin->whole_size == 1) {
        *pin->bytes = (uint8_t)value;
    } else {
        pin_write_bits(pin, value);
    }
}

#endif
