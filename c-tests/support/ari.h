/* Shorthands for tests of ARIs. Each checks its own steps. */
#ifndef SUPPORT_ARI_H
#define SUPPORT_ARI_H

#include "check.h"

/* A new context with a draft and a strictness. */
dtnma_ctx_t *context(uint32_t draft, bool strict);

/* The value of text or hex that must be valid; NULL, after a report, if it is not. */
dtnma_ari_t *parsed(const dtnma_ctx_t *ctx, const char *text);
dtnma_ari_t *decoded(const dtnma_ctx_t *ctx, const char *hex);

/* The text of a value, until the next call. */
const char *formatted(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari);

#define CHECK_ENCODING(ctx, ari, hex) check_encoding((ctx), (ari), (hex), __FILE__, __LINE__)
void check_encoding(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, const char *hex,
                    const char *file, int line);

#endif
