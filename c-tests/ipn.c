/* ipn EIDs: the vectors, and the rules of RFC 9758 by section. */
#include "support/check.h"

#include <stdlib.h>

static dtnma_ipn_eid_t eid(const char *text)
{
    dtnma_ipn_eid_t read = {0};
    CHECK_OK(ipn_eid_parse(text, DTNMA_NUL_TERMINATED, &read, NULL));
    return read;
}

static void check_encoding(const dtnma_ipn_eid_t *value, const char *hex)
{
    uint8_t bytes[DTNMA_IPN_CBOR_SIZE];
    size_t len;
    if (CHECK_OK(ipn_eid_encode(value, bytes, sizeof bytes, &len)))
        CHECK_HEX(bytes, len, hex);
}

static void check_format(const dtnma_ipn_eid_t *value, const char *expected)
{
    char text[DTNMA_IPN_TEXT_SIZE];
    size_t len;
    CHECK_OK(ipn_eid_format(value, text, sizeof text, &len));
    CHECK_TEXT(text, expected);
    CHECK(len == strlen(expected));
}

static dtnma_status_t decode(const char *hex, dtnma_ipn_eid_t *out, size_t *used)
{
    bytes_t input = bytes_from_hex(hex);
    dtnma_error_t err;
    dtnma_status_t status = ipn_eid_decode(input.bytes, input.len, out, used, &err);
    if (status != DTNMA_OK)
        check_refusal(status, &err, input.len);
    bytes_free(input);
    return status;
}

static void valid(char *const field[MAX_FIELDS], void *user)
{
    static const uint32_t forms[] = {DTNMA_IPN_RECOMMENDED, DTNMA_IPN_TWO_ELEMENT,
                                     DTNMA_IPN_THREE_ELEMENT};
    (void)user;
    dtnma_ipn_eid_t value = eid(field[0]), read;
    CHECK(value.allocator == strtoull(field[1], NULL, 10));
    CHECK(value.node == strtoull(field[2], NULL, 10));
    CHECK(value.service == strtoull(field[3], NULL, 10));
    check_format(&value, field[7]);
    for (size_t i = 0; i < COUNT(forms); i++) {
        char *hex = field[4 + i];
        value.form = forms[i];
        check_encoding(&value, hex);
        CHECK_OK(decode(hex, &read, NULL));
        CHECK(ipn_eid_equal(&value, &read));
        check_encoding(&read, hex);
        for (size_t len = strlen(hex); len > 0; len -= 2) {
            hex[len - 2] = '\0';
            CHECK_STATUS(decode(hex, &read, NULL), DTNMA_ERR_TRUNCATED);
        }
    }
}

static void invalid(char *const field[MAX_FIELDS], void *user)
{
    dtnma_ipn_eid_t read;
    dtnma_error_t err;
    size_t len = strlen(field[1]);
    (void)user;
    if (strcmp(field[0], "text") == 0)
        check_refusal(ipn_eid_parse(field[1], len, &read, &err), &err, len);
    else
        CHECK(decode(field[1], &read, NULL) != DTNMA_OK);
}

static void null_endpoint(void)
{
    dtnma_ipn_eid_t none = eid("dtn:none"), zero = eid("IPN:0.0"), read;
    CHECK(none.form == DTNMA_IPN_DTN_NONE && ipn_eid_is_null(&none));
    CHECK(ipn_eid_equal(&none, &zero) && !ipn_eid_is_administrative(&zero));
    check_format(&none, "dtn:none");
    CHECK_OK(decode("820100", &read, NULL));
    check_encoding(&read, "820100");
    CHECK_OK(decode("8202820005", &read, NULL));
    check_encoding(&read, "8202820000");

    size_t len;
    dtnma_ipn_eid_t service_of_null = {0, 0, 5, 0}, not_none = {0, 1, 1, DTNMA_IPN_DTN_NONE};
    dtnma_ipn_eid_t unknown_form = {0, 1, 1, 4};
    CHECK_STATUS(ipn_eid_encode(&service_of_null, NULL, 0, &len), DTNMA_ERR_INVALID);
    CHECK_STATUS(ipn_eid_format(&not_none, NULL, 0, &len), DTNMA_ERR_INVALID);
    CHECK_STATUS(ipn_eid_encode(&unknown_form, NULL, 0, &len), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ipn_eid_from_fqnn(0, 5, &read), DTNMA_ERR_INVALID);

    /* 3.4.1: what must not be composed must still be taken as null. */
    int32_t order;
    dtnma_ipn_eid_t other_allocator = {1, 0, 5, 0}, upper_case = eid("DTN:NONE");
    CHECK(ipn_eid_is_null(&service_of_null) && !ipn_eid_is_administrative(&service_of_null));
    CHECK(ipn_eid_equal(&service_of_null, &none) && ipn_eid_equal(&zero, &service_of_null));
    CHECK(ipn_eid_order(&service_of_null, &zero, &order) == DTNMA_OK && order == 0);
    CHECK(!ipn_eid_is_null(&other_allocator) && !ipn_eid_is_null(&not_none));
    check_format(&upper_case, "dtn:none");
}

