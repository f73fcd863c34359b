/* Looking inside ARIs. */
#include "support/ari.h"

static const dtnma_ari_t *item(const dtnma_ari_t *list, size_t index)
{
    const dtnma_ari_t *found = NULL;
    CHECK_OK(ari_get_item(list, index, &found));
    return found;
}

static bool is_name(dtnma_id_t id, const char *name)
{
    return id.name && id.name_len == strlen(name) && strcmp(id.name, name) == 0;
}

static void kinds_and_types(void)
{
    static const struct {
        const char *text;
        uint32_t kind;
        int32_t type;
        uint32_t draft;
    } cases[] = {
        {"undefined", DTNMA_KIND_UNDEFINED, DTNMA_TYPE_UNTYPED, DTNMA_DRAFT_AUTO},
        {"/NULL/null", DTNMA_KIND_NULL, DTNMA_TYPE_NULL, DTNMA_DRAFT_AUTO},
        {"true", DTNMA_KIND_BOOL, DTNMA_TYPE_UNTYPED, DTNMA_DRAFT_AUTO},
        {"/INT/-1", DTNMA_KIND_INTEGER, DTNMA_TYPE_INT, DTNMA_DRAFT_AUTO},
        {"/REAL32/1.5", DTNMA_KIND_REAL, DTNMA_TYPE_REAL32, DTNMA_DRAFT_AUTO},
        {"word", DTNMA_KIND_TEXT, DTNMA_TYPE_UNTYPED, DTNMA_DRAFT_AUTO},
        {"h'00'", DTNMA_KIND_BYTES, DTNMA_TYPE_UNTYPED, DTNMA_DRAFT_AUTO},
        {"/TP/0", DTNMA_KIND_TP, DTNMA_TYPE_TP, DTNMA_DRAFT_AUTO},
        {"/TD/0", DTNMA_KIND_TD, DTNMA_TYPE_TD, DTNMA_DRAFT_AUTO},
        {"/LABEL/2147483648", DTNMA_KIND_LABEL, DTNMA_TYPE_LABEL, DTNMA_DRAFT_02},
        {"/CBOR/h'00'", DTNMA_KIND_CBOR, DTNMA_TYPE_CBOR, DTNMA_DRAFT_AUTO},
        {"/ARITYPE/NAMESPACE", DTNMA_KIND_ARITYPE, DTNMA_TYPE_ARITYPE, DTNMA_DRAFT_09},
        {"/AC/(./EDD/x)", DTNMA_KIND_AC, DTNMA_TYPE_AC, DTNMA_DRAFT_AUTO},
        {"/AM/(1=//a/)", DTNMA_KIND_AM, DTNMA_TYPE_AM, DTNMA_DRAFT_02},
        {"/TBL/c=1;(../a/)", DTNMA_KIND_TBL, DTNMA_TYPE_TBL, DTNMA_DRAFT_09},
        {"/EXECSET/n=1;(1)", DTNMA_KIND_EXECSET, DTNMA_TYPE_EXECSET, DTNMA_DRAFT_AUTO},
        {"/RPTSET/n=1;r=/TP/0;()", DTNMA_KIND_RPTSET, DTNMA_TYPE_RPTSET, DTNMA_DRAFT_09},
        {"/OBJPAT/(*)(*)(*)(*)", DTNMA_KIND_OBJPAT, DTNMA_TYPE_OBJPAT, DTNMA_DRAFT_09},
        {"//a/VAR/x", DTNMA_KIND_OBJECT_REF, DTNMA_TYPE_VAR, DTNMA_DRAFT_02},
        {"//a/b/", DTNMA_KIND_NAMESPACE_REF, DTNMA_TYPE_NAMESPACE, DTNMA_DRAFT_09},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ari_t *ari = parsed(NULL, cases[i].text);
        uint32_t kind, draft;
        int32_t type;
        check_subject(cases[i].text);
        CHECK(ari_get_kind(ari, &kind) == DTNMA_OK && kind == cases[i].kind);
        CHECK(ari_get_type(ari, &type) == DTNMA_OK && type == cases[i].type);
        CHECK(ari_get_draft(ari, &draft) == DTNMA_OK && draft == cases[i].draft);

        /* Each getter takes its own kind, and refuses all others. */
#define TAKES(call, takes) CHECK(((call) == DTNMA_ERR_WRONG_TYPE) == !(takes))
        bool truth, is_set = kind == DTNMA_KIND_EXECSET || kind == DTNMA_KIND_RPTSET;
        int64_t number;
        double real;
        const char *text;
        const uint8_t *bytes;
        const dtnma_ari_t *child;
        size_t count;
        dtnma_id_t id;
        dtnma_nonce_t nonce;
        dtnma_report_t report;
        dtnma_path_t path;
        dtnma_objpat_part_t part;
        TAKES(ari_get_bool(ari, &truth), kind == DTNMA_KIND_BOOL);
        TAKES(ari_get_int64(ari, &number), kind == DTNMA_KIND_INTEGER);
        TAKES(ari_get_real64(ari, &real), kind == DTNMA_KIND_REAL);
        TAKES(ari_get_text(ari, &text, NULL), kind == DTNMA_KIND_TEXT);
        TAKES(ari_get_bytes(ari, &bytes, NULL), kind == DTNMA_KIND_BYTES);
        TAKES(ari_get_cbor(ari, &bytes, NULL), kind == DTNMA_KIND_CBOR);
        TAKES(ari_get_tp(ari, &number), kind == DTNMA_KIND_TP);
        TAKES(ari_get_td(ari, &number), kind == DTNMA_KIND_TD);
        TAKES(ari_get_label(ari, &id), kind == DTNMA_KIND_LABEL);
        TAKES(ari_get_aritype(ari, &id), kind == DTNMA_KIND_ARITYPE);
        TAKES(ari_get_count(ari, &count), kind >= DTNMA_KIND_AC && kind <= DTNMA_KIND_RPTSET);
        TAKES(ari_get_item(ari, 0, &child), kind == DTNMA_KIND_AC || kind == DTNMA_KIND_EXECSET);
        TAKES(ari_get_entry(ari, 0, NULL, &child), kind == DTNMA_KIND_AM);
        TAKES(ari_find_int(ari, 0, &child), kind == DTNMA_KIND_AM);
        TAKES(ari_get_shape(ari, &count, NULL), kind == DTNMA_KIND_TBL);
        TAKES(ari_get_cell(ari, 0, 0, &child), kind == DTNMA_KIND_TBL);
        TAKES(ari_get_nonce(ari, &nonce), is_set);
        TAKES(ari_get_reference_time(ari, &number), kind == DTNMA_KIND_RPTSET);
        TAKES(ari_get_report(ari, 0, &report), kind == DTNMA_KIND_RPTSET);
        TAKES(ari_get_objpat_part(ari, 0, &part), kind == DTNMA_KIND_OBJPAT);
        TAKES(ari_get_path(ari, &path), kind >= DTNMA_KIND_OBJECT_REF);
        child = ari;
        TAKES(ari_get_params(ari, &child), kind >= DTNMA_KIND_OBJECT_REF);
        CHECK((child == NULL) == (kind < DTNMA_KIND_OBJECT_REF));
        ari_free(ari);
    }
    check_subject(NULL);
}

