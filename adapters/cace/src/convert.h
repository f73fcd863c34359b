/* Between the library's values and libcace's trees. */
#ifndef ADAPTER_CONVERT_H
#define ADAPTER_CONVERT_H

#include <cace/ari/containers.h>
#include <cace/ari/objpat.h>

#include "refusal.h"

enum { OBJPAT_PARTS = 4, TM_FIRST_YEAR = 1900 };

/* libcace's two readers give empty text different shapes. */
typedef enum { FROM_CBOR, FROM_TEXT } origin_t;

/* Fills `out`, which is undefined, with a tree that equals `value`. It fails if libcace cannot hold
 * the value, and leaves `out` undefined. */
bool make_tree(cace_ari_t *out, const dtnma_ari_t *value, origin_t origin, dtnma_error_t *err);

/* Fills a segment that is null. */
void set_segment(cace_ari_idseg_t *out, dtnma_id_t id);

/* Whether a tree is null, an unsigned integer or bytes, whatever its type. */
bool is_nonce(const cace_ari_t *tree);

/* Adds `tree` to the builder. If it holds what is no valid ARI, either `err` has the cause, or the
 * builder has failed. */
void add_tree(dtnma_ari_builder_t *builder, const cace_ari_t *tree, dtnma_error_t *err);

#endif
