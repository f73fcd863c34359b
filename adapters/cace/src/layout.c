/* The checks go from those that are safe under any layout to those that follow its pointers. */
#include "layout.h"

#include <cace/ari/access.h>

#include "codec.h"
#include "specimen.h"

/* Room for a structure of libcace's, even if it has grown a great deal. */
typedef union {
    unsigned char bytes[16 * sizeof(cace_ari_t)];
    cace_ari_t tree;
    cace_ari_ac_t list;
    cace_ari_am_t map;
    cace_ari_tbl_t table;
} room_t;

static room_t *blank(room_t *room)
{
    return memset(room, UNWRITTEN, sizeof *room);
}

static bool values_have_our_size(void)
{
    room_t room;
    cace_ari_init(&blank(&room)->tree);
    return written_size(&room, sizeof room) == sizeof(cace_ari_t);
}

/* M*LIB is inline code, so libcace and the adapter each have their own copy of it. */
static bool containers_have_our_size(void)
{
    room_t ours, theirs;

    cace_ari_list_init(blank(&ours)->list.items);
    cace_ari_ac_init(&blank(&theirs)->list);
    bool same = written_size(&ours, sizeof ours) == written_size(&theirs, sizeof theirs);
    cace_ari_ac_deinit(&theirs.list);
    if (!same)
        return false;
    cace_ari_list_clear(ours.list.items);

    cace_ari_tree_init(blank(&ours)->map.items);
    cace_ari_am_init(&blank(&theirs)->map);
    same = written_size(&ours, sizeof ours) == written_size(&theirs, sizeof theirs);
    cace_ari_am_deinit(&theirs.map);
    if (!same)
        return false;
    cace_ari_tree_clear(ours.map.items);

    cace_ari_array_init(blank(&ours)->table.items);
    cace_ari_tbl_init(&blank(&theirs)->table);
    same = written_size(&ours, sizeof ours) == written_size(&theirs, sizeof theirs);
    cace_ari_tbl_deinit(&theirs.table);
    cace_ari_array_clear(ours.table.items);
    return same;
}

/* None of these values owns memory. */
static bool fields_have_our_places(void)
{
    static const char TEXT[] = "text";
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    const cace_ari_lit_t *literal = &tree.as_lit;
    const cace_ari_objpath_t *path = &tree.as_ref.objpath;

    cace_ari_set_tstr(&tree, TEXT, false);
    if (tree.is_ref || literal->prim_type != CACE_ARI_PRIM_TSTR ||
        literal->value.as_data.ptr != (const uint8_t *)TEXT ||
        literal->value.as_data.len != sizeof TEXT)
        return false;

    cace_ari_set_td(&tree, (struct timespec){.tv_sec = 1, .tv_nsec = 2});
    if (!literal->has_ari_type || literal->ari_type != CACE_ARI_TYPE_TD ||
        literal->prim_type != CACE_ARI_PRIM_TIMESPEC || literal->value.as_timespec.tv_nsec != 2)
        return false;

    cace_ari_set_objref_path_intid(&tree, 1, 2, CACE_ARI_TYPE_EDD, 3);
    return tree.is_ref && path->org_id.form == CACE_ARI_IDSEG_INT && path->org_id.as_int == 1 &&
           path->model_id.as_int == 2 && path->ari_type == CACE_ARI_TYPE_EDD &&
           path->obj_id.as_int == 3;
}

/* The nodes of M*LIB's trees gained a link after libcace v2.2.0. This only reads in one. */
static bool map_nodes_have_our_places(const stock_codec_t *stock)
{
    uint8_t one_is_two[] = {0x82, DTNMA_TYPE_AM, 0xa1, 1, 2};
    const cace_data_t bytes = {.ptr = one_is_two, .len = sizeof one_is_two};
    cace_ari_t map = CACE_ARI_INIT_UNDEFINED;
    if (stock->cbor_decode(&map, &bytes, NULL, NULL) != 0)
        return false;
    const cace_ari_t *value = cace_ari_tree_cmin(map.as_lit.value.as_am->items);
    bool same = value && value->as_lit.prim_type == CACE_ARI_PRIM_INT64 &&
                value->as_lit.value.as_int64 == 2;
    cace_ari_deinit(&map);
    return same;
}

/* Whether libcace finds in a tree of ours, with every kind of node, what we put there. */
static bool trees_mean_the_same(const stock_codec_t *stock)
{
    static const char SAMPLE[] =
        "/RPTSET/n=h'01';r=/TP/1.5;(t=/TD/2;s=//example/a-name-too-long-to-be-inline@2026-01-31/"
        "EDD/3(4=true);(undefined,null,-5,18446744073709551615,0.5,text,/TBL/c=2;(6,7),"
        "/AC/(1,2,3,4,5,6,7,8,9),/AM/(1=1,2=2,3=3,4=4,5=5),/EXECSET/n=8;(./CTRL/9(10)),"
        "/OBJPAT/(*)(name)(-4)(1..3,7..9)))";
    dtnma_error_t err = {0};
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    cace_data_t ours = {0}, theirs = {0};

    bool same = read_text(&tree, SAMPLE, sizeof SAMPLE, &err) && write_cbor(&ours, &tree, &err) &&
                stock->cbor_encode(&theirs, &tree) == 0 && cace_data_equal(&ours, &theirs);
    /* Freeing a tree that libcace misreads could crash before the message is out. */
    if (same)
        cace_ari_deinit(&tree);
    cace_data_deinit(&ours);
    cace_data_deinit(&theirs);
    return same;
}

const char *find_layout_difference(const stock_codec_t *stock)
{
    if (!values_have_our_size())
        return "cace_ari_t has another size";
    if (!fields_have_our_places())
        return "cace_ari_t has other fields or codes";
    if (!containers_have_our_size() || !map_nodes_have_our_places(stock))
        return "its containers are of another M*LIB";
    if (!trees_mean_the_same(stock))
        return "it finds another value in a sample tree";
    return NULL;
}
