/* TNVs and TNVCs. */
#include "convert.h"

/* NULs at the end, which a writer in C may count in, are not missed. */
static void *make_str(const reader_t *in, const dtnma_amp_t *value)
{
    const char *text = "";
    size_t len = 0;
    amp_get_text(value, &text, &len);
    while (len > 0 && text[len - 1] == '\0')
        len--;
    if (!memchr(text, '\0', len))
        return copy_text(text, len);
    refuse(in->err, "ION cannot hold text with a NUL in it");
    return NULL;
}

static void *make_bytestr(const dtnma_amp_t *value)
{
    const uint8_t *bytes = NULL;
    size_t len = 0;
    amp_get_bytes(value, &bytes, &len);
    /* ION makes no blob whose capacity is 0. */
    return blob_create((uint8_t *)bytes, len, len > 0 ? len : 1);
}

/* The types whose value is a structure. ION has none of type OPER, TBLT or TNV on the wire. */
static const struct {
    make_fn *make;
    add_fn *add;
} STRUCTURES[AMP_TYPE_UNK] = {
    [AMP_TYPE_CNST] = {make_ari, add_ari},   [AMP_TYPE_CTRL] = {make_ctrl, add_ctrl},
    [AMP_TYPE_EDD] = {make_ari, add_ari},    [AMP_TYPE_LIT] = {make_ari, add_ari},
    [AMP_TYPE_MAC] = {make_mac, add_mac},    [AMP_TYPE_RPT] = {make_rpt, add_rpt},
    [AMP_TYPE_SBR] = {make_rule, add_rule},  [AMP_TYPE_RPTTPL] = {make_rptt, add_rptt},
    [AMP_TYPE_TBL] = {make_tbl, add_tbl},    [AMP_TYPE_TBR] = {make_rule, add_rule},
    [AMP_TYPE_VAR] = {make_var, add_var},    [AMP_TYPE_TNVC] = {make_tnvc, add_tnvc},
    [AMP_TYPE_ARI] = {make_ari, add_ari},    [AMP_TYPE_AC] = {make_ac, add_ac},
    [AMP_TYPE_EXPR] = {make_expr, add_expr},
};

static bool is_scalar(uint32_t type)
{
    return type >= AMP_TYPE_UNK || !STRUCTURES[type].make;
}

static bool own(tnv_t *tnv, void *content)
{
    tnv->value.as_ptr = content;
    TNV_SET_ALLOC(tnv->flags);
    return content != NULL;
}

/* `value` is a TNV or a literal, and `tnv` is zeroed. */
bool fill_value(const reader_t *in, tnv_t *tnv, const dtnma_amp_t *value)
{
    bool truth = false;
    int64_t signed_number = 0;
    uint64_t number = 0;

    tnv->type = (amp_type_e)type_of(value);
    switch (tnv->type) {
    case AMP_TYPE_BOOL:
        amp_get_bool(value, &truth);
        tnv->value.as_byte = truth;
        return true;
    case AMP_TYPE_BYTE:
        return amp_get_uint8(value, &tnv->value.as_byte) == DTNMA_OK;
    case AMP_TYPE_INT:
        return amp_get_int32(value, &tnv->value.as_int) == DTNMA_OK;
    case AMP_TYPE_UINT:
        return amp_get_uint32(value, &tnv->value.as_uint) == DTNMA_OK;
    case AMP_TYPE_VAST:
        amp_get_int64(value, &signed_number);
        tnv->value.as_vast = signed_number;
        return true;
    case AMP_TYPE_UVAST:
        amp_get_uint64(value, &number);
        tnv->value.as_uvast = number;
        return true;
    case AMP_TYPE_TV:
    case AMP_TYPE_TS:
        tnv->value.as_uvast = time_of(value);
        return true;
    case AMP_TYPE_REAL32:
        return amp_get_real32(value, &tnv->value.as_real32) == DTNMA_OK;
    case AMP_TYPE_REAL64:
        return amp_get_real64(value, &tnv->value.as_real64) == DTNMA_OK;
    case AMP_TYPE_STR:
        return own(tnv, make_str(in, value));
    case AMP_TYPE_BYTESTR:
        return own(tnv, make_bytestr(value));
    default:
        if (is_scalar(tnv->type))
            return refuse(in->err, "ION has no value of type %d", (int)tnv->type);
        return own(tnv, STRUCTURES[tnv->type].make(in, content_of(value)));
    }
}

