/* Handles from before a reset, whatever the block holds since. */
#define DTNMA_NO_HINTS
#include "support/ari.h"

enum { MOST_OBJECTS = 20, KINDS = 3, ANCHORS = 16 };

static uint8_t block[16384], earlier[sizeof block], message[3 + sizeof block];
static dtnma_ctx_t *ctx;

static void *make(size_t kind)
{
    dtnma_ari_builder_t *ari_builder;
    dtnma_amp_builder_t *amp_builder;
    dtnma_registry_t *registry;
    switch (kind % KINDS) {
    case 0:
        return CHECK_OK(ari_builder_new(ctx, &ari_builder)) ? ari_builder : NULL;
    case 1:
        return CHECK_OK(amp_builder_new(ctx, DTNMA_AMP_ION, &amp_builder)) ? amp_builder : NULL;
    default:
        return CHECK_OK(adm_registry_new(ctx, &registry)) ? registry : NULL;
    }
}

static dtnma_status_t use(size_t kind, void *object)
{
    switch (kind % KINDS) {
    case 0:
        return ari_builder_open_ac(object);
    case 1:
        return amp_builder_add_uint(object, DTNMA_AMP_TYPE_UINT, 1);
    default:
        return adm_add_organization(object, "ietf", 1, NULL);
    }
}

static void give_up(size_t kind, void *object)
{
    if (kind % KINDS == 0)
        ari_builder_free(object);
    else if (kind % KINDS == 1)
        amp_builder_free(object);
    else
        adm_registry_free(object);
}

/* Resets the block, and then does the worst that a peer can: it puts back the bytes that were there. */
static void reset_and_restore_by_message(void)
{
    const size_t len = sizeof block - DTNMA_CTX_OVERHEAD - 20;
    const uint8_t *payload = block;
    memcpy(earlier, block, sizeof block);
    message[0] = 0x59, message[1] = (uint8_t)(len >> 8), message[2] = (uint8_t)len;
    for (int pass = 0; pass < 2; pass++) {
        dtnma_ari_t *value;
        dtnma_ctx_reset(ctx);
        memcpy(message + 3, earlier + (payload - block), len);
        CHECK_OK(ari_decode_cbor(ctx, message, 3 + len, &value, NULL, NULL));
        CHECK_OK(ari_get_bytes(value, &payload, NULL));
    }
    CHECK(!memcmp(payload, earlier + (payload - block), len));
}

static void old_objects_are_not_revived(size_t count)
{
    void *objects[MOST_OBJECTS];
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    for (size_t i = 0; i < count; i++)
        CHECK_OK(use(i, objects[i] = make(i)));
    reset_and_restore_by_message();

    memcpy(earlier, block, sizeof block);
    for (size_t i = 0; i < count; i++) {
        if (i < ANCHORS)
            CHECK_STATUS(use(i, objects[i]), DTNMA_ERR_ARGUMENT);
        give_up(i, objects[i]);
    }
    CHECK(!memcmp(earlier, block, sizeof block));
}

static size_t releases;

static void *at_user(void *user, size_t size)
{
    (void)size;
    return *(uint8_t **)user;
}

static void count_release(void *user, void *memory)
{
    (void)user, (void)memory;
    releases++;
}

/* Leaves a root that could be freed at the last aligned address up to `handle`. */
static void put_root_at(const void *handle)
{
    static uint64_t room[64];
    static uint8_t *next;
    const dtnma_allocator_t allocator = {at_user, count_release, &next};
    dtnma_ctx_t *placing;
    next = (uint8_t *)room;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &placing));
    next = (uint8_t *)(room + 32);
    const ptrdiff_t before_root = (uint8_t *)parsed(placing, "1") - next;
    next = block + ((const uint8_t *)handle - block) - (uintptr_t)handle % sizeof(void *) - before_root;
    CHECK(parsed(placing, "1") != NULL);
}

/* The strings around the item put it at every alignment in turn. */
static void old_borrowed_items_are_not_freed(int layout)
{
    char text[64];
    const dtnma_ari_t *item;
    uint64_t number;
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK(parsed(ctx, "/AC/(1,2,3)") != NULL);
    sprintf(text, "/AC/(%.*s,7,%.*s)", 1 + layout % 2, "ab", 1 + layout / 2, "abcdefgh");
    CHECK_OK(ari_get_item(parsed(ctx, text), 1, &item));
    CHECK(ari_get_uint64(item, &number) == DTNMA_OK && number == 7);
    put_root_at(item);
    reset_and_restore_by_message();

    memcpy(earlier, block, sizeof block);
    ari_free((dtnma_ari_t *)(uintptr_t)item);
    amp_free((dtnma_amp_t *)(uintptr_t)item);
    CHECK(releases == 0 && !memcmp(earlier, block, sizeof block));
}

/* In C++, `ari_builder_new(ctx, dtnma::out(builder))` frees the old one after it has made the new. */
static void old_handles_do_not_free_new_objects(size_t count)
{
    enum { CYCLES = 20 };
    void *objects[CYCLES][MOST_OBJECTS];
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    for (size_t cycle = 0; cycle < CYCLES; cycle++) {
        for (size_t i = 0; i < count; i++)
            objects[cycle][i] = make(i);
        for (size_t old = 0; old < cycle; old++)
            for (size_t i = 0; i < count; i++)
                give_up(i, objects[old][i]);
        for (size_t i = 0; i < count; i++)
            CHECK_OK(use(i, objects[cycle][i]));
        dtnma_ctx_reset(ctx);
    }
}

int main(void)
{
    for (size_t count = 1; count <= MOST_OBJECTS; count++) {
        old_objects_are_not_revived(count);
        old_handles_do_not_free_new_objects(count);
    }
    for (int layout = 0; layout < 16; layout++)
        old_borrowed_items_are_not_freed(layout);
    return check_summary();
}
