//! Matrix Market: coordinates or a dense array, with or without a symmetry.

use crate::fault::{Place, Result, Unplaced, excerpt, fault};
use crate::formats::mark::{Above, Mark};
use crate::graph::colors::Colors;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::settings::Settings;
use crate::text::lines::{Lines, is_banner};
use crate::text::number::{natural, negated};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    coordinates: bool,
    pattern: bool,
    symmetry: Symmetry,
}

pub const MARK: Mark = Mark { opens: |text| is_banner(text).into(), above: Above::title_if_worded };

fn banner(text: &str) -> Unplaced<Banner> {
    let lower = text.to_ascii_lowercase();
    let words: Vec<_> = lower.split_whitespace().take(6).collect();
    let expected = || {
        let example = "%%MatrixMarket matrix coordinate integer general";
        format!("expected a line like `{example}`, found {}", excerpt(text))
    };
    let (true, &[_, "matrix", layout, field, symmetry]) = (is_banner(text), &words[..]) else {
        return Err(expected());
    };
    let (coordinates, pattern) = match (layout, field) {
        (_, "complex") => return Err("complex matrices are not supported".into()),
        ("coordinate", "pattern") => (true, true),
        ("coordinate" | "array", "real" | "double" | "integer" | "unsigned-integer") => {
            (layout == "coordinate", false)
        }
        _ => return Err(expected()),
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return Err(expected()),
    };
    Ok(Banner { coordinates, pattern, symmetry })
}

/// The order, and the number of entries if coordinates follow.
fn size(text: &str, banner: &Banner) -> Unplaced<(usize, Option<u64>)> {
    let numbers: Option<Vec<_>> = text.split_whitespace().take(4).map(natural).collect();
    let (rows, columns, entries) = match (numbers.as_deref(), banner.coordinates) {
        (Some(&[rows, columns, entries]), true) => (rows, columns, Some(entries)),
        (Some(&[rows, columns]), false) => (rows, columns, None),
        _ => return Err(format!("expected the size of the matrix, found {}", excerpt(text))),
    };
    if rows != columns {
        return Err(format!("the matrix is not square: {rows} by {columns}"));
    }
    Ok((checked_order(rows)?, entries))
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let Some(head) = lines.next()? else { return Ok(None) };
    let banner = banner(head.text()).at(head.number)?;
    let line = lines.expect(|| "the size of the matrix".into())?;
    let (n, entries) = size(line.text(), &banner).at(line.number)?;
    let mut matrix = Colors::zeros(n * n, settings.memory).at(line.number)?;
    let mut seen = Colors::zeros((n * n).div_ceil(32), settings.memory).at(line.number)?.cells;

    let first_row = |v| match banner.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => v,
        Symmetry::Skew => v + 1,
    };
    let mut array = (0..n).flat_map(|v| (first_row(v)..n).map(move |u| (u, v)));
    let count = entries.unwrap_or_else(|| (0..n).map(|v| (n - first_row(v)) as u64).sum());
    let mut enter = |text: &str| {
        let vertex = |name| Vertices::From(1).find(name, n);
        let mut words = text.split_whitespace();
        let words = [(); 4].map(|()| words.next());
        let ((u, v), value) = match (words, banner.coordinates, banner.pattern) {
            ([Some(u), Some(v), None, _], true, true) => ((vertex(u)?, vertex(v)?), "1"),
            ([Some(u), Some(v), Some(x), None], true, false) => ((vertex(u)?, vertex(v)?), x),
            ([Some(x), None, ..], false, _) => (array.next().unwrap_or_default(), x),
            _ => return Err(format!("{} has the wrong number of fields", excerpt(text))),
        };
        let general = banner.symmetry == Symmetry::General;
        let key = if general { u * n + v } else { u.max(v) * n + u.min(v) };
        if seen[key / 32] >> (key % 32) & 1 == 1 {
            return Err(format!("the entry ({}, {}) was given before", u + 1, v + 1));
        }
        seen[key / 32] |= 1 << (key % 32);
        matrix.set(u * n + v, value)?;
        match banner.symmetry {
            Symmetry::General => (),
            Symmetry::Symmetric => matrix.cells[v * n + u] = matrix.cells[u * n + v],
            Symmetry::Skew if u == v && matrix.cells[u * n + v] != 0 => {
                return Err("a skew-symmetric matrix has only zeros on its diagonal".into());
            }
            Symmetry::Skew => matrix.set(v * n + u, &negated(value))?,
        }
        Ok(())
    };
    for done in 0..count {
        let line = lines.expect(|| format!("entry {} of {count}", done + 1))?;
        enter(line.text()).at(line.number)?;
    }
    if let Some(extra) = lines.peek(0)?.filter(|line| !line.has_word()) {
        return fault(extra.number, format!("there are more than the {count} entries promised"));
    }
    let input = Input::matrix(head.number, n, matrix, Vertices::From(1));
    Ok(Some(Input { is_graph: banner.pattern, ..input }))
}
