/* The contract of legacy AMP's readers and writers: buffers, limits, memory, equality and text. */
#include "support/amp.h"

#include <stdlib.h>

static dtnma_amp_t *from_text(const dtnma_registry_t *registry, uint32_t kind, const char *text)
{
    dtnma_amp_t *value;
    CHECK_OK(amp_parse(NULL, registry, DRAFT, kind, text, DTNMA_NUL_TERMINATED, &value, NULL));
    return value;
}

static void test_reading(void)
{
    static const uint8_t two[] = {0x43, 0x01, 0x43, 0x19, 0x01, 0x00};
    dtnma_amp_t *value;
    dtnma_ctx_t *ctx;
    dtnma_error_t err;
    size_t used;

    CHECK_STATUS(amp_decode(NULL, ION, DTNMA_AMP_ARI, two, 6, &value, NULL, &err),
                 DTNMA_ERR_TRAILING_DATA);
    CHECK(value == NULL && err.offset == 2);
    CHECK_STATUS(amp_decode(NULL, DTNMA_AMP_ARI, ION, two, 2, &value, NULL, NULL),
                 DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(amp_decode(NULL, ION, DTNMA_AMP_TYPE_ARI, two, 2, &value, NULL, NULL),
                 DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(amp_decode(NULL, ION, DTNMA_AMP_ARI, NULL, 0, &value, NULL, NULL),
                 DTNMA_ERR_ARGUMENT);

    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_OK(dtnma_ctx_set_max_input(ctx, 3));
    CHECK(amp_decode(ctx, ION, DTNMA_AMP_ARI, two, 6, &value, &used, NULL) == DTNMA_OK &&
          used == 2);
    amp_free(value);
    CHECK_STATUS(amp_decode(ctx, ION, DTNMA_AMP_ARI, two + 2, 4, &value, &used, NULL),
                 DTNMA_ERR_LIMIT);
    CHECK_STATUS(amp_parse(ctx, NULL, ION, DTNMA_AMP_ARI, "true", 4, &value, NULL),
                 DTNMA_ERR_LIMIT);
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, 0));
    CHECK_STATUS(amp_decode(ctx, ION, DTNMA_AMP_AC, (const uint8_t *)"\x80", 1, &value, NULL, NULL),
                 DTNMA_ERR_LIMIT);
    dtnma_ctx_free(ctx);
    amp_free(NULL);
}

static void test_writing(void)
{
    dtnma_amp_t *group = amp_from_hex(ION, DTNMA_AMP_GROUP, "8200470200818115410f");
    dtnma_amp_t *lone_tag = amp_from_hex(ION, DTNMA_AMP_ARI, "1c41744178");
    dtnma_error_t err;
    uint8_t wire[9];
    char text[20];
    size_t len;

    CHECK(amp_encode(NULL, ION, group, NULL, 0, &len, NULL) == DTNMA_OK && len == 10);
    CHECK_STATUS(amp_encode(NULL, ION, group, wire, sizeof wire, &len, NULL),
                 DTNMA_ERR_BUFFER_TOO_SMALL);
    CHECK(len == 10);
    CHECK_STATUS(amp_encode(NULL, DRAFT, lone_tag, wire, sizeof wire, &len, &err),
                 DTNMA_ERR_INVALID);
    CHECK_TEXT(err.message, "an ARI with a tag needs an issuer");
    CHECK_STATUS(amp_encode(NULL, ION, NULL, wire, sizeof wire, &len, NULL), DTNMA_ERR_ARGUMENT);

    CHECK_STATUS(amp_format(NULL, NULL, ION, lone_tag, text, sizeof text, &len),
                 DTNMA_ERR_BUFFER_TOO_SMALL);
    CHECK(len == strlen("ari:/VAR.h'74'/tag='x'") && *text == '\0');
    CHECK_STATUS(amp_format(NULL, NULL, ION, group, text, sizeof text, &len), DTNMA_ERR_WRONG_TYPE);
    amp_free(group);
    amp_free(lone_tag);
}

