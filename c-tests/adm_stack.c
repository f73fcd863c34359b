/* The stack that loading, describing and checking need, at a nesting limit of 8 and at the default. */
#define _POSIX_C_SOURCE 200809L
#include "support/ari.h"
#include "support/stack.h"

#include <stdlib.h>
#include <unistd.h>

static unsigned max_depth;
static dtnma_ctx_t *ctx;
static dtnma_registry_t *registry;
static dtnma_ari_t *call, *type, *value;
static char text[1 << 16], path[4096];

/* A refusal for the limit is as good as a success here. */
static dtnma_status_t within_limit(dtnma_status_t status)
{
    return status == DTNMA_ERR_LIMIT ? DTNMA_OK : status;
}

static dtnma_status_t load(const char *source, bool is_path)
{
    dtnma_registry_t *fresh;
    dtnma_status_t status = adm_registry_new(ctx, &fresh);
    if (status == DTNMA_OK)
        status = is_path ? adm_load_path(fresh, source, NULL)
                         : adm_load_text(fresh, NULL, source, DTNMA_NUL_TERMINATED, NULL);
    adm_registry_free(fresh);
    return within_limit(status);
}

static dtnma_status_t run_load_text(void)
{
    return load(text, false);
}

static dtnma_status_t run_load_path(void)
{
    return load(path, true);
}

static dtnma_status_t run_bind(void)
{
    dtnma_ari_t *out;
    dtnma_status_t status = adm_bind(ctx, registry, call, DTNMA_BIND_NESTED, NULL, &out, NULL);
    ari_free(out);
    return within_limit(status);
}

static dtnma_status_t run_shorten(void)
{
    dtnma_ari_t *out;
    dtnma_status_t status = adm_shorten(ctx, registry, call, &out, NULL);
    ari_free(out);
    return within_limit(status);
}

static dtnma_status_t run_convert(void)
{
    dtnma_ari_t *out;
    dtnma_status_t status = adm_convert(ctx, registry, type, value, &out, NULL);
    ari_free(out);
    return within_limit(status);
}

static dtnma_status_t run_describe(void)
{
    static const dtnma_model_t model = {.organization = "a", .name = "m"};
    static uint8_t cbor[4096];
    size_t len;
    dtnma_status_t status = ari_encode_cbor(NULL, value, cbor, sizeof cbor, &len);
    if (status == DTNMA_OK)
        status = adm_describe_cbor(registry, &model, DTNMA_TYPE_EDD, "e", cbor, len, NULL);
    return within_limit(status);
}

static void ignore(void *user, const char *message)
{
    (void)user, (void)message;
}

static dtnma_status_t run_warnings(void)
{
    return adm_warnings(registry, ignore, NULL);
}

static operation_t operations[] = {
    {"load_text", run_load_text, 0}, {"load_path", run_load_path, 0}, {"describe", run_describe, 0},
    {"bind", run_bind, 0},           {"shorten", run_shorten, 0},     {"convert", run_convert, 0},
    {"warnings", run_warnings, 0},
};
enum { LOAD_TEXT, LOAD_PATH, DESCRIBE, CHECKS };

static char *start_module(void)
{
    return text + sprintf(text, "module m { namespace 'ari://a/m/'; import ietf-amm { prefix amm; }");
}

/* An object behind `detours` groupings, whose type has `depth` levels around a deep default. */
static void write_module(nesting_t nesting, unsigned depth, unsigned detours)
{
    char *end = start_module();
    for (unsigned i = 0; i < detours; i++)
        end += sprintf(end, "uses g%u; %s grouping g%u {", i, i > 0 ? "}" : "", i);
    end += sprintf(end, "amm:ctrl c { amm:enum 0; amm:parameter p {");
    end = nest(end, nesting, depth,
               "amm:type '/ARITYPE/INT' { amm:int-labels { enum a; } amm:base x;"
               "range 0..2.22507385850720113605740979670913197593481954635164564802342610972482222e-308;"
               "amm:display-hint '//a/m/IDENT/i(/AC/(/AC/(/AC/(/AC/(/AC/(/AC/(/AC/(1.5))))))))'; }");
    sprintf(end, "} } } %s", detours > 0 ? "}" : "");
}

/* Every depth is tried near those at which a limit is met: with one level for each, and with two. */
static unsigned stride(unsigned depth)
{
    return depth % (max_depth / 2) + 8 < max_depth / 2 ? 8 : 1;
}

/* Loads `text` as it is, and from a file in a directory. */
static void measure_loading(void)
{
    char file[sizeof path + sizeof "/m.yang"];
    strcpy(path, "adm_stack.XXXXXX");
    if (!CHECK(mkdtemp(path) != NULL))
        return;
    sprintf(file, "%s/m.yang", path);
    FILE *stream = fopen(file, "w");
    CHECK(stream != NULL && fputs(text, stream) >= 0 && fclose(stream) == 0);
    measure_stack(&operations[LOAD_TEXT], 1);
    measure_stack(&operations[LOAD_PATH], 1);
    CHECK(unlink(file) == 0 && rmdir(path) == 0);
}

