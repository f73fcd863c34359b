/* Looking inside legacy AMP: what the vectors do not reach, and every way of asking wrongly. */
#include "support/amp.h"

#define WRONG_TYPE(call) CHECK_STATUS(call, DTNMA_ERR_WRONG_TYPE)
#define NOT_FOUND(call) CHECK_STATUS(call, DTNMA_ERR_NOT_FOUND)

/* Results whose values do not matter. */
static const dtnma_amp_t *part;
static const char *text;
static const uint8_t *bytes;
static uint64_t u64;
static uint32_t u32;
static size_t len;
static bool truth;

#define STORES_NULL(call) (borrowed = literal, CHECK((call) != DTNMA_OK && borrowed == NULL))

static void test_failed_getters(void)
{
    dtnma_amp_t *literal = amp_from_hex(DRAFT, DTNMA_AMP_ARI, "4305");
    const dtnma_amp_t *wrong[2], *borrowed;

    wrong[0] = literal;
    wrong[1] = NULL;
    for (size_t i = 0; i < COUNT(wrong); i++) {
        STORES_NULL(amp_get_item(wrong[i], 0, &borrowed));
        STORES_NULL(amp_get_cell(wrong[i], 0, 0, &borrowed));
        STORES_NULL(amp_find(wrong[i], "a", 1, &borrowed));
        STORES_NULL(amp_get_value(wrong[i], &borrowed));
        STORES_NULL(amp_get_collection(wrong[i], &borrowed));
        STORES_NULL(amp_get_id(wrong[i], &borrowed));
        STORES_NULL(amp_get_condition(wrong[i], &borrowed));
    }
    amp_free(literal);
}

