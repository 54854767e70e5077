//! The coherent closure (2-dimensional Weisfeiler-Leman) of a coloured graph.
//!
//! ```
//! let path = [0, 1, 0, 1, 0, 1, 0, 1, 0];
//! let closure = pwl::closure(pwl::Coloring::new(3, &path)?, &pwl::Options::default())?;
//! assert_eq!(closure.colors(), [0, 2, 3, 4, 1, 4, 3, 2, 0]);
//! assert_eq!(closure.report().rank, 5);
//! # Ok::<(), pwl::Error>(())
//! ```
//!
//! Every allocation is fallible and no thread outlives a call.

// The test helpers in tests/common name the crate as its users do.
#[cfg(test)]
extern crate self as pwl;

#[macro_use]
mod runtime;

mod certify;
mod closure;
mod coherence;
mod coloring;
mod configuration;
mod error;
mod extension;
mod ffi;
mod graph;
mod hash;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod isomorphism;
mod numbering;
mod options;
mod orbitals;
mod partition;
mod product;
mod report;
mod split;
#[cfg(test)]
mod tests;
mod tuning;

pub use closure::{Closure, closure};
pub use coherence::{Check, Witness, check};
pub use coloring::{Coloring, MAX_ORDER};
pub use configuration::{Class, Configuration, IntersectionNumber, Property};
pub use error::{Error, Result};
pub use extension::{point_extension, two_extension};
pub use graph::{Graph, Layer};
pub use isomorphism::{CanonicalForm, Comparison, Verdict, canonical_form, compare};
pub use options::{Method, Options, Progress};
pub use report::Report;
pub use runtime::system::{available_memory, default_threads};

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
