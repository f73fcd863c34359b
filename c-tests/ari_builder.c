/* Building ARIs. The expected values are read from their text. */
#include "support/ari.h"

#include <math.h>

static dtnma_ari_builder_t *b;

static void check_built(const char *text)
{
    dtnma_ari_t *built, *expected = parsed(NULL, text);
    check_subject(text);
    CHECK_OK(ari_builder_finish(b, &built, NULL));
    CHECK(ari_equal(built, expected));
    check_subject(NULL);
    ari_free(expected);
    ari_free(built);
}

static void check_refused(dtnma_status_t status, size_t call, const char *cause)
{
    dtnma_ari_t *built;
    dtnma_error_t err = {0};
    check_subject(cause);
    CHECK_STATUS(ari_builder_finish(b, &built, &err), status);
    CHECK(built == NULL && err.offset == call && strstr(err.message, cause));
    check_subject(NULL);
}

static dtnma_path_t local(int32_t type, const char *name)
{
    return (dtnma_path_t){.scope = DTNMA_SCOPE_LOCAL, .object_type = type, .object = dtnma_id_name(name)};
}

static void scalars(void)
{
    ari_builder_open_ac(b);
    ari_builder_add_undefined(b);
    ari_builder_add_null(b, DTNMA_TYPE_NULL);
    ari_builder_add_bool(b, DTNMA_TYPE_UNTYPED, true);
    ari_builder_add_int(b, DTNMA_TYPE_VAST, INT64_MIN);
    ari_builder_add_int(b, DTNMA_TYPE_BYTE, 255);
    ari_builder_add_uint(b, DTNMA_TYPE_UNTYPED, UINT64_MAX);
    ari_builder_add_real(b, DTNMA_TYPE_REAL32, 0.1);
    ari_builder_add_real(b, DTNMA_TYPE_REAL64, -NAN);
    ari_builder_add_text(b, DTNMA_TYPE_TEXTSTR, "a b", DTNMA_NUL_TERMINATED);
    ari_builder_add_bytes(b, DTNMA_TYPE_UNTYPED, NULL, 0);
    ari_builder_add_bytes(b, DTNMA_TYPE_CBOR, (const uint8_t *)"\x81\x01", 2);
    ari_builder_add_tp(b, -1);
    ari_builder_add_td(b, 1500000000);
    ari_builder_add_label(b, dtnma_id_name("gain"));
    ari_builder_add_aritype(b, dtnma_id_name("edd"));
    ari_builder_add_aritype(b, dtnma_id_number(DTNMA_TYPE_UINT));
    ari_builder_close(b);
    check_built("/AC/(undefined,/NULL/null,true,/VAST/-9223372036854775808,/BYTE/255,"
                "18446744073709551615,/REAL32/0.1,/REAL64/NaN,/TEXTSTR/%22a%20b%22,h'',/CBOR/h'8101',"
                "/TP/19991231T235959.999999999Z,/TD/PT1.5S,/LABEL/gain,/ARITYPE/-4,/ARITYPE/UINT)");
}

static void containers(void)
{
    ari_builder_open_am(b);
    ari_builder_add_text(b, DTNMA_TYPE_UNTYPED, "table", 5);
    ari_builder_open_tbl(b, 2);
    for (int cell = 1; cell <= 4; cell++)
        ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, cell);
    ari_builder_close(b);
    ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, 1);
    ari_builder_open_execset(b, &(dtnma_nonce_t){DTNMA_NONCE_BYTES, 0, (const uint8_t *)"hi", 2});
    ari_builder_open_ac(b);
    ari_builder_close(b);
    ari_builder_close(b);
    ari_builder_close(b);
    check_built("/AM/(1=/EXECSET/n='hi';(/AC/()),table=/TBL/c=2;(1,2)(3,4))");

    dtnma_path_t x = local(DTNMA_TYPE_EDD, "x");
    ari_builder_open_rptset(b, &(dtnma_nonce_t){.kind = DTNMA_NONCE_NUMBER, .number = 9}, 0);
    ari_builder_open_report(b, 2000000000);
    ari_builder_open_reference(b, &x);
    ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, 1);
    ari_builder_close(b);
    ari_builder_open_ac(b);
    ari_builder_close(b);
    ari_builder_close(b);
    ari_builder_open_report(b, 0);
    ari_builder_add_reference(b, &x);
    ari_builder_close(b);
    ari_builder_close(b);
    check_built("/RPTSET/n=9;r=/TP/0;(t=/TD/2;s=./EDD/x(1);(/AC/()),t=/TD/0;s=./EDD/x;())");
}

static void references(void)
{
    dtnma_path_t path = {DTNMA_SCOPE_ORGANIZATION, dtnma_id_name("ietf"), dtnma_id_number(1),
                         {2024, 6, 25},            DTNMA_TYPE_CTRL,       dtnma_id_number(5)};
    dtnma_path_t sibling = {.scope = DTNMA_SCOPE_SIBLING, .model = dtnma_id_name("!odm")};
    const dtnma_span_t spans[] = {{7, 9}, {INT32_MIN, 0}, {1, 1}, {8, 8}};
    const dtnma_objpat_part_t parts[4] = {
        {.kind = DTNMA_PART_NAME, .name = "ietf", .name_len = DTNMA_NUL_TERMINATED},
        {.kind = DTNMA_PART_ANY},
        {.kind = DTNMA_PART_ANY},
        {.kind = DTNMA_PART_NUMBERS, .spans = spans, .span_count = COUNT(spans)},
    };
    ari_builder_open_reference_map(b, &path);
    ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, 1);
    ari_builder_add_objpat(b, parts);
    ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, 0);
    ari_builder_add_reference(b, &sibling);
    ari_builder_close(b);
    check_built("//ietf/1@2024-06-25/CTRL/5(0=../!odm/,1=/OBJPAT/(ietf)(*)(*)(..1,7..9))");

    path.scope = DTNMA_SCOPE_MODEL;
    path.revision = (dtnma_date_t){0};
    ari_builder_open_reference_map(b, &path);
    ari_builder_close(b);
    check_built("//1/CTRL/5");
}

