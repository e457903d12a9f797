#include "panelsim/dpi.h"

#include "panelsim/receiver.h"

#include <stdlib.h>
#include <string.h>

enum { PASSED, FAILED, UNUSABLE, RUNNING, LINE_SIZE = 640 };

struct bench {
    int status;
    struct ps_error error;
    struct ps_panel panel;
    struct ps_config config;
    struct ps_pattern pattern;
    struct ps_wire wire;
    struct ps_receiver *receiver;
    int rows[PS_MAX_PAIRS]; /* of each of the link's pairs, or -1 */
    uint16_t word[PS_MAX_PAIRS], unknown[PS_MAX_PAIRS];
    unsigned bits; /* gathered in `word` */
    struct ps_block block;
    char report[PS_MAX_FINDINGS * LINE_SIZE];
};

static bool set_up(struct bench *bench, const char *panel, const char *mode, const char *format,
                   const char *pattern)
{
    struct ps_error *error = &bench->error;
    struct ps_config *config = &bench->config;
    if (!ps_panel_load(&bench->panel, panel, error)) {
        return false;
    }
    *config = bench->panel.config;
    if (format[0] != '\0') {
        if (!ps_format_parse(format, &config->format, error)) {
            return false;
        }
        if (!(bench->panel.formats >> config->format & 1U)) {
            return PS_FAIL(error, "%s does not take %s", bench->panel.name, format);
        }
        config->bpc = ps_format_bpc(config->format);
    }
    if ((mode[0] != '\0' && !ps_mode_parse(&config->mode, mode, error)) ||
        (pattern[0] != '\0' && !ps_pattern_parse(&bench->pattern, pattern, &bench->panel, error)) ||
        !ps_config_check(config, error)) {
        return false;
    }
    bench->wire = ps_config_wire(config, PS_STAGE_WIRE);
    for (size_t i = 0; i < PS_MAX_PAIRS; i++) {
        const char *name = ps_link_pair_name(config->link, i);
        bench->rows[i] = name ? ps_wire_find_pair(&bench->wire, name) : -1;
    }
    const struct ps_receiver_options options = {.wire = bench->wire,
                                                .panel = &bench->panel,
                                                .mode = mode[0] != '\0' ? &config->mode : NULL,
                                                .format = config->format,
                                                .expected_pattern =
                                                    pattern[0] != '\0' ? &bench->pattern : NULL};
    bench->receiver = ps_receiver_create(&options, error);
    return bench->receiver != NULL;
}

void *ps_dpi_open(const char *panel, const char *mode, const char *format, const char *pattern)
{
    struct bench *bench = calloc(1, sizeof *bench);
    if (bench) {
        bench->status = set_up(bench, panel, mode, format, pattern) ? RUNNING : UNUSABLE;
    }
    return bench;
}

void ps_dpi_close(void *handle)
{
    struct bench *bench = handle;
    if (bench && bench->receiver) {
        ps_receiver_destroy(bench->receiver);
    }
    free(bench);
}

static bool is_running(const struct bench *bench)
{
    return bench && bench->status == RUNNING;
}

static void flush(struct bench *bench)
{
    if (bench->block.count > 0) {
        ps_receiver_feed(bench->receiver, &bench->block);
    }
    bench->block.count = 0;
}

void ps_dpi_sample(void *handle, int levels, int unknown)
{
    struct bench *bench = handle;
    if (!is_running(bench)) {
        return;
    }
    for (unsigned i = 0; i < PS_MAX_PAIRS; i++) {
        bench->word[i] = (uint16_t)(2U * bench->word[i] + ((unsigned)levels >> i & 1U));
        if ((unsigned)unknown >> i & 1U) {
            bench->unknown[i] = PS_WORD_UNKNOWN;
        }
    }
    if (++bench->bits < bench->wire.bits) {
        return;
    }
    for (unsigned i = 0; i < PS_MAX_PAIRS; i++) {
        if (bench->rows[i] >= 0) {
            bench->block.words[bench->rows[i]][bench->block.count] =
                bench->word[i] | bench->unknown[i];
        }
        bench->word[i] = bench->unknown[i] = 0;
    }
    bench->bits = 0;
    if (++bench->block.count == PS_BLOCK_WORDS) {
        flush(bench);
    }
}

int ps_dpi_frames(void *handle)
{
    struct bench *bench = handle;
    if (is_running(bench)) {
        flush(bench);
    }
    return bench && bench->receiver ? (int)ps_receiver_frames(bench->receiver) : 0;
}

int ps_dpi_finish(void *handle)
{
    struct bench *bench = handle;
    if (!is_running(bench)) {
        return bench ? bench->status : UNUSABLE;
    }
    flush(bench);
    struct ps_report report;
    if (!ps_receiver_finish(bench->receiver, NULL, &report, &bench->error)) {
        return bench->status = UNUSABLE;
    }
    char *end = bench->report;
    for (size_t i = 0; i < report.findings.count; i++) {
        ps_finding_format(&report.findings.items[i], end, LINE_SIZE - 1);
        end += strlen(end);
        *end++ = '\n';
    }
    return bench->status = ps_report_ok(&report) ? PASSED : FAILED;
}

const char *ps_dpi_report(void *handle)
{
    const struct bench *bench = handle;
    if (!bench) {
        return "out of memory";
    }
    return bench->status == UNUSABLE ? bench->error.message : bench->report;
}
