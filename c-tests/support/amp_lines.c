#include "amp_lines.h"

#include <math.h>
#include <stdlib.h>

typedef const dtnma_amp_t *value_t;
typedef dtnma_amp_builder_t builder_t;

/* Each kind with its name in the vectors, the keys of its ID and items, and the items' kind. */
typedef struct {
    const char *name, *id, *items;
    uint32_t kind, item_kind;
} schema_t;

static const schema_t SCHEMAS[] = {
    {"group", NULL, "messages", DTNMA_AMP_GROUP, DTNMA_AMP_MESSAGE},
    {"message", NULL, NULL, DTNMA_AMP_MESSAGE, 0},
    {"ari", NULL, "params", DTNMA_AMP_ARI, DTNMA_AMP_TNV},
    {"tnv", NULL, NULL, DTNMA_AMP_TNV, 0},
    {"tnvc", NULL, NULL, DTNMA_AMP_TNVC, DTNMA_AMP_TNV},
    {"ac", NULL, NULL, DTNMA_AMP_AC, DTNMA_AMP_ARI},
    {"expr", NULL, "postfix", DTNMA_AMP_EXPR, DTNMA_AMP_ARI},
    {"rpt", "template", "entries", DTNMA_AMP_RPT, DTNMA_AMP_TNV},
    {"tbl", "template", "rows", DTNMA_AMP_TBL, DTNMA_AMP_TNVC},
    {"rptt", "id", "items", DTNMA_AMP_RPTT, DTNMA_AMP_ARI},
    {"mac", "id", "items", DTNMA_AMP_MAC, DTNMA_AMP_ARI},
    {"var", "id", NULL, DTNMA_AMP_VAR, 0},
    {"sbr", "id", "action", DTNMA_AMP_SBR, DTNMA_AMP_ARI},
    {"tbr", "id", "action", DTNMA_AMP_TBR, DTNMA_AMP_ARI},
};

/* The same for each message, with its opcode in place of a kind. */
static const schema_t MESSAGES[] = {
    {"register_agent", NULL, NULL, DTNMA_AMP_REGISTER_AGENT, 0},
    {"report_set", NULL, "reports", DTNMA_AMP_REPORT_SET, DTNMA_AMP_RPT},
    {"perform_control", NULL, "controls", DTNMA_AMP_PERFORM_CONTROL, DTNMA_AMP_ARI},
    {"table_set", NULL, "tables", DTNMA_AMP_TABLE_SET, DTNMA_AMP_TBL},
};

static const schema_t *named(const schema_t *schemas, size_t count, json_t name)
{
    for (size_t i = 0; i < count; i++)
        if (json_is_string(name, schemas[i].name))
            return &schemas[i];
    abort();
}

static const schema_t *schema_of(uint32_t kind, json_t json)
{
    if (kind == DTNMA_AMP_MESSAGE)
        return named(MESSAGES, COUNT(MESSAGES), json_member(json, "msg"));
    for (size_t i = 0; i < COUNT(SCHEMAS); i++)
        if (SCHEMAS[i].kind == kind)
            return &SCHEMAS[i];
    abort();
}

static json_t items_of(const schema_t *schema, json_t json)
{
    return *json == '[' ? json : schema->items ? json_member(json, schema->items) : NULL;
}

/* The structure that a value of a type is, or 0 for a scalar. */
static uint32_t kind_of_type(uint32_t type)
{
    switch (type) {
    case DTNMA_AMP_TYPE_CONST:
    case DTNMA_AMP_TYPE_CTRL:
    case DTNMA_AMP_TYPE_EDD:
    case DTNMA_AMP_TYPE_LIT:
    case DTNMA_AMP_TYPE_ARI: return DTNMA_AMP_ARI;
    case DTNMA_AMP_TYPE_TNVC: return DTNMA_AMP_TNVC;
    case DTNMA_AMP_TYPE_AC: return DTNMA_AMP_AC;
    case DTNMA_AMP_TYPE_EXPR: return DTNMA_AMP_EXPR;
    case DTNMA_AMP_TYPE_RPT: return DTNMA_AMP_RPT;
    case DTNMA_AMP_TYPE_TBL: return DTNMA_AMP_TBL;
    case DTNMA_AMP_TYPE_RPTT: return DTNMA_AMP_RPTT;
    case DTNMA_AMP_TYPE_MAC: return DTNMA_AMP_MAC;
    case DTNMA_AMP_TYPE_VAR: return DTNMA_AMP_VAR;
    case DTNMA_AMP_TYPE_SBR: return DTNMA_AMP_SBR;
    case DTNMA_AMP_TYPE_TBR: return DTNMA_AMP_TBR;
    default: return 0;
    }
}

