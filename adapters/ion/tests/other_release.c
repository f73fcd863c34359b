/* A program that stands in for those of other releases, by the symbols that tell them apart. */
#include <stdio.h>

#ifdef OLDER_WIRE
#include "../src/structures.h"

/* With AMP_VERSION 6, an empty TNVC is an empty array. */
int tnvc_serialize(QCBOREncodeContext *encoder, void *tnvc)
{
    (void)tnvc;
    return cut_enc_byte(encoder, 0x80);
}
#endif

#ifdef DTNMA_TOOLS
void amp_tv_serialize(void)
{
}
#endif

int main(void)
{
    puts("started");
    return 0;
}
