/* From the library's value to libcace's tree. Each function fills a tree that is undefined, and
 * keeps it fit for cace_ari_deinit at every step. A getter is called only on the kind that it
 * suits, so it cannot fail. */
#include "convert.h"
#include "fallback.h"

typedef struct {
    origin_t origin;
    dtnma_error_t *err, *first_invalid;
} maker_t;

static bool make(const maker_t *maker, cace_ari_t *out, const dtnma_ari_t *value);

static size_t count_of(const dtnma_ari_t *container)
{
    size_t count;
    ari_get_count(container, &count);
    return count;
}

/* Primitives */

static void set_signed(cace_ari_lit_t *out, int64_t number)
{
    out->prim_type = CACE_ARI_PRIM_INT64;
    out->value.as_int64 = number;
}

/* An integer is signed whenever it fits, whatever its type. */
static void set_unsigned(cace_ari_lit_t *out, uint64_t number)
{
    out->prim_type = number > INT64_MAX ? CACE_ARI_PRIM_UINT64 : CACE_ARI_PRIM_INT64;
    out->value.as_uint64 = number;
}

static bool make_integer(const maker_t *maker, cace_ari_lit_t *out, const dtnma_ari_t *value)
{
    int64_t number;
    uint64_t large;
    if (ari_get_int64(value, &number) == DTNMA_OK)
        set_signed(out, number);
    else if (ari_get_uint64(value, &large) == DTNMA_OK)
        set_unsigned(out, large);
    else
        return refuse(maker->err, "libcace holds no integer below -2^63");
    return true;
}

static bool set_data(const maker_t *maker, cace_ari_lit_t *out, enum cace_ari_prim_type_e type,
                     const void *bytes, size_t len)
{
    out->prim_type = type;
    out->value.as_data = (cace_data_t){0};
    return cace_data_copy_from(&out->value.as_data, len, (cace_data_ptr_t)bytes) == 0 ||
           refuse_for_memory(maker->err);
}

/* The length of a text counts its NUL, but empty text from the text form has no buffer at all. */
static bool set_text(const maker_t *maker, cace_ari_lit_t *out, const char *text, size_t len)
{
    bool has_buffer = len > 0 || maker->origin == FROM_CBOR;
    return set_data(maker, out, CACE_ARI_PRIM_TSTR, text, has_buffer ? len + 1 : 0);
}

static bool set_name_or_number(const maker_t *maker, cace_ari_lit_t *out, dtnma_id_t id)
{
    if (id.name)
        return set_text(maker, out, id.name, id.name_len);
    set_signed(out, id.number);
    return true;
}

/* libcace counts a TP from the same epoch as the library, so it converts like a TD. */
static void set_time(cace_ari_lit_t *out, cace_ari_type_t type, int64_t nanoseconds)
{
    dtnma_seconds_t time = dtnma_td_to_seconds(nanoseconds);
    *out = (cace_ari_lit_t){.has_ari_type = true,
                            .ari_type = type,
                            .prim_type = CACE_ARI_PRIM_TIMESPEC,
                            .value.as_timespec = {time.seconds, time.nanoseconds}};
}

/* Containers */

static bool make_list(const maker_t *maker, cace_ari_list_t out, const dtnma_ari_t *list)
{
    for (size_t i = 0, count = count_of(list); i < count; i++) {
        const dtnma_ari_t *item;
        ari_get_item(list, i, &item);
        if (!make(maker, cace_ari_list_push_back_new(out), item))
            return false;
    }
    return true;
}

/* Returns the place of the value, or NULL. */
NOT_INLINED static cace_ari_t *add_key(const maker_t *maker, cace_ari_tree_t map,
                                       const dtnma_ari_t *key)
{
    cace_ari_t made = CACE_ARI_INIT_UNDEFINED, *place = NULL;
    if (make(maker, &made, key)) {
        size_t count = cace_ari_tree_size(map);
        place = cace_ari_tree_safe_get(map, made);
        if (made.is_ref || made.as_lit.has_ari_type || cace_ari_tree_size(map) == count) {
            refuse(maker->err, "libcace cannot hold a key of a map, or tell it from another");
            place = NULL;
        }
    }
    cace_ari_deinit(&made);
    return place;
}

