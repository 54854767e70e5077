//! New configurations from old.

use super::boundary::{Outcome, answer, checked, compute, input, optional, output, storage};
use super::options::pwl_options;
use super::report::pwl_report;
use super::rows::{configuration, pwl_rows};
use super::status::pwl_status;
use crate::construction::{Construction, Recipe, numbered_rows};
use crate::{Configuration, Error, Report};

/// The restriction of `first` to a union of fibres or to a block. `list[i]` becomes vertex i.
pub const PWL_RESTRICTION: u32 = 0;
/// `first`, with vertex v renamed `list[v]`.
pub const PWL_RELABELING: u32 = 1;
/// The quotient of `first` by the closed subset in `list`. pwl_rows_blocks gives its vertices.
pub const PWL_QUOTIENT: u32 = 2;
/// The tensor product. With m the order of `second`, vertex x * m + y is the pair (x,y).
pub const PWL_TENSOR_PRODUCT: u32 = 3;
/// The wreath product: a copy of `first` for each vertex y of `second`. With n the order of `first`,
/// vertex y * n + x is vertex x of that copy.
pub const PWL_WREATH_PRODUCT: u32 = 4;

/// A configuration to be built from one or two closures. Fields that a kind does not name are
/// ignored.
#[repr(C)]
pub struct pwl_construction {
    /// PWL_RESTRICTION, PWL_RELABELING, PWL_QUOTIENT, PWL_TENSOR_PRODUCT or PWL_WREATH_PRODUCT.
    pub kind: u32,
    /// A closure.
    pub first: *const pwl_rows,
    /// Another, for a product.
    pub second: *const pwl_rows,
    /// Vertices or classes.
    pub list: *const u32,
    /// The length of `list`.
    pub count: usize,
}

/// Runs `body` with the recipe of a construction, whose pointers must be null or valid.
unsafe fn with_recipe<T>(
    construction: *const pwl_construction,
    options: &pwl_options,
    body: impl FnOnce(&dyn Recipe, &crate::Options) -> Outcome<T>,
) -> Outcome<T> {
    // SAFETY: the caller's promise.
    unsafe {
        let given = &input(construction, 1, "construction")?[0];
        let (first, list) =
            (configuration(given.first)?, || input(given.list, given.count, "list"));
        let second: Configuration;
        let construction = match given.kind {
            PWL_RESTRICTION => Construction::Restriction(list()?),
            PWL_RELABELING => Construction::Relabeling(list()?),
            PWL_QUOTIENT => Construction::Quotient(list()?),
            PWL_TENSOR_PRODUCT => {
                second = configuration(given.second)?;
                Construction::Tensor(&second)
            }
            PWL_WREATH_PRODUCT => {
                second = configuration(given.second)?;
                Construction::Wreath(&second)
            }
            _ => return Err(Error::InvalidArgument("unknown kind of construction").into()),
        };
        options.apply(|options| {
            construction.with_recipe(&first, options, |recipe| Ok(body(recipe, options)))
        })?
    }
}

/// Checks a construction, and writes its `order`, and to `count` the number of generators of a group
/// that preserves it. There are none for the restriction to a block, or if no operand has a group.
///
/// Unless it is NULL, `generators` receives them, as pwl_prepare_group takes them. Call first with
/// NULL to learn how much room they need.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_construction_group(
    construction: *const pwl_construction,
    options: *const pwl_options,
    order: *mut usize,
    count: *mut usize,
    generators: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_recipe(construction, options, |recipe, _| {
                let (order, count) = (answer(order, "order")?, answer(count, "count")?);
                let found = recipe.generators()?;
                if let Some(generators) = optional(generators, found.len())? {
                    generators.copy_from_slice(&found);
                }
                (*order, *count) = (recipe.order(), found.len() / recipe.order().max(1));
                Ok(Report::certain(0, 0))
            })
        })
    }
}

/// Builds a configuration, exactly, and numbered as a closure is. If `group` is NULL, `closure`
/// receives the whole matrix. Otherwise `group` was prepared from the generators that
/// pwl_construction_group gave, and `closure` receives the rows of its roots. A call that fails
/// writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_construct(
    construction: *const pwl_construction,
    group: *const u32,
    options: *const pwl_options,
    closure: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_recipe(construction, options, |recipe, options| {
                let storage = storage(recipe.order(), group)?;
                let closure = output(closure, storage.cell_count(), "closure")?;
                if let Some(forest) = storage.forest
                    && !forest.generators().flatten().eq(&recipe.generators()?)
                {
                    return Err(
                        Error::InvalidArgument("the group is not the construction's").into()
                    );
                }
                let (cells, report) = numbered_rows(recipe, storage, options)?;
                closure.copy_from_slice(&cells);
                Ok(report)
            })
        })
    }
}

/// Writes the closure after giving each class c the colour `colors[c]`, of which there are `rank`.
/// `fusion` receives the same rows as `closure` holds. A call that fails writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_fusion(
    closure: *const pwl_rows,
    colors: *const u32,
    rank: usize,
    options: *const pwl_options,
    fusion: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, colors) = (configuration(closure)?, input(colors, rank, "colors")?);
            let fusion = output(fusion, closure.colors.cells().len(), "fusion")?;
            let (cells, report) = options.apply(|options| closure.fused_rows(colors, options))?;
            fusion.copy_from_slice(&cells);
            Ok(report)
        })
    }
}

/// Decides whether each class of the closure `fine` lies within one of `coarse`, which has the same
/// order. Closures whose groups have different generators take O(n * n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_refines(
    fine: *const pwl_rows,
    coarse: *const pwl_rows,
    options: *const pwl_options,
    refines: *mut bool,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (fine, coarse) = (configuration(fine)?, configuration(coarse)?);
            let refines = checked(refines, 1, "refines")?;
            refines.write(options.apply(|options| fine.refines(&coarse, options))?);
            Ok(Report::certain(fine.rank(), fine.fiber_count()))
        })
    }
}

/// Finds the least closed subset that holds `count` `classes` and the diagonal: the classes of an
/// equivalence relation. `subset` (room for rank values) receives `*size` classes, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_closed_subset(
    closure: *const pwl_rows,
    classes: *const u32,
    count: usize,
    options: *const pwl_options,
    subset: *mut u32,
    size: *mut usize,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, classes) = (configuration(closure)?, input(classes, count, "classes")?);
            let (subset, size) = (output(subset, closure.rank(), "subset")?, answer(size, "size")?);
            let found = options.apply(|options| closure.closed_subset(classes, options))?;
            subset[..found.len()].copy_from_slice(&found);
            *size = found.len();
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}

/// Writes, for each vertex, the number of its block under a closed subset of `count` `classes`, in
/// which the diagonal may be left out. Blocks are in the order of their first vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_rows_blocks(
    closure: *const pwl_rows,
    classes: *const u32,
    count: usize,
    options: *const pwl_options,
    blocks: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            let (closure, classes) = (configuration(closure)?, input(classes, count, "classes")?);
            let blocks = output(blocks, closure.order(), "blocks")?;
            blocks.copy_from_slice(&options.apply(|options| closure.blocks(classes, options))?);
            Ok(Report::certain(closure.rank(), closure.fiber_count()))
        })
    }
}
