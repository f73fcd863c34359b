//! Putting the payload in the place of a bundle, or of its fragments.

use std::collections::VecDeque;

use super::bundle::{self, Bundle};
use super::framing::{Framing, Subject};
use super::provenance::{Endpoint, Provenance, Time};
use super::reassembly::{Fragment, Reassembly};
use super::record::{Entry, Origin, Record};
use super::version_6;
use crate::fault::Fault;

#[derive(Default)]
pub struct Payloads {
    pub ready: VecDeque<Entry>,
    /// The administrative records of a capture, which pass between nodes whatever their users send.
    pub skipped: u64,
    fragments: Reassembly,
}

impl Payloads {
    /// An ARI such as `h'9f89..'` stays what it is.
    pub fn feed(&mut self, entry: Entry, framing: &Framing) {
        let holds = |is_in: fn(&Record) -> bool| {
            entry.fault.is_none()
                && framing.forms.has_bytes()
                && is_in(&entry.record)
                && !framing.is_value(&entry.record)
        };
        if holds(bundle::is_in) {
            self.open(entry, framing.subject == Subject::Any);
        } else if holds(version_6::is_in) {
            self.ready.push_back(entry.refused(Fault::whole(version_6::NOT_READ)));
        } else {
            self.ready.push_back(entry);
        }
    }

    /// Reports the fragments that are left.
    pub fn finish(&mut self) {
        self.ready.extend(self.fragments.finish());
    }

    /// With `keeps_bundle` the subcommand gets the bundle itself, to describe it and its faults.
    fn open(&mut self, entry: Entry, keeps_bundle: bool) {
        let bytes = entry.record.bytes().map(Vec::from);
        let bundle = bytes.as_deref().map_err(Fault::clone).and_then(Bundle::decode);
        let is_captured = matches!(entry.origin, Origin::Packet(_));
        if is_captured && bundle.as_ref().is_ok_and(Bundle::is_administrative) {
            self.skipped += 1;
            return;
        }
        let is_fragment =
            bundle.as_ref().is_ok_and(|it| it.fragment.is_some() && it.payload().is_ok());
        if keeps_bundle && !is_fragment {
            return self.ready.push_back(entry);
        }
        match bundle.and_then(|bundle| self.payload(&bundle, entry.origin)) {
            Ok(payload) if keeps_bundle => self.ready.extend([entry].into_iter().chain(payload)),
            Ok(payload) => self.ready.extend(payload),
            Err(fault) => self.ready.push_back(entry.refused(fault)),
        }
        self.ready.extend(self.fragments.make_room(u64::MAX));
    }

    /// The whole payload, unless other fragments are still to come.
    fn payload(&mut self, bundle: &Bundle, origin: Origin) -> Result<Option<Entry>, Fault> {
        let Bundle { source, destination, created, sequence_number, .. } = bundle;
        let data = bundle.payload()?;
        let payload = match bundle.fragment {
            None => Some(data.into()),
            Some((offset, total)) => {
                // RFC 9171, 5.9.
                let whole = format!("{source} {created} {sequence_number} {total}");
                self.fragments.add(Fragment { whole, offset, data, total: Some(total) }, || {
                    let cause = format!(
                        "bundle is a fragment, with {} of {total} bytes from offset {offset}, \
                         and not all of the rest has come",
                        data.len()
                    );
                    Entry::unread(origin, data, Fault::whole(cause))
                })?
            }
        };
        let provenance = Provenance {
            sender: Some(Endpoint::Named(source.clone())),
            receiver: Some(Endpoint::Named(destination.clone())),
            time: (*created != 0).then_some(Time::Created(*created)),
        };
        Ok(payload.map(|it| Entry { provenance, ..Entry::new(origin, Record::Bytes(it)) }))
    }
}
