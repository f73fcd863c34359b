#include "codec.h"

#include "display.h"
#include "tables.h"

/* The library's own values come from the heap where there is one. ION's working memory is shared
 * by the whole node, and nm_mgr's REST interface reads strings there after it has freed them. */
#ifdef ADAPTER_WITHOUT_HEAP
#define TAKE_SCRATCH STAKE
#define RELEASE_SCRATCH SRELEASE
#else
#define TAKE_SCRATCH malloc
#define RELEASE_SCRATCH free
#endif

static void *take(void *user, size_t size)
{
    (void)user;
    return TAKE_SCRATCH(size);
}

static void give_back(void *user, void *memory)
{
    (void)user;
    RELEASE_SCRATCH(memory);
}

/* Each call has a context of its own, so the adapter keeps no state. */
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
                          bool *calls_marked_macro, dtnma_error_t *err)
{
    writer_t out = {.err = err, .calls_marked_macro = calls_marked_macro};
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
        return NULL;
    }
    if (amp_encode(NULL, DTNMA_AMP_ION, value, bytes->value, len, &len, err) != DTNMA_OK) {
        blob_release(bytes, 1);
        return NULL;
    }
    bytes->length = len;
    return bytes;
}

/* The manager at the other end may be a stock one, which crashes on too long a table. */
static bool is_safe_to_send(const form_t *form, const dtnma_amp_t *value, dtnma_error_t *err)
{
    if (form->kind == DTNMA_AMP_MESSAGE && form->opcode == DTNMA_AMP_TABLE_SET)
        for (size_t i = 0, tables = count_of(value); i < tables; i++)
            if (!can_display_table(item_of(value, i), err))
                return false;
    return true;
}

blob_t *encode_record(const form_t *form, const void *structure, bool *calls_marked_macro,
                      dtnma_error_t *err)
{
    dtnma_ctx_t *ctx = new_context(err);
    dtnma_amp_t *value = ctx ? build(ctx, form->add, structure, calls_marked_macro, err) : NULL;
    blob_t *bytes = value && is_safe_to_send(form, value, err) ? write_value(value, err) : NULL;
    amp_free(value);
    dtnma_ctx_free(ctx);
    return bytes;
}

blob_t *encode(const form_t *form, const void *structure, dtnma_error_t *err)
{
    return encode_record(form, structure, NULL, err);
}

bool stock_ion_reads(uint32_t kind, const blob_t *bytes, dtnma_error_t *err)
{
    dtnma_ctx_t *ctx = new_context(err);
    bool reads =
        ctx && amp_check_stock_ion(ctx, kind, bytes->value, bytes->length, err) == DTNMA_OK;
    dtnma_ctx_free(ctx);
    return reads;
}