void *make_tnv(const reader_t *in, const dtnma_amp_t *value)
{
    tnv_t *tnv = STAKE(sizeof *tnv);
    if (tnv && !fill_value(in, tnv, value)) {
        tnv_release(tnv, 1);
        return NULL;
    }
    return tnv;
}

void *make_tnvc(const reader_t *in, const dtnma_amp_t *value)
{
    tnvc_t *tnvc = tnvc_create(0);
    if (tnvc && !fill_vector(in, &tnvc->values, value, make_tnv)) {
        tnvc_release(tnvc, 1);
        return NULL;
    }
    return tnvc;
}

static void add_bytestr(writer_t *out, const void *structure)
{
    const blob_t *blob = structure;
    amp_builder_add_bytes(out->builder, blob->value, blob->length);
}

/* `as_literal` is DTNMA_AMP_AS_LITERAL or 0. */
void add_scalar(writer_t *out, const tnv_t *tnv, uint32_t as_literal)
{
    uint32_t type = tnv->type | as_literal;

    switch (tnv->type) {
    case AMP_TYPE_BOOL:
        amp_builder_add_bool(out->builder, type, tnv->value.as_byte != 0);
        break;
    case AMP_TYPE_BYTE:
        amp_builder_add_uint(out->builder, type, tnv->value.as_byte);
        break;
    case AMP_TYPE_INT:
        amp_builder_add_int(out->builder, type, tnv->value.as_int);
        break;
    case AMP_TYPE_UINT:
        amp_builder_add_uint(out->builder, type, tnv->value.as_uint);
        break;
    case AMP_TYPE_VAST:
        amp_builder_add_int(out->builder, type, tnv->value.as_vast);
        break;
    case AMP_TYPE_UVAST:
    case AMP_TYPE_TV:
    case AMP_TYPE_TS:
        amp_builder_add_uint(out->builder, type, tnv->value.as_uvast);
        break;
    case AMP_TYPE_REAL32:
        amp_builder_add_real(out->builder, type, tnv->value.as_real32);
        break;
    case AMP_TYPE_REAL64:
        amp_builder_add_real(out->builder, type, tnv->value.as_real64);
        break;
    case AMP_TYPE_STR:
        if (tnv->value.as_ptr)
            amp_builder_add_text(out->builder, type, tnv->value.as_ptr, DTNMA_NUL_TERMINATED);
        else
            refuse(out->err, "a string is NULL");
        break;
    case AMP_TYPE_BYTESTR:
        add_required(out, tnv->value.as_ptr, add_bytestr);
        break;
    default:
        refuse(out->err, "a value of type %d has no form on the wire", (int)tnv->type);
    }
}

static bool is_pointer(uint32_t type)
{
    return type == AMP_TYPE_STR || type == AMP_TYPE_BYTESTR || !is_scalar(type);
}

/* A parameter that a template hands on holds an index in place of its value. ION writes that as
 * if it were the value, which works for a number. */
void add_tnv(writer_t *out, const void *structure)
{
    const tnv_t *tnv = structure;

    if (TNV_IS_MAP(tnv->flags) && is_pointer(tnv->type)) {
        refuse(out->err, "a %s parameter that stands for another has no form on the wire",
               type_to_str(tnv->type));
    } else if (is_scalar(tnv->type)) {
        add_scalar(out, tnv, 0);
    } else {
        amp_builder_open_tnv(out->builder, tnv->type, NULL, 0);
        add_required(out, tnv->value.as_ptr, STRUCTURES[tnv->type].add);
        amp_builder_close(out->builder);
    }
}

void add_tnvc(writer_t *out, const void *structure)
{
    const tnvc_t *tnvc = structure;
    amp_builder_open_tnvc(out->builder);
    add_each(out, &tnvc->values, add_tnv);
    amp_builder_close(out->builder);
}
