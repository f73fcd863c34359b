/* The mistakes that C makes easy: stale handles, handles of the wrong kind, and second frees. */
#define DTNMA_NO_HINTS
#include "support/ari.h"

#define REFUSED(call) CHECK_STATUS(call, DTNMA_ERR_ARGUMENT)

/* An allocator whose memory stays readable after it is released, as malloc's mostly does. */
static uint64_t pool[4096];
static size_t pool_used, releases;

static void *from_pool(void *user, size_t size)
{
    void *memory = pool + pool_used;
    (void)user;
    pool_used += (size + 7) / 8;
    return memory;
}

static void to_pool(void *user, void *memory)
{
    (void)user, (void)memory;
    releases++;
}

static dtnma_ctx_t *pool_context(void)
{
    const dtnma_allocator_t allocator = {from_pool, to_pool, NULL};
    dtnma_ctx_t *ctx;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    return ctx;
}

typedef struct {
    dtnma_ari_t *ari;
    dtnma_amp_t *amp;
    dtnma_pattern_t *pattern;
    dtnma_ari_builder_t *ari_builder;
    dtnma_amp_builder_t *amp_builder;
    dtnma_registry_t *registry;
} handles_t;

static handles_t one_of_each(const dtnma_ctx_t *ctx)
{
    static const uint8_t edd[] = {0x82, 0x16, 0x41, 0x03};
    handles_t made = {.ari = parsed(ctx, "/AC/(1,two)")};
    CHECK_OK(amp_decode(ctx, DTNMA_AMP_ION, DTNMA_AMP_ARI, edd, sizeof edd, &made.amp, NULL, NULL));
    CHECK_OK(ari_pattern_parse(ctx, "ari:/OBJPAT/(*)(*)(*)(*)", DTNMA_NUL_TERMINATED, &made.pattern, NULL));
    CHECK_OK(ari_builder_new(ctx, &made.ari_builder));
    CHECK_OK(amp_builder_new(ctx, DTNMA_AMP_ION, &made.amp_builder));
    CHECK_OK(adm_registry_new(ctx, &made.registry));
    CHECK_OK(ari_builder_open_ac(made.ari_builder));
    CHECK_OK(adm_add_organization(made.registry, "ietf", 1, NULL));
    return made;
}

static void free_each(handles_t made)
{
    ari_free(made.ari);
    amp_free(made.amp);
    ari_pattern_free(made.pattern);
    ari_builder_free(made.ari_builder);
    amp_builder_free(made.amp_builder);
    adm_registry_free(made.registry);
}

static void check_objects_are_gone(handles_t made)
{
    dtnma_ari_t *ari;
    dtnma_amp_t *amp;
    REFUSED(ari_builder_add_uint(made.ari_builder, DTNMA_TYPE_UNTYPED, 1));
    REFUSED(ari_builder_finish(made.ari_builder, &ari, NULL));
    REFUSED(amp_builder_close(made.amp_builder));
    REFUSED(amp_builder_finish(made.amp_builder, &amp, NULL));
    REFUSED(adm_add_organization(made.registry, "iana", 2, NULL));
    CHECK(ari == NULL && amp == NULL);
}

static void second_free(void)
{
    dtnma_ctx_t *ctx = pool_context();
    handles_t made = one_of_each(ctx);
    size_t len;
    free_each(made);
    dtnma_ctx_free(ctx);
    releases = 0;
    free_each(made);
    dtnma_ctx_free(ctx);
    check_objects_are_gone(made);
    REFUSED(ari_get_count(made.ari, &len));
    REFUSED(dtnma_ctx_set_strict(ctx, true));

    /* The memory is reused, and comes to hold a copy of a live root and of what lies before it. */
    dtnma_ari_t *live = parsed(pool_context(), "1");
    memcpy((char *)made.ari - 24, (char *)live - 24, 40);
    ari_free(made.ari);
    CHECK(releases == 0);
    ari_free(live);
    CHECK(releases == 1);
}

/* Whatever the next message holds, at whatever offset, it is not taken for a handle's memory. */
static void after_a_reset(void)
{
    static uint8_t block[4096], message[3 + sizeof block];
    dtnma_ari_t *live = parsed(pool_context(), "1"), *next;
    dtnma_ctx_t *ctx;
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    releases = 0;
    for (size_t round = 0; round < 256 + 40; round++) {
        dtnma_ctx_reset(ctx);
        CHECK(parsed(ctx, "something_before") != NULL);
        handles_t made = one_of_each(ctx);
        dtnma_ctx_reset(ctx);
        check_objects_are_gone(made);

        size_t len = sizeof block - DTNMA_CTX_OVERHEAD - 20;
        message[0] = 0x59, message[1] = (uint8_t)(len >> 8), message[2] = (uint8_t)len;
        for (size_t i = 0; i < len; i++)
            message[3 + i] = round < 256 ? (uint8_t)round : ((uint8_t *)live - 24)[(i + round) % 40];
        CHECK_OK(ari_decode_cbor(ctx, message, 3 + len, &next, NULL, NULL));
        free_each(made);
        check_objects_are_gone(made);

        const uint8_t *payload;
        CHECK(ari_get_bytes(next, &payload, NULL) == DTNMA_OK && !memcmp(payload, message + 3, len));
    }
    CHECK(releases == 0);
}

