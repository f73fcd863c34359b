/* Memory from the host's allocator, and from the caller's block. */
#include "support/ari.h"

#define TRY(call) (status = status != DTNMA_OK ? status : (call))

/* Long enough to outgrow the space that readers start with, and then their first allocation. */
static char long_list[8192];

/* Makes something in every way that allocates. */
static dtnma_status_t make_everything(dtnma_ctx_t *ctx, void *user)
{
    static const uint8_t message[] = {0x61, 0x61, 0x01, 0x82, 0x14, 0x82, 0xf6, 0x01};
    dtnma_ari_t *made[12] = {0};
    const dtnma_ari_t *identity;
    dtnma_pattern_t *pattern = NULL;
    dtnma_ari_builder_t *builder = NULL;
    dtnma_status_t status = DTNMA_OK;
    (void)user;

    TRY(ari_parse(ctx, long_list, DTNMA_NUL_TERMINATED, &made[0], NULL));
    TRY(ari_parse(ctx, "//a/EDD/x(1)", DTNMA_NUL_TERMINATED, &made[1], NULL));
    TRY(ari_decode_cbor(ctx, message, 2, &made[2], NULL, NULL));
    TRY(ari_clone(ctx, made[0], &made[3]));
    TRY(ari_resolve(ctx, made[0], made[1], &made[4], NULL));
    TRY(ari_substitute(ctx, made[0], made[1], NULL, 0, &made[5], NULL));
    TRY(ari_strip_revisions(ctx, made[0], &made[6], NULL));
    TRY(ari_migrate(ctx, made[0], DTNMA_DRAFT_09, NULL, 0, &made[7], NULL));
    TRY(ari_message_decode(ctx, message + 2, sizeof message - 2, &made[8], NULL));
    TRY(ari_message_decode_proxied(ctx, message, sizeof message, &made[9], &identity, NULL));
    TRY(ari_pattern_parse(ctx, "ari:/*/1", DTNMA_NUL_TERMINATED, &pattern, NULL));
    TRY(ari_builder_new(ctx, &builder));
    if (status == DTNMA_OK) {
        ari_builder_open_ac(builder);
        ari_builder_add_ari(builder, made[1]);
        /* Another value in between, so that the builder cannot grow where it lies. */
        TRY(ari_clone(ctx, made[1], &made[10]));
        ari_builder_add_ari(builder, made[0]);
        ari_builder_close(builder);
    }
    TRY(ari_builder_finish(builder, &made[11], NULL));

    if (status == DTNMA_OK) {
        const dtnma_ari_t *copy;
        CHECK(ari_get_item(made[11], 1, &copy) == DTNMA_OK && ari_equal(copy, made[0]));
        CHECK(ari_equal(made[3], made[0]) && ari_equal(made[10], made[1]));
    }
    ari_builder_free(builder);
    ari_pattern_free(pattern);
    for (size_t i = 0; i < COUNT(made); i++)
        ari_free(made[i]);
    return status;
}

static void host_allocator(void)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts), incomplete = allocator;
    dtnma_ctx_t *ctx;
    dtnma_ari_t *ari;
    size_t len;
    incomplete.release = NULL;
    CHECK_STATUS(dtnma_ctx_new_with(&incomplete, &ctx), DTNMA_ERR_ARGUMENT);
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_STATUS(dtnma_ctx_get_used(ctx, &len), DTNMA_ERR_WRONG_TYPE);

    /* What is only claimed is never allocated. */
    static const char *const claims[] = {"82119b7fffffffffffffff", "5b00000000ffffffff",
                                         "8212baffffffff", "820f5a00ffffff"};
    for (size_t i = 0; i < COUNT(claims); i++) {
        bytes_t input = bytes_from_hex(claims[i]);
        CHECK_STATUS(ari_decode_cbor(ctx, input.bytes, input.len, &ari, NULL, NULL), DTNMA_ERR_TRUNCATED);
        bytes_free(input);
    }
    CHECK(counts.calls == 1);

    /* One allocation for a read, none for a write; and the value outlives its context. */
    ari = parsed(ctx, "//a/CTRL/go(/AM/(k=/AC/(1,2)),\"text\")");
    formatted(ctx, ari);
    CHECK(counts.calls == 2);
    dtnma_ctx_free(ctx);
    const dtnma_ari_t *params;
    CHECK_OK(ari_get_params(ari, &params));
    ari_free((dtnma_ari_t *)params);
    CHECK(counts.live == 1);
    ari_free(ari);
    CHECK(counts.live == 0);
}

static void callers_block(void)
{
    static char block[1 << 20];
    dtnma_ctx_t *ctx;
    size_t used, after_failure;
    CHECK_STATUS(dtnma_ctx_new_in(NULL, 1000, &ctx), DTNMA_ERR_ARGUMENT);
    CHECK(dtnma_ctx_new_in(block, 8, &ctx) == DTNMA_ERR_NO_MEMORY && ctx == NULL);
    for (size_t misalignment = 0; misalignment < 16; misalignment++)
        CHECK_OK(dtnma_ctx_new_in(block + misalignment, DTNMA_CTX_OVERHEAD, &ctx));

    CHECK_OK(dtnma_ctx_new_in(block + 1, sizeof block - 1, &ctx));
    CHECK_OK(dtnma_ctx_set_draft(ctx, DTNMA_DRAFT_02));
    dtnma_ari_t *first = parsed(ctx, "/AC/(first)"), *refused;
    ari_free(first);
    CHECK_OK(make_everything(ctx, NULL));
    CHECK_TEXT(formatted(NULL, first), "ari:/AC/(first)");

    CHECK(dtnma_ctx_get_used(ctx, &used) == DTNMA_OK && used > 0);
    CHECK_STATUS(ari_parse(ctx, long_list, strlen(long_list) - 1, &refused, NULL), DTNMA_ERR_TRUNCATED);
    CHECK(dtnma_ctx_get_used(ctx, &after_failure) == DTNMA_OK && after_failure == used);

    dtnma_ctx_reset(ctx);
    CHECK(dtnma_ctx_get_used(ctx, &used) == DTNMA_OK && used == 0);
    CHECK_STATUS(ari_parse(ctx, "//a/b/", 6, &refused, NULL), DTNMA_ERR_WRONG_DRAFT);
    dtnma_ctx_free(ctx);
}

/* Each block is an allocation of its own, so that valgrind sees any step outside it. */
static void blocks_that_run_out(void)
{
    static const char zeros[1 << 20];
    dtnma_status_t status = DTNMA_ERR_NO_MEMORY;
    for (size_t size = DTNMA_CTX_OVERHEAD; status == DTNMA_ERR_NO_MEMORY && size < sizeof zeros;
         size += size / 16) {
        bytes_t block = bytes_copy(zeros, size);
        dtnma_ctx_t *ctx;
        CHECK_OK(dtnma_ctx_new_in(block.bytes, size, &ctx));
        status = make_everything(ctx, NULL);
        bytes_free(block);
    }
    CHECK_OK(status);
}

int main(void)
{
    char *end = long_list + sprintf(long_list, "/AC/(./EDD/x,/LABEL/0");
    while (end < long_list + sizeof long_list - 4)
        end += sprintf(end, ",1");
    sprintf(end, ")");

    fail_each_allocation(make_everything, NULL);
    host_allocator();
    callers_block();
    blocks_that_run_out();
    return check_summary();
}
