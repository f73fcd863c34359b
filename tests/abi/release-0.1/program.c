/* A program written against release 0.1, whose header lies beside it. It must pass as it is with
 * every later library. Its argument is the directory tests/adms. */
#include "dtnma_ari.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if DTNMA_VERSION_MAJOR != 0 || DTNMA_VERSION_MINOR != 1
#error "This is not the header of release 0.1"
#endif

#define WHOLE DTNMA_NUL_TERMINATED
#define EXPECT(condition) expect((condition), #condition, __LINE__)
#define OK(call) EXPECT((call) == DTNMA_OK)

/* All values are made in this context's block, and are given back together. */
static dtnma_ctx_t *ctx;
static uint8_t wire[512];
static size_t len;

static void expect(bool held, const char *what, int line)
{
    if (!held) {
        fprintf(stderr, "line %d: failed: %s\n", line, what);
        exit(EXIT_FAILURE);
    }
}

static bool wire_is(const char *hex)
{
    char found[2 * sizeof wire + 1] = "";
    for (size_t i = 0; i < len; i++)
        sprintf(found + 2 * i, "%02x", wire[i]);
    return strcmp(found, hex) == 0;
}

static dtnma_ari_t *parsed(const char *text)
{
    dtnma_ari_t *ari;
    OK(ari_parse(ctx, text, WHOLE, &ari, NULL));
    return ari;
}

static const dtnma_ari_t *item(const dtnma_ari_t *list, size_t index)
{
    const dtnma_ari_t *found;
    OK(ari_get_item(list, index, &found));
    return found;
}

static void *allocate(void *live, size_t size)
{
    ++*(int *)live;
    return malloc(size);
}

static void release(void *live, void *memory)
{
    --*(int *)live;
    free(memory);
}

static void memory_and_errors(void)
{
    int live = 0;
    dtnma_allocator_t allocator = {allocate, release, &live};
    dtnma_ctx_t *own;
    dtnma_ari_t *ari, *copy;
    dtnma_error_t err;
    OK(dtnma_ctx_new_with(&allocator, &own));
    OK(ari_parse(own, "/UINT/4", WHOLE, &ari, &err));
    OK(ari_clone(NULL, ari, &copy));
    ari_free(ari);

    OK(dtnma_ctx_set_max_depth(own, 1));
    EXPECT(ari_parse(own, "/AC/(/AC/())", WHOLE, &ari, &err) == DTNMA_ERR_LIMIT && !ari);
    EXPECT(err.status == DTNMA_ERR_LIMIT && err.offset > 0 && *err.message);
    dtnma_ctx_free(own);
    EXPECT(live == 0);

    EXPECT(ari_encode_cbor(NULL, copy, wire, 2, &len) == DTNMA_ERR_BUFFER_TOO_SMALL && len == 3);
    OK(ari_encode_cbor(NULL, copy, wire, sizeof wire, &len));
    EXPECT(wire_is("820504") && strcmp(dtnma_status_text(DTNMA_OK), "success") == 0);
    ari_free(copy);

    /* The overhead and the bound that release 0.1 gave for a block. */
    static unsigned char least[DTNMA_CTX_OVERHEAD + 64 + 21 * 3];
    OK(dtnma_ctx_new_in(least, sizeof least, &own));
    OK(ari_decode_cbor(own, wire, 3, &ari, NULL, NULL));
    dtnma_ctx_reset(own);
    OK(ari_decode_cbor(own, wire, 3, &ari, NULL, NULL));
}

