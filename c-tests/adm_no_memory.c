/* adm_load_path with each malloc of the whole process failing in turn, the C library's included. */
#include "support/check.h"

#include <errno.h>
#include <stdlib.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void __libc_free(void *memory);

static volatile size_t calls, fail_at;
static volatile long live;

static bool fails(void)
{
    if (++calls != fail_at)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *memory)
{
    live += memory != NULL;
    return memory;
}

void *malloc(size_t size)
{
    return fails() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *memory, size_t size)
{
    if (!memory)
        return malloc(size);
    return fails() ? NULL : __libc_realloc(memory, size);
}

void free(void *memory)
{
    live -= memory != NULL;
    __libc_free(memory);
}

static void fail_each_malloc(const char *path)
{
    check_subject(path);
    for (size_t turn = 1;; turn++) {
        dtnma_registry_t *registry;
        dtnma_entry_t entry;
        size_t cursor = 0;
        const long before = live;
        CHECK_OK(adm_registry_new(NULL, &registry));
        fail_at = calls + turn;
        const dtnma_status_t status = adm_load_path(registry, path, NULL);
        const bool has_failed = calls >= fail_at;
        fail_at = 0;
        const dtnma_status_t first = adm_next_entry(registry, &cursor, &entry);
        adm_registry_free(registry);
        CHECK(live == before);
        CHECK_STATUS(status, has_failed ? DTNMA_ERR_NO_MEMORY : DTNMA_OK);
        CHECK_STATUS(first, has_failed ? DTNMA_ERR_NOT_FOUND : DTNMA_OK);
        if (!has_failed) {
            printf("%zu allocations\n", turn - 1);
            CHECK(turn > 3);
            return;
        }
    }
}

/* With room in its block, a load takes nothing from malloc, and it gives that room back. Without,
 * each failure is a status. */
static void text_in_a_block(void)
{
    static const char module[] = "module m { namespace 'ari://fan/'; import ietf-amm { prefix amm; }"
                                 "grouping g { amm:parameter p { type uint8; amm:default 7; } }"
                                 "amm:ctrl spin { amm:enum 2; uses g; } }";
    static uint8_t block[1 << 16];
    static const size_t sizes[] = {sizeof block, 2048};
    size_t used[COUNT(sizes)] = {0};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        dtnma_status_t status = DTNMA_ERR_NO_MEMORY;
        size_t turn = 0;
        while (status == DTNMA_ERR_NO_MEMORY && CHECK(turn < 100)) {
            dtnma_ctx_t *ctx;
            dtnma_registry_t *registry;
            const long before = live;
            CHECK_OK(dtnma_ctx_new_in(block, sizes[i], &ctx));
            CHECK_OK(adm_registry_new(ctx, &registry));
            CHECK_STATUS(adm_set_loading(registry, DTNMA_LOAD_TYPES + 1), DTNMA_ERR_ARGUMENT);
            CHECK_OK(adm_set_loading(registry, DTNMA_LOAD_TYPES));
            fail_at = calls + ++turn;
            status = adm_load_text(registry, NULL, module, DTNMA_NUL_TERMINATED, NULL);
            fail_at = 0;
            CHECK(live == before);
            CHECK_OK(dtnma_ctx_get_used(ctx, &used[i]));
        }
        CHECK_OK(status);
        CHECK((turn == 1) == (sizes[i] == sizeof block));
    }
    CHECK(used[0] == used[1]);
}

int main(int argc, char **argv)
{
    static char path[4096];
    if (!CHECK(argc > 1))
        return check_summary();
    text_in_a_block();
    snprintf(path, sizeof path, "%s/../adms", argv[1]);
    fail_each_malloc(path);

    /* Rust's standard library copies a long path to the heap. */
    for (int i = 0; i < 300; i++)
        strcat(path, "/.");
    fail_each_malloc(path);
    fail_each_malloc(strcat(path, "/acme-pump.yang"));
    return check_summary();
}
