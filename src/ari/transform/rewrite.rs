//! Copying a value while its paths and leaves are replaced.

use crate::ari::assemble::Assembler;
use crate::ari::{Ari, Draft, Entries, Items, Options, Path, Reference, RptSet, Value};
use crate::error::{Diagnosis, Result};
use crate::limits::Allowance;
use crate::{Buffer, Text};

type Rule<'r, From, To> = &'r dyn Fn(From) -> Result<To, Diagnosis>;

pub(super) struct Rewrites<'r, 'a> {
    pub path: Rule<'r, Path<Text<'a>>, Path<Text<'a>>>,
    /// Gives what stands in for a literal that holds no ARIs. That is not rewritten again.
    pub leaf: Rule<'r, Ari<'a>, Option<Ari<'a>>>,
    /// The bytes of the names from which `path` can draw, which widen the [`Allowance`].
    pub names_len: usize,
}

impl Rewrites<'_, '_> {
    pub const KEEP: Self = Self { path: &Ok, leaf: &|_| Ok(None), names_len: 0 };
}

pub(super) fn rewrite<'a, 'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari<'a>,
    options: &Options,
    rules: &Rewrites<'_, 'a>,
) -> Result<Ari<'b>, Diagnosis> {
    let output = Assembler::new(&mut *buffer, options);
    let allowance =
        Allowance::new(options.limits, ari.node().as_bytes().len().saturating_add(rules.names_len));
    let mut rewriter = Rewriter { output, rules, allowance, refusal: None };
    rewriter.output.prefer(ari.draft().unwrap_or(Draft::V02));
    if let Err(error) = rewriter.ari(ari) {
        return Err(rewriter.refusal.unwrap_or_else(|| error.into()));
    }
    rewriter.output.finish();
    Ok(Ari::in_buffer(buffer))
}

struct Rewriter<'r, 'a, B> {
    output: Assembler<B>,
    rules: &'r Rewrites<'r, 'a>,
    /// For the paths, which a rule can make longer.
    allowance: Allowance,
    /// Why a rule refused. It is kept here so that no frame of the recursion has to hold one.
    refusal: Option<Diagnosis>,
}

impl<'a, B: Buffer> Rewriter<'_, 'a, B> {
    fn ari(&mut self, ari: Ari<'a>) -> Result<()> {
        match ari.value() {
            Value::Ac(items) => {
                self.list(items)?;
                self.output.close_list()
            }
            Value::Am(entries) => {
                self.map(entries)?;
                self.output.close_map()
            }
            Value::Table(table) => {
                self.output.open_table(table.columns())?;
                self.items(table.cells())?;
                self.output.close_table()
            }
            Value::ExecSet(set) => {
                self.output.open_exec_set()?;
                self.output.nonce(set.nonce())?;
                self.items(set.targets())?;
                self.output.close_exec_set()
            }
            Value::RptSet(set) => self.rpt_set(set),
            Value::Reference(reference) => self.reference(reference),
            _ => self.leaf(ari),
        }
    }

    fn items(&mut self, mut items: Items<'a>) -> Result<()> {
        items.try_for_each(|item| self.ari(item))
    }

    fn list(&mut self, items: Items<'a>) -> Result<()> {
        self.output.open_list()?;
        self.items(items)
    }

    fn map(&mut self, mut entries: Entries<'a>) -> Result<()> {
        self.output.open_map()?;
        entries.try_for_each(|(key, value)| self.output.copy(key).and_then(|()| self.ari(value)))
    }

    fn rpt_set(&mut self, set: RptSet<'a>) -> Result<()> {
        self.output.open_rpt_set()?;
        self.output.nonce(set.nonce())?;
        self.output.time_point(set.reference_time())?;
        for report in set.reports() {
            self.output.open_report(report.time)?;
            self.ari(report.source)?;
            self.output.open_report_items()?;
            self.items(report.values())?;
            self.output.close_report()?;
        }
        self.output.close_rpt_set()
    }

    fn reference(&mut self, reference: Reference<'a>) -> Result<()> {
        self.path(reference)?;
        match reference.parameters().value() {
            Value::Ac(items) if !items.is_empty() => {
                self.list(items).and_then(|()| self.output.close_list())?;
            }
            Value::Am(entries) => self.map(entries).and_then(|()| self.output.close_map())?,
            _ => {}
        }
        self.output.close_reference();
        Ok(())
    }

    /// Like [`leaf`](Self::leaf), it is not inlined, to keep a rule's outcome out of the recursion.
    #[inline(never)]
    fn path(&mut self, reference: Reference<'a>) -> Result<()> {
        let path = self.note((self.rules.path)(reference.path()))?;
        let start = self.output.tape.end();
        self.output.open_path(&path)?;
        self.allowance.spend(self.output.tape.end() - start)
    }

    /// Literals that only one draft has are made anew, so that a refusal names what they are.
    #[inline(never)]
    fn leaf(&mut self, ari: Ari<'a>) -> Result<()> {
        match (self.note((self.rules.leaf)(ari))?, ari.value()) {
            (Some(replacement), _) => self.output.copy(replacement),
            (None, Value::Label(label)) => self.output.label(label),
            (None, Value::AriType(named)) => self.output.ari_type(named),
            (None, Value::ObjectPattern(pattern)) => self.output.object_pattern(pattern.parts()),
            (None, _) => self.output.copy(ari),
        }
    }

    fn note<T>(&mut self, outcome: Result<T, Diagnosis>) -> Result<T> {
        outcome.map_err(|refusal| {
            self.refusal = Some(refusal);
            crate::error::error!(Stopped, "a rule refused the value")
        })
    }
}
