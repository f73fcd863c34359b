/* What all conversions share: ION's vectors, strings and times. */
#include "convert.h"

/* The vector is empty, and no other thread has it yet. So its slots are filled in directly:
 * vec_push would take a lock and search from the first slot for each item. */
bool fill_vector(vector_t *vector, const dtnma_amp_t *value, make_fn *make_item)
{
    const dtnma_amp_t *items = items_of(value);
    size_t count = count_of(items);
    if (count > 0 && vec_make_room(vector, (vec_idx_t)count) != VEC_OK)
        return false;
    for (size_t i = 0; i < count; i++) {
        void *item = make_item(item_of(items, i));
        if (!item)
            return false;
        vector->data[vector->next_idx++] = (vector_entry_t){.occupied = 1, .value = item};
        vector->num_free--;
    }
    return true;
}

/* ION's allocator zeroes its memory, which ends the string. */
char *copy_text(const char *text, size_t len)
{
    char *copy = STAKE(len + 1);
    return copy ? memcpy(copy, text, len) : NULL;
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

uint64_t time_for_wire(writer_t *out, time_t time)
{
    if (time < 0)
        refuse(out->err, "AMP has no negative times");
    return (uint64_t)time;
}
