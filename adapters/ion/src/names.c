#include "names.h"

#include "framing.h"
#include "tables.h"

#ifdef ADAPTER_HAS_NAMES
dtnma_registry_t *load_names(void)
{
    dtnma_registry_t *names;
    if (adm_registry_new(NULL, &names) == DTNMA_OK && adm_add_ion_names(names, NULL) == DTNMA_OK)
        return names;
    adm_registry_free(names);
    return NULL;
}

void free_names(dtnma_registry_t *names)
{
    adm_registry_free(names);
}

void measure_name(const dtnma_registry_t *names, const ari_reg_t *ari, name_text_t *text)
{
    dtnma_amp_object_t object = {0};
    dtnma_error_t unused = {0};
    blob_t name = ari->name;
    uint64_t adm_number, position;
    uint32_t collection;
    if (!names || !tables_resolve(ari, &object, &unused) ||
        !take_head(&name, MAJOR_UINT, &position) ||
        amp_nickname_split(object.nickname, &adm_number, &collection) != DTNMA_OK)
        return;

    dtnma_id_t adm = dtnma_id_number((int64_t)adm_number), id = dtnma_id_number((int64_t)position);
    dtnma_definition_t definition;
    if (adm_find_legacy_object(names, adm, collection, id, &definition, NULL) != DTNMA_OK)
        return;
    text->name = strlen(definition.name);

    dtnma_field_t formal;
    size_t len = 0;
    for (size_t i = 0; adm_find_legacy_field(names, adm, collection, id, DTNMA_FIELDS_PARAMETERS, i,
                                             &formal, NULL) == DTNMA_OK;
         i++)
        len += strlen(type_to_str(formal.type_code)) + strlen(formal.name) + strlen(" ,");
    if (len > 0)
        text->formals = len + strlen("(())") - strlen(",");
}
#else
dtnma_registry_t *load_names(void)
{
    return NULL;
}

void free_names(dtnma_registry_t *names)
{
    (void)names;
}

void measure_name(const dtnma_registry_t *names, const ari_reg_t *ari, name_text_t *text)
{
    (void)names, (void)ari, (void)text;
}
#endif
