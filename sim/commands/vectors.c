/* panelsim vectors: the model's words, and the stimulus that makes a design send them. */
#include "cli/command.h"
#include "panelsim/transmitter.h"
#include "vectors/stimulus.h"
#include "vectors/writer.h"

#include <strings.h>

static const struct option_spec options[] = {
    {"output", "OUT.hex", "the expected words; .gz is compressed, - is standard output", 'o'},
    {"stimulus", "OUT.hex", "also write the video bus that gives these words", 0},
    {"stage", "wire|scrambled|framed",
     "eDP: as sent (default), before 8b/10b, or before scrambling", 0},
    {0},
};

struct job {
    struct link_choice link;
    struct picture_choice picture;
    enum ps_stage stage;
    const char *vector_path, *stimulus_path;
};

static bool select_stage(const struct arguments *arguments, enum ps_stage *stage,
                         struct ps_error *error)
{
    const char *text = argument(arguments, "stage");
    for (*stage = PS_STAGE_WIRE; *stage <= PS_STAGE_FRAMED; ++*stage) {
        if (!text || strcasecmp(text, vector_stage_name(*stage)) == 0) {
            return true;
        }
    }
    return PS_FAIL(error,
                   "--stage takes wire, scrambled (before 8b/10b) or framed (before "
                   "scrambling), not '%s'",
                   text);
}

static bool select_paths(const struct arguments *arguments, struct job *job, struct ps_error *error)
{
    job->vector_path = argument(arguments, "output");
    job->stimulus_path = argument(arguments, "stimulus");
    if (!job->vector_path) {
        return PS_FAIL(error, "-o OUT.hex is missing; '-o -' writes to standard output");
    }
    return true;
}

static bool write_words(struct vector_writer *writer, struct ps_transmitter *transmitter,
                        struct ps_error *error)
{
    static struct ps_block block;
    while (ps_transmitter_next(transmitter, &block)) {
        if (!vector_writer_write(writer, &block, error)) {
            return false;
        }
    }
    return true;
}

/* Both files are written in full before either replaces an older one. */
static bool write_files(const struct job *job, const struct ps_source *source,
                        struct ps_transmitter *transmitter, struct ps_error *error)
{
    const struct ps_wire wire = ps_config_wire(&job->link.config, job->stage);
    struct hex_file *stimulus = NULL;
    struct vector_writer *writer =
        vector_writer_open(job->vector_path, &job->link, &job->picture, &wire, error);
    bool ok = writer != NULL;
    if (ok && job->stimulus_path) {
        stimulus = hex_file_open(job->stimulus_path, error);
        ok = stimulus && stimulus_write(stimulus, &job->link, &job->picture, source, error);
    }
    if (ok && write_words(writer, transmitter, error)) {
        ok = vector_writer_commit(writer, error);
    } else {
        vector_writer_discard(writer);
        ok = false;
    }
    if (ok && stimulus) {
        return hex_file_commit(stimulus, error);
    }
    hex_file_discard(stimulus);
    return ok;
}

static enum exit_status run(const struct arguments *arguments, struct ps_error *error)
{
    struct job job;
    if (!select_link(arguments, &job.link, error) ||
        !select_picture(arguments, &job.picture, error) ||
        !select_stage(arguments, &job.stage, error) || !select_paths(arguments, &job, error)) {
        return STATUS_UNUSABLE;
    }
    struct ps_source *source = open_picture(&job.picture, &job.link, error);
    struct ps_transmitter *transmitter =
        source ? ps_transmitter_create(&job.link.config, source, job.stage, error) : NULL;
    const bool ok = transmitter && write_files(&job, source, transmitter, error);
    ps_transmitter_destroy(transmitter);
    ps_source_destroy(source);
    return ok ? STATUS_PASSED : STATUS_UNUSABLE;
}

const struct command command_vectors = {
    .name = "vectors",
    .usage = "--panel P (--pattern NAME | --image IN.png) -o OUT.hex [OPTION]...",
    .summary = "Write golden vectors and their stimulus, without a simulator",
    .examples = "panelsim vectors --panel pv156009y0640k --pattern ramp-gray -o words.hex.gz\n"
                "panelsim vectors --panel ts8156fh007-t --mode 64x8/128x16 --pattern random:1 "
                "-o words.hex --stimulus bus.hex\n"
                "panelsim vectors --panel ts8156fh007-t --pattern white --stage framed -o -\n",
    .syntax = {.options = {link_options, picture_options, options}},
    .run = run,
};
