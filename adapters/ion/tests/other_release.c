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

#ifdef LARGER_LOCK
#include "../src/structures.h"

/* ResourceLock is one word longer, and so is each vector. */
int tnvc_init(tnvc_t *tnvc, size_t count)
{
    (void)count;
    memset(tnvc, 0, sizeof *tnvc + sizeof(uvast));
    return AMP_OK;
}
#endif

#ifdef OWN_STORE
/* Under -Bsymbolic-functions this does not call the adapter. */
int db_persist_var(void *var)
{
    (void)var;
    return 0;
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
