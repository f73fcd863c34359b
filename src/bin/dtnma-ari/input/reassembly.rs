//! Putting fragments together, those of bundles and those of IP datagrams, in bounded memory.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::hash::BuildHasher;

use dtnma_ari::Limits;

use super::line::too_long;
use super::record::Entry;
use crate::fault::Fault;

/// The most that the fragments of all unfinished wholes may take.
const MOST_HELD: usize = 2 * Limits::DEFAULT.input;
/// What is counted for keeping a whole, and for keeping a fragment.
const WHOLE_OVERHEAD: usize = 1024;
const FRAGMENT_OVERHEAD: usize = 96;
/// How many finished wholes are remembered, since a capture may have their fragments twice.
const REMEMBERED: usize = 256;
/// How much of each, to tell a repeated fragment from one of a new whole with the same name.
const REMEMBERED_LEN: usize = 2048;

pub struct Fragment<'a> {
    /// What all the fragments of one whole have in common.
    pub whole: String,
    pub offset: u64,
    pub data: &'a [u8],
    /// The length of the whole, if this fragment tells it.
    pub total: Option<u64>,
}

struct Whole {
    name: String,
    /// From the start up to the first gap.
    bytes: Vec<u8>,
    /// The fragments beyond that gap, by offset.
    waiting: BTreeSet<(usize, Vec<u8>)>,
    total: Option<u64>,
    size: usize,
    /// What is reported if it stays unfinished. Nothing is, while it repeats a finished one.
    if_lost: Option<Entry>,
}

#[derive(Default)]
pub struct Reassembly {
    /// In the order in which they began.
    wholes: BTreeMap<u64, Whole>,
    numbers: HashMap<String, u64>,
    /// How many wholes have begun, and how many packets have passed beside them.
    count: u64,
    size: usize,
    /// The hash of the name of each, and its first bytes.
    finished: VecDeque<(u64, Vec<u8>)>,
}

impl Reassembly {
    /// The whole, if `fragment` finishes it.
    pub fn add(
        &mut self,
        fragment: Fragment,
        if_lost: impl FnOnce() -> Entry,
    ) -> Result<Option<Vec<u8>>, Fault> {
        let end = fragment.offset.saturating_add(fragment.data.len() as u64);
        if end.max(fragment.total.unwrap_or(0)) > Limits::DEFAULT.input as u64 {
            return Err(too_long("the whole of this fragment", Limits::DEFAULT.input));
        }
        let hash = self.numbers.hasher().hash_one(&fragment.whole);
        let (number, mut whole) = self.remove(&fragment.whole).unwrap_or_else(|| {
            self.count += 1;
            (self.count, Whole::new(fragment.whole.clone()))
        });
        if whole.if_lost.is_none() && !self.is_repeated(hash, &fragment) {
            // The repeats that it holds are of the finished whole.
            whole = Whole { if_lost: Some(if_lost()), ..Whole::new(whole.name) };
        }
        whole.add(&fragment)?;
        if whole.total == Some(whole.bytes.len() as u64) {
            self.finished.truncate(REMEMBERED - 1);
            let start = whole.bytes.iter().copied().take(REMEMBERED_LEN);
            self.finished.push_front((hash, start.collect()));
            return Ok(Some(whole.bytes));
        }
        self.size += whole.size;
        self.numbers.insert(fragment.whole, number);
        self.wholes.insert(number, whole);
        Ok(None)
    }

    /// Lets the unfinished wholes age by one packet.
    pub fn note_packet(&mut self) {
        self.count += 1;
    }

    /// Gives up the oldest wholes while too much is held, and any that `patience` wholes and
    /// packets have followed. It gives their reports.
    pub fn make_room(&mut self, patience: u64) -> Vec<Entry> {
        let mut lost = Vec::new();
        while let Some((&number, oldest)) = self.wholes.first_key_value()
            && (self.size > MOST_HELD || self.count - number >= patience)
        {
            lost.extend(self.remove(&oldest.name.clone()).and_then(|(_, whole)| whole.if_lost));
        }
        lost
    }

    /// Gives up all wholes.
    pub fn finish(&mut self) -> Vec<Entry> {
        self.make_room(0)
    }

    fn is_repeated(&self, hash: u64, fragment: &Fragment) -> bool {
        self.finished.iter().filter(|(name, _)| *name == hash).any(|(_, start)| {
            start.iter().skip(fragment.offset as usize).zip(fragment.data).all(|(a, b)| a == b)
        })
    }

    fn remove(&mut self, name: &str) -> Option<(u64, Whole)> {
        let (number, whole) = self.wholes.remove_entry(&self.numbers.remove(name)?)?;
        self.size -= whole.size;
        Some((number, whole))
    }
}

impl Whole {
    fn new(name: String) -> Self {
        let size = WHOLE_OVERHEAD + 2 * name.len();
        Self { name, bytes: Vec::new(), waiting: BTreeSet::new(), total: None, size, if_lost: None }
    }

    fn add(&mut self, fragment: &Fragment) -> Result<(), Fault> {
        let misfit = || Fault::whole("this fragment contradicts the others of its whole");
        self.total = self.total.or(fragment.total);
        self.size += FRAGMENT_OVERHEAD + fragment.data.len();
        self.waiting.insert((fragment.offset as usize, fragment.data.into()));
        while self.waiting.first().is_some_and(|&(offset, _)| offset <= self.bytes.len())
            && let Some((offset, data)) = self.waiting.pop_first()
        {
            let (known, new) = data.split_at(data.len().min(self.bytes.len() - offset));
            if !self.bytes[offset..].starts_with(known) {
                return Err(misfit());
            }
            self.bytes.extend(new);
        }
        let reach =
            self.waiting.last().map_or(self.bytes.len(), |(start, data)| start + data.len());
        let is_too_long = self.total.is_some_and(|total| reach as u64 > total);
        if is_too_long { Err(misfit()) } else { Ok(()) }
    }
}
