#include "codec.h"

#include "tables.h"

const form_t REGISTER_AGENT = {DTNMA_AMP_MESSAGE, make_register_agent, add_register_agent};
const form_t PERFORM_CONTROL = {DTNMA_AMP_MESSAGE, make_perform_control, add_perform_control};
const form_t ARI = {DTNMA_AMP_ARI, make_ari, add_ari};
const form_t CONTROL = {DTNMA_AMP_ARI, make_ctrl, add_ctrl};
const form_t RPT = {DTNMA_AMP_RPT, make_rpt, add_rpt};
const form_t TBL = {DTNMA_AMP_TBL, make_tbl, add_tbl};
const form_t VAR = {DTNMA_AMP_VAR, make_var, add_var};
const form_t RPTT = {DTNMA_AMP_RPTT, make_rptt, add_rptt};
const form_t MAC = {DTNMA_AMP_MAC, make_mac, add_mac};
const form_t SBR = {DTNMA_AMP_SBR, make_rule, add_rule};
const form_t TBR = {DTNMA_AMP_TBR, make_rule, add_rule};

/* The library's own values come from the heap where there is one. ION's working memory is shared
 * by the whole node, and nm_mgr's REST interface reads strings there after it has freed them. */
#ifdef ADAPTER_WITHOUT_HEAP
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

static dtnma_status_t new_context(dtnma_ctx_t **ctx)
{
    static const dtnma_allocator_t allocator = {.allocate = take, .release = give_back};
    return dtnma_ctx_new_with(&allocator, ctx);
}
#else
static dtnma_status_t new_context(dtnma_ctx_t **ctx)
{
    return dtnma_ctx_new(ctx);
}
#endif

/* Each call has a context of its own, so no thread shares one. */
static bool open_context(dtnma_ctx_t **ctx, dtnma_error_t *err)
{
    if (new_context(ctx) != DTNMA_OK)
        return refuse_for_memory(err);
    /* ION carries an ARI or an EXPR of a reserved type. */
    dtnma_ctx_set_keep(*ctx, DTNMA_KEEP_INVALID);
    return true;
}

static bool is_given(const blob_t *bytes, dtnma_error_t *err)
{
    return bytes || refuse(err, "the input is NULL");
}

bool has_opcode(const blob_t *message, int opcode, dtnma_error_t *err)
{
    if (!is_given(message, err))
        return false;
    if (message->length == 0)
        return refuse(err, "the message is empty");
    int found = MSG_HDR_GET_OPCODE(message->value[0]);
    return found == opcode || refuse(err, "the message has opcode %d, not %d", found, opcode);
}

dtnma_amp_t *decode_value(uint32_t kind, const blob_t *bytes, size_t *used, dtnma_error_t *err)
{
    dtnma_amp_t *value = NULL;
    dtnma_ctx_t *ctx;
    if (is_given(bytes, err) && open_context(&ctx, err)) {
        amp_decode(ctx, DTNMA_AMP_ION, kind, bytes->value, bytes->length, &value, used, err);
        dtnma_ctx_free(ctx);
    }
    return value;
}

static void *convert(const form_t *form, const dtnma_amp_t *value, dtnma_error_t *err)
{
    tables_lock();
    tables_mark_t mark = tables_mark();
    void *structure = form->make(&(reader_t){.err = err}, value);
    if (!structure) {
        refuse_for_memory(err);
        tables_roll_back(mark);
    }
    tables_unlock();
    return structure;
}

void *decode_start(const form_t *form, const blob_t *bytes, size_t *used, dtnma_error_t *err)
{
    dtnma_amp_t *value = decode_value(form->kind, bytes, used, err);
    void *structure = value ? convert(form, value, err) : NULL;
    amp_free(value);
    return structure;
}

static const dtnma_amp_t *last_value_in(const dtnma_amp_t *value)
{
    size_t count = count_of(value);
    const dtnma_amp_t *inner = count > 0 ? item_of(value, count - 1) : content_of(value);
    return inner && inner != value ? last_value_in(inner) : value;
}

/* ION's BYTE is a raw octet. Where a writer ends with a CBOR integer instead, its head is taken for
 * the value and its argument of 1, 2, 4 or 8 bytes is left over. Only 18 18 means the same. */
