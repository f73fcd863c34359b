#include "codec.h"

#include "tables.h"

static void *take(void *user, size_t size)
{
    (void)user;
    return STAKE(size);
}

static void give_back(void *user, void *memory)
{
    (void)user;
    SRELEASE(memory);
}

/* The library works in ION's memory too, since a node may have no other. Each call has a context
 * of its own, so the adapter keeps no state. */
static dtnma_ctx_t *new_context(dtnma_error_t *err)
{
    static const dtnma_allocator_t allocator = {.allocate = take, .release = give_back};
    dtnma_ctx_t *ctx;
    if (dtnma_ctx_new_with(&allocator, &ctx) != DTNMA_OK)
        refuse_for_memory(err);
    return ctx;
}

dtnma_amp_t *decode_value(uint32_t kind, const blob_t *bytes, size_t *used, dtnma_error_t *err)
{
    if (!bytes) {
        refuse(err, "the input is NULL");
        return NULL;
    }
    dtnma_amp_t *value = NULL;
    dtnma_ctx_t *ctx = new_context(err);
    if (ctx)
        amp_decode(ctx, DTNMA_AMP_ION, kind, bytes->value, bytes->length, &value, used, err);
    dtnma_ctx_free(ctx);
    return value;
}

static void *convert(const form_t *form, const dtnma_amp_t *value, dtnma_error_t *err)
{
    tables_mark_t mark = tables_lock();
    void *structure = form->admit(value, err) ? form->make(value) : NULL;
    if (!structure) {
        refuse_for_memory(err);
        tables_roll_back(mark);
    }
    tables_unlock();
    return structure;
}

void *decode(const form_t *form, const blob_t *bytes, size_t *used, dtnma_error_t *err)
{
    dtnma_amp_t *value = decode_value(form->kind, bytes, used, err);
    void *structure = NULL;
    if (value && form->kind == DTNMA_AMP_MESSAGE && opcode_of(value) != form->opcode)
        refuse(err, "the message has opcode %d, not %d", (int)opcode_of(value), (int)form->opcode);
    else if (value)
        structure = convert(form, value, err);
    amp_free(value);
    return structure;
}

static dtnma_amp_t *build(const dtnma_ctx_t *ctx, add_fn *add, const void *structure,
                          dtnma_error_t *err)
{
    writer_t out = {.err = err};
    dtnma_amp_t *value = NULL;

    if (amp_builder_new(ctx, DTNMA_AMP_ION, &out.builder) != DTNMA_OK) {
        refuse_for_memory(err);
        return NULL;
    }
    add_required(&out, structure, add);
    /* A builder's offset counts calls, which would mean nothing in the log. */
    if (err->status == DTNMA_OK && amp_builder_finish(out.builder, &value, err) != DTNMA_OK)
        err->offset = 0;
    amp_builder_free(out.builder);
    return value;
}

static blob_t *write_value(const dtnma_amp_t *value, dtnma_error_t *err)
{
    size_t len;
    if (amp_encode(NULL, DTNMA_AMP_ION, value, NULL, 0, &len, err) != DTNMA_OK)
        return NULL;
    blob_t *bytes = blob_create(NULL, 0, len);
    if (!bytes) {
        refuse_for_memory(err);
    } else if (amp_encode(NULL, DTNMA_AMP_ION, value, bytes->value, len, &bytes->length, err)) {
        blob_release(bytes, 1);
        return NULL;
    }
    return bytes;
}

blob_t *encode(const form_t *form, const void *structure, dtnma_error_t *err)
{
    dtnma_ctx_t *ctx = new_context(err);
    dtnma_amp_t *value = ctx ? build(ctx, form->add, structure, err) : NULL;
    blob_t *bytes = value ? write_value(value, err) : NULL;
    amp_free(value);
    dtnma_ctx_free(ctx);
    return bytes;
}

bool stock_ion_reads(uint32_t kind, const blob_t *bytes, dtnma_error_t *err)
{
    dtnma_ctx_t *ctx = new_context(err);
    bool reads = ctx && amp_check_stock_ion(ctx, kind, bytes->value, bytes->length, err) == DTNMA_OK;
    dtnma_ctx_free(ctx);
    return reads;
}
