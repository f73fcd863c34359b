/* What live peers send beyond the drafts' grammars. The bytes are libcace's. */
#include "support/ari.h"

#define INLINE_TEMPLATE "821583f6078301821181840101230107"
#define GOOD_SET "821482018401012301"
#define BAD_SET "82148202820219012c"

static dtnma_status_t decoding(const dtnma_ctx_t *ctx, const char *hex)
{
    bytes_t input = bytes_from_hex(hex);
    dtnma_ari_t *ari;
    dtnma_status_t status = ari_decode_cbor(ctx, input.bytes, input.len, &ari, NULL, NULL);
    ari_free(ari);
    bytes_free(input);
    return status;
}

static void only_by_default(const dtnma_ctx_t *strict)
{
    static const char *const inputs[] = {
        INLINE_TEMPLATE, "821583010583000701", "840101233863", "8219fc0001", "8219ff006161",
        "821a00010000f6", "8212a2f9000001f9800002", "83616138ff6178",
    };
    for (size_t i = 0; i < COUNT(inputs); i++) {
        check_subject(inputs[i]);
        dtnma_ari_t *ari = decoded(NULL, inputs[i]);
        CHECK_ENCODING(NULL, ari, inputs[i]);
        CHECK(decoding(strict, inputs[i]) != DTNMA_OK);
        ari_free(ari);
    }
    check_subject(NULL);

    /* /EXECSET/n=/UINT/5;(1), whose nonce loses its type. */
    dtnma_ari_t *set = decoded(NULL, "82148282050501");
    CHECK_ENCODING(NULL, set, "8214820501");
    CHECK_STATUS(decoding(strict, "82148282050501"), DTNMA_ERR_INVALID);
    CHECK_STATUS(decoding(NULL, "82148282042001"), DTNMA_ERR_INVALID);
    ari_free(set);

    CHECK_STATUS(decoding(NULL, "840101233a80000000"), DTNMA_ERR_RANGE);
    CHECK_STATUS(decoding(NULL, "8219fb7f01"), DTNMA_ERR_INVALID);
    CHECK_STATUS(decoding(NULL, "8219fc008101"), DTNMA_ERR_INVALID);
}

static void private_literals(dtnma_ari_builder_t *builder)
{
    dtnma_ari_t *read = decoded(NULL, "8219fc0001"), *other = decoded(NULL, "8219fc0101"), *built;
    int32_t type, value;
    CHECK(ari_get_type(read, &type) == DTNMA_OK && type == 64512);
    CHECK(ari_get_int32(read, &value) == DTNMA_OK && value == 1);
    ari_builder_add_uint(builder, 64512, 1);
    CHECK_OK(ari_builder_finish(builder, &built, NULL));
    CHECK(ari_equal(built, read) && !ari_equal(built, other));
    ari_free(read);
    ari_free(other);
    ari_free(built);
}

static void open_report(dtnma_ari_builder_t *builder)
{
    ari_builder_open_rptset(builder, NULL, 7000000000);
    ari_builder_open_report(builder, 1000000000);
}

static void sources(dtnma_ari_builder_t *builder)
{
    dtnma_ari_t *edd = decoded(NULL, "8401012301"), *set, *migrated;
    open_report(builder);
    ari_builder_open_ac(builder);
    ari_builder_add_ari(builder, edd);
    ari_builder_close(builder);
    ari_builder_add_uint(builder, DTNMA_TYPE_UNTYPED, 7);
    ari_builder_close(builder);
    ari_builder_close(builder);
    CHECK_OK(ari_builder_finish(builder, &set, NULL));
    CHECK_ENCODING(NULL, set, INLINE_TEMPLATE);
    CHECK_OK(ari_migrate(NULL, set, DTNMA_DRAFT_09, NULL, 0, &migrated, NULL));
    CHECK(ari_equal(migrated, set));
    ari_free(migrated);
    ari_free(edd);

    /* Sets that are each other's sources count against the nesting limit, built or read. */
    unsigned depth = 0;
    dtnma_status_t status = DTNMA_OK;
    for (; status == DTNMA_OK && depth < 1000; depth++) {
        open_report(builder);
        ari_builder_add_ari(builder, set);
        ari_builder_close(builder);
        ari_builder_close(builder);
        ari_free(set);
        status = ari_builder_finish(builder, &set, NULL);
    }
    CHECK(status == DTNMA_ERR_LIMIT && depth == DTNMA_DEFAULT_MAX_DEPTH);
    static char nested[14 * 1000 + 1];
    for (size_t at = 0; at + 1 < sizeof nested; at += 14)
        memcpy(nested + at, "821583f6078201", 14);
    CHECK_STATUS(decoding(NULL, nested), DTNMA_ERR_LIMIT);
}

