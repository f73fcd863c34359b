/* Values as a tree for people. tests/adm_show.rs has the layouts. */
#include "support/adm.h"

static const char MODULE[] =
    "module acme-fan { namespace \"ari://acme/fan/\"; import ietf-amm { prefix amm; }"
    "  organization Acme { amm:enum 900; } amm:enum 4;"
    "  amm:ctrl spin { amm:enum 1; amm:parameter speed { amm:type \"/ARITYPE/UINT\"; } } }";

int main(void)
{
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    dtnma_ari_t *call = parsed(NULL, "ari://900/4/CTRL/1(7,%22a%20%5Cu001bb%22)");
    const char *named = "//acme/fan/CTRL/spin(speed = 7, \"a \\u001bb\")\n";
    char text[100];
    size_t len;

    CHECK_OK(adm_load_text(registry, NULL, MODULE, DTNMA_NUL_TERMINATED, NULL));
    CHECK_OK(adm_show(NULL, call, text, sizeof text, &len));
    CHECK_TEXT(text, "//900/4/CTRL/1(7, \"a \\u001bb\")\n");

    CHECK_OK(adm_show(registry, call, NULL, 0, &len));
    CHECK(len == strlen(named));
    CHECK_STATUS(adm_show(registry, call, text, len, &len), DTNMA_ERR_BUFFER_TOO_SMALL);
    CHECK_OK(adm_show(registry, call, text, len + 1, &len));
    CHECK_TEXT(text, named);

    CHECK_STATUS(adm_show(registry, NULL, text, sizeof text, &len), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_show((const dtnma_registry_t *)call, call, text, sizeof text, &len),
                 DTNMA_ERR_ARGUMENT);
    ari_free(call);
    adm_registry_free(registry);
    return check_summary();
}
