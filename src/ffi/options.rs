//! Options, and the progress callback.

use std::ffi::{c_char, c_void};
use std::ops::ControlFlow;

use crate::{Error, Method, Options, Progress, Result};

/// Split cheaply, certify once: the fastest method.
pub const PWL_METHOD_AUTO: u32 = 0;
/// Skresanov's practical algorithm as published, with its `m` and `k`.
pub const PWL_METHOD_PUBLISHED: u32 = 1;
/// The deterministic Weisfeiler-Leman algorithm.
pub const PWL_METHOD_CLASSICAL: u32 = 2;

/// Where a call has got to. Later versions may add fields at the end.
#[repr(C)]
pub struct pwl_progress {
    /// What is being done, in a few words for people, in static storage.
    pub stage: *const c_char,
    /// The rounds finished so far.
    pub round: u32,
    /// How much of the present pass is done, from 0 to 1.
    pub fraction: f64,
}

/// Runs on the calling thread only: when a stage starts, and about 20 times a second within it.
/// Returning non-zero cancels the call. It must return normally: no longjmp, no exception.
pub type pwl_progress_callback =
    Option<unsafe extern "C" fn(progress: *const pwl_progress, context: *mut c_void) -> i32>;

/// How to compute. Zero means the default in every field but `size`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct pwl_options {
    /// sizeof(pwl_options).
    pub size: usize,
    /// One of PWL_METHOD_*.
    pub method: u32,
    /// `auto` is wrong with probability at most 2^-error_bits. From 1 to 1024; the default is 64.
    pub error_bits: u32,
    /// The seed; 0 counts only with `has_seed`. By default it comes fresh from the system.
    pub seed: u64,
    /// `published` draws from 1..m, where m > 2 and n * m^2 <= 2^53. The default is 10^6, or the
    /// largest m allowed if that is smaller.
    pub m: u64,
    /// The bytes available to the call. By default, what the machine and its cgroup can give.
    pub memory_limit: u64,
    /// The most threads to use. The default is PWL_NUM_THREADS, or else the cores available.
    pub threads: u32,
    /// `published` stops after k rounds without a split. The default is 3, or enough to reach an
    /// `error_bits` above 64.
    pub k: u32,
    /// `classical` stops after this many rounds. 0, with `has_max_rounds`, gives the rainbow.
    pub max_rounds: u32,
    /// Use `seed` even if it is 0.
    pub has_seed: bool,
    /// Use `max_rounds` even if it is 0.
    pub has_max_rounds: bool,
    /// Verify the answer deterministically, so that it is certain.
    pub prove: bool,
    /// Must be zero.
    pub reserved: u8,
    /// Watches the call, and can cancel it.
    pub progress: pwl_progress_callback,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

// SAFETY: only the calling thread uses the callback and its context.
unsafe impl Sync for pwl_options {}

impl pwl_options {
    /// Runs `body` with the Rust form of these options.
    pub(super) fn apply<T>(&self, body: impl FnOnce(&Options) -> Result<T>) -> Result<T> {
        if self.reserved != 0 {
            return Err(Error::InvalidOption("the reserved field must be zero"));
        }
        let watch = |progress: Progress| self.tell(progress);
        let defaults = Options::default();
        body(&Options {
            method: match self.method {
                PWL_METHOD_AUTO => Method::Auto,
                PWL_METHOD_PUBLISHED => Method::Published,
                PWL_METHOD_CLASSICAL => Method::Classical,
                _ => return Err(Error::InvalidOption("unknown method")),
            },
            error_bits: if self.error_bits == 0 { defaults.error_bits } else { self.error_bits },
            seed: (self.has_seed || self.seed != 0).then_some(self.seed),
            threads: (self.threads != 0).then_some(self.threads as usize),
            m: (self.m != 0).then_some(self.m),
            k: (self.k != 0).then_some(self.k),
            max_rounds: (self.has_max_rounds || self.max_rounds != 0).then_some(self.max_rounds),
            prove: self.prove,
            memory_limit: (self.memory_limit != 0).then_some(self.memory_limit),
            progress: if self.progress.is_some() { Some(&watch) } else { None },
            ..defaults
        })
    }

    fn tell(&self, progress: Progress) -> ControlFlow<()> {
        let progress = pwl_progress {
            stage: progress.stage.as_ptr(),
            round: progress.round,
            fraction: progress.fraction,
        };
        // SAFETY: the caller vouches for the callback, and this is the calling thread.
        let stop = self.progress.map(|call| unsafe { call(&progress, self.progress_context) });
        if stop.unwrap_or(0) == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
