/* The stack that each replaced function needs, for each kind of nesting at every depth up to the
 * limit and past it. It includes what the adapter calls of libcace. */
#include "stack.h"
#include "support.h"

/* The figure of docs/cace-adapter.md. */
enum { STACK_BOUND = 48 << 10 };
enum { DEEPEST = 40, FAR_TOO_DEEP = 1000 };

static char text[100 * FAR_TOO_DEEP];
static m_bstring_t message;
static cace_ari_t tree;

/* Input past the limit is refused, which is measured too. */
static dtnma_status_t parse(void)
{
    cace_ari_reset(&tree);
    cace_ari_text_decode_cstr(&tree, text, strlen(text) + 1, NULL);
    return DTNMA_OK;
}

static dtnma_status_t decode(void)
{
    cace_data_t bytes = data_of_string(message);
    cace_ari_list_t items;
    cace_ari_list_init(items);
    cace_amp_msg_decode(items, bytes.ptr, bytes.len);
    cace_ari_reset(&tree);
    if (!cace_ari_list_empty_p(items))
        cace_ari_set_move(&tree, cace_ari_list_front(items));
    cace_ari_list_clear(items);
    return DTNMA_OK;
}

static dtnma_status_t print(void)
{
    m_string_t printed;
    m_string_init(printed);
    int status = cace_ari_text_encode(printed, &tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT);
    m_string_clear(printed);
    return status == 0 ? DTNMA_OK : DTNMA_ERR_INVALID;
}

static dtnma_status_t encode(void)
{
    cace_data_t bytes = {0};
    cace_ari_cbor_encode(&bytes, &tree);
    cace_data_deinit(&bytes);
    return DTNMA_OK;
}

enum { PARSE, DECODE, PRINT, ENCODE };
static operation_t operations[] = {
    {"parse", parse, 0}, {"decode", decode, 0}, {"print", print, 0}, {"encode", encode, 0}};

static const struct {
    nesting_t text;
    const char *hex;
} LEVELS[] = {
    {{"/AC/(", ")"}, "821181"},
    {{"/AM/(1=", ")"}, "8212a101"},
    {{"/TBL/c=1;(", ")"}, "82138201"},
    {{"/EXECSET/n=1;(", ")"}, "82148201"},
    {{"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1;(", "))"}, "821583010083008401012301"},
    {{"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=", ";())"}, "82158301008200"},
    {{"./CTRL/1(", ")"}, "850101220581"},
    {{"./CTRL/1(1=", ")"}, "8501012205a101"},
    /* A bad name at every level. */
    {{"./CTRL/a:b(", ")"}, "85010122613381"},
};

static void measure_reading(size_t operation, bool must_be_read)
{
    measure_stack(&operations[operation], 1);
    CHECK(!must_be_read || !cace_ari_is_undefined(&tree));
    measure_stack(&operations[PRINT], 2);
}

static void measure_at(size_t level, unsigned depth)
{
    static const char *const TEXT_CORES[] = {"1.5", "./VAR/a:b", "/CBOR/h'9f9f9fffffff'"};
    /* The last is a bad name around tables, whose cells libcace's decoder prints. */
    static const char *const CORES[] = {"01", "820520",
                                        "850101226133818213820182138201821382018213820101"};
    for (size_t i = 0; i < COUNT(CORES); i++) {
        nest(text, LEVELS[level].text, depth, TEXT_CORES[i]);
        measure_reading(PARSE, depth <= 4);
        m_bstring_reset(message);
        append_hex(message, "01", 1);
        append_hex(message, LEVELS[level].hex, depth);
        append_hex(message, CORES[i], 1);
        measure_reading(DECODE, depth <= 4);
    }
}

int main(void)
{
    m_bstring_init(message);
    for (size_t level = 0; level < COUNT(LEVELS); level++) {
        check_subject(LEVELS[level].text.open);
        for (unsigned depth = 1; depth <= DEEPEST; depth++)
            measure_at(level, depth);
        measure_at(level, FAR_TOO_DEEP);
    }
    report_stack(operations, COUNT(operations));
    for (size_t i = 0; i < COUNT(operations); i++)
        CHECK(operations[i].most <= STACK_BOUND);
    cace_ari_deinit(&tree);
    m_bstring_clear(message);
    return check_summary();
}
