/* Takes apart only what the library refuses, and has the library read each part. The whole item is
 * first found to be well formed, which also bounds the recursion. As in make_tree.c, a tree stays
 * fit for cace_ari_deinit at every step. */
#include "salvage.h"

#include <cace/ari/access.h>

#include "cbor_items.h"
#include "codec.h"

enum { LITERAL_ITEMS = 2 };

#define TRY(step)                                                                                  \
    do {                                                                                           \
        salvage_t outcome = (step);                                                                \
        if (outcome != SALVAGED)                                                                   \
            return outcome;                                                                        \
    } while (0)

static salvage_t read_next(cace_ari_t *out, items_t *items);

/* libcace takes a map for an array and the reverse, and looks past a tag. */
static salvage_t enter(items_t *items, int major, items_t *contents)
{
    bool may_pass =
        next_is(items, MAJOR_ARRAY) || next_is(items, MAJOR_MAP) || next_is(items, MAJOR_TAG);
    if (!next_is(items, major))
        return may_pass ? INEXACT : MALFORMED;
    *contents = contents_of(take(items));
    return SALVAGED;
}

static bool read_valid(cace_ari_t *out, items_t item)
{
    dtnma_error_t err = {0};
    size_t used;
    return read_cbor(out, item.at, length_of(item), &used, &err);
}

/* Has the library read a short item that is no ARI on its own, as a part of one. */
static salvage_t read_within(cace_ari_t *out, const uint8_t *before, size_t before_len,
                             items_t item)
{
    uint8_t whole[64];
    if (before_len + length_of(item) > sizeof whole)
        return INEXACT;
    /* The nulls complete a path, and are not reached otherwise. */
    memset(whole, CBOR_NULL, sizeof whole);
    memcpy(whole, before, before_len);
    memcpy(whole + before_len, item.at, length_of(item));
    return read_valid(out, (items_t){whole, whole + sizeof whole}) ? SALVAGED : INEXACT;
}

/* Primitives */

static bool is_primitive(const cace_ari_t *tree)
{
    return !tree->is_ref && !tree->as_lit.has_ari_type;
}

/* libcace takes a container here for `undefined`. */
static salvage_t read_primitive(cace_ari_t *out, items_t *items)
{
    return read_next(out, items) == SALVAGED && is_primitive(out) ? SALVAGED : INEXACT;
}

static salvage_t read_integer(items_t *items, int64_t *number)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    salvage_t failure = next_is(items, MAJOR_TAG) ? INEXACT : MALFORMED;
    bool is_integer = read_valid(&tree, take(items)) && is_primitive(&tree) &&
                      tree.as_lit.prim_type == CACE_ARI_PRIM_INT64;
    *number = is_integer ? tree.as_lit.value.as_int64 : 0;
    cace_ari_deinit(&tree);
    return is_integer ? SALVAGED : failure;
}

static salvage_t read_text_that_is_not_utf8(cace_ari_lit_t *out, items_t item)
{
    items_t text = contents_of(item);
    cace_data_t *data = &out->value.as_data;
    out->prim_type = CACE_ARI_PRIM_TSTR;
    *data = (cace_data_t){0};
    bool copied = !is_indefinite(item) &&
                  cace_data_copy_from(data, length_of(text), (cace_data_ptr_t)text.at) == 0 &&
                  cace_data_append_byte(data, '\0') == 0;
    return copied ? SALVAGED : INEXACT;
}

/* A timespec holds whole seconds far beyond 64 bits of nanoseconds. */
static salvage_t read_time(cace_ari_t *out, cace_ari_type_t type, items_t *items)
{
    const uint8_t literal[] = {ARRAY_OF(LITERAL_ITEMS), (uint8_t)type};
    int64_t seconds;
    if (next_is(items, MAJOR_ARRAY) || next_is(items, MAJOR_MAP))
        return read_within(out, literal, sizeof literal, take(items));
    TRY(read_integer(items, &seconds));
    cace_ari_set_td(out, (struct timespec){.tv_sec = (time_t)seconds});
    out->as_lit.ari_type = type;
    return out->as_lit.value.as_timespec.tv_sec == seconds ? SALVAGED : INEXACT;
}

/* Containers. Each function reads all of `items`. */

static salvage_t read_list(cace_ari_list_t out, items_t items)
{
    while (length_of(items) > 0)
        TRY(read_next(cace_ari_list_push_back_new(out), &items));
    return SALVAGED;
}

static salvage_t read_map(cace_ari_tree_t out, items_t items)
{
    while (length_of(items) > 0) {
        cace_ari_t key = CACE_ARI_INIT_UNDEFINED, *value = NULL;
        if (read_primitive(&key, &items) == SALVAGED && !cace_ari_tree_get(out, key))
            value = cace_ari_tree_safe_get(out, key);
        cace_ari_deinit(&key);
        TRY(value ? read_next(value, &items) : INEXACT);
    }
    return SALVAGED;
}