static void copies(void)
{
    dtnma_ari_t *old = parsed(NULL, "//a/EDD/x(1)"), *new = parsed(NULL, "//a/b/");
    ari_builder_open_execset(b, NULL);
    ari_builder_add_ari(b, old);
    ari_builder_close(b);
    check_built("/EXECSET/n=null;(//a/EDD/x(1))");

    ari_builder_open_ac(b);
    ari_builder_add_ari(b, old);
    CHECK_STATUS(ari_builder_add_ari(b, new), DTNMA_ERR_WRONG_DRAFT);
    check_refused(DTNMA_ERR_WRONG_DRAFT, 2, "draft -09");

    /* What is copied brings its own depth. */
    for (uint32_t depth = 0; depth < DTNMA_DEFAULT_MAX_DEPTH; depth++)
        CHECK_OK(ari_builder_open_ac(b));
    ari_builder_add_ari(b, old);
    check_refused(DTNMA_ERR_LIMIT, DTNMA_DEFAULT_MAX_DEPTH, "deeper");
    ari_free(old);
    ari_free(new);
}

static void bad_values(void)
{
    dtnma_path_t path = local(DTNMA_TYPE_EDD, "9lives");
    ari_builder_open_ac(b);
    ari_builder_add_int(b, DTNMA_TYPE_UINT, -1);
    CHECK_STATUS(ari_builder_add_undefined(b), DTNMA_ERR_RANGE);
    CHECK_STATUS(ari_builder_add_ari(b, NULL), DTNMA_ERR_RANGE);
    check_refused(DTNMA_ERR_RANGE, 1, "UINT is below 0");
    ari_builder_add_bool(b, DTNMA_TYPE_AC, true);
    check_refused(DTNMA_ERR_INVALID, 0, "AC needs");
    ari_builder_add_null(b, 256);
    check_refused(DTNMA_ERR_INVALID, 0, "not registered");
    ari_builder_add_real(b, DTNMA_TYPE_REAL32, 1e39);
    check_refused(DTNMA_ERR_RANGE, 0, "REAL32");
    ari_builder_add_text(b, DTNMA_TYPE_UNTYPED, "\xff", 1);
    check_refused(DTNMA_ERR_INVALID, 0, "UTF-8");
    ari_builder_add_bytes(b, DTNMA_TYPE_CBOR, (const uint8_t *)"\x81", 1);
    check_refused(DTNMA_ERR_INVALID, 0, "CBOR literal");
    ari_builder_add_label(b, dtnma_id_name(NULL));
    check_refused(DTNMA_ERR_SYNTAX, 0, "empty");
    ari_builder_add_reference(b, &path);
    check_refused(DTNMA_ERR_SYNTAX, 0, "start with a letter");
    path = (dtnma_path_t){.model = dtnma_id_name("a"), .revision = {2023, 2, 29}};
    ari_builder_add_reference(b, &path);
    check_refused(DTNMA_ERR_INVALID, 0, "not a date");
    ari_builder_add_objpat(b, NULL);
    check_refused(DTNMA_ERR_ARGUMENT, 0, "NULL");
}

static void bad_structure(void)
{
    check_refused(DTNMA_ERR_ARGUMENT, 0, "nothing");
    ari_builder_close(b);
    check_refused(DTNMA_ERR_ARGUMENT, 0, "no container");
    ari_builder_open_ac(b);
    check_refused(DTNMA_ERR_ARGUMENT, 1, "not been closed");
    ari_builder_add_undefined(b);
    ari_builder_add_undefined(b);
    check_refused(DTNMA_ERR_ARGUMENT, 1, "already complete");
    ari_builder_open_report(b, 0);
    check_refused(DTNMA_ERR_ARGUMENT, 0, "RPTSET");

    static const struct {
        int32_t key_type;
        int members;
        const char *cause;
    } maps[] = {{DTNMA_TYPE_UNTYPED, 1, "no value"},
                {DTNMA_TYPE_UNTYPED, 4, "twice"},
                {DTNMA_TYPE_INT, 2, "untyped"}};
    for (size_t i = 0; i < COUNT(maps); i++) {
        ari_builder_open_am(b);
        for (int member = 0; member < maps[i].members; member++)
            ari_builder_add_int(b, maps[i].key_type, 1);
        ari_builder_close(b);
        check_refused(DTNMA_ERR_INVALID, (size_t)maps[i].members + 1, maps[i].cause);
    }

    ari_builder_open_tbl(b, 2);
    ari_builder_add_undefined(b);
    ari_builder_close(b);
    check_refused(DTNMA_ERR_INVALID, 2, "whole rows");
    ari_builder_open_rptset(b, NULL, 0);
    ari_builder_add_undefined(b);
    check_refused(DTNMA_ERR_ARGUMENT, 1, "only reports");

    ari_builder_open_rptset(b, NULL, 0);
    ari_builder_open_report(b, 0);
    ari_builder_close(b);
    check_refused(DTNMA_ERR_INVALID, 2, "source");
}

int main(void)
{
    CHECK_OK(ari_builder_new(NULL, &b));
    scalars();
    containers();
    references();
    copies();
    bad_values();
    bad_structure();
    ari_builder_open_ac(b);
    ari_builder_free(b);
    ari_builder_free(NULL);
    CHECK_STATUS(ari_builder_close(NULL), DTNMA_ERR_ARGUMENT);
    return check_summary();
}
