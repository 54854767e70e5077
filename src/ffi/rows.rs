//! Matrices stored whole or by rows, and the questions to a closure stored in either way.

use super::boundary::{Outcome, answer, checked, compute, input, output, query, storage};
use super::options::pwl_options;
use super::report::pwl_report;
use super::status::pwl_status;
use crate::input::coloring::cell_count;
use crate::input::rows::Rows;
use crate::runtime::Run;
use crate::{Class, Configuration, Error, Picture, Property, Report};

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

/// A matrix: all of it, or one row for each orbit of a group that preserves it.
#[repr(C)]
pub struct pwl_rows {
    /// The number of vertices.
    pub order: usize,
    /// A prepared group, or NULL for a whole matrix.
    pub group: *const u32,
    /// The rows of the group's roots, or all rows, one after another.
    pub cells: *const u32,
}

/// One class of a closure. Unlike a pwl_class, it has room for a size beyond 32 bits.
#[repr(C)]
pub struct pwl_rows_class {
    /// The row of its first cell.
    pub row: u32,
    /// The column of its first cell.
    pub column: u32,
    /// The class of the transposed cells.
    pub transpose: u32,
    /// Its cells in each row that has any.
    pub valency: u32,
    /// All its cells.
    pub size: u64,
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

pub(super) unsafe fn rows<'a>(matrix: *const pwl_rows, name: &'static str) -> Outcome<Rows<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let matrix = &input(matrix, 1, name)?[0];
        let storage = storage(matrix.order, matrix.group)?;
        Ok(Rows::new(storage, input(matrix.cells, storage.cell_count(), name)?)?)
    }
}

pub(super) unsafe fn configuration<'a>(closure: *const pwl_rows) -> Outcome<Configuration<'a>> {
    // SAFETY: the caller's promise.
    Ok(Configuration::of_closure(unsafe { rows(closure, "closure") }?)?)
}

const NO_SUCH_VERTEX: Error = Error::InvalidArgument("there is no such vertex");

/// Writes the value of cell (u,v), in about the depth of a Schreier tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_cell(
    matrix: *const pwl_rows,
    u: u32,
    v: u32,
    value: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (matrix, value) = (rows(matrix, "matrix")?, answer(value, "value")?);
        if u.max(v) as usize >= matrix.order() {
            return Err(NO_SUCH_VERTEX.into());
        }
        *value = matrix.at(u as usize, v as usize);
        Ok(())
    })
}

/// Writes the rows of `count` `vertices`, one after another. Each costs n times that depth.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_select(
    matrix: *const pwl_rows,
    vertices: *const u32,
    count: usize,
    selected: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (matrix, vertices) = (rows(matrix, "matrix")?, input(vertices, count, "vertices")?);
        let (n, cells) = (matrix.order(), count.saturating_mul(matrix.order()));
        let selected = output(selected, cells, "selected")?;
        if vertices.iter().any(|&u| u as usize >= n) {
            return Err(NO_SUCH_VERTEX.into());
        }
        let pairs = selected.chunks_mut(n.max(1)).zip(vertices);
        pairs.for_each(|(row, &u)| matrix.write_row(u as usize, row));
        Ok(())
    })
}

/// Writes the n values on the diagonal. In a closure, they are the numbers of the fibres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_diagonal(
    matrix: *const pwl_rows,
    diagonal: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let matrix = rows(matrix, "matrix")?;
        let slots = output(diagonal, matrix.order(), "diagonal")?;
        slots.iter_mut().enumerate().for_each(|(u, slot)| *slot = matrix.diagonal(u));
        Ok(())
    })
}

/// Writes the whole matrix, whose order is then at most PWL_MAX_ORDER. A call that is cancelled may
/// have written part of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_expand(
    matrix: *const pwl_rows,
    options: *const pwl_options,
    whole: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let matrix = rows(matrix, "matrix")?;
            let whole = output(whole, cell_count(matrix.order())?, "whole")?;
            let expand = |run: Run| matrix.expand(run, whole);
            options.apply(|options| Run::start(options, matrix.order(), 0, expand))?;
            Ok(Report::certain(0, 0))
        })
    }
}

/// Writes -1, 0 or 1 to `sign`, as the smaller order and then `memcmp` would for the whole matrices.
/// Equal matrices whose groups have different generators take O(n * n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_compare(
    first: *const pwl_rows,
    second: *const pwl_rows,
    options: *const pwl_options,
    sign: *mut i32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (first, second) = (rows(first, "first")?, rows(second, "second")?);
            let (sign, compare) = (answer(sign, "sign")?, |run: Run| first.compare(run, second));
            *sign = options.apply(|options| first.storage.start(options, 0, compare))? as i32;
            Ok(Report::certain(0, 0))
        })
    }
}

