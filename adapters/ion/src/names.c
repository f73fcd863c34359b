#include "names.h"

#include "codec.h"

#ifdef ADAPTER_HAS_NAMES
static dtnma_registry_t *loaded;

static void load(void)
{
    dtnma_registry_t *names;
    if (adm_registry_new(NULL, &names) == DTNMA_OK && adm_add_ion_names(names, NULL) == DTNMA_OK)
        loaded = names;
    else
        adm_registry_free(names);
}

__attribute__((destructor)) static void unload(void)
{
    adm_registry_free(loaded);
}

const dtnma_registry_t *ion_names(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return loaded;
}

void measure_name(const dtnma_registry_t *names, const blob_t *ari, name_text_t *text)
{
    uint64_t adm_number, position;
    uint32_t collection;
    if (!names)
        return;
    dtnma_amp_t *value = decode_value(DTNMA_AMP_ARI, ari, NULL, &(dtnma_error_t){0});
    bool is_in_adm = amp_get_adm_object(value, &adm_number, &collection, &position) == DTNMA_OK;
    amp_free(value);
    if (!is_in_adm)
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
const dtnma_registry_t *ion_names(void)
{
    return NULL;
}

void measure_name(const dtnma_registry_t *names, const blob_t *ari, name_text_t *text)
{
    (void)names, (void)ari, (void)text;
}
#endif