static void type_registry(void)
{
    static const struct {
        const char *name;
        int32_t constant, code;
    } rows[] = {
        {"NULL", DTNMA_TYPE_NULL, 0},          {"BOOL", DTNMA_TYPE_BOOL, 1},
        {"BYTE", DTNMA_TYPE_BYTE, 2},          {"INT", DTNMA_TYPE_INT, 4},
        {"UINT", DTNMA_TYPE_UINT, 5},          {"VAST", DTNMA_TYPE_VAST, 6},
        {"UVAST", DTNMA_TYPE_UVAST, 7},        {"REAL32", DTNMA_TYPE_REAL32, 8},
        {"REAL64", DTNMA_TYPE_REAL64, 9},      {"TEXTSTR", DTNMA_TYPE_TEXTSTR, 10},
        {"BYTESTR", DTNMA_TYPE_BYTESTR, 11},   {"TP", DTNMA_TYPE_TP, 12},
        {"TD", DTNMA_TYPE_TD, 13},             {"LABEL", DTNMA_TYPE_LABEL, 14},
        {"CBOR", DTNMA_TYPE_CBOR, 15},         {"ARITYPE", DTNMA_TYPE_ARITYPE, 16},
        {"AC", DTNMA_TYPE_AC, 17},             {"AM", DTNMA_TYPE_AM, 18},
        {"TBL", DTNMA_TYPE_TBL, 19},           {"EXECSET", DTNMA_TYPE_EXECSET, 20},
        {"RPTSET", DTNMA_TYPE_RPTSET, 21},     {"OBJPAT", DTNMA_TYPE_OBJPAT, 24},
        {"LITERAL", DTNMA_TYPE_LITERAL, 255},  {"IDENT", DTNMA_TYPE_IDENT, -1},
        {"CONST", DTNMA_TYPE_CONST, -2},       {"CTRL", DTNMA_TYPE_CTRL, -3},
        {"EDD", DTNMA_TYPE_EDD, -4},           {"OPER", DTNMA_TYPE_OPER, -6},
        {"SBR", DTNMA_TYPE_SBR, -8},           {"TBR", DTNMA_TYPE_TBR, -10},
        {"VAR", DTNMA_TYPE_VAR, -11},          {"TYPEDEF", DTNMA_TYPE_TYPEDEF, -12},
        {"OBJECT", DTNMA_TYPE_OBJECT, -256},   {"NAMESPACE", DTNMA_TYPE_NAMESPACE, -255},
    };
    int32_t code;
    for (size_t i = 0; i < COUNT(rows); i++) {
        CHECK(rows[i].constant == rows[i].code);
        CHECK_TEXT(ari_type_name(rows[i].code), rows[i].name);
        CHECK_OK(ari_type_from_name(rows[i].name, DTNMA_NUL_TERMINATED, &code));
        CHECK(code == rows[i].code);
    }
    CHECK(ari_type_from_name("Real32", 6, &code) == DTNMA_OK && code == 8);
    CHECK_STATUS(ari_type_from_name("\0AC", 3, &code), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_type_from_name("NAMESPACES", 10, &code), DTNMA_ERR_NOT_FOUND);
    CHECK(ari_type_name(3) == NULL && ari_type_name(DTNMA_TYPE_UNTYPED) == NULL);
}

