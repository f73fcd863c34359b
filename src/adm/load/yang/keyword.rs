//! The statements that are read, and where each may stand.

use crate::adm::types::key;
use crate::ari::Type;

/// What a statement is for. One that carries text has the key under which it is described.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Module,
    /// A statement about the module, which is looked for by its own name.
    Header,
    Organization,
    Include,
    Grouping,
    Uses,
    /// `amm:enum`.
    Number,

    Object(Type),
    /// YANG's own `leaf` or `typedef`, as an object.
    Native(Type),
    Config,
    Parameter,
    Operand,
    Result,
    Column,
    Abstract,
    Base,
    /// An ARI that is kept as it is.
    Value(&'static &'static str),

    NamedUse,
    /// A type with one type within it.
    Uniform(&'static &'static str),
    /// A type with a list of types within it.
    Diverse(&'static &'static str),
    Map,
    MapPart(&'static &'static str),
    Table,
    Bound(&'static &'static str),
    Key,
    Unique,

    Range(&'static &'static str),
    Pattern,
    Modifier,
    Labels,
    Label(&'static &'static str),
    /// The `value` or the `position` of a label.
    LabelNumber,
    Units,
    Cddl,

    /// What changes no name, number or type: prose, features, and other modules' extensions.
    Remark,
    Unknown,
}

impl Keyword {
    pub const LONGEST: usize = 16;

    /// A keyword of YANG itself.
    pub fn built_in(name: &[u8]) -> Self {
        match name {
            b"module" | b"submodule" => Self::Module,
            b"yang-version" | b"namespace" | b"prefix" | b"import" | b"belongs-to"
            | b"revision" => Self::Header,
            b"organization" => Self::Organization,
            b"include" => Self::Include,
            b"grouping" => Self::Grouping,
            b"uses" => Self::Uses,
            b"leaf" => Self::Native(Type::EDD),
            b"typedef" => Self::Native(Type::TYPEDEF),
            b"config" => Self::Config,
            b"type" => Self::NamedUse,
            b"base" => Self::Base,
            b"min-elements" => Self::Bound(&key::MIN_ELEMENTS),
            b"max-elements" => Self::Bound(&key::MAX_ELEMENTS),
            b"key" => Self::Key,
            b"unique" => Self::Unique,
            b"range" => Self::Range(&key::RANGE),
            b"length" => Self::Range(&key::LENGTH),
            b"pattern" => Self::Pattern,
            b"modifier" => Self::Modifier,
            b"enum" => Self::Label(&key::ENUM),
            b"bit" => Self::Label(&key::BIT),
            b"value" | b"position" => Self::LabelNumber,
            b"units" => Self::Units,
            b"description" | b"reference" | b"contact" | b"status" | b"error-message"
            | b"error-app-tag" | b"feature" | b"if-feature" | b"extension" => Self::Remark,
            _ => Self::Unknown,
        }
    }

    /// An extension of `ietf-amm`.
    pub fn extension(name: &[u8]) -> Self {
        match name {
            b"enum" => Self::Number,
            b"ident" => Self::Object(Type::IDENT),
            b"const" => Self::Object(Type::CONST),
            b"ctrl" => Self::Object(Type::CTRL),
            b"edd" => Self::Object(Type::EDD),
            b"oper" => Self::Object(Type::OPER),
            b"sbr" => Self::Object(Type::SBR),
            b"tbr" => Self::Object(Type::TBR),
            b"var" => Self::Object(Type::VAR),
            b"typedef" => Self::Object(Type::TYPEDEF),
            b"parameter" => Self::Parameter,
            b"operand" => Self::Operand,
            b"result" => Self::Result,
            b"column" => Self::Column,
            b"abstract" => Self::Abstract,
            b"default" => Self::Value(&key::DEFAULT),
            b"init-value" => Self::Value(&key::INIT_VALUE),
            b"display-hint" => Self::Value(&key::DISPLAY_HINT),
            b"ulist" => Self::Uniform(&key::ULIST),
            b"seq" => Self::Uniform(&key::SEQ),
            b"dlist" => Self::Diverse(&key::DLIST),
            b"union" => Self::Diverse(&key::UNION),
            b"umap" => Self::Map,
            b"keys" => Self::MapPart(&key::KEYS),
            b"values" => Self::MapPart(&key::VALUES),
            b"tblt" => Self::Table,
            b"int-labels" => Self::Labels,
            b"cddl" => Self::Cddl,
            b"type" | b"base" | b"key" | b"unique" => Self::built_in(name),
            _ => key::SETTINGS
                .iter()
                .find(|key| key.as_bytes() == name)
                .map_or(Self::Unknown, Self::Value),
        }
    }

    pub fn is_type(self) -> bool {
        matches!(
            self,
            Self::NamedUse | Self::Uniform(_) | Self::Diverse(_) | Self::Map | Self::Table
        )
    }

    /// Whether `child` means anything directly within it.
    pub fn takes(self, child: Self) -> bool {
        use Keyword::*;
        let is_typed = child.is_type() || child == Units;
        match (self, child) {
            (_, Remark) | (Header | Include | Remark, _) => true,
            (_, Unknown) | (Grouping, Grouping) => false,
            (Grouping, _) => true,
            (Module, Header | Organization | Include | Grouping | Object(_) | Native(_)) => true,
            (Module | Organization | Object(_) | Native(_), Number) => true,
            (Module | Object(_) | Native(_) | Parameter | Operand | Result | Column, Uses) => true,
            (Uniform(_) | Diverse(_) | Table, Uses) => true,
            (Object(kind) | Native(kind), _) => Self::object_takes(kind, child),
            (Parameter, Value(&key::DEFAULT)) => true,
            (Parameter | Operand | Result | Column | MapPart(_), _) => is_typed,
            (Uniform(_) | Table, Bound(_)) | (Table, Column | Key | Unique) | (Map, MapPart(_)) => {
                true
            }
            (Uniform(_) | Diverse(_), _) => child.is_type(),
            (NamedUse, NamedUse | Range(_) | Pattern | Labels | Label(_) | Base | Units | Cddl) => {
                true
            }
            (NamedUse, Value(&key::DISPLAY_HINT)) => true,
            (Pattern, Modifier) | (Labels, Label(_)) | (Label(_), LabelNumber) => true,
            _ => false,
        }
    }

    fn object_takes(kind: Type, child: Self) -> bool {
        match child {
            Self::Parameter => kind != Type::TYPEDEF,
            Self::Operand => kind == Type::OPER,
            Self::Result => matches!(kind, Type::CTRL | Type::OPER),
            Self::Abstract | Self::Base => kind == Type::IDENT,
            Self::Config => kind == Type::EDD,
            Self::Value(&(key::DEFAULT | key::DISPLAY_HINT)) => false,
            Self::Value(_) => matches!(kind, Type::CONST | Type::VAR | Type::SBR | Type::TBR),
            _ => {
                (child.is_type() || child == Self::Units)
                    && matches!(kind, Type::CONST | Type::EDD | Type::VAR | Type::TYPEDEF)
            }
        }
    }
}
