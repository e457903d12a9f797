/* Writes vector files, as docs/vectors.md defines them. */
#ifndef SIM_VECTORS_WRITER_H
#define SIM_VECTORS_WRITER_H

#include "cli/selection.h"

struct vector_writer;

/* "wire", "scrambled" or "framed". */
const char *vector_stage_name(enum ps_stage stage);

/* Writes the header; a path that ends in ".gz" is compressed, and "-" is standard output. `picture`
 * may be NULL. Returns NULL on failure. End it with a commit or a discard. */
struct vector_writer *vector_writer_open(const char *path, const struct link_choice *link,
                                         const struct picture_choice *picture,
                                         const struct ps_wire *wire, struct ps_error *error);

/* The rows are those of the wire. Once it has failed, the commit fails too. */
bool vector_writer_write(struct vector_writer *writer, const struct ps_block *block,
                         struct ps_error *error);

/* Both release the writer; only a commit leaves a file. Discarding NULL is harmless. */
bool vector_writer_commit(struct vector_writer *writer, struct ps_error *error);
void vector_writer_discard(struct vector_writer *writer);

#endif
