/* The HTML page of a regression: one file, without scripts or outside links. */
#ifndef SIM_RESULTS_PAGE_H
#define SIM_RESULTS_PAGE_H

#include "results/page_failures.h"
#include "results/results.h"

#define PAGE_NAME "report.html"
#define PAGE_START                                                                                 \
    "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=generator content=panelsim>"

enum { MAX_KINDS = 32 };

struct page {
    struct failures failures;
    json_t *timing;
    json_t *configurations; /* the columns of the pattern table, as keys */
    json_t *patterns;       /* its cells' markup, by pattern and configuration */
    size_t kind_count;
    struct kind {
        char name[32];
        struct tally tally;
        size_t listed;
        struct text rows;
    } kinds[MAX_KINDS];
};

void page_init(struct page *page);
void page_add(struct page *page, const json_t *record);
void page_print(struct page *page, const struct results *results, FILE *out);
void page_release(struct page *page);

#endif
