//! Standard error: messages, and a progress bar for long work if it is a terminal.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Work that is done sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);
const STEPS: u64 = 1000;

struct Screen {
    bar: Option<ProgressBar>,
    quiet_since: Instant,
}

fn screen() -> MutexGuard<'static, Screen> {
    static SCREEN: LazyLock<Mutex<Screen>> =
        LazyLock::new(|| Mutex::new(Screen { bar: None, quiet_since: Instant::now() }));
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn can_show_progress() -> bool {
    io::stderr().is_terminal()
}

/// `fraction` is `None` for work of unknown length.
pub fn show_progress(activity: String, fraction: Option<f64>) {
    let mut screen = screen();
    if screen.quiet_since.elapsed() < PATIENCE {
        return;
    }
    let template = match fraction {
        Some(_) => "{elapsed:>4} [{bar:30}] {percent:>3}% {wide_msg}",
        None => "{elapsed:>4} {spinner} {wide_msg}",
    };
    let bar = screen.bar.get_or_insert_with(|| ProgressBar::new(STEPS));
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_message(activity);
    bar.set_position((fraction.unwrap_or(0.0) * STEPS as f64) as u64);
}

pub fn hide_progress() {
    let mut screen = screen();
    screen.quiet_since = Instant::now();
    if let Some(bar) = screen.bar.take() {
        bar.finish_and_clear();
    }
}

pub fn say(message: impl Display) {
    hide_progress();
    // If standard error is closed there is nobody left to tell.
    let _ = io::stderr().write_all(format!("pwl: {message}\n").as_bytes());
}

pub fn warn(place: impl Display, message: &str) {
    say(format_args!("{place}: warning: {message}"));
}