static void loaders(void)
{
    static const nesting_t types[] = {
        {"amm:ulist {", "}"},
        {"amm:union {", "}"},
        {"amm:umap { amm:values {", "} }"},
        {"amm:tblt { amm:column c {", "} }"},
    };
    for (size_t i = 0; i < COUNT(types); i++) {
        for (unsigned depth = 0; depth <= max_depth + 1; depth += stride(depth))
            for (unsigned detours = 0; detours < max_depth; detours += 3 * max_depth / 8) {
                write_module(types[i], depth, detours);
                measure_loading();
            }
    }
    sprintf(start_module(), "import m { prefix own; revision-date 2026-01-01; } revision 2026-01-01;"
                            "grouping g { uses own:g; } amm:ctrl c { uses g; } uses g; }");
    measure_loading();
    for (unsigned depth = 0; depth <= max_depth; depth += stride(depth)) {
        char *end = stpcpy(start_module(), "amm:const c { amm:init-value '");
        strcpy(nest(end, (nesting_t){"./CTRL/c(", ")"}, depth, "1.5"), "'; } }");
        measure_loading();
    }
    /* Statements may nest 64 deep whatever the limit is, and each level may have groupings. */
    strcpy(nest(stpcpy(start_module(), "amm:edd e {"), (nesting_t){"amm:ulist { grouping g;", "}"}, 61,
                "uses g; uses h; grouping g; unknown;"), "} }");
    measure_loading();
    nest(text, (nesting_t){"[", "]"}, 100, "1");
    measure_loading();
}

static void checks(const char *parameter_type, nesting_t nesting, const char *core)
{
    sprintf(start_module(),
            "amm:typedef leaf { amm:type '/ARITYPE/TEXTSTR' { pattern '((((((((a*)*)*)*)*)*)*)*)'; } }"
            "amm:typedef t { %s } amm:edd e;"
            "amm:ctrl c { amm:parameter p { amm:type './TYPEDEF/t'; amm:default '/AC/(/AC/(/AC/(a)))'; } } }",
            parameter_type);
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_load_text(registry, NULL, text, DTNMA_NUL_TERMINATED, NULL));
    sprintf(nest(text + sprintf(text, "//a/m/CTRL/c("), nesting, max_depth - 1, core), ")");
    call = parsed(ctx, text);
    type = parsed(ctx, "//a/m/TYPEDEF/t");
    nest(text, nesting, max_depth, core);
    value = parsed(ctx, text);
    measure_stack(&operations[CHECKS], COUNT(operations) - CHECKS);
    dtnma_ari_t *all[] = {call, type, value};
    for (size_t i = 0; i < COUNT(all); i++)
        ari_free(all[i]);
    adm_registry_free(registry);
}

static void describing(void)
{
    const dtnma_model_t model = {.organization = "a", .name = "m"};
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_add_organization(registry, "a", 1, NULL));
    CHECK_OK(adm_add_model(registry, &model, 1, NULL));
    CHECK_OK(adm_add_object(registry, &model, DTNMA_TYPE_EDD, "e", 1, NULL));
    sprintf(nest(text + sprintf(text, "/AM/(type="), (nesting_t){"/AM/(ulist=", ")"}, max_depth + 7, "./TYPEDEF/t"), ")");
    dtnma_ctx_t *deeper;
    CHECK_OK(dtnma_ctx_new(&deeper));
    CHECK_OK(dtnma_ctx_set_max_depth(deeper, max_depth + 8));
    value = parsed(deeper, text);
    dtnma_ctx_free(deeper);
    measure_stack(&operations[DESCRIBE], 1);
    measure_stack(&operations[COUNT(operations) - 1], 1);
    ari_free(value);
    adm_registry_free(registry);
}

#define SELF "amm:type './TYPEDEF/t';"
#define LEAF "amm:type './TYPEDEF/leaf'; amm:type '/ARITYPE/BYTE';"

/* `public_data` may be NULL. */
static void measure_all(unsigned depth, size_t most, const char *vectors, const char *public_data)
{
    max_depth = depth;
    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, depth));
    loaders();
    snprintf(path, sizeof path, "%s/../adms", vectors);
    measure_stack(&operations[LOAD_PATH], 1);
    if (public_data != NULL) {
        static const char *const sets[] = {"adms-yang", "adms-json/anms", "adms-json/ion-4.1.3"};
        for (size_t i = 0; i < COUNT(sets); i++) {
            snprintf(path, sizeof path, "%s/%s", public_data, sets[i]);
            measure_stack(&operations[LOAD_PATH], 1);
        }
    }
    describing();

    const nesting_t list = {"/AC/(", ")"}, map = {"/AM/(1=", ")"}, table = {"/TBL/c=1;(", ")"};
    checks("amm:union {" LEAF SELF "}", list, "a");
    checks("amm:union {" LEAF "amm:union { amm:ulist {" SELF "} } }", list, "a");
    checks("amm:union {" LEAF "amm:union { amm:dlist { amm:seq {" SELF "} } } }", list, "/UINT/1");
    checks("amm:union {" LEAF "amm:union { amm:umap { amm:values {" SELF "} } } }", map, "a");
    checks("amm:union {" LEAF "amm:union { amm:tblt { amm:key c; amm:column c {" SELF "} } } }", table, "a");
    checks("amm:union {" LEAF "amm:type '/ARITYPE/CTRL'; }", (nesting_t){"//a/m/CTRL/c(", ")"}, "a");
    dtnma_ctx_free(ctx);

    printf("At a nesting limit of %u:\n", depth);
    report_stack(operations, COUNT(operations));
    for (size_t i = 0; i < COUNT(operations); i++) {
        check_subject(operations[i].name);
        CHECK(operations[i].most <= most);
        operations[i].most = 0;
    }
}

int main(int argc, char **argv)
{
    if (CHECK(argc > 1)) {
        measure_all(8, 16 << 10, argv[1], argv[2]);
        measure_all(DTNMA_DEFAULT_MAX_DEPTH, 64 << 10, argv[1], argv[2]);
    }
    return check_summary();
}
