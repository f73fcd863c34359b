/* Preloaded ahead of libcace, this changes it in one of the ways in which its releases differ. */
#include <cace/amp/msg.h>
#include <cace/ari/access.h>
#include <cace/ari/cbor.h>
#include <cace/ari/containers.h>
#include <dlfcn.h>
#include <signal.h>

#if defined OTHER_SIZE
void cace_ari_init(cace_ari_t *ari)
{
    memset(ari, 0, sizeof *ari - sizeof(void *));
}

#elif defined OTHER_CODES
/* The codes of text and bytes swapped in v2.2.0. */
void cace_ari_set_tstr(cace_ari_t *ari, const char *text, bool copy)
{
    (void)copy;
    *cace_ari_init_lit(ari) = (cace_ari_lit_t){.prim_type = CACE_ARI_PRIM_BSTR};
    cace_data_init_view_cstr(&ari->as_lit.value.as_data, text);
}

#elif defined OTHER_CONTAINERS
void cace_ari_tbl_init(cace_ari_tbl_t *table)
{
    memset(table, 0, sizeof *table + sizeof(void *));
}

#elif defined OTHER_TREES
int cace_ari_cbor_encode(cace_data_t *out, const cace_ari_t *ari)
{
    (void)ari;
    return cace_data_copy_from_cstr(out, "another value");
}

#elif defined OTHER_POINTERS
int cace_ari_cbor_encode(cace_data_t *out, const cace_ari_t *ari)
{
    (void)out, (void)ari;
    return raise(SIGSEGV);
}

#elif defined OTHER_BINDING
/* As under -Bsymbolic-functions, the call goes to libcace's encoder whatever is preloaded. */
int cace_amp_msg_encode(m_bstring_t message, const cace_ari_list_t items)
{
    __typeof__(&cace_ari_cbor_encode) encode =
        __extension__(__typeof__(encode)) dlsym(RTLD_NEXT, "cace_ari_cbor_encode");
    cace_data_t item = {0};
    int status = encode(&item, cace_ari_list_front(items));
    m_bstring_push_back_bytes(message, item.len, item.ptr);
    cace_data_deinit(&item);
    return status;
}
#endif
