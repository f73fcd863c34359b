/* Measures each operation on a value of some size, and on one ten times as large. */
#include "operations.h"

enum { SMALL = 2000, LARGE = 10 * SMALL, PRIME = 7919, LONGEST = 32 * LARGE };

static size_t registry_size;

/* A member is printed with a number of its own, in no order and always of the same width. */
static const struct {
    const char *class, *opener, *member, *closer;
} shapes[] = {
    {"list", "/AC/(0", ",/UINT/%zu", ")"},
    {"map", "/AM/(0=0", ",k%zu=1", ")"},
    {"table", "/TBL/c=2;", "(%zu,/TD/PT1.5S)", ""},
    {"string", "%22", "%zu%%20", "%22"},
};

static size_t scattered(size_t index, size_t size)
{
    return 100000 + index * PRIME % size;
}

static row_t ari_row(size_t shape, size_t size)
{
    static char text[LONGEST];
    static uint8_t bytes[LONGEST];
    row_t row = {0};
    size_t len = (size_t)sprintf(text, "%s", shapes[shape].opener);
    for (size_t i = 0; i < size; i++)
        len += (size_t)sprintf(text + len, shapes[shape].member, scattered(i, size));
    len += (size_t)sprintf(text + len, "%s", shapes[shape].closer);
    row.text = bytes_copy(text, len);
    must(ari_parse(NULL, text, len, &row.ari, NULL));
    must(ari_encode_cbor(NULL, row.ari, bytes, sizeof bytes, &len));
    row.binary = bytes_copy(bytes, len);
    return row;
}

static row_t group_row(size_t size)
{
    static const uint8_t perform_control[] = {0x47, 0x02, 0x00, 0x81, 0x81, 0x15, 0x41, 0x0f};
    static uint8_t bytes[LONGEST];
    const uint8_t head[] = {0x99, (uint8_t)((size + 1) >> 8), (uint8_t)(size + 1), 0x00};
    row_t row = {0};
    size_t len = sizeof head;
    memcpy(bytes, head, len);
    for (size_t i = 0; i < size; i++, len += sizeof perform_control)
        memcpy(bytes + len, perform_control, sizeof perform_control);
    row.binary = bytes_copy(bytes, len);
    must(amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_GROUP, bytes, len, &row.group, NULL, NULL));
    return row;
}

static void fill_and_find(const row_t *names)
{
    const dtnma_model_t model = {.name = "model"};
    dtnma_path_t path = {.model = dtnma_id_name("model"), .object_type = DTNMA_TYPE_EDD};
    dtnma_registry_t *registry;
    dtnma_definition_t found;
    const char *name = (const char *)names->text.bytes;
    must(adm_registry_new(NULL, &registry));
    must(adm_add_model(registry, &model, 1, NULL));
    for (size_t i = 0; i < registry_size; i++, name += strlen(name) + 1) {
        must(adm_add_object(registry, &model, DTNMA_TYPE_EDD, name, (int32_t)i, NULL));
        path.object = dtnma_id_name(name);
        must(adm_find_object(registry, &path, &found, NULL));
    }
    adm_registry_free(registry);
}

static row_t registry_row(size_t size)
{
    static char names[LONGEST];
    size_t len = 0;
    for (size_t i = 0; i < size; i++)
        len += (size_t)sprintf(names + len, "object-%zu", scattered(i, size)) + 1;
    registry_size = size;
    return (row_t){.text = bytes_copy(names, len)};
}

static void measure_row(const char *name, size_t size, const operation_t *operations, row_t row)
{
    snprintf(row.class, sizeof row.class, "%s-%zu", name, size);
    measure_operations(row.class, operations, &row, 1);
    ari_free(row.ari);
    amp_free(row.group);
    bytes_free(row.text);
    bytes_free(row.binary);
}

int main(int argc, char **argv)
{
    static const operation_t registry_operations[] = {
        {"fill_and_find", fill_and_find},
        {NULL, NULL},
    };
    start_measuring(argc, argv, "allocations");
    for (size_t size = SMALL; size <= LARGE; size *= 10) {
        for (size_t shape = 0; shape < COUNT(shapes); shape++)
            measure_row(shapes[shape].class, size, ari_operations, ari_row(shape, size));
        measure_row("group", size, group_operations, group_row(size));
        measure_row("registry", size, registry_operations, registry_row(size));
    }
    return EXIT_SUCCESS;
}
