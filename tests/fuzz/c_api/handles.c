/* The handles that the caller owns: how they are kept and freed. */
#include "fuzz.h"

enum { SLOTS = 4 };

static owned_t slots[FAMILIES][SLOTS];
static size_t made_count;

void free_handle(family_t family, handle_t handle)
{
    switch (family) {
    case ARI: ari_free(handle.ari); break;
    case AMP: amp_free(handle.amp); break;
    case EID_PATTERN: dtnma_eid_pattern_free(handle.eid_pattern); break;
    case PATTERN: ari_pattern_free(handle.pattern); break;
    case ARI_BUILDER: ari_builder_free(handle.ari_builder); break;
    case AMP_BUILDER: amp_builder_free(handle.amp_builder); break;
    default: adm_registry_free(handle.registry);
    }
}

static uint64_t hash_of(family_t family, handle_t handle)
{
    uint64_t hash = 0;
    REQUIRE(family != ARI || ari_hash(handle.ari, &hash) == DTNMA_OK);
    REQUIRE(family != AMP || amp_hash(handle.amp, &hash) == DTNMA_OK);
    return hash;
}

static void free_owned(family_t family, owned_t *owned)
{
    if (owned->is_stale) {
        /* Freeing it does nothing, whatever has come to lie at its address. */
        const context_t *home = owned->home;
        bytes_t before = scratch(home->size);
        memcpy(before.bytes, home->block + home->offset, home->size);
        free_handle(family, owned->handle);
        REQUIRE(memcmp(before.bytes, home->block + home->offset, home->size) == 0);
    } else if (owned->handle.any) {
        REQUIRE(hash_of(family, owned->handle) == owned->hash);
        free_handle(family, owned->handle);
    }
    free_handle(family, owned->twin);
    *owned = (owned_t){0};
}

void keep(family_t family, context_t *home, handle_t handle, handle_t twin)
{
    owned_t *slot = &slots[family][take_below(SLOTS)];
    free_owned(family, slot);
    *slot = (owned_t){.handle = handle, .twin = twin, .hash = hash_of(family, handle), .home = home};
    slot->serial = made_count++;
}

owned_t *take_owned(family_t family)
{
    size_t first = take_below(SLOTS);
    for (size_t i = 0; i < SLOTS; i++) {
        owned_t *owned = &slots[family][(first + i) % SLOTS];
        if (owned->handle.any && !owned->is_stale)
            return owned;
    }
    return NULL;
}

handle_t take_handle(family_t family)
{
    const owned_t *owned = take_owned(family);
    return owned ? owned->handle : (handle_t){NULL};
}

bool free_one(void)
{
    family_t family = (family_t)take_below(FAMILIES);
    owned_t *owned = &TAKE_FROM(slots[family]);
    bool had_handle = owned->handle.any != NULL;
    free_owned(family, owned);
    return had_handle;
}

size_t next_serial(void)
{
    return made_count;
}

void give_back_handles(const context_t *context, size_t first_serial)
{
    for (family_t family = ARI; family < FAMILIES; family++)
        for (owned_t *owned = slots[family]; owned < slots[family] + SLOTS; owned++)
            owned->is_stale |= owned->home == context && owned->serial >= first_serial;
}

void leave_context(const context_t *context)
{
    for (family_t family = ARI; family < FAMILIES; family++)
        for (owned_t *owned = slots[family]; owned < slots[family] + SLOTS; owned++) {
            if (owned->home == context && (context->block || family > PATTERN))
                free_owned(family, owned);
            else if (owned->home == context)
                owned->home = NULL;
        }
}

void free_all_handles(void)
{
    for (family_t family = ARI; family < FAMILIES; family++)
        for (size_t i = 0; i < SLOTS; i++)
            free_owned(family, &slots[family][i]);
}