static salvage_t read_table(cace_ari_tbl_t *out, items_t items)
{
    int64_t columns;
    TRY(read_integer(&items, &columns));
    size_t cells = count_items(items);
    out->ncols = (size_t)columns;
    if (columns <= 0 || (uint64_t)columns > cells || cells % out->ncols != 0)
        return MALFORMED;
    while (length_of(items) > 0)
        TRY(read_next(cace_ari_array_push_new(out->items), &items));
    return SALVAGED;
}

static salvage_t read_nonce(cace_ari_t *out, items_t *items)
{
    TRY(read_next(out, items));
    return is_nonce(out) ? SALVAGED : MALFORMED;
}

static salvage_t read_execset(cace_ari_execset_t *out, items_t items)
{
    TRY(read_nonce(&out->nonce, &items));
    return read_list(out->targets, items);
}

static salvage_t read_rptset(cace_ari_rptset_t *out, items_t items)
{
    TRY(read_nonce(&out->nonce, &items));
    TRY(read_time(&out->reftime, CACE_ARI_TYPE_TP, &items));
    while (length_of(items) > 0) {
        cace_ari_report_t *report = cace_ari_report_list_push_back_new(out->reports);
        items_t parts;
        TRY(enter(&items, MAJOR_ARRAY, &parts));
        TRY(read_time(&report->reltime, CACE_ARI_TYPE_TD, &parts));
        TRY(read_next(&report->source, &parts));
        TRY(read_list(report->items, parts));
    }
    return SALVAGED;
}

/* References */

/* libcace takes any text for a name, and any 64 bits for a number. */
static salvage_t read_segment(cace_ari_idseg_t *out, items_t *items)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    const cace_ari_lit_t *literal = &tree.as_lit;
    bool may_pass = next_is(items, MAJOR_TEXT) || next_is(items, MAJOR_TAG);
    salvage_t result = may_pass ? INEXACT : MALFORMED;
    if (read_valid(&tree, take(items)) && is_primitive(&tree)) {
        const char *name = cace_ari_cget_tstr_cstr(&tree);
        if (name && strlen(name) + 1 == literal->value.as_data.len)
            set_segment(out, dtnma_id_name(name));
        else if (literal->prim_type == CACE_ARI_PRIM_INT64)
            set_segment(out, dtnma_id_number(literal->value.as_int64));
        if (out->form != CACE_ARI_IDSEG_NULL || literal->prim_type == CACE_ARI_PRIM_NULL)
            result = SALVAGED;
    }
    cace_ari_deinit(&tree);
    return result;
}

static salvage_t read_revision(cace_ari_date_t *out, items_t *items)
{
    static const uint8_t NAMESPACE[] = {ARRAY_OF(5), 1, 1};
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    TRY(read_within(&tree, NAMESPACE, sizeof NAMESPACE, take(items)));
    *out = tree.as_ref.objpath.model_rev;
    cace_ari_deinit(&tree);
    return SALVAGED;
}

static salvage_t read_reference(cace_ari_ref_t *out, items_t items)
{
    cace_ari_objpath_t *path = &out->objpath;
    items_t inner;
    TRY(read_segment(&path->org_id, &items));
    TRY(read_segment(&path->model_id, &items));
    if (next_is(&items, MAJOR_TAG))
        TRY(read_revision(&path->model_rev, &items));
    TRY(read_segment(&path->type_id, &items));
    TRY(read_segment(&path->obj_id, &items));
    if (cace_ari_objpath_derive_type(path) != 0 || count_items(items) > 1)
        return MALFORMED;

    if (length_of(items) == 0)
        return SALVAGED;
    if (enter(&items, MAJOR_MAP, &inner) == SALVAGED) {
        cace_ari_am_t *map = cace_ari_params_set_am(&out->params, NULL);
        return map ? read_map(map->items, inner) : INEXACT;
    }
    TRY(enter(&items, MAJOR_ARRAY, &inner));
    cace_ari_ac_t *list = cace_ari_params_set_ac(&out->params, NULL);
    return list ? read_list(list->items, inner) : INEXACT;
}

/* Patterns. libcace passes over every fault in one, so none is MALFORMED. */

static bool advance(int64_t *position, items_t *items)
{
    int64_t step;
    return read_integer(items, &step) == SALVAGED &&
           !__builtin_add_overflow(*position, step, position);
}

/* A start, and then widths and gaps in turn. libcace writes a negative gap between spans that touch
 * or overlap. */
