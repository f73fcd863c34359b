/* What a caller's block takes, and what comes back. */
#include "support/ari.h"

/* How many builders and registries of one block can be freed. */
enum { FREEABLE = 16 };

static uint8_t block[16384];

static dtnma_ctx_t *in_block(size_t size)
{
    dtnma_ctx_t *ctx;
    CHECK_OK(dtnma_ctx_new_in(block, size, &ctx));
    return ctx;
}

static size_t used(const dtnma_ctx_t *ctx)
{
    size_t bytes = 0;
    CHECK_OK(dtnma_ctx_get_used(ctx, &bytes));
    return bytes;
}

static void add_numbers(dtnma_ari_builder_t *builder, size_t count)
{
    while (count-- > 0)
        ari_builder_add_uint(builder, DTNMA_TYPE_UNTYPED, 1);
}

static dtnma_status_t build_list(dtnma_ari_builder_t *builder, size_t count, dtnma_ari_t **out)
{
    ari_builder_open_ac(builder);
    add_numbers(builder, count);
    ari_builder_close(builder);
    return ari_builder_finish(builder, out, NULL);
}

/* Reads a set, and answers each call after it has made a copy of it, as binding does. */
static dtnma_status_t answer(dtnma_ctx_t *ctx, size_t calls)
{
    static char text[2048];
    char *end = text + sprintf(text, "/EXECSET/n=1;(");
    for (size_t i = 0; i < calls; i++)
        end += sprintf(end, "//1/2/CTRL/3(%zu,word),", i);
    end[-1] = ')';

    dtnma_ari_t *set, *copy, *reports;
    dtnma_ari_builder_t *builder;
    const dtnma_ari_t *call;
    uint64_t mark;
    dtnma_status_t status = ari_parse(ctx, text, DTNMA_NUL_TERMINATED, &set, NULL);
    if (status != DTNMA_OK || (status = ari_builder_new(ctx, &builder)) != DTNMA_OK)
        return status;
    ari_builder_open_rptset(builder, NULL, 0);
    CHECK_OK(dtnma_ctx_mark(ctx, &mark));
    for (size_t i = 0; ari_get_item(set, i, &call) == DTNMA_OK; i++) {
        if ((status = ari_clone(ctx, call, &copy)) != DTNMA_OK)
            return status;
        ari_builder_open_report(builder, 0);
        ari_builder_add_ari(builder, copy);
        ari_builder_close(builder);
        CHECK_OK(dtnma_ctx_release(ctx, mark));
    }
    ari_builder_close(builder);
    if ((status = ari_builder_finish(builder, &reports, NULL)) != DTNMA_OK)
        return status;
    for (size_t i = 0; i < calls; i++) {
        dtnma_report_t report;
        CHECK_OK(ari_get_item(set, i, &call));
        CHECK(ari_get_report(reports, i, &report) == DTNMA_OK && ari_equal(report.source, call));
    }
    return DTNMA_OK;
}

static void the_peak_is_the_size_needed(size_t calls)
{
    dtnma_ctx_t *ctx = in_block(sizeof block);
    size_t peak, after_reset;
    CHECK_OK(answer(ctx, calls));
    CHECK(dtnma_ctx_get_peak(ctx, &peak) == DTNMA_OK && peak >= used(ctx));
    dtnma_ctx_reset(ctx);
    CHECK(dtnma_ctx_get_peak(ctx, &after_reset) == DTNMA_OK && after_reset == peak);

    for (size_t more = 0; more < 40; more++) {
        CHECK_OK(dtnma_ctx_new_in(block + more % 9, DTNMA_CTX_OVERHEAD + peak + more / 9, &ctx));
        CHECK_OK(answer(ctx, calls));
    }
    CHECK_STATUS(answer(in_block(DTNMA_CTX_OVERHEAD + peak - 64), calls), DTNMA_ERR_NO_MEMORY);
}

