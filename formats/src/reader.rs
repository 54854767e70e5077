//! The entry point: bytes are decoded into lines, a format claims them, and its reader takes over.

use std::io::Read;

use crate::detect;
use crate::fault::{Fault, Place, Result};
use crate::formats::{dimacs, edges, gap, matrix_market, nauty, stabil, stabilization, table};
use crate::graph::input::Input;
use crate::settings::{Format, Settings};
use crate::text::lines::Lines;
use crate::text::{decode, fields};

/// The graphs of one file.
pub struct Reader<'a> {
    lines: Lines<'a>,
    settings: Settings,
    format: Option<Format>,
    previous: nauty::Previous,
    cursor: gap::Cursor,
    separator: Option<fields::Separator>,
}

impl<'a> Reader<'a> {
    /// Reads as far as is needed to tell the format.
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
        Ok(Self { lines, settings, format, previous: Default::default(), cursor, separator: None })
    }

    /// The next graph.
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

    /// Whether the next graph has yet to be fetched, which on a pipe may take any time.
    pub fn may_block(&self) -> bool {
        self.lines.may_block()
    }
}
