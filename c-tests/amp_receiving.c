/* Taking a damaged group apart, and asking what a stock agent would make of controls. */
#include "support/amp.h"

static void test_parts(void)
{
    /* A set for "a", whose first report has an ARI of a reserved type, and then a cut message. */
    bytes_t group = bytes_from_hex("8305" "51" "0181616182" "828d16410000" "828216410000" "4302");
    dtnma_amp_frame_t outer, set;
    const uint8_t *part;
    size_t len;

    CHECK_OK(amp_split(ION, DTNMA_AMP_GROUP, group.bytes, group.len, &outer, NULL));
    CHECK(outer.time == 5 && outer.members.count == 2 && outer.members.kind == DTNMA_AMP_MESSAGE);
    CHECK_STATUS(amp_take_part(NULL, ION, &outer.recipients, &part, &len, NULL),
                 DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(amp_take_part(NULL, ION, &outer.members, NULL, &len, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_OK(amp_take_part(NULL, ION, &outer.members, &part, &len, NULL));
    CHECK_OK(amp_split(ION, DTNMA_AMP_MESSAGE, part, len, &set, NULL));
    CHECK_STATUS(amp_take_part(NULL, ION, &outer.members, &part, &len, NULL), DTNMA_ERR_TRUNCATED);
    CHECK(outer.members.count == 1 && outer.members.rest_len == 2);

    CHECK_OK(amp_take_part(NULL, ION, &set.recipients, &part, &len, NULL));
    CHECK_HEX(part, len, "61");
    CHECK_OK(amp_take_part(NULL, ION, &set.members, &part, &len, NULL));
    CHECK_HEX(part, len, "828d16410000");
    CHECK_OK(amp_take_part(NULL, ION, &set.members, &part, &len, NULL));
    CHECK_HEX(part, len, "828216410000");
    CHECK(set.members.count == 0 && set.members.rest_len == 0);
    bytes_free(group);
}

static void check_reserved_type(uint32_t kind, const char *hex)
{
    bytes_t wire = bytes_from_hex(hex);
    dtnma_ctx_t *ctx;
    dtnma_amp_t *value;
    uint8_t written[16];
    size_t len;
    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_STATUS(amp_decode(ctx, ION, kind, wire.bytes, wire.len, &value, NULL, NULL),
                 DTNMA_ERR_INVALID);
    CHECK_OK(dtnma_ctx_set_keep(ctx, DTNMA_KEEP_INVALID));
    CHECK_STATUS(amp_decode(ctx, DTNMA_AMP_DRAFT_08, kind, wire.bytes, wire.len, &value, NULL, NULL),
                 DTNMA_ERR_INVALID);
    CHECK_OK(amp_decode(ctx, ION, kind, wire.bytes, wire.len, &value, NULL, NULL));
    CHECK_OK(amp_encode(NULL, ION, value, written, sizeof written, &len, NULL));
    CHECK_HEX(written, len, hex);
    CHECK(amp_encode(NULL, DTNMA_AMP_DRAFT_08, value, NULL, 0, &len, NULL) != DTNMA_OK);
    CHECK_STATUS(amp_format(NULL, NULL, ION, value, NULL, 0, &len), DTNMA_ERR_UNREPRESENTABLE);
    amp_free(value);
    dtnma_ctx_free(ctx);
    bytes_free(wire);
}

static void test_stock_controls(void)
{
    dtnma_amp_t *bare = amp_from_hex(ION, DTNMA_AMP_EXPR, "1483430143028518184101");
    dtnma_amp_t *flagged = amp_from_hex(ION, DTNMA_AMP_EXPR, "148343014302c51818410100");
    const dtnma_amp_t *part, *third;
    dtnma_error_t err;

    CHECK_STATUS(amp_check_stock_controls(ION, bare, &part, &err), DTNMA_ERR_UNREPRESENTABLE);
    CHECK(amp_get_item(bare, 2, &third) == DTNMA_OK && part == third);
    CHECK(strstr(err.message, "operator") != NULL);
    CHECK_STATUS(amp_check_stock_controls(ION, bare, NULL, NULL), DTNMA_ERR_UNREPRESENTABLE);
    CHECK(amp_check_stock_controls(ION, flagged, &part, NULL) == DTNMA_OK && !part);
    CHECK_STATUS(amp_check_stock_controls(ION, NULL, NULL, NULL), DTNMA_ERR_ARGUMENT);
    amp_free(bare);
    amp_free(flagged);
}

int main(void)
{
    test_parts();
    check_reserved_type(DTNMA_AMP_ARI, "0d4161");
    check_reserved_type(DTNMA_AMP_EXPR, "19814301");
    test_stock_controls();
    return check_summary();
}
