/* Reading, inspecting, transforming and writing ARIs, their messages and their patterns. */
#include "fuzz.h"

#include <stdlib.h>

static const char *const samples[] = {
    "ari:/UINT/4",
    "/AC/(undefined,null,true,-5,1.5,/REAL32/0.1,\"a\\u0000b\",h'01FF',/TD/PT1H,/TP/3,/CBOR/h'07')",
    "/AM/(rate=/LABEL/rate,1=/LABEL/0,2=/ARITYPE/INT)",
    "/TBL/c=2;(1,a)(2,/AC/(b))",
    "//acme/pump/CTRL/run(7)",
    "//1/2/CTRL/1(rate=3)",
    "//acme/pump@2026-01-31/",
    "//pump/CTRL/run(./EDD/level)",
    "/AC/(./EDD/level,../!odm/VAR/rate)",
    "//acme/pump/TYPEDEF/rate",
    "/ARITYPE/VAST",
    "/AM/(parameters=/AC/(/AM/(name=rate,type=/ARITYPE/BYTE,default=50)))",
    "/EXECSET/n=h'01';(//acme/pump/CTRL/run(1),//1/2/EDD/0)",
    "/RPTSET/n=9;r=/TP/0;(t=/TD/1;s=//acme/pump/CTRL/run(1);(/TBL/c=1;(4)))",
    "/OBJPAT/(acme)(*)(-3)(..1,7..9)",
};

static const char *const patterns[] = {
    "ari://*/*/CTRL/*", "ari://*/*/*", "ari:/UINT/*", "ari:/OBJPAT/(*)(2)(*)(0..3)",
};

/* The samples as values, for as long as the process runs. */
static dtnma_ari_t *values[COUNT(samples)];

static void free_values(void)
{
    for (size_t i = 0; i < COUNT(values); i++)
        ari_free(values[i]);
}

static const dtnma_ari_t *take_sample(void)
{
    if (!values[0]) {
        REQUIRE(atexit(free_values) == 0);
        for (size_t i = 0; i < COUNT(values); i++)
            REQUIRE(ok(ari_parse(NULL, samples[i], DTNMA_NUL_TERMINATED, &values[i], NULL)));
    }
    return TAKE_FROM(values);
}

const dtnma_ari_t *take_ari(void)
{
    const dtnma_ari_t *ari = take_one_in(2) ? take_handle(ARI).ari : take_sample(), *part;
    while (ari && take_one_in(3)) {
        size_t index = take_below(3);
        dtnma_report_t report;
        if (ok(ari_get_report(ari, index, &report)))
            ari = take_one_in(2) ? report.source : report.items;
        else if (ok(ari_get_item(ari, index, &part)) || ok(ari_get_params(ari, &part))
                 || ok(ari_get_entry(ari, index, NULL, &part))
                 || ok(ari_get_cell(ari, index, 0, &part)))
            ari = part;
    }
    return ari;
}

dtnma_path_t take_path(void)
{
    static const int32_t types[] = {DTNMA_TYPE_CTRL, DTNMA_TYPE_EDD, DTNMA_TYPE_TYPEDEF, 0, -99};
    dtnma_path_t path;
    if (!take_one_in(3) && ok(ari_get_path(take_ari(), &path)))
        return path;
    path = (dtnma_path_t){.scope = (uint32_t)take_below(4)};
    path.organization = take_id();
    path.model = take_id();
    path.object_type = TAKE_FROM(types);
    path.object = take_id();
    if (take_one_in(8))
        path.revision = (dtnma_date_t){2026, 1, (uint8_t)take_below(33)};
    return path;
}

typedef struct {
    const dtnma_ctx_t *ctx;
    const dtnma_ari_t *ari, *identity;
} subject_t;

static dtnma_status_t as_cbor(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return ari_encode_cbor(it->ctx, it->ari, buf, cap, len);
}

static dtnma_status_t as_text(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return ari_format(it->ctx, it->ari, buf, cap, len);
}

static dtnma_status_t as_message(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return ari_message_encode(it->ctx, it->identity, it->ari, buf, cap, len, NULL);
}

