//! Matrices with a character for each entry: digits as in the catalogues of strongly regular
//! graphs, or signs as in those of Hadamard matrices.

use crate::fault::{Place, Result, excerpt, fault};
use crate::formats::table::ragged;
use crate::graph::colors::Colors;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::limits;
use crate::settings::Settings;
use crate::text::lines::{Line, Lines};
use crate::text::number::{is_digits, is_number};

/// The entries of a row. Signs may have spaces between them.
fn entries(line: &Line) -> Option<Vec<u8>> {
    let text = line.text().split(" #").next().unwrap_or_default().trim_end();
    let is_signs = text.contains(['+', '-']) && text.bytes().all(|byte| b"+-0 ".contains(&byte));
    // In `0 -0 +0` the signs belong to numbers.
    let is_numbers = text.split(' ').all(|field| field.ends_with('0')) && text.contains(' ');
    let entries = || text.bytes().filter(|&byte| byte != b' ').collect();
    ((is_signs && !is_numbers) || is_digits(text)).then(entries)
}

/// A short number above a longer row: the order, or the graph's number in a catalogue.
fn is_count(line: &Line, below: Option<usize>) -> bool {
    let text = line.text();
    is_digits(text) && !text.starts_with('0') && below.is_some_and(|n| n > text.len() + 1)
}

/// A line of dashes under a title.
fn is_rule(line: &Line, below: Option<usize>) -> bool {
    line.text().bytes().all(|byte| byte == b'-') && below != Some(line.text().len())
}

fn is_title(line: &Line, below: Option<&Line>) -> bool {
    let below = below.and_then(entries).map(|row| row.len());
    let is_text = line.has_word() && !line.text().starts_with(['0', '+']);
    (entries(line).is_none() && is_text) || is_count(line, below) || is_rule(line, below)
}

pub fn claims(sample: &[Line]) -> bool {
    let is_title = |&i: &usize| is_title(&sample[i], sample.get(i + 1));
    let titles = (0..sample.len()).take(limits::TITLE_LINES).take_while(is_title).count();
    let lines = &sample[titles..];
    let rows = Vec::from_iter(lines.iter().map_while(entries));
    let [first, second, ..] = &rows[..] else { return false };
    let n = first.len();
    // No number is written so.
    let is_plain = rows.iter().any(|row| row.len() > 1 && !(b'1'..=b'9').contains(&row[0]));
    // Otherwise these may be the two counts of STABIL, or matrices of order 1.
    let is_square = n > 1 && second.len() == n && !lines[1].after_gap;
    let is_header = rows.len() == 2 && lines.get(2).is_some_and(|line| !line.has_word());
    let are_numbers = lines[1].after_gap && n <= 2 && is_number(lines[0].text());
    n > 1 && (is_plain || is_square) && !is_header && !are_numbers
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    for _ in 0..limits::TITLE_LINES {
        lines.peek(1)?;
        match lines.ahead() {
            [line, rest @ ..]
                if is_title(line, rest.first()) && (line.has_word() || !rest.is_empty()) =>
            {
                lines.skip_titles(1);
            }
            _ => break,
        }
    }
    let Some(first) = lines.peek(0)? else { return Ok(None) };
    let (start, width) = (first.number, entries(first).map_or(1, |row| row.len()));
    let n = checked_order(width as u64).at(start)?;
    let mut matrix = Colors::zeros(n * n, settings.memory).at(start)?;
    for u in 0..n {
        let line = lines.expect(|| format!("row {} of {n}", u + 1))?;
        let Some(row) = entries(&line) else {
            let found = excerpt(line.text());
            return fault(line.number, format!("expected a row of digits or signs, found {found}"));
        };
        if row.len() != n {
            return fault(line.number, ragged(row.len(), n));
        }
        for (entry, cell) in row.into_iter().zip(u * n..) {
            match (entry, matrix.plain_cells()) {
                (b'0'..=b'9', Some(cells)) => cells[cell] = u32::from(entry - b'0'),
                (b'+', _) => matrix.set(cell, "1").at(line.number)?,
                (b'-', _) => matrix.set(cell, "-1").at(line.number)?,
                _ => matrix.set(cell, &char::from(entry).to_string()).at(line.number)?,
            }
        }
    }
    Ok(Some(Input::matrix(start, n, matrix, Vertices::From(0))))
}
