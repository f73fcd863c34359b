/* Threads that share a context, a value, a pattern and a registry without a lock. CTest also runs
 * this under a race detector. */
#include "support/ari.h"

#include <pthread.h>

enum { THREADS = 4, ROUNDS = 20 };

static const char NAMED[] = "ari://example/demo/CTRL/go(/AM/(1=/TD/PT1.5S,k=/AC/(1.5,h'00')))";
static const char NUMBERED[] = "ari://65535/1/CTRL/2(/AM/(1=/TD/PT1.5S,k=/AC/(1.5,h'00')))";

static dtnma_ctx_t *ctx;
static dtnma_ari_t *named, *numbered;
static dtnma_pattern_t *pattern;
static dtnma_registry_t *registry;

typedef struct {
    pthread_t thread;
    /* The checks' own counters are not for threads, so each counts the rounds that went right. */
    int good_rounds;
    /* Made by this thread, and freed by another. */
    dtnma_ari_t *clone;
} worker_t;

static bool survives_writing(void)
{
    char text[128];
    uint8_t cbor[128];
    size_t len;
    dtnma_ari_t *from_text = NULL, *from_cbor = NULL;
    if (ari_format(ctx, named, text, sizeof text, &len) == DTNMA_OK)
        ari_parse(ctx, text, len, &from_text, NULL);
    if (ari_encode_cbor(ctx, named, cbor, sizeof cbor, &len) == DTNMA_OK)
        ari_decode_cbor(ctx, cbor, len, &from_cbor, NULL, NULL);
    bool same = ari_equal(from_text, named) && ari_equal(from_cbor, named);
    ari_free(from_text);
    ari_free(from_cbor);
    return same;
}

static bool translates(void)
{
    dtnma_ari_t *to_numbers, *to_names;
    adm_to_numbers(ctx, registry, named, DTNMA_UNKNOWN_REFUSE, &to_numbers, NULL);
    adm_to_names(ctx, registry, numbered, DTNMA_UNKNOWN_REFUSE, &to_names, NULL);
    bool same = ari_equal(to_numbers, numbered) && ari_equal(to_names, named);
    ari_free(to_numbers);
    ari_free(to_names);
    return same;
}

static bool can_be_inspected(void)
{
    const dtnma_ari_t *params, *map, *list;
    return ari_pattern_match(pattern, named) && ari_get_params(named, &params) == DTNMA_OK &&
           ari_get_item(params, 0, &map) == DTNMA_OK && ari_find_text(map, "k", 1, &list) == DTNMA_OK;
}

static void *work(void *argument)
{
    worker_t *worker = argument;
    for (int round = 0; round < ROUNDS; round++)
        worker->good_rounds += survives_writing() && translates() && can_be_inspected();
    ari_clone(ctx, named, &worker->clone);
    return NULL;
}

int main(void)
{
    const dtnma_model_t model = {.organization = "example", .name = "demo"};
    ctx = context(DTNMA_DRAFT_09, false);
    named = parsed(ctx, NAMED);
    numbered = parsed(ctx, NUMBERED);
    CHECK_OK(ari_pattern_parse(ctx, "ari://example/*/CTRL/*", DTNMA_NUL_TERMINATED, &pattern, NULL));
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_add_organization(registry, "example", 65535, NULL));
    CHECK_OK(adm_add_model(registry, &model, 1, NULL));
    CHECK_OK(adm_add_object(registry, &model, DTNMA_TYPE_CTRL, "go", 2, NULL));

    static worker_t workers[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        CHECK(pthread_create(&workers[i].thread, NULL, work, &workers[i]) == 0);
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_join(workers[i].thread, NULL) == 0);
        CHECK(workers[i].good_rounds == ROUNDS && ari_equal(workers[i].clone, named));
        ari_free(workers[i].clone);
    }

    adm_registry_free(registry);
    ari_pattern_free(pattern);
    ari_free(numbered);
    ari_free(named);
    dtnma_ctx_free(ctx);
    return check_summary();
}
