//! The entry point: bytes are decoded into lines, a format claims them, and its reader takes over.

use std::io::Read;

use crate::detect::{self, marks};
use crate::fault::{Fault, Place, Result};
use crate::formats::adjacency_lists::{self, Style};
use crate::formats::{
    digit_rows, dimacs, dot, dreadnaut, edges, gap, gml, graphml, matrix_market, nauty, neighbors,
    pajek, stabil, stabilization, table, tuples,
};
use crate::graph::input::Input;
use crate::settings::{Format, Settings};
use crate::text::lines::{Filler, Lines};
use crate::text::scanner::Cursor;
use crate::text::{decode, fields, titles};

/// The graphs of one file.
pub struct Reader<'a> {
    lines: Lines<'a>,
    settings: Settings,
    format: Option<Format>,
    kept: Kept,
}

/// What the formats keep from one graph to the next.
#[derive(Default)]
struct Kept {
    cursor: Cursor,
    previous: nauty::Previous,
    separator: Option<fields::Separator>,
    within: gap::Within,
    modes: dreadnaut::Modes,
    document: graphml::Document,
}

fn is_nauty(format: Format) -> bool {
    matches!(format, Format::Graph6 | Format::Sparse6 | Format::Digraph6)
}

/// What may be passed over within a graph.
fn filler(format: Format) -> Filler {
    match format {
        Format::Graphml | Format::Gml | Format::Dot => Filler::Blank,
        Format::Gap | Format::Dreadnaut => Filler::Comments,
        _ if is_nauty(format) => Filler::Comments,
        _ => Filler::Punctuation,
    }
}

impl<'a> Reader<'a> {
    /// Reads as far as is needed to tell the format.
    pub fn new(bytes: Box<dyn Read + 'a>, settings: Settings) -> Result<Self> {
        let mut lines = Lines::new(decode::decode(bytes).map_err(|error| error.to_string()).at(1)?);
        let format = match settings.format {
            None => detect::detect(&mut lines, &settings)?,
            given => given,
        };
        let mut reader = Self { lines, settings, format, kept: Kept::default() };
        if let Some(format) = format.filter(|&format| is_nauty(format)) {
            reader.skip_titles(format)?;
            for title in std::mem::take(&mut reader.lines.titles) {
                if nauty::resembles(&title.text) {
                    let message = "this line is read as a title, not as a damaged graph";
                    reader.lines.warn(title.line, message);
                }
            }
        }
        Ok(reader)
    }

    /// The next graph.
    pub fn read(&mut self) -> Result<Option<Input>> {
        let Some(format) = self.format else { return Ok(None) };
        loop {
            self.lines.titles.clear();
            // nauty's reader knows later titles itself, and more strictly.
            if !is_nauty(format) && self.is_between_graphs() {
                self.skip_titles(format)?;
            }
            self.lines.filler = filler(format);
            if let Some(input) = self.read_as(format)? {
                self.review_titles(format, &input);
                return Ok(Some(input));
            }
            // One document of GraphML may be followed by another.
            self.lines.filler = Filler::Punctuation;
            if format != Format::Graphml
                || (self.is_between_graphs() && self.lines.peek(0)?.is_none())
            {
                return Ok(None);
            }
        }
    }

    fn is_between_graphs(&self) -> bool {
        let Kept { cursor, within, document, .. } = &self.kept;
        cursor.is_spent() && *within == gap::Within::Nothing && document.is_spent()
    }

    fn skip_titles(&mut self, format: Format) -> Result<()> {
        self.lines.pass_over(Filler::Punctuation);
        let found = marks::find(&mut self.lines, &[format])?;
        self.lines.skip_titles(found.map_or(0, |found| found.above));
        Ok(())
    }

    fn read_as(&mut self, format: Format) -> Result<Option<Input>> {
        let Self { lines, settings, kept, .. } = self;
        match format {
            Format::Graph6 | Format::Sparse6 | Format::Digraph6 => {
                nauty::read(lines, settings, &mut kept.previous)
            }
            Format::Dimacs => dimacs::read(lines, settings),
            Format::MatrixMarket => matrix_market::read(lines, settings),
            Format::Edges => edges::read(lines, settings),
            Format::Plain | Format::Csv => table::read(lines, settings, &mut kept.separator),
            Format::Gap => gap::read(lines, settings, &mut kept.cursor, &mut kept.within),
            Format::Stabil => stabil::read(lines, settings),
            Format::Stabilization => stabilization::read(lines, settings),
            Format::Digits => digit_rows::read(lines, settings),
            Format::AdjacencyLists => adjacency_lists::read(lines, settings, Style::Colons),
            Format::Adjlist => adjacency_lists::read(lines, settings, Style::Networkx),
            Format::Neighbors => neighbors::read(lines, settings),
            Format::Tuples => tuples::read(lines, settings, &mut kept.cursor),
            Format::Dreadnaut => {
                dreadnaut::read(lines, settings, &mut kept.cursor, &mut kept.modes)
            }
            Format::Pajek => pajek::read(lines, settings),
            Format::Graphml => graphml::read(lines, settings, &mut kept.document),
            Format::Gml => gml::read(lines, settings, &mut kept.cursor),
            Format::Dot => dot::read(lines, settings, &mut kept.cursor),
        }
    }

    fn review_titles(&mut self, format: Format, input: &Input) {
        use Format::{AdjacencyLists, Csv, Digits, Edges, Neighbors, Plain, Tuples};
        if matches!(format, Edges | Tuples | AdjacencyLists | Neighbors | Digits | Plain | Csv) {
            titles::doubt_order(&mut self.lines, input.order, matches!(format, Edges | Tuples));
        }
        titles::doubt_sections(&mut self.lines);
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
