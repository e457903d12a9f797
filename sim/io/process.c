#include "io/process.h"

#include <errno.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COULD_NOT_START = 127 };

bool process_start(struct process *process, const struct word_list *command, const char *folder,
                   struct ps_error *error)
{
    snprintf(process->name, sizeof process->name, "%s", command->words[0]);
    process->output = tmpfile();
    fflush(NULL);
    process->id = process->output ? fork() : -1;
    if (process->id == 0) {
        dup2(fileno(process->output), STDOUT_FILENO);
        dup2(fileno(process->output), STDERR_FILENO);
        if (chdir(folder) == 0) {
            execvp(command->words[0], command->words);
        }
        fprintf(stderr, "%s: %s\n", command->words[0], strerror(errno));
        _exit(COULD_NOT_START);
    }
    if (process->id > 0) {
        return true;
    }
    ps_error_set(error, "cannot start %s: %s", process->name, strerror(errno));
    if (process->output) {
        fclose(process->output);
    }
    return false;
}

bool process_finish(struct process *process, char *output, size_t size, struct ps_error *error)
{
    int status = -1;
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {
    }
    rewind(process->output);
    if (status == 0 && size > 0) {
        output[fread(output, 1, size - 1, process->output)] = '\0';
    }
    for (int c = 0; status != 0 && (c = fgetc(process->output)) != EOF;) {
        fputc(c, stderr);
    }
    fclose(process->output);
    if (WIFEXITED(status) && WEXITSTATUS(status) == COULD_NOT_START) {
        return PS_FAIL(error, "cannot start %s; is it installed and on the PATH?", process->name);
    }
    return status == 0 || PS_FAIL(error, "%s failed; its own words are above", process->name);
}

bool process_run(const struct word_list *command, const char *folder, char *output, size_t size,
                 struct ps_error *error)
{
    struct process process;
    return process_start(&process, command, folder, error) &&
           process_finish(&process, output, size, error);
}
