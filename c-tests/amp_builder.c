/* Building legacy AMP: what the builder supplies by itself, and what it refuses. */
#include "support/amp.h"

static dtnma_amp_builder_t *b;

static void built_as(uint32_t dialect, const char *hex, int line)
{
    dtnma_amp_t *value;
    if (check_status(amp_builder_finish(b, &value, NULL), DTNMA_OK, "finish", __FILE__, line))
        check_amp(dialect, value, hex, __FILE__, line);
    amp_free(value);
}

static void refused_at(dtnma_status_t status, size_t call, int line)
{
    dtnma_amp_t *value;
    dtnma_error_t err;
    if (check_status(amp_builder_finish(b, &value, &err), status, "finish", __FILE__, line))
        check_true(!value && err.offset == call && *err.message, "the refusal", __FILE__, line);
}

#define BUILT_AS(dialect, hex) built_as((dialect), (hex), __LINE__)
#define REFUSED_AT(status, call) refused_at((status), (call), __LINE__)

static dtnma_status_t add_one(void)
{
    return amp_builder_add_uint(b, DTNMA_AMP_TYPE_UINT, 1);
}

static void test_what_is_implied(void)
{
    amp_builder_open_adm_object(b, 1, DTNMA_AMP_COLLECTION_CTRL, 5);
    amp_builder_open_ac(b);
    amp_builder_add_adm_object(b, 1, DTNMA_AMP_COLLECTION_RPTT, 0);
    amp_builder_close(b);
    amp_builder_open_tnvc(b);
    amp_builder_close(b);
    amp_builder_close(b);
    BUILT_AS(ION, "c11541050502252381871819410000");

    amp_builder_add_adm_object(b, 9, DTNMA_AMP_COLLECTION_EDD, 1974);
    BUILT_AS(DRAFT, "8218b6431907b6");

    add_one();
    BUILT_AS(DRAFT, "821401");

    amp_builder_open_expr(b, DTNMA_AMP_TYPE_UINT);
    add_one();
    amp_builder_open_adm_object(b, 1, DTNMA_AMP_COLLECTION_OPER, 1);
    amp_builder_close(b);
    amp_builder_close(b);
    BUILT_AS(ION, "14824301c51818410100");

    amp_builder_open_tnvc(b);
    amp_builder_add_uint(b, DTNMA_AMP_TYPE_UINT | DTNMA_AMP_AS_LITERAL, 1);
    amp_builder_add_bytes(b, NULL, 0);
    amp_builder_close(b);
    BUILT_AS(DRAFT, "05022427430140");

    /* The builder was made for ION's epoch. */
    amp_builder_add_uint(b, DTNMA_AMP_TYPE_TS, 1546684800);
    BUILT_AS(DRAFT, "82211a23c34600");
}

static void test_forms_of_the_draft(void)
{
    amp_builder_open_tnvc(b);
    amp_builder_open_tnv(b, DTNMA_AMP_TYPE_NONE, "a", 1);
    amp_builder_add_untyped(b, (const uint8_t *)"\xf6", 1);
    amp_builder_close(b);
    amp_builder_close(b);
    BUILT_AS(DRAFT, "03016161f6");

    amp_builder_open_tnvc(b);
    add_one();
    amp_builder_open_tnv(b, DTNMA_AMP_TYPE_STR, "n", DTNMA_NUL_TERMINATED);
    amp_builder_close(b);
    amp_builder_close(b);
    BUILT_AS(DRAFT, "08028214018292616e");

    amp_builder_open_tnvc(b);
    amp_builder_set_mixed(b);
    add_one();
    amp_builder_close(b);
    BUILT_AS(DRAFT, "0801821401");

    amp_builder_open_perform_control(b, DTNMA_AMP_FLAG_ACL | DTNMA_AMP_FLAG_ACK, 10);
    amp_builder_close_with_trailer(b, (const uint8_t *)"\xee", 1);
    BUILT_AS(DRAFT, "2a0a80ee");
}

static void test_copies(void)
{
    dtnma_amp_t *control = amp_from_hex(ION, DTNMA_AMP_ARI, "c11541000502141207616f");

    amp_builder_open_rpt(b);
    amp_builder_add_value(b, control);
    amp_builder_add_items(b, control);
    amp_builder_add_value(b, control);
    amp_builder_close(b);
    BUILT_AS(ION, "82" "c11541000502141207616f" "0503141224" "07616f" "c11541000502141207616f");

    amp_builder_open_ac(b);
    amp_builder_add_items(b, control);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_free(control);
}