/// Draws a closure, with its vertices grouped by fibre: a square of `*width` pixels a side, at most
/// `size`, each as three bytes for red, green and blue. `pixels` has room for 3 * `size` * `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_picture(
    closure: *const pwl_rows,
    size: usize,
    pixels: *mut u8,
    width: *mut usize,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let pixels = output(pixels.cast::<[u8; 3]>(), size.saturating_mul(size), "pixels")?;
        let picture = Picture::new(rows(closure, "closure")?, size)?;
        let side = picture.width().min(size);
        *answer(width, "width")? = side;
        for y in 0..side {
            pixels.copy_within(y.saturating_sub(1) * side..y * side, y * side);
            picture.write_row(y, &mut pixels[y * side..][..side]);
        }
        Ok(())
    })
}

/// As pwl_classes. This and the next five functions ask the same of `closure` as their namesakes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_classes(
    closure: *const pwl_rows,
    first: u32,
    count: usize,
    classes: *mut pwl_rows_class,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        describe(closure, first, count, classes, |class| pwl_rows_class {
            row: class.cell.0 as u32,
            column: class.cell.1 as u32,
            transpose: class.transpose,
            valency: class.valency as u32,
            size: class.size as u64,
        })
    })
}

pub(super) unsafe fn describe<T>(
    closure: *const pwl_rows,
    first: u32,
    count: usize,
    classes: *mut T,
    convert: impl Fn(Class) -> T,
) -> Outcome<()> {
    // SAFETY: the caller's promise.
    let (closure, slots) = unsafe { (configuration(closure)?, output(classes, count, "classes")?) };
    let numbers = first as usize..(first as usize).saturating_add(count);
    Ok(closure
        .visit_classes(numbers, |number, class| slots[number - first as usize] = convert(class))?)
}

/// As pwl_input_colors. `colors` holds the same rows of the input as `closure` does of the closure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_input_colors(
    closure: *const pwl_rows,
    colors: *const u32,
    rank: usize,
    input_colors: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let storage = rows(closure, "closure")?.storage;
        let colors = Rows::new(storage, input(colors, storage.cell_count(), "colors")?)?;
        let slots = output(input_colors, rank, "input_colors")?;
        Ok(configuration(closure)?.write_input_colors(colors, slots)?)
    })
}

/// As pwl_relation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_relation(
    closure: *const pwl_rows,
    c: u32,
    size: usize,
    cells: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let (closure, slots) = (configuration(closure)?, output(cells.cast(), size, "cells")?);
        if closure.class(c)?.size != size {
            return Err(Error::InvalidArgument("`size` is not the size of the class").into());
        }
        for (slot, (u, v)) in slots.iter_mut().zip(closure.relation(c)?) {
            *slot = [u as u32, v as u32];
        }
        Ok(())
    })
}

/// As pwl_intersection_number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_intersection_number(
    closure: *const pwl_rows,
    a: u32,
    b: u32,
    c: u32,
    number: *mut u32,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        *answer(number, "number")? = configuration(closure)?.intersection_number(a, b, c)? as u32;
        Ok(())
    })
}

/// As pwl_intersection_numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_intersection_numbers(
    closure: *const pwl_rows,
    c: u32,
    numbers: *mut pwl_intersection,
    count: *mut usize,
) -> pwl_status {
    // SAFETY: the header's conventions.
    query(|| unsafe {
        let closure = configuration(closure)?;
        let found = closure.intersection_numbers(c)?;
        let (slots, count) =
            (output(numbers, closure.order(), "numbers")?, answer(count, "count")?);
        for (slot, number) in slots.iter_mut().zip(&found) {
            *slot = pwl_intersection { a: number.a, b: number.b, count: number.count as u32 };
        }
        *count = found.len();
        Ok(())
    })
}

/// As pwl_has_property.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_has_property(
    closure: *const pwl_rows,
    property: u32,
    options: *const pwl_options,
    holds: *mut bool,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, holds) = (configuration(closure)?, checked(holds, 1, "holds")?);
            let property = match property {
                PWL_HOMOGENEOUS => Property::Homogeneous,
                PWL_SYMMETRIC => Property::Symmetric,
                PWL_COMMUTATIVE => Property::Commutative,
                PWL_PRIMITIVE => Property::Primitive,
                PWL_DISCRETE => Property::Discrete,
                _ => return Err(Error::InvalidArgument("unknown property").into()),
            };
            holds.write(options.apply(|options| closure.has(property, options))?);
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}
