/* Shorthands for tests of registries. Each checks its own steps. */
#ifndef SUPPORT_ADM_H
#define SUPPORT_ADM_H

#include "ari.h"

/* adm_to_numbers or adm_to_names. */
typedef dtnma_status_t translator_t(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                                    const dtnma_ari_t *ari, uint32_t unknown, dtnma_ari_t **out,
                                    dtnma_error_t *err);

/* A new registry, filled from `name` within `directory` unless that is NULL. */
dtnma_registry_t *registry_from(const char *directory, const char *name);

/* The text of `text` translated, or else the message of the refusal; until the next call. */
const char *translated(translator_t *translate, const dtnma_registry_t *registry, const char *text,
                       uint32_t unknown, dtnma_status_t expected);

/* The text of the call `text` bound, or else the message of the refusal; until the next call. */
const char *bound_text(const dtnma_registry_t *registry, const char *text, uint32_t flags,
                       dtnma_status_t expected);

/* Requires each text to be the translation of the other, with nothing unknown. */
void check_both_ways(const dtnma_registry_t *registry, const char *named, const char *numbered);

#endif
