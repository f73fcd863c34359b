/* ION's built-in names, and legacy ADMs when memory is short or names are borrowed. */
#include "support/adm.h"
#include "support/amp.h"

enum { CTRL = DTNMA_AMP_COLLECTION_CTRL, EDD = DTNMA_AMP_COLLECTION_EDD };

/* It has `bp_node_version` where ION has `bp_node_id`. */
static const char SHIFTED[] =
    "{\"Mdat\": [{\"name\": \"name\", \"value\": \"bp_agent\"}],"
    " \"Edd\": [{\"name\": \"bp_node_version\"}],"
    " \"Ctrl\": [{\"name\": \"reset_all_counts\","
    "             \"parmspec\": [{\"type\": \"STR\", \"name\": \"why\"}]}]}";

static dtnma_amp_t *call(const dtnma_registry_t *registry, const char *text)
{
    dtnma_amp_t *value;
    CHECK_OK(
        amp_parse(NULL, registry, ION, DTNMA_AMP_ARI, text, DTNMA_NUL_TERMINATED, &value, NULL));
    return value;
}

static void check_call(const dtnma_registry_t *registry, const dtnma_registry_t *agent,
                       const char *text, dtnma_status_t expected, const char *message)
{
    dtnma_error_t err = {.message = ""};
    dtnma_amp_t *value = call(registry, text);
    CHECK_STATUS(adm_check_legacy(registry, agent, value, &err), expected);
    CHECK_TEXT(err.message, message);
    amp_free(value);
}

static void built_in_names(void)
{
    dtnma_registry_t *ion = registry_from(NULL, NULL), *files = registry_from(NULL, NULL);
    CHECK_OK(adm_add_ion_names(ion, NULL));
    CHECK_OK(adm_load_text(files, NULL, SHIFTED, DTNMA_NUL_TERMINATED, NULL));

    dtnma_amp_t *start = call(ion, "ari:/IANA:ion_bp_admin/CTRL.protocol_start(\"tcp\")");
    CHECK_AMP(ION, start, "c11865411205011263746370");
    CHECK_OK(adm_check_legacy(ion, ion, start, NULL));
    CHECK_STATUS(adm_check_legacy(NULL, ion, start, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_check_legacy(ion, ion, NULL, NULL), DTNMA_ERR_ARGUMENT);
    amp_free(start);

    check_call(ion, ion, "ari:/IANA:DTN.bpadmin/CTRL.protocol_start(7)", DTNMA_ERR_INVALID,
               "CTRL.protocol_start: protocol_name is read as STR, not VAST");
    check_call(files, NULL, "ari:/IANA:bp_agent/EDD.bp_node_version", DTNMA_OK, "");
    check_call(files, ion, "ari:/IANA:bp_agent/EDD.bp_node_version", DTNMA_ERR_NOT_FOUND,
               "EDD.bp_node_version is at position 0, where the agent's bp_agent has bp_node_id");

    CHECK_STATUS(adm_add_ion_names(files, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_ion_names(NULL, NULL), DTNMA_ERR_ARGUMENT);
    adm_registry_free(ion);
    adm_registry_free(files);
}

/* The registry moves many times while it is given names that lie in itself. */
static void borrowed_names_can_be_passed_back(void)
{
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    dtnma_id_t id = dtnma_id_number(2), first = dtnma_id_number(0);
    CHECK_OK(adm_load_text(registry, NULL, SHIFTED, DTNMA_NUL_TERMINATED, NULL));
    for (uint32_t number = 100; number < 400; number++) {
        dtnma_definition_t adm, object, found;
        dtnma_field_t field;
        char name[16];
        snprintf(name, sizeof name, "copy%u", (unsigned)number);
        CHECK_OK(adm_add_legacy_object(registry, "bp_agent", EDD, name, number, NULL, 0, NULL));
        CHECK_OK(adm_find_legacy_object(registry, id, EDD, dtnma_id_number(number), &found, NULL));
        CHECK_OK(adm_add_legacy_adm(registry, found.name, number, NULL));

        CHECK_OK(adm_find_legacy_adm(registry, dtnma_id_number(number), &adm, NULL));
        CHECK_TEXT(adm.name, name);
        CHECK_OK(adm_find_legacy_object(registry, id, CTRL, first, &object, NULL));
        CHECK_OK(adm_find_legacy_field(registry, id, CTRL, first, DTNMA_FIELDS_PARAMETERS, 0,
                                       &field, NULL));
        CHECK_OK(adm_add_legacy_object(registry, adm.name, CTRL, object.name, 0, &field, 1, NULL));
        CHECK_OK(adm_find_legacy_field(registry, dtnma_id_name(name), CTRL, first,
                                       DTNMA_FIELDS_PARAMETERS, 0, &field, NULL));
        CHECK_TEXT(field.name, "why");
        CHECK_OK(adm_find_legacy_object(registry, dtnma_id_name(name), CTRL, first, &found, NULL));
        CHECK_TEXT(found.name, "reset_all_counts");
    }
    adm_registry_free(registry);
}

static dtnma_status_t file_or_names(dtnma_ctx_t *ctx, void *text)
{
    dtnma_registry_t *registry;
    dtnma_definition_t found;
    dtnma_status_t status = adm_registry_new(ctx, &registry);
    if (status != DTNMA_OK)
        return status;
    status = text ? adm_load_text(registry, NULL, text, DTNMA_NUL_TERMINATED, NULL)
                  : adm_add_ion_names(registry, NULL);
    CHECK_STATUS(adm_find_legacy_adm(registry, dtnma_id_number(2), &found, NULL),
                 status == DTNMA_OK ? DTNMA_OK : DTNMA_ERR_NOT_FOUND);
    adm_registry_free(registry);
    return status;
}

int main(void)
{
    built_in_names();
    borrowed_names_can_be_passed_back();
    fail_each_allocation(file_or_names, NULL);
    fail_each_allocation(file_or_names, (void *)SHIFTED);
    return check_summary();
}
