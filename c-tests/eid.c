/* EIDs of any scheme, and patterns of them: the vectors, and what is particular to C. */
#include "support/check.h"

#include <stdlib.h>

static dtnma_eid_t eid(const char *text)
{
    dtnma_eid_t read = {0};
    CHECK_OK(dtnma_eid_parse(text, DTNMA_NUL_TERMINATED, &read, NULL));
    return read;
}

static dtnma_eid_pattern_t *pattern(const dtnma_ctx_t *ctx, const char *text)
{
    dtnma_eid_pattern_t *read;
    CHECK_OK(dtnma_eid_pattern_parse(ctx, text, DTNMA_NUL_TERMINATED, &read, NULL));
    return read;
}

static void invalid_row(char *const field[MAX_FIELDS], const dtnma_ctx_t *strict)
{
    dtnma_eid_pattern_t *read;
    dtnma_error_t err;
    bool is_text = strcmp(field[0], "-") != 0;
    bytes_t input = is_text ? bytes_copy(field[0], strlen(field[0])) : bytes_from_hex(field[1]);
    dtnma_status_t status =
        is_text ? dtnma_eid_pattern_parse(strict, (const char *)input.bytes, input.len, &read, &err)
                : dtnma_eid_pattern_decode(strict, input.bytes, input.len, &read, NULL, &err);
    check_refusal(status, &err, input.len);
    CHECK(read == NULL);
    bytes_free(input);
}

static void row(char *const field[MAX_FIELDS], void *strict)
{
    if (strcmp(field[3], "invalid") == 0) {
        invalid_row(field, strict);
        return;
    }
    char text[256];
    uint8_t cbor[256];
    size_t len;
    bytes_t input = bytes_from_hex(field[1]);
    dtnma_eid_t subject = eid(field[2]);
    dtnma_eid_pattern_t *forms[3] = {pattern(strict, field[0])};
    CHECK_OK(dtnma_eid_pattern_decode(strict, input.bytes, input.len, &forms[1], NULL, NULL));
    CHECK_OK(dtnma_eid_pattern_format(forms[1], text, sizeof text, &len));
    forms[2] = pattern(strict, text);
    for (size_t i = 0; i < COUNT(forms); i++) {
        bool included = false;
        CHECK(dtnma_eid_pattern_match(forms[i], &subject) == (strcmp(field[3], "match") == 0));
        if (CHECK_OK(dtnma_eid_pattern_encode(forms[i], cbor, sizeof cbor, &len)))
            CHECK_HEX(cbor, len, field[1]);
        CHECK_OK(dtnma_eid_pattern_includes(NULL, forms[0], forms[i], &included));
        CHECK(included);
    }
    for (size_t i = 0; i < COUNT(forms); i++)
        dtnma_eid_pattern_free(forms[i]);
    bytes_free(input);
}

/* Either form may be NULL, where the EID has none. */
static void check_forms(const dtnma_eid_t *value, const char *expected, const char *hex)
{
    char text[64];
    uint8_t cbor[64];
    size_t len;
    dtnma_status_t status = dtnma_eid_format(value, text, sizeof text, &len);
    CHECK_STATUS(status, expected ? DTNMA_OK : DTNMA_ERR_UNREPRESENTABLE);
    CHECK_TEXT(text, expected ? expected : "");
    status = dtnma_eid_encode(value, cbor, sizeof cbor, &len);
    if (CHECK_STATUS(status, hex ? DTNMA_OK : DTNMA_ERR_UNREPRESENTABLE) && hex)
        CHECK_HEX(cbor, len, hex);
}

static void every_kind_of_eid(void)
{
    static const struct {
        const char *text, *hex, *own_scheme;
        uint64_t scheme;
    } cases[] = {
        {"ipn:1.2", "8202820102", "ipn:**", DTNMA_EID_IPN},
        {"ipn:0.0", "8202820000", "ipn:**", DTNMA_EID_IPN},
        {"dtn:none", "820100", "dtn:**", DTNMA_EID_DTN},
        {"dtn://relay/inbox", "82016d2f2f72656c61792f696e626f78", "dtn:**", DTNMA_EID_DTN},
        {"Lunar:base", NULL, "lunar:**", DTNMA_EID_NAMED},
        {NULL, "8203820102", "3:**", 3},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        bytes_t input = bytes_from_hex(cases[i].hex ? cases[i].hex : "00");
        dtnma_eid_t forms[2] = {{0}};
        size_t count = 0;
        check_subject(cases[i].own_scheme);
        if (cases[i].text)
            forms[count++] = eid(cases[i].text);
        if (cases[i].hex)
            CHECK_OK(dtnma_eid_decode(input.bytes, input.len, &forms[count++], NULL, NULL));
        while (count-- > 0) {
            CHECK(forms[count].scheme == cases[i].scheme);
            check_forms(&forms[count], cases[i].text, cases[i].hex);
            for (size_t other = 0; other < COUNT(cases); other++) {
                dtnma_eid_pattern_t *whole = pattern(NULL, cases[other].own_scheme);
                bool is_own = cases[other].scheme == cases[i].scheme;
                CHECK(dtnma_eid_pattern_match(whole, &forms[count]) == is_own);
                dtnma_eid_pattern_free(whole);
            }
        }
        bytes_free(input);
    }
    check_subject(NULL);
}

