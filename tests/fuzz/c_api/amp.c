/* Reading, inspecting and writing the structures of legacy AMP. */
#include "fuzz.h"

typedef struct {
    uint32_t kind;
    const char *sample;
} sample_t;

static const sample_t texts[] = {
    {DTNMA_AMP_ARI, "ari:/22/EDD.h'03'"},
    {DTNMA_AMP_ARI, "ari:/21/CTRL.h'05'([ari:/25/RPTT.h'00'],[\"ipn:1.7\"],REAL32.0.5)"},
    {DTNMA_AMP_ARI, "ari:/VAR.total(UINT.1)/issuer='ops'/tag=h'01'"},
    {DTNMA_AMP_ARI, "ari:/IANA:heater/CTRL.run(UINT.5)"},
    {DTNMA_AMP_EXPR, "(UINT)[UINT.1,INT.-2,ari:/24/OPER.h'00']"},
    {DTNMA_AMP_TBR, "TBR.(ari:/TBR.t,0,5,2,[ari:/21/CTRL.h'01'])"},
};

/* From tests/vectors/ion-vectors.jsonl. */
static const sample_t wires[] = {
    {DTNMA_AMP_GROUP, "82004b086969706e3a3432352e35"},
    {DTNMA_AMP_MESSAGE, "006969706e3a3333312e30"},
    {DTNMA_AMP_TNVC, "050112656a706c3639"},
    {DTNMA_AMP_RPT, "82c7184141000501141824050213153a33a6513630"},
    {DTNMA_AMP_TBL, "838a18434100050116186805011619b78c"},
    {DTNMA_AMP_VAR, "2c49626174746572793938436f70738214190b7c"},
    {DTNMA_AMP_RPTT, "27466773666332314361706c81c2183e42182005011419d9e9"},
};

uint32_t take_dialect(void)
{
    static const uint32_t others[] = {DTNMA_AMP_DRAFT_08, DTNMA_AMP_ION_3_6, DTNMA_AMP_ION_3_7,
                                      DTNMA_AMP_DTNMA_TOOLS_1};
    return take_one_in(2) ? TAKE_FROM(others) : DTNMA_AMP_ION;
}

const dtnma_amp_t *take_amp(void)
{
    const dtnma_amp_t *value = take_handle(AMP).amp, *part;
    while (value && take_one_in(3)) {
        size_t index = take_below(3);
        if (ok(amp_get_item(value, index, &part)) || ok(amp_get_id(value, &part))
            || ok(amp_get_value(value, &part)))
            value = part;
    }
    return value;
}

typedef struct {
    const dtnma_amp_t *value;
    uint32_t dialect;
    const dtnma_registry_t *registry;
} subject_t;

static dtnma_status_t as_wire(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return amp_encode(NULL, it->dialect, it->value, buf, cap, len, NULL);
}

static dtnma_status_t as_text(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return amp_format(NULL, it->registry, it->dialect, it->value, buf, cap, len);
}

static bytes_t from_hex(const char *hex)
{
    static const char digits[] = "0123456789abcdef";
    bytes_t made = scratch(strlen(hex) / 2);
    for (size_t i = 0; i < 2 * made.len; i++)
        made.bytes[i / 2] = (uint8_t)(made.bytes[i / 2] << 4 | (strchr(digits, hex[i]) - digits));
    return made;
}

/* Each part lies within the input. */
static void take_apart(const dtnma_ctx_t *ctx, uint32_t dialect, uint32_t kind, bytes_t wire)
{
    dtnma_amp_frame_t frame;
    const uint8_t *part;
    size_t len;
    if (!ok(amp_split(dialect, kind, wire.bytes, wire.len, &frame, NULL)))
        return;
    while (ok(amp_take_part(ctx, dialect, &frame.recipients, &part, &len, NULL))
           || ok(amp_take_part(ctx, dialect, &frame.members, &part, &len, NULL)))
        REQUIRE(part >= wire.bytes && part + len <= wire.bytes + wire.len);
}