static bytes_t take_cbor(void)
{
    const subject_t subject = {.ari = take_ari()};
    bytes_t cbor;
    /* /AC/(/UINT/-1,4), which only DTNMA_KEEP_INVALID lets through. */
    if (take_one_in(8) || !written(as_cbor, &subject, BINARY, &cbor))
        return take_text_like("\x82\x11\x82\x82\x05\x20\x04");
    return take_like(cbor.bytes, cbor.len);
}

static bytes_t take_message(bool is_proxied)
{
    static const char proxied[] = "\x67" "ipn:1.2" "\x01\x82\x14\x82\x09\x84\x01\x02\x22\x01"
                                  "\x82\x14\x82\xf6\x84\x01\x02\x23\x01";
    const subject_t subject = {.ari = take_ari()};
    bytes_t message;
    if (is_proxied || !written(as_message, &subject, BINARY, &message))
        return take_text_like(is_proxied ? proxied : proxied + sizeof "ipn:1.2");
    return take_like(message.bytes, message.len);
}

static dtnma_status_t parsed(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    bytes_t text = take_text_like(TAKE_FROM(samples));
    return ari_parse(ctx, TEXT(text), &out->ari, err);
}

static dtnma_status_t decoded(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    bytes_t cbor = take_cbor();
    size_t used, measured;
    dtnma_status_t status = ari_decode_cbor(ctx, cbor.bytes, cbor.len, &out->ari, &used, err);
    if (ok(ari_measure_cbor(ctx, cbor.bytes, cbor.len, &measured, NULL)))
        REQUIRE(measured <= cbor.len && (status != DTNMA_OK || measured == used));
    return status;
}

static dtnma_status_t received(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    size_t way = take_below(4), offset = 0;
    bytes_t message = take_message(way >= 2);
    const dtnma_ari_t *identity;
    dtnma_status_t status;
    switch (way) {
    case 0: return ari_message_decode(ctx, message.bytes, message.len, &out->ari, err);
    case 1:
        status = ari_message_decode_next(ctx, message.bytes, message.len, &offset, &out->ari, err);
        for (size_t before = 0; offset < message.len;) {
            dtnma_ari_t *set;
            REQUIRE(offset > before);
            before = offset;
            ok(ari_message_decode_next(ctx, message.bytes, message.len, &offset, &set, NULL));
            ari_free(set);
        }
        REQUIRE(offset == message.len);
        return status;
    case 2:
        return ari_message_decode_identity(ctx, message.bytes, message.len, &out->ari, &offset, err);
    default:
        status = ari_message_decode_proxied(ctx, message.bytes, message.len, &out->ari, &identity, err);
        REQUIRE(ari_equal(identity, identity) == (status == DTNMA_OK));
        return status;
    }
}

static dtnma_status_t transformed(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    static const char *const formal[] = {"rate", "level"};
    static const dtnma_correspondence_t table[] = {
        {DTNMA_ID_NAME("pump"), DTNMA_ID_NAME("acme"), DTNMA_ID_NAME("pump")},
        {DTNMA_ID_NUMBER(2), DTNMA_ID_NUMBER(1), DTNMA_ID_NUMBER(2)},
    };
    const dtnma_ari_t *ari = take_ari(), *other = take_ari();
    uint32_t draft = take_one_in(2) ? DTNMA_DRAFT_02 : DTNMA_DRAFT_09;
    switch (take_below(5)) {
    case 0: return ari_clone(ctx, ari, &out->ari);
    case 1: return ari_resolve(ctx, ari, other, &out->ari, err);
    case 2: return ari_substitute(ctx, ari, other, formal, COUNT(formal), &out->ari, err);
    case 3: return ari_strip_revisions(ctx, ari, &out->ari, err);
    default: return ari_migrate(ctx, ari, draft, table, COUNT(table), &out->ari, err);
    }
}

static dtnma_status_t compiled(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    bytes_t text = take_text_like(TAKE_FROM(patterns));
    return ari_pattern_parse(ctx, TEXT(text), &out->pattern, err);
}

static bool parse_ari(void) { return make(ARI, parsed); }
static bool decode_ari(void) { return make(ARI, decoded); }
static bool receive_message(void) { return make(ARI, received); }
static bool transform_ari(void) { return make(ARI, transformed); }
static bool compile_pattern(void) { return make(PATTERN, compiled); }

