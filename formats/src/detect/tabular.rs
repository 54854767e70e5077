//! Matrices and edge lists have no mark, and small ones look alike. This decides between them.

use std::collections::HashSet;

use crate::fault::{Fault, Result, excerpt, fault};
use crate::formats::{dimacs, edges, nauty, table};
use crate::settings::{Direction, Format, Settings};
use crate::text::fields::{Separator, has_numeric_tail};
use crate::text::lines::Line;
use crate::text::number::{is_number, natural};

/// The format, and perhaps a warning that it is a guess.
type Guess = Result<(Format, Option<Fault>)>;

/// A matrix, for which `Plain` stands whatever the separator, or an edge list.
pub fn decide(sample: &[Line], complete: bool, settings: &Settings) -> Guess {
    let separator = Separator::guess(sample, &Separator::ALL).unwrap_or(Separator::Space);
    let rows: Vec<_> = sample.iter().map(|line| separator.split(&line.raw)).collect();
    let first = rows.iter().position(|row| starts_with_number(row) && has_numeric_tail(row));
    let above = &rows[..first.unwrap_or(rows.len())];
    let has_attributes = |line: &Line| {
        edges::split_attributes(&line.raw).is_some_and(|(ends, _)| ends.ends_with([' ', '\t', ',']))
    };
    let headed = (0..above.len()).any(|index| edges::Heading::of(&rows, index).is_some());
    if settings.edges_likely || headed || sample.iter().any(has_attributes) {
        return Ok((Format::Edges, None));
    }
    let Some(first) = first else { return Ok((without_numeric_rows(sample, &rows)?, None)) };

    let (rows, lines, width) = (&rows[first..], &sample[first..], rows[first].len());
    let cornered = above.last().is_some_and(|row| row.len() == width && table::is_corner(row[0]));
    let lettered = above.last().is_some_and(|row| row.len() == width && has_numeric_tail(row));
    if is_damaged_edge_list(rows, lines) {
        return Ok((Format::Edges, None));
    }
    if !(2..=3).contains(&width) || ((cornered || lettered) && rows.len() < width) {
        return Ok((Format::Plain, None));
    }
    let is_edge = |row: &&Vec<&str>| {
        row.len() == width && has_numeric_tail(row) && row[..2].iter().all(|v| natural(v).is_some())
    };
    let run = rows.iter().take_while(is_edge).count();
    if run < width && run < rows.len() {
        return Ok((Format::Plain, None));
    }
    // Matrices have gaps between them and none within, and end with a full one.
    let ends_well = match lines.get(run) {
        Some(next) => {
            run.is_multiple_of(width) && (next.after_gap || !starts_with_number(&rows[run]))
        }
        None => run.is_multiple_of(width) || !complete,
    };
    let gapped = (1..run).all(|i| lines[i].after_gap == (i.is_multiple_of(width)));
    let judge = if ends_well && (run == width || gapped) { square } else { oblong };
    match judge(&rows[..run], lines[0].number) {
        // Only edges have a direction to state.
        Err(_) if settings.direction != Direction::Unstated => Ok((Format::Edges, None)),
        guess => guess,
    }
}

/// More short rows than a matrix of their width has, with a word among the weights or a column
/// missing.
fn is_damaged_edge_list(rows: &[Vec<&str>], lines: &[Line]) -> bool {
    let is_short = |row: &[&str]| row.len() <= 3 && row.first().and_then(|u| natural(u)).is_some();
    let run =
        (0..rows.len()).take_while(|&i| is_short(&rows[i]) && (i == 0 || !lines[i].after_gap));
    let rows = &rows[..run.count()];
    let is_damaged = |row: &Vec<&str>| row.len() != rows[0].len() || !has_numeric_tail(row);
    let has_count = rows.windows(2).any(|pair| table::states_order(&pair[0], &pair[1]));
    let pairs = HashSet::<&[&str]>::from_iter(rows.iter().map(|row| &row[..row.len().min(2)]));
    rows.len() > 3 && pairs.len() == rows.len() && rows.iter().any(is_damaged) && !has_count
}

fn starts_with_number(row: &[&str]) -> bool {
    row.first().is_some_and(|field| is_number(field))
}

