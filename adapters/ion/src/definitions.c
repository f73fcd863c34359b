/* Variables, report templates, macros and rules.
 *
 * ION's release functions assert that a definition has an ID, so that is made first. */
#include "convert.h"

void *make_var(const reader_t *in, const dtnma_amp_t *value)
{
    var_t *var = STAKE(sizeof *var);
    if (!var || !(var->id = make_ari(in, id_of(value)))) {
        SRELEASE(var);
        return NULL;
    }
    if (!(var->value = make_tnv(in, content_of(value)))) {
        var_release(var, 1);
        return NULL;
    }
    return var;
}

void *make_rptt(const reader_t *in, const dtnma_amp_t *value)
{
    rpttpl_t *rptt = rpttpl_create_id(NULL);
    if (!rptt || !(rptt->id = make_ari(in, id_of(value)))) {
        SRELEASE(rptt);
        return NULL;
    }
    if (!fill_vector(in, &rptt->contents.values, value, make_ari)) {
        rpttpl_release(rptt, 1);
        return NULL;
    }
    return rptt;
}

void *make_mac(const reader_t *in, const dtnma_amp_t *value)
{
    macdef_t *mac = macdef_create(0, NULL);
    if (!mac || !(mac->ari = make_ari(in, id_of(value)))) {
        SRELEASE(mac);
        return NULL;
    }
    if (!fill_vector(in, &mac->ctrls, value, make_ctrl)) {
        macdef_release(mac, 1);
        return NULL;
    }
    return mac;
}

/* A rule with its numbers and its schedule, whose ID, condition and action are still empty. */
static rule_t *make_empty_rule(const dtnma_amp_t *value)
{
    const ari_t no_id = {.type = AMP_TYPE_LIT, .as_lit.type = AMP_TYPE_BOOL};
    uint64_t max_firings = 0, max_evaluations = 0, period = 0;
    uint32_t result_type = AMP_TYPE_UNK;
    ac_t action;

    if (ac_init(&action) != AMP_OK)
        return NULL;
    amp_get_max_firings(value, &max_firings);
    if (kind_of(value) == DTNMA_AMP_TBR) {
        amp_get_period(value, &period);
        tbr_def_t tbr = {.period = period, .max_fire = max_firings};
        return rule_create_tbr(no_id, time_of(value), tbr, action);
    }
    amp_get_max_evaluations(value, &max_evaluations);
    amp_get_result_type(condition_of(value), &result_type);
    sbr_def_t sbr = {
        .expr.type = (amp_type_e)result_type, .max_eval = max_evaluations, .max_fire = max_firings};
    if (ac_init(&sbr.expr.rpn) != AMP_OK)
        return NULL;
    return rule_create_sbr(no_id, time_of(value), sbr, action);
}

static bool fill_rule(const reader_t *in, rule_t *rule, const dtnma_amp_t *value)
{
    memset(&rule->id, 0, sizeof rule->id);
    return fill_ari(in, &rule->id, id_of(value)) &&
           fill_vector(in, &rule->action.values, value, make_ari) &&
           (rule->id.type != AMP_TYPE_SBR ||
            fill_vector(in, &rule->def.as_sbr.expr.rpn.values, condition_of(value), make_ari));
}

void *make_rule(const reader_t *in, const dtnma_amp_t *value)
{
    rule_t *rule = make_empty_rule(value);
    if (rule && !fill_rule(in, rule, value)) {
        rule_release(rule, 1);
        return NULL;
    }
    return rule;
}

void add_var(writer_t *out, const void *structure)
{
    const var_t *var = structure;
    amp_builder_open_var(out->builder);
    add_required(out, var->id, add_ari);
    add_required(out, var->value, add_tnv);
    amp_builder_close(out->builder);
}

void add_rptt(writer_t *out, const void *structure)
{
    const rpttpl_t *rptt = structure;
    amp_builder_open_rptt(out->builder);
    add_required(out, rptt->id, add_ari);
    add_each(out, &rptt->contents.values, add_ari);
    amp_builder_close(out->builder);
}

void add_mac(writer_t *out, const void *structure)
{
    const macdef_t *mac = structure;
    amp_builder_open_mac(out->builder);
    add_required(out, mac->ari, add_ari);
    add_each(out, &mac->ctrls, add_ctrl);
    amp_builder_close(out->builder);
}

void add_rule(writer_t *out, const void *structure)
{
    const rule_t *rule = structure;
    if (rule->id.type == AMP_TYPE_SBR) {
        const sbr_def_t *sbr = &rule->def.as_sbr;
        amp_builder_open_sbr(out->builder, rule->start, sbr->max_eval, sbr->max_fire);
        add_ari(out, &rule->id);
        add_expr(out, &sbr->expr);
    } else {
        const tbr_def_t *tbr = &rule->def.as_tbr;
        amp_builder_open_tbr(out->builder, rule->start, tbr->period, tbr->max_fire);
        add_ari(out, &rule->id);
    }
    add_each(out, &rule->action.values, add_ari);
    amp_builder_close(out->builder);
}