static bool read_spans(cace_util_range_int64_t out, items_t items)
{
    enum { LEAST_GAP = 2 };
    cace_util_range_intvl_int64_t span = {.has_min = !skip_byte(&items, CBOR_NULL)};
    int64_t position = span.has_min ? 0 : INT32_MIN;
    if (span.has_min && !advance(&position, &items))
        return false;
    for (;; span.has_min = true) {
        span.i_min = span.has_min ? position : 0;
        span.has_max = !skip_byte(&items, CBOR_NULL);
        if (span.has_max && !advance(&position, &items))
            return false;
        span.i_max = span.has_max ? position : 0;
        cace_util_range_int64_push(out, span);
        if (length_of(items) == 0)
            return true;
        if (!span.has_max || !advance(&position, &items) ||
            __builtin_add_overflow(position, LEAST_GAP, &position))
            return false;
    }
}

static bool read_objpat_part(cace_ari_objpat_part_t out, items_t *items)
{
    cace_ari_idseg_t id = {.form = CACE_ARI_IDSEG_NULL};
    if (skip_byte(items, CBOR_TRUE)) {
        cace_ari_objpat_part_set_special(out, true);
        return true;
    }
    if (!next_is(items, MAJOR_ARRAY) &&
        (read_segment(&id, items) != SALVAGED || id.form == CACE_ARI_IDSEG_NULL))
        return false;
    if (id.form == CACE_ARI_IDSEG_TEXT) {
        cace_ari_objpat_part_move_text(out, id.as_text);
        return true;
    }

    cace_util_range_int64_t range;
    cace_util_range_int64_init(range);
    bool read = id.form == CACE_ARI_IDSEG_INT || read_spans(range, contents_of(take(items)));
    if (id.form == CACE_ARI_IDSEG_INT) {
        cace_util_range_intvl_int64_t span;
        cace_util_range_intvl_int64_set_singleton(&span, id.as_int);
        cace_util_range_int64_push(range, span);
    }
    cace_ari_objpat_part_move_range_int64(out, range);
    return read;
}

static bool read_objpat(cace_ari_objpat_t *out, items_t items)
{
    return count_items(items) == OBJPAT_PARTS && read_objpat_part(out->org_pat, &items) &&
           read_objpat_part(out->model_pat, &items) && read_objpat_part(out->type_pat, &items) &&
           read_objpat_part(out->obj_pat, &items);
}

/* Any value */

static salvage_t read_typed_literal(cace_ari_t *out, items_t items)
{
    int64_t type;
    items_t inner;
    TRY(read_integer(&items, &type));
    switch (type) {
    case CACE_ARI_TYPE_TP:
    case CACE_ARI_TYPE_TD:
        return read_time(out, (cace_ari_type_t)type, &items);
    case CACE_ARI_TYPE_AC:
        TRY(enter(&items, MAJOR_ARRAY, &inner));
        return read_list(cace_ari_set_ac(out, NULL)->items, inner);
    case CACE_ARI_TYPE_AM:
        TRY(enter(&items, MAJOR_MAP, &inner));
        return read_map(cace_ari_set_am(out, NULL)->items, inner);
    case CACE_ARI_TYPE_TBL:
        TRY(enter(&items, MAJOR_ARRAY, &inner));
        return read_table(cace_ari_set_tbl(out, NULL), inner);
    case CACE_ARI_TYPE_EXECSET:
        TRY(enter(&items, MAJOR_ARRAY, &inner));
        return read_execset(cace_ari_set_execset(out), inner);
    case CACE_ARI_TYPE_RPTSET:
        TRY(enter(&items, MAJOR_ARRAY, &inner));
        return read_rptset(cace_ari_set_rptset(out), inner);
    case CACE_ARI_TYPE_OBJPAT:
        TRY(enter(&items, MAJOR_ARRAY, &inner));
        return read_objpat(cace_ari_set_objpat(out), inner) ? SALVAGED : INEXACT;
    default:
        TRY(type == (int32_t)type ? read_primitive(out, &items) : MALFORMED);
        out->as_lit.has_ari_type = true;
        out->as_lit.ari_type = (cace_ari_type_t)type;
        return SALVAGED;
    }
}

static salvage_t read_next(cace_ari_t *out, items_t *items)
{
    items_t item = take(items);
    if (length_of(item) == 0 || next_is(&item, MAJOR_MAP))
        return MALFORMED;
    if (read_valid(out, item))
        return SALVAGED;
    if (next_is(&item, MAJOR_TEXT))
        return read_text_that_is_not_utf8(&out->as_lit, item);
    size_t count = next_is(&item, MAJOR_ARRAY) ? count_items(contents_of(item)) : 0;
    if (count == LITERAL_ITEMS)
        return read_typed_literal(out, contents_of(item));
    if (count > LITERAL_ITEMS)
        return read_reference(cace_ari_set_objref(out), contents_of(item));
    /* libcace takes these for `undefined`. */
    return INEXACT;
}

salvage_t salvage(cace_ari_t *out, const uint8_t *bytes, size_t len)
{
    salvage_t result = read_next(out, &(items_t){bytes, bytes + len});
    if (result != SALVAGED)
        cace_ari_reset(out);
    return result;
}