static void release_ends_only_what_is_newer(void)
{
    dtnma_ctx_t *ctx = in_block(sizeof block);
    dtnma_ari_t *older = parsed(ctx, "/AC/(older)"), *list;
    dtnma_ari_builder_t *outer, *inner;
    dtnma_registry_t *registry;
    uint64_t mark, later;
    CHECK_OK(ari_builder_new(ctx, &outer));
    size_t before = used(ctx);
    CHECK_OK(dtnma_ctx_mark(ctx, &mark));
    for (size_t round = 0; round < 1000; round++) {
        CHECK_OK(build_list(outer, 30, &list));
        CHECK_OK(adm_registry_new(ctx, &registry));
        CHECK_OK(adm_add_organization(registry, "ietf", 1, NULL));
        CHECK_OK(ari_builder_new(ctx, &inner));
        CHECK_OK(ari_builder_open_ac(inner));
        CHECK_OK(dtnma_ctx_mark(ctx, &later));
        CHECK_OK(dtnma_ctx_release(ctx, mark));
        CHECK(used(ctx) == before);
    }
    CHECK_STATUS(dtnma_ctx_release(ctx, later), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_builder_close(inner), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_add_organization(registry, "iana", 2, NULL), DTNMA_ERR_ARGUMENT);
    ari_builder_free(inner);
    adm_registry_free(registry);
    CHECK_TEXT(formatted(NULL, older), "ari:/AC/(older)");

    dtnma_ctx_t *on_heap = context(DTNMA_DRAFT_AUTO, false);
    CHECK_STATUS(dtnma_ctx_mark(on_heap, &mark), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(dtnma_ctx_release(on_heap, mark), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(dtnma_ctx_get_peak(on_heap, &before), DTNMA_ERR_WRONG_TYPE);
    dtnma_ctx_free(on_heap);
}

/* The newer builder lies where the one from before the mark did. */
static void release_ends_a_builder_in_an_older_place(void)
{
    dtnma_ctx_t *ctx = in_block(sizeof block);
    dtnma_ari_builder_t *older, *newer;
    uint64_t mark;
    CHECK_OK(ari_builder_new(ctx, &older));
    CHECK_OK(dtnma_ctx_mark(ctx, &mark));
    ari_builder_free(older);
    CHECK_OK(ari_builder_new(ctx, &newer));
    CHECK_OK(ari_builder_open_ac(newer));
    CHECK_OK(dtnma_ctx_release(ctx, mark));
    CHECK(used(ctx) == 0);
    CHECK_STATUS(ari_builder_close(newer), DTNMA_ERR_ARGUMENT);
}

/* Programs have counted on this without ever resetting. */
static void a_freed_builder_comes_back(void)
{
    dtnma_ctx_t *ctx = in_block(4096);
    for (size_t round = 0; round < 1000; round++) {
        dtnma_ari_builder_t *builders[2];
        for (size_t i = 0; i < COUNT(builders); i++) {
            CHECK_OK(ari_builder_new(ctx, &builders[i]));
            CHECK_OK(ari_builder_open_ac(builders[i]));
        }
        for (size_t i = 0; i < 20; i++)
            CHECK_OK(ari_builder_add_undefined(builders[i % 2]));
        ari_builder_free(builders[round % 2]);
        ari_builder_free(builders[1 - round % 2]);
        CHECK(used(ctx) == 0);
    }
}

/* As many builders at once as the manual promises, freed in either order. */
static void rounds_of_builders_take_nothing(dtnma_ctx_t *ctx, size_t count)
{
    dtnma_ari_builder_t *builders[FREEABLE];
    for (size_t round = 0; round < 1000; round++) {
        for (size_t i = 0; i < count; i++)
            if (!CHECK_OK(ari_builder_new(ctx, &builders[i])))
                return;
        for (size_t i = 0; i < count; i++)
            CHECK_OK(ari_builder_add_uint(builders[i], DTNMA_TYPE_UNTYPED, i));
        for (size_t i = 0; i < count; i++) {
            const size_t next = round % 2 ? i : count - 1 - i;
            uint8_t cbor;
            CHECK_OK(ari_builder_encode(ctx, builders[next], &cbor, 1, &(size_t){0}, NULL));
            CHECK(cbor == next);
            ari_builder_free(builders[next]);
        }
        if (!CHECK(used(ctx) == 0))
            return;
    }
}

/* As the manual of 0.2 taught, the first builders of each cycle are left to the reset. */
static void builders_come_back_after_many_resets(size_t left, bool frees_late)
{
    dtnma_ctx_t *ctx = in_block(sizeof block);
    dtnma_ari_builder_t *kept[FREEABLE] = {NULL}, *builder;
    for (size_t cycle = 0; cycle < 100; cycle++) {
        for (size_t i = 0; i < left; i++) {
            CHECK_OK(ari_builder_new(ctx, &builder));
            ari_builder_free(frees_late ? kept[i] : NULL);
            kept[i] = builder;
        }
        const size_t before = used(ctx);
        for (size_t i = 0; i < 40; i++) {
            CHECK_OK(ari_builder_new(ctx, &builder));
            CHECK_OK(ari_builder_add_undefined(builder));
            ari_builder_free(builder);
        }
        if (!CHECK(used(ctx) == before))
            return;
        dtnma_ctx_reset(ctx);
    }
}

/* The manual's recipe, with two builders that get in each other's way. */
static void nothing_is_left_behind_a_registry(bool by_release)
{
    dtnma_ctx_t *ctx = in_block(4096);
    dtnma_registry_t *registry;
    uint64_t mark;
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_add_organization(registry, "ietf", 1, NULL));
    CHECK_OK(dtnma_ctx_mark(ctx, &mark));
    const size_t before = used(ctx);
    for (size_t round = 0; round < 100; round++) {
        dtnma_ari_builder_t *builders[2];
        for (size_t i = 0; i < COUNT(builders); i++)
            CHECK_OK(ari_builder_new(ctx, &builders[i]));
        for (size_t i = 0; i < round % 20; i++)
            CHECK_OK(ari_builder_open_ac(builders[i % 2]));
        if (by_release) {
            CHECK_OK(dtnma_ctx_release(ctx, mark));
        } else {
            ari_builder_free(builders[round % 2]);
            ari_builder_free(builders[1 - round % 2]);
        }
        if (!CHECK(used(ctx) == before))
            return;
    }
}

static void a_builder_takes_only_what_it_holds(void)
{
    dtnma_ctx_t *ctx = in_block(4096);
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *value;
    CHECK_OK(ari_builder_new(ctx, &builder));
    size_t empty = used(ctx);
    CHECK_STATUS(build_list(builder, 1000, &value), DTNMA_ERR_NO_MEMORY);
    CHECK(used(ctx) == empty);

    ari_builder_open_ac(builder);
    ari_builder_checkpoint(builder);
    add_numbers(builder, 1000);
    CHECK_OK(ari_builder_rollback(builder));
    CHECK(used(ctx) < empty + 32);
    CHECK_STATUS(ari_builder_finish(builder, &value, NULL), DTNMA_ERR_ARGUMENT);

    CHECK_OK(build_list(builder, 120, &value));
    CHECK_OK(build_list(builder, 1, &value));
    CHECK_ENCODING(NULL, value, "82118101");
}

static size_t largest_allowed;

static void *allocate_up_to(void *user, size_t size)
{
    return size <= largest_allowed ? counting_allocator(user).allocate(user, size) : NULL;
}

static void a_guess_fails_no_call(void)
{
    static char text[1024];
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    allocator.allocate = allocate_up_to;
    dtnma_ctx_t *ctx;
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *value;
    largest_allowed = SIZE_MAX;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_OK(ari_builder_new(ctx, &builder));
    CHECK_OK(build_list(builder, 500, &value));
    ari_free(value);

    largest_allowed = 48;
    add_numbers(builder, 1);
    CHECK_OK(ari_builder_finish(builder, &value, NULL));
    ari_free(value);

    /* A list takes 20 bytes for each number, and a few for itself. */
    largest_allowed = 300 * 20 + 64;
    CHECK_OK(build_list(builder, 300, &value));
    CHECK_OK(ari_format(NULL, value, text, sizeof text, &(size_t){0}));
    ari_free(value);
    CHECK_OK(ari_parse(ctx, text, DTNMA_NUL_TERMINATED, &value, NULL));
    ari_free(value);
    ari_builder_free(builder);
    dtnma_ctx_free(ctx);
    CHECK(counts.live == 0);
}

/* Adds organizations until memory runs out, and counts them. */
static int32_t fill_registry(size_t largest)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    allocator.allocate = allocate_up_to;
    dtnma_ctx_t *ctx;
    dtnma_registry_t *registry;
    dtnma_status_t status;
    char name[16];
    int32_t count = 0;
    largest_allowed = largest;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_OK(adm_registry_new(ctx, &registry));
    do
        sprintf(name, "org%04d", (int)count);
    while ((status = adm_add_organization(registry, name, ++count, NULL)) == DTNMA_OK);
    CHECK_STATUS(status, DTNMA_ERR_NO_MEMORY);
    adm_registry_free(registry);
    dtnma_ctx_free(ctx);
    CHECK(counts.live == 0);
    return count;
}

/* Both limits lie between the same two powers of two. */
static void a_registry_takes_what_a_host_can_give(void)
{
    CHECK(fill_registry(7800) > fill_registry(5000));
}

int main(void)
{
    the_peak_is_the_size_needed(1);
    the_peak_is_the_size_needed(6);
    the_peak_is_the_size_needed(40);
    release_ends_only_what_is_newer();
    release_ends_a_builder_in_an_older_place();
    a_freed_builder_comes_back();
    rounds_of_builders_take_nothing(in_block(4096), 4);
    rounds_of_builders_take_nothing(in_block(sizeof block), FREEABLE);
    builders_come_back_after_many_resets(1, false);
    builders_come_back_after_many_resets(1, true);
    builders_come_back_after_many_resets(FREEABLE - 1, false);
    nothing_is_left_behind_a_registry(true);
    nothing_is_left_behind_a_registry(false);
    a_builder_takes_only_what_it_holds();
    a_guess_fails_no_call();
    a_registry_takes_what_a_host_can_give();
    return check_summary();
}
