//! Evidence that a matrix is not coherent, which a reader can check by counting.

use crate::runtime::memory::{collect, with_capacity};
use crate::{Coloring, Result};

pub type Cells = [(usize, usize); 2];

/// Two cells of one colour that can be told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Witness {
    /// The first cell is on the diagonal and the second is not.
    Diagonal {
        /// The two cells, each as its row and column.
        cells: [(usize, usize); 2],
    },
    /// Their transposes differ in colour.
    Transpose {
        /// The two cells, each as its row and column.
        cells: [(usize, usize); 2],
    },
    /// They differ in a count.
    Count {
        /// The two cells, each as its row and column.
        cells: [(usize, usize); 2],
        /// A vertex w that is counted for the first cell.
        middle: usize,
        /// For a cell (u,v), count the w with these colours at (u,w) and (w,v).
        colors: [u32; 2],
        /// That count for each cell.
        counts: [usize; 2],
    },
}

impl Witness {
    /// The two cells, each as its row and column.
    pub fn cells(&self) -> [(usize, usize); 2] {
        let (Self::Diagonal { cells } | Self::Transpose { cells } | Self::Count { cells, .. }) =
            self;
        *cells
    }
}

/// A witness in or near two cells of one colour. It prefers the axioms of a rainbow.
pub fn tell_apart(colors: Coloring, cells: Cells) -> Result<Option<Witness>> {
    let ([(a, b), (c, d)], n) = (cells, colors.order());
    let color = |(u, v): (usize, usize)| colors.at(u, v);
    let mut near = with_capacity(8 * n)?;
    for u in [a, b, c, d] {
        (0..n).for_each(|w| near.extend([(u, w), (w, u)]));
    }
    near.sort_unstable_by_key(|&(u, v)| (colors.at(u, v), u != v, u, v));

    let groups = || near.chunk_by(|&x, &y| color(x) == color(y));
    let unlike_first = |group: &[(usize, usize)], property: &dyn Fn((usize, usize)) -> u32| {
        group
            .iter()
            .find(|&&cell| property(cell) != property(group[0]))
            .map(|&cell| [group[0], cell])
    };
    if let Some(cells) = groups().find_map(|group| unlike_first(group, &|(u, v)| u32::from(u == v)))
    {
        return Ok(Some(Witness::Diagonal { cells }));
    }
    if let Some(cells) = groups().find_map(|group| unlike_first(group, &|(u, v)| colors.at(v, u))) {
        return Ok(Some(Witness::Transpose { cells }));
    }

    let pair = |(u, v): (usize, usize), w: usize| [colors.at(u, w), colors.at(w, v)];
    let sorted = |cell| {
        collect((0..n).map(|w| pair(cell, w))).map(|mut pairs| {
            pairs.sort_unstable();
            pairs
        })
    };
    let lists = [sorted(cells[0])?, sorted(cells[1])?];
    // Both lists have n pairs, so if they differ, the first has one too often.
    Ok((0..n).find_map(|middle| {
        let colors = pair(cells[0], middle);
        let count = |list: &Vec<_>| {
            list.partition_point(|&p| p <= colors) - list.partition_point(|&p| p < colors)
        };
        let counts = lists.each_ref().map(count);
        (counts[0] != counts[1]).then_some(Witness::Count { cells, middle, colors, counts })
    }))
}