static bool ends_in_misread_byte(const dtnma_amp_t *value, blob_t surplus)
{
    enum { FIRST_HEAD = 0x18, LAST_HEAD = 0x1b };
    if (surplus.length == 0 || (surplus.length == 1 && surplus.value[0] == FIRST_HEAD))
        return false;
    dtnma_amp_scalar_t last = scalar_of(last_value_in(value));
    return last.type_code == DTNMA_AMP_TYPE_BYTE && last.uint_value >= FIRST_HEAD &&
           last.uint_value <= LAST_HEAD && surplus.length == 1u << (last.uint_value - FIRST_HEAD);
}

void *decode_whole(const form_t *form, const blob_t *bytes, size_t *surplus, dtnma_error_t *err)
{
    size_t used;
    void *structure = NULL;
    dtnma_amp_t *value = decode_value(form->kind, bytes, &used, err);
    if (!value)
        return NULL;
    *surplus = bytes->length - used;
    if (ends_in_misread_byte(value, bytes_after(bytes, used)))
        refuse(err, "the last value is a CBOR integer, where ION takes a BYTE as one raw octet");
    else
        structure = convert(form, value, err);
    amp_free(value);
    return structure;
}

void *decode(const form_t *form, const blob_t *bytes, dtnma_error_t *err)
{
    size_t surplus;
    void *structure = decode_whole(form, bytes, &surplus, err);
    if (structure)
        log_surplus(form->kind == DTNMA_AMP_MESSAGE ? "a message" : "a value", surplus);
    return structure;
}

bool split(uint32_t kind, const blob_t *bytes, dtnma_amp_frame_t *frame, dtnma_error_t *err)
{
    return is_given(bytes, err) &&
           amp_split(DTNMA_AMP_ION, kind, bytes->value, bytes->length, frame, err) == DTNMA_OK;
}

bool take_part(dtnma_amp_parts_t *parts, blob_t *part, dtnma_error_t *err)
{
    const uint8_t *bytes = NULL;
    size_t len = 0;
    dtnma_ctx_t *ctx;
    if (!open_context(&ctx, err))
        return false;
    bool is_taken = amp_take_part(ctx, DTNMA_AMP_ION, parts, &bytes, &len, err) == DTNMA_OK;
    dtnma_ctx_free(ctx);
    *part = borrowed(bytes, len);
    return is_taken;
}

static blob_t *take_bytes(dtnma_amp_builder_t *builder, dtnma_error_t *err)
{
    size_t len;
    if (amp_builder_encode(builder, NULL, 0, &len, err) != DTNMA_OK) {
        /* A builder's offset counts calls, which would mean nothing in the log. */
        err->offset = 0;
        return NULL;
    }
    blob_t *bytes = blob_create(NULL, 0, len);
    if (!bytes) {
        refuse_for_memory(err);
    } else if (amp_builder_encode(builder, bytes->value, len, &bytes->length, err) != DTNMA_OK) {
        blob_release(bytes, 1);
        return NULL;
    }
    return bytes;
}

blob_t *encode_record(const form_t *form, const void *structure, bool *calls_marked_macro,
                      dtnma_error_t *err)
{
    writer_t out = {.err = err, .calls_marked_macro = calls_marked_macro};
    dtnma_ctx_t *ctx;
    if (!open_context(&ctx, err))
        return NULL;
    if (amp_builder_new(ctx, DTNMA_AMP_ION, &out.builder) == DTNMA_OK)
        add_required(&out, structure, form->add);
    else
        refuse_for_memory(err);
    blob_t *bytes = err->status == DTNMA_OK ? take_bytes(out.builder, err) : NULL;
    amp_builder_free(out.builder);
    dtnma_ctx_free(ctx);
    return bytes;
}

blob_t *encode(const form_t *form, const void *structure, dtnma_error_t *err)
{
    return encode_record(form, structure, NULL, err);
}

bool stock_ion_reads(uint32_t kind, const blob_t *bytes, dtnma_error_t *err)
{
    dtnma_ctx_t *ctx;
    if (!open_context(&ctx, err))
        return false;
    bool reads = amp_check_stock_ion(ctx, kind, bytes->value, bytes->length, err) == DTNMA_OK;
    dtnma_ctx_free(ctx);
    return reads;
}
