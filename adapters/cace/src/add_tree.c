/* From libcace's tree to the library's builder. A tree can hold nearly anything, and the builder
 * checks most of it. Each function returns false at the first failure, its own or the builder's,
 * which also ends the recursion at the builder's limit on nesting. */
#include "convert.h"

typedef struct {
    dtnma_ari_builder_t *builder;
    dtnma_error_t *err;
} writer_t;

static bool add(const writer_t *out, const cace_ari_t *tree);

static bool ok(dtnma_status_t status)
{
    return status == DTNMA_OK;
}

static bool close_container(const writer_t *out)
{
    return ok(ari_builder_close(out->builder));
}

/* Primitives */

/* The length of a text counts its NUL, if it has a buffer at all. */
static dtnma_id_t text_of(const cace_data_t *data)
{
    if (data->len == 0)
        return (dtnma_id_t){.name = ""};
    return (dtnma_id_t){.name = (const char *)data->ptr, .name_len = data->len - 1};
}

static bool get_name_or_number(const writer_t *out, const cace_ari_lit_t *literal, dtnma_id_t *id)
{
    if (literal->prim_type == CACE_ARI_PRIM_TSTR)
        *id = text_of(&literal->value.as_data);
    else if (literal->prim_type == CACE_ARI_PRIM_INT64 ||
             (literal->prim_type == CACE_ARI_PRIM_UINT64 && literal->value.as_uint64 <= INT64_MAX))
        *id = (dtnma_id_t){.number = literal->value.as_int64};
    else
        return refuse(out->err, "a LABEL or an ARITYPE is neither a name nor a number");
    return true;
}

static bool get_time(const writer_t *out, const cace_ari_t *tree, cace_ari_type_t type,
                     int64_t *nanoseconds)
{
    const cace_ari_lit_t *literal = &tree->as_lit;
    if (tree->is_ref || !literal->has_ari_type || literal->ari_type != type ||
        literal->prim_type != CACE_ARI_PRIM_TIMESPEC)
        return refuse(out->err, "a %s is no time", ari_type_name(type));
    const struct timespec *time = &literal->value.as_timespec;
    return ok(dtnma_td_from_seconds(time->tv_sec, time->tv_nsec, nanoseconds)) ||
           refuse(out->err, "a %s is out of range", ari_type_name(type));
}

static bool add_primitive(const writer_t *out, const cace_ari_lit_t *literal, int32_t type)
{
    const union cace_ari_prim_val_u *value = &literal->value;
    dtnma_id_t text;
    switch (literal->prim_type) {
    case CACE_ARI_PRIM_UNDEFINED:
        if (literal->has_ari_type)
            break;
        return ok(ari_builder_add_undefined(out->builder));
    case CACE_ARI_PRIM_NULL:
        return ok(ari_builder_add_null(out->builder, type));
    case CACE_ARI_PRIM_BOOL:
        return ok(ari_builder_add_bool(out->builder, type, value->as_bool));
    case CACE_ARI_PRIM_UINT64:
        return ok(ari_builder_add_uint(out->builder, type, value->as_uint64));
    case CACE_ARI_PRIM_INT64:
        return ok(ari_builder_add_int(out->builder, type, value->as_int64));
    case CACE_ARI_PRIM_FLOAT64:
        return ok(ari_builder_add_real(out->builder, type, value->as_float64));
    case CACE_ARI_PRIM_TSTR:
        text = text_of(&value->as_data);
        return ok(ari_builder_add_text(out->builder, type, text.name, text.name_len));
    case CACE_ARI_PRIM_BSTR:
        return ok(
            ari_builder_add_bytes(out->builder, type, value->as_data.ptr, value->as_data.len));
    default:
        break;
    }
    return refuse(out->err, "a literal holds no value of its type");
}

/* Containers. Each function adds the contents of what is open, and closes it. */

static bool add_list(const writer_t *out, const cace_ari_list_t list)
{
    cace_ari_list_it_t it;
    for (cace_ari_list_it(it, list); !cace_ari_list_end_p(it); cace_ari_list_next(it))
        if (!add(out, cace_ari_list_cref(it)))
            return false;
    return close_container(out);
}

