//! Statements that wait for a module or a typedef, so that files can be loaded in any order.
//!
//! Such a statement is kept with a list of all that it misses, each an `import` or a `typedef`. It
//! stands in the queue of one name at a time, and is tried again only at the end of its list. So
//! the time is linear in any order.

use core::iter;

use super::kept::File;
use super::tree::{Statement, fingerprint, statements};
use super::{Loader, WORK_PER_BYTE};
use crate::Buffer;
use crate::adm::Registry;
use crate::adm::load::in_file;
use crate::adm::store::{Detail, Owner, Record, RecordKind};
use crate::ari::{Id, Type};
use crate::error::{Diagnosis, ErrorKind, Result};

/// Who came before a waiter, or last to a queue. One that refers to nothing marks that all before
/// it have been served.
fn before(record: Record<'_>) -> Option<Record<'_>> {
    record.latest().filter(|waiter| waiter.referent().is_some())
}

/// The statement that a waiter stands for, and the rest of its list.
fn pending(waiter: Record<'_>) -> Option<(Statement<'_>, &[u8])> {
    let kept = waiter.referent()?.attachment()?;
    Some((Statement::at(kept, 0), &kept[kept.len() - waiter.number()? as usize..]))
}

/// Reports who still waits, if `record` is a queue.
pub(in crate::adm) fn report_waiting(record: Record, report: &mut dyn FnMut(Diagnosis)) {
    let (last, mut previous) =
        (Some(record).filter(|it| it.is(RecordKind::Queue)).and_then(before), None);
    for (statement, list) in iter::successors(last, |&it| before(it)).filter_map(pending) {
        let missing = Statement::at(list, 0);
        let kind = if missing.is("typedef") { "the typedef " } else { "" };
        let cause = Diagnosis::new(ErrorKind::NotFound, 0).with("no loaded ADM provides ");
        let file = File::of(record.names(), statement).map_or("", |file| file.root().word());
        if previous != Some((file, missing.word())) {
            previous = Some((file, missing.word()));
            report(in_file(file.as_bytes(), None, &cause.with(kind).with(missing.word())));
        }
    }
}

/// The queue of those that wait for what `record` brings: a module, or the type of a typedef.
fn queue_served_by(record: Record<'_>) -> Option<Record<'_>> {
    let typedef = record.owner().filter(|owner| owner.object_type() == Some(Type::TYPEDEF));
    let arrival = if record.is(RecordKind::File) {
        record
    } else {
        typedef.filter(|_| record.is(RecordKind::Attachment))?
    };
    record.names().first(Owner::NONE.scope(RecordKind::Queue), Id::Name(arrival.name()))
}

impl<B: Buffer> Registry<B> {
    /// Puts a pending statement in the queue of what starts the rest of its `list`.
    fn enqueue(&mut self, pending: Owner, first: Statement, list_len: usize) -> Result<()> {
        let queues = Owner::NONE.scope(RecordKind::Queue);
        let name = first.word().split('@').next().unwrap_or_default();
        let queue = match self.names().first(queues, name.into()) {
            Some(queue) => queue.as_owner(),
            None => self.insert(queues, name.into(), None, Detail::None)?,
        };
        self.add_waiter(queue, Some(list_len as i64), Detail::Record(pending))
    }

    fn add_waiter(&mut self, queue: Owner, list_len: Option<i64>, pending: Detail) -> Result<()> {
        let waiter = self.insert(queue.scope(RecordKind::Waiter), "".into(), list_len, pending)?;
        self.make_latest(waiter);
        Ok(())
    }
}

impl<B: Buffer, S: Buffer> Loader<'_, B, S> {
    /// Keeps `statement` until all in `list` has been loaded. `owner` is the object that it
    /// describes, or the model that it adds to.
    #[inline(never)] // Its frame stays off the stack of a recursion.
    pub(super) fn wait(&mut self, owner: Owner, statement: Statement, list: &[u8]) -> Result<()> {
        let (file, trees) = (statement.file().or(self.file).unwrap_or(owner), [statement.0, list]);
        let (scope, number) = (owner.scope(RecordKind::Pending), fingerprint(file, &trees));
        let pending = match self.registry.names().first(scope, Id::Number(number)) {
            // Its file is being loaded again, and it has its place in a queue.
            Some(_) if self.file.is_some() => return Ok(()),
            Some(known) => known.as_owner(),
            None => {
                let pending = self.registry.insert(scope, "".into(), Some(number), Detail::None)?;
                self.registry.keep(pending, file, &trees).map(|()| pending)?
            }
        };
        self.registry.enqueue(pending, Statement::at(list, 0), list.len())
    }

    /// Serves the queues of all that was added from `offset` on, and of what that adds in turn.
    pub(super) fn serve_queues(&mut self, mut offset: usize) -> Result<(), Diagnosis> {
        while let Some(record) = self.registry.names().record_from(offset) {
            offset = record.end();
            let Some(last) = queue_served_by(record).and_then(before) else { continue };
            let (queue, mut next) =
                (last.owner().unwrap_or(last).as_owner(), Some(last.as_owner()));
            self.registry.add_waiter(queue, None, Detail::None)?;
            while let Some(waiter) = next {
                self.serve(waiter)?;
                next = before(self.registry.names().record(waiter)).map(Record::as_owner);
            }
        }
        Ok(())
    }

    fn serve(&mut self, waiter: Owner) -> Result<(), Diagnosis> {
        let (names, waiter) = (self.registry.names(), self.registry.names().record(waiter));
        let Some(((statement, list), record)) = pending(waiter).zip(waiter.referent()) else {
            return Ok(());
        };
        let is_missing = |it: &Statement| it.is("import") && File::find(names, it.word()).is_none();
        let missing = statements(list).find(is_missing);
        // What lies in the registry is copied, since the registry is about to change.
        let (mut copy, owner) = ((self.job.scratch)(), record.owner().unwrap_or(record));
        copy.append(missing.unwrap_or(statement).0)?;
        let copy = Statement(copy.bytes());
        if let Some(missing) = missing {
            let (record, rest) = (record.as_owner(), list.len() - missing.position_in(list));
            return Ok(self.registry.enqueue(record, copy, rest)?);
        }
        self.work = self.work.saturating_add(WORK_PER_BYTE.saturating_mul(copy.0.len()));
        match copy.keyword() {
            "uses" | "include" => self.add_objects(owner.as_owner(), copy.0),
            _ if owner.attachment().is_some() => Ok(()),
            _ => self.describe(owner.as_owner(), copy, self.levels()),
        }
    }
}
