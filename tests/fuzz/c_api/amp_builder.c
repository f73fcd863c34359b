/* The builder of legacy AMP. Calls that come out of order are legal, and refused. */
#include "fuzz.h"

/* Mostly a type that suits the value. */
static uint32_t take_type(uint32_t suitable)
{
    uint32_t type = take_one_in(8) ? (uint32_t)take_below(41) : suitable;
    return take_one_in(4) ? type | DTNMA_AMP_AS_LITERAL : type;
}

static dtnma_amp_object_t take_object(void)
{
    bytes_t name = take_text_like("\x01"), issuer = take_text_like("ops");
    dtnma_amp_object_t object = {.name = name.bytes, .name_len = name.len};
    object.object_type = (uint32_t)take_below(DTNMA_AMP_TYPE_VAR + 1);
    object.has_nickname = take_one_in(2);
    object.nickname = take_number();
    if (take_one_in(4))
        object.issuer = issuer.bytes, object.issuer_len = issuer.len;
    if (take_one_in(4))
        object.tag = name.bytes, object.tag_len = name.len;
    return object;
}

static uint32_t take_collection(void)
{
    return (uint32_t)take_below(DTNMA_AMP_COLLECTION_METADATA + 1);
}

static dtnma_status_t add_call(handle_t handle)
{
    dtnma_amp_builder_t *builder = handle.amp_builder;
    uint64_t number = take_number();
    dtnma_amp_object_t object;
    bytes_t bytes;
    switch (take_below(14)) {
    case 0: return amp_builder_add_adm_object(builder, number, take_collection(), number);
    case 1: return amp_builder_add_uint(builder, take_type(DTNMA_AMP_TYPE_UVAST), number);
    case 2: return amp_builder_add_int(builder, take_type(DTNMA_AMP_TYPE_INT), (int64_t)number);
    case 3: return amp_builder_add_bool(builder, take_type(DTNMA_AMP_TYPE_BOOL), number % 2);
    case 4: return amp_builder_add_real(builder, take_type(DTNMA_AMP_TYPE_REAL32), take_real());
    case 5:
        bytes = take_bytes();
        return amp_builder_add_text(builder, take_type(DTNMA_AMP_TYPE_STR), TEXT(bytes));
    case 6: bytes = take_bytes(); return amp_builder_add_bytes(builder, bytes.bytes, bytes.len);
    case 7:
        bytes = take_text_like("\x82\x01\x02");
        return amp_builder_add_untyped(builder, bytes.bytes, bytes.len);
    case 8: object = take_object(); return amp_builder_add_object(builder, &object);
    case 9: object = take_object(); return amp_builder_add_object_issued_by(builder, &object, number);
    case 10: return amp_builder_add_value(builder, take_amp());
    case 11: return amp_builder_add_items(builder, take_amp());
    case 12: return amp_builder_add_recipient(builder, take_name(), DTNMA_NUL_TERMINATED);
    default: return amp_builder_set_mixed(builder);
    }
}

static dtnma_status_t open_call(handle_t handle)
{
    static dtnma_status_t (*const plain[])(dtnma_amp_builder_t *) = {
        amp_builder_open_tnvc, amp_builder_open_ac,  amp_builder_open_rpt, amp_builder_open_tbl,
        amp_builder_open_rptt, amp_builder_open_mac, amp_builder_open_var,
    };
    dtnma_amp_builder_t *builder = handle.amp_builder;
    uint64_t number = take_number();
    /* Any of DTNMA_AMP_FLAG_ACK, _NACK and _ACL. */
    uint32_t flags = (uint32_t)take_below(8) * DTNMA_AMP_FLAG_ACK;
    uint32_t type = take_type(DTNMA_AMP_TYPE_UVAST);
    dtnma_amp_object_t object;
    switch (take_below(13 + COUNT(plain))) {
    case 0: object = take_object(); return amp_builder_open_object(builder, &object);
    case 1: object = take_object(); return amp_builder_open_object_issued_by(builder, &object, number);
    case 2: return amp_builder_open_adm_object(builder, number, take_collection(), number);
    case 3: return amp_builder_open_tnv(builder, type, take_name(), DTNMA_NUL_TERMINATED);
    case 4: return amp_builder_open_expr(builder, type);
    case 5: return amp_builder_open_rpt_at(builder, number);
    case 6: return amp_builder_open_sbr(builder, number, take_number(), number);
    case 7: return amp_builder_open_tbr(builder, number, take_number(), number);
    case 8: return amp_builder_open_register_agent(builder, flags, take_name(), DTNMA_NUL_TERMINATED);
    case 9: return amp_builder_open_report_set(builder, flags);
    case 10: return amp_builder_open_perform_control(builder, flags, number);
    case 11: return amp_builder_open_table_set(builder, flags);
    case 12: return amp_builder_open_group(builder, number);
    default: return TAKE_FROM(plain)(builder);
    }
}

static dtnma_status_t close_call(handle_t builder)
{
    if (!take_one_in(16))
        return amp_builder_close(builder.amp_builder);
    bytes_t trailer = take_text_like("acl");
    return amp_builder_close_with_trailer(builder.amp_builder, trailer.bytes, trailer.len);
}

static const tree_calls_t tree_calls = {add_call, open_call, close_call};

static dtnma_status_t started(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    (void)err;
    return amp_builder_new(ctx, take_dialect(), &out->amp_builder);
}

static dtnma_status_t finished(handle_t builder, handle_t *out, dtnma_error_t *err)
{
    return amp_builder_finish(builder.amp_builder, &out->amp, err);
}

static dtnma_status_t as_wire(const void *subject, void *buf, size_t cap, size_t *len)
{
    return amp_builder_encode(((const handle_t *)subject)->amp_builder, buf, cap, len, NULL);
}

static bool new_amp_builder(void)
{
    return make(AMP_BUILDER, started);
}

static bool call_amp_builder(void)
{
    static builder_call_t *const calls[] = {add_call, open_call, close_call};
    owned_t *builder = take_owned(AMP_BUILDER);
    return builder && build(builder, TAKE_FROM(calls));
}

static bool finish_amp(void)
{
    owned_t *builder = take_owned(AMP_BUILDER);
    if (builder && !take_one_in(4))
        build_tree(builder, &tree_calls, 4);
    return builder && finish(builder, AMP, finished);
}

static bool encode_from_amp_builder(void)
{
    owned_t *builder = take_owned(AMP_BUILDER);
    if (!builder)
        return false;
    build_tree(builder, &tree_calls, 4);
    return encode(builder, as_wire);
}

const step_t amp_builder_steps[] = {
    STEP(new_amp_builder), STEP(call_amp_builder), STEP(finish_amp), STEP(encode_from_amp_builder),
    END_OF_STEPS,
};
