#include "model/panel/round_trip.h"

#include "base/random.h"
#include "support/suite.h"

#include <stdlib.h>

const char *damaged_text(const char *text, uint64_t *seed)
{
    static const char alphabet[] = "0123456789012345 \n.,-e\"#;{}<>x";
    static char copy[4096];
    const int length = snprintf(copy, sizeof copy, "%s", text);
    for (unsigned changes = ps_random_between(seed, 1, 2); changes > 0; changes--) {
        copy[ps_random_between(seed, 0, (unsigned)length - 1)] =
            alphabet[ps_random_between(seed, 0, sizeof alphabet - 2)];
    }
    return copy;
}

char *panel_text(const struct ps_panel *panel)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    ps_panel_write(panel, file);
    ck_assert_int_eq(fclose(file), 0);
    return text;
}

void assert_round_trip(const struct ps_panel *panel)
{
    struct ps_panel again;
    struct ps_error error;
    char *text = panel_text(panel);
    ck_assert_msg(ps_panel_parse(&again, text, "written", &error), "%s", error.message);
    char *text_again = panel_text(&again);
    ck_assert_str_eq(text, text_again);
    ck_assert_str_eq(panel->name, again.name);
    ck_assert(ps_mode_frame_rate(&panel->config.mode) == ps_mode_frame_rate(&again.config.mode));
    ck_assert(panel->config.bpc == again.config.bpc && panel->formats == again.formats);
    free(text);
    free(text_again);
}
