//! How to compute.

use std::ffi::CStr;
use std::ops::ControlFlow;

use crate::runtime::cpu::Cpu;
use crate::tuning::Tuning;
use crate::{Error, Result};

/// The three methods. They give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Split cheaply, certify once.
    #[default]
    Auto,
    /// Skresanov's practical algorithm as published.
    Published,
    /// The deterministic Weisfeiler-Leman algorithm.
    Classical,
}

/// Where a call has got to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words for people.
    pub stage: &'static CStr,
    /// The rounds finished so far.
    pub round: u32,
    /// How much of the present pass is done, from 0 to 1.
    pub fraction: f64,
}

pub(crate) type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// How to compute. Start from [`Options::default`] and set fields.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The method.
    pub method: Method,
    /// [`Method::Auto`] is wrong with probability at most 2^-`error_bits`. From 1 to 1024.
    pub error_bits: u32,
    /// By default, fresh from the system.
    pub seed: Option<u64>,
    /// The most threads to use. By default, [`default_threads`](crate::default_threads).
    pub threads: Option<usize>,
    /// [`Method::Published`] draws from 1..=m, where m > 2 and n m² ≤ 2^53. By default 10^6, or
    /// the largest m allowed if that is smaller.
    pub m: Option<u64>,
    /// [`Method::Published`] stops after k rounds without a split. By default 3, or enough to reach
    /// an `error_bits` above 64.
    pub k: Option<u32>,
    /// [`Method::Classical`] stops after this many rounds; 0 gives the rainbow.
    pub max_rounds: Option<u32>,
    /// Verify the answer deterministically, so that it is certain.
    pub prove: bool,
    /// The bytes available. By default, [`available_memory`](crate::available_memory).
    pub memory_limit: Option<u64>,
    /// Runs on the calling thread only, when a stage starts and about 20 times a second within
    /// it. `Break` cancels the call.
    pub progress: Option<Callback<'a>>,
    pub(crate) cpu: Option<Cpu>,
    pub(crate) tuning: &'a Tuning,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            error_bits: 64,
            seed: None,
            threads: None,
            m: None,
            k: None,
            max_rounds: None,
            prove: false,
            memory_limit: None,
            progress: None,
            cpu: None,
            tuning: &Tuning::DEFAULT,
        }
    }
}

impl Options<'_> {
    pub(crate) fn validate(&self, order: usize) -> Result<()> {
        let published = self.method == Method::Published;
        Err(Error::InvalidOption(if !(1..=1024).contains(&self.error_bits) {
            "error_bits must be from 1 to 1024"
        } else if self.threads == Some(0) {
            "threads must be at least 1"
        } else if !published && (self.m.is_some() || self.k.is_some()) {
            "m and k belong to the method published"
        } else if self.method != Method::Classical && self.max_rounds.is_some() {
            "max_rounds belongs to the method classical"
        } else if self.k == Some(0) {
            "k must be at least 1"
        } else if self.m.is_some_and(|m| m <= 2) {
            "m must be at least 3"
        } else if self.m.is_some_and(|m| m > largest_m(order)) {
            "m is so large that doubles would round: n * m^2 must be at most 2^53"
        } else {
            return Ok(());
        }))
    }

    /// For the calls whose answer has a meaning only once the colouring is stable.
    pub(crate) fn refuse_max_rounds(&self) -> Result<()> {
        match self.max_rounds {
            Some(_) => Err(Error::InvalidOption("max_rounds applies only to closures")),
            None => Ok(()),
        }
    }
}

/// Sums of `order` products of numbers up to this are exact in a double.
pub(crate) fn largest_m(order: usize) -> u64 {
    ((1 << 53) / order.max(1) as u64).isqrt()
}
