//! Why a run ends in trouble.

use std::{fmt, io};

pub enum Failure {
    Message(String),
    Output(io::Error),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// Says which input was at fault.
    pub fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Message(message) => Self::Message(format!("{place}: {message}")),
            output => output,
        }
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self::Message(message.into())
    }
}

impl From<pwl::Error> for Failure {
    fn from(error: pwl::Error) -> Self {
        let options = [("memory_limit", "--memory-limit"), ("max_rounds", "--max-rounds")];
        let respell = |text: String, (name, flag): &(&str, &str)| text.replace(name, flag);
        Self::Message(options.iter().fold(error.to_string(), respell))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        if error.is_io() { Self::Output(error.into()) } else { Self::Message(error.to_string()) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Message(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}
