#include "admit.h"

#include <inttypes.h>

#include "convert.h"
#include "display.h"
#include "tables.h"

typedef bool admit_fn(const dtnma_amp_t *value, dtnma_error_t *err);

bool admit_time(uint64_t time, dtnma_error_t *err)
{
    time_t held = (time_t)time;
    return (held >= 0 && (uint64_t)held == time) ||
           refuse(err, "the time %" PRIu64 " does not fit ION's time_t", time);
}

static bool admit_text(const char *text, size_t len, dtnma_error_t *err)
{
    return !memchr(text, '\0', len) || refuse(err, "ION cannot hold text with a NUL in it");
}

bool admit_endpoint(const char *name, size_t len, dtnma_error_t *err)
{
    if (len >= AMP_MAX_EID_LEN)
        return refuse(err, "ION holds %d bytes of an endpoint name, not %zu", AMP_MAX_EID_LEN - 1,
                      len);
    return admit_text(name, len, err);
}

static bool admit_count(size_t count, dtnma_error_t *err)
{
    return count <= VEC_MAX_IDX ||
           refuse(err, "ION holds %d members in a collection, not %zu", VEC_MAX_IDX, count);
}

static bool admit_items(const dtnma_amp_t *value, admit_fn *admit_item, dtnma_error_t *err)
{
    const dtnma_amp_t *items = items_of(value);
    size_t count = count_of(items);
    if (!admit_count(count, err))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!admit_item(item_of(items, i), err))
            return false;
    return true;
}

static bool admit_str(const dtnma_amp_t *value, dtnma_error_t *err)
{
    const char *text = "";
    size_t len = 0;
    amp_get_text(value, &text, &len);
    return admit_text(text, len, err);
}

static bool admit_tnv(const dtnma_amp_t *tnv, dtnma_error_t *err);

static bool admit_ari(const dtnma_amp_t *ari, dtnma_error_t *err)
{
    dtnma_amp_object_t object;
    ari_reg_t indexes;
    if (amp_get_object(ari, &object) != DTNMA_OK)
        return type_of(ari) != DTNMA_AMP_TYPE_STR || admit_str(ari, err);
    return tables_intern(&object, &indexes, err) && admit_items(ari, admit_tnv, err);
}

/* A ctrl_t points to its definition, so there must be one. */
bool admit_control(const dtnma_amp_t *ari, dtnma_error_t *err)
{
    if (!admit_ari(ari, err))
        return false;
    ari_t *id = make_ari(ari);
    if (!id)
        return refuse_for_memory(err);
    bool is_known = find_definition(id) != NULL;
    ari_release(id, 1);
    return is_known || refuse(err, "ION does not know this control or macro");
}

static bool admit_typed(const dtnma_amp_t *tnv, uint32_t type, dtnma_error_t *err)
{
    if (type == DTNMA_AMP_TYPE_STR)
        return admit_str(tnv, err);
    if (type == DTNMA_AMP_TYPE_CTRL)
        return admit_control(content_of(tnv), err);
    return is_scalar(type) || admit(content_of(tnv), err);
}

static bool admit_tnv(const dtnma_amp_t *tnv, dtnma_error_t *err)
{
    return admit_typed(tnv, type_of(tnv), err);
}

/* ION's code for tables takes it for granted that each row fits a template. */
static bool admit_row(const dtnma_amp_t *row, tblt_t *template, dtnma_error_t *err)
{
    if (!template)
        return refuse(err, "ION does not know the template of this table");
    int columns = vec_num_entries_ptr(&template->cols);
    if (count_of(row) != (size_t)columns)
        return refuse(err, "a row does not have the %d columns of ION's template", columns);

    for (int i = 0; i < columns; i++) {
        const dtnma_amp_t *cell = item_of(row, (size_t)i);
        uint32_t type = type_of(cell);
        if (type != tblt_get_type(template, i))
            return refuse(err, "column %d of a row is not of the type in ION's template", i);
        if (!admit_typed(cell, type, err))
            return false;
    }
    return true;
}

static bool admit_rows(const dtnma_amp_t *tbl, dtnma_error_t *err)
{
    ari_t *id = make_ari(id_of(tbl));
    if (!id)
        return refuse_for_memory(err);
    tblt_t *template = VDB_FINDKEY_TBLT(id);
    ari_release(id, 1);

    size_t rows = count_of(tbl);
    for (size_t i = 0; i < rows; i++)
        if (!admit_row(item_of(tbl, i), template, err))
            return false;
    return admit_count(rows, err) && can_display_table(tbl, err);
}

static bool admit_endpoints(const dtnma_amp_t *message, dtnma_error_t *err)
{
    const char *name;
    size_t len;
    if (amp_get_agent(message, &name, &len) == DTNMA_OK)
        return admit_endpoint(name, len, err);

    /* ION keeps recipients as strings of any length. */
    size_t count = recipient_count_of(message);
    for (size_t i = 0; i < count; i++)
        if (amp_get_recipient(message, i, &name, &len) == DTNMA_OK && !admit_text(name, len, err))
            return false;
    return admit_count(count, err);
}

bool admit(const dtnma_amp_t *value, dtnma_error_t *err)
{
    switch (kind_of(value)) {
    case DTNMA_AMP_ARI:
        return admit_ari(value, err);
    case DTNMA_AMP_TNV:
        return admit_tnv(value, err);
    case DTNMA_AMP_TNVC:
        return admit_items(value, admit_tnv, err);
    case DTNMA_AMP_AC:
    case DTNMA_AMP_EXPR:
        return admit_items(value, admit_ari, err);
    case DTNMA_AMP_RPT:
        return admit_ari(id_of(value), err) && admit_time(time_of(value), err) &&
               admit_items(value, admit_tnv, err);
    case DTNMA_AMP_TBL:
        return admit_ari(id_of(value), err) && admit_rows(value, err);
    case DTNMA_AMP_RPTT:
    case DTNMA_AMP_TBR:
        return admit_ari(id_of(value), err) && admit_items(value, admit_ari, err);
    case DTNMA_AMP_SBR:
        return admit_ari(id_of(value), err) && admit(condition_of(value), err) &&
               admit_items(value, admit_ari, err);
    case DTNMA_AMP_MAC:
        return admit_ari(id_of(value), err) && admit_items(value, admit_control, err);
    case DTNMA_AMP_VAR:
        return admit_ari(id_of(value), err) && admit_tnv(content_of(value), err);
    case DTNMA_AMP_MESSAGE:
        return admit_endpoints(value, err) && admit_time(time_of(value), err) &&
               admit_items(value, admit, err);
    case DTNMA_AMP_GROUP:
        return admit_time(time_of(value), err) && admit_items(value, admit, err);
    default:
        return refuse(err, "ION has no such structure");
    }
}
