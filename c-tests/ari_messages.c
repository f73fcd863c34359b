/* The messages of draft-ietf-dtn-amp. The valid ones are the draft's own examples. */
#include "support/ari.h"

#define EXECSET_HEX "821483f68419ffff0122128419ffff0121182b"
#define EXECSET "ari:/EXECSET/n=null;(//65535/1/CTRL/18,//65535/1/CONST/43)"
#define RPTSET_HEX "8215841904d21a2b45062583008419ffff012212f683058419ffff012206190237"
#define RPTSET \
    "/RPTSET/n=1234;r=/TP/725943845;(t=/TD/0;s=//65535/1/-3/18;(null),t=/TD/5;s=//65535/1/-3/6;(567))"
#define IDENTITY_HEX "7169706e3a3937343834382e33342e313238"

static dtnma_status_t encode(const char *identity_text, const char *sets_text, const char *hex)
{
    dtnma_ari_t *identity = identity_text ? parsed(NULL, identity_text) : NULL;
    dtnma_ari_t *sets = parsed(NULL, sets_text);
    uint8_t bytes[128];
    size_t len;
    dtnma_status_t status = ari_message_encode(NULL, identity, sets, bytes, sizeof bytes, &len, NULL);
    if (status == DTNMA_OK)
        CHECK_HEX(bytes, len, hex);
    ari_free(identity);
    ari_free(sets);
    return status;
}

static dtnma_status_t decode(const dtnma_ctx_t *ctx, const char *hex, const char *sets_text)
{
    bytes_t input = bytes_from_hex(hex);
    dtnma_ari_t *sets, *expected = sets_text ? parsed(NULL, sets_text) : NULL;
    dtnma_error_t err;
    dtnma_status_t status = ari_message_decode(ctx, input.bytes, input.len, &sets, &err);
    if (status != DTNMA_OK)
        check_refusal(status, &err, input.len);
    CHECK(status == DTNMA_OK ? ari_equal(sets, expected) : sets == NULL);
    ari_free(expected);
    ari_free(sets);
    bytes_free(input);
    return status;
}

static void direct(void)
{
    CHECK_OK(encode(NULL, EXECSET, "01" EXECSET_HEX));
    CHECK_OK(encode(NULL, "/AC/(" RPTSET "," EXECSET ")", "01" RPTSET_HEX EXECSET_HEX));
    CHECK_OK(decode(NULL, "01" RPTSET_HEX EXECSET_HEX, "/AC/(" RPTSET "," EXECSET ")"));
    CHECK_OK(decode(NULL, "1801" EXECSET_HEX, "/AC/(" EXECSET ")"));

    CHECK_STATUS(decode(NULL, "", NULL), DTNMA_ERR_TRUNCATED);
    CHECK_STATUS(decode(NULL, "01", NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(decode(NULL, "02" EXECSET_HEX, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(decode(NULL, "01" EXECSET_HEX "0a", NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(decode(NULL, "01" EXECSET_HEX "8214", NULL), DTNMA_ERR_TRUNCATED);
    CHECK_STATUS(decode(NULL, "01" EXECSET_HEX "821482f683012200", NULL), DTNMA_ERR_WRONG_DRAFT);
}

static void what_must_not_be_sent(void)
{
    static const char revision[] = "01821482f6850101d903ec6a323032342d30362d32352200";
    dtnma_ctx_t *strict = context(DTNMA_DRAFT_09, true);
    CHECK_STATUS(encode(NULL, "/AC/()", ""), DTNMA_ERR_INVALID);
    CHECK_STATUS(encode(NULL, "/AC/(" EXECSET ",1)", ""), DTNMA_ERR_INVALID);
    CHECK_STATUS(encode(NULL, "/EXECSET/n=1;()", ""), DTNMA_ERR_INVALID);
    CHECK_STATUS(encode(NULL, "/EXECSET/n=1;(//1/1@2024-06-25/CTRL/0)", ""), DTNMA_ERR_INVALID);
    CHECK_OK(decode(NULL, "0182148101", "/AC/(/EXECSET/n=1;())"));
    CHECK(decode(strict, "0182148101", NULL) != DTNMA_OK);
    CHECK_OK(decode(NULL, revision, "/AC/(/EXECSET/n=null;(//1/1@2024-06-25/CTRL/0))"));
    CHECK_STATUS(decode(strict, revision, NULL), DTNMA_ERR_INVALID);
    dtnma_ctx_free(strict);
}

static void proxied(void)
{
    CHECK_OK(encode("\"ipn:974848.34.128\"", EXECSET, IDENTITY_HEX "01" EXECSET_HEX));
    CHECK_OK(encode("//1/26/IDENT/3", EXECSET, "8401181a200301" EXECSET_HEX));
    CHECK_STATUS(encode("//1/26/EDD/3", EXECSET, ""), DTNMA_ERR_INVALID);
    CHECK_STATUS(encode("//26/IDENT/3", EXECSET, ""), DTNMA_ERR_WRONG_DRAFT);

    bytes_t input = bytes_from_hex(IDENTITY_HEX "01" EXECSET_HEX);
    dtnma_ari_t *sets;
    const dtnma_ari_t *identity, *set;
    const char *uri;
    CHECK_OK(ari_message_decode_proxied(NULL, input.bytes, input.len, &sets, &identity, NULL));
    CHECK(ari_get_text(identity, &uri, NULL) == DTNMA_OK && CHECK_TEXT(uri, "ipn:974848.34.128"));
    CHECK(ari_get_item(sets, 0, &set) == DTNMA_OK && CHECK_TEXT(formatted(NULL, set), EXECSET));
    ari_free(sets);
    for (size_t len = 0; len < input.len; len++) {
        CHECK(ari_message_decode_proxied(NULL, input.bytes, len, &sets, &identity, NULL) != DTNMA_OK);
        CHECK(sets == NULL && identity == NULL);
    }
    bytes_free(input);
}

int main(void)
{
    direct();
    what_must_not_be_sent();
    proxied();
    return check_summary();
}
