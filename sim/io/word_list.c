#include "io/word_list.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *need(void *memory)
{
    if (!memory) {
        fputs("panelsim: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void word_list_add(struct word_list *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *word = need(malloc(size));
    va_start(arguments, format);
    vsnprintf(word, size, format, arguments);
    va_end(arguments);
    list->words = need(realloc(list->words, (list->count + 2) * sizeof *list->words));
    list->words[list->count++] = word;
    list->words[list->count] = NULL;
}

void word_list_add_all(struct word_list *list, const struct word_list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        word_list_add(list, "%s", more->words[i]);
    }
}

void word_list_add_split(struct word_list *list, const char *text)
{
    for (text += strspn(text, " "); *text != '\0'; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        word_list_add(list, "%.*s", (int)length, text);
        text += length;
    }
}

void word_list_release(struct word_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->words[i]);
    }
    free(list->words);
    *list = (struct word_list){0};
}

static void put_quoted(const char *word, FILE *out)
{
    static const char harmless[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%";
    if (word[0] != '\0' && word[strspn(word, harmless)] == '\0') {
        fputs(word, out);
        return;
    }
    fputc('\'', out);
    for (; *word != '\0'; word++) {
        if (*word == '\'') {
            fputs("'\\''", out);
        } else {
            fputc(*word, out);
        }
    }
    fputc('\'', out);
}

char *word_list_to_shell(const struct word_list *list)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = need(open_memstream(&text, &size));
    for (size_t i = 0; i < list->count; i++) {
        fputs(i > 0 ? " " : "", out);
        put_quoted(list->words[i], out);
    }
    fclose(out);
    return need(text);
}
