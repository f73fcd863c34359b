/* Prints the status of a call that panics, twice, and then of one that does not. */
#include <dtnma_ari.h>
#include <stdio.h>

int main(void)
{
    for (size_t index = 3; index-- > 0;)
        printf("%s;", dtnma_status_text(dtnma_fault(index)));
    return 0;
}
