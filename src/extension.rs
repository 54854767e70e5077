//! Extensions of a closure: by points, and to pairs.

use crate::closure::{self, Pending, solve_in};
use crate::coloring::cell_count;
use crate::numbering::rainbow;
use crate::runtime::memory::zeroed;
use crate::runtime::{Run, no_scratch};
use crate::{Closure, Coloring, Error, Graph, Layer, Options, Result};

/// The closure after giving each of the `points` a colour of its own.
pub fn point_extension(colors: Coloring, points: &[usize], options: &Options) -> Result<Closure> {
    solve_points(colors, points.iter().copied(), options)?.into_closure()
}

/// The 2-extension of the closure: the closure of its Cartesian square with the pairs (u,u) set
/// apart. Vertex u n + v is the pair (u,v), so n is at most 255.
pub fn two_extension(colors: Coloring, options: &Options) -> Result<Closure> {
    solve_pairs(colors, options)?.into_closure()
}

pub(crate) fn solve_points(
    colors: Coloring,
    points: impl Iterator<Item = usize>,
    options: &Options,
) -> Result<Pending> {
    let n = colors.order();
    Run::start(options, n, 4 + closure::bytes_per_cell(options.method), |run| {
        let mut marks = zeroed::<u32>(n)?;
        for point in points {
            *marks.get_mut(point).ok_or(Error::InvalidArgument("a point is not a vertex"))? =
                point as u32 + 1;
        }
        let layers = [Layer::matrix(colors.cells()), Layer::vertices(&marks)];
        let marked = Graph::new(n, &layers)?.overlay_in(run)?;
        solve_in(run, Coloring::new(n, &marked)?, options)
    })
}

/// The square of the input's rainbow will do: its closure holds the square of the input's closure.
pub(crate) fn solve_pairs(colors: Coloring, options: &Options) -> Result<Pending> {
    let (n, order) = (colors.order(), colors.order() * colors.order());
    let cells = cell_count(order)?;
    Run::start(options, order, 4 + closure::bytes_per_cell(options.method), |run| {
        let classes = rainbow(run, colors)?;
        let (rainbow, rank) = (Coloring::new(n, &classes.cells)?, classes.rank() as u32);
        let mut square = zeroed::<u32>(cells)?;
        run.for_each(
            square.chunks_mut(order.max(1)).enumerate(),
            order,
            no_scratch,
            |(), (pair, row)| {
                let (u, v) = (pair / n, pair % n);
                for (block, &first) in row.chunks_mut(n).zip(rainbow.row(u)) {
                    block
                        .iter_mut()
                        .zip(rainbow.row(v))
                        .for_each(|(cell, &second)| *cell = first * rank + second);
                }
                if u == v {
                    // At most 255^4 + 255, which fits.
                    row[pair] = rank * rank + rainbow.at(u, u);
                }
                Ok(())
            },
        )?;
        solve_in(run, Coloring::new(order, &square)?, options)
    })
}