static void test_equality(void)
{
    dtnma_amp_t *list = from_text(NULL, DTNMA_AMP_AC,
                                  "[ari:/MAC.mm,ari:/MAC.mm(),ari:/MAC.mm(1),ari:/MAC.mm(UINT.1),"
                                  "ari:/MAC.MM,ari:/MAC.mm/issuer='o',ari:/RPTT.mm,ari:/3/MAC.mm,"
                                  "0.0,-0.0,REAL32.0.0,NaN]");
    enum { ITEMS = 12, SAME_OBJECT = 4 };

    for (size_t i = 0; i < ITEMS; i++) {
        dtnma_amp_t *copy;
        CHECK_OK(amp_clone(NULL, amp_item(list, i), &copy));
        for (size_t j = 0; j < ITEMS; j++) {
            bool same_object = i == j || (i < SAME_OBJECT && j < SAME_OBJECT);
            const dtnma_amp_t *other = amp_item(list, j);
            uint64_t a, b;
            CHECK(amp_equal(copy, other) == (i == j));
            CHECK(!amp_hash(copy, &a) && !amp_hash(other, &b) && (a == b) == (i == j));
            CHECK(amp_equal_ignoring_parameters(copy, other) == same_object);
            CHECK(!amp_hash_ignoring_parameters(copy, &a) &&
                  !amp_hash_ignoring_parameters(other, &b) &&
                  (a == b) == same_object);
        }
        amp_free(copy);
    }
    dtnma_amp_t *parameter = from_text(NULL, DTNMA_AMP_TNV, "ari:/MAC.mm(2)");
    CHECK(amp_equal_ignoring_parameters(parameter, amp_item(list, 0)));
    amp_free(parameter);
    CHECK(!amp_equal(list, NULL) && !amp_equal_ignoring_parameters(NULL, NULL));
    amp_free(list);
}