static dtnma_status_t decoded(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const subject_t subject = {.value = take_amp(), .dialect = take_dialect()};
    sample_t sample = TAKE_FROM(wires);
    bytes_t wire;
    size_t used;
    if (take_one_in(2) && written(as_wire, &subject, BINARY, &wire))
        REQUIRE(amp_get_kind(subject.value, &sample.kind) == DTNMA_OK);
    else
        wire = from_hex(sample.sample);
    wire = take_like(wire.bytes, wire.len);

    take_apart(ctx, subject.dialect, sample.kind, wire);
    ok(amp_check_stock(ctx, subject.dialect, sample.kind, wire.bytes, wire.len, NULL));
    return amp_decode(ctx, subject.dialect, sample.kind, wire.bytes, wire.len, &out->amp, &used, err);
}

static dtnma_status_t parsed(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const dtnma_registry_t *registry = take_registry();
    sample_t sample = TAKE_FROM(texts);
    bytes_t text = take_text_like(sample.sample);
    return amp_parse(ctx, registry, take_dialect(), sample.kind, TEXT(text), &out->amp, err);
}

static dtnma_status_t copied(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const dtnma_amp_t *value = take_amp();
    return take_one_in(2) ? amp_clone(ctx, value, &out->amp)
                          : amp_substitute(ctx, value, take_amp(), &out->amp, err);
}

static bool decode_amp(void) { return make(AMP, decoded); }
static bool parse_amp(void) { return make(AMP, parsed); }
static bool copy_amp(void) { return make(AMP, copied); }

/* A dialect may drop what it has no place for, but it writes again what it has read. */
static bool write_and_read_wire(void)
{
    subject_t subject = {.value = take_amp(), .dialect = take_dialect()};
    bytes_t wire, again;
    dtnma_amp_t *read;
    uint32_t kind;
    if (!written(as_wire, &subject, BINARY, &wire))
        return false;
    REQUIRE(amp_get_kind(subject.value, &kind) == DTNMA_OK);
    const dtnma_ctx_t *ctx = lenient_ctx(false);
    REQUIRE(ok(amp_decode(ctx, subject.dialect, kind, wire.bytes, wire.len, &read, NULL, NULL)));
    subject.value = read;
    REQUIRE(written(as_wire, &subject, BINARY, &again));
    REQUIRE(again.len == wire.len && memcmp(again.bytes, wire.bytes, wire.len) == 0);
    amp_free(read);
    return true;
}

static bool write_and_read_text(void)
{
    const subject_t subject = {take_amp(), take_dialect(), take_registry()};
    bytes_t text;
    dtnma_amp_t *read;
    uint32_t kind;
    if (!written(as_text, &subject, TERMINATED, &text))
        return false;
    REQUIRE(amp_get_kind(subject.value, &kind) == DTNMA_OK);
    const dtnma_ctx_t *ctx = lenient_ctx(false);
    REQUIRE(ok(amp_parse(ctx, subject.registry, subject.dialect, kind, TEXT(text), &read, NULL)));
    REQUIRE(amp_equal(read, subject.value));
    amp_free(read);
    return true;
}

static void get_numbers(const dtnma_amp_t *value, uint32_t dialect)
{
    static dtnma_status_t (*const wide[])(const dtnma_amp_t *, uint64_t *) = {
        amp_get_uint64,          amp_get_issuer_number, amp_get_period,
        amp_get_max_evaluations, amp_get_max_firings,   amp_hash_ignoring_parameters,
    };
    static dtnma_status_t (*const narrow[])(const dtnma_amp_t *, uint32_t *) = {
        amp_get_uint32, amp_get_type, amp_get_result_type,
    };
    uint64_t u64;
    uint32_t u32;
    uint8_t u8;
    int64_t i64;
    int32_t i32;
    double f64;
    float f32;
    bool truth;

    for (size_t i = 0; i < COUNT(wide); i++)
        ok(wide[i](value, &u64));
    for (size_t i = 0; i < COUNT(narrow); i++)
        ok(narrow[i](value, &u32));
    REQUIRE(!ok(amp_get_uint8(value, &u8)) || (ok(amp_get_uint64(value, &u64)) && u8 == u64));
    REQUIRE(!ok(amp_get_int32(value, &i32)) || (ok(amp_get_int64(value, &i64)) && i32 == i64));
    REQUIRE(!ok(amp_get_real32(value, &f32)) || ok(amp_get_real64(value, &f64)));
    ok(amp_get_bool(value, &truth));
    ok(amp_get_mixed(value, &truth));
    ok(amp_get_time(value, dialect, &u64));
    ok(amp_get_report_time(value, value, dialect, &u64));
    ok(amp_get_header(value, &u32, NULL));
    ok(amp_get_adm_object(value, NULL, &u32, &u64));
}