static void variants_and_other_schemes(void)
{
    dtnma_ipn_eid_t read, expected = eid("ipn:1.2");
    size_t used = 0;
    static const char *const variants[] = {"9f029f0102ffff", "82029f000102ff", "98021802821801190002"};
    for (size_t i = 0; i < COUNT(variants); i++)
        CHECK(decode(variants[i], &read, NULL) == DTNMA_OK && ipn_eid_equal(&read, &expected));
    CHECK_STATUS(decode("82029f00010203ff", &read, NULL), DTNMA_ERR_SYNTAX);
    CHECK_STATUS(decode("820282010200", &read, NULL), DTNMA_ERR_TRAILING_DATA);
    CHECK(decode("820282010200", &read, &used) == DTNMA_OK && used == 5);

    CHECK_STATUS(decode("82016b2f2f6e6f6465312f73766300", &read, &used), DTNMA_ERR_OTHER_SCHEME);
    CHECK(used == 14);
    CHECK(decode("8203820102", &read, &used) == DTNMA_ERR_OTHER_SCHEME && used == 5);
    CHECK_STATUS(decode("82016b2f2f", &read, &used), DTNMA_ERR_TRUNCATED);
    CHECK_STATUS(decode("820101", &read, &used), DTNMA_ERR_SYNTAX);
    CHECK_STATUS(ipn_eid_parse("dtn://node1/svc", 15, &read, NULL), DTNMA_ERR_OTHER_SCHEME);
}

static void longest_and_packed(void)
{
    dtnma_ipn_eid_t longest, packed, next = eid("ipn:977000.101.0");
    uint64_t fqnn;
    int32_t order;
    CHECK_OK(ipn_eid_from_fqnn(UINT64_MAX, UINT64_MAX, &longest));
    check_format(&longest, "ipn:4294967295.4294967295.18446744073709551615");
    check_encoding(&longest, "8202831affffffff1affffffff1bffffffffffffffff");

    CHECK_OK(ipn_eid_from_fqnn(UINT64_C(0x000EE86800000064), 1, &packed));
    check_format(&packed, "ipn:977000.100.1");
    CHECK(ipn_eid_get_fqnn(&packed, &fqnn) == DTNMA_OK && fqnn == UINT64_C(0x000EE86800000064));
    CHECK(ipn_eid_order(&packed, &next, &order) == DTNMA_OK && order == -1);
    CHECK(ipn_eid_order(&longest, &next, &order) == DTNMA_OK && order == 1);
    CHECK(!ipn_eid_equal(&packed, &next) && !ipn_eid_equal(&packed, NULL));
}

