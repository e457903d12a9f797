#include "dut/pin.h"

#include "base/numbers.h"

uint64_t pin_read(const struct pin *pin)
{
    uint64_t value = 0;
    for (unsigned i = PS_MIN(pin->width, 64); i-- > 0;) {
        const unsigned bit = pin->offset + i;
        value = value << 1 | ((unsigned)pin->bytes[bit / 8] >> bit % 8 & 1U);
    }
    return value;
}

void pin_write_bits(const struct pin *pin, uint64_t value)
{
    for (unsigned done = 0; done < pin->width;) {
        const unsigned bit = pin->offset + done;
        const unsigned count = PS_MIN(8 - bit % 8, pin->width - done);
        const unsigned mask = ((1U << count) - 1) << bit % 8;
        uint8_t *byte = &pin->bytes[bit / 8];
        *byte = (uint8_t)((*byte & ~mask) | (value << bit % 8 & mask));
        value >>= count;
        done += count;
    }
}
