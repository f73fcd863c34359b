/* For compilers to judge, as C and as C++; it is not run. Each writer takes a NULL buffer with any
 * capacity, and then gives the size. */
#include <dtnma_ari.h>

enum { CAP = 64 };

void ask_for_sizes(const dtnma_ari_t *ari, dtnma_ari_builder_t *builder, const dtnma_amp_t *amp,
                   dtnma_amp_builder_t *amp_builder, const dtnma_ipn_eid_t *eid, size_t *len)
{
    ari_encode_cbor(NULL, ari, NULL, CAP, len);
    ari_format(NULL, ari, NULL, CAP, len);
    ari_builder_encode(NULL, builder, NULL, CAP, len, NULL);
    ari_message_encode(NULL, NULL, ari, NULL, CAP, len, NULL);
    adm_show(NULL, ari, NULL, CAP, len);
    amp_encode(NULL, DTNMA_AMP_ION, amp, NULL, CAP, len, NULL);
    amp_format(NULL, NULL, DTNMA_AMP_ION, amp, NULL, CAP, len);
    amp_builder_encode(amp_builder, NULL, CAP, len, NULL);
    ipn_eid_encode(eid, NULL, CAP, len);
    ipn_eid_format(eid, NULL, CAP, len);
}

void ask_for_sizes_of_eids(const dtnma_eid_t *eid, const dtnma_eid_pattern_t *pattern, size_t *len)
{
    dtnma_eid_encode(eid, NULL, CAP, len);
    dtnma_eid_format(eid, NULL, CAP, len);
    dtnma_eid_pattern_encode(pattern, NULL, CAP, len);
    dtnma_eid_pattern_format(pattern, NULL, CAP, len);
}

/* Here the NULL shows only to a compiler that follows the branches. */
size_t write_or_measure(const dtnma_ari_t *ari, bool measures)
{
    uint8_t cbor[CAP];
    size_t len = 0;
    ari_encode_cbor(NULL, ari, measures ? NULL : cbor, sizeof cbor, &len);
    return len;
}
