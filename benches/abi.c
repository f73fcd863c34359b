/* Measures the codecs through the C ABI, on the corpora with which the peers were measured.
 *
 *   abi CORPUS_DIRECTORY         prints nanoseconds and allocations for each operation
 *   abi CORPUS_DIRECTORY count   calls counted_pass once for each, for callgrind to count
 *
 * One operation is one row of a corpus. Reading includes freeing the value. */
#define _POSIX_C_SOURCE 200809L
#include <stdlib.h>
#include <time.h>

#include "../c-tests/support/check.h"

enum { MAX_ROWS = 1024, ROUNDS = 9, ROUND_NANOSECONDS = 60000000 };

typedef struct {
    char class[16];
    bytes_t text, binary;
    dtnma_ari_t *ari;
} row_t;

typedef void operation_t(const row_t *row);

static row_t rows[MAX_ROWS];
static size_t row_count;
static const dtnma_ctx_t *ctx;
static char output[1 << 16];

static void must(dtnma_status_t status)
{
    if (status != DTNMA_OK) {
        fprintf(stderr, "abi: %s\n", dtnma_status_text(status));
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
    must(ari_format(ctx, row->ari, output, sizeof output, &len));
}

static void cbor_encode(const row_t *row)
{
    size_t len;
    must(ari_encode_cbor(ctx, row->ari, (uint8_t *)output, sizeof output, &len));
}

static const struct {
    const char *name;
    operation_t *run;
} operations[] = {
    {"text_parse", text_parse},
    {"cbor_decode", cbor_decode},
    {"text_format", text_format},
    {"cbor_encode", cbor_encode},
};

static row_t *new_row(const char *class, const char *hex)
{
    if (row_count == MAX_ROWS)
        must(DTNMA_ERR_LIMIT);
    row_t *row = &rows[row_count++];
    snprintf(row->class, sizeof row->class, "%s", class);
    row->binary = bytes_from_hex(hex);
    return row;
}

static void load_ari(char *const field[MAX_FIELDS], void *user)
{
    row_t *row = new_row(field[0], field[2]);
    dtnma_ari_t *decoded;
    (void)user;
    row->text = bytes_copy(field[1], strlen(field[1]));
    must(ari_parse(NULL, field[1], row->text.len, &row->ari, NULL));
    must(ari_decode_cbor(NULL, row->binary.bytes, row->binary.len, &decoded, NULL, NULL));
    if (!CHECK(ari_equal(row->ari, decoded)))
        exit(EXIT_FAILURE);
    ari_free(decoded);
}

static void pass(operation_t *run, const row_t *first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        run(&first[i]);
}

void counted_pass(operation_t *run, const row_t *first, size_t count)
{
    pass(run, first, count);
}

/* Through this pointer the call can be neither inlined nor renamed. */
static void (*volatile const call_counted_pass)(operation_t *, const row_t *, size_t) = counted_pass;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double best_nanoseconds(operation_t *run, const row_t *first, size_t count)
{
    double start = now(), best = 1e300;
    pass(run, first, count);
    long passes = 1 + (long)(ROUND_NANOSECONDS / (now() - start));
    for (int round = 0; round < ROUNDS; round++) {
        start = now();
        for (long i = 0; i < passes; i++)
            pass(run, first, count);
        double each = (now() - start) / (double)passes / (double)count;
        best = each < best ? each : best;
    }
    return best;
}

static size_t most_allocations(operation_t *run, const row_t *first, size_t count)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *counting;
    size_t most = 0;
    must(dtnma_ctx_new_with(&allocator, &counting));
    ctx = counting;
    for (size_t i = 0; i < count; i++) {
        counts.calls = 0;
        run(&first[i]);
        most = counts.calls > most ? counts.calls : most;
    }
    ctx = NULL;
    dtnma_ctx_free(counting);
    return most;
}

static void measure(const row_t *first, size_t count, bool counting)
{
    for (size_t i = 0; i < COUNT(operations); i++) {
        operation_t *run = operations[i].run;
        printf("%s\t%s\t%zu\t%zu", first->class, operations[i].name, count,
               most_allocations(run, first, count));
        if (counting)
            call_counted_pass(run, first, count);
        else
            printf("\t%.0f", best_nanoseconds(run, first, count));
        putchar('\n');
    }
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s CORPUS_DIRECTORY [count]\n", argv[0]);
        return EXIT_FAILURE;
    }
    for_each_row(argv[1], "bench-09.tsv", load_ari, NULL);
    printf("class\toperation\trows\tmost_allocations%s\n", argc > 2 ? "" : "\tnanoseconds");
    for (size_t first = 0, end = 0; first < row_count; first = end) {
        while (end < row_count && strcmp(rows[end].class, rows[first].class) == 0)
            end++;
        measure(&rows[first], end - first, argc > 2);
    }
    return row_count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
