/* The library's getters as expressions, for a value whose kind is known to have the field. */
#ifndef ADAPTER_VIEW_H
#define ADAPTER_VIEW_H

#include <dtnma_ari.h>

static inline uint32_t kind_of(const dtnma_amp_t *value)
{
    uint32_t kind = 0;
    amp_get_kind(value, &kind);
    return kind;
}

static inline uint32_t type_of(const dtnma_amp_t *value)
{
    uint32_t type = DTNMA_AMP_TYPE_NONE;
    amp_get_type(value, &type);
    return type;
}

/* 0 for a structure that has no items. */
static inline size_t count_of(const dtnma_amp_t *value)
{
    size_t count = 0;
    amp_get_count(value, &count);
    return count;
}

/* What holds the items of `value`. Counting and indexing that saves finding it each time. */
static inline const dtnma_amp_t *items_of(const dtnma_amp_t *value)
{
    const dtnma_amp_t *collection;
    return amp_get_collection(value, &collection) == DTNMA_OK ? collection : value;
}

static inline const dtnma_amp_t *item_of(const dtnma_amp_t *value, size_t index)
{
    const dtnma_amp_t *item = NULL;
    amp_get_item(value, index, &item);
    return item;
}

static inline const dtnma_amp_t *id_of(const dtnma_amp_t *value)
{
    const dtnma_amp_t *id = NULL;
    amp_get_id(value, &id);
    return id;
}

/* The structure in a TNV, or the TNV of a VAR. */
static inline const dtnma_amp_t *content_of(const dtnma_amp_t *value)
{
    const dtnma_amp_t *content = NULL;
    amp_get_value(value, &content);
    return content;
}

static inline const dtnma_amp_t *condition_of(const dtnma_amp_t *sbr)
{
    const dtnma_amp_t *condition = NULL;
    amp_get_condition(sbr, &condition);
    return condition;
}

/* 0 for a structure that has no time, which is also how ION marks a report without one. */
static inline uint64_t time_of(const dtnma_amp_t *value)
{
    uint64_t time = 0;
    amp_get_time(value, DTNMA_AMP_ION, &time);
    return time;
}

/* What amp_get_scalars would give for a TNV or a literal that stands alone. */
static inline dtnma_amp_scalar_t scalar_of(const dtnma_amp_t *value)
{
    dtnma_amp_scalar_t scalar = {.item = value, .type_code = type_of(value)};
    bool truth = false;
    const char *text = NULL;

    switch (scalar.type_code) {
    case DTNMA_AMP_TYPE_BOOL:
        amp_get_bool(value, &truth);
        scalar.uint_value = truth;
        break;
    case DTNMA_AMP_TYPE_BYTE:
    case DTNMA_AMP_TYPE_UINT:
    case DTNMA_AMP_TYPE_UVAST:
        amp_get_uint64(value, &scalar.uint_value);
        break;
    case DTNMA_AMP_TYPE_INT:
    case DTNMA_AMP_TYPE_VAST:
        amp_get_int64(value, &scalar.int_value);
        break;
    case DTNMA_AMP_TYPE_TV:
    case DTNMA_AMP_TYPE_TS:
        scalar.uint_value = time_of(value);
        break;
    case DTNMA_AMP_TYPE_REAL32:
    case DTNMA_AMP_TYPE_REAL64:
        amp_get_real64(value, &scalar.real_value);
        break;
    case DTNMA_AMP_TYPE_STR:
        amp_get_text(value, &text, &scalar.len);
        scalar.bytes = (const uint8_t *)text;
        break;
    case DTNMA_AMP_TYPE_BYTESTR:
        amp_get_bytes(value, &scalar.bytes, &scalar.len);
        break;
    }
    return scalar;
}

#endif