static uint32_t type_at(json_t json, const char *key)
{
    json_t name = json_member(json, key) + 1;
    uint32_t type = DTNMA_AMP_TYPE_NONE;
    CHECK_OK(amp_type_from_name(name, strcspn(name, "\""), &type));
    return type;
}

static uint64_t number_at(json_t json, const char *key)
{
    return json_unsigned(json_member(json, key));
}

static uint32_t flags_of(json_t json)
{
    return (json_is_true(json_member(json, "ack")) ? DTNMA_AMP_FLAG_ACK : 0u) |
           (json_is_true(json_member(json, "nack")) ? DTNMA_AMP_FLAG_NACK : 0u) |
           (json_is_true(json_member(json, "acl")) ? DTNMA_AMP_FLAG_ACL : 0u);
}

static double real_of(json_t tnv, uint32_t type)
{
    uint64_t wide = strtoull(json_member(tnv, "bits") + 1, NULL, 16);
    uint32_t narrow = (uint32_t)wide;
    double real64;
    float real32;
    memcpy(&real64, &wide, sizeof real64);
    memcpy(&real32, &narrow, sizeof real32);
    return type == DTNMA_AMP_TYPE_REAL32 ? real32 : real64;
}

static bytes_t optional_hex(json_t json, const char *key)
{
    json_t member = json_member(json, key);
    return member && *member == '"' ? json_hex(member) : (bytes_t){NULL, 0};
}

static json_t issuer_number(json_t json)
{
    json_t issuer = json_member(json, "issuer");
    return issuer && *issuer != '"' ? issuer : NULL;
}

/* Checking a value through the getters. */

static void expect(value_t value, uint32_t kind, json_t json);

/* Frees `expected`. */
static void expect_bytes(const void *actual, size_t len, bytes_t expected)
{
    if (CHECK(!actual == !expected.bytes) && actual)
        CHECK(len == expected.len && memcmp(actual, expected.bytes, len) == 0);
    bytes_free(expected);
}

static void expect_number(dtnma_status_t get(value_t, uint64_t *), value_t value, json_t expected)
{
    uint64_t number;
    if (CHECK_OK(get(value, &number)))
        CHECK(number == json_unsigned(expected));
}

/* The dialect of the line that is being read. */
static uint32_t time_dialect;

static dtnma_status_t get_time(value_t value, uint64_t *out)
{
    return amp_get_time(value, time_dialect, out);
}

static void expect_real(value_t value, double expected)
{
    double real;
    if (CHECK_OK(amp_get_real64(value, &real)))
        CHECK(isnan(expected) ? isnan(real) : memcmp(&real, &expected, sizeof real) == 0);
}

/* Checks a TNV, or a literal, which the vectors describe alike. */
static void expect_tnv(value_t value, json_t json)
{
    json_t content = json_member(json, "value");
    uint32_t type = DTNMA_AMP_TYPE_NONE;
    const char *text = NULL;
    const uint8_t *bytes = NULL;
    size_t len = 0;
    int64_t integer;
    bool truth;

    CHECK_OK(amp_get_type(value, &type));
    CHECK(type == type_at(json, "type"));
    switch (type) {
    case DTNMA_AMP_TYPE_BOOL:
        CHECK(amp_get_bool(value, &truth) == DTNMA_OK && truth == json_is_true(content));
        break;
    case DTNMA_AMP_TYPE_INT:
    case DTNMA_AMP_TYPE_VAST:
        CHECK(amp_get_int64(value, &integer) == DTNMA_OK && integer == json_signed(content));
        break;
    case DTNMA_AMP_TYPE_BYTE:
    case DTNMA_AMP_TYPE_UINT:
    case DTNMA_AMP_TYPE_UVAST: expect_number(amp_get_uint64, value, content); break;
    case DTNMA_AMP_TYPE_TV:
    case DTNMA_AMP_TYPE_TS: expect_number(get_time, value, content); break;
    case DTNMA_AMP_TYPE_REAL32:
    case DTNMA_AMP_TYPE_REAL64: expect_real(value, real_of(json, type)); break;
    case DTNMA_AMP_TYPE_STR:
        CHECK_OK(amp_get_text(value, &text, &len));
        expect_bytes(text, len, json_text(content));
        break;
    case DTNMA_AMP_TYPE_BYTESTR:
        CHECK_OK(amp_get_bytes(value, &bytes, &len));
        expect_bytes(bytes, len, json_hex(content));
        break;
    default:
        if (CHECK_OK(amp_get_value(value, &value)))
            expect(value, kind_of_type(type), content);
    }
}

