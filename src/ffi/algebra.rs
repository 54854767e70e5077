//! The algebra of a closure.

use super::boundary::{answer, checked, compute, input, output};
use super::options::pwl_options;
use super::report::pwl_report;
use super::rows::{configuration, pwl_rows};
use super::status::pwl_status;
use crate::Report;
use crate::runtime::Run;

/// A non-zero entry in the intersection matrix of a class a.
#[repr(C)]
pub struct pwl_matrix_entry {
    /// The row: the class of (w,v).
    pub b: u32,
    /// The column: the class of (u,v).
    pub c: u32,
    /// The number of such w with (u,w) in a.
    pub count: u32,
}

/// Finds the non-zero entries of the intersection matrix of class `a`, sorted by `c` and then `b`.
/// It writes their number to `count`, and the first `room` of them to `entries`. There are at most
/// min(rank, n) * min(rank, the valency of `a`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_intersection_matrix(
    closure: *const pwl_rows,
    a: u32,
    options: *const pwl_options,
    entries: *mut pwl_matrix_entry,
    room: usize,
    count: *mut usize,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, count) = (configuration(closure)?, answer(count, "count")?);
            let slots = output(entries, room, "entries")?;
            let found = options.apply(|options| closure.intersection_matrix(a, options))?;
            for (slot, entry) in slots.iter_mut().zip(&found) {
                *slot = pwl_matrix_entry { b: entry.b, c: entry.c, count: entry.count as u32 };
            }
            *count = found.len();
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}

/// `elements` holds `count` elements of the algebra, each as a coefficient x[a] for each class.
/// For each, `matrices` receives the rank * rank matrix of multiplying by it from the left, row by
/// row: entry (c,b) is the sum over a of x[a] * p(a,b;c). Each takes O(rank * (n + rank)) time.
/// A call that is cancelled may have written part of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_left_multiplication(
    closure: *const pwl_rows,
    elements: *const f64,
    count: usize,
    options: *const pwl_options,
    matrices: *mut f64,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let closure = configuration(closure)?;
            let len = count.saturating_mul(closure.rank());
            let elements = input(elements, len, "elements")?;
            let matrices = output(matrices, len.saturating_mul(closure.rank()), "matrices")?;
            let write = |run: Run| closure.write_left_multiplications(run, elements, matrices);
            options.apply(|options| closure.colors.storage.start(options, 0, write))?;
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}

/// Decides whether the graph whose arcs are the cells of `count` `classes` is undirected, loopless,
/// connected and distance-regular. If so, `diameter` receives its diameter d, and `array` receives
/// b_0, ..., b_(d-1) and then c_1, ..., c_d. `array` has room for 2 * min(rank, n) values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_intersection_array(
    closure: *const pwl_rows,
    classes: *const u32,
    count: usize,
    options: *const pwl_options,
    distance_regular: *mut bool,
    diameter: *mut usize,
    array: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, classes) = (configuration(closure)?, input(classes, count, "classes")?);
            let holds = checked(distance_regular, 1, "distance_regular")?;
            let diameter = answer(diameter, "diameter")?;
            let slots = output(array, 2 * closure.rank().min(closure.order()), "array")?;
            let found = options.apply(|options| closure.intersection_array(classes, options))?;
            holds.write(found.is_some());
            if let Some(found) = found {
                *diameter = found.b.len();
                let numbers = found.b.iter().chain(&found.c);
                slots.iter_mut().zip(numbers).for_each(|(slot, &number)| *slot = number as u32);
            }
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}
