#include "io/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, TEXT_WIDTH = 50 };

static bool shown;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void progress_show(double done, const char *text)
{
    static double next_draw;
    const double now = seconds_now();
    if (now < next_draw) {
        return;
    }
    next_draw = now + 0.1;
    if (isatty(STDERR_FILENO)) {
        const double part = done < 1 ? done : 1;
        fprintf(stderr, "\r[%-*.*s] %3.0f%% %.*s\033[K", BAR_WIDTH, (int)(part * BAR_WIDTH),
                "####################", part * 100, TEXT_WIDTH, text);
        shown = true;
    }
}

void progress_clear(void)
{
    if (shown) {
        fputs("\r\033[K", stderr);
        shown = false;
    }
}
