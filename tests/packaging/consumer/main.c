/* A user's program, in both C and C++. The header comes first, since it must stand alone. */
#include <dtnma_ari.h>

#include <stdio.h>

int main(void)
{
    dtnma_ari_t *ari;
    uint8_t cbor[8];
    size_t len = 0;
    if (ari_parse(NULL, "ari:/UINT/4", DTNMA_NUL_TERMINATED, &ari, NULL) != DTNMA_OK)
        return 1;
    dtnma_status_t status = ari_encode_cbor(NULL, ari, cbor, sizeof cbor, &len);
    ari_free(ari);

    printf("%s ", dtnma_version());
    for (size_t i = 0; i < len; i++)
        printf("%02x", cbor[i]);
    return status;
}
