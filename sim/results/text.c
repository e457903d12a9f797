#include "results/text.h"

#include "cli/command.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

FILE *text_file(struct text *text)
{
    if (!text->file) {
        text->file = open_memstream(&text->bytes, &text->size);
    }
    if (!text->file) {
        fputs("panelsim: out of memory\n", stderr);
        exit(STATUS_UNUSABLE);
    }
    return text->file;
}

const char *text_string(struct text *text)
{
    fflush(text_file(text));
    return text->bytes;
}

void text_release(struct text *text)
{
    if (text->file) {
        fclose(text->file);
    }
    free(text->bytes);
    *text = (struct text){0};
}

void print_escaped(const char *text, FILE *out)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    for (; *text != '\0'; text++) {
        const char *found = strchr(special, *text);
        const bool control = (unsigned char)*text < ' ' && *text != '\n' && *text != '\t';
        const bool no_character =
            strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0;
        if (found) {
            fputs(entities[found - special], out);
        } else if (control || no_character) {
            fputs("&#xfffd;", out);
            text += no_character ? 2 : 0;
        } else {
            fputc(*text, out);
        }
    }
}

void print_markup(FILE *out, const char *markup, ...)
{
    va_list strings;
    va_start(strings, markup);
    for (; *markup != '\0'; markup++) {
        if (*markup == '$') {
            print_escaped(va_arg(strings, const char *), out);
        } else {
            fputc(*markup, out);
        }
    }
    va_end(strings);
}
