//! The fields of a line in a table: separators, quotes and decimal marks.

use std::borrow::Cow;

use super::fault::{Result, Unplaced, excerpt, fault};
use super::lines::{Line, Lines};
use super::number::{bounded, is_digits, is_number};

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Space,
}

impl Separator {
    /// In order of preference, where two explain a file equally well.
    pub const ALL: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Space];

    /// The one of `choices` that finds most numbers in `sample`, or failing that most rows.
    /// `None` if no line has two fields.
    pub fn guess(sample: &[Line], choices: &[Self]) -> Option<Self> {
        let score = |separator: Self| {
            let rows = sample.iter().map(|line| separator.split(&line.raw));
            rows.filter(|row| row.len() > 1).fold((0, 0), |(numbers, rows), row| {
                let found = if has_numeric_tail(&row) { row.len() - 1 } else { 0 };
                (numbers + found, rows + 1)
            })
        };
        let scored = choices.iter().rev().map(|&separator| (score(separator), separator));
        scored.max_by_key(|&(score, _)| score).filter(|(score, _)| score.1 > 0).map(|best| best.1)
    }

    /// Without quotes, padding, a closing comment, and empty fields at the end. A line that has
    /// more fields than any matrix is cut short just beyond that.
    pub fn split(self, line: &str) -> Vec<&str> {
        let (mut rest, mark) = match self {
            Self::Tab => (line, Some('\t')),
            Self::Semicolon => (line, Some(';')),
            Self::Comma => (line, Some(',')),
            // Sage and numpy print brackets round their rows.
            Self::Space => (line.trim().trim_start_matches('[').trim_end_matches(']'), None),
        };
        let ends = |c: char| mark.map_or(c.is_whitespace(), |mark| c == mark);
        let pads = |c: char| c.is_whitespace() && Some(c) != mark;
        let mut fields = Vec::new();
        loop {
            rest = rest.trim_start_matches(pads);
            if rest.is_empty() || rest.starts_with("# ") || fields.len() > pwl::MAX_ORDER + 2 {
                break;
            }
            let quoted = quoted_length(rest).unwrap_or(0);
            let end =
                rest[quoted..].find(|c| ends(c) || c == '#').map_or(rest.len(), |at| at + quoted);
            let commented = rest[end..].starts_with('#');
            // A `#` starts a comment only after white space.
            let end = if commented && !rest[..end].ends_with(char::is_whitespace) {
                rest[end..].find(ends).map_or(rest.len(), |at| at + end)
            } else {
                end
            };
            let field = rest[..end].trim_end();
            fields.push(if quoted > 0 && quoted == field.len() {
                field[1..quoted - 1].trim()
            } else {
                field
            });
            let mut after = rest[end..].chars();
            rest = if after.next() == Some('#') { "" } else { after.as_str() };
            if mark.is_none() && rest.trim_start().starts_with('#') {
                break;
            }
        }
        while fields.last() == Some(&"") {
            fields.pop();
        }
        fields
    }
}

/// The length of the quoted text that `text` starts with. A quote within it is doubled.
fn quoted_length(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(text.len() - rest.len()),
        }
    }
}

/// Whether all fields but the first, which may be a label, are numbers, and there is a number.
pub fn has_numeric_tail(row: &[&str]) -> bool {
    let tail = if row.len() > 1 { &row[1..] } else { row };
    !tail.is_empty() && tail.iter().all(|field| is_number(field))
}

pub fn label(field: &str) -> Unplaced<String> {
    Ok(bounded(field)?.replace("\"\"", "\""))
}

/// Reads decimal commas, and watches for `1,000` and `1.000`, which may be one or a thousand.
#[derive(Default)]
pub struct DecimalMarks {
    /// For the point and the comma: whether it was seen where it can only be a decimal mark.
    confirmed: [bool; 2],
    doubtful: [Option<(u64, String)>; 2],
}

impl DecimalMarks {
    pub fn with_point<'t>(&mut self, line: u64, field: &'t str) -> Cow<'t, str> {
        let Some(at) = field.bytes().position(|byte| matches!(byte, b'.' | b',')) else {
            return field.into();
        };
        let comma = field[at..].starts_with(',');
        let (whole, fraction) = (field[..at].trim_start_matches('-'), &field[at + 1..]);
        let grouped = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if grouped && fraction.len() == 3 && is_digits(fraction) {
            self.doubtful[usize::from(comma)].get_or_insert_with(|| (line, excerpt(field)));
        } else {
            self.confirmed[usize::from(comma)] = true;
        }
        if comma && is_number(field) { field.replace(',', ".").into() } else { field.into() }
    }

    /// Semicolons go with decimal commas, and the other separators with decimal points.
    pub fn finish(mut self, separator: Separator, lines: &mut Lines) -> Result<()> {
        let foreign = usize::from(separator != Separator::Semicolon);
        let Some((line, number)) = self.doubtful[foreign].take() else { return Ok(()) };
        let mixed = self.confirmed[1 - foreign] || self.doubtful[1 - foreign].is_some();
        if self.confirmed[foreign] && !mixed {
            Ok(())
        } else if separator == Separator::Semicolon && !mixed {
            lines.warn(line, format!("the point in {number} is read as a decimal point"));
            Ok(())
        } else {
            let advice = "write numbers with one decimal mark and no thousands separator";
            fault(line, format!("{number} is ambiguous: {advice}"))
        }
    }
}
