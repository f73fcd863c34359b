/* What the adapter's tests share. Each is given the root of the project, and then any directory of
 * public data. libcace's names are the adapter's functions here. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <cace/amp/msg.h>
#include <cace/ari/access.h>
#include <cace/ari/cbor.h>
#include <cace/ari/text.h>
#include <cace/util/logging.h>

#include "check.h"

/* libcace's own function of that name, which the adapter has replaced. */
void *stock_function(const char *name);
#define STOCK(name) (__extension__(__typeof__(&name)) stock_function(#name))

/* A view of the bytes. */
cace_data_t data_of(bytes_t bytes);

/* Appends the bytes of `hex`, so many times. */
void append_hex(m_bstring_t out, const char *hex, size_t times);
cace_data_t data_of_string(const m_bstring_t string);

/* Each reads through the adapter, and checks that it succeeds. The caller frees the tree. */
cace_ari_t tree_of_text(const char *text);
cace_ari_t tree_of_hex(const char *hex);

/* Each writes through the adapter, and checks the result. */
bool check_written_hex(const cace_ari_t *tree, const char *hex);
bool check_written_text(const cace_ari_t *tree, cace_ari_text_enc_opts_t options, const char *text);

#endif
