//! A program written against release 0.1, which every later release must compile and pass as it is.
//!
//! Wherever that release allowed it, structs are written out and matches are exhaustive.
#![cfg(all(feature = "amp", feature = "loaders", feature = "ffi"))]
#![allow(deprecated)]

mod adm;
mod amp;
mod ari;
mod basics;

fn bytes(hex: &str) -> Vec<u8> {
    let pairs = hex.as_bytes().chunks(2).map(|pair| str::from_utf8(pair).unwrap());
    pairs.map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}
