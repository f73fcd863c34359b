/* Measures the codecs through the C ABI, on the corpora with which the peers were measured.
 *
 *   corpus DIRECTORY         prints the nanoseconds that each operation takes for one row
 *   corpus DIRECTORY count   runs each once for callgrind */
#define _POSIX_C_SOURCE 200809L
#include <time.h>

#include "counted.h"

enum { MAX_ROWS = 1024, ROUNDS = 9, ROUND_NANOSECONDS = 60000000 };

static row_t rows[MAX_ROWS];
static size_t row_count;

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

static void load_group(char *const field[MAX_FIELDS], void *user)
{
    row_t *row = new_row("group", field[0]);
    bytes_t again = bytes_copy(row->binary.bytes, row->binary.len);
    (void)user;
    must(amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_GROUP, again.bytes, again.len, &row->group, NULL,
                    NULL));
    memset(again.bytes, 0, again.len);
    must(amp_encode(NULL, DTNMA_AMP_ION, row->group, again.bytes, again.len, &again.len, NULL));
    if (!CHECK_HEX(again.bytes, again.len, field[0]))
        exit(EXIT_FAILURE);
    bytes_free(again);
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double best_nanoseconds(const operation_t *operation, const row_t *first, size_t count)
{
    double start = now(), best = 1e300;
    pass(operation, first, count);
    long passes = 1 + (long)(ROUND_NANOSECONDS / (now() - start));
    for (int round = 0; round < ROUNDS; round++) {
        start = now();
        for (long i = 0; i < passes; i++)
            pass(operation, first, count);
        double each = (now() - start) / (double)passes / (double)count;
        best = each < best ? each : best;
    }
    return best;
}

static size_t most_allocations(const operation_t *operation, const row_t *first, size_t count)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *counting;
    size_t most = 0;
    must(dtnma_ctx_new_with(&allocator, &counting));
    ctx = counting;
    for (size_t i = 0; i < count; i++) {
        counts.calls = 0;
        operation->run(&first[i]);
        most = counts.calls > most ? counts.calls : most;
    }
    ctx = NULL;
    dtnma_ctx_free(counting);
    return most;
}

static void measure(const row_t *first, size_t count, bool counting)
{
    const operation_t *operation = first->group ? group_operations : ari_operations;
    for (; operation->name; operation++) {
        printf("%s\t%s\t%zu\t%zu", first->class, operation->name, count,
               most_allocations(operation, first, count));
        if (counting)
            count_pass(operation, first, count);
        else
            printf("\t%.0f", best_nanoseconds(operation, first, count));
        putchar('\n');
    }
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s DIRECTORY [count]\n", argv[0]);
        return EXIT_FAILURE;
    }
    for_each_row(argv[1], "bench-09.tsv", load_ari, NULL);
    for_each_row(argv[1], "bench-groups.hex", load_group, NULL);
    printf("class\toperation\trows\tallocations%s\n", argc > 2 ? "" : "\tnanoseconds");
    for (size_t first = 0, end = 0; first < row_count; first = end) {
        while (end < row_count && strcmp(rows[end].class, rows[first].class) == 0)
            end++;
        measure(&rows[first], end - first, argc > 2);
    }
    return row_count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
