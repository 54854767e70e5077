//! What is wrong with an input, and where.

/// A reason to refuse an input, or a warning about it.
#[derive(Debug)]
pub struct Fault {
    /// Counted from 1.
    pub line: u64,
    /// For people.
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Fault>;

/// The result of code that does not know which line it is working on.
pub type Unplaced<T> = std::result::Result<T, String>;

pub trait Place<T> {
    fn at(self, line: u64) -> Result<T>;
}

impl<T> Place<T> for Unplaced<T> {
    fn at(self, line: u64) -> Result<T> {
        self.map_err(|message| Fault { line, message })
    }
}

pub fn fault<T>(line: u64, message: impl Into<String>) -> Result<T> {
    Err(Fault { line, message: message.into() })
}

/// The start of `text`, quoted and fit for a terminal.
pub fn excerpt(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(40).collect();
    format!("`{start}{}`", if characters.next().is_some() { "..." } else { "" })
}
