/* What dtnma_ctx_set_keep lets through. The bytes are spelled from draft -09, section 5. */
#include "support/ari.h"

static dtnma_ctx_t *plain, *keeping;

/* Each item is well formed, and breaks one rule. */
static const char *const invalid_items[] = {
    "820520",                       /* /UINT/-1 */
    "8202190100",                   /* /BYTE/256 */
    "820c1b0000003acb5e0b7f",       /* a TP in the year 9999 */
    "84616161622363612062",         /* the name "a b" */
    "61ff",                         /* text that is not UTF-8 */
    "8212a201010102",               /* a key twice */
    "8212a161ff01",                 /* a key that is not UTF-8 */
    "820f41ff",                     /* a CBOR literal that is not well formed */
    "8213830201820520",             /* only its cell is kept, and the table is valid */
    "8213820201",                   /* half a row */
    "821482616101",                 /* text for a nonce */
    "83012301",                     /* a path of draft -02 */
    "80",                           /* an array that is no ARI */
    "a0",
    "c101",
    "9f0520ff",
};

static void kept_in_its_place(const char *item)
{
    char hex[128];
    sprintf(hex, "82118301%s6162", item);
    check_subject(hex);
    bytes_t input = bytes_from_hex(hex);
    dtnma_ari_t *list, *refused;
    dtnma_error_t expected, cause;
    CHECK(ari_decode_cbor(plain, input.bytes, input.len, &refused, NULL, &expected) != DTNMA_OK);
    CHECK_OK(ari_decode_cbor(keeping, input.bytes, input.len, &list, NULL, NULL));
    CHECK_ENCODING(NULL, list, hex);

    const dtnma_ari_t *kept, *last;
    const uint8_t *bytes;
    uint32_t kind;
    size_t len;
    CHECK_OK(ari_get_item(list, 2, &last));
    CHECK_TEXT(formatted(NULL, last), "ari:b");
    CHECK_STATUS(ari_get_invalid(last, &bytes, &len, &cause), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_format(NULL, list, NULL, 0, &len), DTNMA_ERR_UNREPRESENTABLE);

    CHECK_OK(ari_get_item(list, 1, &kept));
    CHECK_OK(ari_get_kind(kept, &kind));
    bool is_table = kind == DTNMA_KIND_TBL;
    if (is_table)
        CHECK_OK(ari_get_cell(kept, 0, 1, &kept));
    CHECK(ari_get_kind(kept, &kind) == DTNMA_OK && kind == DTNMA_KIND_INVALID);
    CHECK_OK(ari_get_invalid(kept, &bytes, &len, &cause));
    CHECK(is_table || (len == input.len - 6 && !memcmp(bytes, input.bytes + 4, len)));
    CHECK(cause.status == expected.status && cause.offset == expected.offset);
    CHECK_TEXT(cause.message, expected.message);

    int64_t number;
    int32_t type;
    CHECK_STATUS(ari_get_int64(kept, &number), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_get_type(kept, &type), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_get_count(kept, &len), DTNMA_ERR_WRONG_TYPE);
    ari_free(list);
    bytes_free(input);
    check_subject(NULL);
}

static void compared_by_its_bytes(void)
{
    dtnma_ari_t *alone = decoded(keeping, "820520"), *list = decoded(keeping, "821182820520820521");
    const dtnma_ari_t *same, *other;
    uint64_t hashes[2];
    CHECK_OK(ari_get_item(list, 0, &same));
    CHECK_OK(ari_get_item(list, 1, &other));
    CHECK(ari_equal(alone, same) && !ari_equal(alone, other));
    CHECK_OK(ari_hash(alone, &hashes[0]));
    CHECK(ari_hash(same, &hashes[1]) == DTNMA_OK && hashes[0] == hashes[1]);
    ari_free(alone);
    ari_free(list);
}

/* Decodes `first`, then `repeated` so many times, then `last`. */
static dtnma_status_t decode_nested(const char *first, const char *repeated, size_t count,
                                    const char *last, dtnma_ari_t **out)
{
    static char hex[1 << 18];
    char *end = hex + sprintf(hex, "%s", first);
    while (count-- > 0)
        end += sprintf(end, "%s", repeated);
    sprintf(end, "%s", last);
    bytes_t input = bytes_from_hex(hex);
    dtnma_status_t status = ari_decode_cbor(keeping, input.bytes, input.len, out, NULL, NULL);
    bytes_free(input);
    return status;
}