static void expect_object(value_t value, json_t json)
{
    dtnma_amp_object_t object;
    value_t parameters;
    if (!CHECK_OK(amp_get_object(value, &object)))
        return;
    CHECK(object.object_type == type_at(json, "obj"));
    if (CHECK(object.has_nickname == (json_member(json, "nn") != NULL)) && object.has_nickname)
        CHECK(object.nickname == number_at(json, "nn"));
    expect_bytes(object.name, object.name_len, optional_hex(json, "name"));
    if (issuer_number(json))
        expect_number(amp_get_issuer_number, value, issuer_number(json));
    else
        expect_bytes(object.issuer, object.issuer_len, optional_hex(json, "issuer"));
    expect_bytes(object.tag, object.tag_len, optional_hex(json, "tag"));
    CHECK_STATUS(amp_get_collection(value, &parameters),
                 json_member(json, "params") ? DTNMA_OK : DTNMA_ERR_NOT_FOUND);
}

static void expect_envelope(value_t value, uint32_t opcode, json_t json)
{
    json_t recipients = json_member(json, "rx");
    uint32_t actual_opcode, flags;
    const char *text = NULL;
    size_t len = 0, index = 0;

    if (CHECK_OK(amp_get_header(value, &actual_opcode, &flags)))
        CHECK(actual_opcode == opcode && flags == flags_of(json));
    if (opcode == DTNMA_AMP_REGISTER_AGENT && CHECK_OK(amp_get_agent(value, &text, &len)))
        expect_bytes(text, len, json_text(json_member(json, "agent")));
    if (recipients && CHECK_OK(amp_get_recipient_count(value, &len)))
        CHECK(len == json_count(recipients));
    for (json_t name = json_first(recipients); name; name = json_next(name))
        if (CHECK_OK(amp_get_recipient(value, index++, &text, &len)))
            expect_bytes(text, len, json_text(name));
}

/* Checks the fields of a structure other than its ID and its items. */
static void expect_fields(value_t value, uint32_t kind, json_t json)
{
    static const struct {
        const char *key;
        dtnma_status_t (*get)(value_t, uint64_t *);
    } numbers[] = {{"time", get_time},
                   {"start", get_time},
                   {"period", amp_get_period},
                   {"max_evals", amp_get_max_evaluations},
                   {"max_fires", amp_get_max_firings}};
    value_t field;
    uint32_t type;
    uint64_t time;

    for (size_t i = 0; i < COUNT(numbers); i++)
        if (json_member(json, numbers[i].key))
            expect_number(numbers[i].get, value, json_member(json, numbers[i].key));
    if (kind == DTNMA_AMP_RPT && !json_member(json, "time"))
        CHECK_STATUS(get_time(value, &time), DTNMA_ERR_NOT_FOUND);
    if (kind == DTNMA_AMP_EXPR && CHECK_OK(amp_get_result_type(value, &type)))
        CHECK(type == type_at(json, "result"));
    if (kind == DTNMA_AMP_SBR && CHECK_OK(amp_get_condition(value, &field)))
        expect(field, DTNMA_AMP_EXPR, json_member(json, "condition"));
    if (kind == DTNMA_AMP_VAR && CHECK_OK(amp_get_value(value, &field)))
        expect(field, DTNMA_AMP_TNV, json_member(json, "value"));
    if (kind == DTNMA_AMP_ARI)
        expect_object(value, json);
    if (kind == DTNMA_AMP_MESSAGE)
        expect_envelope(value, schema_of(kind, json)->kind, json);
}

