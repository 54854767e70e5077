//! Isomorphisms, automorphisms and Schurity. Each takes exponential time at worst.

use super::boundary::{answer, checked, compute, optional, output};
use super::graph::{pwl_input, with_input};
use super::options::pwl_options;
use super::report::pwl_report;
use super::rows::{configuration, pwl_rows};
use super::status::pwl_status;
use crate::input::coloring::cell_count;
use crate::{Colors, Graph, Report};

/// Decides whether two graphs are isomorphic. If so, and unless it is NULL, `permutation` receives
/// the image in `second` of each vertex of `first`; it has been checked exactly. The report says how
/// far to trust a "no".
///
/// Colours are matched by value, or with `permute_colors` by any bijection of each layer's colours.
/// To compare two closures in the usual sense, give each as one layer and set `permute_colors`.
/// Whole matrices are built, so the order is at most PWL_MAX_ORDER; a group prunes the search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_isomorphism(
    first: *const pwl_input,
    second: *const pwl_input,
    permute_colors: bool,
    options: *const pwl_options,
    isomorphic: *mut bool,
    permutation: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    let colors = if permute_colors { Colors::Permuted } else { Colors::ByValue };
    let decide = |first: Graph, second: Graph, options: &pwl_options| {
        // SAFETY: the header's conventions.
        let images = unsafe { optional(permutation, first.order()) }?;
        let isomorphic = checked(isomorphic, 1, "isomorphic")?;
        let found = options.apply(|options| crate::isomorphism(first, second, colors, options))?;
        // SAFETY: the header's conventions.
        unsafe { isomorphic.write(found.permutation.is_some()) };
        let pairs = images.into_iter().flatten().zip(found.permutation.iter().flatten());
        pairs.for_each(|(slot, &v)| *slot = v as u32);
        Ok(found.report)
    };
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_input(first, |first| with_input(second, |second| decide(first, second, options)))
        })
    }
}

/// Finds the automorphism group, with certainty. For that of a closure, give it as one layer.
///
/// - `generators` (room for n * n values) receives `*count` permutations, fewer than n.
/// - `order_factors` receives n numbers whose product is the order. All that exceed 1 come first.
/// - `orbits` receives, for each vertex, the first vertex of its orbit.
///
/// The whole matrix is built, so n is at most PWL_MAX_ORDER; the input's group prunes the search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_automorphisms(
    input: *const pwl_input,
    options: *const pwl_options,
    generators: *mut u32,
    count: *mut usize,
    order_factors: *mut u32,
    orbits: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_input(input, |graph| {
                let (n, count) = (graph.order(), answer(count, "count")?);
                let generators = output(generators, cell_count(n)?, "generators")?;
                let factors = output(order_factors, n, "order_factors")?;
                let orbits = output(orbits, n, "orbits")?;
                let group = options.apply(|options| crate::automorphism_group(graph, options))?;
                *count = group.generators().len();
                generators[..*count * n].copy_from_slice(&group.generators);
                factors.fill(1);
                factors[..group.order_factors().len()].copy_from_slice(group.order_factors());
                orbits.copy_from_slice(group.orbits());
                Ok(Report::certain(0, 0))
            })
        })
    }
}

/// Decides, with certainty, whether a closure's classes are the orbitals of its automorphism group.
/// If not, and unless it is NULL, `cells` receives the row and column of one cell and then of
/// another in its class, which no automorphism takes it to.
///
/// A closure by rows that is the orbitals of its own group is seen to be so at once, at any order.
/// Otherwise the whole matrix is built.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_is_schurian(
    closure: *const pwl_rows,
    options: *const pwl_options,
    schurian: *mut bool,
    cells: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, cells) = (configuration(closure)?, optional(cells, 4)?);
            let schurian = checked(schurian, 1, "schurian")?;
            let witness = options.apply(|options| closure.schurity_witness(None, options))?;
            schurian.write(witness.is_none());
            if let Some((cells, [(a, b), (c, d)])) = cells.zip(witness) {
                cells.copy_from_slice(&[a, b, c, d].map(|v| v as u32));
            }
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}
