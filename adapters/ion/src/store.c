#include "store.h"

#include "framing.h"
#include "marks.h"

/* The fields after a control or a rule, and the type that this structure has in a TNV. */
typedef struct {
    blob_t bytes;
    amp_type_e follows;
} tail_t;

/* Values lie side by side in a record as they do in a TNVC, and so the library can read them as
 * one. Gives its head, for `count` types, in a blob that has room for those and the values. */
static blob_t *start_tnvc(size_t count, const blob_t *values, dtnma_error_t *err)
{
    blob_t *tnvc = blob_create(NULL, 0, 1 + MAX_HEAD_SIZE + count + values->length);
    if (!tnvc) {
        refuse_for_memory(err);
        return NULL;
    }
    tnvc->value[tnvc->length++] = TNVC_TVC;
    put_head(tnvc, MAJOR_UINT, count);
    return tnvc;
}

/* ION's look-ahead reaches into the tail, but the library checks one structure. So it is shown the
 * structure and then a BYTE for each byte of the tail. */
static bool stock_ion_reads_with_tail(const blob_t *record, const tail_t *tail, dtnma_error_t *err)
{
    size_t extra = tail->bytes.length;
    blob_t *tnvc = start_tnvc(1 + extra, record, err);
    if (!tnvc)
        return false;
    tnvc->value[tnvc->length++] = (uint8_t)tail->follows;
    memset(tnvc->value + tnvc->length, AMP_TYPE_BYTE, extra);
    tnvc->length += extra;
    put_bytes(tnvc, record->value, record->length);

    bool reads = stock_ion_reads(DTNMA_AMP_TNVC, tnvc, err);
    blob_release(tnvc, 1);
    return reads;
}

/* Reads a tail that has values of exactly these types. The caller frees it with amp_free. */
static dtnma_amp_t *decode_tail(const uint8_t *types, size_t count, blob_t tail, dtnma_error_t *err)
{
    blob_t *tnvc = start_tnvc(count, &tail, err);
    if (!tnvc)
        return NULL;
    put_bytes(tnvc, types, count);
    put_bytes(tnvc, tail.value, tail.length);

    dtnma_error_t fault = {0};
    dtnma_amp_t *fields = decode_value(DTNMA_AMP_TNVC, tnvc, NULL, &fault);
    if (!fields)
        refuse(err, "the fields that end a record are bad: %s", fault.message);
    blob_release(tnvc, 1);
    return fields;
}

/* Where a macro calls one that ION has skipped, ION frees the caller and then goes on using it. */
static bool mark_if_needed(blob_t *record, uint32_t kind, const tail_t *tail,
                           bool calls_marked_macro, dtnma_error_t *err)
{
    dtnma_error_t fault = {0};
    if (calls_marked_macro)
        refuse(&fault, "it calls a macro that ION skips");
    else if (tail ? stock_ion_reads_with_tail(record, tail, &fault)
                  : stock_ion_reads(kind, record, &fault))
        return true;
    if (fault.status == DTNMA_ERR_NO_MEMORY || blob_grow(record, 1) != AMP_OK)
        return refuse_for_memory(err);
    memmove(record->value + 1, record->value, record->length++);
    record->value[0] = NEEDS_ADAPTER;
    log_line("stored a record that only the adapter will load: %s", fault.message);
    return true;
}

static blob_t *store(const form_t *form, const void *structure, const tail_t *tail,
                     dtnma_error_t *err)
{
    bool calls_marked_macro = false;
    blob_t *record = encode_record(form, structure, &calls_marked_macro, err);
    if (!record)
        return NULL;
    if (tail && blob_append(record, tail->bytes.value, (uint32_t)tail->bytes.length) != AMP_OK)
        refuse_for_memory(err);
    else if (mark_if_needed(record, form->kind, tail, calls_marked_macro, err))
        return record;
    blob_release(record, 1);
    return NULL;
}

static blob_t unmarked(const blob_t *record)
{
    if (!record)
        return (blob_t){.value = (uint8_t *)""};
    return bytes_after(record, record->length > 0 && record->value[0] == NEEDS_ADAPTER);
}

