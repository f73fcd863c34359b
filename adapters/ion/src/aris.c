/* ARIs, their collections, and expressions. */
#include "convert.h"
#include "tables.h"

static uint8_t flags_of(const dtnma_amp_object_t *object, bool has_parameters)
{
    return (uint8_t)(object->object_type | (object->has_nickname ? ARI_FLAG_NN : 0) |
                     (has_parameters ? ARI_FLAG_PARM : 0) | (object->issuer ? ARI_FLAG_ISS : 0) |
                     (object->tag ? ARI_FLAG_TAG : 0));
}

/* `ari` is zeroed. */
bool fill_ari(const reader_t *in, ari_t *ari, const dtnma_amp_t *value)
{
    dtnma_amp_object_t object;
    if (amp_get_object(value, &object) != DTNMA_OK) {
        ari->type = AMP_TYPE_LIT;
        return fill_value(in, &ari->as_lit, value);
    }

    ari_reg_t *reference = &ari->as_reg;
    uint8_t *name = (uint8_t *)object.name;
    size_t capacity = object.name_len > 0 ? object.name_len : 1;
    const dtnma_amp_t *parameters;
    bool has_parameters = amp_get_collection(value, &parameters) == DTNMA_OK;

    ari->type = (amp_type_e)object.object_type;
    reference->flags = flags_of(&object, has_parameters);
    return tables_intern(&object, reference, in->err) &&
           blob_init(&reference->name, name, object.name_len, capacity) == AMP_OK &&
           tnvc_init(&reference->parms, 0) == AMP_OK &&
           (!has_parameters || fill_tnvc(in, &reference->parms, parameters));
}

void *make_ari(const reader_t *in, const dtnma_amp_t *value)
{
    ari_t *ari = STAKE(sizeof *ari);
    if (ari && !fill_ari(in, ari, value)) {
        ari_release(ari, 1);
        return NULL;
    }
    return ari;
}

void *make_ac(const reader_t *in, const dtnma_amp_t *value)
{
    ac_t *ac = ac_create();
    if (ac && !fill_vector(in, &ac->values, value, make_ari)) {
        ac_release(ac, 1);
        return NULL;
    }
    return ac;
}

void *make_expr(const reader_t *in, const dtnma_amp_t *value)
{
    uint32_t result_type = AMP_TYPE_UNK;
    amp_get_result_type(value, &result_type);
    expr_t *expr = expr_create((amp_type_e)result_type);
    if (expr && !fill_vector(in, &expr->rpn.values, value, make_ari)) {
        expr_release(expr, 1);
        return NULL;
    }
    return expr;
}

void add_reference(writer_t *out, const ari_reg_t *reference, const tnvc_t *parameters)
{
    dtnma_amp_object_t object = {
        .object_type = ARI_GET_FLAG_TYPE(reference->flags),
        .name = reference->name.value,
        .name_len = reference->name.length,
    };
    if (!tables_resolve(reference, &object, out->err))
        return;
    if (reference->flags & ARI_FLAG_PARM) {
        amp_builder_open_object(out->builder, &object);
        add_each(out, &parameters->values, add_tnv);
        amp_builder_close(out->builder);
    } else {
        amp_builder_add_object(out->builder, &object);
    }
}

void add_ari(writer_t *out, const void *structure)
{
    const ari_t *ari = structure;
    if (ari->type != AMP_TYPE_LIT)
        add_reference(out, &ari->as_reg, &ari->as_reg.parms);
    else if (ari->as_lit.type >= AMP_TYPE_BOOL && ari->as_lit.type <= AMP_TYPE_REAL64)
        add_scalar(out, &ari->as_lit, DTNMA_AMP_AS_LITERAL);
    else
        refuse(out->err, "a literal of type %d has no form on the wire", (int)ari->as_lit.type);
}

void add_ac(writer_t *out, const void *structure)
{
    const ac_t *ac = structure;
    amp_builder_open_ac(out->builder);
    add_each(out, &ac->values, add_ari);
    amp_builder_close(out->builder);
}

void add_expr(writer_t *out, const void *structure)
{
    const expr_t *expr = structure;
    amp_builder_open_expr(out->builder, expr->type);
    add_each(out, &expr->rpn.values, add_ari);
    amp_builder_close(out->builder);
}
