/* What holds for every function: statuses, NULLs, buffers, sequences and limits. */
#include "support/ari.h"

#include <stdlib.h>

static void statuses(void)
{
    static const dtnma_status_t in_order[] = {
        DTNMA_OK, DTNMA_ERR_ARGUMENT, DTNMA_ERR_NO_MEMORY, DTNMA_ERR_BUFFER_TOO_SMALL,
        DTNMA_ERR_TRUNCATED, DTNMA_ERR_SYNTAX, DTNMA_ERR_RANGE, DTNMA_ERR_INVALID,
        DTNMA_ERR_TRAILING_DATA, DTNMA_ERR_LIMIT, DTNMA_ERR_WRONG_DRAFT, DTNMA_ERR_WRONG_TYPE,
        DTNMA_ERR_NOT_FOUND, DTNMA_ERR_OTHER_SCHEME, DTNMA_ERR_UNREPRESENTABLE,
        DTNMA_ERR_AMBIGUOUS, DTNMA_ERR_NOT_ALLOWED, DTNMA_ERR_IO, DTNMA_ERR_STOPPED,
        DTNMA_ERR_INTERNAL, DTNMA_ERR_UNKNOWN_VERSION,
    };
    for (dtnma_status_t status = 0; status < (dtnma_status_t)COUNT(in_order); status++) {
        CHECK(in_order[status] == status);
        for (dtnma_status_t other = -1; other < status; other++)
            CHECK(strcmp(dtnma_status_text(status), dtnma_status_text(other)) != 0);
    }

    char version[32];
    sprintf(version, "%d.%d.%d", DTNMA_VERSION_MAJOR, DTNMA_VERSION_MINOR, DTNMA_VERSION_PATCH);
    CHECK_TEXT(dtnma_version(), version);
}

