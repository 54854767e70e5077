//! Tells the format from the first lines.

use std::collections::HashSet;

use crate::fault::{Fault, Result, excerpt, fault};
use crate::formats::{dimacs, edges, gap, matrix_market, nauty, stabil, stabilization, table};
use crate::limits;
use crate::settings::{Direction, Format, Settings};
use crate::text::fields::{Separator, has_numeric_tail, is_word};
use crate::text::lines::{Line, Lines};
use crate::text::number::{is_number, natural};

/// The formats whose first line gives them away. graph6 stands for all three of nauty's.
const MARKED: [Format; 5] =
    [Format::Graph6, Format::MatrixMarket, Format::Dimacs, Format::Stabilization, Format::Gap];

/// How many lines of title stand above the first line of `format`, if that is in sight.
pub fn title_length(lines: &mut Lines, format: Format) -> Result<Option<usize>> {
    let opens = match format {
        Format::Graph6 | Format::Sparse6 | Format::Digraph6 => nauty::opens,
        Format::MatrixMarket => matrix_market::opens,
        Format::Dimacs => dimacs::opens,
        Format::Stabilization => stabilization::opens,
        Format::Gap => gap::opens,
        Format::Stabil => stabil::is_count,
        // These tell a title from labels themselves.
        Format::Plain | Format::Csv | Format::Edges => return Ok(None),
    };
    let mut titles = 0;
    for index in 0..limits::SAMPLE_LINES {
        let Some(line) = lines.peek(index)? else { return Ok(None) };
        let text = line.text();
        if opens(text) {
            return Ok(Some(index));
        }
        if format == Format::Dimacs && dimacs::is_comment(text) && text.len() < limits::FIELD_BYTES
        {
            continue;
        }
        // A damaged graph must not pass for a title.
        let damaged = match format {
            Format::Graph6 | Format::Sparse6 | Format::Digraph6 => {
                !(text.contains(|c: char| c.is_whitespace() || !c.is_ascii()) || is_word(text))
                    || text.starts_with([':', ';', '&'])
            }
            Format::Gap => text.ends_with([',', '(']),
            _ => false,
        };
        titles += 1;
        if damaged || !line.has_word() || titles > limits::TITLE_LINES {
            return Ok(None);
        }
    }
    // Only DIMACS has so many comments.
    Ok(Some(limits::SAMPLE_LINES))
}

/// `None` if there is nothing to read.
pub fn detect(lines: &mut Lines, settings: &Settings) -> Result<Option<Format>> {
    let Some(first) = lines.peek(0)? else { return Ok(None) };
    // The length of a line that comes in pieces is not known yet.
    if first.continues && nauty::in_alphabet(first.text()) && !gap::opens(first.text()) {
        return Ok(Some(Format::Graph6));
    }
    for format in MARKED {
        if title_length(lines, format)?.is_some() {
            return Ok(Some(format));
        }
    }
    let title = title_length(lines, Format::Stabil)?;
    let (sample, complete) = lines.sample()?;
    refuse_packed_rows(sample)?;
    if title.is_some_and(|title| stabil::opens(&sample[title.min(sample.len())..])) {
        return Ok(Some(Format::Stabil));
    }
    if sample.iter().any(|line| line.continues) || settings.labels.is_some() {
        return Ok(Some(Format::Plain));
    }
    let (format, warning) = tabular(sample, complete, settings)?;
    lines.warnings.extend(warning);
    Ok(Some(format))
}

/// Rows such as `0110`, which `showg -a` prints, would otherwise pass for large numbers.
fn refuse_packed_rows(sample: &[Line]) -> Result<()> {
    let mut rows = sample.iter().filter(|line| !line.has_word() && line.text().len() > 1);
    let is_packed = |line: &Line| line.text().bytes().all(|byte| matches!(byte, b'0' | b'1'));
    match (rows.clone().all(is_packed), rows.next(), rows.next()) {
        (true, Some(first), Some(second)) if !second.after_gap => {
            fault(first.number, "the entries of a matrix need spaces or commas between them")
        }
        _ => Ok(()),
    }
}

/// The format, and perhaps a warning that it is a guess.
type Guess = Result<(Format, Option<Fault>)>;

/// A matrix, for which `Plain` stands whatever the separator, or an edge list.
fn tabular(sample: &[Line], complete: bool, settings: &Settings) -> Guess {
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

fn starts_with_number(row: &[&str]) -> bool {
    row.first().is_some_and(|field| is_number(field))
}

/// Named edges, labelled rows, or a damaged file, for which a reader has the best message.
fn without_numeric_rows(sample: &[Line], rows: &[Vec<&str>]) -> Result<Format> {
    let is_named_edge = |row: &&Vec<&str>| edges::is_edge(row) && !is_number(row[1]);
    let is_dimacs = |row: &Vec<&str>| matches!(row[..], ["c" | "e" | "n" | "p", ..]);
    let numbers = |row: &[&str]| row.iter().filter(|field| is_number(field)).count();
    let text = sample[0].text();
    Ok(if rows.iter().filter(is_named_edge).count() > 1 {
        Format::Edges
    } else if rows.iter().all(is_dimacs) {
        Format::Dimacs
    } else if rows
        .iter()
        .any(|row| has_numeric_tail(row) || starts_with_number(row) || numbers(row) > 2)
    {
        Format::Plain
    } else if nauty::in_alphabet(text)
        || text.starts_with([':', '&'])
        || sample.iter().any(|line| nauty::opens(line.text()))
    {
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
