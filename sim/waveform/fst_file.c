/* Verilator's trace cannot take signals from outside, so it is copied into a file that has them. */
#include "waveform/annotation.h"
#include "waveform/files.h"

#include "panelsim/version.h"

#include <errno.h>

enum { PICOSECONDS = -12 };

static void add_port(struct word_list *ports, const char *scope, const char *name)
{
    const size_t length = strcspn(name, " "); /* a range follows a space */
    word_list_add(ports, "%s.%.*s%s", scope, (int)length, name,
                  name + length + (name[length] == ' '));
}

/* Signals are declared in the same order, and so keep their handles. */
static void copy_hierarchy(void *from, void *to, struct word_list *ports)
{
    unsigned depth = 0;
    char top[64] = "";
    for (const struct fstHier *item = fstReaderIterateHier(from); item;
         item = fstReaderIterateHier(from)) {
        if (item->htyp == FST_HT_SCOPE) {
            fstWriterSetScope(to, item->u.scope.typ, item->u.scope.name, item->u.scope.component);
            if (depth++ == 0) {
                snprintf(top, sizeof top, "%s", item->u.scope.name);
            }
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fstWriterSetUpscope(to);
            depth--;
        } else if (item->htyp == FST_HT_VAR) {
            const struct fstHierVar *signal = &item->u.var;
            fstWriterCreateVar(to, signal->typ, signal->direction, signal->length, signal->name,
                               signal->is_alias ? signal->handle : 0);
            if (depth == 1) {
                add_port(ports, top, signal->name);
            }
        } else if (item->htyp == FST_HT_ATTRBEGIN && item->u.attr.subtype == FST_MT_ENUMTABLE) {
            fstWriterSetAttrBegin(to, item->u.attr.typ, item->u.attr.subtype, item->u.attr.name,
                                  item->u.attr.arg);
        }
    }
}

static void copy_change(void *context, uint64_t time, fstHandle handle, const unsigned char *value)
{
    struct annotator *annotator = context;
    annotator_advance(annotator, time);
    fstWriterEmitValueChange(annotator->fst, handle, value);
}

static void ignore_change(void *context, uint64_t time, fstHandle handle,
                          const unsigned char *value)
{
    (void)context;
    (void)time;
    (void)handle;
    (void)value;
}

/* The library does not report failed writes, so its file is read back. */
static bool is_whole(const char *path, uint64_t end)
{
    void *fst = fstReaderOpen(path);
    if (!fst) {
        return false;
    }
    fstReaderSetFacProcessMaskAll(fst);
    const bool whole = fstReaderGetEndTime(fst) >= end && fstReaderIterateHier(fst) &&
                       fstReaderIterBlocks(fst, ignore_change, NULL, NULL) != 0;
    fstReaderClose(fst);
    return whole;
}

bool write_fst(const struct recording *recording, const char *design_path, const char *path,
               struct word_list *ports, struct ps_error *error)
{
    const uint64_t end = recording_time(recording, recording->first + recording->count, 0);
    void *from = fstReaderOpen(design_path);
    void *to = from ? fstWriterCreate(path, 1) : NULL;
    bool ok = to != NULL;
    if (ok) {
        struct annotator annotator;
        fstWriterSetTimescale(to, PICOSECONDS);
        fstWriterSetVersion(to, "panelsim " PANELSIM_VERSION);
        copy_hierarchy(from, to, ports);
        annotator_init(&annotator, recording, to);
        fstReaderSetFacProcessMaskAll(from);
        fstReaderIterBlocksSetNativeDoublesOnCallback(from, 1);
        ok = fstReaderIterBlocks(from, copy_change, &annotator, NULL) != 0;
        annotator_advance(&annotator, end);
        fstWriterClose(to);
    }
    fstReaderClose(from);
    return (ok && is_whole(path, end)) || PS_FAIL(error, "a temporary file is incomplete");
}

bool write_vcd(const char *fst_path, FILE *out, struct ps_error *error)
{
    void *fst = fstReaderOpen(fst_path);
    bool ok = fst && fstReaderProcessHier(fst, out) != 0;
    if (ok) {
        fstReaderSetFacProcessMaskAll(fst);
        ok = fstReaderIterBlocks(fst, NULL, NULL, out) != 0;
    }
    fstReaderClose(fst);
    return ok || PS_FAIL(error, "it cannot be turned into VCD");
}