static void get_strings(const dtnma_amp_t *value)
{
    static dtnma_status_t (*const of_text[])(const dtnma_amp_t *, const char **, size_t *) = {
        amp_get_name, amp_get_text, amp_get_agent,
    };
    static dtnma_status_t (*const of_bytes[])(const dtnma_amp_t *, const uint8_t **, size_t *) = {
        amp_get_bytes, amp_get_untyped, amp_get_trailer,
    };
    dtnma_amp_object_t object;
    const uint8_t *bytes;
    const char *text;
    size_t len;

    for (size_t i = 0; i < COUNT(of_text); i++)
        if (ok(of_text[i](value, &text, &len)))
            REQUIRE(strlen(text) <= len && text[len] == '\0');
    for (size_t i = 0; i < COUNT(of_bytes); i++)
        if (ok(of_bytes[i](value, &bytes, &len)))
            touch(bytes, len);
    for (size_t i = 0; ok(amp_get_recipient(value, i, &text, &len)); i++)
        REQUIRE(text[len] == '\0' && ok(amp_get_recipient_count(value, &len)) && i < len);
    if (ok(amp_get_object(value, &object))) {
        touch(object.name, object.name_len + 1);
        touch(object.issuer, object.issuer_len);
        touch(object.tag, object.tag_len);
    }
}

static void call_every_getter(const dtnma_amp_t *value, uint32_t dialect)
{
    dtnma_amp_scalar_t scalars[3];
    const dtnma_amp_t *part;
    size_t count = 0;

    REQUIRE(amp_equal(value, value) && amp_equal_ignoring_parameters(value, value));
    get_numbers(value, dialect);
    get_strings(value);
    ok(amp_find(value, "rate", DTNMA_NUL_TERMINATED, &part));
    ok(amp_get_cell(value, 1, 0, &part));
    ok(amp_get_collection(value, &part));
    if (ok(amp_get_scalars(value, dialect, 0, scalars, COUNT(scalars), &count)))
        for (size_t i = 0; i < count; i++) {
            REQUIRE(amp_get_item(value, i, &part) == DTNMA_OK && part == scalars[i].item);
            touch(scalars[i].bytes, scalars[i].len);
        }

    if (ok(amp_get_id(value, &part)))
        call_every_getter(part, dialect);
    if (ok(amp_get_condition(value, &part)))
        call_every_getter(part, dialect);
    for (size_t i = 0; ok(amp_get_item(value, i, &part)); i++) {
        REQUIRE(amp_get_count(value, &count) == DTNMA_OK && i < count);
        call_every_getter(part, dialect);
    }
}

static bool inspect_amp(void)
{
    const dtnma_amp_t *value = take_amp(), *at_fault;
    const dtnma_registry_t *registry = take_registry();
    if (!value)
        return false;
    call_every_getter(value, take_dialect());
    ok(amp_check_stock_controls(take_dialect(), value, &at_fault, NULL));
    REQUIRE(!at_fault || amp_equal(at_fault, at_fault));
    amp_pattern_match(registry, take_handle(PATTERN).pattern, value);
    return ok(adm_check_legacy(registry, take_registry(), value, NULL));
}

const step_t amp_steps[] = {
    STEP(decode_amp),          STEP(parse_amp),           STEP(copy_amp),
    STEP(write_and_read_wire), STEP(write_and_read_text), STEP(inspect_amp),
    END_OF_STEPS,
};