static void limits_hold(void)
{
    dtnma_ari_t *ari;
    CHECK_STATUS(decode_nested("82148201", "821181", 20000, "01", &ari), DTNMA_ERR_LIMIT);
    /* The name is refused before the parameters are read. */
    CHECK_STATUS(decode_nested("850101226120", "81", 20000, "01", &ari), DTNMA_ERR_LIMIT);
    CHECK_STATUS(decode_nested("", "c1", 20000, "01", &ari), DTNMA_ERR_LIMIT);
    CHECK_STATUS(decode_nested("", "821181", 64, "8181818101", &ari), DTNMA_ERR_LIMIT);
    CHECK_OK(decode_nested("", "821181", 64, "820520", &ari));
    ari_free(ari);

    /* Its nesting goes with it into another value. */
    dtnma_ari_builder_t *builder;
    CHECK_OK(decode_nested("", "81", 67, "01", &ari));
    CHECK_OK(ari_builder_new(NULL, &builder));
    CHECK_OK(ari_builder_open_ac(builder));
    CHECK_STATUS(ari_builder_add_ari(builder, ari), DTNMA_ERR_LIMIT);
    ari_builder_free(builder);
    ari_free(ari);

    CHECK_STATUS(decode_nested("821182820520", "", 0, "", &ari), DTNMA_ERR_TRUNCATED);
    CHECK_STATUS(decode_nested("821181", "", 0, "ff", &ari), DTNMA_ERR_SYNTAX);
    CHECK_STATUS(decode_nested("821181", "", 0, "81fc", &ari), DTNMA_ERR_SYNTAX);
}

static void messages(void)
{
    /* A good set, and one whose reference time is in the year 9999. */
    const char *hex = "0182148207820520821582071b0000003acb5e0b7f";
    bytes_t input = bytes_from_hex(hex), stray = bytes_from_hex("01820520");
    uint8_t written[64];
    size_t len;
    dtnma_ari_t *sets;
    CHECK_OK(ari_message_decode(keeping, input.bytes, input.len, &sets, NULL));
    CHECK_OK(ari_message_encode(NULL, NULL, sets, written, sizeof written, &len, NULL));
    CHECK_HEX(written, len, hex);
    ari_free(sets);
    CHECK_STATUS(ari_message_decode(keeping, stray.bytes, stray.len, &sets, NULL), DTNMA_ERR_INVALID);
    bytes_free(input);
    bytes_free(stray);
}

static void real32_bits(void)
{
    const char *tenth = "8208fb3fb999999999999a";
    CHECK_OK(dtnma_ctx_set_keep(keeping, DTNMA_KEEP_REAL32_BITS));
    dtnma_ari_t *values[] = {decoded(keeping, tenth), parsed(keeping, "/REAL32/0.1")};
    for (size_t i = 0; i < COUNT(values); i++) {
        CHECK_ENCODING(keeping, values[i], tenth);
        CHECK_TEXT(formatted(keeping, values[i]), "ari:/REAL32/0.1");
        ari_free(values[i]);
    }
    dtnma_ari_t *rounded = decoded(plain, tenth), *huge;
    CHECK_ENCODING(plain, rounded, "8208fa3dcccccd");
    CHECK_TEXT(formatted(keeping, rounded), "ari:/REAL32/0.10000000149011612");
    CHECK_STATUS(ari_parse(keeping, "/REAL32/1e300", 13, &huge, NULL), DTNMA_ERR_RANGE);
    ari_free(rounded);
}

static void escaped_punctuation(void)
{
    const char *text = "%22a%5C.b%5C%5C.%5Cn%22";
    dtnma_ari_t *ari;
    CHECK_STATUS(ari_parse(plain, text, strlen(text), &ari, NULL), DTNMA_ERR_SYNTAX);
    CHECK_OK(dtnma_ctx_set_keep(keeping, DTNMA_KEEP_ESCAPED_PUNCTUATION));
    ari = parsed(keeping, text);
    CHECK_ENCODING(NULL, ari, "66612e625c2e0a");
    ari_free(ari);
    CHECK_STATUS(ari_parse(keeping, "%22%5Cd%22", 10, &ari, NULL), DTNMA_ERR_SYNTAX);
}

static void type_names(void)
{
    const char *by_name = "82106475696e74";
    CHECK_OK(dtnma_ctx_set_keep(keeping, DTNMA_KEEP_TYPE_NAMES));
    dtnma_ari_t *values[] = {decoded(keeping, by_name), parsed(keeping, "/ARITYPE/uint")};
    for (size_t i = 0; i < COUNT(values); i++) {
        CHECK_ENCODING(keeping, values[i], by_name);
        CHECK_TEXT(formatted(keeping, values[i]), "ari:/ARITYPE/uint");
        ari_free(values[i]);
    }
    dtnma_ari_t *code = decoded(plain, by_name);
    CHECK_ENCODING(keeping, code, "821005");
    ari_free(code);
}

int main(void)
{
    plain = context(DTNMA_DRAFT_09, false), keeping = context(DTNMA_DRAFT_09, false);
    CHECK_STATUS(dtnma_ctx_set_keep(keeping, 16), DTNMA_ERR_ARGUMENT);
    CHECK_OK(dtnma_ctx_set_keep(keeping, DTNMA_KEEP_INVALID));
    for (size_t i = 0; i < COUNT(invalid_items); i++)
        kept_in_its_place(invalid_items[i]);
    compared_by_its_bytes();
    limits_hold();
    messages();
    real32_bits();
    escaped_punctuation();
    type_names();
    dtnma_ctx_free(plain);
    dtnma_ctx_free(keeping);
    return check_summary();
}
