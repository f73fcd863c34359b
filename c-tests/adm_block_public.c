/* The published YANG modules in a caller's block of each size. */
#include "support/adm.h"

enum { KIB = 1024, SMALLEST = 40 * KIB, LARGEST = 320 * KIB };
/* No smaller block gave the directory its types in release 0.2, on a machine of 64 bits. */
enum { LEAST_FOR_0_2 = 135700 };

static uint8_t block[LARGEST];
static char directory[4096];
/* Each comes after those that it needs. */
static const char *const modules[] = {
    "ietf-amm",       "ietf-amm-base",    "ietf-amm-semtype", "iana-display-hints",
    "ietf-network-base", "ietf-inet-base", "ietf-bp-base",     "ietf-alarms",
    "ietf-dtnma-agent", "ietf-dtnma-agent-acl"};

typedef dtnma_status_t loader_t(dtnma_registry_t *registry);

static dtnma_status_t as_directory(dtnma_registry_t *registry)
{
    return adm_load_path(registry, directory, NULL);
}

/* Loads each module in turn, going round from the one at `first`. */
static dtnma_status_t files_from(dtnma_registry_t *registry, size_t first)
{
    char path[sizeof directory + 32];
    dtnma_status_t status = DTNMA_OK;
    for (size_t i = 0; i < COUNT(modules) && status == DTNMA_OK; i++) {
        snprintf(path, sizeof path, "%s/%s.yang", directory, modules[(first + i) % COUNT(modules)]);
        status = adm_load_path(registry, path, NULL);
    }
    return status;
}

static dtnma_status_t file_by_file(dtnma_registry_t *registry)
{
    return files_from(registry, 0);
}

/* The agent's module is the largest. Its types must leave room for the names of the others. */
static dtnma_status_t agent_first(dtnma_registry_t *registry)
{
    return files_from(registry, COUNT(modules) - 2);
}

typedef struct {
    dtnma_status_t status;
    size_t used;
    bool binds;
} outcome_t;

/* Loads them, and then does what a program of release 0.1 did next in the same block. */
static outcome_t load_in(loader_t *load, size_t size, uint32_t loading)
{
    static const dtnma_model_t own = {.organization = "ietf", .name = "own"};
    dtnma_ctx_t *ctx;
    dtnma_registry_t *registry;
    dtnma_ari_t *named, *numbered, *bound;
    outcome_t outcome = {0};

    CHECK_OK(dtnma_ctx_new_in(block, size, &ctx));
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_set_loading(registry, loading));
    outcome.status = load(registry);
    CHECK_OK(dtnma_ctx_get_used(ctx, &outcome.used));
    if (outcome.status != DTNMA_OK)
        return outcome;
    CHECK_OK(adm_add_model(registry, &own, 900, NULL));
    for (int32_t i = 0; i < 10; i++)
        CHECK_OK(adm_add_object(registry, &own, DTNMA_TYPE_EDD, &"abcdefghij"[i], i, NULL));
    named = parsed(ctx, "//ietf/dtnma-agent/CTRL/inspect(//ietf/dtnma-agent/EDD/sw-vendor)");
    CHECK_OK(adm_to_numbers(ctx, registry, named, DTNMA_UNKNOWN_REFUSE, &numbered, NULL));
    outcome.binds = adm_bind(ctx, registry, numbered, 0, NULL, &bound, NULL) == DTNMA_OK;
    return outcome;
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    snprintf(directory, sizeof directory, "%s/adms-yang", argv[2]);

    /* What a load takes does not depend on the size of the block. */
    const outcome_t names = load_in(as_directory, LARGEST, DTNMA_LOAD_NAMES);
    const outcome_t types = load_in(as_directory, LARGEST, DTNMA_LOAD_TYPES);
    CHECK(names.status == DTNMA_OK && !names.binds && types.binds);
    CHECK(load_in(as_directory, SMALLEST, DTNMA_LOAD_NAMES).used == names.used);
    CHECK(load_in(as_directory, types.used + 8 * KIB, DTNMA_LOAD_TYPES).used == types.used);
    printf("names take %zu bytes, and with types %zu\n", names.used, types.used);

    const outcome_t refused = load_in(as_directory, types.used - KIB, DTNMA_LOAD_TYPES);
    CHECK(refused.status == DTNMA_ERR_NO_MEMORY && refused.used < KIB);

    CHECK(load_in(as_directory, LEAST_FOR_0_2, DTNMA_LOAD_WHAT_FITS).binds);

    const outcome_t first = load_in(as_directory, SMALLEST, DTNMA_LOAD_WHAT_FITS);
    bool has_bound = false;
    for (size_t size = SMALLEST; size <= LARGEST; size += size < 168 * KIB ? 4 * KIB : 32 * KIB) {
        const outcome_t outcome = load_in(as_directory, size, DTNMA_LOAD_WHAT_FITS);
        CHECK_OK(outcome.status);
        CHECK(outcome.used == (outcome.binds ? types.used : first.used));
        CHECK(size - outcome.used >= 16 * KIB);
        CHECK(outcome.binds || (!has_bound && size < LEAST_FOR_0_2));
        has_bound = outcome.binds;

        const outcome_t singly = load_in(file_by_file, size, DTNMA_LOAD_WHAT_FITS);
        CHECK(CHECK_OK(singly.status) && (singly.binds || size < LEAST_FOR_0_2));
    }
    for (size_t size = 72 * KIB; size <= 84 * KIB; size += KIB / 2)
        CHECK_OK(load_in(agent_first, size, DTNMA_LOAD_WHAT_FITS).status);
    return check_summary();
}