static void text_is_borrowed_or_given(void)
{
    static const char text[] = "dtn://relay/inbox";
    static const uint8_t sequence[] = {0x82, 0x01, 0x64, '/', '/', 'a', '/', 0x00};
    dtnma_eid_t read = eid(text);
    size_t len;
    CHECK(read.text == text + 4 && read.len == 13);
    CHECK_OK(dtnma_eid_decode(sequence, sizeof sequence, &read, &len, NULL));
    CHECK(len == 7 && read.text == (const char *)sequence + 3 && read.len == 4);
    CHECK_STATUS(dtnma_eid_decode(sequence, sizeof sequence, &read, NULL, NULL),
                 DTNMA_ERR_TRAILING_DATA);

    dtnma_eid_t made = {.scheme = DTNMA_EID_DTN, .text = "//a/", .len = DTNMA_NUL_TERMINATED};
    check_forms(&made, "dtn://a/", "8201642f2f612f");
    made.text = "a";
    CHECK_STATUS(dtnma_eid_encode(&made, NULL, 0, &len), DTNMA_ERR_INVALID);
    made.scheme = 3;
    CHECK_STATUS(dtnma_eid_encode(&made, NULL, 0, &len), DTNMA_ERR_INVALID);
    made.text = NULL;
    CHECK_STATUS(dtnma_eid_format(&made, NULL, 0, &len), DTNMA_ERR_ARGUMENT);

    /* Any service of the null node is the null endpoint (RFC 9758, 3.4.1). */
    dtnma_eid_t service_of_null = {.scheme = DTNMA_EID_IPN, .ipn_eid = {.service = 5}};
    dtnma_eid_pattern_t *null = pattern(NULL, "ipn:0.0");
    CHECK(dtnma_eid_pattern_match(null, &service_of_null));
    CHECK(!dtnma_eid_pattern_match(null, NULL) && !dtnma_eid_pattern_match(NULL, &read));
    dtnma_eid_pattern_free(null);
}

static void a_whole_uri_matches_as_it_reads(void)
{
    dtnma_eid_t uri = {.scheme = DTNMA_EID_NAMED, .text = "ipn:2.7", .len = DTNMA_NUL_TERMINATED};
    dtnma_eid_pattern_t *its_node = pattern(NULL, "ipn:0.2.*"), *other = pattern(NULL, "ipn:0.3.*");
    check_forms(&uri, "ipn:2.7", "8202820207");
    CHECK(dtnma_eid_pattern_match(its_node, &uri) && !dtnma_eid_pattern_match(other, &uri));
    dtnma_eid_pattern_free(its_node);
    dtnma_eid_pattern_free(other);
}

static void ranges_of_every_length(void)
{
    char text[256] = "ipn:0.1.[1-2";
    dtnma_eid_t subject = eid("ipn:1.0");
    for (unsigned end = 8; end <= 48; end += 4) {
        size_t len = strlen(text);
        len += (size_t)snprintf(text + len, sizeof text - len, ",%u-%u]", end - 3, end - 2);
        dtnma_eid_pattern_t *range = pattern(NULL, text);
        for (unsigned service = 0; service < end + 4; service++) {
            bool is_listed = service < end && (service % 4 == 1 || service % 4 == 2);
            subject.ipn_eid.service = service;
            CHECK(dtnma_eid_pattern_match(range, &subject) == is_listed);
        }
        dtnma_eid_pattern_free(range);
        text[len - 1] = '\0';
    }
}

/* Reads in blocks of every size up to the one that docs/limits.md says is enough. */
static void read_in_small_blocks(bytes_t input, bool is_text)
{
    size_t enough = DTNMA_CTX_OVERHEAD + 64 + (is_text ? 32 : 64) * input.len;
    dtnma_eid_t subject = eid("ipn:1.1");
    for (size_t size = DTNMA_CTX_OVERHEAD; size <= enough; size++) {
        void *block = malloc(size);
        dtnma_ctx_t *ctx;
        dtnma_eid_pattern_t *read;
        CHECK_OK(dtnma_ctx_new_in(block, size, &ctx));
        dtnma_status_t status =
            is_text ? dtnma_eid_pattern_parse(ctx, (char *)input.bytes, input.len, &read, NULL)
                    : dtnma_eid_pattern_decode(ctx, input.bytes, input.len, &read, NULL, NULL);
        CHECK(status == DTNMA_OK || (status == DTNMA_ERR_NO_MEMORY && size < enough && !read));
        CHECK(dtnma_eid_pattern_match(read, &subject) == (status == DTNMA_OK));
        free(block);
    }
    bytes_free(input);
}

