//! Progress and cancellation.

use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::threads::current_thread;
use crate::options::Callback;
use crate::{Error, Progress, Result};

const INTERVAL: Duration = Duration::from_millis(50);

pub struct Watch<'a> {
    callback: Callback<'a>,
    caller: usize,
    cancelled: AtomicBool,
    rounds: AtomicU32,
    /// Only the calling thread locks this.
    told: Mutex<(Progress, Instant)>,
}

impl<'a> Watch<'a> {
    pub fn new(callback: Callback<'a>) -> Self {
        let progress = Progress { stage: c"starting", round: 0, fraction: 0.0 };
        Self {
            callback,
            caller: current_thread(),
            cancelled: AtomicBool::new(false),
            rounds: AtomicU32::new(0),
            told: Mutex::new((progress, Instant::now())),
        }
    }

    pub fn rounds(&self, rounds: u32) {
        self.rounds.fetch_max(rounds, Relaxed);
    }

    pub fn stage(&self, stage: &'static CStr) -> Result<()> {
        self.update(Some(stage), Some(0.0))
    }

    pub fn tick(&self, fraction: Option<f64>) -> Result<()> {
        self.update(None, fraction)
    }

    fn update(&self, stage: Option<&'static CStr>, fraction: Option<f64>) -> Result<()> {
        if current_thread() == self.caller && !self.cancelled.load(Relaxed) {
            let (progress, when) = &mut *self.told.lock().unwrap_or_else(PoisonError::into_inner);
            progress.stage = stage.unwrap_or(progress.stage);
            progress.fraction = fraction.unwrap_or(progress.fraction);
            progress.round = self.rounds.load(Relaxed);
            if stage.is_some() || when.elapsed() >= INTERVAL {
                self.cancelled.store((self.callback)(*progress).is_break(), Relaxed);
                *when = Instant::now();
            }
        }
        if self.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
