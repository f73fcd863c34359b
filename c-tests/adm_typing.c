/* The typing vectors, with the published ADMs: loaded, and rebuilt from their listing by calls. */
#include "support/adm.h"

/* A cause that starts with a parameter's name must name it. */
static void check_refusal_names(const dtnma_error_t *err, char *cause)
{
    char *colon = strchr(cause, ':'), named[80];
    if (colon) {
        snprintf(named, sizeof named, ": %.*s: ", (int)(colon - cause), cause);
        CHECK(strstr(err->message, named));
    } else if (strcmp(cause, "unknown object") == 0) {
        CHECK_STATUS(err->status, DTNMA_ERR_NOT_FOUND);
    } else {
        CHECK(strstr(err->message, cause));
    }
}

static void check_row(char *const field[MAX_FIELDS], void *registry)
{
    dtnma_ari_t *call = parsed(NULL, field[0]), *bound;
    dtnma_error_t err;
    dtnma_status_t status = adm_bind(NULL, registry, call, 0, NULL, &bound, &err);
    if (strcmp(field[1], "ok") == 0) {
        dtnma_ari_t *expected = parsed(NULL, field[2]);
        if (CHECK_OK(status) && !CHECK(ari_equal(bound, expected)))
            puts(formatted(NULL, bound));
        ari_free(expected);
    } else if (CHECK(status != DTNMA_OK && !bound)) {
        check_refusal(status, &err, 0);
        check_refusal_names(&err, field[2]);
    }
    ari_free(bound);
    ari_free(call);
}

static void add_entry(dtnma_registry_t *registry, const dtnma_entry_t *entry)
{
    static uint8_t cbor[4096];
    const dtnma_model_t model = {entry->organization.name, entry->model.name, entry->model.revision};
    const char *name = entry->object.name;
    size_t len;
    if (name)
        CHECK_OK(adm_add_object(registry, &model, entry->object_type, name,
                                (int32_t)entry->object.number, NULL));
    else if (model.name)
        CHECK_OK(adm_add_model(registry, &model, entry->model.number, NULL));
    else
        CHECK_OK(adm_add_organization(registry, model.organization,
                                      (int32_t)entry->organization.number, NULL));
    if (name && CHECK_OK(ari_encode_cbor(NULL, entry->description, cbor, sizeof cbor, &len)))
        CHECK_OK(adm_describe_cbor(registry, &model, entry->object_type, name, cbor, len, NULL));
}

static dtnma_registry_t *rebuilt_from(const dtnma_registry_t *original)
{
    dtnma_registry_t *copy = registry_from(NULL, NULL);
    dtnma_entry_t entry, twin;
    size_t cursor = 0, twin_cursor = 0;
    while (adm_next_entry(original, &cursor, &entry) == DTNMA_OK) {
        add_entry(copy, &entry);
        CHECK_OK(adm_next_entry(copy, &twin_cursor, &twin));
        CHECK(!entry.object.name || ari_equal(entry.description, twin.description));
    }
    return copy;
}

/* Both peers take these, and turn the mistyped parameter into null. */
static void mistyped_options(const dtnma_registry_t *registry)
{
    static const char *const calls[][2] = {
        {"//ietf/dtnma-agent/CTRL/catch(//a/b/CTRL/c,5)",
         "catch: on-failure: fits no choice of exec-tgt or NULL"},
        {"//ietf/dtnma-agent/CTRL/catch(//a/b/CTRL/c,//ietf/dtnma-agent/OPER/add)",
         "catch: on-failure: fits no choice of exec-tgt or NULL"},
        {"//ietf/dtnma-agent/CTRL/wait-cond(//a/b/VAR/v,soon)",
         "wait-cond: min-interval: fits no choice of TD or NULL"},
    };
    for (size_t i = 0; i < COUNT(calls); i++)
        CHECK_TEXT(bound_text(registry, calls[i][0], 0, DTNMA_ERR_WRONG_TYPE), calls[i][1]);
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    dtnma_registry_t *loaded = registry_from(argv[1], "example-typing.yang");
    char path[4096];
    snprintf(path, sizeof path, "%s/adms-yang", argv[2]);
    CHECK_OK(adm_load_path(loaded, path, NULL));
    dtnma_registry_t *rebuilt = rebuilt_from(loaded);
    for_each_row(argv[1], "typing-09.tsv", check_row, loaded);
    adm_registry_free(loaded);
    for_each_row(argv[1], "typing-09.tsv", check_row, rebuilt);
    mistyped_options(rebuilt);

    /* The length on port-number is a fault of its module. */
    CHECK_TEXT(bound_text(rebuilt, "//ietf/inet-base/IDENT/ip-transport(h'C0000201',4556)", 0, DTNMA_OK),
               "ari://ietf/inet-base/IDENT/ip-transport(h'C0000201',/UINT/4556,null)");
    adm_registry_free(rebuilt);
    return check_summary();
}