static void literals(void)
{
    dtnma_ari_builder_t *b;
    dtnma_ari_t *list;
    OK(ari_builder_new(ctx, &b));
    ari_builder_open_ac(b);
    ari_builder_add_bool(b, DTNMA_TYPE_BOOL, true);
    ari_builder_add_int(b, DTNMA_TYPE_INT, -2);
    ari_builder_add_real(b, DTNMA_TYPE_REAL32, 1.5);
    ari_builder_add_text(b, DTNMA_TYPE_UNTYPED, "hi", WHOLE);
    ari_builder_add_td(b, 60000000000);
    ari_builder_add_label(b, dtnma_id_name("gain"));
    ari_builder_open_tbl(b, 1);
    ari_builder_add_uint(b, DTNMA_TYPE_UNTYPED, 7);
    ari_builder_close(b);
    ari_builder_open_am(b);
    ari_builder_add_int(b, DTNMA_TYPE_UNTYPED, 1);
    ari_builder_add_null(b, DTNMA_TYPE_UNTYPED);
    ari_builder_close(b);
    ari_builder_close(b);
    OK(ari_builder_finish(b, &list, NULL));
    ari_builder_free(b);
    EXPECT(ari_equal(list, parsed("/AC/(/BOOL/true,/INT/-2,/REAL32/1.5,hi,/TD/PT1M,/LABEL/gain,"
                                  "/TBL/c=1;(7),/AM/(1=null))")));

    bool truth;
    int32_t number;
    uint32_t kind;
    float real;
    const char *text;
    int64_t time;
    dtnma_id_t label;
    const dtnma_ari_t *inner;
    EXPECT(ari_get_bool(item(list, 0), &truth) == DTNMA_OK && truth);
    EXPECT(ari_get_int32(item(list, 1), &number) == DTNMA_OK && number == -2);
    EXPECT(ari_get_real32(item(list, 2), &real) == DTNMA_OK && real == 1.5f);
    EXPECT(ari_get_text(item(list, 3), &text, &len) == DTNMA_OK && len == 2 && *text == 'h');
    EXPECT(ari_get_td(item(list, 4), &time) == DTNMA_OK && time == 60000000000);
    EXPECT(ari_get_label(item(list, 5), &label) == DTNMA_OK && label.name_len == 4);
    OK(ari_get_cell(item(list, 6), 0, 0, &inner));
    EXPECT(ari_get_int32(inner, &number) == DTNMA_OK && number == 7);
    OK(ari_find_int(item(list, 7), 1, &inner));
    EXPECT(ari_get_kind(inner, &kind) == DTNMA_OK && kind == DTNMA_KIND_NULL);
    EXPECT(ari_get_bool(list, &truth) == DTNMA_ERR_WRONG_TYPE);

    char printed[32];
    OK(dtnma_ctx_set_time_form(ctx, DTNMA_TIME_SECONDS));
    OK(ari_format(ctx, item(list, 4), printed, sizeof printed, &len));
    EXPECT(strcmp(printed, "ari:/TD/60") == 0);
}

static uint32_t count_items(void *count, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    *(int *)count += ari && place->parent && place->depth == 1 && place->role == DTNMA_ROLE_ITEM;
    return DTNMA_VISIT_CONTINUE;
}

static void a_command_and_its_report(void)
{
    dtnma_ari_t *sets, *reply;
    OK(ari_message_encode(ctx, NULL, parsed("/AC/(/EXECSET/n=7;(//1/2/CTRL/3))"), wire, sizeof wire,
                          &len, NULL));
    EXPECT(wire_is("01821482078401022203"));
    OK(ari_message_decode(ctx, wire, len, &sets, NULL));

    dtnma_nonce_t nonce;
    dtnma_path_t path;
    OK(ari_get_nonce(item(sets, 0), &nonce));
    OK(ari_get_path(item(item(sets, 0), 0), &path));
    EXPECT(path.scope == DTNMA_SCOPE_ORGANIZATION && path.object_type == DTNMA_TYPE_CTRL);
    EXPECT(path.organization.number == 1 && path.model.number == 2 && path.object.number == 3);

    dtnma_ari_builder_t *b;
    OK(ari_builder_new(NULL, &b));
    ari_builder_open_rptset(b, &nonce, 0);
    ari_builder_open_report(b, 5);
    ari_builder_add_reference(b, &path);
    ari_builder_add_undefined(b);
    ari_builder_close(b);
    ari_builder_close(b);
    OK(ari_builder_finish(b, &reply, NULL));
    ari_builder_free(b);

    dtnma_report_t report;
    int count = 0;
    OK(ari_get_report(reply, 0, &report));
    EXPECT(report.time == 5 && ari_equal(report.source, parsed("//1/2/CTRL/3")));
    EXPECT(ari_visit(report.items, count_items, &count) == DTNMA_OK && count == 1);
    ari_free(reply);
}

