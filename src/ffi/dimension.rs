//! Weisfeiler-Leman in the folklore dimensions 1 to 4, and the t-vertex condition.

use std::ffi::c_char;

use super::boundary::{answer, compute, output};
use super::graph::{PWL_FINGERPRINT_SIZE, compare, pwl_input, with_input};
use super::options::pwl_options;
use super::report::pwl_report;
use super::status::pwl_status;
use crate::Report;
use crate::dimension::refinement::{NO_PAIRS, tuple_count};
use crate::input::coloring::cell_count;

/// Why the t-vertex condition fails, for the least t for which it does.
///
/// The type of a list of vertices is the colour of each two of its places, and which are equal.
#[repr(C)]
#[derive(Default)]
pub struct pwl_violation {
    /// The row and column of one cell, and then of another of its type.
    pub cells: [u32; 4],
    /// The length of `others`, at most t - 2. It is 0, as all else is, if the condition holds.
    pub other_count: u32,
    /// After the first cell's two vertices, these make a list of some type.
    pub others: [u32; 3],
    /// For each cell, the number of lists of that type that start with it. They differ.
    pub counts: [u64; 2],
}

/// Finds the stable colouring of the tuples of `dimension` vertices: 1 is colour refinement, 2 the
/// closure, and 3 and 4 follow. The report's `rank` counts the classes of tuples, and its `fibers`
/// those of vertices. Each unless it is NULL:
///
/// - `colors` (n^dimension values) receives the class of each tuple, in lexicographic order. Classes
///   are numbered by first appearance, except that dimension 2 has the numbering of a closure.
/// - `pairs` (n * n values) receives the coherent configuration in which (u,v) has the class of
///   (u,v,...,v), numbered as a closure is. In dimension 1 it must be NULL.
///
/// Except in dimension 2, the whole matrix is built. There must be fewer than 2^32 tuples. A call
/// that is cancelled may have written part of its results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_refine(
    input: *const pwl_input,
    dimension: u32,
    options: *const pwl_options,
    colors: *mut u32,
    pairs: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_input(input, |graph| {
                let (n, dimension) = (graph.order(), dimension as usize);
                if dimension == 1 && !pairs.is_null() {
                    return Err(NO_PAIRS.into());
                }
                let found = options.apply(|options| crate::refine(graph, dimension, options))?;
                if !pairs.is_null() {
                    let pairs = output(pairs, cell_count(n)?, "pairs")?;
                    pairs.copy_from_slice(options.apply(|options| found.pairs(options))?.colors());
                }
                if !colors.is_null() {
                    let colors = output(colors, tuple_count(n, dimension)?, "colors")?;
                    options.apply(|options| found.write_colors(colors, options))?;
                }
                Ok(*found.report())
            })
        })
    }
}

/// Writes the fingerprint in a dimension from 1 to 4; that of dimension 2 is pwl_fingerprint's.
/// `fingerprint` has room for PWL_FINGERPRINT_SIZE characters. Above dimension 1, the report's rank
/// and fibres are those of the closure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_dimension_fingerprint(
    input: *const pwl_input,
    dimension: u32,
    options: *const pwl_options,
    fingerprint: *mut c_char,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_input(input, |graph| {
                let text = output(fingerprint.cast::<u8>(), PWL_FINGERPRINT_SIZE, "fingerprint")?;
                let dimension = dimension as usize;
                let found =
                    options.apply(|options| crate::fingerprint(graph, dimension, options))?;
                text.fill(0);
                text[..found.as_str().len()].copy_from_slice(found.as_str().as_bytes());
                Ok(*found.report())
            })
        })
    }
}

/// As pwl_input_compare, in a dimension from 1 to 4. In dimension 1 the verdict is certain, and the
/// classes are those of the vertices. Above 2 they are still those of the closures, and the two
/// graphs together must have fewer than 2^32 tuples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_dimension_compare(
    first: *const pwl_input,
    second: *const pwl_input,
    dimension: u32,
    options: *const pwl_options,
    verdict: *mut u32,
    permutation: *mut u32,
    class_map: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            compare([first, second], dimension, options, [verdict, permutation, class_map])
        })
    }
}

/// Decides the t-vertex condition, for t from 3 to 5, with certainty: whether the number of lists
/// (u,v,w_1,...,w_(t-2)) of each type depends only on the type of (u,v). It holds just when the
/// violation's `other_count` is 0. For a closure, give it as one layer. The whole matrix is built.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_vertex_condition(
    input: *const pwl_input,
    t: u32,
    options: *const pwl_options,
    violation: *mut pwl_violation,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_input(input, |graph| {
                let (violation, t) = (answer(violation, "violation")?, t as usize);
                let found = options.apply(|options| crate::vertex_condition(graph, t, options))?;
                *violation = pwl_violation::default();
                if let Some(found) = found {
                    let [(a, b), (c, d)] = found.cells;
                    violation.cells = [a, b, c, d].map(|v| v as u32);
                    violation.other_count = found.others.len() as u32;
                    let others = violation.others.iter_mut().zip(found.others);
                    others.for_each(|(slot, v)| *slot = v as u32);
                    violation.counts = found.counts;
                }
                Ok(Report::certain(0, 0))
            })
        })
    }
}
