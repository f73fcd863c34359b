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

int main(int argc, char **argv)
{
    static char path[4096];
    if (!CHECK(argc > 1))
        return check_summary();
    snprintf(path, sizeof path, "%s/../adms", argv[1]);
    fail_each_malloc(path);

    /* Rust's standard library copies a long path to the heap. */
    for (int i = 0; i < 300; i++)
        strcat(path, "/.");
    fail_each_malloc(path);
    fail_each_malloc(strcat(path, "/acme-pump.yang"));
    return check_summary();
}
