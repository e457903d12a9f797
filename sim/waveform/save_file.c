#include "waveform/annotation.h"
#include "waveform/files.h"

#include <math.h>

/* GTKWave's flags for the lines that follow them. */
enum {
    SHOW_HEX = 0x22,
    SHOW_DECIMAL = 0x24,
    SHOW_BINARY = 0x28,
    OPEN_GROUP = 0x800200,
    OPEN_GROUP_END = 0x1000200,
    CLOSED_GROUP = 0xc00200,
    CLOSED_GROUP_END = 0x1401200
};

enum { RED = 1, WORDS_IN_VIEW = 3, VIEW_PIXELS = 620, PIXELS_PER_GRID = 200 };

static void print_signals(const struct recording *recording, const char *scope, enum signal first,
                          enum signal end, FILE *out)
{
    for (enum signal signal = first; signal < end; signal++) {
        const struct signal_type type = signal_type(recording, signal);
        if (!type.name) {
            continue;
        }
        const bool bus = type.form == AS_BITS && type.width > 1;
        fprintf(out, "@%x\n", bus ? SHOW_HEX : type.form == AS_NUMBER ? SHOW_DECIMAL : SHOW_BINARY);
        if (signal == SIGNAL_ANY_MISMATCH || signal == SIGNAL_MISMATCH || signal == SIGNAL_FAULT) {
            fprintf(out, "[color] %d\n", RED);
        }
        fprintf(out, "panelsim.%s%s%s", scope, scope[0] != '\0' ? "." : "", type.name);
        fprintf(out, bus ? "[%u:0]\n" : "\n", type.width - 1);
    }
}

static void print_pair(const struct recording *recording, unsigned pair, bool open, FILE *out)
{
    const char *name = recording->wire.names[pair];
    fprintf(out, "@%x\n-%s\n", open ? OPEN_GROUP : CLOSED_GROUP, name);
    print_signals(recording, name, FIRST_PAIR_SIGNAL, SIGNAL_COUNT, out);
    fprintf(out, "@%x\n-%s\n", open ? OPEN_GROUP_END : CLOSED_GROUP_END, name);
}

/* A few words, so that the names of slots can be read. The zoom is the power of two of the time
 * between grid lines. */
static void print_view(const struct recording *recording, FILE *out)
{
    const double view = WORDS_IN_VIEW * (recording->has_symbols ? 2U : 1U) * recording->wire.bits *
                        recording->bit_length * recording->tick_ps;
    const uint64_t start = recording_time(recording, recording->first, 0);
    const uint64_t marker = recording_time(recording, recording->focus_word, recording->fault_bit);
    fprintf(out, "[timestart] %.0f\n[size] 1200 720\n[pos] -1 -1\n",
            fmax((double)start, (double)marker - view / 2));
    fprintf(out, "*%.3f %" PRIu64, -log2(view / VIEW_PIXELS * PIXELS_PER_GRID), marker);
    for (int named_marker = 'A'; named_marker <= 'Z'; named_marker++) {
        fputs(" -1", out);
    }
    fputs("\n[signals_width] 280\n[sst_expanded] 1\n", out);
}

void write_save_file(const struct recording *recording, const struct word_list *ports,
                     const char *fst_path, const char *own_path, FILE *out)
{
    fprintf(out, "[dumpfile] \"%s\"\n[savefile] \"%s\"\n", fst_path, own_path);
    print_view(recording, out);
    fprintf(out, "@%x\n-position\n", OPEN_GROUP);
    print_signals(recording, "", 0, FIRST_PAIR_SIGNAL, out);
    fprintf(out, "@%x\n-position\n", OPEN_GROUP_END);

    unsigned chief = 0;
    if (recording->fault_pair >= 0) {
        chief = (unsigned)recording->fault_pair;
    } else if (recording->wire.pairs > 1 && strstr(recording->wire.names[0], "clk")) {
        chief = 1;
    }
    print_pair(recording, chief, true, out);
    fprintf(out, "@%x\n-ports\n", OPEN_GROUP);
    for (size_t i = 0; i < ports->count; i++) {
        fprintf(out, "@%x\n%s\n", strchr(ports->words[i], '[') ? SHOW_HEX : SHOW_BINARY,
                ports->words[i]);
    }
    fprintf(out, "@%x\n-ports\n", OPEN_GROUP_END);
    for (unsigned pair = 0; pair < recording->wire.pairs; pair++) {
        if (pair != chief) {
            print_pair(recording, pair, false, out);
        }
    }
}
