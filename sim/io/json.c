#include "io/json.h"

#include <stdlib.h>
#include <string.h>

json_t *json_text(const char *text)
{
    json_t *value = json_string(text);
    char *plain = value ? NULL : strdup(text);
    if (!plain) {
        return value;
    }
    for (char *c = plain; *c != '\0'; c++) {
        if ((unsigned char)*c >= 0x80) {
            *c = '?';
        }
    }
    value = json_string(plain);
    free(plain);
    return value;
}

json_t *json_known(uint64_t figure)
{
    return figure != 0 ? json_integer((json_int_t)figure) : json_null();
}

void json_print(json_t *value, FILE *out)
{
    json_dumpf(value, out, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    fputc('\n', out);
    json_decref(value);
}
