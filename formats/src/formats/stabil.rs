//! STABIL's input: the number of colours, the order, then the matrix.

use std::collections::HashSet;
use std::io::{self, Write};

use crate::fault::{Place, Result, excerpt, fault};
use crate::formats::mark::{Above, Mark};
use crate::formats::table;
use crate::graph::colors::out_of_memory;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::settings::Settings;
use crate::text::fields::Separator;
use crate::text::lines::{Line, Lines};
use crate::text::number::natural;

fn count(text: &str) -> Option<u64> {
    match Separator::Space.split(text)[..] {
        [field] => natural(field),
        _ => None,
    }
}

/// It only finds the end of a title: one number says too little to claim a file.
pub const MARK: Mark =
    Mark { opens: |text| count(text).is_some().into(), above: Above::title_if_worded };

/// Plain matrices of order 1 are single numbers too, but have blank lines between them.
pub fn claims(sample: &[Line]) -> bool {
    let [colors, order, rest @ ..] = sample else { return false };
    let width = rest.first().map_or(0, |row| Separator::Space.split(&row.raw).len() as u64);
    count(colors.text()).is_some()
        && count(order.text()).is_some_and(|n| !order.after_gap || (n > 1 && n == width))
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let Some(head) = lines.next()? else { return Ok(None) };
    let number = |line: &Line, what: &str| {
        let found = || format!("expected {what}, found {}", excerpt(line.text()));
        count(line.text()).ok_or_else(found).at(line.number)
    };
    let colors = number(&head, "the number of colours")?;
    let line = lines.expect(|| "the order".into())?;
    let n = checked_order(number(&line, "the order")?).at(line.number)?;
    let matrix = table::read_rows(lines, line.number, n, settings)?;
    if matrix.cells.iter().any(|&color| u64::from(color) >= colors) {
        let mut seen = HashSet::new();
        for &color in &matrix.cells {
            seen.try_reserve(1).map_err(out_of_memory).at(head.number)?;
            if seen.insert(color) && seen.len() as u64 > colors {
                return fault(head.number, format!("there are more than {colors} colours"));
            }
        }
    }
    Ok(Some(Input::matrix(head.number, n, matrix, Vertices::From(0))))
}

/// The colours must be 0, 1, ... without gaps.
pub fn write(out: &mut dyn Write, order: usize, cells: &[u32]) -> io::Result<()> {
    let colors = cells.iter().max().map_or(0, |&last| u64::from(last) + 1);
    writeln!(out, "{colors}\n{order}")?;
    table::write(out, order, cells, " ")
}