static void test_substitution(void)
{
    dtnma_amp_t *macro = from_text(NULL, DTNMA_AMP_MAC,
                                   "(ari:/MAC.mm(\"n\"=UINT.1),[ari:/21/CTRL.h'00'(\"n\"=?)])");
    dtnma_amp_t *call = from_text(NULL, DTNMA_AMP_ARI, "ari:/MAC.mm(UINT.7)"), *made;

    CHECK_OK(amp_substitute(NULL, macro, call, &made, NULL));
    CHECK_AMP(ION, amp_item(made, 0), "c115410005011407");
    amp_free(made);
    CHECK_STATUS(amp_substitute(NULL, amp_item(macro, 0), NULL, &made, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(amp_substitute(NULL, call, macro, &made, NULL), DTNMA_ERR_WRONG_TYPE);
    amp_free(macro);
    amp_free(call);
}

static void test_names(void)
{
    dtnma_registry_t *registry;
    dtnma_pattern_t *pattern;
    char text[64];
    size_t len;

    CHECK_OK(adm_registry_new(NULL, &registry));
    CHECK_OK(adm_add_legacy_adm(registry, "Pump", 9, NULL));
    CHECK_OK(adm_add_legacy_object(registry, "Pump", DTNMA_AMP_COLLECTION_EDD, "Flow", 3, NULL, 0,
                                   NULL));
    dtnma_amp_t *flow = from_text(registry, DTNMA_AMP_ARI, "ari:/IANA:pump/EDD.flow");
    CHECK_AMP(DRAFT, flow, "8218b64103");
    if (CHECK_OK(amp_format(NULL, registry, DRAFT, flow, text, sizeof text, &len)))
        CHECK_TEXT(text, "ari:/IANA:pump/EDD.flow");
    if (CHECK_OK(amp_format(NULL, NULL, DRAFT, flow, text, sizeof text, &len)))
        CHECK_TEXT(text, "ari:/182/EDD.h'03'");

    CHECK_OK(ari_pattern_parse(NULL, "ari://pump/EDD/*", DTNMA_NUL_TERMINATED, &pattern, NULL));
    CHECK(amp_pattern_match(registry, pattern, flow));
    CHECK(!amp_pattern_match(NULL, pattern, flow) && !amp_pattern_match(registry, NULL, flow));
    ari_pattern_free(pattern);
    amp_free(flow);
    adm_registry_free(registry);
}

/* Builds, writes, checks, reads, copies, substitutes, prints and parses a report of `*user`
 * entries, which is longer than ION's 1024 bytes if they are many. */
static dtnma_status_t round_trip(dtnma_ctx_t *ctx, void *user)
{
    static uint8_t wire[1 << 14];
    static char text[1 << 16];
    dtnma_amp_t *values[5] = {NULL};
    dtnma_amp_builder_t *builder;
    size_t len, entries = *(size_t *)user;
    dtnma_status_t status = amp_builder_new(ctx, ION, &builder);

    amp_builder_open_rpt(builder);
    amp_builder_add_adm_object(builder, 1, DTNMA_AMP_COLLECTION_RPTT, 0);
    for (size_t i = 0; i < entries; i++)
        amp_builder_add_text(builder, DTNMA_AMP_TYPE_STR, "a reported value", DTNMA_NUL_TERMINATED);
    amp_builder_close(builder);
    if (!status && !(status = amp_builder_finish(builder, &values[0], NULL)) &&
        !(status = amp_encode(ctx, ION, values[0], wire, sizeof wire, &len, NULL)) &&
        !(status = amp_check_stock_ion(ctx, DTNMA_AMP_RPT, wire, len, NULL)) &&
        !(status = amp_decode(ctx, ION, DTNMA_AMP_RPT, wire, len, &values[1], NULL, NULL)) &&
        !(status = amp_clone(ctx, values[1], &values[2])) &&
        !(status = amp_substitute(ctx, values[2], NULL, &values[3], NULL)) &&
        !(status = amp_format(ctx, NULL, ION, values[3], text, sizeof text, &len)) &&
        !(status = amp_parse(ctx, NULL, ION, DTNMA_AMP_RPT, text, len, &values[4], NULL)))
        CHECK(amp_equal(values[0], values[4]));
    for (size_t i = 0; i < COUNT(values); i++)
        amp_free(values[i]);
    amp_builder_free(builder);
    return status;
}

static void test_memory(void)
{
    size_t few = 2, many = 100, size;

    fail_each_allocation(round_trip, &few);
    fail_each_allocation(round_trip, &many);

    /* A caller's block of each size either suffices or is reported full. */
    dtnma_status_t status = DTNMA_ERR_NO_MEMORY;
    for (size = DTNMA_CTX_OVERHEAD; status == DTNMA_ERR_NO_MEMORY && size < 4096; size++) {
        void *block = malloc(size);
        dtnma_ctx_t *ctx;
        CHECK_OK(dtnma_ctx_new_in(block, size, &ctx));
        status = round_trip(ctx, &few);
        free(block);
    }
    CHECK_OK(status);
}

/* The members that these heads claim would take gigabytes. */
static void test_claims_allocate_nothing(void)
{
    static const struct {
        uint32_t kind;
        const char *hex;
    } claims[] = {{DTNMA_AMP_AC, "9affffffff"},           {DTNMA_AMP_TNVC, "051affffffff"},
                  {DTNMA_AMP_ARI, "0c5affffffff"},
                         {DTNMA_AMP_GROUP, "82005bffffffffffffffff"},
                  {DTNMA_AMP_MESSAGE, "019affffffff"},    {DTNMA_AMP_TBL, "9bffffffffffffffff"}};
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *ctx;
    dtnma_amp_t *value;

    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    for (size_t i = 0; i < COUNT(claims); i++) {
        bytes_t wire = bytes_from_hex(claims[i].hex);
        CHECK_STATUS(amp_decode(ctx, ION, claims[i].kind, wire.bytes, wire.len, &value, NULL, NULL),
                     DTNMA_ERR_TRUNCATED);
        bytes_free(wire);
    }
    CHECK(counts.calls == 1);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    test_reading();
    test_writing();
    test_equality();
    test_substitution();
    test_names();
    test_memory();
    test_claims_allocate_nothing();
    return check_summary();
}