static void numbers(void)
{
    dtnma_ari_t *list = parsed(NULL, "/AC/(/BYTE/255,-2147483648,18446744073709551615,256,"
                                     "/REAL32/0.1,0.1,/BOOL/true,/TP/-0.5,/TD/PT1M0.000000001S)");
    uint8_t u8;
    int32_t i32;
    uint32_t u32;
    int64_t i64;
    uint64_t u64;
    float single;
    double real;
    bool truth;
    CHECK(ari_get_uint8(item(list, 0), &u8) == DTNMA_OK && u8 == 255);
    CHECK(ari_get_uint32(item(list, 0), &u32) == DTNMA_OK && u32 == 255);
    CHECK(ari_get_int32(item(list, 1), &i32) == DTNMA_OK && i32 == INT32_MIN);
    CHECK(ari_get_uint64(item(list, 2), &u64) == DTNMA_OK && u64 == UINT64_MAX);
    CHECK_STATUS(ari_get_uint64(item(list, 1), &u64), DTNMA_ERR_RANGE);
    CHECK_STATUS(ari_get_int64(item(list, 2), &i64), DTNMA_ERR_RANGE);
    CHECK_STATUS(ari_get_uint8(item(list, 3), &u8), DTNMA_ERR_RANGE);
    CHECK(ari_get_real32(item(list, 4), &single) == DTNMA_OK && single == 0.1f);
    CHECK(ari_get_real64(item(list, 5), &real) == DTNMA_OK && real == 0.1);
    CHECK_STATUS(ari_get_real32(item(list, 5), &single), DTNMA_ERR_RANGE);
    CHECK(ari_get_bool(item(list, 6), &truth) == DTNMA_OK && truth);
    CHECK(ari_get_tp(item(list, 7), &i64) == DTNMA_OK && i64 == -500000000);
    CHECK(ari_get_td(item(list, 8), &i64) == DTNMA_OK && i64 == INT64_C(60000000001));
    ari_free(list);
}

static void strings(void)
{
    dtnma_ari_t *list = parsed(NULL, "/AC/(\"a\\u0000z\",\"\",h'00FF',/CBOR/<<[1]>>,/LABEL/Gain,"
                                     "/LABEL/-3,/ARITYPE/edd,/ARITYPE/widget)");
    const char *text;
    const uint8_t *bytes;
    size_t len;
    dtnma_id_t id;
    CHECK(ari_get_text(item(list, 0), &text, &len) == DTNMA_OK && len == 3);
    CHECK(memcmp(text, "a\0z", 4) == 0);
    CHECK(ari_get_text(item(list, 1), &text, &len) == DTNMA_OK && len == 0 && *text == '\0');
    CHECK(ari_get_bytes(item(list, 2), &bytes, &len) == DTNMA_OK && CHECK_HEX(bytes, len, "00ff"));
    CHECK(ari_get_cbor(item(list, 3), &bytes, &len) == DTNMA_OK && CHECK_HEX(bytes, len, "8101"));
    CHECK(ari_get_label(item(list, 4), &id) == DTNMA_OK && is_name(id, "Gain"));
    CHECK(ari_get_label(item(list, 5), &id) == DTNMA_OK && !id.name && id.number == -3);
    CHECK(ari_get_aritype(item(list, 6), &id) == DTNMA_OK && !id.name && id.number == -4);
    CHECK(ari_get_aritype(item(list, 7), &id) == DTNMA_OK && is_name(id, "widget"));
    ari_free(list);
}