static void wrong_family(void)
{
    enum { ARI, AMP, PATTERN, ARI_BUILDER, AMP_BUILDER, REGISTRY, CONTEXT };
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
    handles_t made = one_of_each(ctx);
    dtnma_ari_t *reference = parsed(NULL, "//1/1/EDD/1"), *set = parsed(NULL, "/EXECSET/n=1;(2)"), *ari;
    void *const handles[] = {made.ari,         made.amp,      made.pattern, made.ari_builder,
                             made.amp_builder, made.registry, ctx};
    uint8_t bytes[64];
    size_t len;
    for (size_t family = 0; family < COUNT(handles); family++) {
        void *handle = handles[family];
        CHECK(ari_pattern_match(handle, reference) == (family == PATTERN));
        if (family != ARI) {
            REFUSED(ari_encode_cbor(NULL, handle, bytes, sizeof bytes, &len));
            REFUSED(ari_get_count(handle, &len));
            REFUSED(ari_message_encode(NULL, handle, set, bytes, sizeof bytes, &len, NULL));
            CHECK(!ari_equal(handle, handle));
        }
        if (family != AMP)
            REFUSED(amp_encode(NULL, DTNMA_AMP_ION, handle, bytes, sizeof bytes, &len, NULL));
        if (family != ARI_BUILDER) {
            REFUSED(ari_builder_open_ac(handle));
            ari_builder_free(handle);
        }
        if (family != AMP_BUILDER) {
            REFUSED(amp_builder_close(handle));
            amp_builder_free(handle);
        }
        if (family != REGISTRY) {
            REFUSED(adm_to_names(NULL, handle, reference, DTNMA_UNKNOWN_KEEP, &ari, NULL));
            REFUSED(amp_format(NULL, handle, DTNMA_AMP_ION, made.amp, NULL, 0, &len));
            adm_registry_free(handle);
        }
        if (family != CONTEXT) {
            REFUSED(ari_parse(handle, "1", 1, &ari, NULL));
            REFUSED(amp_encode(handle, DTNMA_AMP_ION, made.amp, bytes, sizeof bytes, &len, NULL));
            REFUSED(dtnma_ctx_set_strict(handle, true));
            dtnma_ctx_reset(handle);
            dtnma_ctx_free(handle);
        }
        if (family > PATTERN)
            ari_free(handle);
    }
    CHECK_OK(ari_builder_close(made.ari_builder));
    free_each(made);
    ari_free(reference);
    ari_free(set);
    dtnma_ctx_free(ctx);
}

static void forgotten_arguments(void)
{
    dtnma_path_t path = {.organization = dtnma_id_name("ietf"), .model = dtnma_id_name("amm")};
    dtnma_ari_builder_t *builder;
    dtnma_amp_builder_t *legacy;
    dtnma_ari_t *ari;
    dtnma_amp_t *amp;
    CHECK_OK(ari_builder_new(NULL, &builder));
    CHECK_OK(ari_builder_add_reference(builder, &path));
    CHECK_OK(ari_builder_finish(builder, &ari, NULL));
    CHECK_TEXT(formatted(NULL, ari), "ari://amm/");
    ari_free(ari);
    ari_builder_free(builder);

    dtnma_ctx_t *strict = context(DTNMA_DRAFT_AUTO, true);
    CHECK_OK(ari_builder_new(strict, &builder));
    dtnma_ctx_free(strict);
    REFUSED(ari_builder_add_reference(builder, &path));
    REFUSED(ari_builder_finish(builder, NULL, NULL));
    path.organization = dtnma_id_number(1);
    REFUSED(ari_builder_add_reference(builder, &path));
    REFUSED(ari_builder_finish(builder, NULL, NULL));

    CHECK_OK(ari_builder_add_undefined(builder));
    REFUSED(ari_builder_finish(builder, NULL, NULL));
    CHECK_OK(ari_builder_add_bool(builder, DTNMA_TYPE_UNTYPED, true));
    CHECK_OK(ari_builder_finish(builder, &ari, NULL));
    CHECK_ENCODING(NULL, ari, "f5");
    ari_free(ari);
    ari_builder_free(builder);

    CHECK_OK(amp_builder_new(NULL, DTNMA_AMP_ION, &legacy));
    CHECK_OK(amp_builder_add_uint(legacy, DTNMA_AMP_TYPE_UINT, 1));
    REFUSED(amp_builder_finish(legacy, NULL, NULL));
    REFUSED(amp_builder_finish(legacy, &amp, NULL));
    amp_builder_free(legacy);
}

int main(void)
{
    second_free();
    after_a_reset();
    wrong_family();
    forgotten_arguments();
    return check_summary();
}
