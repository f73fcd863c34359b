/* The preferred encodings of section 4.2.3, and the canonical forms. */
#include "support/ari.h"

static void check_style(dtnma_ctx_t *ctx, const char *input, const char *expected)
{
    dtnma_ari_t *ari = parsed(NULL, input);
    CHECK_TEXT(formatted(ctx, ari), expected);
    ari_free(ari);
}

static void forms(void)
{
    static const char floats[] = "/AC/(1500.0,-0.0,1e30,0.00125,/REAL32/0.1,5e-324)";
    static const char bytes[] = "/AC/('it\\'s',h'FBFF',/CBOR/h'41FF')";
    static const char times[] = "/AC/(/TP/725943845.25,/TP/-0.5,/TD/86400,/TD/-3605.01,/TD/0)";
    static const struct {
        dtnma_status_t (*set)(dtnma_ctx_t *, uint32_t);
        uint32_t form;
        const char *input, *expected;
    } cases[] = {
        {dtnma_ctx_set_integer_base, 2, "/AC/(10,/INT/-2,0)", "ari:/AC/(0b1010,/INT/-0b10,0b0)"},
        {dtnma_ctx_set_integer_base, 16, "//26/EDD/26(26,-26)", "ari://26/EDD/26(0x1A,-0x1A)"},
        {dtnma_ctx_set_integer_base, 10, "-0x10", "ari:-16"},
        {dtnma_ctx_set_float_form, DTNMA_FLOAT_GENERAL, floats,
         "ari:/AC/(1500.0,-0.0,1e+30,0.00125,/REAL32/0.1,5e-324)"},
        {dtnma_ctx_set_float_form, DTNMA_FLOAT_FRACTION, "/AC/(1500.0,-0.0,1e20,1.25e-7)",
         "ari:/AC/(1500.0,-0.0,100000000000000000000.0,0.000000125)"},
        {dtnma_ctx_set_float_form, DTNMA_FLOAT_EXPONENT, floats,
         "ari:/AC/(1.5e+3,-0.0e+0,1.0e+30,1.25e-3,/REAL32/1.0e-1,5.0e-324)"},
        {dtnma_ctx_set_float_form, DTNMA_FLOAT_HEX, "/AC/(10.0,/REAL32/0.1,5e-324,-Infinity,nan)",
         "ari:/AC/(0x1.4p+3,/REAL32/0x1.99999Ap-4,0x0.0000000000001p-1022,-Infinity,NaN)"},
        {dtnma_ctx_set_bytes_form, DTNMA_BYTES_BASE16, bytes,
         "ari:/AC/(h'69742773',h'FBFF',/CBOR/h'41FF')"},
        {dtnma_ctx_set_bytes_form, DTNMA_BYTES_BASE64URL, bytes,
         "ari:/AC/(b64'aXQncw',b64'-_8',/CBOR/b64'Qf8')"},
        {dtnma_ctx_set_bytes_form, DTNMA_BYTES_RAW, bytes,
         "ari:/AC/('it%5Cu0027s',h'FBFF',/CBOR/h'41FF')"},
        {dtnma_ctx_set_time_form, DTNMA_TIME_COMPACT, times,
         "ari:/AC/(/TP/20230102T030405.25Z,/TP/19991231T235959.5Z,/TD/P1DT0S,/TD/-PT1H5.01S,"
         "/TD/PT0S)"},
        {dtnma_ctx_set_time_form, DTNMA_TIME_DELIMITED, "/TP/725943845",
         "ari:/TP/2023-01-02T03:04:05Z"},
        {dtnma_ctx_set_time_form, DTNMA_TIME_SECONDS, times,
         "ari:/AC/(/TP/725943845.25,/TP/-0.5,/TD/86400,/TD/-3605.01,/TD/0)"},
        {dtnma_ctx_set_scheme_form, DTNMA_SCHEME_OUTERMOST, "./EDD/x(1)", "ari:./EDD/x(1)"},
        {dtnma_ctx_set_scheme_form, DTNMA_SCHEME_NEVER, "ari:/AC/(1)", "/AC/(1)"},
        {dtnma_ctx_set_scheme_form, DTNMA_SCHEME_ALWAYS, "../m/EDD/x(k=1)", "../m/EDD/x(k=ari:1)"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
        CHECK_OK(cases[i].set(ctx, cases[i].form));
        CHECK_STATUS(cases[i].set(ctx, 99), DTNMA_ERR_ARGUMENT);
        CHECK_STATUS(cases[i].set(NULL, cases[i].form), DTNMA_ERR_ARGUMENT);
        check_style(ctx, cases[i].input, cases[i].expected);
        dtnma_ctx_free(ctx);
    }
}

static void switches(void)
{
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
    check_style(ctx, "/AC/(a,\"true\",/TEXTSTR/true,\"!b\",\"\xc3\xa9\\n\\u0000\\\"'\")",
                "ari:/AC/(a,%22true%22,/TEXTSTR/true,%22%21b%22,%22%C3%A9%5Cn%5Cu0000%5C%22'%22)");
    CHECK_OK(dtnma_ctx_set_quote_text(ctx, true));
    CHECK_OK(dtnma_ctx_set_numeric_types(ctx, true));
    CHECK_OK(dtnma_ctx_set_diagnostic_cbor(ctx, true));
    check_style(ctx, "//a/EDD/x(a,/ARITYPE/INT)", "ari://a/-4/x(%22a%22,/16/4)");
    check_style(ctx, "/CBOR/h'A164746573748203F94480'",
                "ari:/15/%3C%3C%7B%22test%22%3A%5B3%2C4.5%5D%7D%3E%3E");
    /* The notation would not give back an overlong head, and draft -09 has none. */
    check_style(ctx, "/CBOR/h'1801'", "ari:/15/h'1801'");
    check_style(ctx, "../m/EDD/x(/CBOR/h'01')", "../m/-4/x(/15/h'01')");
    dtnma_ctx_free(ctx);
}

static void canonical(void)
{
    static const char reports[] = "/RPTSET/n=1;r=/TP/0;(t=/TD/2;s=//O/M/EDD/A;(),"
                                  "t=/TD/1;s=//O/M/EDD/C;(),t=/TD/1;s=//O/M/EDD/B;())";
    dtnma_ctx_t *ctx = context(DTNMA_DRAFT_AUTO, false);
    CHECK_OK(dtnma_ctx_set_integer_base(ctx, 16));
    CHECK_OK(dtnma_ctx_set_canonical(ctx, true));
    check_style(ctx, "//ADM/ctrl/Go(0xA,Text,'a',/TD/3600,/CBOR/h'0a',/LABEL/Up)",
                "ari://adm/CTRL/go(10,%22Text%22,h'61',/TD/PT1H,/CBOR/%3C%3C10%3E%3E,/LABEL/up)");
    check_style(ctx, reports,
                "ari:/RPTSET/n=1;r=/TP/20000101T000000Z;(t=/TD/PT1S;s=//o/m/EDD/c;(),"
                "t=/TD/PT1S;s=//o/m/EDD/b;(),t=/TD/PT2S;s=//o/m/EDD/a;())");

    dtnma_ari_t *ari = parsed(NULL, reports);
    CHECK_ENCODING(ctx, ari, "8215850100820184616f616d236163820184616f616d236162820284616f616d236161");
    CHECK_ENCODING(NULL, ari, "8215850100820284614f614d236141820184614f614d236143820184614f614d236142");
    ari_free(ari);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    forms();
    switches();
    canonical();
    return check_summary();
}
