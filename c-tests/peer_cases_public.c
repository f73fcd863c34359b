/* The cases of peer_cases.c that need the published models. */
#include "support/adm.h"
#include "support/peer_cases.h"

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    dtnma_registry_t *published = registry_from(argv[2], "adms-yang");
    CHECK(run_peer_cases(argv[1], published) >= 2);
    adm_registry_free(published);
    return check_summary();
}
