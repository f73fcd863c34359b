/* What the reference agent sent: each message is read, named and written back. */
#include "support/adm.h"

static size_t messages, known_sources, unknown_sources, columns;

static bool is_private(dtnma_id_t id)
{
    return id.name ? id.name[0] == '!' : id.number < 0;
}

/* No reference to a known object may keep a number. */
static uint32_t check_named(void *registry, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    dtnma_entry_t entry;
    dtnma_path_t path;
    (void)place;
    if (adm_find_entry(registry, ari, &entry, NULL) == DTNMA_OK && CHECK_OK(ari_get_path(ari, &path)))
        CHECK(path.organization.name && path.model.name && path.object.name);
    return DTNMA_VISIT_CONTINUE;
}

static void check_item(const dtnma_registry_t *registry, const dtnma_report_t *report, size_t index)
{
    dtnma_member_t member, column;
    dtnma_path_t path;
    dtnma_entry_t entry;
    const dtnma_ari_t *item;
    uint64_t width;
    size_t rows;
    if (!CHECK_OK(adm_label_item(registry, report->source, report->items, index, &member, NULL)))
        return;
    if (adm_find_entry(registry, member.value, &entry, NULL) == DTNMA_OK)
        CHECK(member.name && member.type);
    else if (ari_get_path(member.value, &path) != DTNMA_OK)
        CHECK(!member.name && !member.type);

    CHECK_OK(ari_get_item(report->items, index, &item));
    if (ari_get_shape(item, &rows, &width) != DTNMA_OK ||
        adm_find_column(registry, member.type, 0, &column) != DTNMA_OK)
        return;
    CHECK_OK(adm_find_column(registry, member.type, (size_t)width - 1, &column));
    CHECK_STATUS(adm_find_column(registry, member.type, (size_t)width, &column),
                 DTNMA_ERR_NOT_FOUND);
    columns += (size_t)width;
}

static void check_report(const dtnma_registry_t *registry, const dtnma_report_t *report)
{
    dtnma_entry_t entry;
    dtnma_path_t path;
    size_t count;
    if (ari_get_path(report->source, &path) == DTNMA_OK &&
        adm_find_entry(registry, report->source, &entry, NULL) != DTNMA_OK) {
        /* The agent made this template at run time, or echoes a call of something it lacks. */
        if (!is_private(path.model))
            printf("unknown source %s\n", formatted(NULL, report->source));
        unknown_sources++;
        return;
    }
    CHECK_OK(ari_get_count(report->items, &count));
    for (size_t i = 0; i < count; i++)
        check_item(registry, report, i);
    known_sources++;
}

static void check_message(char *const field[MAX_FIELDS], void *registry)
{
    static uint8_t written[1 << 16];
    bytes_t wire = bytes_from_hex(field[0]);
    dtnma_ari_t *sets, *named;
    size_t len;
    if (CHECK_OK(ari_message_decode(NULL, wire.bytes, wire.len, &sets, NULL))) {
        CHECK_OK(ari_message_encode(NULL, NULL, sets, written, sizeof written, &len, NULL));
        CHECK(len == wire.len && memcmp(written, wire.bytes, len) == 0);
        CHECK_OK(adm_to_names(NULL, registry, sets, DTNMA_UNKNOWN_KEEP, &named, NULL));
        CHECK_OK(ari_visit(named, check_named, registry));

        const dtnma_ari_t *set;
        dtnma_report_t report;
        for (size_t i = 0; ari_get_item(sets, i, &set) == DTNMA_OK; i++)
            for (size_t j = 0; ari_get_report(set, j, &report) == DTNMA_OK; j++)
                check_report(registry, &report);
        ari_free(named);
        messages++;
    }
    ari_free(sets);
    bytes_free(wire);
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    dtnma_registry_t *registry = registry_from(argv[2], "adms-yang");
    for_each_row(argv[2], "refda-traffic.tsv", check_message, registry);
    adm_registry_free(registry);
    printf("%zu messages: %zu known reports, with %zu columns; %zu of an unknown source\n",
           messages, known_sources, columns, unknown_sources);
    CHECK(known_sources > unknown_sources && columns > 0);
    return check_summary();
}