static bool make_map(const maker_t *maker, cace_ari_tree_t out, const dtnma_ari_t *map)
{
    for (size_t i = 0, count = count_of(map); i < count; i++) {
        const dtnma_ari_t *key, *value;
        ari_get_entry(map, i, &key, &value);
        cace_ari_t *place = add_key(maker, out, key);
        if (!place || !make(maker, place, value))
            return false;
    }
    return true;
}

static bool make_table(const maker_t *maker, cace_ari_tbl_t *out, const dtnma_ari_t *table)
{
    size_t rows;
    uint64_t columns;
    ari_get_shape(table, &rows, &columns);
    if (columns != (size_t)columns)
        return refuse(maker->err, "libcace cannot count the columns of a table");
    out->ncols = columns;
    cace_ari_array_reserve(out->items, rows * out->ncols);
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < out->ncols; column++) {
            const dtnma_ari_t *cell;
            ari_get_cell(table, row, column, &cell);
            if (!make(maker, cace_ari_array_push_new(out->items), cell))
                return false;
        }
    }
    return true;
}

static bool make_nonce(const maker_t *maker, cace_ari_lit_t *out, const dtnma_ari_t *set)
{
    dtnma_nonce_t nonce;
    ari_get_nonce(set, &nonce);
    if (nonce.kind == DTNMA_NONCE_BYTES)
        return set_data(maker, out, CACE_ARI_PRIM_BSTR, nonce.bytes, nonce.len);
    if (nonce.kind == DTNMA_NONCE_NUMBER)
        set_unsigned(out, nonce.number);
    else
        out->prim_type = CACE_ARI_PRIM_NULL;
    return true;
}

static bool make_execset(const maker_t *maker, cace_ari_execset_t *out, const dtnma_ari_t *set)
{
    return make_nonce(maker, &out->nonce.as_lit, set) && make_list(maker, out->targets, set);
}

static bool make_rptset(const maker_t *maker, cace_ari_rptset_t *out, const dtnma_ari_t *set)
{
    int64_t reference_time;
    ari_get_reference_time(set, &reference_time);
    set_time(&out->reftime.as_lit, CACE_ARI_TYPE_TP, reference_time);
    for (size_t i = 0, count = count_of(set); i < count; i++) {
        dtnma_report_t report;
        cace_ari_report_t *made = cace_ari_report_list_push_back_new(out->reports);
        ari_get_report(set, i, &report);
        set_time(&made->reltime.as_lit, CACE_ARI_TYPE_TD, report.time);
        if (!make(maker, &made->source, report.source) ||
            !make_list(maker, made->items, report.items))
            return false;
    }
    return make_nonce(maker, &out->nonce.as_lit, set);
}

/* libcace leaves out a bound that is the end of the 32-bit range. */
static cace_util_range_intvl_int64_t interval_of(dtnma_span_t span)
{
    cace_util_range_intvl_int64_t interval;
    cace_util_range_intvl_int64_set_finite(&interval, span.min, span.max);
    if (span.min < span.max && span.min == INT32_MIN)
        cace_util_range_intvl_int64_clear_min(&interval);
    if (span.min < span.max && span.max == INT32_MAX)
        cace_util_range_intvl_int64_clear_max(&interval);
    return interval;
}

static void make_objpat_part(cace_ari_objpat_part_t out, const dtnma_ari_t *objpat, size_t index)
{
    dtnma_objpat_part_t part;
    ari_get_objpat_part(objpat, index, &part);
    if (part.kind == DTNMA_PART_ANY) {
        cace_ari_objpat_part_set_special(out, true);
    } else if (part.kind == DTNMA_PART_NAME) {
        m_string_t name;
        m_string_init_set_cstr(name, part.name);
        cace_ari_objpat_part_move_text(out, name);
    } else {
        cace_util_range_int64_t range;
        cace_util_range_int64_init(range);
        for (size_t i = 0; i < part.span_count; i++) {
            dtnma_span_t span;
            ari_get_objpat_span(objpat, index, i, &span);
            cace_util_range_int64_push(range, interval_of(span));
        }
        cace_ari_objpat_part_move_range_int64(out, range);
    }
}

