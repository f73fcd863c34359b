/* For compilers to judge; it is not run. It is correct if MISTAKE is 0, and else has one fault. */
#include <dtnma_ari.h>

enum { EXCESS = MISTAKE == 1, MISSING = MISTAKE == 2, EXCESS_CELL = MISTAKE == 10 };

size_t write_both_forms(const dtnma_ari_t *ari, char *any, size_t any_cap);
void read_and_free(const char *text);
bool use_in_a_block(dtnma_ari_t *ari);
bool row_repeats(const dtnma_ari_t *table);

size_t write_both_forms(const dtnma_ari_t *ari, char *any, size_t any_cap)
{
    char text[16];
    uint8_t cbor[16];
    size_t len = 0;
    ari_format(NULL, ari, NULL, 0, &len);
    ari_format(NULL, ari, any, any_cap, &len);
    ari_format(NULL, ari, text, sizeof text + EXCESS, &len);
    ari_encode_cbor(NULL, ari, cbor + 8, 8, &len);
    return len;
}

bool row_repeats(const dtnma_ari_t *table)
{
    const dtnma_ari_t *cells[2];
    return ari_get_row(table, 0, cells, 2 + EXCESS_CELL) == DTNMA_OK && ari_equal(cells[0], cells[1]);
}

/* Freeing does nothing to a value in a caller's block. */
bool use_in_a_block(dtnma_ari_t *ari)
{
    ari_free(ari);
    return ari_equal(ari, ari);
}

/* Frees a handle of one family, and again for that family's mistake. */
#define FREE(mistake, release, handle) \
    do { \
        release(handle); \
        if (MISTAKE == mistake) \
            release(handle); \
    } while (0)

void read_and_free(const char *text)
{
    static const uint8_t cbor[] = {0x82, 0x05, 0x04};
    dtnma_ctx_t *ctx;
    dtnma_ari_t *ari;
    dtnma_amp_t *amp;
    dtnma_pattern_t *pattern;
    dtnma_registry_t *registry;
    dtnma_ari_builder_t *builder;
    dtnma_amp_builder_t *amp_builder;

    if (dtnma_ctx_new(&ctx) != DTNMA_OK)
        return;
    ari_parse(ctx, "ari:1", DTNMA_NUL_TERMINATED, &ari, NULL);
    ari_free(ari);
    ari_decode_cbor(ctx, cbor, sizeof cbor + MISSING, &ari, NULL, NULL);
    FREE(3, ari_free, ari);
    amp_decode(ctx, DTNMA_AMP_ION, DTNMA_AMP_ARI, cbor, sizeof cbor, &amp, NULL, NULL);
    FREE(4, amp_free, amp);
    ari_pattern_parse(ctx, text, DTNMA_NUL_TERMINATED, &pattern, NULL);
    FREE(5, ari_pattern_free, pattern);
    adm_registry_new(ctx, &registry);
    FREE(6, adm_registry_free, registry);
    ari_builder_new(ctx, &builder);
    ari_builder_add_bytes(builder, DTNMA_TYPE_BYTESTR, NULL, 0);
    FREE(7, ari_builder_free, builder);
    amp_builder_new(ctx, DTNMA_AMP_ION, &amp_builder);
    FREE(8, amp_builder_free, amp_builder);
    dtnma_ctx_free(ctx);

    if (dtnma_ctx_new(&ctx) == DTNMA_OK)
        FREE(9, dtnma_ctx_free, ctx);
    ari_free(NULL);
}
