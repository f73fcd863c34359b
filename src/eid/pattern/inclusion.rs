//! Whether one pattern includes another (2.3.2 and 2.4.2).
//!
//! Several items may together cover an item that none covers alone. So that item is swept, in
//! three nested loops over its allocators, nodes and services. Each step finds an item that covers
//! the present EID, and each loop then skips all that the items found within it go on to cover.

use core::iter;

use super::layout::{Element, GREATEST, Interval, IpnItem, ItemHead, gapless_item, whole};
use super::{Options, Pattern};
use crate::eid::{IPN, Scheme};
use crate::error::Result;
use crate::limits::Allowance;

const fn between(first: u64, last: u64) -> Interval {
    Interval { first, last }
}

/// `ipn:*.*.*`, which is the whole scheme.
const EVERY_IPN_EID: ItemHead =
    gapless_item([between(0, GREATEST[0]), between(0, GREATEST[1]), between(0, GREATEST[2])]);
/// `ipn:0.0.[1+]`. The null node has no services (RFC 9758, 3.4.1), so nothing need cover them.
const NO_EID: ItemHead = gapless_item([between(0, 0), between(0, 0), between(1, GREATEST[2])]);

impl Pattern<'_> {
    /// Whether it matches every EID that `other` matches. It takes no memory.
    ///
    /// The work can grow faster than the patterns do. It may take a step for each byte of the input
    /// limit and 16 for each byte of their ipn items, and beyond that fails with
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn includes(&self, other: &Pattern, options: &Options) -> Result<bool> {
        if self.is_everything() || other.is_everything() {
            return Ok(self.is_everything());
        }
        let is_ipn = |scheme: Scheme| matches!(scheme.known(), Some((IPN, _)));
        if !other.schemes().all(|scheme| is_ipn(scheme) || self.has_whole_scheme(scheme)) {
            return Ok(false);
        }
        if self.whole & whole::IPN != 0 {
            return Ok(true);
        }
        let size = size_of_val(self.ipn_items) + size_of_val(other.ipn_items);
        let cover = Cover { pattern: *self, steps: Allowance::new(options.limits, size) };
        let whole_ipn =
            (other.whole & whole::IPN != 0).then(|| IpnItem::without_gaps(&EVERY_IPN_EID));
        for item in other.items().chain(whole_ipn) {
            if !cover.by_one_item(item)? && !cover.by_several_items(item)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The pattern whose ipn items are to cover those of another.
struct Cover<'a> {
    pattern: Pattern<'a>,
    steps: Allowance,
}

impl<'a> Cover<'a> {
    /// The usual case, which a sweep could cut into many pieces.
    fn by_one_item(&self, inner: IpnItem) -> Result<bool> {
        'items: for outer in self.pattern.items() {
            for (inner, outer) in iter::zip(inner.elements(), outer.elements()) {
                if self.first_uncovered(inner, outer, 0)?.is_some() {
                    continue 'items;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn by_several_items(&self, inner: IpnItem) -> Result<bool> {
        let [allocators, nodes, services] = inner.elements();
        let mut next_allocator = least(allocators);
        while let Some(allocator) = next_allocator.take() {
            let mut next_node = least(nodes);
            while let Some(node) = next_node.take() {
                let mut next_service = least(services);
                while let Some(service) = next_service {
                    let Some(outer) = self.item_with([allocator, node, service])? else {
                        return Ok(false);
                    };
                    let [its_allocators, its_nodes, its_services] = outer.elements();
                    let uncovered = self.first_uncovered(allocators, its_allocators, allocator)?;
                    next_allocator = earlier(next_allocator, uncovered);
                    next_node = earlier(next_node, self.first_uncovered(nodes, its_nodes, node)?);
                    next_service = self.first_uncovered(services, its_services, service)?;
                }
            }
        }
        Ok(true)
    }

    fn item_with(&self, numbers: [u64; 3]) -> Result<Option<IpnItem<'a>>> {
        for item in self.pattern.items().chain([IpnItem::without_gaps(&NO_EID)]) {
            self.steps.spend(1)?;
            if item.contains(numbers) {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    /// The least value of `inner`, from `start` on, that `outer` lacks.
    fn first_uncovered(&self, inner: Element, outer: Element, start: u64) -> Result<Option<u64>> {
        let mut next = inner.interval_from(start);
        while let Some(Interval { first: wanted, .. }) = next {
            self.steps.spend(1)?;
            let Some(covered) = outer.interval_from(wanted).filter(|it| it.first == wanted) else {
                return Ok(Some(wanted));
            };
            next = covered.last.checked_add(1).and_then(|beyond| inner.interval_from(beyond));
        }
        Ok(None)
    }
}

fn least(element: Element) -> Option<u64> {
    element.intervals().next().map(|interval| interval.first)
}

/// `None` lies beyond every value.
fn earlier(a: Option<u64>, b: Option<u64>) -> Option<u64> {
    a.into_iter().chain(b).min()
}
