/* libcace's trees, read and written by the library. Each function takes an `err` whose status is
 * DTNMA_OK, and on failure returns false with the cause there and its output as it was. */
#ifndef ADAPTER_CODEC_H
#define ADAPTER_CODEC_H

#include <cace/ari/text.h>

#include "convert.h"

/* Nested containers. It is more than libcace carries in CBOR, and small enough for the stack of
 * refdm's REST threads. */
enum { MAX_DEPTH = 32 };

bool is_set(const cace_ari_t *tree);

/* Each fills a tree that is undefined. After a success, `err` has a cause if the tree is no valid
 * ARI. On failure `*used` is the length of the CBOR item at the start, or else `len`. */
bool read_cbor(cace_ari_t *out, const uint8_t *bytes, size_t len, size_t *used, dtnma_error_t *err);
bool read_text(cace_ari_t *out, const char *text, size_t len, dtnma_error_t *err);

bool write_cbor(cace_data_t *out, const cace_ari_t *tree, dtnma_error_t *err);
bool write_text(m_string_t out, const cace_ari_t *tree, const cace_ari_text_enc_opts_t *options,
                dtnma_error_t *err);

#endif