static void expect(value_t value, uint32_t kind, json_t json)
{
    const schema_t *schema = schema_of(kind, json);
    json_t items = items_of(schema, json), literal = *json == '{' ? json_member(json, "lit") : NULL;
    uint32_t actual_kind;
    size_t count, index = 0;
    value_t part;

    CHECK(amp_get_kind(value, &actual_kind) == DTNMA_OK && actual_kind == kind);
    if (kind == DTNMA_AMP_TNV || literal) {
        expect_tnv(value, literal ? literal : json);
        return;
    }
    if (*json == '{')
        expect_fields(value, kind, json);
    if (schema->id && CHECK_OK(amp_get_id(value, &part)))
        expect(part, DTNMA_AMP_ARI, json_member(json, schema->id));
    if (items && CHECK_OK(amp_get_count(value, &count)))
        CHECK(count == json_count(items));
    for (json_t item = json_first(items); item; item = json_next(item))
        if (CHECK_OK(amp_get_item(value, index++, &part)))
            expect(part, schema->item_kind, item);
}

/* Building a value. */

static void build(builder_t *builder, uint32_t kind, json_t json);

static void build_tnv(builder_t *builder, json_t json, uint32_t as)
{
    json_t content = json_member(json, "value");
    uint32_t type = type_at(json, "type");
    bytes_t string = {NULL, 0};

    if (kind_of_type(type)) {
        amp_builder_open_tnv(builder, type, NULL, 0);
        build(builder, kind_of_type(type), content);
        amp_builder_close(builder);
    } else if (type == DTNMA_AMP_TYPE_BOOL) {
        amp_builder_add_bool(builder, type | as, json_is_true(content));
    } else if (type == DTNMA_AMP_TYPE_STR) {
        string = json_text(content);
        amp_builder_add_text(builder, type | as, (const char *)string.bytes, string.len);
    } else if (type == DTNMA_AMP_TYPE_BYTESTR) {
        string = json_hex(content);
        amp_builder_add_bytes(builder, string.bytes, string.len);
    } else if (json_member(json, "bits")) {
        amp_builder_add_real(builder, type | as, real_of(json, type));
    } else if (*content == '-') {
        amp_builder_add_int(builder, type | as, json_signed(content));
    } else {
        amp_builder_add_uint(builder, type | as, json_unsigned(content));
    }
    bytes_free(string);
}

/* Says whether it has left the ARI open for parameters. */
static bool open_object(builder_t *builder, json_t json)
{
    bytes_t name = optional_hex(json, "name"), issuer = optional_hex(json, "issuer"),
            tag = optional_hex(json, "tag");
    json_t nickname = json_member(json, "nn"), parameters = json_member(json, "params");
    dtnma_amp_object_t object = {
        type_at(json, "obj"), nickname != NULL, nickname ? json_unsigned(nickname) : 0,
        name.bytes, name.len, issuer.bytes, issuer.len, tag.bytes, tag.len};

    if (issuer_number(json))
        (parameters ? amp_builder_open_object_issued_by : amp_builder_add_object_issued_by)(
            builder, &object, number_at(json, "issuer"));
    else
        (parameters ? amp_builder_open_object : amp_builder_add_object)(builder, &object);
    bytes_free(name);
    bytes_free(issuer);
    bytes_free(tag);
    return parameters != NULL;
}

static void open_message(builder_t *builder, uint32_t opcode, json_t json)
{
    if (opcode == DTNMA_AMP_REGISTER_AGENT) {
        bytes_t id = json_text(json_member(json, "agent"));
        amp_builder_open_register_agent(builder, flags_of(json), (const char *)id.bytes, id.len);
        bytes_free(id);
    } else if (opcode == DTNMA_AMP_PERFORM_CONTROL) {
        amp_builder_open_perform_control(builder, flags_of(json), number_at(json, "start"));
    } else if (opcode == DTNMA_AMP_REPORT_SET) {
        amp_builder_open_report_set(builder, flags_of(json));
    } else {
        amp_builder_open_table_set(builder, flags_of(json));
    }
    for (json_t rx = json_first(json_member(json, "rx")); rx; rx = json_next(rx)) {
        bytes_t name = json_text(rx);
        amp_builder_add_recipient(builder, (const char *)name.bytes, name.len);
        bytes_free(name);
    }
}

