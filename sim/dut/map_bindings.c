#include "dut/map_bindings.h"

#include "base/numbers.h"
#include "base/parse.h"
#include "base/suggest.h"
#include "dut/roles.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_BIT = 65535 };

/* NAME, NAME[BIT] or NAME[MSB:LSB], with spaces anywhere. NAME may be an array's element. */
static bool parse_port(struct binding *binding, const char *text)
{
    char plain[sizeof binding->port + 16];
    size_t length = 0;
    bool in_name = true;
    for (; *text != '\0' && length + 1 < sizeof plain; text++) {
        in_name &= *text != '[';
        const bool splits_name = in_name && length > 0 && text[strspn(text, " \t")] != '[';
        if (!isspace((unsigned char)*text) || splits_name) {
            plain[length++] = *text;
        }
    }
    plain[length] = '\0';
    char *range = strrchr(plain, '[');
    uint64_t first = 0;
    uint64_t second = 0;
    if (range) {
        const bool closed = range[strlen(range) - 1] == ']';
        range[strlen(range) - 1] = '\0';
        *range++ = '\0';
        char *colon = closed ? strchr(range, ':') : NULL;
        if (colon) {
            *colon = '\0';
        }
        if (!closed || !ps_parse_unsigned(range, 0, MAX_BIT, &first) ||
            !ps_parse_unsigned(colon ? colon + 1 : range, 0, MAX_BIT, &second)) {
            return false;
        }
    }
    binding->sliced = range != NULL;
    binding->msb = (unsigned)first;
    binding->lsb = (unsigned)second;
    return *text == '\0' && plain[0] != '\0' && !strpbrk(plain, " \t") &&
           snprintf(binding->port, sizeof binding->port, "%s", plain) < (int)sizeof binding->port;
}

/* 12, 0x1f, or a Verilog number such as 1'b0 or 8'h1f. */
static bool parse_value(const char *text, uint64_t *value)
{
    const char *tick = strchr(text, '\'');
    if (!tick) {
        return ps_parse_unsigned(text, 0, UINT64_MAX, value);
    }
    static const char letters[] = "bodh";
    static const int bases[] = {2, 8, 10, 16};
    const char *letter = tick[1] != '\0' ? strchr(letters, tolower((unsigned char)tick[1])) : NULL;
    if (!letter || !isxdigit((unsigned char)tick[2]) || text + strspn(text, "0123456789") != tick) {
        return false;
    }
    const unsigned base = (unsigned)bases[letter - letters];
    *value = 0;
    for (const char *c = tick + 2; *c != '\0'; c++) {
        const int lower = tolower((unsigned char)*c);
        const unsigned digit = (unsigned)(isdigit(lower) ? lower - '0' : lower - 'a' + 10);
        if (*c != '_' && (digit >= base || *value > (UINT64_MAX - digit) / base)) {
            return false;
        }
        *value = *c == '_' ? *value : *value * base + digit;
    }
    return true;
}

static bool set_role(struct binding *binding, const struct port_map *map,
                     const struct ps_ini_entry *entry, struct ps_error *error)
{
    struct word_list roles = {0};
    list_roles(map->link, binding->kind, &roles);
    struct ps_suggestion suggestion = {.typed = entry->key};
    for (size_t i = 0; i < roles.count; i++) {
        ps_suggestion_offer(&suggestion, roles.words[i]);
    }
    const bool known = suggestion.best && suggestion.distance == 0;
    if (known) {
        snprintf(binding->role, sizeof binding->role, "%s", suggestion.best);
    } else {
        ps_ini_error(entry, error, "[%s] has no role '%s'", entry->section, entry->key);
        ps_suggestion_append(&suggestion, error);
        ps_error_append(error, ". A line is ROLE = PORT, and the roles are");
        for (size_t i = 0; i < roles.count; i++) {
            ps_error_append(error, " %s", roles.words[i]);
        }
    }
    word_list_release(&roles);
    return known;
}

static bool overlap(const struct binding *a, const struct binding *b)
{
    return strcmp(a->port, b->port) == 0 && (!a->sliced || !b->sliced ||
                                             (PS_MIN(a->msb, a->lsb) <= PS_MAX(b->msb, b->lsb) &&
                                              PS_MIN(b->msb, b->lsb) <= PS_MAX(a->msb, a->lsb)));
}

static bool read_binding(struct port_map *map, const struct ps_ini_entry *entry,
                         enum binding_kind kind, struct ps_error *error)
{
    if (map->binding_count == MAX_BINDINGS) {
        return PS_INI_FAIL(entry, error, "a map can name %d ports at most", MAX_BINDINGS);
    }
    struct binding binding = {.kind = kind, .line = entry->line};
    const bool has_role = kind != BINDING_TIE && kind != BINDING_FREE_CLOCK;
    const char *port = has_role ? entry->value : entry->key;
    if (has_role && !set_role(&binding, map, entry, error)) {
        return false;
    }
    if (!parse_port(&binding, port)) {
        return PS_INI_FAIL(entry, error,
                           "'%s' is not a port; write NAME, NAME[BIT] or NAME[HIGH:LOW]", port);
    }
    if (kind == BINDING_TIE && !parse_value(entry->value, &binding.value)) {
        return PS_INI_FAIL(entry, error,
                           "'%s' is not a number of up to 64 bits, such as 1, 0x1f "
                           "or 4'b0101",
                           entry->value);
    }
    if (kind == BINDING_FREE_CLOCK && !ps_parse_hertz(entry->value, &binding.value)) {
        return PS_INI_FAIL(entry, error, "'%s' is not a frequency, such as 27 MHz", entry->value);
    }
    for (size_t i = 0; kind != BINDING_OUTPUT && i < map->binding_count; i++) {
        if (overlap(&binding, &map->bindings[i])) {
            return PS_INI_FAIL(entry, error,
                               "'%s' is already used in line %u; an input has one driver", port,
                               map->bindings[i].line);
        }
    }
    map->bindings[map->binding_count++] = binding;
    return true;
}

bool read_bindings(struct port_map *map, const struct ps_ini *ini, struct ps_error *error)
{
    static const char *const sections[] = {[BINDING_CLOCK] = "clocks",
                                           [BINDING_INPUT] = "inputs",
                                           [BINDING_OUTPUT] = "outputs",
                                           [BINDING_TIE] = "ties",
                                           [BINDING_FREE_CLOCK] = "free_clocks"};
    for (size_t i = 0; i < ini->count; i++) {
        const struct ps_ini_entry *entry = &ini->entries[i];
        for (size_t kind = 0; entry->key[0] != '\0' && kind < PS_COUNT(sections); kind++) {
            if (strcasecmp(entry->section, sections[kind]) == 0 &&
                !read_binding(map, entry, (enum binding_kind)kind, error)) {
                return false;
            }
        }
    }
    return true;
}
