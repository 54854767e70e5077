//! Extensions of a closure: by points, and to pairs.

use crate::closure::{self, Pending, solve_in};
use crate::input::coloring::cell_count;
use crate::input::numbering::rainbow;
use crate::input::rows::Storage;
use crate::runtime::memory::zeroed;
use crate::runtime::{Run, no_scratch};
use crate::{Closure, Coloring, Graph, Layer, Options, Result, point_colors};

/// The closure after giving each of the `points` a colour of its own.
pub fn point_extension(colors: Coloring, points: &[usize], options: &Options) -> Result<Closure> {
    solve_points(colors, points, options)?.into_closure()
}

/// The 2-extension of the closure: the closure of its Cartesian square with the pairs (u,u) set
/// apart. Vertex u n + v is the pair (u,v), so n is at most 255.
pub fn two_extension(colors: Coloring, options: &Options) -> Result<Closure> {
    solve_pairs(colors, options)?.into_closure()
}

pub(crate) fn solve_points(
    colors: Coloring,
    points: &[usize],
    options: &Options,
) -> Result<Pending<'static>> {
    let (storage, marks) = (Storage::whole(colors.order())?, point_colors(colors.order(), points)?);
    let layers = [Layer::matrix(colors.cells()), Layer::vertices(&marks)];
    let graph = Graph::new(colors.order(), &layers)?;
    let need = graph.flat_bytes_per_cell(closure::bytes_per_cell(options.method));
    graph.run(options, need, |run, graph| solve_in(run, storage, &graph.flat(run)?, options))
}

/// The square of the input's rainbow will do: its closure holds the square of the input's closure.
pub(crate) fn solve_pairs(colors: Coloring, options: &Options) -> Result<Pending<'static>> {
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
        solve_in(run, Storage::whole(order)?, &square, options)
    })
}
