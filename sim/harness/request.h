/* What one simulation is asked to do: the options of `panelsim run`. */
#ifndef SIM_HARNESS_REQUEST_H
#define SIM_HARNESS_REQUEST_H

#include "bringup/choice.h"
#include "cli/selection.h"
#include "panelsim/transmitter.h"

#include <limits.h>

extern const struct option_spec simulation_options[];

enum { MAX_INJECTIONS = 4 };

enum stress {
    STRESS_NONE,
    STRESS_RESTART,
    STRESS_TOP_BITS,
    STRESS_EARLY_VSYNC,
    STRESS_SPARE_PATTERN
};

struct request {
    struct link_choice link;
    struct picture_choice picture; /* all NULL with a link pattern */

    const char *port_map; /* NULL for our own cores */
    bool exact;           /* compare every bit even of a user's design */
    bool tap_words;       /* our cores without their serializers */
    bool generator;       /* our cores behind their own timing and pattern generators */

    bool sends_link_pattern;
    enum ps_link_pattern link_pattern;
    unsigned link_pattern_words;

    unsigned seed;
    bool resets_in_frame;
    unsigned reset_line;
    enum stress stress;
    int pixel_clock_ppm;
    const char *injections[MAX_INJECTIONS];
    const char *expected_error; /* a rule id, or NULL */

    /* What the port map says of the design stands in for absent options. */
    char map_panel[PATH_MAX], map_mode[48], map_pattern[PS_NAME_SIZE];

    struct bringup_choice bringup;
    const char *dump; /* a vector file for the sampled words, or NULL */
};

/* The request points into the words of `given`, and into itself: do not move it. */
bool request_parse(struct request *request, const struct arguments *given, struct ps_error *error);

/* Which of our own tops it asks for, as dut_type_builtin() names them. */
const char *request_design_kind(const struct request *request);

/* The word times that a line lasts, rounded up. */
uint64_t request_line_words(const struct request *request);

/* The length of the model's stream in words. */
uint64_t request_stream_words(const struct request *request);

#endif
