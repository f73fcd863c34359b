#include "operations.h"

/* NULL, except while allocations are counted. */
static dtnma_ctx_t *ctx;
static uint8_t output[1 << 20];

void must(dtnma_status_t status)
{
    if (status != DTNMA_OK) {
        fprintf(stderr, "%s\n", dtnma_status_text(status));
        exit(EXIT_FAILURE);
    }
}

static void text_parse(const row_t *row)
{
    dtnma_ari_t *ari;
    must(ari_parse(ctx, (const char *)row->text.bytes, row->text.len, &ari, NULL));
    ari_free(ari);
}

static void cbor_decode(const row_t *row)
{
    dtnma_ari_t *ari;
    must(ari_decode_cbor(ctx, row->binary.bytes, row->binary.len, &ari, NULL, NULL));
    ari_free(ari);
}

static void text_format(const row_t *row)
{
    size_t len;
    must(ari_format(ctx, row->ari, (char *)output, sizeof output, &len));
}

static void cbor_encode(const row_t *row)
{
    size_t len;
    must(ari_encode_cbor(ctx, row->ari, output, sizeof output, &len));
}

static void group_decode(const row_t *row)
{
    dtnma_amp_t *group;
    must(amp_decode(ctx, DTNMA_AMP_ION, DTNMA_AMP_GROUP, row->binary.bytes, row->binary.len, &group,
                    NULL, NULL));
    amp_free(group);
}

static void group_encode(const row_t *row)
{
    size_t len;
    must(amp_encode(ctx, DTNMA_AMP_ION, row->group, output, sizeof output, &len, NULL));
}

const operation_t ari_operations[] = {
    {"text_parse", text_parse},
    {"cbor_decode", cbor_decode},
    {"text_format", text_format},
    {"cbor_encode", cbor_encode},
    {NULL, NULL},
};

const operation_t group_operations[] = {
    {"amp_decode", group_decode},
    {"amp_encode", group_encode},
    {NULL, NULL},
};

typedef struct {
    const operation_t *operation;
    const row_t *first;
    size_t count;
} batch_t;

static void pass(const void *rows)
{
    const batch_t batch = *(const batch_t *)rows;
    for (size_t i = 0; i < batch.count; i++)
        batch.operation->run(&batch.first[i]);
}

static size_t most_allocations(const batch_t *batch)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    size_t most = 0;
    must(dtnma_ctx_new_with(&allocator, &ctx));
    for (size_t i = 0; i < batch->count; i++) {
        counts.calls = 0;
        batch->operation->run(&batch->first[i]);
        most = counts.calls > most ? counts.calls : most;
    }
    dtnma_ctx_free(ctx);
    ctx = NULL;
    return most;
}

void measure_operations(const char *class, const operation_t *operations, const row_t *first,
                        size_t count)
{
    for (batch_t batch = {operations, first, count}; batch.operation->name; batch.operation++) {
        char allocations[24];
        snprintf(allocations, sizeof allocations, "%zu", most_allocations(&batch));
        measure(class, batch.operation->name, pass, &batch, count, allocations);
    }
}
