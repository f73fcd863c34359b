//! The operands of legacy operators, which only the check of expressions reads.

use crate::adm::store::{Detail, RecordKind};

#[cfg(feature = "amp")]
impl super::LegacyObject<'_> {
    /// The AMP types of an operator's operands. There are none if they are not known.
    pub(in crate::adm) fn operands(self) -> impl Iterator<Item = Option<u8>> + Clone {
        let (names, scope) = (self.0.names(), self.0.as_owner().scope(RecordKind::Operand));
        let records =
            (0..).map_while(move |index| names.first(scope, crate::ari::Id::Number(index)));
        records.map(|record| match record.detail() {
            Detail::FieldType(code) => Some(code),
            _ => None,
        })
    }
}

#[cfg(any(feature = "ion-names", feature = "loaders"))]
impl<B: crate::Buffer> crate::adm::Registry<B> {
    /// A repeated declaration keeps the operands of the first.
    pub(in crate::adm) fn declare_operands(
        &mut self,
        operator: &super::Declaration,
        types: impl Iterator<Item = Option<crate::amp::Type>>,
    ) -> crate::error::Result<()> {
        let scope = operator.owner.scope(RecordKind::Operand);
        for (index, declared) in (0..).zip(types).filter(|_| !operator.is_repeat) {
            let detail = declared.map_or(Detail::None, |it| Detail::FieldType(it.code()));
            self.insert(scope, "".into(), Some(index), detail)?;
        }
        Ok(())
    }
}