static void test_bad_values(void)
{
    dtnma_amp_object_t object = {.object_type = DTNMA_AMP_TYPE_LIT};

    amp_builder_open_tnvc(b);
    CHECK_STATUS(amp_builder_add_int(b, DTNMA_AMP_TYPE_UINT, -1), DTNMA_ERR_RANGE);
    CHECK_STATUS(amp_builder_close(b), DTNMA_ERR_RANGE);
    REFUSED_AT(DTNMA_ERR_RANGE, 1);
    amp_builder_add_real(b, DTNMA_AMP_TYPE_REAL32, 1e39);
    REFUSED_AT(DTNMA_ERR_RANGE, 0);
    amp_builder_add_adm_object(b, UINT64_MAX, DTNMA_AMP_COLLECTION_EDD, 0);
    REFUSED_AT(DTNMA_ERR_RANGE, 0);

    amp_builder_add_bool(b, DTNMA_AMP_TYPE_UINT, true);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_add_uint(b, DTNMA_AMP_TYPE_TV | DTNMA_AMP_AS_LITERAL, 5);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_add_object(b, &object);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_open_tnv(b, DTNMA_AMP_TYPE_TNV, NULL, 0);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_open_tnv(b, DTNMA_AMP_TYPE_STR, "\xff", 1);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_add_untyped(b, (const uint8_t *)"\x18\x00", 2);
    REFUSED_AT(DTNMA_ERR_INVALID, 0);
    amp_builder_open_tnv(b, DTNMA_AMP_TYPE_INT, NULL, 0);
    add_one();
    REFUSED_AT(DTNMA_ERR_INVALID, 1);

    amp_builder_add_uint(b, 13, 0);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 0);
    amp_builder_open_report_set(b, DTNMA_AMP_REPORT_SET);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 0);
    amp_builder_add_object(b, NULL);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 0);
    CHECK_STATUS(amp_builder_close(NULL), DTNMA_ERR_ARGUMENT);
}

static void test_bad_order(void)
{
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 0);
    amp_builder_close(b);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 0);
    amp_builder_open_ac(b);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    add_one();
    add_one();
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_group(b, 0);
    amp_builder_open_rpt(b);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_table_set(b, 0);
    amp_builder_open_rpt(b);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_register_agent(b, 0, "a", 1);
    add_one();
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_ac(b);
    amp_builder_set_mixed(b);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_ac(b);
    amp_builder_add_recipient(b, "a", 1);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);
    amp_builder_open_ac(b);
    amp_builder_close_with_trailer(b, (const uint8_t *)"a", 1);
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 1);

    amp_builder_open_var(b);
    amp_builder_add_adm_object(b, 1, DTNMA_AMP_COLLECTION_VAR, 0);
    add_one();
    add_one();
    REFUSED_AT(DTNMA_ERR_ARGUMENT, 3);
    amp_builder_open_sbr(b, 0, 0, 0);
    amp_builder_add_adm_object(b, 1, DTNMA_AMP_COLLECTION_SBR, 0);
    amp_builder_close(b);
    REFUSED_AT(DTNMA_ERR_INVALID, 2);
    amp_builder_open_tbl(b);
    amp_builder_close(b);
    REFUSED_AT(DTNMA_ERR_INVALID, 1);
    amp_builder_open_perform_control(b, 0, 0);
    amp_builder_close_with_trailer(b, (const uint8_t *)"a", 1);
    REFUSED_AT(DTNMA_ERR_INVALID, 1);

    for (uint32_t level = 0; level <= DTNMA_DEFAULT_MAX_DEPTH; level++)
        amp_builder_open_tnvc(b);
    REFUSED_AT(DTNMA_ERR_LIMIT, DTNMA_DEFAULT_MAX_DEPTH);
}

int main(void)
{
    CHECK_STATUS(amp_builder_new(NULL, DTNMA_AMP_GROUP, &b), DTNMA_ERR_ARGUMENT);
    if (CHECK(b == NULL) && CHECK_OK(amp_builder_new(NULL, ION, &b))) {
        test_what_is_implied();
        test_forms_of_the_draft();
        test_copies();
        test_bad_values();
        test_bad_order();
    }
    amp_builder_free(b);
    amp_builder_free(NULL);
    return check_summary();
}