static void maps(void)
{
    dtnma_ari_t *map = parsed(NULL, "/AM/(k=e,-1=c,1.0=f,100=b,10=a,h''=d)");
    dtnma_ari_t *keys = parsed(NULL, "/AC/(1.0,1,/UINT/10)");
    static const char *const order[] = {"ari:10", "ari:100", "ari:-1", "ari:h''", "ari:k", "ari:1.0"};
    const dtnma_ari_t *key, *value, *found;
    size_t count;
    CHECK(ari_get_count(map, &count) == DTNMA_OK && count == COUNT(order));
    for (size_t i = 0; i < COUNT(order); i++) {
        CHECK_OK(ari_get_entry(map, i, &key, &value));
        CHECK_TEXT(formatted(NULL, key), order[i]);
        CHECK(formatted(NULL, value)[4] == "abcdef"[i]);
        CHECK(ari_find(map, key, &found) == DTNMA_OK && found == value);
    }
    CHECK_STATUS(ari_get_entry(map, count, &key, &value), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_entry(map, SIZE_MAX, &key, &value), DTNMA_ERR_NOT_FOUND);
    CHECK(ari_find_int(map, -1, &value) == DTNMA_OK && CHECK_TEXT(formatted(NULL, value), "ari:c"));
    CHECK(ari_find_int(map, 100, &value) == DTNMA_OK && CHECK_TEXT(formatted(NULL, value), "ari:b"));
    CHECK_OK(ari_find_text(map, "k", 1, &value));
    CHECK_TEXT(formatted(NULL, value), "ari:e");
    CHECK(ari_find_text(map, "K", 1, &value) == DTNMA_ERR_NOT_FOUND && value == NULL);
    CHECK_OK(ari_find(map, item(keys, 0), &value));
    CHECK_STATUS(ari_find(map, item(keys, 1), &value), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_find(map, item(keys, 2), &value), DTNMA_ERR_NOT_FOUND);
    ari_free(keys);
    ari_free(map);
}

static void tables(void)
{
    dtnma_ari_t *list = parsed(NULL, "/AC/(/TBL/c=3;(1,2,3)(4,/AC/(5),6),"
                                     "/TBL/c=18446744073709551615;,/TBL/c=0;)");
    const dtnma_ari_t *cell;
    size_t rows;
    uint64_t columns;
    CHECK(ari_get_shape(item(list, 0), &rows, &columns) == DTNMA_OK && rows == 2 && columns == 3);
    CHECK_OK(ari_get_cell(item(list, 0), 1, 1, &cell));
    CHECK_ENCODING(NULL, cell, "82118105");
    CHECK_STATUS(ari_get_cell(item(list, 0), 0, 3, &cell), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_cell(item(list, 0), 2, 0, &cell), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_cell(item(list, 0), SIZE_MAX / 3 + 1, 0, &cell), DTNMA_ERR_NOT_FOUND);
    CHECK_OK(ari_get_shape(item(list, 1), &rows, &columns));
    CHECK(rows == 0 && columns == UINT64_MAX);
    CHECK(ari_get_count(item(list, 2), &rows) == DTNMA_OK && rows == 0);
    CHECK_STATUS(ari_get_cell(item(list, 2), 0, 0, &cell), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_item(list, 3, &cell), DTNMA_ERR_NOT_FOUND);
    ari_free(list);
}