static void transformations_and_patterns(void)
{
    dtnma_ari_t *dated, *plain, *old, *filled;
    const dtnma_correspondence_t row = {dtnma_id_number(9), dtnma_id_name("a"), dtnma_id_name("b")};
    const char *const formal[] = {"x"};
    OK(ari_resolve(ctx, parsed("./EDD/3"), parsed("//a/b@2024-06-25/"), &dated, NULL));
    OK(ari_strip_revisions(ctx, dated, &plain, NULL));
    OK(ari_migrate(ctx, plain, DTNMA_DRAFT_02, &row, 1, &old, NULL));
    EXPECT(ari_equal(old, parsed("//9/EDD/3")));
    OK(ari_substitute(ctx, parsed("/AC/(/LABEL/x)"), parsed("/AC/(5)"), formal, 1, &filled, NULL));
    EXPECT(ari_equal(filled, parsed("/AC/(5)")));

    dtnma_pattern_t *pattern;
    dtnma_span_t span;
    OK(ari_pattern_parse(NULL, "ari://9/*/*", WHOLE, &pattern, NULL));
    EXPECT(ari_pattern_match(pattern, old) && !ari_pattern_match(pattern, parsed("//8/EDD/3")));
    ari_pattern_free(pattern);
    dtnma_ari_t *objpat = parsed("/OBJPAT/(a)(*)(*)(1..3)");
    EXPECT(ari_objpat_match(objpat, plain));
    EXPECT(ari_get_objpat_span(objpat, 3, 0, &span) == DTNMA_OK && span.min == 1 && span.max == 3);
}

static void names(const char *directory)
{
    dtnma_registry_t *registry;
    const dtnma_model_t model = {"example", "adm-a", {0, 0, 0}};
    dtnma_ari_t *numbered, *named, *given = parsed("//example/adm-a/EDD/num-bytes");
    OK(adm_registry_new(NULL, &registry));
    OK(adm_add_organization(registry, "example", 65535, NULL));
    OK(adm_add_model(registry, &model, 1, NULL));
    OK(adm_add_object(registry, &model, DTNMA_TYPE_EDD, "num-bytes", 3, NULL));
    OK(adm_to_numbers(ctx, registry, given, DTNMA_UNKNOWN_REFUSE, &numbered, NULL));
    OK(ari_encode_cbor(ctx, numbered, wire, sizeof wire, &len));
    OK(adm_to_names(ctx, registry, numbered, DTNMA_UNKNOWN_KEEP, &named, NULL));
    EXPECT(wire_is("8419ffff012303") && ari_equal(named, given));

    char path[4096];
    dtnma_definition_t found;
    dtnma_field_t field;
    snprintf(path, sizeof path, "%s/heater.json", directory);
    OK(adm_load_path(registry, path, NULL));
    OK(adm_find_legacy_object(registry, dtnma_id_number(40), DTNMA_AMP_COLLECTION_EDD,
                              dtnma_id_number(1), &found, NULL));
    EXPECT(strcmp(found.name, "duty_by_zone") == 0 && found.has_number && found.number == 1);
    OK(adm_find_legacy_field(registry, dtnma_id_number(40), DTNMA_AMP_COLLECTION_EDD,
                             dtnma_id_number(1), DTNMA_FIELDS_PARAMETERS, 0, &field, NULL));
    EXPECT(strcmp(field.name, "zone") == 0 && field.type_code == DTNMA_AMP_TYPE_UINT);
    adm_registry_free(registry);
}

