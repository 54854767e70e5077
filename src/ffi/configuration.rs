//! Questions to a closure.

use super::boundary::{Outcome, answer, checked, compute, matrix, output, query};
use super::options::pwl_options;
use super::report::pwl_report;
use super::status::pwl_status;
use crate::{Configuration, Error, Property};

/// There is at most one fibre.
pub const PWL_HOMOGENEOUS: u32 = 0;
/// Every class is its own transpose.
pub const PWL_SYMMETRIC: u32 = 1;
/// The adjacency algebra is commutative.
pub const PWL_COMMUTATIVE: u32 = 2;
/// It is homogeneous, and every class off the diagonal is a connected graph.
pub const PWL_PRIMITIVE: u32 = 3;
/// Every cell is a class of its own.
pub const PWL_DISCRETE: u32 = 4;

/// One class of a closure.
#[repr(C)]
pub struct pwl_class {
    /// The row of its first cell.
    pub row: u32,
    /// The column of its first cell.
    pub column: u32,
    /// The class of the transposed cells.
    pub transpose: u32,
    /// Its cells in each row that has any.
    pub valency: u32,
    /// All its cells.
    pub size: u32,
}

/// A non-zero intersection number of a class c.
#[repr(C)]
pub struct pwl_intersection {
    /// The class of (u,w).
    pub a: u32,
    /// The class of (w,v).
    pub b: u32,
    /// The number of such w, for any (u,v) in c.
    pub count: u32,
}

unsafe fn configuration<'a>(n: usize, closure: *const u32) -> Outcome<Configuration<'a>> {
    // SAFETY: the caller's promise.
    Ok(Configuration::of_closure(unsafe { matrix(n, closure, "closure") }?)?)
}

/// Describes the classes `first`, ..., `first + count - 1`, in time O(n) for each fibre they meet.
///
/// Here and in the next five functions, `closure` must be a coherent configuration numbered as
/// pwl_closure numbers it. That is not checked in full: any other matrix is read safely, but gets
/// a failure or an answer without meaning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_classes(
    n: usize,
    closure: *const u32,
    first: u32,
    count: usize,
    classes: *mut pwl_class,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (configuration, slots) =
            (configuration(n, closure)?, output(classes, count, "classes")?);
        let first = first as usize;
        Ok(configuration.visit_classes(first..first.saturating_add(count), |number, class| {
            slots[number - first] = pwl_class {
                row: class.cell.0 as u32,
                column: class.cell.1 as u32,
                transpose: class.transpose,
                valency: class.valency as u32,
                size: class.size as u32,
            };
        })?)
    })
}

/// Writes, for each class, the colour that its cells have in `colors`, the closure's input.
/// `input_colors` has room for `rank` values, which must be the closure's rank.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_input_colors(
    n: usize,
    closure: *const u32,
    colors: *const u32,
    rank: usize,
    input_colors: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (colors, slots) =
            (matrix(n, colors, "colors")?, output(input_colors, rank, "input_colors")?);
        Ok(configuration(n, closure)?.write_input_colors(colors, slots)?)
    })
}

/// Writes the cells of class `c` in row-major order, each as its row and then its column.
/// `cells` has room for 2 * `size` values, where `size` must be the class's size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_relation(
    n: usize,
    closure: *const u32,
    c: u32,
    size: usize,
    cells: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (configuration, slots) =
            (configuration(n, closure)?, output(cells.cast(), size, "cells")?);
        if configuration.class(c)?.size != size {
            return Err(Error::InvalidArgument("`size` is not the size of the class").into());
        }
        for (slot, (u, v)) in slots.iter_mut().zip(configuration.relation(c)?) {
            *slot = [u as u32, v as u32];
        }
        Ok(())
    })
}

/// Counts the w with (u,w) in class `a` and (w,v) in class `b`, for any (u,v) in class `c`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_intersection_number(
    n: usize,
    closure: *const u32,
    a: u32,
    b: u32,
    c: u32,
    number: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        *answer(number, "number")? =
            configuration(n, closure)?.intersection_number(a, b, c)? as u32;
        Ok(())
    })
}

/// Writes the non-zero intersection numbers of class `c`, sorted by `a` and then `b`, and their
/// `count`. `numbers` has room for n of them, which is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_intersection_numbers(
    n: usize,
    closure: *const u32,
    c: u32,
    numbers: *mut pwl_intersection,
    count: *mut usize,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let found = configuration(n, closure)?.intersection_numbers(c)?;
        let (slots, count) = (output(numbers, n, "numbers")?, answer(count, "count")?);
        for (slot, number) in slots.iter_mut().zip(&found) {
            *slot = pwl_intersection { a: number.a, b: number.b, count: number.count as u32 };
        }
        *count = found.len();
        Ok(())
    })
}

/// Decides a property, from PWL_HOMOGENEOUS to PWL_DISCRETE, with certainty. The report gives the
/// closure's rank and fibres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_has_property(
    n: usize,
    closure: *const u32,
    property: u32,
    options: *const pwl_options,
    holds: *mut bool,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (configuration, holds) = (configuration(n, closure)?, checked(holds, 1, "holds")?);
            let property = match property {
                PWL_HOMOGENEOUS => Property::Homogeneous,
                PWL_SYMMETRIC => Property::Symmetric,
                PWL_COMMUTATIVE => Property::Commutative,
                PWL_PRIMITIVE => Property::Primitive,
                PWL_DISCRETE => Property::Discrete,
                _ => return Err(Error::InvalidArgument("unknown property").into()),
            };
            holds.write(options.apply(|options| configuration.has(property, options))?);
            Ok(crate::Report::certain(configuration.rank(), configuration.fiber_count()))
        })
    }
}
