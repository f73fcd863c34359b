/* A generated function fills a registry, in a caller's block, as loading the ADMs does.
 * Usage: same_as_loaded ADM... -- IMPORT... */
#include "generated.h"
#include "support/adm.h"

void check_constants(const dtnma_registry_t *registry);

static dtnma_path_t path_of(const dtnma_entry_t *entry)
{
    dtnma_path_t path = {.scope = DTNMA_SCOPE_MODEL, .object_type = entry->object_type};
    if (entry->organization.name) {
        path.scope = DTNMA_SCOPE_ORGANIZATION;
        path.organization = dtnma_id_name(entry->organization.name);
    }
    path.model = dtnma_id_name(entry->model.name);
    path.revision = entry->model.revision;
    path.object = dtnma_id_name(entry->object.name);
    return path;
}

/* Every object of `some` is in `all`, with the same numbers and, if it matters, description. */
static size_t check_objects(const dtnma_registry_t *some, const dtnma_registry_t *all,
                            bool is_typed)
{
    dtnma_ari_builder_t *builder;
    dtnma_entry_t entry, twin;
    size_t count = 0;

    CHECK_OK(ari_builder_new(NULL, &builder));
    for (size_t cursor = 0; adm_next_entry(some, &cursor, &entry) == DTNMA_OK;) {
        if (!entry.object.name)
            continue;
        dtnma_path_t path = path_of(&entry);
        dtnma_ari_t *reference;
        check_subject(entry.object.name);
        ari_builder_add_reference(builder, &path);
        CHECK_OK(ari_builder_finish(builder, &reference, NULL));
        if (CHECK_OK(adm_find_entry(all, reference, &twin, NULL))) {
            CHECK(twin.organization.number == entry.organization.number || !is_typed);
            CHECK(twin.model.number == entry.model.number);
            CHECK(twin.object.number == entry.object.number);
            CHECK(!is_typed || (entry.description ? ari_equal(entry.description, twin.description)
                                                  : !twin.description));
        }
        ari_free(reference);
        count++;
    }
    check_subject(NULL);
    ari_builder_free(builder);
    return count;
}

static void check_fields(const dtnma_registry_t *loaded, const dtnma_registry_t *filled,
                         dtnma_id_t adm, uint32_t kind, dtnma_id_t at)
{
    dtnma_field_t field, twin;
    for (uint32_t list = DTNMA_FIELDS_PARAMETERS; list <= DTNMA_FIELDS_COLUMNS; list++)
        for (size_t i = 0; !adm_find_legacy_field(loaded, adm, kind, at, list, i, &field, NULL);
             i++)
            if (CHECK_OK(adm_find_legacy_field(filled, adm, kind, at, list, i, &twin, NULL)))
                CHECK(strcmp(field.name, twin.name) == 0 && field.type_code == twin.type_code);
}

static void check_legacy(const dtnma_registry_t *loaded, const dtnma_registry_t *filled,
                         dtnma_id_t adm)
{
    dtnma_definition_t object, twin;
    for (uint32_t collection = 0; collection <= DTNMA_AMP_COLLECTION_METADATA; collection++)
        for (dtnma_id_t at = dtnma_id_number(0);
             !adm_find_legacy_object(loaded, adm, collection, at, &object, NULL); at.number++) {
            if (CHECK_OK(adm_find_legacy_object(filled, adm, collection, at, &twin, NULL)))
                CHECK_TEXT(twin.name, object.name);
            check_fields(loaded, filled, adm, collection, at);
        }
}

/* Notes the warnings that tell of something that is not loaded. */
static void count_unknown(void *count, const char *warning)
{
    if (strstr(warning, "unknown") || strstr(warning, "lead to no type"))
        ++*(size_t *)count;
}

int main(int argc, char **argv)
{
    static uint8_t block[1 << 20];
    dtnma_registry_t *subjects = registry_from(NULL, NULL), *loaded = registry_from(NULL, NULL);
    dtnma_registry_t *filled;
    dtnma_ctx_t *ctx;
    bool is_import = false;
    size_t unknown_when_filled = 0, unknown_when_loaded = 0;

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--") == 0)
            is_import = true;
        else if (CHECK_OK(adm_load_path(loaded, argv[i], NULL)) && !is_import)
            CHECK_OK(adm_load_path(subjects, argv[i], NULL));
    }
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(adm_registry_new(ctx, &filled));
    CHECK_OK(generated_fill(filled, NULL));
    CHECK_OK(generated_fill(filled, NULL));

    CHECK(check_objects(subjects, filled, false) > 0);
    CHECK(check_objects(filled, loaded, true) > 0);
    for (int64_t number = 0; number <= 40; number++)
        check_legacy(subjects, filled, dtnma_id_number(number));
    CHECK_OK(adm_warnings(filled, count_unknown, &unknown_when_filled));
    CHECK_OK(adm_warnings(loaded, count_unknown, &unknown_when_loaded));
    CHECK(unknown_when_filled <= unknown_when_loaded);
#ifdef HAS_CONSTANTS
    check_constants(filled);
#endif
    adm_registry_free(subjects);
    adm_registry_free(loaded);
    return check_summary();
}
