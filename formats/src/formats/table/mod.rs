//! Matrices with a row a line, plain or CSV, perhaps under a title and with labels.

mod layout;

use std::io::{self, Write};

use crate::fault::{Place, Result, fault};
use crate::graph::colors::Colors;
use crate::graph::input::Input;
use crate::graph::names::label;
use crate::limits;
use crate::settings::{Format, Settings};
use crate::text::digits::{self, RowWriter};
use crate::text::fields::{DecimalMarks, Separator, has_numeric_tail};
use crate::text::lines::{Line, Lines};
use crate::text::number::{is_number, natural};
use layout::{Layout, stray_word, vertices};
pub use layout::{is_corner, states_order};

pub fn ragged(count: usize, order: usize) -> String {
    format!("ragged: the row has {count} entries, where {order} were expected")
}

pub fn too_many_rows(order: usize) -> String {
    format!("the matrix is not square: it has {order} columns and more rows")
}

/// numpy continues a long row on the next line, within the row's brackets.
pub fn is_wrapped(line: &Line) -> bool {
    let inner = line.text().strip_prefix('[').map(|rest| rest.trim_start_matches(['[', ' ']));
    inner
        .is_some_and(|inner| inner.split(' ').next().is_some_and(is_number) && !inner.contains(']'))
}

fn unwrap_row(lines: &mut Lines, index: usize) -> Result<()> {
    if lines.peek(index)?.is_some_and(is_wrapped) {
        let mut is_closed = false;
        while !is_closed {
            is_closed = lines.peek(index + 1)?.is_some_and(|line| line.raw.contains(']'));
            if !lines.join(index)? {
                return lines.truncated("the `]` that ends a row");
            }
        }
    }
    Ok(())
}

pub fn read(
    lines: &mut Lines,
    settings: &Settings,
    known: &mut Option<Separator>,
) -> Result<Option<Input>> {
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    (0..limits::TITLE_LINES + 2).try_for_each(|index| unwrap_row(lines, index))?;
    let sample = lines.sample()?.0;
    if known.is_none() {
        let choices: &[_] = match settings.format {
            Some(Format::Csv) => &Separator::ALL[..3],
            Some(_) => &[Separator::Tab, Separator::Space],
            None => &Separator::ALL,
        };
        *known = Separator::guess(sample, choices);
    }
    let separator = known.unwrap_or(Separator::Comma);
    let mut layout = Layout::of(sample, separator, settings.labels)?;
    lines.skip_titles(layout.titles);
    lines.skip(layout.skipped - layout.titles);

    let n = layout.order;
    let mut body = Body::new(start, n, separator, settings)?;
    let mut rows = Vec::new();
    for u in 0..n {
        unwrap_row(lines, 0)?;
        let line = lines.expect(|| format!("row {} of {n}", u + 1))?;
        if !layout.row_labels && body.enter_digits(&line, u) {
            continue;
        }
        let fields = separator.split(&line.raw);
        let width = n + usize::from(layout.row_labels);
        if let Some(word) = fields
            .get(width)
            .filter(|field| field.contains(char::is_alphabetic) && !is_number(field))
        {
            return fault(line.number, stray_word(word, width));
        }
        let (name, entries) = fields.split_at(usize::from(layout.row_labels).min(fields.len()));
        body.enter(&line, u, entries)?;
        rows.extend(name.first().map(|name| label(name)).transpose().at(line.number)?);
    }
    let bare = layout.columns.is_none() && !layout.row_labels && settings.labels.is_none();
    if bare && n > 1 && is_adjacent(lines, separator)? {
        layout.columns = body.drop_numbered_header(lines)?;
    }
    let matrix = body.finish(lines)?;
    if is_adjacent(lines, separator)?
        && let Some(extra) = lines.peek(0)?
    {
        let fields = separator.split(&extra.raw);
        let is_labelled_row = layout.row_labels && (fields.len() > 2 || n == 1);
        if has_numeric_tail(&fields) && (is_labelled_row || is_number(fields[0])) {
            return fault(extra.number, too_many_rows(n));
        }
    }
    let vertices = vertices(layout.columns, rows, settings.labels.is_some(), start)?;
    Ok(Some(Input::matrix(start, n, matrix, vertices)))
}

