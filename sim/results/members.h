/* Members of JSON objects. An absent one, or one of another type, reads as "" or 0. */
#ifndef SIM_RESULTS_MEMBERS_H
#define SIM_RESULTS_MEMBERS_H

#include "io/json.h"

static inline const char *member_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline json_int_t member_number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static inline double member_real(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static inline void member_add(json_t *object, const char *key, json_int_t amount)
{
    json_object_set_new(object, key, json_integer(member_number(object, key) + amount));
}

/* The object of that name, which is added if it is absent. */
static inline json_t *member_object(json_t *object, const char *key)
{
    if (!json_object_get(object, key)) {
        json_object_set_new(object, key, json_object());
    }
    return json_object_get(object, key);
}

#endif
