//! Questions to a closure that is stored whole. Each is a case of one in `rows`.

use super::boundary::query;
use super::options::pwl_options;
use super::report::pwl_report;
use super::rows::*;
use super::status::pwl_status;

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

fn whole(order: usize, cells: *const u32) -> pwl_rows {
    pwl_rows { order, group: std::ptr::null(), cells }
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
        describe(&whole(n, closure), first, count, classes, |class| pwl_class {
            row: class.cell.0 as u32,
            column: class.cell.1 as u32,
            transpose: class.transpose,
            valency: class.valency as u32,
            size: class.size as u32,
        })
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
    unsafe { pwl_rows_input_colors(&whole(n, closure), colors, rank, input_colors) }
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
    unsafe { pwl_rows_relation(&whole(n, closure), c, size, cells) }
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
    unsafe { pwl_rows_intersection_number(&whole(n, closure), a, b, c, number) }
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
    unsafe { pwl_rows_intersection_numbers(&whole(n, closure), c, numbers, count) }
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
    unsafe { pwl_rows_has_property(&whole(n, closure), property, options, holds, report) }
}
