/* Digits as captures write them. */
#ifndef SIM_CAPTURE_DIGITS_H
#define SIM_CAPTURE_DIGITS_H

enum { DIGIT_UNKNOWN = 16, DIGIT_INVALID = 17 };

/* The value of a hexadecimal digit. Verilog's X and Z and VHDL's U and W are unknown. */
static inline unsigned digit_value(char digit)
{
    const int letter = digit | 0x20;
    if (digit >= '0' && digit <= '9') {
        return (unsigned)(digit - '0');
    }
    if (letter >= 'a' && letter <= 'f') {
        return (unsigned)(letter - 'a' + 10);
    }
    return letter == 'x' || letter == 'z' || letter == 'u' || letter == 'w' ? DIGIT_UNKNOWN
                                                                            : DIGIT_INVALID;
}

#endif