/// Named edges, labelled rows, or a damaged file, for which a reader has the best message.
fn without_numeric_rows(sample: &[Line], rows: &[Vec<&str>]) -> Result<Format> {
    let is_named_edge = |row: &&Vec<&str>| edges::is_edge(row) && !is_number(row[1]);
    let numbers = |row: &[&str]| row.iter().filter(|field| is_number(field)).count();
    let text = sample[0].text();
    let wide_rows = rows.iter().filter(|row| row.len() > 3 && has_numeric_tail(row)).count();
    let named_edges = rows.iter().filter(is_named_edge).count();
    Ok(if named_edges >= wide_rows.max(2) || is_damaged_edge_list(rows, sample) {
        Format::Edges
    } else if dimacs::resembles(sample) {
        Format::Dimacs
    } else if rows
        .iter()
        .any(|row| has_numeric_tail(row) || starts_with_number(row) || numbers(row) > 2)
    {
        Format::Plain
    } else if nauty::resembles_stream(sample) {
        Format::Graph6
    } else {
        let message = format!("{} is in no known format; see --from", excerpt(text));
        return fault(sample[0].number, message);
    })
}

fn ambiguous(line: u64, matrix: &str) -> Guess {
    let advice = "give --from plain, --from csv or --from edges";
    fault(line, format!("ambiguous: this may be {matrix} or an edge list; {advice}"))
}

fn has_zero_weight(rows: &[Vec<&str>]) -> bool {
    rows.iter().any(|row| row.get(2).is_some_and(|weight| natural(weight) == Some(0)))
}

/// Rows of two or three numbers that do not make squares: edges, or a damaged matrix.
fn oblong(rows: &[Vec<&str>], line: u64) -> Guess {
    if rows[0].len() == 2 {
        return Ok((Format::Edges, None));
    }
    let pairs: HashSet<_> = rows.iter().map(|row| &row[..2]).collect();
    if pairs.len() < rows.len() || (has_zero_weight(rows) && rows.len() <= 4) {
        Ok((Format::Plain, None))
    } else if rows.len() < 3 {
        ambiguous(line, "a truncated matrix")
    } else {
        Ok((Format::Edges, None))
    }
}

/// Squares of order 2 or 3 may be matrices or edges.
fn square(rows: &[Vec<&str>], line: u64) -> Guess {
    let width = rows[0].len();
    if has_zero_weight(rows) || rows.chunks_exact(width).all(is_plainly_a_matrix) {
        return Ok((Format::Plain, None));
    }
    let vertices: HashSet<_> =
        rows.iter().flat_map(|row| &row[..2]).flat_map(|v| natural(v)).collect();
    let gapless = vertices.iter().all(|&v| v <= 1 || vertices.contains(&(v - 1)));
    if width == 2 || (gapless && rows.iter().all(|row| row[0] != row[1])) {
        return ambiguous(line, &format!("a matrix of order {width}"));
    }
    let message = "read as a matrix of order 3; for three weighted edges give --from edges".into();
    Ok((Format::Plain, Some(Fault { line, message })))
}

/// Whether a small square would be a strange edge list, or is a matrix as pwl writes them.
fn is_plainly_a_matrix(rows: &[Vec<&str>]) -> bool {
    let n = rows.len();
    let cell = |u: usize, v: usize| natural(rows[u][v]);
    let cells = || (0..n).flat_map(|u| (0..n).map(move |v| (u, v)));
    let ends = |u: usize| (cell(u, 0).min(cell(u, 1)), cell(u, 0).max(cell(u, 1)));
    let repeats_edge = cells().any(|(u, v)| u < v && ends(u) == ends(v));
    let binary = cells().all(|(u, v)| matches!(cell(u, v), Some(0 | 1)));

    let in_order = (0..n).map(|u| (u, u)).chain(cells().filter(|(u, v)| u != v));
    let numbered = in_order.into_iter().try_fold(0, |next, (u, v)| {
        cell(u, v).filter(|&class| class <= next).map(|class| next.max(class + 1))
    });
    let apart = cells().all(|(u, v)| u == v || (0..n).all(|w| cell(u, v) != cell(w, w)));
    let patterned =
        cells().all(|(u, v)| rows[u][v] == rows[v][u]) || (0..n).all(|u| rows[u][u] == rows[0][0]);
    repeats_edge || binary || (numbered.is_some() && apart) || (n == 3 && patterned)
}
