/* The published YANG and JSON ADMs, and ACE's translations with them. */
#include "support/adm.h"

enum { CTRL = 1, RPTT = 5, TBLT = 7, METADATA = 10 };

/* These two models both have the number 4, which stays where both have the object. */
static bool is_ambiguous(const dtnma_registry_t *registry, const dtnma_ari_t *numbered)
{
    dtnma_path_t path;
    dtnma_definition_t found;
    if (ari_get_path(numbered, &path) != DTNMA_OK || path.model.name || path.model.number != 4)
        return false;
    path.model = dtnma_id_name("alarms");
    dtnma_status_t in_alarms = adm_find_object(registry, &path, &found, NULL);
    path.model = dtnma_id_name("inet-base");
    return adm_find_object(registry, &path, &found, NULL) == in_alarms;
}

/* Some rows mix names with numbers, so their own text is not what comes back. */
static bool has_numbers(const dtnma_ari_t *ari)
{
    dtnma_path_t path;
    return ari_get_path(ari, &path) == DTNMA_OK &&
           (!path.organization.name || !path.model.name || (path.object_type && !path.object.name));
}

static void check_row(char *const field[MAX_FIELDS], void *registry)
{
    const uint32_t keep = DTNMA_UNKNOWN_KEEP;
    check_subject(field[0]);
    dtnma_ari_t *given = parsed(NULL, field[0]), *wire = decoded(NULL, field[1]);
    dtnma_ari_t *numbered, *named, *again = NULL;
    CHECK_OK(adm_to_numbers(NULL, registry, given, keep, &numbered, NULL));
    CHECK_ENCODING(NULL, numbered, field[1]);

    dtnma_status_t status = adm_to_names(NULL, registry, wire, keep, &named, NULL);
    if (is_ambiguous(registry, wire)) {
        CHECK(status == DTNMA_OK && ari_equal(named, wire));
    } else if (CHECK_OK(status)) {
        CHECK(!has_numbers(named));
        CHECK(has_numbers(given) || ari_equal(named, given));
        CHECK_OK(adm_to_numbers(NULL, registry, named, keep, &again, NULL));
        CHECK_ENCODING(NULL, again, field[1]);
    }
    dtnma_ari_t *all[] = {given, wire, numbered, named, again};
    for (size_t i = 0; i < COUNT(all); i++)
        ari_free(all[i]);
    check_subject(NULL);
}

static const char *legacy_name(const dtnma_registry_t *registry, int adm, uint32_t collection,
                               int position)
{
    dtnma_definition_t found = {.name = ""};
    CHECK_OK(adm_find_legacy_object(registry, dtnma_id_number(adm), collection,
                                    dtnma_id_number(position), &found, NULL));
    return found.name;
}

/* The numbers are those that ION compiles in. */
static void check_legacy_set(const char *public_data, const char *set)
{
    static const char *const adms[] = {
        [1] = "amp_agent", "bp_agent",     "ltp_agent",     [5] = "ion_bp_admin", "ion_ipn_admin",
        "ion_admin",       "ionsec_admin", "ion_ltp_admin", "bpsec"};
    check_subject(set);
    dtnma_registry_t *registry = registry_from(public_data, set);
    for (size_t number = 0; number < COUNT(adms); number++) {
        dtnma_definition_t found;
        dtnma_id_t id = dtnma_id_number((int64_t)number);
        dtnma_status_t status = adm_find_legacy_adm(registry, id, &found, NULL);
        if (CHECK_STATUS(status, adms[number] ? DTNMA_OK : DTNMA_ERR_NOT_FOUND) && adms[number])
            CHECK_TEXT(found.name, adms[number]);
    }
    CHECK_TEXT(legacy_name(registry, 1, CTRL, 5), "gen_rpts");
    CHECK_TEXT(legacy_name(registry, 1, RPTT, 0), "full_report");
    CHECK_TEXT(legacy_name(registry, 1, TBLT, 0), "adms");
    CHECK_TEXT(legacy_name(registry, 1, METADATA, 1), "namespace");
    CHECK_TEXT(legacy_name(registry, 1, METADATA, 3), "organization");
    adm_registry_free(registry);
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    dtnma_registry_t *registry = registry_from(argv[2], "adms-yang");
    for_each_row(argv[1], "translate-09.tsv", check_row, registry);
    CHECK_TEXT(translated(adm_to_names, registry, "//1/4/", DTNMA_UNKNOWN_REFUSE, DTNMA_ERR_AMBIGUOUS),
               "model 4 is ambiguous: alarms or inet-base");
    adm_registry_free(registry);

    check_legacy_set(argv[2], "adms-json/anms");
    check_legacy_set(argv[2], "adms-json/ion-4.1.3");
    return check_summary();
}
