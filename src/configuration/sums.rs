//! The entries of X·Yᵀ at a few cells, where X and Y have a value for each colour. It is the way for
//! a matrix that is stored by rows, and beats a matrix product where there are few classes.

use crate::Result;
use crate::input::rows::Rows;
use crate::runtime::Run;
use crate::runtime::memory::{collect, zeroed};

/// Whether to use [`at_cells`] for so many cells.
pub fn pays(run: Run, colors: Rows, cells: usize) -> bool {
    let few = run.tuning.summed_cells_per_vertex;
    // At small orders, a product costs more to set up than any number of cells.
    colors.storage.forest.is_some() || cells <= few * colors.order().max(32 * few)
}

/// For each cell (u,v) in a root's row, the sums over w of `x[c(u,w)] * y[c(v,w)]`, modulo 2^32.
pub fn at_cells<const N: usize>(
    run: Run,
    colors: Rows,
    cells: &[[u32; 2]],
    [x, y]: [&[[i16; N]]; 2],
) -> Result<Vec<[u32; N]>> {
    let mut sums = zeroed::<[u32; N]>(cells.len())?;
    let mut items = collect(cells.iter().zip(&mut sums))?;
    colors.storage.sort_for_reading(&mut items, |item| item.0[1] as usize);
    let cost = 3 * colors.order() + colors.storage.row_cost();
    run.for_each(
        items.into_iter(),
        cost,
        || colors.reader(),
        |reader, (&[u, v], sums)| {
            let pairs = colors.root_row(u as usize).iter().zip(reader.row(v as usize));
            *sums = vectorized!(run, {
                let mut sums = [0i32; N];
                for (&a, &b) in pairs {
                    let (a, b) = (x[a as usize], y[b as usize]);
                    for lane in 0..N {
                        sums[lane] =
                            sums[lane].wrapping_add(i32::from(a[lane]) * i32::from(b[lane]));
                    }
                }
                sums.map(|sum| sum as u32)
            });
            Ok(())
        },
    )?;
    Ok(sums)
}
