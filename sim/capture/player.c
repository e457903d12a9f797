#include "capture/player.h"

/* Bit 0 is the value. L and H are VHDL's weak levels. */
enum { VALID = 2, UNKNOWN = 4 };
static const uint8_t meanings[256] = {
    ['0'] = VALID,     ['1'] = VALID | 1, ['L'] = VALID,   ['H'] = VALID | 1, ['l'] = VALID,
    ['h'] = VALID | 1, ['x'] = UNKNOWN,   ['X'] = UNKNOWN, ['z'] = UNKNOWN,   ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN,   ['U'] = UNKNOWN,   ['w'] = UNKNOWN, ['W'] = UNKNOWN,   ['-'] = UNKNOWN};

void player_watch(struct player *player, const struct probe *probe, unsigned index)
{
    for (unsigned bit = 0; bit < probe->width; bit++) {
        const struct probe_bit *source = &probe->bits[bit];
        const struct watch **slot = &player->slots[player_slot(player, source->variable)];
        struct watch *watch = &player->watches[player->watch_count++];
        *watch =
            (struct watch){source->variable, source->digit, (uint8_t)index, (uint8_t)bit, *slot};
        *slot = watch;
        player->levels[index].unknown |= (uint64_t)1 << bit;
    }
}

bool player_set(struct player *player, const struct watch *watch, const char *digits, size_t count)
{
    const unsigned char padding = meanings[(unsigned char)digits[0]] == UNKNOWN ? 'x' : '0';
    uint64_t changes = 0;
    for (; watch; watch = watch->next) {
        const uint64_t meaning =
            meanings[watch->digit < count ? (unsigned char)digits[count - 1 - watch->digit]
                                          : padding];
        if (meaning == 0) {
            return false;
        }
        struct level *level = &player->levels[watch->probe];
        const uint64_t bit = ((level->bits >> watch->bit ^ meaning) & 1) << watch->bit;
        const uint64_t unknown = ((level->unknown >> watch->bit ^ meaning / UNKNOWN) & 1)
                                 << watch->bit;
        level->bits ^= bit;
        level->unknown ^= unknown;
        changes |= bit | unknown;
    }
    player->changed |= changes != 0;
    return true;
}

/* The first step of the next window serves as the last of the chosen one. */
static void take_step(struct player *player)
{
    const unsigned chosen = player->waveform->options.window;
    const bool was_chosen = player->window == chosen;
    const struct level marker = player->levels[WINDOW_PROBE];
    player->window += !player->window_level.unknown && marker.bits != player->window_level.bits;
    player->window_level = marker;
    if (was_chosen || player->window == chosen) {
        player->stopped =
            player->stopped || !player->step(player->user, player->time, player->levels);
    }
    player->changed = false;
}

void player_advance(struct player *player, uint64_t time)
{
    if (!player->started) {
        player->started = player->changed = true;
        player->window_level.unknown = 1;
    } else if (player->changed && time != player->time) {
        take_step(player);
    }
    player->time = time;
}

void player_finish(struct player *player)
{
    if (player->waveform->sampled && player->started) {
        player_advance(player, player->time + 1); /* the last sample lasts a tick too */
    }
    take_step(player);
}
