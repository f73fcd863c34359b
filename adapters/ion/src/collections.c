/* ION's vectors, of which all its collections are made. */
#include "convert.h"

/* The vector is empty. */
bool reserve(const reader_t *in, vector_t *vector, size_t count)
{
    if (count > VEC_MAX_IDX)
        return refuse(in->err, "ION holds %d members in a collection, not %zu", VEC_MAX_IDX, count);
    return count == 0 || vec_make_room(vector, (vec_idx_t)count) == VEC_OK;
}

bool fill_vector(const reader_t *in, vector_t *vector, const dtnma_amp_t *value, make_fn *make_item)
{
    const dtnma_amp_t *items = items_of(value);
    size_t count = count_of(items);
    if (!reserve(in, vector, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        void *item = make_item(in, item_of(items, i));
        if (!item)
            return false;
        place(vector, item);
    }
    return true;
}

/* ION's copying functions leave a NULL where they ran out of memory. */
void add_required(writer_t *out, const void *structure, add_fn *add)
{
    if (structure)
        add(out, structure);
    else
        refuse(out->err, "a structure, or a part of it, is NULL");
}

void add_each(writer_t *out, const vector_t *vector, add_fn *add_item)
{
    for (vec_idx_t i = 0; i < vector->total_slots; i++)
        if (vector->data[i].occupied)
            add_required(out, vector->data[i].value, add_item);
}