static void blocks_that_run_out(void)
{
    static const char *const texts[] = {"2:**", "[1,2,3,4,5,6,7,8,9,a,b,c]:**", "ipn:2.1|ipn:1.1",
                                        "a:**|ipn:0.[1,3,5,7,9].[9,7,5,3,1]"};
    static const char *const encodings[] = {"f5", "8182f602", "818af6010203040506070809",
                                            "81820283f5f58701000000000000"};
    for (size_t i = 0; i < COUNT(texts); i++)
        read_in_small_blocks(bytes_copy(texts[i], strlen(texts[i])), true);
    for (size_t i = 0; i < COUNT(encodings); i++)
        read_in_small_blocks(bytes_from_hex(encodings[i]), false);
}

static void the_context_is_followed(void)
{
    static unsigned char block[1024];
    static const uint8_t sequence[] = {0x81, 0x82, 0xf6, 0x02, 0xf5};
    dtnma_ctx_t *ctx;
    dtnma_eid_pattern_t *read;
    dtnma_error_t err;
    size_t used;
    bool included;
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    dtnma_eid_pattern_t *halves = pattern(ctx, "ipn:0.2.[0-9]|ipn:0.2.[10+]");
    dtnma_eid_pattern_t *node = pattern(ctx, "ipn:2.*");
    CHECK_OK(dtnma_eid_pattern_decode(ctx, sequence, sizeof sequence, &read, &used, NULL));
    CHECK(used == 4);
    CHECK(dtnma_eid_pattern_includes(ctx, halves, node, &included) == DTNMA_OK && included);
    CHECK(dtnma_eid_pattern_includes(ctx, halves, read, &included) == DTNMA_OK && !included);
    CHECK(dtnma_eid_pattern_format(node, NULL, 0, &used) == DTNMA_OK && used == 9);
    dtnma_eid_pattern_free(node);

    CHECK_STATUS(dtnma_eid_pattern_decode(ctx, sequence, sizeof sequence, &read, NULL, NULL),
                 DTNMA_ERR_TRAILING_DATA);
    CHECK_OK(dtnma_ctx_set_strict(ctx, true));
    CHECK_STATUS(dtnma_eid_pattern_parse(ctx, "ipn:2.*", 7, &read, &err), DTNMA_ERR_SYNTAX);
    CHECK(err.offset == 6);
    CHECK_OK(dtnma_ctx_set_max_input(ctx, 3));
    CHECK_STATUS(dtnma_eid_pattern_parse(ctx, "*:**", 4, &read, NULL), DTNMA_ERR_LIMIT);
}

static void patterns_of_aris_are_another_family(void)
{
    dtnma_pattern_t *of_aris;
    dtnma_ari_t *ari;
    size_t len;
    dtnma_eid_pattern_t *of_eids = pattern(NULL, "*:**");
    CHECK_OK(ari_pattern_parse(NULL, "ari:/*/*", DTNMA_NUL_TERMINATED, &of_aris, NULL));
    CHECK_OK(ari_parse(NULL, "ari:/INT/1", DTNMA_NUL_TERMINATED, &ari, NULL));
    CHECK_STATUS(dtnma_eid_pattern_encode((void *)of_aris, NULL, 0, &len), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(dtnma_eid_pattern_encode((void *)ari, NULL, 0, &len), DTNMA_ERR_ARGUMENT);
    CHECK(ari_pattern_match(of_aris, ari) && !ari_pattern_match((void *)of_eids, ari));
    ari_free(ari);
    ari_pattern_free(of_aris);
    dtnma_eid_pattern_free(of_eids);
}

static dtnma_status_t read_items(dtnma_ctx_t *ctx, int count)
{
    char text[4096] = "dtn:**";
    dtnma_eid_pattern_t *read;
    for (int node = count; node > 0; node--)
        snprintf(text + strlen(text), 24, "|ipn:%d.1", node);
    dtnma_status_t status = dtnma_eid_pattern_parse(ctx, text, strlen(text), &read, NULL);
    dtnma_eid_t last = eid("ipn:1.1");
    CHECK(dtnma_eid_pattern_match(read, &last) == (status == DTNMA_OK));
    dtnma_eid_pattern_free(read);
    return status;
}

/* The second outgrows the stack. */
static dtnma_status_t read_two_patterns(dtnma_ctx_t *ctx, void *user)
{
    (void)user;
    dtnma_status_t status = read_items(ctx, 1);
    return status == DTNMA_OK ? read_items(ctx, 200) : status;
}

int main(int argc, char **argv)
{
    dtnma_ctx_t *strict;
    if (argc < 2 || dtnma_ctx_new(&strict) != DTNMA_OK)
        return EXIT_FAILURE;
    CHECK_OK(dtnma_ctx_set_strict(strict, true));
    for_each_row(argv[1], "eid-patterns.tsv", row, strict);
    dtnma_ctx_free(strict);
    every_kind_of_eid();
    text_is_borrowed_or_given();
    a_whole_uri_matches_as_it_reads();
    ranges_of_every_length();
    blocks_that_run_out();
    the_context_is_followed();
    patterns_of_aris_are_another_family();
    fail_each_allocation(read_two_patterns, NULL);
    return check_summary();
}
