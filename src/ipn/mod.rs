//! Endpoint identifiers of the `ipn` scheme (RFC 9758), and the null endpoint `dtn:none`.
//!
//! ```
//! use dtnma_ari::ipn::Eid;
//!
//! let eid = Eid::parse("ipn:977000.100.1")?;
//! assert_eq!((eid.allocator(), eid.node(), eid.service()), (977_000, 100, 1));
//! assert_eq!(eid, Eid::decode(b"\x82\x02\x82\x1b\x00\x0e\xe8\x68\x00\x00\x00\x64\x01")?);
//! # Ok::<(), dtnma_ari::Error>(())
//! ```

mod binary;
mod registry;
mod text;

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

pub use binary::encoded_len;
pub use registry::{AllocatorClass, AllocatorRange, ServiceClass};

use crate::error::{Error, Result, bail};

/// The node number that, with the Default Allocator, means "this node" (3.4.2).
pub const LOCAL_NODE: u32 = u32::MAX;

/// How an EID is encoded. It is no part of the endpoint's identity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// Two elements for the Default Allocator, otherwise three (6.1.2).
    #[default]
    Recommended,
    /// `[FQNN, service]`, the only form that an RFC 9171 node reads (6.1.1).
    TwoElement,
    /// `[allocator, node, service]`.
    ThreeElement,
    /// The null endpoint in the `dtn` scheme.
    DtnNone,
}

/// An endpoint identifier. Equality, order and hash ignore its [`Form`].
#[derive(Clone, Copy, Debug)]
pub struct Eid {
    allocator: u32,
    node: u32,
    service: u64,
    form: Form,
}

impl Eid {
    /// `ipn:0.0`.
    pub const NULL: Self = Self { allocator: 0, node: 0, service: 0, form: Form::Recommended };
    /// `dtn:none`, which names the same endpoint as [`NULL`](Self::NULL) (5.2).
    pub const DTN_NONE: Self = Self { form: Form::DtnNone, ..Self::NULL };

    /// Makes an EID. The null node has no services (3.4.1).
    #[inline]
    pub const fn new(allocator: u32, node: u32, service: u64) -> Result<Self> {
        if allocator == 0 && node == 0 && service != 0 {
            return Err(crate::error::error!(Invalid, "node 0 of allocator 0 has no services"));
        }
        Ok(Self { allocator, node, service, form: Form::Recommended })
    }

    /// Makes an EID from a packed Fully Qualified Node Number.
    #[inline]
    pub const fn from_fqnn(fqnn: u64, service: u64) -> Result<Self> {
        Self::new((fqnn >> 32) as u32, fqnn as u32, service)
    }

    /// What a reader makes of the numbers: any service of the null node is null (3.4.1).
    #[inline]
    fn received(allocator: u32, node: u32, service: u64, form: Form) -> Self {
        Self { form, ..Self::new(allocator, node, service).unwrap_or(Self::NULL) }
    }

    /// The same endpoint, to be encoded in `form`.
    #[inline]
    pub fn with_form(self, form: Form) -> Result<Self> {
        if form == Form::DtnNone && !self.is_null() {
            bail!(Invalid, "only the null endpoint can be written as dtn:none");
        }
        Ok(Self { form, ..self })
    }

    /// The Allocator Identifier; 0 is the Default Allocator.
    pub const fn allocator(&self) -> u32 {
        self.allocator
    }

    /// The Node Number.
    pub const fn node(&self) -> u32 {
        self.node
    }

    /// The Service Number.
    pub const fn service(&self) -> u64 {
        self.service
    }

    /// The form in which it was read, and will be written.
    pub const fn form(&self) -> Form {
        self.form
    }

    /// The Fully Qualified Node Number, packed as in the two-element form.
    pub const fn fqnn(&self) -> u64 {
        (self.allocator as u64) << 32 | self.node as u64
    }

    /// Whether it is the null endpoint (5.2).
    pub const fn is_null(&self) -> bool {
        self.fqnn() == 0
    }

    /// Whether it is a LocalNode EID (5.4).
    pub const fn is_local_node(&self) -> bool {
        self.fqnn() == LOCAL_NODE as u64
    }

    /// Whether its node is in the Default Allocator's Private Use range (5.5).
    pub const fn is_private_use(&self) -> bool {
        matches!(self.fqnn(), 1..=0x3fff)
    }

    /// Whether it is the administrative endpoint of a node (5.7).
    pub const fn is_administrative(&self) -> bool {
        self.service == 0 && !self.is_null()
    }

    /// Refuses an EID that must not appear in a bundle that leaves or enters the node (5.4).
    pub fn check_leaves_node(&self) -> Result<()> {
        if self.is_local_node() {
            bail!(NotAllowed, "a LocalNode EID must not leave the node");
        }
        Ok(())
    }

    /// Refuses an EID that must not cross into another administrative domain (5.4, 5.5).
    pub fn check_leaves_domain(&self) -> Result<()> {
        if self.is_private_use() {
            bail!(NotAllowed, "a Private Use EID must not leave the administrative domain");
        }
        self.check_leaves_node()
    }

    /// Refuses an EID that BPv6 cannot carry, or would wrongly route (7.4).
    pub fn check_bpv6(&self) -> Result<()> {
        if self.allocator != 0 {
            bail!(NotAllowed, "BPv6 takes only EIDs of the Default Allocator");
        }
        if self.is_local_node() {
            bail!(NotAllowed, "BPv6 would treat a LocalNode EID as routable");
        }
        Ok(())
    }

    const fn identity(&self) -> (u64, u64) {
        (self.fqnn(), self.service)
    }
}

/// From its allocator, node and service.
impl TryFrom<(u32, u32, u64)> for Eid {
    type Error = Error;

    fn try_from((allocator, node, service): (u32, u32, u64)) -> Result<Self> {
        Self::new(allocator, node, service)
    }
}

/// Its allocator, node and service.
impl From<Eid> for (u32, u32, u64) {
    fn from(eid: Eid) -> Self {
        (eid.allocator, eid.node, eid.service)
    }
}

impl PartialEq for Eid {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Eid {}

impl PartialOrd for Eid {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Eid {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl Hash for Eid {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}
