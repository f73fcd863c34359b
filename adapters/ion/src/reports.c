/* Reports and tables. */
#include "convert.h"

void *make_rpt(const dtnma_amp_t *value)
{
    ari_t *id = make_ari(id_of(value));
    if (!id)
        return NULL;
    rpt_t *rpt = rpt_create(id, (time_t)time_of(value), NULL);
    if (!rpt) {
        ari_release(id, 1);
    } else if (!fill_vector(&rpt->entries->values, value, make_tnv)) {
        rpt_release(rpt, 1);
        return NULL;
    }
    return rpt;
}

/* tbl_create copies its ID, and does not notice if memory runs out among the parameters. So it
 * gets one that has nothing to copy, and the real one is filled in afterwards. */
void *make_tbl(const dtnma_amp_t *value)
{
    ari_t no_id = {.type = AMP_TYPE_LIT, .as_lit.type = AMP_TYPE_BOOL};
    tbl_t *tbl = tbl_create(&no_id);
    if (!tbl)
        return NULL;
    memset(tbl->id, 0, sizeof *tbl->id);
    if (!fill_ari(tbl->id, id_of(value)) || !fill_vector(&tbl->rows, value, make_tnvc)) {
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
    amp_builder_open_rpt_at(out->builder, time_for_wire(out, rpt->time));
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
