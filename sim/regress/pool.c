#include "regress/pool.h"

#include "base/numbers.h"
#include "cli/command.h"
#include "io/progress.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

extern const struct command command_run;

enum { OUTPUT, LOG, STREAMS, OUTPUT_SIZE = 1 << 19, LOG_SIZE = 1 << 12 };
enum { POLL_MILLISECONDS = 100, GRACE_SECONDS = 2 /* from SIGTERM to SIGKILL */ };

struct job {
    const struct test *test; /* NULL while the slot is free */
    pid_t process;
    double started, told_to_stop;
    enum job_end end; /* JOB_EXITED unless the pool has killed it */
    int pipes[STREAMS];
    size_t lengths[STREAMS];
    char output[OUTPUT_SIZE], log[LOG_SIZE];
};

struct pool {
    const struct pool_options *options;
    struct job *jobs;
    struct pollfd *polls;
    size_t running, finished;
    double cost_done, cost_total;
    bool stopping;
};

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
static volatile sig_atomic_t interrupted;

static void note_interruption(int number)
{
    interrupted = number;
}

static void handle_stop_signals(void (*handler)(int))
{
    for (size_t i = 0; i < PS_COUNT(stop_signals); i++) {
        struct sigaction action;
        if (sigaction(stop_signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = handler; /* under nohup, SIGHUP stays ignored */
            action.sa_flags = SA_RESTART;
            sigaction(stop_signals[i], &action, NULL);
        }
    }
}

/* Names that differ only in unusual characters are told apart by a checksum. */
static void name_folder(const struct test *test, char *leaf, size_t size)
{
    bool unusual = false;
    size_t i = 0;
    for (; test->name[i] != '\0'; i++) {
        const char c = test->name[i];
        const bool plain = c == '-' || c == '.' || isalnum((unsigned char)c);
        leaf[i] = (char)(plain ? c : '_');
        unusual |= !plain && !strchr("/:@,", c);
    }
    leaf[i] = '\0';
    if (unusual) {
        snprintf(leaf + i, size - i, "-%08lx", crc32(0, (const Bytef *)test->name, (uInt)i));
    }
}

static _Noreturn void be_job(const struct test *test, const char *folder, pid_t parent)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) {
        _exit(STATUS_UNUSABLE);
    }
    handle_stop_signals(SIG_DFL);
    char leaf[sizeof test->name + 16];
    name_folder(test, leaf, sizeof leaf);
    struct word_list words = {0};
    word_list_add_all(&words, &test->words);
    word_list_add(&words, "--json");
    word_list_add(&words, "--out=%s/%s", folder, leaf);
    struct arguments arguments;
    struct ps_error error = {""};
    enum exit_status status = STATUS_UNUSABLE;
    if (arguments_parse(&arguments, &command_run.syntax, words.count, words.words, &error)) {
        status = command_run.run(&arguments, &error);
    }
    if (status == STATUS_UNUSABLE) {
        fprintf(stderr, "%s\n", error.message);
    }
    word_list_release(&words);
    fflush(stdout);
    _exit((int)status);
}

static bool start_job(struct pool *pool, struct job *job, const struct test *test,
                      struct ps_error *error)
{
    int ends[STREAMS][2] = {{-1, -1}, {-1, -1}};
    const pid_t parent = getpid();
    fflush(NULL);
    job->process = pipe(ends[OUTPUT]) == 0 && pipe(ends[LOG]) == 0 ? fork() : -1;
    if (job->process == 0) {
        dup2(ends[OUTPUT][1], STDOUT_FILENO);
        dup2(ends[LOG][1], STDERR_FILENO);
        be_job(test, pool->options->folder, parent);
    }
    const bool ok = job->process > 0 ||
                    PS_FAIL(error, "cannot start a job: %s; try a smaller -j", strerror(errno));
    for (int i = 0; i < STREAMS; i++) {
        close(ends[i][1]);
        job->pipes[i] = ends[i][0];
        job->lengths[i] = 0;
        if (!ok) {
            close(ends[i][0]);
        }
    }
    job->test = ok ? test : NULL;
    job->started = seconds_now();
    job->end = JOB_EXITED;
    pool->running += ok;
    return ok;
}

static void report(struct pool *pool, const struct job_result *result)
{
    progress_clear();
    pool->finished++;
    pool->cost_done += result->test->cost;
    pool->stopping |= !pool->options->finished(pool->options->context, result);
}

static void finish_job(struct pool *pool, struct job *job)
{
    int status = 0;
    while (waitpid(job->process, &status, 0) < 0 && errno == EINTR) {
    }
    for (int i = 0; i < STREAMS; i++) {
        if (job->pipes[i] >= 0) {
            close(job->pipes[i]);
        }
    }
    job->output[job->lengths[OUTPUT]] = '\0';
    job->log[job->lengths[LOG]] = '\0';
    struct job_result result = {job->test,   JOB_EXITED, WEXITSTATUS(status),
                                job->output, job->log,   seconds_now() - job->started};
    if (WIFSIGNALED(status)) {
        result.code = WTERMSIG(status);
        result.end = job->end != JOB_EXITED ? job->end
                     : interrupted          ? JOB_INTERRUPTED
                                            : JOB_CRASHED;
    }
    job->test = NULL;
    pool->running--;
    report(pool, &result);
}