static void null_arguments(void)
{
    dtnma_ari_t *ari = parsed(NULL, "1"), *out = ari;
    dtnma_error_t err = {DTNMA_ERR_IO, 7, "untouched"};
    size_t len;
    CHECK(ari_parse(NULL, NULL, 1, &out, NULL) == DTNMA_ERR_ARGUMENT && out == NULL);
    CHECK_STATUS(ari_parse(NULL, NULL, DTNMA_NUL_TERMINATED, &out, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_parse(NULL, "1", 1, NULL, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_decode_cbor(NULL, NULL, 0, &out, NULL, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_encode_cbor(NULL, NULL, NULL, 0, &len), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_format(NULL, ari, NULL, 0, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_clone(NULL, NULL, &out), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_get_int64(ari, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_get_count(NULL, &len), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(dtnma_ctx_new(NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(dtnma_ctx_set_strict(NULL, true), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ipn_eid_encode(NULL, NULL, 0, &len), DTNMA_ERR_ARGUMENT);
    CHECK(!ari_equal(NULL, NULL) && !ari_equal(ari, NULL));
    ari_free(NULL);
    ari_pattern_free(NULL);
    dtnma_ctx_reset(NULL);
    dtnma_ctx_free(NULL);

    CHECK_OK(ari_parse(NULL, "1", 1, &out, &err));
    CHECK(err.status == DTNMA_ERR_IO && err.offset == 7 && strcmp(err.message, "untouched") == 0);
    ari_free(out);
    ari_free(ari);
}

/* Every capacity up to the one that fits, each in an allocation of just that size. */
static void short_buffers(void)
{
    static const char text[] = "ari://a@2024-06-25/CTRL/go(%22a%20b%22,h'0102',1.5,70000)";
    dtnma_ari_t *ari = parsed(NULL, text);
    size_t text_len, cbor_len, len;
    CHECK(ari_format(NULL, ari, NULL, 0, &text_len) == DTNMA_OK && text_len == strlen(text));
    CHECK(ari_encode_cbor(NULL, ari, NULL, 0, &cbor_len) == DTNMA_OK && cbor_len == 34);
    for (size_t cap = 0; cap <= sizeof text; cap++) {
        bytes_t buffer = bytes_copy(text, cap);
        CHECK_STATUS(ari_format(NULL, ari, (char *)buffer.bytes, cap, &len),
                     cap > text_len ? DTNMA_OK : DTNMA_ERR_BUFFER_TOO_SMALL);
        CHECK(len == text_len);
        if (cap > 0)
            CHECK_TEXT((char *)buffer.bytes, cap > text_len ? text : "");
        CHECK_STATUS(ari_encode_cbor(NULL, ari, buffer.bytes, cap, &len),
                     cap >= cbor_len ? DTNMA_OK : DTNMA_ERR_BUFFER_TOO_SMALL);
        CHECK(len == cbor_len);
        bytes_free(buffer);
    }
    ari_free(ari);
}

static void sequences(void)
{
    static const char *const expected[] = {"ari:1", "ari:/UINT/4", "ari://1/EDD/2", "ari://1/2/"};
    bytes_t input = bytes_from_hex("0182050483012302840102f6f6");
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
    dtnma_ari_t *ari;
    dtnma_error_t err;
    size_t at = 0, used;

    /* The input limit is for each value, not for the sequence. */
    CHECK_OK(dtnma_ctx_set_max_input(ctx, 5));
    for (size_t i = 0; i < COUNT(expected); i++, at += used) {
        CHECK_OK(ari_decode_cbor(ctx, input.bytes + at, input.len - at, &ari, &used, NULL));
        CHECK_TEXT(formatted(NULL, ari), expected[i]);
        ari_free(ari);
    }
    CHECK(at == input.len);
    CHECK_OK(dtnma_ctx_set_max_input(ctx, 2));
    CHECK_STATUS(ari_decode_cbor(ctx, input.bytes + 1, 6, &ari, &used, NULL), DTNMA_ERR_LIMIT);
    CHECK_STATUS(ari_parse(ctx, "123", 3, &ari, NULL), DTNMA_ERR_LIMIT);
    CHECK_STATUS(ari_decode_cbor(NULL, input.bytes, 4, &ari, NULL, &err), DTNMA_ERR_TRAILING_DATA);
    CHECK(err.offset == 1);
    dtnma_ctx_free(ctx);
    bytes_free(input);
}

static void default_input_limit(void)
{
    char *text = malloc(DTNMA_DEFAULT_MAX_INPUT + 1);
    dtnma_ari_t *ari;
    memset(text, 'a', DTNMA_DEFAULT_MAX_INPUT + 1);
    CHECK_STATUS(ari_parse(NULL, text, DTNMA_DEFAULT_MAX_INPUT + 1, &ari, NULL), DTNMA_ERR_LIMIT);
    CHECK_OK(ari_parse(NULL, text, DTNMA_DEFAULT_MAX_INPUT, &ari, NULL));
    ari_free(ari);
    free(text);
}

static char *nested(const char *opener, const char *core, const char *closer, size_t depth)
{
    char *text = malloc(depth * (strlen(opener) + strlen(closer)) + strlen(core) + 1), *end = text;
    for (size_t i = 0; i <= 2 * depth; i++)
        end += sprintf(end, "%s", i < depth ? opener : i == depth ? core : closer);
    return text;
}

static void nesting(const dtnma_ctx_t *ctx, size_t limit)
{
    static const char *const kinds[][3] = {
        {"/AC/(", ")", "821181"},
        {"/AM/(1=", ")", "8212a101"},
        {"/TBL/c=1;(", ")", "82138201"},
        {"/EXECSET/n=1;(", ")", "82148201"},
        {"//1/EDD/1(", ")", "8401230181"},
        {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1;(", "))", "8215830100830083f62301"},
        {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1(", ");())", "8215830100820084f6230181"},
    };
    const size_t depths[] = {limit, limit + 1, 20000};
    for (size_t i = 0; i < COUNT(kinds) * COUNT(depths); i++) {
        const char *const *kind = kinds[i / COUNT(depths)];
        size_t depth = depths[i % COUNT(depths)];
        char *text = nested(kind[0], "1", kind[1], depth), *hex = nested(kind[2], "01", "", depth);
        bytes_t bytes = bytes_from_hex(hex);
        dtnma_status_t expected = depth > limit ? DTNMA_ERR_LIMIT : DTNMA_OK;
        dtnma_ari_t *from_text, *from_bytes;
        check_subject(kind[0]);
        CHECK_STATUS(ari_parse(ctx, text, strlen(text), &from_text, NULL), expected);
        CHECK_STATUS(ari_decode_cbor(ctx, bytes.bytes, bytes.len, &from_bytes, NULL, NULL), expected);
        CHECK(ari_equal(from_text, from_bytes) == (expected == DTNMA_OK));
        ari_free(from_text);
        ari_free(from_bytes);
        bytes_free(bytes);
        free(text);
        free(hex);
    }
    check_subject(NULL);
}

static void nesting_limits(void)
{
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
    nesting(NULL, DTNMA_DEFAULT_MAX_DEPTH);
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, 255));
    nesting(ctx, 255);
    CHECK_STATUS(dtnma_ctx_set_max_depth(ctx, 256), DTNMA_ERR_RANGE);
    CHECK_STATUS(dtnma_ctx_set_draft(ctx, 3), DTNMA_ERR_ARGUMENT);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    statuses();
    null_arguments();
    short_buffers();
    sequences();
    default_input_limit();
    nesting_limits();
    return check_summary();
}
