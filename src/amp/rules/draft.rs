//! The rules of draft-birrane-dtn-amp-08 that its layouts do not already enforce.

use crate::amp::layout::{header, tnvc};
use crate::amp::{
    Amp, Body, Content, Definition, Expression, Flags, Identity, Message, Structures,
};
use crate::amp::{Kind, Object, Position, Table, Tnv, Type, Value};
use crate::error::{Result, bail};

/// Refuses with `message` unless `condition` holds.
macro_rules! require {
    ($condition:expr, $message:literal) => {
        if !$condition {
            bail!(Invalid, $message);
        }
    };
}

pub(super) fn check(structure: Amp) -> Result<()> {
    match structure.value() {
        Value::Literal(_) | Value::Tnvc(_) | Value::Ac(_) => Ok(()),
        Value::Object(object) => self::object(object),
        Value::Tnv(tnv) => self::tnv(tnv),
        Value::Expr(expression) => self::expression(expression),
        Value::Rpt(report) => named_parameters(report.template),
        Value::Tbl(table) => self::table(table),
        Value::Rptt(template) => id(template.id, Type::RPTT).map(drop),
        Value::Mac(definition) => macro_definition(definition),
        Value::Var(variable) => id(variable.id, Type::VAR).map(drop),
        Value::Sbr(it) => rule(it.id, Type::SBR, [it.max_evaluations, it.max_firings], it.action),
        Value::Tbr(it) => rule(it.id, Type::TBR, [it.period, it.max_firings], it.action),
        Value::Message(message) => self::message(message),
        Value::Group(group) => {
            require!(!group.messages.is_empty(), "a group needs at least one message");
            Ok(())
        }
    }
}

/// 8.2.3.1.
#[inline]
pub(super) fn tnvc_flags(flags: u8) -> Result<()> {
    require!(flags & tnvc::RESERVED == 0, "TNVC has a reserved flag set");
    require!(flags <= tnvc::MIXED, "a mixed TNVC must have no other flag set");
    Ok(())
}

/// 8.3.2, and what 8.4 says of the ARIs of each type.
fn object(Object { identity, parameters }: Object) -> Result<()> {
    let Identity { object_type, nickname, issuer, tag, .. } = identity;
    require!(object_type.is_object(), "type code is reserved");
    require!(tag.is_none() || issuer.is_some(), "an ARI with a tag needs an issuer");
    if let Some(nickname) = nickname {
        require!(issuer.is_none(), "an ARI must not have both a nickname and an issuer");
        let collection = nickname.collection()?;
        require!(collection.object_type() == object_type, "nickname is for another type of object");
        require!(
            Position::read(identity.name).is_some(),
            "with a nickname, the name must be a position"
        );
    }
    if matches!(object_type, Type::CONST | Type::CTRL | Type::EDD | Type::OPER | Type::TBLT) {
        require!(issuer.is_none(), "a CONST, CTRL, EDD, OPER or TBLT must not have an issuer");
    }
    if matches!(object_type, Type::CONST | Type::VAR) {
        require!(parameters.is_none(), "a CONST or a VAR must not have parameters");
    }
    Ok(())
}

/// 8.2.2.3: the value is encoded by the rules for its type.
fn tnv(tnv: Tnv) -> Result<()> {
    if let (Some(declared), Some(Content::Structure(value))) = (tnv.value_type, tnv.content) {
        let fits = |actual| declared == Type::ARI || declared == actual;
        require!(value.ari_type().is_none_or(fits), "ARI is not of the type that its TNV names");
    }
    Ok(())
}

/// 8.2.3.3.
fn expression(expression: Expression) -> Result<()> {
    require!(expression.result.is_primitive(), "the result of an EXPR must have a primitive type");
    all_listed(Kind::Expr, expression.postfix)
}