/* Reads the structure at the start of `rest`, and advances past it. */
static void *load(const form_t *form, blob_t *rest, dtnma_error_t *err)
{
    size_t used;
    void *structure = decode_start(form, rest, &used, err);
    if (structure)
        *rest = bytes_after(rest, used);
    return structure;
}

blob_t *store_definition(const form_t *form, const void *definition, dtnma_error_t *err)
{
    return store(form, definition, NULL, err);
}

void *load_definition(const form_t *form, const blob_t *record, dtnma_error_t *err)
{
    blob_t bytes = unmarked(record);
    return decode(form, &bytes, err);
}

blob_t *store_control(const ctrl_t *control, dtnma_error_t *err)
{
    uint8_t room[2 * MAX_HEAD_SIZE + AMP_MAX_EID_LEN];
    tail_t tail = {{.value = room}, AMP_TYPE_CTRL};
    if (control) {
        const char *caller = control->caller.name;
        put_head(&tail.bytes, MAJOR_UINT, (uint64_t)control->start);
        put_string(&tail.bytes, MAJOR_TEXT, caller, strnlen(caller, AMP_MAX_EID_LEN - 1));
    }
    return store(&CONTROL, control, &tail, err);
}

static bool load_schedule(ctrl_t *control, blob_t rest, dtnma_error_t *err)
{
    static const uint8_t TYPES[] = {AMP_TYPE_UVAST, AMP_TYPE_STR};
    dtnma_amp_t *fields = decode_tail(TYPES, sizeof TYPES, rest, err);
    time_t start;
    bool is_loaded = fields && fill_time(&start, scalar_of(item_of(fields, 0)).uint_value, err);
    if (is_loaded) {
        dtnma_amp_scalar_t name = scalar_of(item_of(fields, 1));
        eid_t caller;
        fill_endpoint(&caller, name.bytes, name.len);
        ctrl_set_exec(control, start, caller);
    }
    amp_free(fields);
    return is_loaded;
}

ctrl_t *load_control(const blob_t *record, dtnma_error_t *err)
{
    blob_t rest = unmarked(record);
    ctrl_t *control = load(&CONTROL, &rest, err);
    if (control && !load_schedule(control, rest, err)) {
        ctrl_release(control, 1);
        return NULL;
    }
    return control;
}

blob_t *store_rule(const rule_t *rule, dtnma_error_t *err)
{
    uint8_t room[3 * MAX_HEAD_SIZE + 1];
    bool is_sbr = rule && rule->id.type == AMP_TYPE_SBR;
    tail_t tail = {{.value = room}, is_sbr ? AMP_TYPE_SBR : AMP_TYPE_TBR};
    if (rule) {
        put_head(&tail.bytes, MAJOR_UINT, rule->ticks_left);
        put_head(&tail.bytes, MAJOR_UINT, rule->num_eval);
        put_head(&tail.bytes, MAJOR_UINT, rule->num_fire);
        room[tail.bytes.length++] = rule->flags;
    }
    return store(is_sbr ? &SBR : &TBR, rule, &tail, err);
}

static bool load_progress(rule_t *rule, blob_t rest, dtnma_error_t *err)
{
    static const uint8_t TYPES[] = {AMP_TYPE_UINT, AMP_TYPE_UVAST, AMP_TYPE_UVAST, AMP_TYPE_BYTE};
    dtnma_amp_t *fields = decode_tail(TYPES, sizeof TYPES, rest, err);
    if (!fields)
        return false;
    rule->ticks_left = (uint32_t)scalar_of(item_of(fields, 0)).uint_value;
    rule->num_eval = scalar_of(item_of(fields, 1)).uint_value;
    rule->num_fire = scalar_of(item_of(fields, 2)).uint_value;
    rule->flags = (uint8_t)scalar_of(item_of(fields, 3)).uint_value;
    amp_free(fields);
    return true;
}

rule_t *load_rule(const blob_t *record, dtnma_error_t *err)
{
    blob_t rest = unmarked(record);
    bool is_sbr = rest.length > 0 && ARI_GET_FLAG_TYPE(rest.value[0]) == AMP_TYPE_SBR;
    rule_t *rule = load(is_sbr ? &SBR : &TBR, &rest, err);
    if (rule && !load_progress(rule, rest, err)) {
        rule_release(rule, 1);
        return NULL;
    }
    return rule;
}
