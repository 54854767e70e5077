//! What graph6, sparse6 and digraph6 share: a graph a line, six bits a character.

use super::colors::{Colors, checked_order};
use super::fault::{Place, Result, excerpt, fault};
use super::input::{Input, Vertices};
use super::lines::{Line, Lines, too_much_filler};
use super::{Format, Settings, digraph6, graph6, limits, sparse6};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

pub fn in_alphabet(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'?'..=b'~'))
}

/// Whether the line can only be meant as one of the three formats.
pub fn opens(text: &str) -> bool {
    HEADERS.iter().any(|header| text.starts_with(header))
        || text.strip_prefix([':', ';', '&']).is_some_and(in_alphabet)
        || (in_alphabet(text) && graph6::has_right_length(text.as_bytes()))
}

/// Whether a title may be a graph with a character lost, or with something appended.
pub fn resembles(text: &str) -> bool {
    in_alphabet(text) || text.split_whitespace().next().is_some_and(opens)
}

/// The order that `characters` start with, and how many of them it takes.
pub fn order(characters: &[u8]) -> Option<(u64, usize)> {
    let (start, end) = match characters {
        [b'~', b'~', ..] => (2, 8),
        [b'~', ..] => (1, 4),
        _ => (0, 1),
    };
    let digits = characters.get(start..end)?;
    Some((digits.iter().fold(0, |order, &digit| order << 6 | u64::from(digit - b'?')), end))
}

/// The bits of one line, which may come in pieces.
pub struct Bits<'l, 'a> {
    lines: &'l mut Lines<'a>,
    piece: Line,
    position: usize,
    held: u64,
    count: u32,
    memory: u64,
}

impl Bits<'_, '_> {
    pub fn line(&self) -> u64 {
        self.piece.number
    }

    fn start_piece(&mut self, position: usize) -> Result<()> {
        if !self.piece.continues {
            self.piece.raw.truncate(self.piece.raw.trim_end().len().max(position));
        }
        self.position = position;
        let rest = &self.piece.raw[position..];
        match rest.find(|c| !matches!(c, '?'..='~')) {
            Some(at) => {
                fault(self.line(), format!("invalid character at {}", excerpt(&rest[at..])))
            }
            None => Ok(()),
        }
    }

    /// Holds at least `count` bits, if the line has them. Returns how many it holds.
    pub fn fill(&mut self, count: u32) -> Result<u32> {
        while self.count < count {
            if let Some(&character) = self.piece.raw.as_bytes().get(self.position) {
                self.held = self.held << 6 | u64::from(character - b'?');
                (self.count, self.position) = (self.count + 6, self.position + 1);
                continue;
            }
            let piece = if self.piece.continues { self.lines.next_piece()? } else { None };
            let Some(piece) = piece else { break };
            self.piece = piece;
            self.start_piece(0)?;
        }
        Ok(self.count)
    }

    /// Takes `count` of the bits that are held.
    pub fn take(&mut self, count: u32) -> u64 {
        self.count -= count;
        self.held >> self.count & ((1 << count) - 1)
    }

    pub fn order(&mut self) -> Result<usize> {
        let Some((order, length)) = order(&self.piece.raw.as_bytes()[self.position..]) else {
            return fault(self.line(), "truncated: the line ends before the number of vertices");
        };
        self.position += length;
        checked_order(order).at(self.line())
    }

    pub fn empty_graph(&self, order: usize) -> Result<Input> {
        let matrix = Colors::zeros(order * order, self.memory).at(self.line())?;
        Ok(Input::graph(self.line(), order, matrix, Vertices::From(0)))
    }

    /// Reads a line that has `count` bits, one for each of `pairs`, and marks those that are set.
    pub fn dense(
        &mut self,
        (order, count): (usize, usize),
        pairs: impl Iterator<Item = (usize, usize)>,
        mark: impl Fn(&mut [u32], usize, usize),
    ) -> Result<Input> {
        let (line, length) = (self.line(), count.div_ceil(6));
        let wrong = |what: &str| {
            fault(line, format!("{what}: {order} vertices need {length} characters of edges"))
        };
        if !self.piece.continues && self.piece.raw.len() - self.position < length {
            return wrong("truncated");
        }
        let mut graph = self.empty_graph(order)?;
        for (u, v) in pairs {
            if self.count == 0 && self.fill(48)? == 0 {
                return wrong("truncated");
            }
            if self.take(1) == 1 {
                mark(&mut graph.matrix.cells, u, v);
            }
        }
        match self.fill(6)? {
            6.. => wrong("the line is too long"),
            padding if self.take(padding) != 0 => fault(line, "the last character is corrupt"),
            _ => Ok(graph),
        }
    }
}

/// A stream may mix the three formats, as with nauty's own programs, unless one was asked for.
pub fn read(
    lines: &mut Lines,
    settings: &Settings,
    previous: &mut sparse6::Previous,
) -> Result<Option<Input>> {
    let (mut piece, mut headers) = (lines.next_piece()?, 0);
    while let Some(header) = piece.as_ref().filter(|piece| HEADERS.contains(&piece.text())) {
        headers += header.raw.len();
        if headers > limits::FILLER_BYTES {
            return too_much_filler(header.number);
        }
        piece = lines.next_piece()?;
    }
    let Some(piece) = piece else { return Ok(None) };
    // Streams that were joined may bring the headers of empty ones along.
    let mut rest = piece.raw.trim_start();
    while let Some(after) = HEADERS.iter().find_map(|header| rest.strip_prefix(header)) {
        rest = after;
    }
    let start = piece.raw.len() - rest.len();
    let mark = rest.bytes().next().unwrap_or_default();
    let format = match mark {
        b':' | b';' => Format::Sparse6,
        b'&' => Format::Digraph6,
        _ => Format::Graph6,
    };
    if let Some(wanted) = settings.format.filter(|&wanted| wanted != format) {
        return fault(piece.number, format!("{} is not {wanted}", excerpt(rest)));
    }
    let mut bits = Bits { lines, piece, position: 0, held: 0, count: 0, memory: settings.memory };
    bits.start_piece(start + usize::from(format != Format::Graph6))?;
    let before = previous.take();
    match format {
        Format::Graph6 => graph6::read(&mut bits),
        Format::Digraph6 => digraph6::read(&mut bits),
        _ if mark == b':' => sparse6::read(&mut bits, previous),
        _ => sparse6::read_changes(&mut bits, before, previous),
    }
    .map(Some)
}
