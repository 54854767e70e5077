//! Matrices with a row a line, plain or CSV, perhaps under a title and with labels.

use std::collections::HashSet;
use std::io::{self, Write};

use crate::fault::{Place, Result, excerpt, fault};
use crate::graph::colors::{Colors, checked_order};
use crate::graph::input::{Input, Vertices};
use crate::limits;
use crate::settings::{Format, Labels, Settings};
use crate::text::digits::{self, RowWriter};
use crate::text::fields::{DecimalMarks, Separator, has_numeric_tail, label};
use crate::text::lines::{Line, Lines, too_long};
use crate::text::number::{is_number, natural};

/// What spreadsheets put above a column of row labels.
pub fn is_corner(field: &str) -> bool {
    let corners = ["", "id", "index", "label", "name", "node", "vertex"];
    corners.iter().any(|corner| field.eq_ignore_ascii_case(corner))
}

pub fn ragged(count: usize, order: usize) -> String {
    format!("ragged: the row has {count} entries, where {order} were expected")
}

pub fn too_many_rows(order: usize) -> String {
    format!("the matrix is not square: it has {order} columns and more rows")
}

/// What stands above and beside the numbers.
#[derive(Default)]
struct Layout {
    /// The lines above the first row.
    skipped: usize,
    columns: Option<Vec<String>>,
    row_labels: bool,
    order: usize,
}

pub fn read(
    lines: &mut Lines,
    settings: &Settings,
    known: &mut Option<Separator>,
) -> Result<Option<Input>> {
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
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
    let mut layout = layout(sample, separator, settings.labels)?;
    lines.skip(layout.skipped);

    let n = layout.order;
    let mut body = Body::new(start, n, separator, settings)?;
    let mut rows = Vec::new();
    for u in 0..n {
        let line = lines.expect(|| format!("row {} of {n}", u + 1))?;
        if !layout.row_labels && body.enter_digits(&line, u) {
            continue;
        }
        let fields = separator.split(&line.raw);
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
        if has_numeric_tail(&fields) && (layout.row_labels || is_number(fields[0])) {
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

fn are_distinct<T: AsRef<str>>(labels: &[T]) -> bool {
    let mut seen = HashSet::new();
    labels.iter().all(|label| seen.insert(label.as_ref()))
}

fn layout(sample: &[Line], separator: Separator, labels: Option<Labels>) -> Result<Layout> {
    let split =
        |index: usize| sample.get(index).map_or(Vec::new(), |line| separator.split(&line.raw));
    let mut above = Vec::new();
    for (index, line) in sample.iter().enumerate().take(limits::TITLE_LINES + 2) {
        if line.continues {
            return too_long(line.number);
        }
        let row = split(index);
        if !has_numeric_tail(&row) {
            // A row with a wrong entry must not pass for a title.
            let numbers = row.iter().filter(|field| is_number(field)).count();
            if 2 * numbers > row.len() || !(line.has_word() || numbers == 0) {
                let wrong = row.iter().skip(1).find(|field| !is_number(field)).unwrap_or(&"");
                crate::text::number::parse(wrong).at(line.number)?;
            }
            above = row;
            continue;
        }
        let below = split(index + 1);
        let adjacent = sample.get(index + 1).is_some_and(|line| !line.after_gap);
        let (skipped, header, row, row_labels) = match labels {
            Some(labels) => {
                let row_labels = matches!(labels, Labels::Rows | Labels::Both);
                let columns = matches!(labels, Labels::Columns | Labels::Both);
                let worded = above.len() + usize::from(row_labels) >= row.len().max(1);
                match (columns, worded) {
                    (true, false) => (index + 1, row, below, row_labels),
                    (true, true) => (index, above, row, row_labels),
                    (false, _) => (index, Vec::new(), row, row_labels),
                }
            }
            None if states_order(&row, &below) => continue,
            None if is_numeric_header(&row, &below, adjacent) => (index + 1, row, below, true),
            None if !is_number(row[0]) => {
                let continued = below.len() == row.len() && !is_number(below[0]);
                if !continued && row.len() > 2 && below.len() == row.len() {
                    crate::text::number::parse(row[0]).at(line.number)?;
                }
                if !(continued || (row.len() == 2 && above.last() == row.first())) {
                    above = row;
                    continue;
                }
                (index, above, row, true)
            }
            None => {
                let cornered = above.len() == row.len() && is_corner(above[0]);
                // R leaves out the corner, and quotes its labels.
                let quoted = line.text().starts_with('"') && !line.text().ends_with('"');
                let row_labels =
                    row.len() > 1 && (cornered || (quoted && above.len() + 1 == row.len()));
                (index, above, row, row_labels)
            }
        };
        let order = row.len().saturating_sub(usize::from(row_labels));
        let corner = header.len().checked_sub(order).filter(|&c| c <= usize::from(row_labels));
        let columns = corner.map(|corner| header[corner..].iter().map(|f| label(f)).collect());
        if order == 0 {
            break;
        }
        return Ok(Layout {
            skipped,
            columns: columns.transpose().at(line.number)?,
            row_labels,
            order: checked_order(order as u64).at(line.number)?,
        });
    }
    fault(sample[0].number, format!("expected a matrix, found {}", excerpt(sample[0].text())))
}

/// A line such as `5` or `5 5` above rows of five entries.
fn states_order(row: &[&str], below: &[&str]) -> bool {
    row.len() < below.len().min(3) && row.iter().all(|f| natural(f) == Some(below.len() as u64))
}

/// Column labels that are numbers, with or without a corner, above rows that have labels too.
fn is_numeric_header(row: &[&str], below: &[&str], adjacent: bool) -> bool {
    let cornered = !is_number(row[0]);
    let labels = &row[usize::from(cornered)..];
    let Some(first) = below.first().filter(|_| below.len() == labels.len() + 1) else {
        return false;
    };
    // Two zeros and ones in a first row that lost an entry must not pass for labels.
    let credible = match labels {
        [_] => cornered || adjacent,
        [a, b] => natural(a) < natural(b),
        _ => are_distinct(labels),
    };
    credible && (*first == labels[0] || (!is_number(first) && (!cornered || row[0].is_empty())))
}

fn vertices(
    columns: Option<Vec<String>>,
    rows: Vec<String>,
    stated: bool,
    line: u64,
) -> Result<Vertices> {
    if rows.is_empty() {
        return Ok(columns
            .filter(|c| are_distinct(c))
            .map_or(Vertices::From(0), Vertices::Labelled));
    }
    if !are_distinct(&rows) {
        return fault(line, "two rows have the same label");
    }
    if let Some(columns) = columns.filter(|columns| *columns != rows) {
        let names: HashSet<_> = columns.iter().collect();
        if rows.iter().all(|row| names.contains(row)) {
            return fault(line, "the rows and the columns are labelled in different orders");
        }
        let numeric = |labels: &[String]| labels.iter().all(|label| is_number(label));
        let shared = rows.iter().zip(&columns).any(|(row, c)| row != c && names.contains(row));
        if !stated && (shared || (numeric(&rows) && numeric(&columns))) {
            return fault(line, "the labels of the rows and of the columns disagree; see --labels");
        }
    }
    Ok(Vertices::Labelled(rows))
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
