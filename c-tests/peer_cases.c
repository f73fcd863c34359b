/* What the peers really send, and the smaller departures from the drafts. */
#include "support/peer_cases.h"

int main(int argc, char **argv)
{
    CHECK(argc > 1 && run_peer_cases(argv[1], NULL) >= 22);
    return check_summary();
}
