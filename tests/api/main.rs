//! Tests of the public Rust interface.

#[path = "../common/mod.rs"]
mod common;

mod closure;
mod configuration;
mod extension;
mod isomorphism;
mod options;
mod rows;
mod search;