/// Whether another line follows at once, and is not the order of the next matrix.
fn is_adjacent(lines: &mut Lines, separator: Separator) -> Result<bool> {
    let Some(next) = lines.peek(0)?.filter(|line| !line.after_gap) else { return Ok(false) };
    let next = next.raw.clone();
    let opens_matrix =
        |below: &Line| states_order(&separator.split(&next), &separator.split(&below.raw));
    Ok(!lines.peek(1)?.is_some_and(opens_matrix))
}

/// The numbers of a matrix whose order is known.
pub struct Body {
    order: usize,
    separator: Separator,
    matrix: Colors,
    marks: DecimalMarks,
}

impl Body {
    pub fn new(line: u64, order: usize, separator: Separator, settings: &Settings) -> Result<Self> {
        let matrix = Colors::zeros(order * order, settings.memory).at(line)?;
        Ok(Self { order, separator, matrix, marks: DecimalMarks::default() })
    }

    /// Enters a row if it holds plain numbers only, and says whether it did.
    fn enter_digits(&mut self, line: &Line, u: usize) -> bool {
        let (n, separator) = (self.order, self.separator as u8);
        let Some(cells) = self.matrix.plain_cells() else { return false };
        let row = &mut cells[u * n..][..n];
        let is_read = digits::read_row(&line.raw, separator, row);
        if !is_read {
            row.fill(0);
        }
        is_read
    }

    pub fn enter(&mut self, line: &Line, u: usize, entries: &[&str]) -> Result<()> {
        if entries.len() != self.order {
            return fault(line.number, ragged(entries.len(), self.order));
        }
        entries.iter().enumerate().try_for_each(|(v, entry)| {
            let number = self.marks.with_point(line.number, entry);
            self.matrix.set(u * self.order + v, &number).at(line.number)
        })
    }

    /// With one row too many, a first row that counts from 0 or 1 labels the columns.
    fn drop_numbered_header(&mut self, lines: &mut Lines) -> Result<Option<Vec<String>>> {
        let n = self.order;
        let labels: Vec<_> = (0..n).map(|v| self.matrix.value(v)).collect();
        let counts = |first| labels.iter().zip(first..).all(|(label, i)| natural(label) == Some(i));
        if !(counts(0) || counts(1)) {
            return Ok(None);
        }
        let last = lines.expect(|| "the last row".into())?;
        self.matrix.cells.copy_within(n.., 0);
        self.enter(&last, n - 1, &self.separator.split(&last.raw))?;
        lines.warn(last.number, "there is one row too many, so the first is read as column labels");
        Ok(Some(labels))
    }

    pub fn finish(self, lines: &mut Lines) -> Result<Colors> {
        self.marks.finish(self.separator, lines)?;
        Ok(self.matrix)
    }
}

/// Reads the unlabelled rows below a header that gave the order.
pub fn read_rows(lines: &mut Lines, head: u64, n: usize, settings: &Settings) -> Result<Colors> {
    let mut body = Body::new(head, n, Separator::Space, settings)?;
    for u in 0..n {
        let line = lines.expect(|| format!("row {} of {n}", u + 1))?;
        if !body.enter_digits(&line, u) {
            body.enter(&line, u, &Separator::Space.split(&line.raw))?;
        }
    }
    if let Some(next) = lines.peek(0)? {
        let fields = Separator::Space.split(&next.raw);
        let is_row = fields.len() == n.max(1) && is_number(fields[0]);
        if is_row && (n > 1 || !next.after_gap) {
            return fault(next.number, too_many_rows(n));
        }
    }
    body.finish(lines)
}

pub fn write(out: &mut dyn Write, order: usize, cells: &[u32], separator: &str) -> io::Result<()> {
    let mut writer = RowWriter::default();
    cells.chunks(order.max(1)).try_for_each(|row| {
        writer.write(out, row.iter().copied(), separator)?;
        out.write_all(b"\n")
    })
}
