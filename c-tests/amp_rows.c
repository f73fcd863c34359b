/* The calls that spare a loop work: many values at once, and bytes straight from a builder. */
#include "support/amp.h"

static void test_each_type_has_its_field(void)
{
    /* true, BYTE 200, "ab", INT -2, UVAST 2^32, REAL32 1.5, TS 1700000000, h'ff', an empty AC */
    dtnma_amp_t *list = amp_from_hex(ION, DTNMA_AMP_TNVC, "0509101112131617212725"
                                     "f5c8626162211b0000000100000000f93e001a6553f10041ff80");
    dtnma_amp_scalar_t got[10];
    size_t count;

    CHECK_OK(amp_get_scalars(list, DRAFT, 0, got, COUNT(got), &count));
    if (CHECK(count == 9)) {
        for (size_t i = 0; i < count; i++)
            CHECK(got[i].item == amp_item(list, i) && got[i].is_scalar == (i < 8));
        CHECK(got[0].type_code == DTNMA_AMP_TYPE_BOOL && got[0].uint_value == 1);
        CHECK(got[1].uint_value == 200 && got[1].int_value == 0 && got[1].bytes == NULL);
        CHECK(got[2].len == 2 && strcmp((const char *)got[2].bytes, "ab") == 0);
        CHECK(got[3].int_value == -2 && got[4].uint_value == UINT64_C(1) << 32);
        CHECK(got[5].real_value == 1.5 && got[6].uint_value == 1700000000 - 946684800);
        CHECK_HEX(got[7].bytes, got[7].len, "ff");
        CHECK(got[8].type_code == DTNMA_AMP_TYPE_AC);
    }
    CHECK(amp_get_scalars(list, ION, 6, got, 1, &count) == DTNMA_OK && count == 1);
    CHECK(got[0].uint_value == 1700000000 && got[1].uint_value == 200);
    CHECK(amp_get_scalars(list, ION, 9, got, 1, &count) == DTNMA_OK && count == 0);
    CHECK(amp_get_scalars(list, ION, SIZE_MAX, got, 1, &count) == DTNMA_OK && count == 0);
    CHECK_STATUS(amp_get_scalars(amp_item(list, 0), ION, 0, got, 1, &count), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(amp_get_scalars(list, 0, 0, got, 1, &count), DTNMA_ERR_ARGUMENT);
    amp_free(list);
}

static void test_a_missing_value_is_no_zero(void)
{
    /* A UINT without a value, and then one with a name; a delay that the draft has no number for. */
    dtnma_amp_t *mixed = amp_from_hex(DRAFT, DTNMA_AMP_TNVC, "080281148394616e07");
    dtnma_amp_t *delay = amp_from_hex(ION, DTNMA_AMP_TNVC, "05021420011a53724e00");
    dtnma_amp_scalar_t got[2];
    size_t count;

    CHECK(amp_get_scalars(mixed, DRAFT, 0, got, 2, &count) == DTNMA_OK && count == 2);
    CHECK(got[0].type_code == DTNMA_AMP_TYPE_UINT && !got[0].is_scalar);
    CHECK(got[1].is_scalar && got[1].uint_value == 7);
    CHECK_STATUS(amp_get_scalars(delay, DRAFT, 0, got, 2, &count), DTNMA_ERR_UNREPRESENTABLE);
    CHECK(count == 1);
    amp_free(mixed);
    amp_free(delay);
}

static void add_list(dtnma_amp_builder_t *builder)
{
    amp_builder_open_tnvc(builder);
    amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UINT, 5);
    amp_builder_close(builder);
}

static void test_a_builder_encodes_in_its_dialect(void)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *ctx;
    dtnma_amp_builder_t *builder;
    uint8_t wire[8];
    size_t len, calls;

    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_OK(amp_builder_new(ctx, DTNMA_AMP_ION_3_7, &builder));
    add_list(builder);
    CHECK(amp_builder_encode(builder, NULL, 0, &len, NULL) == DTNMA_OK && len == 6);
    CHECK_STATUS(amp_builder_encode(builder, wire, 5, &len, NULL), DTNMA_ERR_BUFFER_TOO_SMALL);
    CHECK_OK(amp_builder_encode(builder, wire, sizeof wire, &len, NULL));
    CHECK_HEX(wire, len, "830541144105");
    CHECK_STATUS(amp_builder_encode(builder, wire, sizeof wire, &len, NULL), DTNMA_ERR_ARGUMENT);

    calls = counts.calls;
    add_list(builder);
    CHECK_OK(amp_builder_encode(builder, wire, sizeof wire, &len, NULL));
    CHECK(counts.calls == calls);
    amp_builder_free(builder);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    test_each_type_has_its_field();
    test_a_missing_value_is_no_zero();
    test_a_builder_encodes_in_its_dialect();
    return check_summary();
}
