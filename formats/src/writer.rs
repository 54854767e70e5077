//! The formats that can be written.

use std::io::{self, Write};

use clap::ValueEnum;

use crate::formats::{gap, stabil, table};

/// The formats that can be written.
#[expect(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum OutputFormat {
    Plain,
    Csv,
    Gap,
    Stabil,
}

impl OutputFormat {
    /// Writes a matrix whose colours are 0, 1, ... without gaps.
    pub fn write(self, out: &mut dyn Write, order: usize, cells: &[u32]) -> io::Result<()> {
        match self {
            Self::Plain => table::write(out, order, cells, " "),
            Self::Csv => table::write(out, order, cells, ","),
            Self::Gap => gap::write(out, order, cells),
            Self::Stabil => stabil::write(out, order, cells),
        }
    }
}