static uint32_t stop_at_kept(void *user, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    int32_t type;
    float rounded;
    (void)user, (void)place;
    bool is_kept = !ok(ari_get_type(ari, &type))
                   || (type == DTNMA_TYPE_REAL32 && !ok(ari_get_real32(ari, &rounded)));
    return is_kept ? DTNMA_VISIT_STOP : DTNMA_VISIT_CONTINUE;
}

/* What one context has kept as invalid or unrounded, another may read differently. */
static bool holds_kept(const dtnma_ari_t *ari)
{
    return ari_visit(ari, stop_at_kept, NULL) == DTNMA_ERR_STOPPED;
}

typedef bool reads_back_t(const dtnma_ctx_t *ctx, bytes_t written_form, const subject_t *subject);

static bool cbor_reads_back(const dtnma_ctx_t *ctx, bytes_t cbor, const subject_t *subject)
{
    dtnma_ari_t *read;
    ok(ari_decode_cbor(ctx, cbor.bytes, cbor.len, &read, NULL, NULL));
    bool is_equal = ari_equal(read, subject->ari);
    ari_free(read);
    return is_equal;
}

static bool text_reads_back(const dtnma_ctx_t *ctx, bytes_t text, const subject_t *subject)
{
    dtnma_ari_t *read;
    ok(ari_parse(ctx, TEXT(text), &read, NULL));
    bool is_equal = ari_equal(read, subject->ari);
    ari_free(read);
    return is_equal;
}

static bool message_reads_back(const dtnma_ctx_t *ctx, bytes_t message, const subject_t *subject)
{
    const dtnma_ari_t *identity = NULL, *first;
    dtnma_ari_t *sets;
    if (subject->identity)
        ok(ari_message_decode_proxied(ctx, message.bytes, message.len, &sets, &identity, NULL));
    else
        ok(ari_message_decode(ctx, message.bytes, message.len, &sets, NULL));
    ok(ari_get_item(sets, 0, &first));
    bool is_equal = (ari_equal(sets, subject->ari) || ari_equal(first, subject->ari))
                    && (!subject->identity || ari_equal(identity, subject->identity));
    ari_free(sets);
    return is_equal;
}

static bool round_trip(const subject_t *subject, writer_t *write, reads_back_t *reads_back)
{
    bytes_t form;
    if (!written(write, subject, write == as_text ? TERMINATED : BINARY, &form))
        return false;
    REQUIRE(reads_back(lenient_ctx(false), form, subject)
            || reads_back(lenient_ctx(true), form, subject) || holds_kept(subject->ari)
            || holds_kept(subject->identity));
    return true;
}

static bool write_and_read_ari(void)
{
    const subject_t subject = {.ctx = take_context()->ctx, .ari = take_ari()};
    return round_trip(&subject, as_cbor, cbor_reads_back)
           && round_trip(&subject, as_text, text_reads_back);
}

static bool write_and_read_message(void)
{
    const subject_t subject = {take_context()->ctx, take_ari(), take_one_in(4) ? take_ari() : NULL};
    return round_trip(&subject, as_message, message_reads_back);
}

static void touch_id(dtnma_id_t id)
{
    if (id.name)
        REQUIRE(strlen(id.name) == id.name_len);
}

static void get_scalars(const dtnma_ari_t *ari, uint32_t kind)
{
    union {
        bool truth;
        uint8_t u8;
        int32_t i32;
        uint32_t u32;
        int64_t i64;
        uint64_t u64;
        float f32;
        double f64;
    } number;
    const char *text;
    const uint8_t *bytes;
    dtnma_id_t id;
    dtnma_error_t cause;
    size_t len;

    REQUIRE(ok(ari_get_bool(ari, &number.truth)) == (kind == DTNMA_KIND_BOOL));
    REQUIRE(ok(ari_get_real64(ari, &number.f64)) == (kind == DTNMA_KIND_REAL));
    REQUIRE(ok(ari_get_tp(ari, &number.i64)) == (kind == DTNMA_KIND_TP));
    REQUIRE(ok(ari_get_td(ari, &number.i64)) == (kind == DTNMA_KIND_TD));
    REQUIRE(!ok(ari_get_real32(ari, &number.f32)) || kind == DTNMA_KIND_REAL);
    int fits = ok(ari_get_uint8(ari, &number.u8)) + ok(ari_get_int32(ari, &number.i32))
               + ok(ari_get_uint32(ari, &number.u32)) + ok(ari_get_int64(ari, &number.i64))
               + ok(ari_get_uint64(ari, &number.u64));
    REQUIRE(fits == 0 || kind == DTNMA_KIND_INTEGER);

    if (ok(ari_get_text(ari, &text, &len)))
        REQUIRE(strlen(text) <= len && text[len] == '\0');
    if (ok(ari_get_bytes(ari, &bytes, &len)) || ok(ari_get_cbor(ari, &bytes, &len)))
        touch(bytes, len);
    REQUIRE(ok(ari_get_invalid(ari, &bytes, &len, &cause)) == (kind == DTNMA_KIND_INVALID));
    if (kind == DTNMA_KIND_INVALID) {
        touch(bytes, len);
        REQUIRE(!ok_or_explained(cause.status, &cause));
    }
    if (ok(ari_get_label(ari, &id)) || ok(ari_get_aritype(ari, &id)))
        touch_id(id);
}