static void where_an_eid_may_go(void)
{
    static const struct {
        const char *text;
        bool local, private_use, administrative, bpv6;
    } cases[] = {
        {"ipn:!.7", true, false, false, false},
        {"ipn:1.0", false, true, true, true},
        {"ipn:16383.1", false, true, false, true},
        {"ipn:16384.1", false, false, false, true},
        {"ipn:0.0", false, false, false, true},
        {"ipn:977000.1.0", false, false, true, false},
        {"ipn:977000.4294967295.7", false, false, false, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ipn_eid_t value = eid(cases[i].text);
        check_subject(cases[i].text);
        CHECK(ipn_eid_is_local_node(&value) == cases[i].local);
        CHECK(ipn_eid_is_private_use(&value) == cases[i].private_use);
        CHECK(ipn_eid_is_administrative(&value) == cases[i].administrative);
        CHECK_STATUS(ipn_eid_check_leaves_node(&value, NULL),
                     cases[i].local ? DTNMA_ERR_NOT_ALLOWED : DTNMA_OK);
        CHECK_STATUS(ipn_eid_check_leaves_domain(&value, NULL),
                     cases[i].local || cases[i].private_use ? DTNMA_ERR_NOT_ALLOWED : DTNMA_OK);
        CHECK_STATUS(ipn_eid_check_bpv6(&value, NULL),
                     cases[i].bpv6 ? DTNMA_OK : DTNMA_ERR_NOT_ALLOWED);
    }
    check_subject(NULL);
    CHECK(eid("ipn:!.1").node == DTNMA_IPN_LOCAL_NODE);
}

static void registries(void)
{
    static const struct {
        uint64_t first, last;
        uint32_t class;
    } allocators[] = {
        {0, 0, DTNMA_IPN_ALLOCATOR_DEFAULT},
        {1, 0xEDFFF, DTNMA_IPN_ALLOCATOR_ASSIGNABLE},
        {0xEE000, 0xEEFFF, DTNMA_IPN_ALLOCATOR_EXAMPLE},
        {0xEF000, 0x3FFFFFFF, DTNMA_IPN_ALLOCATOR_ASSIGNABLE},
        {0x40000000, 0x7FFFFFFF, DTNMA_IPN_ALLOCATOR_EXPERIMENTAL},
        {0x80000000, 0xFFFFFFFF, DTNMA_IPN_ALLOCATOR_RESERVED},
    }, services[] = {
        {0, 0, DTNMA_IPN_SERVICE_ADMINISTRATIVE},
        {1, 127, DTNMA_IPN_SERVICE_PRIVATE},
        {128, 255, DTNMA_IPN_SERVICE_STANDARDS_ACTION},
        {0x100, 0x7FFF, DTNMA_IPN_SERVICE_PRIVATE},
        {0x8000, 0xEEDF, DTNMA_IPN_SERVICE_SPECIFICATION_REQUIRED},
        {0xEEE0, 0xEEEF, DTNMA_IPN_SERVICE_EXAMPLE},
        {0xEEF0, 0xFFFF, DTNMA_IPN_SERVICE_SPECIFICATION_REQUIRED},
        {0x10000, 0xFFFFFFFF, DTNMA_IPN_SERVICE_PRIVATE},
        {0x100000000, UINT64_MAX, DTNMA_IPN_SERVICE_RESERVED},
    };
    for (size_t i = 0; i < COUNT(allocators); i++) {
        CHECK(ipn_allocator_class((uint32_t)allocators[i].first) == allocators[i].class);
        CHECK(ipn_allocator_class((uint32_t)allocators[i].last) == allocators[i].class);
    }
    for (size_t i = 0; i < COUNT(services); i++) {
        CHECK(ipn_service_class(services[i].first) == services[i].class);
        CHECK(ipn_service_class(services[i].last) == services[i].class);
    }
}

/* The ranges of table 1. */
static void allocator_ranges(void)
{
    bool inside;
    CHECK(ipn_allocator_in_range(974975, 974848, 7, &inside) == DTNMA_OK && inside);
    CHECK(ipn_allocator_in_range(974976, 974848, 7, &inside) == DTNMA_OK && !inside);
    CHECK(ipn_allocator_in_range(974975, 974976, 4, &inside) == DTNMA_OK && !inside);
    CHECK(ipn_allocator_in_range(974994, 974994, 0, &inside) == DTNMA_OK && inside);
    CHECK(ipn_allocator_in_range(UINT32_MAX, 0, 32, &inside) == DTNMA_OK && inside);
    CHECK_STATUS(ipn_allocator_in_range(0, 974994, 2, &inside), DTNMA_ERR_INVALID);
    CHECK_STATUS(ipn_allocator_in_range(0, 0, 33, &inside), DTNMA_ERR_RANGE);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return EXIT_FAILURE;
    for_each_row(argv[1], "ipn.tsv", valid, NULL);
    for_each_row(argv[1], "ipn-invalid.tsv", invalid, NULL);
    null_endpoint();
    variants_and_other_schemes();
    longest_and_packed();
    where_an_eid_may_go();
    registries();
    allocator_ranges();
    return check_summary();
}