NOT_INLINED static void make_objpat(cace_ari_objpat_t *out, const dtnma_ari_t *objpat)
{
    make_objpat_part(out->org_pat, objpat, 0);
    make_objpat_part(out->model_pat, objpat, 1);
    make_objpat_part(out->type_pat, objpat, 2);
    make_objpat_part(out->obj_pat, objpat, 3);
}

/* References */

static void set_segment(cace_ari_idseg_t *out, dtnma_id_t id)
{
    if (id.name) {
        out->form = CACE_ARI_IDSEG_TEXT;
        m_string_init_set_cstr(out->as_text, id.name);
    } else {
        out->form = CACE_ARI_IDSEG_INT;
        out->as_int = id.number;
    }
}

NOT_INLINED static bool make_path(const maker_t *maker, cace_ari_objpath_t *out,
                                  const dtnma_ari_t *reference)
{
    dtnma_path_t path;
    ari_get_path(reference, &path);
    if (path.scope == DTNMA_SCOPE_ORGANIZATION)
        set_segment(&out->org_id, path.organization);
    if (path.scope != DTNMA_SCOPE_LOCAL)
        set_segment(&out->model_id, path.model);
    if (path.revision.month != 0) {
        out->model_rev.valid = true;
        out->model_rev.parts.tm_year = path.revision.year - TM_FIRST_YEAR;
        out->model_rev.parts.tm_mon = path.revision.month - 1;
        out->model_rev.parts.tm_mday = path.revision.day;
    }
    if (path.object_type == 0)
        return true;
    set_segment(&out->type_id, (dtnma_id_t){.number = path.object_type});
    set_segment(&out->obj_id, path.object);
    return cace_ari_objpath_derive_type(out) == 0 ||
           refuse(maker->err, "libcace knows no object type %d", (int)path.object_type);
}

static bool make_reference(const maker_t *maker, cace_ari_ref_t *out, const dtnma_ari_t *reference)
{
    const dtnma_ari_t *parameters;
    uint32_t kind;
    if (!make_path(maker, &out->objpath, reference))
        return false;
    ari_get_params(reference, &parameters);
    if (count_of(parameters) == 0)
        return true;
    ari_get_kind(parameters, &kind);
    if (kind == DTNMA_KIND_AM) {
        cace_ari_am_t *map = cace_ari_params_set_am(&out->params, NULL);
        return map ? make_map(maker, map->items, parameters) : refuse_for_memory(maker->err);
    }
    cace_ari_ac_t *list = cace_ari_params_set_ac(&out->params, NULL);
    return list ? make_list(maker, list->items, parameters) : refuse_for_memory(maker->err);
}

/* Any value */