/* A full buffer loses its older half. */
static void drain(struct job *job, int stream)
{
    char *text = stream == OUTPUT ? job->output : job->log;
    const size_t room = (stream == OUTPUT ? OUTPUT_SIZE : LOG_SIZE) - 1;
    size_t *length = &job->lengths[stream];
    if (*length == room) {
        *length = room / 2;
        memmove(text, text + room - *length, *length);
    }
    const ssize_t count = read(job->pipes[stream], text + *length, room - *length);
    if (count > 0) {
        *length += (size_t)count;
    } else if (count == 0 || errno != EINTR) {
        close(job->pipes[stream]);
        job->pipes[stream] = -1;
    }
}

static void watch_job(struct pool *pool, struct job *job, const struct pollfd *polls)
{
    for (int i = 0; i < STREAMS; i++) {
        if (polls[i].revents != 0) {
            drain(job, i);
        }
    }
    const unsigned given = pool->options->timeout_seconds;
    const double limit = given != 0 ? given : 300 + 1000 * job->test->cost;
    if (job->pipes[OUTPUT] < 0 && job->pipes[LOG] < 0) {
        finish_job(pool, job);
    } else if (job->end == JOB_EXITED && (pool->stopping || seconds_now() - job->started > limit)) {
        job->end = pool->stopping ? JOB_INTERRUPTED : JOB_HUNG;
        job->told_to_stop = seconds_now();
        kill(job->process, SIGTERM); /* which lets it remove its temporary files */
        kill(job->process, SIGCONT);
    } else if (job->end != JOB_EXITED && seconds_now() - job->told_to_stop > GRACE_SECONDS) {
        kill(job->process, SIGKILL);
        finish_job(pool, job); /* a program that the design started may hold the pipes open */
    }
}

static void watch_jobs(struct pool *pool)
{
    const unsigned jobs = pool->options->jobs;
    for (size_t i = 0; i < (size_t)jobs * STREAMS; i++) {
        const struct job *job = &pool->jobs[i / STREAMS];
        pool->polls[i] = (struct pollfd){job->test ? job->pipes[i % STREAMS] : -1, POLLIN, 0};
    }
    poll(pool->polls, (nfds_t)jobs * STREAMS, POLL_MILLISECONDS);
    pool->stopping |= interrupted != 0;
    for (size_t i = 0; i < jobs; i++) {
        if (pool->jobs[i].test) {
            watch_job(pool, &pool->jobs[i], &pool->polls[i * STREAMS]);
        }
    }
}

/* The dearest tests go first, so that the jobs end together. */
static bool run_in_order(struct pool *pool, struct test **order, size_t count,
                         struct ps_error *error)
{
    bool ok = true;
    size_t next = 0;
    while (pool->running > 0 || (next < count && !pool->stopping)) {
        for (size_t i = 0; i < pool->options->jobs && next < count && !pool->stopping; i++) {
            if (!pool->jobs[i].test) {
                ok = start_job(pool, &pool->jobs[i], order[next], error);
                pool->stopping = !ok;
                next += ok;
            }
        }
        char text[64];
        snprintf(text, sizeof text, "%zu of %zu tests", pool->finished, count);
        progress_show(pool->cost_done / pool->cost_total, text);
        watch_jobs(pool);
    }
    for (; next < count; next++) {
        report(pool, &(struct job_result){order[next], JOB_NOT_RUN, 0, "", "", 0});
    }
    return ok;
}

bool pool_run(const struct plan *plan, const struct pool_options *options, struct ps_error *error)
{
    struct test **order = plan_by_cost(plan);
    struct pool pool = {options, .jobs = calloc(options->jobs, sizeof(struct job)),
                        .polls = calloc((size_t)options->jobs * STREAMS, sizeof(struct pollfd))};
    for (size_t i = 0; i < plan->count; i++) {
        pool.cost_total += plan->tests[i].cost;
    }
    struct sigaction previous[PS_COUNT(stop_signals)];
    for (size_t i = 0; i < PS_COUNT(stop_signals); i++) {
        sigaction(stop_signals[i], NULL, &previous[i]);
    }
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, the jobs' statuses are lost */
    handle_stop_signals(note_interruption);
    const bool ok = order && pool.jobs && pool.polls
                        ? run_in_order(&pool, order, plan->count, error)
                        : PS_FAIL(error, "out of memory");
    for (size_t i = 0; i < PS_COUNT(stop_signals); i++) {
        sigaction(stop_signals[i], &previous[i], NULL);
    }
    free(order);
    free(pool.jobs);
    free(pool.polls);
    return ok;
}
