/* Makes each call twice, in the chosen memory and with malloc, and compares the results. */
#include "fuzz.h"

/* What a call has given. */
typedef struct {
    dtnma_status_t status;
    handle_t handle;
    dtnma_error_t err;
} result_t;

/* The handle is not NULL, since a call that fails must clear it. */
static result_t before_a_call(void)
{
    static char no_handle;
    return (result_t){.handle = {&no_handle}};
}

static bool has_handle(const result_t *result)
{
    /* Some functions take no `err`. */
    bool succeeded = result->err.status ? ok_or_explained(result->status, &result->err)
                                        : ok(result->status);
    REQUIRE(succeeded == (result->handle.any != NULL));
    REQUIRE(!succeeded || result->err.status == DTNMA_OK);
    return succeeded;
}

static void require_alike(family_t family, const result_t *made, const result_t *twin)
{
    REQUIRE(made->status == twin->status);
    if (made->status == DTNMA_OK) {
        REQUIRE(family != ARI || ari_equal(made->handle.ari, twin->handle.ari));
        REQUIRE(family != AMP || amp_equal(made->handle.amp, twin->handle.amp));
    }
}

static bool can_run_out(const context_t *context)
{
    return context->block || context->heap.largest > 0;
}

/* Values are built of earlier ones, and so would grow without bound. */
static bool is_too_large(family_t family, handle_t handle)
{
    static uint8_t block[32 << 10];
    dtnma_ctx_t *ctx;
    handle_t copy;
    REQUIRE(dtnma_ctx_new_in(block, sizeof block, &ctx) == DTNMA_OK);
    return (family == ARI && !ok(ari_clone(ctx, handle.ari, &copy.ari)))
           || (family == AMP && !ok(amp_clone(ctx, handle.amp, &copy.amp)));
}

/* Keeps what was made, and of its twin only a builder. */
static bool keep_result(family_t family, context_t *home, const result_t *made, result_t *twin)
{
    bool succeeded = has_handle(made);
    if (has_handle(twin) && (!succeeded || (family != ARI_BUILDER && family != AMP_BUILDER))) {
        free_handle(family, twin->handle);
        twin->handle.any = NULL;
    }
    if (succeeded && is_too_large(family, made->handle))
        free_handle(family, made->handle);
    else if (succeeded)
        keep(family, home, made->handle, twin->handle);
    return succeeded;
}

static dtnma_status_t make_in_new_block(maker_t *maker, size_t arguments, size_t size, size_t *peak)
{
    result_t made = before_a_call();
    dtnma_ctx_t *ctx;
    size += DTNMA_CTX_OVERHEAD;
    REQUIRE(dtnma_ctx_new_in(scratch(size).bytes, size, &ctx) == DTNMA_OK);
    input_return_to(arguments);
    made.status = maker(ctx, &made.handle, &made.err);
    REQUIRE(dtnma_ctx_get_peak(ctx, peak) == DTNMA_OK);
    return made.status;
}

/* If a block serves, so does a larger one, and one of the size of the peak. */
static void try_other_blocks(maker_t *maker)
{
    size_t size = take_size() / 8, larger = size + take_size() / 8, peak;
    size_t arguments = input_position();
    dtnma_status_t status = make_in_new_block(maker, arguments, size, &peak);
    if (status != DTNMA_ERR_NO_MEMORY) {
        REQUIRE(make_in_new_block(maker, arguments, larger, &peak) == status);
        REQUIRE(make_in_new_block(maker, arguments, peak, &peak) == status);
    }
}

bool make(family_t family, maker_t *maker)
{
    if (take_one_in(8))
        try_other_blocks(maker);

    context_t *home = take_context();
    result_t made = before_a_call(), twin = before_a_call();
    size_t arguments = input_position();
    twin.status = maker(home->twin, &twin.handle, &twin.err);
    input_return_to(arguments);
    made.status = maker(home->ctx, &made.handle, &made.err);

    if (made.status != DTNMA_ERR_NO_MEMORY || !can_run_out(home))
        require_alike(family, &made, &twin);
    return keep_result(family, home, &made, &twin);
}

bool build(owned_t *builder, builder_call_t *call)
{
    size_t arguments = input_position();
    dtnma_status_t of_twin = call(builder->twin);
    input_return_to(arguments);
    dtnma_status_t status = call(builder->handle);

    builder->is_starved |= status == DTNMA_ERR_NO_MEMORY && can_run_out(builder->home);
    REQUIRE(builder->is_starved || status == of_twin);
    return ok(of_twin) && ok(status);
}

void build_tree(owned_t *builder, const tree_calls_t *calls, size_t depth)
{
    if (depth == 0 || take_one_in(2)) {
        build(builder, calls->add);
        return;
    }
    build(builder, calls->open);
    for (size_t count = take_below(4); count > 0; count--)
        build_tree(builder, calls, depth - 1);
    build(builder, calls->close);
}

bool finish(owned_t *builder, family_t family, finisher_t *finisher)
{
    result_t made = before_a_call(), twin = before_a_call();
    twin.status = finisher(builder->twin, &twin.handle, &twin.err);
    made.status = finisher(builder->handle, &made.handle, &made.err);

    if (!builder->is_starved && (made.status != DTNMA_ERR_NO_MEMORY || !can_run_out(builder->home)))
        require_alike(family, &made, &twin);
    builder->is_starved = false;
    return keep_result(family, builder->home, &made, &twin);
}

bool encode(owned_t *builder, writer_t *write)
{
    bytes_t bytes, of_twin;
    bool twin_succeeded = written(write, &builder->twin, BINARY, &of_twin);
    bool succeeded = written(write, &builder->handle, BINARY, &bytes);
    if (!builder->is_starved) {
        REQUIRE(succeeded == twin_succeeded);
        REQUIRE(!succeeded
                || (bytes.len == of_twin.len && memcmp(bytes.bytes, of_twin.bytes, bytes.len) == 0));
    }
    /* Only a value that has been written is sure to have left the builder. */
    builder->is_starved &= !(succeeded && twin_succeeded);
    return succeeded;
}
