#include "models/pump.h"

#include <stdio.h>

int main(void)
{
    return printf("%d\n", ACME_PUMP_MODEL) < 0;
}