static bool add_entries(const writer_t *out, const cace_ari_tree_t map)
{
    cace_ari_tree_it_t it;
    for (cace_ari_tree_it(it, map); !cace_ari_tree_end_p(it); cace_ari_tree_next(it)) {
        const cace_ari_tree_itref_t *entry = cace_ari_tree_cref(it);
        if (!add(out, entry->key_ptr) || !add(out, entry->value_ptr))
            return false;
    }
    return close_container(out);
}

static bool add_cells(const writer_t *out, const cace_ari_array_t cells)
{
    for (size_t i = 0, count = cace_ari_array_size(cells); i < count; i++)
        if (!add(out, cace_ari_array_cget(cells, i)))
            return false;
    return close_container(out);
}

static bool add_reports(const writer_t *out, const cace_ari_report_list_t reports)
{
    cace_ari_report_list_it_t it;
    for (cace_ari_report_list_it(it, reports); !cace_ari_report_list_end_p(it);
         cace_ari_report_list_next(it)) {
        const cace_ari_report_t *report = cace_ari_report_list_cref(it);
        int64_t time = 0;
        if (!get_time(out, &report->reltime, CACE_ARI_TYPE_TD, &time) ||
            !ok(ari_builder_open_report(out->builder, time)) || !add(out, &report->source) ||
            !add_list(out, report->items))
            return false;
    }
    return close_container(out);
}

/* Sets */

static bool is_nonce(const cace_ari_t *tree)
{
    enum cace_ari_prim_type_e type = tree->is_ref ? CACE_ARI_PRIM_OTHER : tree->as_lit.prim_type;
    return type == CACE_ARI_PRIM_NULL || type == CACE_ARI_PRIM_BSTR ||
           type == CACE_ARI_PRIM_UINT64 ||
           (type == CACE_ARI_PRIM_INT64 && tree->as_lit.value.as_int64 >= 0);
}

/* The draft gives a nonce no type, so any that it has is dropped. */
static bool get_nonce(const writer_t *out, const cace_ari_t *tree, dtnma_nonce_t *nonce)
{
    const union cace_ari_prim_val_u *value = &tree->as_lit.value;
    if (!is_nonce(tree))
        return refuse(out->err, "a nonce is not null, an unsigned integer or bytes");
    if (tree->as_lit.prim_type == CACE_ARI_PRIM_NULL)
        *nonce = (dtnma_nonce_t){.kind = DTNMA_NONCE_NULL};
    else if (tree->as_lit.prim_type == CACE_ARI_PRIM_BSTR)
        *nonce = (dtnma_nonce_t){
            .kind = DTNMA_NONCE_BYTES, .bytes = value->as_data.ptr, .len = value->as_data.len};
    else
        *nonce = (dtnma_nonce_t){.kind = DTNMA_NONCE_NUMBER, .number = value->as_uint64};
    return true;
}

static bool add_execset(const writer_t *out, const cace_ari_execset_t *set)
{
    dtnma_nonce_t nonce;
    return get_nonce(out, &set->nonce, &nonce) &&
           ok(ari_builder_open_execset(out->builder, &nonce)) && add_list(out, set->targets);
}

static bool add_rptset(const writer_t *out, const cace_ari_rptset_t *set)
{
    dtnma_nonce_t nonce;
    int64_t time = 0;
    return get_nonce(out, &set->nonce, &nonce) &&
           get_time(out, &set->reftime, CACE_ARI_TYPE_TP, &time) &&
           ok(ari_builder_open_rptset(out->builder, &nonce, time)) &&
           add_reports(out, set->reports);
}

/* Patterns */