/* One letter for each call: . a set, V an unknown version, T truncated, x any other refusal. */
static void check_sets(const char *hex, const char *expected)
{
    bytes_t input = bytes_from_hex(hex);
    char outcomes[16] = "";
    size_t offset = 0;
    dtnma_ari_t *set;
    for (size_t calls = 0; offset < input.len && calls + 1 < sizeof outcomes; calls++) {
        dtnma_status_t status = ari_message_decode_next(NULL, input.bytes, input.len, &offset, &set, NULL);
        if (status == DTNMA_OK)
            CHECK_ENCODING(NULL, set, GOOD_SET);
        outcomes[calls] = status == DTNMA_OK                    ? '.'
                          : status == DTNMA_ERR_UNKNOWN_VERSION ? 'V'
                          : status == DTNMA_ERR_TRUNCATED       ? 'T'
                                                                : 'x';
        ari_free(set);
    }
    CHECK_TEXT(outcomes, expected);
    CHECK_STATUS(ari_message_decode_next(NULL, input.bytes, input.len, &offset, &set, NULL),
                 DTNMA_ERR_NOT_FOUND);
    bytes_free(input);
}

static void set_by_set(void)
{
    check_sets("01" GOOD_SET GOOD_SET, "..");
    check_sets("01" BAD_SET GOOD_SET "0a" GOOD_SET, "x.x.");
    check_sets("01" GOOD_SET "821482", ".T");
    check_sets("01" GOOD_SET "ff" GOOD_SET, ".x");
    check_sets("02" GOOD_SET, "V");
    check_sets("20" GOOD_SET, "x");
    check_sets("01", "x");

    bytes_t input = bytes_from_hex(BAD_SET GOOD_SET);
    size_t len;
    CHECK(ari_measure_cbor(NULL, input.bytes, input.len, &len, NULL) == DTNMA_OK && len == 9);
    CHECK_STATUS(ari_measure_cbor(NULL, input.bytes, 8, &len, NULL), DTNMA_ERR_TRUNCATED);
    bytes_free(input);
}

static void messages_are_of_09(void)
{
    dtnma_ari_t *set = parsed(NULL, "/EXECSET/n=1;(./CTRL/do-thing)");
    uint8_t bytes[64];
    size_t len;
    CHECK_OK(ari_message_encode(NULL, NULL, set, bytes, sizeof bytes, &len, NULL));
    CHECK_HEX(bytes, len, "018214820184f6f62268646f2d7468696e67");
    ari_free(set);
}

static bool is_identity(const dtnma_ctx_t *ctx, const char *text)
{
    uint8_t message[32] = {(uint8_t)(0x60 + strlen(text))};
    dtnma_ari_t *identity;
    size_t used = 0;
    memcpy(message + 1, text, strlen(text));
    ari_message_decode_identity(ctx, message, sizeof message, &identity, &used, NULL);
    ari_free(identity);
    return used == 1 + strlen(text);
}

static void identities(const dtnma_ctx_t *strict)
{
    static const char *const uris[] = {"ipn:1.2", "dtn://a/b%20c?d#e", "file:/tmp/x"};
    static const char *const others[] = {"", "agent", "1a:b", ":a", "a:b c", "a:%2", "a:#b#"};
    for (size_t i = 0; i < COUNT(uris); i++)
        CHECK(is_identity(strict, uris[i]));
    for (size_t i = 0; i < COUNT(others); i++)
        CHECK(is_identity(NULL, others[i]) && !is_identity(strict, others[i]));
}

int main(void)
{
    dtnma_ctx_t *strict = context(DTNMA_DRAFT_AUTO, true);
    dtnma_ari_builder_t *builder;
    CHECK_OK(ari_builder_new(NULL, &builder));
    only_by_default(strict);
    private_literals(builder);
    sources(builder);
    set_by_set();
    messages_are_of_09();
    identities(strict);
    ari_builder_free(builder);
    dtnma_ctx_free(strict);
    return check_summary();
}
