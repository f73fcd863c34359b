/* Prints the status of a call that panics, twice, and then of one that does not. */
#include <dtnma_ari.h>
#include <stdio.h>

bool neighbour_catches(void);

int main(void)
{
#ifdef NEIGHBOUR
    if (!neighbour_catches())
        return 1;
#endif
    for (size_t index = 3; index-- > 0;)
        printf("%s;", dtnma_status_text(dtnma_fault(index)));
    return 0;
}
