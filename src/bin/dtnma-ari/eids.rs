//! What kind an EID is, in words.

use dtnma_ari::ipn::{AllocatorClass, Eid, ServiceClass};

pub fn kind(eid: Eid) -> String {
    let node = match eid {
        _ if eid.is_null() => return "null endpoint".into(),
        _ if eid.is_local_node() => "the LocalNode",
        _ if eid.is_private_use() => "a Private Use node",
        _ => "a globally unique node",
    };
    format!("{}endpoint of {node}", if eid.is_administrative() { "administrative " } else { "" })
}

pub fn allocator_class(allocator: u32) -> &'static str {
    match AllocatorClass::of(allocator) {
        AllocatorClass::Default => "the Default Allocator",
        AllocatorClass::Assignable => "assigned by expert review",
        AllocatorClass::Example => "for examples",
        AllocatorClass::Experimental => "for experiments",
        _ => "reserved",
    }
}

pub fn service_class(eid: Eid) -> &'static str {
    match ServiceClass::of(eid.service()) {
        _ if eid.is_null() => "none",
        ServiceClass::Administrative => "the node itself",
        ServiceClass::Private => "for private use",
        ServiceClass::StandardsAction => "assigned by standards action",
        ServiceClass::SpecificationRequired => "assigned given a specification",
        ServiceClass::Example => "for examples",
        _ => "reserved",
    }
}