static bool make_primitive(const maker_t *maker, cace_ari_lit_t *out, const dtnma_ari_t *value,
                           uint32_t kind)
{
    const char *text;
    const uint8_t *bytes;
    size_t len;
    int64_t nanoseconds;
    dtnma_id_t id;
    int32_t type;

    ari_get_type(value, &type);
    if (type != DTNMA_TYPE_UNTYPED) {
        out->has_ari_type = true;
        out->ari_type = (cace_ari_type_t)type;
    }
    switch (kind) {
    case DTNMA_KIND_UNDEFINED:
        return true;
    case DTNMA_KIND_NULL:
        out->prim_type = CACE_ARI_PRIM_NULL;
        return true;
    case DTNMA_KIND_BOOL:
        out->prim_type = CACE_ARI_PRIM_BOOL;
        ari_get_bool(value, &out->value.as_bool);
        return true;
    case DTNMA_KIND_INTEGER:
        return make_integer(maker, out, value);
    case DTNMA_KIND_REAL:
        out->prim_type = CACE_ARI_PRIM_FLOAT64;
        ari_get_real64(value, &out->value.as_float64);
        return true;
    case DTNMA_KIND_TEXT:
        ari_get_text(value, &text, &len);
        return set_text(maker, out, text, len);
    case DTNMA_KIND_BYTES:
        ari_get_bytes(value, &bytes, &len);
        return set_data(maker, out, CACE_ARI_PRIM_BSTR, bytes, len);
    case DTNMA_KIND_CBOR:
        ari_get_cbor(value, &bytes, &len);
        return set_data(maker, out, CACE_ARI_PRIM_BSTR, bytes, len);
    case DTNMA_KIND_TP:
        ari_get_tp(value, &nanoseconds);
        set_time(out, CACE_ARI_TYPE_TP, nanoseconds);
        return true;
    case DTNMA_KIND_TD:
        ari_get_td(value, &nanoseconds);
        set_time(out, CACE_ARI_TYPE_TD, nanoseconds);
        return true;
    case DTNMA_KIND_LABEL:
        ari_get_label(value, &id);
        return set_name_or_number(maker, out, id);
    case DTNMA_KIND_ARITYPE:
        ari_get_aritype(value, &id);
        return set_name_or_number(maker, out, id);
    default:
        return refuse(maker->err, "libcace holds no literal of type %d", (int)type);
    }
}

NOT_INLINED static bool make_invalid(const maker_t *maker, cace_ari_t *out,
                                     const dtnma_ari_t *value)
{
    const uint8_t *bytes;
    size_t len;
    dtnma_error_t cause;
    ari_get_invalid(value, &bytes, &len, &cause);
    if (!libcace_reads(out, bytes, len)) {
        *maker->err = cause;
        return false;
    }
    if (maker->first_invalid->status == DTNMA_OK)
        *maker->first_invalid = cause;
    return true;
}

static bool make(const maker_t *maker, cace_ari_t *out, const dtnma_ari_t *value)
{
    cace_ari_lit_t *literal = &out->as_lit;
    uint32_t kind;
    ari_get_kind(value, &kind);
    switch (kind) {
    case DTNMA_KIND_OBJECT_REF:
    case DTNMA_KIND_NAMESPACE_REF:
        return make_reference(maker, cace_ari_init_objref(out), value);
    case DTNMA_KIND_AC:
        cace_ari_lit_init_container(literal, CACE_ARI_TYPE_AC);
        return make_list(maker, literal->value.as_ac->items, value);
    case DTNMA_KIND_AM:
        cace_ari_lit_init_container(literal, CACE_ARI_TYPE_AM);
        return make_map(maker, literal->value.as_am->items, value);
    case DTNMA_KIND_TBL:
        cace_ari_lit_init_container(literal, CACE_ARI_TYPE_TBL);
        return make_table(maker, literal->value.as_tbl, value);
    case DTNMA_KIND_EXECSET:
        cace_ari_lit_init_container(literal, CACE_ARI_TYPE_EXECSET);
        return make_execset(maker, literal->value.as_execset, value);
    case DTNMA_KIND_RPTSET:
        cace_ari_lit_init_container(literal, CACE_ARI_TYPE_RPTSET);
        return make_rptset(maker, literal->value.as_rptset, value);
    case DTNMA_KIND_OBJPAT:
        make_objpat(cace_ari_lit_init_objpat(literal), value);
        return true;
    case DTNMA_KIND_INVALID:
        return make_invalid(maker, out, value);
    default:
        return make_primitive(maker, literal, value, kind);
    }
}

bool make_tree(cace_ari_t *out, const dtnma_ari_t *value, origin_t origin, dtnma_error_t *err)
{
    dtnma_error_t first_invalid = {0};
    const maker_t maker = {.origin = origin, .err = err, .first_invalid = &first_invalid};
    bool made = make(&maker, out, value);
    if (made)
        *err = first_invalid;
    else
        cace_ari_reset(out);
    return made;
}
