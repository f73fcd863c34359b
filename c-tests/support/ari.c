#include "ari.h"

enum { LONGEST = 1 << 16 };

dtnma_ctx_t *context(uint32_t draft, bool strict)
{
    dtnma_ctx_t *ctx;
    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_OK(dtnma_ctx_set_draft(ctx, draft));
    CHECK_OK(dtnma_ctx_set_strict(ctx, strict));
    return ctx;
}

static void explain(dtnma_status_t status, const dtnma_error_t *err, const char *input)
{
    if (!CHECK_OK(status))
        fprintf(stderr, "    %s at %zu of %.300s\n", err->message, err->offset, input);
}

dtnma_ari_t *parsed(const dtnma_ctx_t *ctx, const char *text)
{
    dtnma_ari_t *ari;
    dtnma_error_t err;
    bytes_t input = bytes_copy(text, strlen(text));
    explain(ari_parse(ctx, (const char *)input.bytes, input.len, &ari, &err), &err, text);
    bytes_free(input);
    return ari;
}

dtnma_ari_t *decoded(const dtnma_ctx_t *ctx, const char *hex)
{
    dtnma_ari_t *ari;
    dtnma_error_t err;
    bytes_t input = bytes_from_hex(hex);
    explain(ari_decode_cbor(ctx, input.bytes, input.len, &ari, NULL, &err), &err, hex);
    bytes_free(input);
    return ari;
}

const char *formatted(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari)
{
    static char text[LONGEST];
    size_t len = 0;
    CHECK_OK(ari_format(ctx, ari, text, sizeof text, &len));
    CHECK(len == strlen(text));
    return text;
}

void check_encoding(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, const char *hex,
                    const char *file, int line)
{
    static uint8_t bytes[LONGEST];
    size_t len;
    dtnma_status_t status = ari_encode_cbor(ctx, ari, bytes, sizeof bytes, &len);
    if (check_status(status, DTNMA_OK, "ari_encode_cbor", file, line))
        check_hex(bytes, len, hex, file, line);
}
