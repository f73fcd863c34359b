//! Legacy AMP for people and scripts: its dialects, its words, its JSON and its tree.

pub mod dialects;
pub mod from_json;
mod json;
pub mod reading;
pub mod to_json;
pub mod tree;
pub mod words;
