/* Which port of a design plays which role, and how the design is built; see docs/your-rtl.md. */
#ifndef SIM_DUT_PORT_MAP_H
#define SIM_DUT_PORT_MAP_H

#include "dut/design.h"
#include "io/word_list.h"
#include "panelsim/panel.h"

#include <limits.h>

enum binding_kind {
    BINDING_CLOCK,
    BINDING_INPUT,
    BINDING_OUTPUT,
    BINDING_TIE,       /* an input held at `value` */
    BINDING_FREE_CLOCK /* an input that toggles at `value` hertz */
};

struct binding {
    enum binding_kind kind;
    char role[32]; /* empty for ties and free clocks */
    char port[96];
    bool sliced;
    unsigned msb, lsb; /* the left and the right index */
    uint64_t value;
    unsigned line; /* in the file */
};

/* Of a port or a slice. In an ascending range such as [0:7], `msb` is the smaller index. */
static inline unsigned range_width(unsigned msb, unsigned lsb)
{
    return (msb > lsb ? msb - lsb : lsb - msb) + 1;
}

enum { MAX_BINDINGS = 192 };

struct port_map {
    char path[PATH_MAX];   /* or the name of a built-in design */
    char folder[PATH_MAX]; /* of the file, to which its paths are relative */
    const struct ps_link *link;

    /* The design has the port names of our cores, and makes their promises: any clock phase, any
     * power-up state, quiet pairs in reset, and no regard for pixel bits that are not sent. */
    bool own_core;

    char top[96];
    struct word_list verilator_arguments; /* sources, folders, defines and parameters */

    char panel[PATH_MAX];       /* what `regress` tests it with; empty for the built-in panels */
    char mode[48];              /* the only raster that it can send, or empty */
    char pattern[PS_NAME_SIZE]; /* the only picture that it can send, or empty */
    enum ps_format format;      /* the only mapping that it can send, or none */

    bool any_mode;            /* it follows whatever raster comes */
    bool double_rate;         /* the bit clock sends a bit on both edges */
    bool lsb_first;           /* of a parallel word */
    bool any_phase;           /* between its clocks; otherwise rising edges coincide */
    bool random_power_up;     /* otherwise registers start at 0 */
    unsigned words_per_clock; /* of the link clock of a serial design */
    unsigned settle_cycles;   /* pixel clocks from reset to video */
    unsigned wait_frames;     /* for the first whole frame */

    size_t binding_count;
    struct binding bindings[MAX_BINDINGS];
};

/* An empty map with the defaults for that link. */
void port_map_init(struct port_map *map, const struct ps_link *link);

/* Sets `own_core` and what follows from it. */
void port_map_adopt_own_core(struct port_map *map);

/* Reads a port-map file. Release the map with port_map_release(), also after a failure. */
bool port_map_read(struct port_map *map, const char *path, struct ps_error *error);
void port_map_release(struct port_map *map);

/* Binds what the map leaves open by the port names of our cores: NAME_i and NAME_o are role NAME,
 * clk_NAME_i is clock NAME, rst_ni is reset_n, and tx_p_o, tx_n_o and words_o hold the pairs. */
void port_map_add_own_names(struct port_map *map, const struct design *design);

const struct binding *port_map_find(const struct port_map *map, const char *role);

#endif
