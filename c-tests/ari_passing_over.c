/* Passing over an item obeys the context's nesting limit, where nesting takes stack. */
#include "support/ari.h"

static const uint8_t good_set[] = {0x82, 0x14, 0x82, 0x07, 0x05};

/* A message of `depth` nested arrays of indefinite length, and then a good set. */
static void check_passing(uint32_t limit, size_t depth)
{
    uint8_t message[1 + 2 * 256 + sizeof good_set] = {1};
    memset(message + 1, 0x9f, depth);
    memset(message + 1 + depth, 0xff, depth);
    memcpy(message + 1 + 2 * depth, good_set, sizeof good_set);
    size_t len = 1 + 2 * depth + sizeof good_set, item_len = 0, offset = 0;

    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_09, false);
    dtnma_ari_t *set;
    bool fits = depth <= limit;
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, limit));
    CHECK_STATUS(ari_measure_cbor(ctx, message + 1, len - 1, &item_len, NULL),
                 fits ? DTNMA_OK : DTNMA_ERR_LIMIT);
    CHECK(!fits || item_len == 2 * depth);
    CHECK(ari_message_decode_next(ctx, message, len, &offset, &set, NULL) != DTNMA_OK);
    CHECK(offset == (fits ? len - sizeof good_set : len));
    dtnma_ctx_free(ctx);
}

static void definite_lengths_cost_only_their_set(void)
{
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_09, false);
    bytes_t message = bytes_from_hex("0182148201821181821181821181018214820705");
    dtnma_ari_t *set;
    size_t offset = 0;
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, 2));
    CHECK_STATUS(ari_message_decode_next(ctx, message.bytes, message.len, &offset, &set, NULL),
                 DTNMA_ERR_LIMIT);
    CHECK_OK(ari_message_decode_next(ctx, message.bytes, message.len, &offset, &set, NULL));
    CHECK_ENCODING(ctx, set, "8214820705");
    ari_free(set);
    bytes_free(message);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    static const uint32_t limits[] = {1, 8, 64, 255};
    for (size_t i = 0; i < COUNT(limits); i++) {
        check_passing(limits[i], limits[i]);
        check_passing(limits[i], limits[i] + 1);
    }
    definite_lengths_cost_only_their_set();
    return check_summary();
}
