//! File formats. Bytes are decoded into lines, the format is detected, and its reader makes an
//! [`Input`] of each graph. Nothing here depends on the rest of the program, so that the fuzz
//! targets can include it.

mod arcs;
mod colors;
mod decode;
mod detect;
mod digits;
mod digraph6;
mod dimacs;
mod edges;
mod fault;
mod fields;
mod gap;
mod graph6;
mod input;
pub mod limits;
mod lines;
mod matrix_market;
mod nauty;
mod number;
mod sparse6;
mod stabil;
mod stabilization;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;
use std::io::{self, Read, Write};

use clap::ValueEnum;

pub use arcs::Direction;
pub use colors::Colors;
pub use fault::Fault;
use fault::{Place, Result};
pub use input::{Input, Vertices};
use lines::Lines;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    #[value(alias = "g6")]
    Graph6,
    #[value(alias = "s6")]
    Sparse6,
    #[value(alias = "d6")]
    Digraph6,
    #[value(alias = "bliss")]
    Dimacs,
    #[value(alias = "mtx")]
    MatrixMarket,
    #[value(aliases = ["edgelist", "edge-list"])]
    Edges,
    #[value(alias = "matrix")]
    Plain,
    #[value(alias = "tsv")]
    Csv,
    Gap,
    Stabil,
    Stabilization,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Labels {
    None,
    Rows,
    Columns,
    Both,
}

/// What the user has said about a file.
#[derive(Clone, Copy)]
pub struct Settings {
    pub format: Option<Format>,
    pub labels: Option<Labels>,
    pub direction: Direction,
    /// In an edge list, numbers are names like any other word.
    pub names: bool,
    /// The file's name or an option suggests an edge list rather than a matrix.
    pub edges_likely: bool,
    /// The bytes that one graph may take.
    pub memory: u64,
}

/// The graphs of one file.
pub struct Reader<'a> {
    lines: Lines<'a>,
    settings: Settings,
    format: Option<Format>,
    previous: sparse6::Previous,
    cursor: gap::Cursor,
    separator: Option<fields::Separator>,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: Box<dyn Read + 'a>, settings: Settings) -> Result<Self> {
        let mut lines = Lines::new(decode::decode(bytes).map_err(|error| error.to_string()).at(1)?);
        let format = match settings.format {
            None => detect::detect(&mut lines, &settings)?,
            given => given,
        };
        if let Some(format) = format {
            let is_nauty = matches!(format, Format::Graph6 | Format::Sparse6 | Format::Digraph6);
            for _ in 0..detect::title_length(&mut lines, format)?.unwrap_or(0) {
                if let Some(line) =
                    lines.next()?.filter(|line| is_nauty && nauty::resembles(line.text()))
                {
                    lines.warn(line.number, "this line is read as a title, not as a damaged graph");
                }
            }
            lines.marks_count = is_nauty || format == Format::Gap;
        }
        let cursor = gap::Cursor::default();
        Ok(Self { lines, settings, format, previous: None, cursor, separator: None })
    }

    pub fn read(&mut self) -> Result<Option<Input>> {
        let (lines, settings) = (&mut self.lines, &self.settings);
        match self.format {
            None => Ok(None),
            Some(Format::Graph6 | Format::Sparse6 | Format::Digraph6) => {
                nauty::read(lines, settings, &mut self.previous)
            }
            Some(Format::Dimacs) => dimacs::read(lines, settings),
            Some(Format::MatrixMarket) => matrix_market::read(lines, settings),
            Some(Format::Edges) => edges::read(lines, settings),
            Some(Format::Plain | Format::Csv) => table::read(lines, settings, &mut self.separator),
            Some(Format::Gap) => gap::read(lines, settings, &mut self.cursor),
            Some(Format::Stabil) => stabil::read(lines, settings),
            Some(Format::Stabilization) => stabilization::read(lines, settings),
        }
    }

    /// The choices made since the last call that the user may not have meant.
    pub fn take_warnings(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.lines.warnings)
    }

    pub fn may_block(&self) -> bool {
        self.lines.may_block()
    }
}