static void legacy_amp(void)
{
    dtnma_amp_builder_t *b;
    dtnma_amp_t *built, *read, *again;
    OK(amp_builder_new(NULL, DTNMA_AMP_ION, &b));
    amp_builder_open_adm_object(b, 1, DTNMA_AMP_COLLECTION_CTRL, 5);
    amp_builder_open_ac(b);
    amp_builder_add_adm_object(b, 1, DTNMA_AMP_COLLECTION_RPTT, 0);
    amp_builder_close(b);
    amp_builder_open_tnvc(b);
    amp_builder_close(b);
    amp_builder_close(b);
    OK(amp_builder_finish(b, &built, NULL));
    OK(amp_encode(NULL, DTNMA_AMP_ION, built, wire, sizeof wire, &len, NULL));
    EXPECT(wire_is("c11541050502252381871819410000"));
    OK(amp_check_stock_ion(NULL, DTNMA_AMP_ARI, wire, len, NULL));
    OK(amp_decode(ctx, DTNMA_AMP_ION, DTNMA_AMP_ARI, wire, len, &read, NULL, NULL));
    EXPECT(amp_equal(built, read));
    amp_free(built);

    dtnma_amp_object_t object;
    char text[256];
    OK(amp_get_object(read, &object));
    EXPECT(object.object_type == DTNMA_AMP_TYPE_CTRL && object.has_nickname && object.nickname == 21);
    EXPECT(object.name_len == 1 && *object.name == 5 && !object.issuer && !object.tag);
    OK(amp_format(ctx, NULL, DTNMA_AMP_ION, read, text, sizeof text, &len));
    OK(amp_parse(ctx, NULL, DTNMA_AMP_ION, DTNMA_AMP_ARI, text, len, &again, NULL));
    EXPECT(amp_equal(again, read));

    amp_builder_open_group(b, 1546684800);
    amp_builder_open_register_agent(b, DTNMA_AMP_FLAG_ACK, "ipn:1.1", WHOLE);
    amp_builder_close(b);
    amp_builder_close(b);
    OK(amp_builder_finish(b, &built, NULL));
    amp_builder_free(b);

    const dtnma_amp_t *message;
    uint32_t opcode, flags;
    uint64_t time;
    EXPECT(amp_get_time(built, DTNMA_AMP_DRAFT_08, &time) == DTNMA_OK && time == 600000000);
    OK(amp_get_item(built, 0, &message));
    OK(amp_get_header(message, &opcode, &flags));
    EXPECT(opcode == DTNMA_AMP_REGISTER_AGENT && flags == DTNMA_AMP_FLAG_ACK);
    amp_free(built);
}

static void eids(void)
{
    const dtnma_ipn_eid_t eid = {977000, 100, 1, DTNMA_IPN_RECOMMENDED};
    dtnma_ipn_eid_t read;
    char text[DTNMA_IPN_TEXT_SIZE];
    OK(ipn_eid_encode(&eid, wire, DTNMA_IPN_CBOR_SIZE, &len));
    EXPECT(wire_is("8202831a000ee868186401"));
    OK(ipn_eid_decode(wire, len, &read, NULL, NULL));
    OK(ipn_eid_format(&read, text, sizeof text, &len));
    EXPECT(strcmp(text, "ipn:977000.100.1") == 0);
    EXPECT(ipn_eid_parse(text, len, &read, NULL) == DTNMA_OK && ipn_eid_equal(&read, &eid));
    EXPECT(ipn_allocator_class(eid.allocator) == DTNMA_IPN_ALLOCATOR_EXAMPLE);
    EXPECT(ipn_eid_check_bpv6(&eid, NULL) != DTNMA_OK);
}

int main(int argc, char **argv)
{
    static unsigned char block[1 << 16];
    EXPECT(argc == 2);
    OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    memory_and_errors();
    literals();
    a_command_and_its_report();
    transformations_and_patterns();
    names(argv[1]);
    legacy_amp();
    eids();
    printf("Release 0.1's program runs on %s\n", dtnma_version());
    return EXIT_SUCCESS;
}
