/* The builder of ARIs. Calls that come out of order are legal, and refused. */
#include "fuzz.h"

/* Mostly a type that suits the value. */
static int32_t take_type(int32_t suitable)
{
    return take_one_in(16) ? (int32_t)take_number() : take_one_in(2) ? suitable : DTNMA_TYPE_UNTYPED;
}

static dtnma_status_t add_objpat(dtnma_ari_builder_t *builder)
{
    dtnma_objpat_part_t parts[4];
    dtnma_span_t spans[3];
    for (size_t i = 0; i < COUNT(spans); i++) {
        spans[i].min = (int32_t)take_number();
        spans[i].max = take_one_in(2) ? spans[i].min : INT32_MAX;
    }
    for (size_t i = 0; i < COUNT(parts); i++) {
        parts[i] = (dtnma_objpat_part_t){.name = take_name(), .name_len = DTNMA_NUL_TERMINATED};
        parts[i].kind = (uint32_t)take_below(3);
        parts[i].spans = spans;
        parts[i].span_count = 1 + take_below(COUNT(spans));
    }
    return ari_builder_add_objpat(builder, parts);
}

static dtnma_status_t add_whole(dtnma_ari_builder_t *builder)
{
    uint64_t number = take_number();
    dtnma_path_t path;
    bytes_t bytes;
    switch (take_below(16)) {
    case 0: return ari_builder_add_uint(builder, take_type(DTNMA_TYPE_UINT), number);
    case 1: return ari_builder_add_int(builder, take_type(DTNMA_TYPE_VAST), (int64_t)number);
    case 2: return ari_builder_add_undefined(builder);
    case 3: return ari_builder_add_null(builder, take_type(DTNMA_TYPE_NULL));
    case 4: return ari_builder_add_bool(builder, take_type(DTNMA_TYPE_BOOL), number % 2);
    case 5: return ari_builder_add_real(builder, take_type(DTNMA_TYPE_REAL32), take_real());
    case 6:
        bytes = take_bytes();
        return ari_builder_add_text(builder, take_type(DTNMA_TYPE_TEXTSTR), TEXT(bytes));
    case 7:
        bytes = take_bytes();
        return ari_builder_add_bytes(builder, take_type(DTNMA_TYPE_BYTESTR), bytes.bytes, bytes.len);
    case 8:
        bytes = take_text_like("\x82\x01\x9f\x02\xff");
        return ari_builder_add_bytes(builder, DTNMA_TYPE_CBOR, bytes.bytes, bytes.len);
    case 9: return ari_builder_add_tp(builder, (int64_t)number);
    case 10: return ari_builder_add_td(builder, (int64_t)number);
    case 11: return ari_builder_add_label(builder, take_id());
    case 12: return ari_builder_add_aritype(builder, take_id());
    case 13: return add_objpat(builder);
    case 14: path = take_path(); return ari_builder_add_reference(builder, &path);
    default: return ari_builder_add_ari(builder, take_ari());
    }
}

static dtnma_nonce_t take_nonce(void)
{
    bytes_t bytes = take_text_like("n");
    uint32_t kind = (uint32_t)take_below(3);
    return (dtnma_nonce_t){kind, take_number(), bytes.bytes, bytes.len};
}

static dtnma_status_t open_container(dtnma_ari_builder_t *builder)
{
    dtnma_path_t path;
    dtnma_nonce_t nonce;
    switch (take_below(8)) {
    case 0: return ari_builder_open_ac(builder);
    case 1: return ari_builder_open_am(builder);
    case 2: return ari_builder_open_tbl(builder, take_number());
    case 3: path = take_path(); return ari_builder_open_reference(builder, &path);
    case 4: path = take_path(); return ari_builder_open_reference_map(builder, &path);
    case 5: nonce = take_nonce(); return ari_builder_open_execset(builder, &nonce);
    case 6:
        nonce = take_nonce();
        return ari_builder_open_rptset(builder, &nonce, (int64_t)take_number());
    default: return ari_builder_open_report(builder, (int64_t)take_number());
    }
}

static dtnma_status_t any_call(handle_t builder)
{
    switch (take_below(5)) {
    case 0: return add_whole(builder.ari_builder);
    case 1: return open_container(builder.ari_builder);
    case 2: return ari_builder_close(builder.ari_builder);
    case 3: return ari_builder_checkpoint(builder.ari_builder);
    default: return ari_builder_rollback(builder.ari_builder);
    }
}

static dtnma_status_t add_call(handle_t builder) { return add_whole(builder.ari_builder); }
static dtnma_status_t open_call(handle_t builder) { return open_container(builder.ari_builder); }
static dtnma_status_t close_call(handle_t builder) { return ari_builder_close(builder.ari_builder); }

static const tree_calls_t tree_calls = {add_call, open_call, close_call};

static dtnma_status_t started(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    (void)err;
    return ari_builder_new(ctx, &out->ari_builder);
}

static dtnma_status_t finished(handle_t builder, handle_t *out, dtnma_error_t *err)
{
    return ari_builder_finish(builder.ari_builder, &out->ari, err);
}

static dtnma_status_t as_cbor(const void *subject, void *buf, size_t cap, size_t *len)
{
    return ari_builder_encode(NULL, ((const handle_t *)subject)->ari_builder, buf, cap, len, NULL);
}

static bool new_ari_builder(void)
{
    return make(ARI_BUILDER, started);
}

static bool call_ari_builder(void)
{
    owned_t *builder = take_owned(ARI_BUILDER);
    bool succeeded = false;
    for (size_t count = 1 + take_below(4); builder && count > 0; count--)
        succeeded = build(builder, any_call);
    return succeeded;
}

static bool finish_ari(void)
{
    owned_t *builder = take_owned(ARI_BUILDER);
    if (builder && !take_one_in(4))
        build_tree(builder, &tree_calls, 4);
    return builder && finish(builder, ARI, finished);
}

static bool encode_from_ari_builder(void)
{
    owned_t *builder = take_owned(ARI_BUILDER);
    if (!builder)
        return false;
    build_tree(builder, &tree_calls, 4);
    return encode(builder, as_cbor);
}

const step_t ari_builder_steps[] = {
    STEP(new_ari_builder), STEP(call_ari_builder), STEP(finish_ari), STEP(encode_from_ari_builder),
    END_OF_STEPS,
};