static bool get_spans(const writer_t *out, const cace_util_range_int64_t range, dtnma_span_t *span)
{
    cace_util_range_int64_it_t it;
    for (cace_util_range_int64_it(it, range); !cace_util_range_int64_end_p(it);
         cace_util_range_int64_next(it)) {
        const cace_util_range_intvl_int64_t *interval = cace_util_range_int64_cref(it);
        int64_t min = interval->has_min ? interval->i_min : INT32_MIN;
        int64_t max = interval->has_max ? interval->i_max : INT32_MAX;
        if (min != (int32_t)min || max != (int32_t)max)
            return refuse(out->err, "a number of an OBJPAT does not fit 32 bits");
        *span++ = (dtnma_span_t){.min = (int32_t)min, .max = (int32_t)max};
    }
    return true;
}

/* The caller frees the spans of `part`, even after a failure. */
static bool get_objpat_part(const writer_t *out, const cace_ari_objpat_part_t from,
                            dtnma_objpat_part_t *part)
{
    const m_string_t *name = cace_ari_objpat_part_cget_text(from);
    const cace_util_range_int64_t *range = cace_ari_objpat_part_cget_range_int64(from);
    if (cace_ari_objpat_part_cget_special(from)) {
        part->kind = DTNMA_PART_ANY;
    } else if (name) {
        part->kind = DTNMA_PART_NAME;
        part->name = m_string_get_cstr(*name);
        part->name_len = m_string_size(*name);
    } else if (range && !cace_util_range_int64_empty_p(*range)) {
        part->kind = DTNMA_PART_NUMBERS;
        part->span_count = cace_util_range_int64_size(*range);
        dtnma_span_t *spans = CACE_MALLOC(part->span_count * sizeof *spans);
        part->spans = spans;
        return spans ? get_spans(out, *range, spans) : refuse_for_memory(out->err);
    } else {
        return refuse(out->err, "a part of an OBJPAT is empty");
    }
    return true;
}

NOT_INLINED static bool add_objpat(const writer_t *out, const cace_ari_objpat_t *objpat)
{
    dtnma_objpat_part_t parts[OBJPAT_PARTS] = {0};
    bool added = get_objpat_part(out, objpat->org_pat, &parts[0]) &&
                 get_objpat_part(out, objpat->model_pat, &parts[1]) &&
                 get_objpat_part(out, objpat->type_pat, &parts[2]) &&
                 get_objpat_part(out, objpat->obj_pat, &parts[3]) &&
                 ok(ari_builder_add_objpat(out->builder, parts));
    for (size_t i = 0; i < OBJPAT_PARTS; i++)
        if (parts[i].spans)
            CACE_FREE((void *)parts[i].spans);
    return added;
}

/* References */

/* Whether the path has this segment. */
static bool get_segment(const cace_ari_idseg_t *segment, dtnma_id_t *id)
{
    if (segment->form == CACE_ARI_IDSEG_TEXT) {
        id->name = m_string_get_cstr(segment->as_text);
        id->name_len = m_string_size(segment->as_text);
    } else if (segment->form == CACE_ARI_IDSEG_INT) {
        id->number = segment->as_int;
    }
    return segment->form != CACE_ARI_IDSEG_NULL;
}

static bool get_revision(const writer_t *out, const struct tm *parts, dtnma_date_t *date)
{
    int64_t year = (int64_t)parts->tm_year + TM_FIRST_YEAR, month = (int64_t)parts->tm_mon + 1;
    *date = (dtnma_date_t){(uint16_t)year, (uint8_t)month, (uint8_t)parts->tm_mday};
    return (month > 0 && date->year == year && date->month == month &&
            date->day == parts->tm_mday) ||
           refuse(out->err, "a revision is no date");
}

/* libcace reads only the types that it has a name for. */
static bool is_object_type(int32_t type)
{
    return type < 0 && type != CACE_ARI_TYPE_OBJECT && cace_ari_type_to_name(type);
}

/* libcace writes the type that it derived, and only failing that the segment. */
static bool get_object_type(const cace_ari_objpath_t *path, int32_t *type)
{
    dtnma_id_t id = {0};
    if (path->has_ari_type)
        id.number = path->ari_type;
    else
        get_segment(&path->type_id, &id);
    if (id.name)
        return ok(ari_type_from_name(id.name, id.name_len, type)) && is_object_type(*type);
    *type = (int32_t)id.number;
    return *type == id.number && is_object_type(*type);
}

