//! The number ranges of RFC 9758, section 9, and allocator ranges.

use crate::error::{Result, bail};

/// The use that the registry gives an Allocator Identifier (9.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AllocatorClass {
    /// 0, the Default Allocator.
    Default,
    /// Assigned by expert review.
    Assignable,
    /// Kept for examples.
    Example,
    /// Kept for experiments.
    Experimental,
    /// Reserved for expansion.
    Reserved,
}

impl AllocatorClass {
    /// The class of `allocator`.
    pub const fn of(allocator: u32) -> Self {
        match allocator {
            0 => Self::Default,
            0xe_e000..=0xe_efff => Self::Example,
            0x4000_0000..=0x7fff_ffff => Self::Experimental,
            0x8000_0000.. => Self::Reserved,
            _ => Self::Assignable,
        }
    }
}

/// The use that the registry gives a Service Number (9.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ServiceClass {
    /// 0, the administrative endpoint.
    Administrative,
    /// Private use.
    Private,
    /// Assigned by standards action.
    StandardsAction,
    /// Assigned given a specification.
    SpecificationRequired,
    /// Kept for examples.
    Example,
    /// Reserved for expansion.
    Reserved,
}

impl ServiceClass {
    /// The class of `service`.
    pub const fn of(service: u64) -> Self {
        match service {
            0 => Self::Administrative,
            1..=0x7f | 0x100..=0x7fff | 0x1_0000..=0xffff_ffff => Self::Private,
            0x80..=0xff => Self::StandardsAction,
            0xeee0..=0xeeef => Self::Example,
            0x8000..=0xeedf | 0xeef0..=0xffff => Self::SpecificationRequired,
            0x1_0000_0000.. => Self::Reserved,
        }
    }
}

/// An aligned block of 2^N Allocator Identifiers (3.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AllocatorRange {
    first: u32,
    last: u32,
}

impl AllocatorRange {
    /// The range of `2^bits` identifiers from `first`, whose lowest `bits` bits must be zero.
    pub fn new(first: u32, bits: u32) -> Result<Self> {
        if bits > u32::BITS {
            bail!(Range, "an allocator range has at most 32 bits");
        }
        if first.trailing_zeros() < bits {
            bail!(Invalid, "an allocator range must start at a multiple of its size");
        }
        Ok(Self { first, last: first | ((1u64 << bits) - 1) as u32 })
    }

    /// Whether `allocator` is in the range.
    pub const fn contains(&self, allocator: u32) -> bool {
        self.first <= allocator && allocator <= self.last
    }
}
