#include "tables.h"

#include "log.h"

static vector_t *name_table(size_t which)
{
    return which == 0 ? &gVDB.nicknames : which == 1 ? &gVDB.issuers : &gVDB.tags;
}

/* Definitions are locked before names, because ION encodes ARIs while it walks its definitions. */
void tables_lock(void)
{
    lockResource(&gVDB.adm_ctrl_defs.lock);
    lockResource(&gVDB.macdefs.lock);
    lockResource(&gVDB.adm_tblts.lock);
    for (size_t i = 0; i < NAME_TABLES; i++)
        vec_lock(name_table(i));
}

tables_mark_t tables_mark(void)
{
    tables_mark_t mark;
    for (size_t i = 0; i < NAME_TABLES; i++)
        mark.counts[i] = length_of(name_table(i));
    return mark;
}

void tables_roll_back(tables_mark_t mark)
{
    for (size_t i = 0; i < NAME_TABLES; i++)
        for (vec_idx_t count = length_of(name_table(i)); count > mark.counts[i]; count--)
            vec_del(name_table(i), count - 1);
}

void tables_unlock(void)
{
    for (size_t i = NAME_TABLES; i > 0; i--)
        vec_unlock(name_table(i - 1));
    unlockResource(&gVDB.adm_tblts.lock);
    unlockResource(&gVDB.macdefs.lock);
    unlockResource(&gVDB.adm_ctrl_defs.lock);
}

static bool has_room(vector_t *table, const char *what, dtnma_error_t *err)
{
    return length_of(table) < VEC_MAX_IDX ||
           refuse(err, "ION's table of %d %s is full", VEC_MAX_IDX, what);
}

static bool intern_nickname(uint64_t nickname, vec_idx_t *index, dtnma_error_t *err)
{
    vector_t *table = &gVDB.nicknames;
    for (vec_idx_t i = 0; i < table->total_slots; i++)
        if (table->data[i].occupied && *(uvast *)table->data[i].value == nickname) {
            *index = i;
            return true;
        }
    return has_room(table, "nicknames", err) &&
           (VDB_ADD_NN(nickname, index) == VEC_OK || refuse_for_memory(err));
}

static bool intern_bytes(vector_t *table, const char *what, const uint8_t *bytes, size_t len,
                         vec_idx_t *index, dtnma_error_t *err)
{
    for (vec_idx_t i = 0; i < table->total_slots; i++) {
        const blob_t *entry = table->data[i].value;
        if (table->data[i].occupied && entry->length == len && !memcmp(entry->value, bytes, len)) {
            *index = i;
            return true;
        }
    }
    /* ION copies this, and makes no blob whose capacity is 0. */
    blob_t name = {.value = (uint8_t *)bytes, .length = len, .alloc = len + 1};
    return has_room(table, what, err) &&
           (vec_blob_add(table, name, index) == VEC_OK || refuse_for_memory(err));
}

bool tables_intern(const dtnma_amp_object_t *object, ari_reg_t *ari, dtnma_error_t *err)
{
    if (object->has_nickname && !intern_nickname(object->nickname, &ari->nn_idx, err))
        return false;
    if (object->issuer && !intern_bytes(&gVDB.issuers, "issuers", object->issuer,
                                        object->issuer_len, &ari->iss_idx, err))
        return false;
    return !object->tag ||
           intern_bytes(&gVDB.tags, "tags", object->tag, object->tag_len, &ari->tag_idx, err);
}

/* An entry that an ari_t refers to is never changed or removed, so it outlives the lock. */
static const void *entry_at(vector_t *table, vec_idx_t index, dtnma_error_t *err)
{
    vec_lock(table);
    const void *entry = vec_at(table, index);
    vec_unlock(table);
    if (!entry)
        refuse(err, "an ARI has a nickname, issuer or tag that ION's tables lack");
    return entry;
}

static bool resolve_bytes(vector_t *table, vec_idx_t index, const uint8_t **bytes, size_t *len,
                          dtnma_error_t *err)
{
    const blob_t *entry = entry_at(table, index, err);
    if (!entry)
        return false;
    *bytes = entry->value;
    *len = entry->length;
    return true;
}

bool tables_resolve(const ari_reg_t *ari, dtnma_amp_object_t *object, dtnma_error_t *err)
{
    if (ari->flags & ARI_FLAG_NN) {
        const uvast *nickname = entry_at(&gVDB.nicknames, ari->nn_idx, err);
        if (!nickname)
            return false;
        object->has_nickname = true;
        object->nickname = *nickname;
    }
    if (ari->flags & ARI_FLAG_ISS &&
        !resolve_bytes(&gVDB.issuers, ari->iss_idx, &object->issuer, &object->issuer_len, err))
        return false;
    return !(ari->flags & ARI_FLAG_TAG) ||
           resolve_bytes(&gVDB.tags, ari->tag_idx, &object->tag, &object->tag_len, err);
}
