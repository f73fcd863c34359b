//! One pass over all statements, so that none is passed over in silence.

use super::Loader;
use super::keyword::Keyword;
use super::syntax::{DEEPEST, Statement};
use super::unit::{Prefix, Unit};
use crate::Buffer;
use crate::adm::fill::invalid;
use crate::adm::load::source::Phrase;
use crate::ari::Type;
use crate::error::{Diagnosis, Result};

/// Why a file matters after it has been loaded.
#[derive(Clone, Copy, Default)]
pub(super) struct Content {
    /// Other modules may name it, for its typedefs and identities or to include it.
    pub is_named: bool,
    /// It has groupings, or may need a module that is loaded later.
    pub is_read_again: bool,
}

impl<B: Buffer> Loader<'_, B> {
    #[inline(never)] // Its array stays off the stack of the loading.
    pub(super) fn vet(&mut self, unit: &Unit) -> Result<Content, Diagnosis> {
        // All that matters of a submodule without the extensions is that it is not missing.
        if !unit.knows_amm() {
            return Ok(Content { is_named: true, is_read_again: false });
        }
        let mut content = Content { is_named: false, is_read_again: unit.root.is("submodule") };
        let mut around = [Keyword::Remark; DEEPEST + 2];
        for (depth, statement) in unit.root.descendants() {
            if matches!(unit.keyword_prefix(statement), Some(Prefix::Undeclared)) {
                return Err(about(statement, " has a prefix that is not declared"));
            }
            let (parent, mut keyword) = (around[depth], unit.keyword(statement));
            if depth > 0 && matches!(parent, Keyword::Remark | Keyword::Header | Keyword::Include) {
                keyword = Keyword::Remark;
            } else if !parent.takes(keyword) {
                self.warn(&about(statement, " is not understood here, and is ignored"))?;
                keyword = Keyword::Remark;
            }
            around[depth + 1] = keyword;
            match keyword {
                // Without types, the text is needed only for objects that stand elsewhere.
                _ if self.is_names_only => {
                    content.is_read_again |=
                        depth == 1 && matches!(keyword, Keyword::Uses | Keyword::Include)
                }
                Keyword::Object(Type::TYPEDEF | Type::IDENT) | Keyword::Native(Type::TYPEDEF) => {
                    content.is_named = true;
                }
                Keyword::Grouping | Keyword::Uses | Keyword::Include => {
                    content.is_read_again = true
                }
                Keyword::NamedUse | Keyword::Base => {
                    content.is_read_again |= names_import(unit, statement)
                }
                _ => {}
            }
        }
        Ok(content)
    }
}

/// A message that starts with the keyword of a statement.
pub(super) fn about(statement: Statement, rest: &str) -> Diagnosis {
    let keyword = statement.keyword().take(Diagnosis::CAPACITY / 4);
    keyword
        .fold(invalid(""), |message, next| message.with([next as u8]))
        .with(rest)
        .at(statement.offset())
}

fn names_import(unit: &Unit, statement: Statement) -> bool {
    let mut phrase = Phrase::new();
    let prefix =
        statement.argument(&mut phrase).ok().and_then(|name| Some(name.split_once(':')?.0));
    prefix.is_some_and(|prefix| matches!(unit.prefix(prefix.chars()), Prefix::Imported(_)))
}
