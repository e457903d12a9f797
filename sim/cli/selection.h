/* The options that several commands share: which link, and which picture. */
#ifndef SIM_CLI_SELECTION_H
#define SIM_CLI_SELECTION_H

#include "cli/arguments.h"
#include "panelsim/source.h"

extern const struct option_spec link_options[];
extern const struct option_spec picture_options[];

struct link_choice {
    const char *panel_argument; /* as typed: a part number or a path */
    struct ps_panel panel;
    struct ps_config config;
    bool own_mode; /* the raster is not the panel's, so its timing limits only warn */
};

struct picture_choice {
    const char *pattern; /* one of these two is set */
    const char *image;
    bool fit;
};

/* Loads the panel, applies the other link options, and checks the result. */
bool select_link(const struct arguments *arguments, struct link_choice *link,
                 struct ps_error *error);

bool select_picture(const struct arguments *arguments, struct picture_choice *picture,
                    struct ps_error *error);

/* The chosen picture for that link, or NULL. */
struct ps_source *open_picture(const struct picture_choice *picture, const struct link_choice *link,
                               struct ps_error *error);

/* These read one option, and leave the result alone if it is absent. `panel` may be NULL. */
bool select_format(const struct arguments *arguments, const struct ps_panel *panel,
                   enum ps_format *format, struct ps_error *error);
bool select_seed(const struct arguments *arguments, uint16_t *seed, struct ps_error *error);

#endif
