/* Between the library's values and libcace's trees. */
#ifndef ADAPTER_CONVERT_H
#define ADAPTER_CONVERT_H

#include <cace/ari/containers.h>
#include <cace/ari/objpat.h>

#include "refusal.h"

/* Keeps a large frame out of a recursion. M*LIB is inline code, and has such frames. */
#define NOT_INLINED __attribute__((noinline))

enum { OBJPAT_PARTS = 4, TM_FIRST_YEAR = 1900 };

/* libcace's two readers give empty text different shapes. */
typedef enum { FROM_CBOR, FROM_TEXT } origin_t;

/* Fills `out`, which is undefined, with a tree that equals `value`. It fails if libcace cannot hold
 * the value, and leaves `out` undefined. After a success, `err` has the cause of the first part
 * that is no valid ARI, if there is one. */
bool make_tree(cace_ari_t *out, const dtnma_ari_t *value, origin_t origin, dtnma_error_t *err);

/* Adds `tree` to the builder. If it holds what is no valid ARI, either `err` has the cause, or the
 * builder has failed. */
void add_tree(dtnma_ari_builder_t *builder, const cace_ari_t *tree, dtnma_error_t *err);

#endif