/// What the AC of `owner` may hold (8.2.3.3, 8.4.4, 8.4.8, 8.4.11 and 9.6).
pub(super) fn listed(owner: Kind, ari: Amp) -> Result<()> {
    match (owner, ari.ari_type()) {
        (Kind::Expr, Some(Type::OPER | Type::EDD | Type::VAR | Type::LIT | Type::CONST)) => Ok(()),
        (Kind::Expr, _) => bail!(Invalid, "an EXPR may hold only OPER, EDD, VAR, LIT and CONST"),
        (Kind::Rptt, _) | (_, Some(Type::CTRL | Type::MAC)) => Ok(()),
        _ => bail!(Invalid, "only a CTRL or a MAC can be run"),
    }
}

fn all_listed(owner: Kind, list: Amp) -> Result<()> {
    list.items().try_for_each(|ari| listed(owner, ari))
}

fn id(id: Amp<'_>, wanted: Type) -> Result<Identity<'_>> {
    match id.object() {
        Some(object) if object.identity.object_type == wanted => Ok(object.identity),
        _ => bail!(Invalid, "the ID or template is an ARI of another type"),
    }
}

fn parameters_have(ari: Amp, wanted: u8) -> bool {
    ari.items().all(|member| Tnv::shape(member.0) & wanted == wanted)
}

/// 8.4.7, 8.4.8 and 8.4.11.
fn named_parameters(ari: Amp) -> Result<()> {
    require!(
        parameters_have(ari, tnvc::NAMES),
        "the parameters of a rule or of a report's template must have names"
    );
    Ok(())
}

/// 8.4.4.
fn macro_definition(Definition { id: ari, items }: Definition) -> Result<()> {
    let identity = id(ari, Type::MAC)?;
    require!(
        identity.issuer.is_some() || Position::read(identity.name).is_some(),
        "a MAC that is defined outside an ADM needs an issuer"
    );
    require!(
        parameters_have(ari, tnvc::TYPED_VALUES | tnvc::NAMES),
        "each parameter of a MAC needs a type, a name and a value"
    );
    require!(
        !items.items().any(|item| item.eq_ignoring_parameters(ari)),
        "a MAC must not run itself"
    );
    all_listed(Kind::Mac, items)
}

/// 8.4.8 and 8.4.11.
fn rule(ari: Amp, rule_type: Type, numbers: [u64; 2], action: Amp) -> Result<()> {
    id(ari, rule_type)?;
    named_parameters(ari)?;
    numbers.into_iter().try_for_each(rule_number)?;
    all_listed(Kind::Tbr, action)
}

pub(super) fn rule_number(number: u64) -> Result<()> {
    if u32::try_from(number).is_err() {
        bail!(Range, "the period or a limit of a rule is above 4294967295");
    }
    Ok(())
}

/// 8.4.10.
fn table(Table { template, mut rows }: Table) -> Result<()> {
    id(template, Type::TBLT)?;
    rows.next().map_or(Ok(()), |first| rows.try_for_each(|row| alike([first, row])))
}

/// The template is not at hand, but rows that differ cannot both fit it.
pub(super) fn alike([first, row]: [Amp; 2]) -> Result<()> {
    require!(first.items().len() == row.items().len(), "the rows of a TBL differ in length");
    Ok(())
}

/// 9.3 to 9.7.
fn message(Message { flags, body, trailer }: Message) -> Result<()> {
    require!(flags.bits() & header::RESERVED == 0, "message header has a reserved bit set");
    if flags.contains(Flags::ACL) {
        require!(!trailer.is_empty(), "message has the ACL flag but no trailer");
    }
    match body {
        Body::RegisterAgent { .. } => Ok(()),
        Body::PerformControl { controls, .. } => all_listed(Kind::Message, controls),
        Body::ReportSet { recipients, reports: members }
        | Body::TableSet { recipients, tables: members } => set(recipients.len(), members),
    }
}

fn set(recipient_count: usize, members: Structures) -> Result<()> {
    require!(recipient_count > 0, "a report set or table set needs at least one recipient");
    require!(!members.is_empty(), "a report set or table set needs at least one member");
    Ok(())
}
