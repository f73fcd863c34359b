/* Reports and tables. */
#include "convert.h"

void *make_rpt(const reader_t *in, const dtnma_amp_t *value)
{
    time_t time;
    ari_t *id = fill_time(&time, time_of(value), in->err) ? make_ari(in, id_of(value)) : NULL;
    if (!id)
        return NULL;
    rpt_t *rpt = rpt_create(id, time, NULL);
    if (!rpt) {
        ari_release(id, 1);
    } else if (!fill_tnvc(in, rpt->entries, items_of(value))) {
        rpt_release(rpt, 1);
        return NULL;
    }
    return rpt;
}

static bool fits_columns(const tnvc_t *row, const vector_t *columns, dtnma_error_t *err)
{
    if (length_of(&row->values) != length_of(columns))
        return refuse(err, "a row does not have the %d columns of ION's template",
                      length_of(columns));
    for (vec_idx_t i = 0; i < length_of(columns); i++) {
        const tnv_t *cell = row->values.data[i].value;
        const tblt_col_t *column = columns->data[i].value;
        if (cell->type != column->type)
            return refuse(err, "column %d of a row is not of the type in ION's template", i);
    }
    return true;
}

/* ION's code for tables takes it for granted that each row fits a template. */
static bool fits_template(const tbl_t *tbl, dtnma_error_t *err)
{
    const tblt_t *template = VDB_FINDKEY_TBLT(tbl->id);
    for (vec_idx_t i = 0; i < length_of(&tbl->rows); i++) {
        if (!template)
            return refuse(err, "ION does not know the template of this table");
        if (!fits_columns(tbl->rows.data[i].value, &template->cols, err))
            return false;
    }
    return true;
}

/* tbl_create copies its ID, and does not notice if memory runs out among the parameters. So it
 * gets one that has nothing to copy, and the real one is filled in afterwards. */
void *make_tbl(const reader_t *in, const dtnma_amp_t *value)
{
    ari_t no_id = {.type = AMP_TYPE_LIT, .as_lit.type = AMP_TYPE_BOOL};
    tbl_t *tbl = tbl_create(&no_id);
    if (!tbl)
        return NULL;
    memset(tbl->id, 0, sizeof *tbl->id);
    if (!fill_ari(in, tbl->id, id_of(value)) || !fill_vector(in, &tbl->rows, value, make_tnvc) ||
        !fits_template(tbl, in->err)) {
        tbl_release(tbl, 1);
        return NULL;
    }
    return tbl;
}

static void add_entries(writer_t *out, const void *structure)
{
    const tnvc_t *entries = structure;
    add_each(out, &entries->values, add_tnv);
}

void add_rpt(writer_t *out, const void *structure)
{
    const rpt_t *rpt = structure;
    amp_builder_open_rpt_at(out->builder, time_for_wire(rpt->time, out->err));
    add_required(out, rpt->id, add_ari);
    add_required(out, rpt->entries, add_entries);
    amp_builder_close(out->builder);
}

void add_tbl(writer_t *out, const void *structure)
{
    const tbl_t *tbl = structure;
    amp_builder_open_tbl(out->builder);
    add_required(out, tbl->id, add_ari);
    add_each(out, &tbl->rows, add_tnvc);
    amp_builder_close(out->builder);
}
