/* The contexts: their memory and their options. */
#include "fuzz.h"

#include <stdlib.h>

static context_t contexts[3];
static dtnma_ctx_t *lenient, *keeping;

context_t *take_context(void)
{
    return &TAKE_FROM(contexts);
}

const dtnma_ctx_t *lenient_ctx(bool keeps)
{
    return keeps ? keeping : lenient;
}

static void *allocate(void *user, size_t size)
{
    heap_t *heap = user;
    if (heap->failures >> (heap->calls++ % 32) & 1 || size > heap->largest)
        return NULL;
    heap->live++;
    return malloc(size);
}

static void release(void *user, void *memory)
{
    heap_t *heap = user;
    REQUIRE(memory != NULL && heap->live > 0);
    heap->live--;
    free(memory);
}

static void end_context(context_t *context)
{
    leave_context(context);
    dtnma_ctx_free(context->ctx);
    dtnma_ctx_free(context->twin);
    free(context->block);
    *context = (context_t){.heap.live = context->heap.live};
}

static dtnma_status_t start_in_block(context_t *context)
{
    context->offset = 1 + take_below(16);
    context->size = take_size();
    context->block = malloc(context->offset + context->size);
    REQUIRE(context->block != NULL);
    uint8_t *block = memset(context->block + context->offset, (int)take_below(256), context->size);
    dtnma_status_t status = dtnma_ctx_new_in(block, context->size, &context->ctx);
    REQUIRE(status == DTNMA_OK || context->size < DTNMA_CTX_OVERHEAD);
    return status;
}

static dtnma_status_t start_with_allocator(context_t *context)
{
    const dtnma_allocator_t allocator = {allocate, release, &context->heap};
    for (size_t count = take_below(6); count > 0; count--)
        context->heap.failures |= UINT32_C(1) << take_below(32);
    context->heap.largest = take_one_in(4) ? 1 + take_size() : SIZE_MAX;
    return dtnma_ctx_new_with(&allocator, &context->ctx);
}

static bool start_context(context_t *context)
{
    dtnma_status_t status = !take_one_in(2)   ? start_in_block(context)
                            : !take_one_in(4) ? start_with_allocator(context)
                                              : dtnma_ctx_new(&context->ctx);
    REQUIRE(ok(status) == (context->ctx != NULL));
    if (context->ctx)
        REQUIRE(dtnma_ctx_new(&context->twin) == DTNMA_OK);
    else
        end_context(context);
    return context->ctx != NULL;
}

void start_contexts(void)
{
    REQUIRE(ok(dtnma_ctx_new(&lenient)) && ok(dtnma_ctx_set_max_depth(lenient, 255)));
    REQUIRE(ok(dtnma_ctx_new(&keeping)) && ok(dtnma_ctx_set_max_depth(keeping, 255)));
    REQUIRE(ok(dtnma_ctx_set_keep(keeping, DTNMA_KEEP_INVALID | DTNMA_KEEP_REAL32_BITS)));
    for (size_t i = 0; i < COUNT(contexts); i++)
        start_context(&contexts[i]);
}

void end_contexts(void)
{
    for (size_t i = 0; i < COUNT(contexts); i++)
        end_context(&contexts[i]);
    free_all_handles();
    for (size_t i = 0; i < COUNT(contexts); i++)
        REQUIRE(contexts[i].heap.live == 0);
    dtnma_ctx_free(lenient);
    dtnma_ctx_free(keeping);
}

static bool replace_context(void)
{
    context_t *context = take_context();
    end_context(context);
    return start_context(context);
}

static dtnma_status_t set_an_option(dtnma_ctx_t *ctx)
{
    static const uint32_t drafts[] = {DTNMA_DRAFT_AUTO, DTNMA_DRAFT_02, DTNMA_DRAFT_09};
    static const uint32_t bases[] = {10, 2, 16};
    static dtnma_status_t (*const switches[])(dtnma_ctx_t *, bool) = {
        dtnma_ctx_set_strict,        dtnma_ctx_set_canonical,  dtnma_ctx_set_diagnostic_cbor,
        dtnma_ctx_set_numeric_types, dtnma_ctx_set_quote_text,
    };
    static dtnma_status_t (*const forms[])(dtnma_ctx_t *, uint32_t) = {
        dtnma_ctx_set_float_form,
        dtnma_ctx_set_bytes_form,
        dtnma_ctx_set_time_form,
        dtnma_ctx_set_scheme_form,
    };
    uint32_t value = (uint32_t)take_below(256);
    switch (take_below(8)) {
    case 0: return dtnma_ctx_set_draft(ctx, drafts[value % COUNT(drafts)]);
    case 1: return dtnma_ctx_set_integer_base(ctx, bases[value % COUNT(bases)]);
    case 2: return dtnma_ctx_set_max_depth(ctx, value >> take_below(8));
    case 3: return dtnma_ctx_set_max_input(ctx, take_size());
    case 4: return dtnma_ctx_set_keep(ctx, value % 8);
    case 5: return TAKE_FROM(forms)(ctx, value % 4);
    default: return TAKE_FROM(switches)(ctx, value % 2);
    }
}

static bool set_option(void)
{
    context_t *context = take_context();
    size_t arguments = input_position();
    dtnma_status_t of_twin = set_an_option(context->twin);
    input_return_to(arguments);
    REQUIRE(set_an_option(context->ctx) == of_twin);
    return ok(of_twin);
}

static bool reset_context(void)
{
    context_t *context = take_context();
    size_t used;
    dtnma_ctx_reset(context->ctx);
    if (!context->block)
        return false;
    give_back_handles(context, 0);
    context->mark_count = 0;
    REQUIRE(dtnma_ctx_get_used(context->ctx, &used) == DTNMA_OK && used == 0);
    return true;
}

static bool set_mark(void)
{
    context_t *context = take_context();
    mark_t mark = {.serial = next_serial()};
    REQUIRE(ok(dtnma_ctx_mark(context->ctx, &mark.mark)) == (context->block != NULL));
    if (!context->block || context->mark_count == COUNT(context->marks))
        return false;
    context->marks[context->mark_count++] = mark;
    return true;
}

static bool release_to_mark(void)
{
    context_t *context = take_context();
    if (context->mark_count == 0)
        return false;
    context->mark_count -= take_below(context->mark_count);
    const mark_t *mark = &context->marks[context->mark_count - 1];
    REQUIRE(dtnma_ctx_release(context->ctx, mark->mark) == DTNMA_OK);
    give_back_handles(context, mark->serial);
    return true;
}

static bool measure_block(void)
{
    const context_t *context = take_context();
    size_t used, peak;
    REQUIRE(ok(dtnma_ctx_get_used(context->ctx, &used)) == (context->block != NULL));
    REQUIRE(ok(dtnma_ctx_get_peak(context->ctx, &peak)) == (context->block != NULL));
    REQUIRE(!context->block || (used <= peak && peak <= context->size));
    return context->block != NULL;
}

const step_t memory_steps[] = {
    STEP(set_option),      STEP(free_one),      STEP(measure_block),   STEP(set_mark),
    STEP(release_to_mark), STEP(reset_context), STEP(replace_context), END_OF_STEPS,
};