static void open_structure(builder_t *b, uint32_t kind, json_t json)
{
    switch (kind) {
    case DTNMA_AMP_GROUP: amp_builder_open_group(b, number_at(json, "time")); break;
    case DTNMA_AMP_MESSAGE: open_message(b, schema_of(kind, json)->kind, json); break;
    case DTNMA_AMP_TNVC: amp_builder_open_tnvc(b); break;
    case DTNMA_AMP_AC: amp_builder_open_ac(b); break;
    case DTNMA_AMP_EXPR: amp_builder_open_expr(b, type_at(json, "result")); break;
    case DTNMA_AMP_TBL: amp_builder_open_tbl(b); break;
    case DTNMA_AMP_RPTT: amp_builder_open_rptt(b); break;
    case DTNMA_AMP_MAC: amp_builder_open_mac(b); break;
    case DTNMA_AMP_VAR: amp_builder_open_var(b); break;
    case DTNMA_AMP_RPT:
        if (json_member(json, "time"))
            amp_builder_open_rpt_at(b, number_at(json, "time"));
        else
            amp_builder_open_rpt(b);
        break;
    case DTNMA_AMP_SBR:
        amp_builder_open_sbr(b, number_at(json, "start"), number_at(json, "max_evals"),
                             number_at(json, "max_fires"));
        break;
    case DTNMA_AMP_TBR:
        amp_builder_open_tbr(b, number_at(json, "start"), number_at(json, "period"),
                             number_at(json, "max_fires"));
        break;
    }
}

static void build(builder_t *builder, uint32_t kind, json_t json)
{
    const schema_t *schema = schema_of(kind, json);
    json_t literal = kind == DTNMA_AMP_ARI ? json_member(json, "lit") : NULL;

    if (kind == DTNMA_AMP_TNV || literal) {
        build_tnv(builder, literal ? literal : json, literal ? DTNMA_AMP_AS_LITERAL : 0);
        return;
    }
    if (kind != DTNMA_AMP_ARI)
        open_structure(builder, kind, json);
    else if (!open_object(builder, json))
        return;
    if (schema->id)
        build(builder, DTNMA_AMP_ARI, json_member(json, schema->id));
    if (kind == DTNMA_AMP_SBR)
        build(builder, DTNMA_AMP_EXPR, json_member(json, "condition"));
    if (kind == DTNMA_AMP_VAR)
        build(builder, DTNMA_AMP_TNV, json_member(json, "value"));
    for (json_t item = json_first(items_of(schema, json)); item; item = json_next(item))
        build(builder, schema->item_kind, item);
    amp_builder_close(builder);
}

/* One line. */

uint32_t line_kind(json_t line)
{
    return named(SCHEMAS, COUNT(SCHEMAS), json_member(line, "kind"))->kind;
}

bool line_lists(json_t line, const char *key, const char *word)
{
    for (json_t each = json_first(json_member(line, key)); each; each = json_next(each))
        if (json_is_string(each, word))
            return true;
    return false;
}

dtnma_amp_t *line_read(json_t line, uint32_t dialect, bytes_t wire)
{
    dtnma_amp_t *value = NULL;
    time_dialect = dialect;
    if (CHECK_OK(amp_decode(NULL, dialect, line_kind(line), wire.bytes, wire.len, &value, NULL,
                            NULL)))
        expect(value, line_kind(line), json_member(line, "value"));
    return value;
}

dtnma_amp_t *line_build(json_t line, uint32_t dialect)
{
    dtnma_amp_t *value = NULL;
    builder_t *builder;
    if (CHECK_OK(amp_builder_new(NULL, dialect, &builder))) {
        build(builder, line_kind(line), json_member(line, "value"));
        CHECK_OK(amp_builder_finish(builder, &value, NULL));
        amp_builder_free(builder);
    }
    return value;
}

void check_truncations(uint32_t dialect, uint32_t kind, bytes_t wire)
{
    for (size_t len = 0; len < wire.len; len++) {
        bytes_t cut = bytes_copy(wire.bytes, len);
        dtnma_amp_t *value;
        dtnma_error_t err;
        size_t used;
        dtnma_status_t status =
            amp_decode(NULL, dialect, kind, cut.bytes, len, &value, &used, &err);
        if (CHECK_STATUS(status, DTNMA_ERR_TRUNCATED))
            check_refusal(status, &err, len);
        CHECK(value == NULL);
        bytes_free(cut);
    }
}
