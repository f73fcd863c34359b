#include "adm.h"

dtnma_registry_t *registry_from(const char *directory, const char *name)
{
    dtnma_registry_t *registry;
    dtnma_error_t err;
    char path[4096];
    CHECK_OK(adm_registry_new(NULL, &registry));
    if (directory) {
        snprintf(path, sizeof path, "%s/%s", directory, name);
        if (!CHECK_OK(adm_load_path(registry, path, &err)))
            fprintf(stderr, "    %s\n", err.message);
    }
    return registry;
}

const char *translated(translator_t *translate, const dtnma_registry_t *registry, const char *text,
                       uint32_t unknown, dtnma_status_t expected)
{
    static dtnma_error_t err;
    dtnma_ari_t *ari = parsed(NULL, text), *result;
    dtnma_status_t status = translate(NULL, registry, ari, unknown, &result, &err);
    const char *outcome = status == DTNMA_OK ? formatted(NULL, result) : err.message;
    if (!CHECK_STATUS(status, expected))
        fprintf(stderr, "    %s from %s\n", outcome, text);
    CHECK((status == DTNMA_OK) == (result != NULL));
    ari_free(result);
    ari_free(ari);
    return outcome;
}

void check_both_ways(const dtnma_registry_t *registry, const char *named, const char *numbered)
{
    const uint32_t refuse = DTNMA_UNKNOWN_REFUSE;
    CHECK_TEXT(translated(adm_to_numbers, registry, named, refuse, DTNMA_OK), numbered);
    CHECK_TEXT(translated(adm_to_names, registry, numbered, refuse, DTNMA_OK), named);
}

const char *bound_text(const dtnma_registry_t *registry, const char *text, uint32_t flags,
                       dtnma_status_t expected)
{
    static dtnma_error_t err;
    dtnma_ari_t *call = parsed(NULL, text), *bound;
    CHECK_STATUS(adm_bind(NULL, registry, call, flags, NULL, &bound, &err), expected);
    const char *result = bound ? formatted(NULL, bound) : err.message;
    ari_free(bound);
    ari_free(call);
    return result;
}
