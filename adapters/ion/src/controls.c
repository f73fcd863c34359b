/* Controls. On the wire one is an ARI. In ION it is its parameters, and a pointer to the
 * definition of a control or of a macro. */
#include "convert.h"
#include "marks.h"

/* A control that brings its own definition, which has only an ID. nm_mgr never learns the macros
 * that operators define, yet agents describe them. ION frees all this as the control itself. */
typedef struct {
    ctrl_t control;
    ctrldef_t as_ctrl;
    macdef_t as_mac;
    ari_t id;
    uint8_t name[];
} unknown_control_t;

static ctrl_t *new_unknown_control(const ari_t *id)
{
    const blob_t *name = &id->as_reg.name;
    unknown_control_t *unknown = STAKE(sizeof *unknown + name->alloc);
    if (!unknown)
        return NULL;
    unknown->id = *id;
    unknown->id.as_reg.name.value = memcpy(unknown->name, name->value, name->length);
    memset(&unknown->id.as_reg.parms, 0, sizeof(tnvc_t));
    unknown->as_ctrl.ari = unknown->as_mac.ari = &unknown->id;
    if (id->type == AMP_TYPE_CTRL)
        unknown->control.def.as_ctrl = &unknown->as_ctrl;
    else
        unknown->control.def.as_mac = &unknown->as_mac;
    return &unknown->control;
}

/* A control with its definition, and as yet without its type and parameters. */
static ctrl_t *new_control(const reader_t *in, ari_t *id)
{
    ctrl_t known = {0};
    if (id->type == AMP_TYPE_CTRL) {
        known.def.as_ctrl = VDB_FINDKEY_CTRLDEF(id);
    } else if (id->type == AMP_TYPE_MAC) {
        known.def.as_mac = VDB_FINDKEY_MACDEF(id);
    } else {
        refuse(in->err, "an ARI of type %d is neither a control nor a macro", (int)id->type);
        return NULL;
    }

    if (known.def.as_ctrl) {
        ctrl_t *control = STAKE(sizeof *control);
        return control ? memcpy(control, &known, sizeof known) : NULL;
    }
    if (in->is_only_shown)
        return new_unknown_control(id);
    refuse(in->err, "ION does not know this control or macro");
    return NULL;
}

static tnvc_t *move_parameters(ari_t *id)
{
    tnvc_t *parameters = STAKE(sizeof *parameters);
    if (parameters) {
        *parameters = id->as_reg.parms;
        memset(&id->as_reg.parms, 0, sizeof id->as_reg.parms);
    }
    return parameters;
}

/* ION's ctrl_create copies the parameters, and does not notice if memory runs out meanwhile. To
 * make them twice would double the time with each control that is nested in another. */
void *make_ctrl(const reader_t *in, const dtnma_amp_t *value)
{
    ari_t *id = make_ari(in, value);
    if (!id)
        return NULL;
    ctrl_t *control = new_control(in, id);
    if (control) {
        control->type = id->type;
        if (id->as_reg.flags & ARI_FLAG_PARM && !(control->parms = move_parameters(id))) {
            ctrl_release(control, 1);
            control = NULL;
        }
    }
    ari_release(id, 1);
    return control;
}

void add_ctrl(writer_t *out, const void *structure)
{
    const ctrl_t *ctrl = structure;
    const ari_t *id = ctrl_get_id((ctrl_t *)ctrl);
    /* The ID is asked for the type, because ION's copy of a control lacks its own. */
    if (out->calls_marked_macro && id->type == AMP_TYPE_MAC && is_marked(&ctrl->def.as_mac->desc))
        *out->calls_marked_macro = true;
    add_reference(out, &id->as_reg, ctrl->parms ? ctrl->parms : &id->as_reg.parms);
}