static void sets(void)
{
    dtnma_ari_t *list = parsed(NULL, "/AC/(/EXECSET/n=h'A1B2';(//a/CTRL/go),/EXECSET/n=null;(),"
                                     "/RPTSET/n=7;r=/TP/10;(t=/TD/2;s=//a/EDD/x;(1,2))"
                                     "(t=/TD/-0.5;s=//a/EDD/y;()))");
    dtnma_nonce_t nonce;
    dtnma_report_t report;
    size_t count;
    int64_t time;
    CHECK(ari_get_nonce(item(list, 0), &nonce) == DTNMA_OK && nonce.kind == DTNMA_NONCE_BYTES);
    CHECK_HEX(nonce.bytes, nonce.len, "a1b2");
    CHECK_TEXT(formatted(NULL, item(item(list, 0), 0)), "ari://a/CTRL/go");
    CHECK(ari_get_nonce(item(list, 1), &nonce) == DTNMA_OK && nonce.kind == DTNMA_NONCE_NULL);
    CHECK(ari_get_count(item(list, 1), &count) == DTNMA_OK && count == 0);

    const dtnma_ari_t *set = item(list, 2);
    CHECK_OK(ari_get_nonce(set, &nonce));
    CHECK(nonce.kind == DTNMA_NONCE_NUMBER && nonce.number == 7);
    CHECK(ari_get_reference_time(set, &time) == DTNMA_OK && time == INT64_C(10000000000));
    CHECK(ari_get_count(set, &count) == DTNMA_OK && count == 2);
    CHECK(ari_get_report(set, 0, &report) == DTNMA_OK && report.time == 2000000000);
    CHECK_TEXT(formatted(NULL, report.items), "ari:/AC/(1,2)");
    CHECK(ari_get_report(set, 1, &report) == DTNMA_OK && report.time == -500000000);
    CHECK_TEXT(formatted(NULL, report.source), "ari://a/EDD/y");
    CHECK_STATUS(ari_get_report(set, 2, &report), DTNMA_ERR_NOT_FOUND);
    ari_free(list);
}

static void references(void)
{
    dtnma_ari_t *old = parsed(NULL, "//Probe@2024-02-29/-7/12(k=v)");
    dtnma_ari_t *list = parsed(NULL, "/AC/(//!org/-3/EDD/temp(1),../5@2025-01-31/,./VAR/0)");
    const dtnma_ari_t *params;
    dtnma_path_t path;
    CHECK(ari_get_path(old, &path) == DTNMA_OK && path.scope == DTNMA_SCOPE_MODEL);
    CHECK(is_name(path.model, "Probe") && path.object_type == -7 && path.object.number == 12);
    CHECK(path.revision.year == 2024 && path.revision.month == 2 && path.revision.day == 29);
    CHECK_OK(ari_get_params(old, &params));
    CHECK_TEXT(formatted(NULL, params), "ari:/AM/(k=v)");

    CHECK(ari_get_path(item(list, 0), &path) == DTNMA_OK && path.scope == DTNMA_SCOPE_ORGANIZATION);
    CHECK(is_name(path.organization, "!org") && !path.model.name && path.model.number == -3);
    CHECK(is_name(path.object, "temp") && path.revision.month == 0);
    CHECK(ari_get_path(item(list, 1), &path) == DTNMA_OK && path.scope == DTNMA_SCOPE_SIBLING);
    CHECK(path.model.number == 5 && path.revision.day == 31 && path.object_type == 0);
    CHECK(ari_get_path(item(list, 2), &path) == DTNMA_OK && path.scope == DTNMA_SCOPE_LOCAL);
    CHECK_OK(ari_get_params(item(list, 2), &params));
    CHECK_ENCODING(NULL, params, "821180");
    CHECK_ENCODING(NULL, item(list, 2), "84f6f62a00");
    ari_free(list);
    ari_free(old);
}

static void object_patterns(void)
{
    dtnma_ari_t *pattern = parsed(NULL, "/OBJPAT/(ietf)(*)(-4)(9,..2,3..4)");
    dtnma_objpat_part_t part;
    dtnma_span_t span;
    CHECK(ari_get_objpat_part(pattern, 0, &part) == DTNMA_OK && part.kind == DTNMA_PART_NAME);
    CHECK(part.name_len == 4 && CHECK_TEXT(part.name, "ietf"));
    CHECK(ari_get_objpat_part(pattern, 1, &part) == DTNMA_OK && part.kind == DTNMA_PART_ANY);
    CHECK(ari_get_objpat_part(pattern, 3, &part) == DTNMA_OK && part.kind == DTNMA_PART_NUMBERS);
    CHECK(part.span_count == 2);
    CHECK_OK(ari_get_objpat_span(pattern, 3, 0, &span));
    CHECK(span.min == INT32_MIN && span.max == 4);
    CHECK(ari_get_objpat_span(pattern, 3, 1, &span) == DTNMA_OK && span.min == 9 && span.max == 9);
    CHECK_STATUS(ari_get_objpat_span(pattern, 3, 2, &span), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_objpat_span(pattern, 0, 0, &span), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_get_objpat_part(pattern, 4, &part), DTNMA_ERR_NOT_FOUND);
    ari_free(pattern);
}

int main(void)
{
    kinds_and_types();
    type_registry();
    numbers();
    strings();
    maps();
    tables();
    sets();
    references();
    object_patterns();
    return check_summary();
}