static bool get_path(const writer_t *out, const cace_ari_objpath_t *from, dtnma_path_t *path)
{
    bool has_organization = get_segment(&from->org_id, &path->organization);
    bool has_model = get_segment(&from->model_id, &path->model);
    bool has_type = from->has_ari_type || from->type_id.form != CACE_ARI_IDSEG_NULL;
    bool has_object = get_segment(&from->obj_id, &path->object);

    if (has_type != has_object || (!has_model && (has_organization || from->model_rev.valid)))
        return refuse(out->err, "a path lacks a segment");
    if (has_type && !get_object_type(from, &path->object_type))
        return refuse(out->err, "a path has no object type that libcace knows");
    path->scope = has_organization ? DTNMA_SCOPE_ORGANIZATION
                  : has_model      ? DTNMA_SCOPE_SIBLING
                                   : DTNMA_SCOPE_LOCAL;
    return !from->model_rev.valid || get_revision(out, &from->model_rev.parts, &path->revision);
}

static bool add_reference(const writer_t *out, const cace_ari_ref_t *reference)
{
    dtnma_path_t path = {0};
    if (!get_path(out, &reference->objpath, &path))
        return false;
    switch (reference->params.state) {
    case CACE_ARI_PARAMS_AC:
        return ok(ari_builder_open_reference(out->builder, &path)) &&
               add_list(out, reference->params.as_ac->items);
    case CACE_ARI_PARAMS_AM:
        return ok(ari_builder_open_reference_map(out->builder, &path)) &&
               add_entries(out, reference->params.as_am->items);
    default:
        return ok(ari_builder_add_reference(out->builder, &path));
    }
}

/* Any value */

static bool add(const writer_t *out, const cace_ari_t *tree)
{
    const cace_ari_lit_t *literal = &tree->as_lit;
    dtnma_ari_builder_t *builder = out->builder;
    int64_t time = 0;
    dtnma_id_t id = {0};

    if (tree->is_ref)
        return add_reference(out, &tree->as_ref);
    if (!literal->has_ari_type)
        return add_primitive(out, literal, DTNMA_TYPE_UNTYPED);
    switch ((int32_t)literal->ari_type) {
    case CACE_ARI_TYPE_TP:
        return get_time(out, tree, CACE_ARI_TYPE_TP, &time) &&
               ok(ari_builder_add_tp(builder, time));
    case CACE_ARI_TYPE_TD:
        return get_time(out, tree, CACE_ARI_TYPE_TD, &time) &&
               ok(ari_builder_add_td(builder, time));
    case CACE_ARI_TYPE_LABEL:
        return get_name_or_number(out, literal, &id) && ok(ari_builder_add_label(builder, id));
    case CACE_ARI_TYPE_ARITYPE:
        return get_name_or_number(out, literal, &id) && ok(ari_builder_add_aritype(builder, id));
    case CACE_ARI_TYPE_AC:
        return ok(ari_builder_open_ac(builder)) && add_list(out, literal->value.as_ac->items);
    case CACE_ARI_TYPE_AM:
        return ok(ari_builder_open_am(builder)) && add_entries(out, literal->value.as_am->items);
    case CACE_ARI_TYPE_TBL:
        return ok(ari_builder_open_tbl(builder, literal->value.as_tbl->ncols)) &&
               add_cells(out, literal->value.as_tbl->items);
    case CACE_ARI_TYPE_EXECSET:
        return add_execset(out, literal->value.as_execset);
    case CACE_ARI_TYPE_RPTSET:
        return add_rptset(out, literal->value.as_rptset);
    case CACE_ARI_TYPE_OBJPAT:
        return add_objpat(out, literal->value.as_objpat);
    case DTNMA_TYPE_UNTYPED:
        return refuse(out->err, "a literal has the type code that stands for none");
    default:
        return add_primitive(out, literal, literal->ari_type);
    }
}

void add_tree(dtnma_ari_builder_t *builder, const cace_ari_t *tree, dtnma_error_t *err)
{
    add(&(const writer_t){.builder = builder, .err = err}, tree);
}