static void get_structure(const dtnma_ari_t *ari)
{
    const dtnma_ari_t *key, *value, *found, *cells[2];
    dtnma_path_t path;
    dtnma_nonce_t nonce;
    dtnma_objpat_part_t part;
    dtnma_span_t span;
    int64_t time;
    uint64_t columns;
    size_t count;

    if (ok(ari_get_path(ari, &path))) {
        touch_id(path.organization);
        touch_id(path.model);
        touch_id(path.object);
    }
    if (ok(ari_get_nonce(ari, &nonce)))
        touch(nonce.bytes, nonce.len);
    ok(ari_get_reference_time(ari, &time));
    if (ok(ari_get_count(ari, &count)))
        REQUIRE(!ok(ari_get_item(ari, count, &value)) && value == NULL);
    for (size_t i = 0; ok(ari_get_entry(ari, i, &key, &value)); i++)
        REQUIRE(ari_find(ari, key, &found) == DTNMA_OK && found == value);
    ok(ari_find_text(ari, "rate", DTNMA_NUL_TERMINATED, &found));
    ok(ari_find_int(ari, 1, &found));
    if (ok(ari_get_shape(ari, &count, &columns)) && ok(ari_get_row(ari, 0, cells, COUNT(cells))))
        REQUIRE(columns == COUNT(cells) && ok(ari_get_cell(ari, 0, 1, &found)) && found == cells[1]);
    for (size_t i = 0; ok(ari_get_objpat_part(ari, i, &part)); i++) {
        touch_string(part.name);
        for (size_t j = 0; j < part.span_count; j++)
            REQUIRE(ari_get_objpat_span(ari, i, j, &span) == DTNMA_OK && span.min <= span.max);
    }
}

static uint32_t call_every_getter(void *user, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    uint32_t kind, draft;
    int32_t type;
    REQUIRE((ari == *(const dtnma_ari_t **)user) == (place->parent == NULL));
    REQUIRE(ok(ari_get_kind(ari, &kind)) && ok(ari_get_draft(ari, &draft)));
    REQUIRE(ok(ari_get_type(ari, &type)) == (kind != DTNMA_KIND_INVALID));
    get_scalars(ari, kind);
    get_structure(ari);
    return DTNMA_VISIT_CONTINUE;
}

static bool inspect_ari(void)
{
    const dtnma_ari_t *ari = take_ari();
    return ok(ari_visit(ari, call_every_getter, &ari));
}

static bool compare_and_match(void)
{
    const dtnma_ari_t *a = take_ari(), *b = take_ari();
    int32_t forth, back;
    uint64_t hash_a, hash_b;
    if (!ok(ari_order(a, b, &forth)))
        return false;
    REQUIRE(ok(ari_order(b, a, &back)) && forth == -back && ari_equal(a, b) == (forth == 0));
    REQUIRE(ok(ari_hash(a, &hash_a)) && ok(ari_hash(b, &hash_b)) && (forth || hash_a == hash_b));
    return ari_objpat_match(a, b) || ari_pattern_match(take_handle(PATTERN).pattern, b);
}

const step_t ari_steps[] = {
    STEP(parse_ari),       STEP(decode_ari),         STEP(receive_message),
    STEP(transform_ari),   STEP(write_and_read_ari), STEP(write_and_read_message),
    STEP(inspect_ari),     STEP(compile_pattern),    STEP(compare_and_match),
    END_OF_STEPS,
};