static void test_scalars(void)
{
    /* BYTE 200, INT -2, UVAST 2^32, REAL32 1.5, REAL64 0.1, TV 10, "a\0b", a literal as an ARI. */
    dtnma_amp_t *all = amp_from_hex(DRAFT, DTNMA_AMP_TNVC,
                                    "05081113161718201224" "18c8" "21" "1b0000000100000000" "f93e00"
                                    "fb3fb999999999999a" "0a" "63610062" "4309");
    uint8_t u8;
    int32_t i32;
    int64_t i64;
    float single;
    double real;

    CHECK(amp_get_uint8(amp_item(all, 0), &u8) == DTNMA_OK && u8 == 200);
    CHECK(amp_get_int32(amp_item(all, 1), &i32) == DTNMA_OK && i32 == -2);
    CHECK_STATUS(amp_get_uint64(amp_item(all, 1), &u64), DTNMA_ERR_RANGE);
    CHECK_STATUS(amp_get_uint32(amp_item(all, 2), &u32), DTNMA_ERR_RANGE);
    CHECK(amp_get_int64(amp_item(all, 2), &i64) == DTNMA_OK && i64 == INT64_C(1) << 32);
    CHECK(amp_get_real32(amp_item(all, 3), &single) == DTNMA_OK && single == 1.5f);
    WRONG_TYPE(amp_get_real32(amp_item(all, 4), &single));
    WRONG_TYPE(amp_get_real64(amp_item(all, 0), &real));
    WRONG_TYPE(amp_get_uint64(amp_item(all, 5), &u64));
    WRONG_TYPE(amp_get_time(amp_item(all, 2), DRAFT, &u64));
    CHECK(amp_get_text(amp_item(all, 6), &text, &len) == DTNMA_OK && len == 3 &&
          memcmp(text, "a\0b", 4) == 0);
    WRONG_TYPE(amp_get_bytes(amp_item(all, 6), &bytes, NULL));
    CHECK(amp_get_uint32(amp_item(all, 7), &u32) == DTNMA_OK && u32 == 9);
    CHECK(amp_get_value(amp_item(all, 0), &part) == DTNMA_OK && part == amp_item(all, 0));
    WRONG_TYPE(amp_get_bool(all, &truth));
    CHECK_STATUS(amp_get_bool(NULL, &truth), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(amp_get_uint8(amp_item(all, 0), NULL), DTNMA_ERR_ARGUMENT);
    amp_free(all);
}

static void test_names_and_untyped_values(void)
{
    /* "a" = 5, "b" = "x", "c" = [null], all without types. */
    dtnma_amp_t *untyped = amp_from_hex(DRAFT, DTNMA_AMP_TNVC, "030361616162616305617881f6");
    /* A UINT without a value, and "n" = UINT 5. */
    dtnma_amp_t *mixed = amp_from_hex(DRAFT, DTNMA_AMP_TNVC, "080281148394616e05");

    CHECK(amp_get_type(amp_item(untyped, 0), &u32) == DTNMA_OK && u32 == DTNMA_AMP_TYPE_NONE);
    CHECK(amp_get_uint32(amp_item(untyped, 0), &u32) == DTNMA_OK && u32 == 5);
    if (CHECK_OK(amp_find(untyped, "b", 1, &part)) && CHECK_OK(amp_get_text(part, &text, NULL)))
        CHECK_TEXT(text, "x");
    if (CHECK_OK(amp_get_untyped(amp_item(untyped, 2), &bytes, &len)))
        CHECK_HEX(bytes, len, "81f6");
    NOT_FOUND(amp_find(untyped, "B", DTNMA_NUL_TERMINATED, &part));
    CHECK(part == NULL);
    CHECK(amp_get_mixed(untyped, &truth) == DTNMA_OK && !truth);
    CHECK_STATUS(amp_encode(NULL, DRAFT, amp_item(untyped, 0), NULL, 0, &len, NULL),
                 DTNMA_ERR_UNREPRESENTABLE);

    CHECK(amp_get_mixed(mixed, &truth) == DTNMA_OK && truth);
    NOT_FOUND(amp_get_name(amp_item(mixed, 0), &text, &len));
    NOT_FOUND(amp_get_value(amp_item(mixed, 0), &part));
    WRONG_TYPE(amp_get_uint32(amp_item(mixed, 0), &u32));
    if (CHECK_OK(amp_get_name(amp_item(mixed, 1), &text, NULL)))
        CHECK_TEXT(text, "n");
    WRONG_TYPE(amp_get_untyped(amp_item(mixed, 1), &bytes, &len));
    CHECK_AMP(DRAFT, amp_item(mixed, 1), "8394616e05");
    amp_free(untyped);
    amp_free(mixed);
}

static void test_objects(void)
{
    /* gen_rpts([full_report], []), then an operator-defined VAR, then a literal. */
    dtnma_amp_t *list = amp_from_hex(ION, DTNMA_AMP_AC,
                                     "83" "c11541050502252381871819410000" "2c4176416f" "4301");
    const dtnma_amp_t *control = amp_item(list, 0), *templates = amp_item(control, 0);
    dtnma_amp_object_t object;
    uint64_t adm, position;

    CHECK_OK(amp_get_adm_object(control, &adm, &u32, &position));
    CHECK(adm == 1 && u32 == DTNMA_AMP_COLLECTION_CTRL && position == 5);
    CHECK_OK(amp_get_adm_object(amp_item(templates, 0), NULL, &u32, NULL));
    CHECK(u32 == DTNMA_AMP_COLLECTION_RPTT);
    CHECK(amp_get_type(control, &u32) == DTNMA_OK && u32 == DTNMA_AMP_TYPE_CTRL);
    if (CHECK_OK(amp_get_collection(control, &part)))
        CHECK_AMP(ION, part, "0502252381871819410000");
    NOT_FOUND(amp_get_item(control, 2, &part));

    NOT_FOUND(amp_get_adm_object(amp_item(list, 1), &adm, &u32, &position));
    CHECK(amp_get_count(amp_item(list, 1), &len) == DTNMA_OK && len == 0);
    WRONG_TYPE(amp_get_object(amp_item(list, 2), &object));
    WRONG_TYPE(amp_get_count(amp_item(list, 2), &len));
    amp_free(list);
}

static void test_getters_refuse_other_structures(void)
{
    dtnma_amp_t *list = amp_from_hex(ION, DTNMA_AMP_AC, "80");
    WRONG_TYPE(amp_get_type(list, &u32));
    WRONG_TYPE(amp_get_name(list, &text, &len));
    WRONG_TYPE(amp_get_value(list, &part));
    WRONG_TYPE(amp_get_mixed(list, &truth));
    WRONG_TYPE(amp_get_cell(list, 0, 0, &part));
    WRONG_TYPE(amp_get_id(list, &part));
    WRONG_TYPE(amp_get_result_type(list, &u32));
    WRONG_TYPE(amp_get_condition(list, &part));
    WRONG_TYPE(amp_get_period(list, &u64));
    WRONG_TYPE(amp_get_max_evaluations(list, &u64));
    WRONG_TYPE(amp_get_max_firings(list, &u64));
    WRONG_TYPE(amp_get_time(list, ION, &u64));
    WRONG_TYPE(amp_get_report_time(list, list, ION, &u64));
    WRONG_TYPE(amp_get_header(list, &u32, NULL));
    WRONG_TYPE(amp_get_agent(list, &text, &len));
    WRONG_TYPE(amp_get_recipient_count(list, &len));
    WRONG_TYPE(amp_get_trailer(list, &bytes, &len));
    amp_free(list);
}

static void test_group(void)
{
    /* At 600000000: two reports, the second at 600000001; a table of 2 by 1; an agent with an ACL.
     * */
    dtnma_amp_t *group = amp_from_hex(DRAFT, DTNMA_AMP_GROUP,
                                      "841a23c34600"
                                      "54" "0181616d82" "8207410000" "830741001a23c3460100"
                                      "51" "0381616d81" "830a4100" "05011407" "05011408"
                                      "45" "204161c0de");
    const dtnma_amp_t *reports = amp_item(group, 0), *table = amp_item(amp_item(group, 1), 0);

    CHECK(amp_get_time(group, ION, &u64) == DTNMA_OK && u64 == 1546684800);
    CHECK_OK(amp_get_report_time(amp_item(reports, 0), group, DRAFT, &u64));
    CHECK(u64 == 600000000);
    CHECK_OK(amp_get_report_time(amp_item(reports, 1), group, DRAFT, &u64));
    CHECK(u64 == 600000001);
    NOT_FOUND(amp_get_recipient(reports, 1, &text, &len));
    NOT_FOUND(amp_get_trailer(reports, &bytes, &len));

    CHECK_OK(amp_get_cell(table, 1, 0, &part));
    CHECK(amp_get_uint32(part, &u32) == DTNMA_OK && u32 == 8);
    NOT_FOUND(amp_get_cell(table, 0, 1, &part));
    NOT_FOUND(amp_get_cell(table, 2, 0, &part));

    if (CHECK_OK(amp_get_trailer(amp_item(group, 2), &bytes, &len)))
        CHECK_HEX(bytes, len, "c0de");
    amp_free(group);
}

static void test_nicknames(void)
{
    static const uint32_t in_order[] = {
        DTNMA_AMP_COLLECTION_CONST, DTNMA_AMP_COLLECTION_CTRL,    DTNMA_AMP_COLLECTION_EDD,
        DTNMA_AMP_COLLECTION_MAC,   DTNMA_AMP_COLLECTION_OPER,    DTNMA_AMP_COLLECTION_RPTT,
        DTNMA_AMP_COLLECTION_SBR,   DTNMA_AMP_COLLECTION_TBLT,    DTNMA_AMP_COLLECTION_TBR,
        DTNMA_AMP_COLLECTION_VAR,   DTNMA_AMP_COLLECTION_METADATA};

    for (uint32_t i = 0; i < COUNT(in_order); i++) {
        CHECK(amp_nickname_join(9, in_order[i], &u64) == DTNMA_OK && u64 == 180 + i);
        CHECK(amp_nickname_split(180 + i, &u64, &u32) == DTNMA_OK && u64 == 9 &&
              u32 == in_order[i]);
    }
    CHECK_STATUS(amp_nickname_join(9, 11, &u64), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(amp_nickname_split(191, NULL, NULL), DTNMA_ERR_INVALID);
    CHECK_OK(amp_nickname_join(UINT64_MAX / 20, DTNMA_AMP_COLLECTION_METADATA, &u64));
    CHECK_STATUS(amp_nickname_join(UINT64_MAX / 20 + 1, 0, &u64), DTNMA_ERR_RANGE);
}

static void test_times(void)
{
    CHECK(amp_time_is_relative(DRAFT, 558230399, &truth) == DTNMA_OK && truth);
    CHECK(amp_time_is_relative(DRAFT, 558230400, &truth) == DTNMA_OK && !truth);
    CHECK(amp_time_is_relative(ION, 1504915199, &truth) == DTNMA_OK && truth);
    CHECK(amp_time_is_relative(ION, 1504915200, &truth) == DTNMA_OK && !truth);
    CHECK_STATUS(amp_time_is_relative(DTNMA_AMP_GROUP, 0, &truth), DTNMA_ERR_ARGUMENT);

    CHECK(amp_time_to_unix(DRAFT, 600000000, 7, &u64) == DTNMA_OK && u64 == 1546684800);
    CHECK(amp_time_to_unix(ION, 600000000, 7, &u64) == DTNMA_OK && u64 == 600000007);
    CHECK_STATUS(amp_time_to_unix(DRAFT, UINT64_MAX, 0, &u64), DTNMA_ERR_RANGE);
    CHECK(amp_time_from_unix(DRAFT, 1504915200, &u64) == DTNMA_OK && u64 == 558230400);
    CHECK(amp_time_from_unix(ION, 1504915200, &u64) == DTNMA_OK && u64 == 1504915200);
    CHECK_STATUS(amp_time_from_unix(ION, 1504915199, &u64), DTNMA_ERR_RANGE);
}

static void test_type_names(void)
{
#define TYPE(name) {#name, DTNMA_AMP_TYPE_##name}
    static const struct {
        const char *name;
        uint32_t code;
    } types[] = {TYPE(CONST), TYPE(CTRL),  TYPE(EDD),    TYPE(LIT),    TYPE(MAC),  TYPE(OPER),
                 TYPE(RPT),   TYPE(RPTT),  TYPE(SBR),    TYPE(TBL),    TYPE(TBLT), TYPE(TBR),
                 TYPE(VAR),   TYPE(BOOL),  TYPE(BYTE),   TYPE(STR),    TYPE(INT),  TYPE(UINT),
                 TYPE(VAST),  TYPE(UVAST), TYPE(REAL32), TYPE(REAL64), TYPE(TV),   TYPE(TS),
                 TYPE(TNV),   TYPE(TNVC),  TYPE(ARI),    TYPE(AC),     TYPE(EXPR), TYPE(BYTESTR)};

    for (size_t i = 0; i < COUNT(types); i++)
        CHECK_TEXT(amp_type_name(types[i].code), types[i].name);
    CHECK(amp_type_from_name("oper", 4, &u32) == DTNMA_OK && u32 == DTNMA_AMP_TYPE_OPER);
    CHECK(amp_type_from_name("TBLTX", 4, &u32) == DTNMA_OK && u32 == DTNMA_AMP_TYPE_TBLT);
    NOT_FOUND(amp_type_from_name("TEXTSTR", DTNMA_NUL_TERMINATED, &u32));
    CHECK(!amp_type_name(13) && !amp_type_name(256) && !amp_type_name(DTNMA_AMP_TYPE_NONE));
}

int main(void)
{
    test_scalars();
    test_failed_getters();
    test_names_and_untyped_values();
    test_objects();
    test_getters_refuse_other_structures();
    test_group();
    test_nicknames();
    test_times();
    test_type_names();
    return check_summary();
}
