/* TNVs and TNVCs. */
#include "convert.h"

/* NULs at the end, which a writer in C may count in, are not missed. */
static void *make_str(const reader_t *in, const uint8_t *text, size_t len)
{
    while (len > 0 && text[len - 1] == '\0')
        len--;
    if (!memchr(text, '\0', len))
        return copy_text(text, len);
    refuse(in->err, "ION cannot hold text with a NUL in it");
    return NULL;
}

/* ION makes no blob whose capacity is 0. */
static void *make_bytestr(const uint8_t *bytes, size_t len)
{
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

/* `tnv` is zeroed. The library has checked that each number fits its type. */
static bool fill_from(const reader_t *in, tnv_t *tnv, const dtnma_amp_scalar_t *value)
{
    tnv->type = (amp_type_e)value->type_code;
    switch (tnv->type) {
    case AMP_TYPE_BOOL:
    case AMP_TYPE_BYTE:
        tnv->value.as_byte = (uint8_t)value->uint_value;
        return true;
    case AMP_TYPE_INT:
        tnv->value.as_int = (int32_t)value->int_value;
        return true;
    case AMP_TYPE_UINT:
        tnv->value.as_uint = (uint32_t)value->uint_value;
        return true;
    case AMP_TYPE_VAST:
        tnv->value.as_vast = value->int_value;
        return true;
    case AMP_TYPE_UVAST:
    case AMP_TYPE_TV:
    case AMP_TYPE_TS:
        tnv->value.as_uvast = value->uint_value;
        return true;
    case AMP_TYPE_REAL32:
        tnv->value.as_real32 = (float)value->real_value;
        return true;
    case AMP_TYPE_REAL64:
        tnv->value.as_real64 = value->real_value;
        return true;
    case AMP_TYPE_STR:
        return own(tnv, make_str(in, value->bytes, value->len));
    case AMP_TYPE_BYTESTR:
        return own(tnv, make_bytestr(value->bytes, value->len));
    default:
        if (is_scalar(tnv->type))
            return refuse(in->err, "ION has no value of type %d", (int)tnv->type);
        return own(tnv, STRUCTURES[tnv->type].make(in, content_of(value->item)));
    }
}

/* `value` is a TNV or a literal. */
bool fill_value(const reader_t *in, tnv_t *tnv, const dtnma_amp_t *value)
{
    dtnma_amp_scalar_t scalar = scalar_of(value);
    return fill_from(in, tnv, &scalar);
}

/* Each TNV joins the collection first, which then frees it whatever happens. */
bool fill_tnvc(const reader_t *in, tnvc_t *tnvc, const dtnma_amp_t *value)
{
    /* Few enough for the stack at each level of nesting. */
    enum { AT_ONCE = 8 };
    dtnma_amp_scalar_t values[AT_ONCE];
    size_t count = count_of(value), got;
    if (!reserve(in, &tnvc->values, count))
        return false;

    for (size_t first = 0; first < count; first += got) {
        if (amp_get_scalars(value, DTNMA_AMP_ION, first, values, AT_ONCE, &got) != DTNMA_OK)
            return refuse(in->err, "ION has no form for value %zu of a collection", first + got);
        for (size_t i = 0; i < got; i++) {
            tnv_t *tnv = STAKE(sizeof *tnv);
            if (!tnv)
                return false;
            place(&tnvc->values, tnv);
            if (!fill_from(in, tnv, &values[i]))
                return false;
        }
    }
    return true;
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
    if (tnvc && !fill_tnvc(in, tnvc, value)) {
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
