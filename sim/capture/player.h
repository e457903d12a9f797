/* For the readers of waveforms: turns changes of variables into steps of the probes. */
#ifndef SIM_CAPTURE_PLAYER_H
#define SIM_CAPTURE_PLAYER_H

#include "capture/input.h"
#include "capture/waveform.h"

enum {
    WINDOW_PROBE = MAX_PROBES, /* follows waveform.window_marker */
    MAX_WATCHED_BITS = MAX_PROBES * MAX_LEVEL_BITS + 1,
    PLAYER_SLOTS = 4096
};

/* One bit of a probe, in the list of its variable. */
struct watch {
    uint64_t variable;
    unsigned digit;
    uint8_t probe, bit;
    const struct watch *next;
};

struct player {
    struct waveform *waveform;
    waveform_step *step;
    void *user;
    bool started; /* a time has been seen */
    bool changed; /* since the last step */
    bool stopped; /* `step` wants no more */
    uint64_t time;
    unsigned window;
    struct level window_level;
    struct level levels[MAX_PROBES + 1];
    size_t watch_count;
    struct watch watches[MAX_WATCHED_BITS];
    const struct watch *slots[PLAYER_SLOTS]; /* a hash table */
};

struct waveform_reader {
    /* Declares the signals, and fills in what the header says of time. */
    bool (*open)(struct waveform *waveform, struct ps_error *error);

    /* Hands the changes to the player, from the start, until the end or `stopped`. */
    bool (*play)(struct waveform *waveform, struct player *player, struct ps_error *error);
    void (*close)(void *state);
};

extern const struct waveform_reader vcd_reader, fst_reader, csv_reader;

/* Whether the text at hand is of that format. */
bool is_vcd(const struct input *input);
bool is_fst(const struct input *input);

/* The rest of the player must be zeros. */
void player_watch(struct player *player, const struct probe *probe, unsigned index);

static inline size_t player_slot(const struct player *player, uint64_t variable)
{
    size_t slot = variable * 0x9e3779b97f4a7c15U >> 52;
    while (player->slots[slot] && player->slots[slot]->variable != variable) {
        slot = (slot + 1) % PLAYER_SLOTS;
    }
    return slot;
}

/* NULL if no probe has a bit of the variable. */
static inline const struct watch *player_find(const struct player *player, uint64_t variable)
{
    return player->slots[player_slot(player, variable)];
}

/* A new value: at least one binary digit, extended to the left as in VCD. False for a bad digit. */
bool player_set(struct player *player, const struct watch *watch, const char *digits, size_t count);

/* The changes that follow happen at `time`, which is not before the player's. */
void player_advance(struct player *player, uint64_t time);

/* After the last change. */
void player_finish(struct player *player);

#endif
