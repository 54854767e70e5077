//! Graphs given in layers: overlays, fingerprints and comparison.

use std::ffi::{CStr, c_char};

use super::boundary::{Failure, Outcome, answer, compute, input, output};
use super::options::pwl_options;
use super::report::pwl_report;
use super::status::pwl_status;
use crate::coloring::cell_count;
use crate::runtime::memory::{collect, with_capacity};
use crate::{Error, Graph, Layer, Verdict};

/// The layer holds a matrix of n * n colours.
pub const PWL_LAYER_MATRIX: u32 = 0;
/// The layer holds n vertex colours.
pub const PWL_LAYER_VERTICES: u32 = 1;

/// Room for a fingerprint and its terminating NUL.
pub const PWL_FINGERPRINT_SIZE: usize = 80;

/// Weisfeiler-Leman tells the graphs apart.
pub const PWL_NOT_ISOMORPHIC: u32 = 0;
/// An isomorphism was found and checked.
pub const PWL_ISOMORPHIC: u32 = 1;
/// Weisfeiler-Leman cannot tell the graphs apart. They may or may not be isomorphic.
pub const PWL_EQUIVALENT: u32 = 2;

/// One colouring of a graph's cells or vertices.
#[repr(C)]
pub struct pwl_layer {
    /// PWL_LAYER_MATRIX or PWL_LAYER_VERTICES.
    pub kind: u32,
    /// The colours.
    pub colors: *const u32,
    /// NULL if the colours stand for themselves. Otherwise colour c stands for the value named
    /// `names[c]`, and graphs are matched by these names; docs/fingerprints.md says how to spell
    /// them so that all languages agree.
    pub names: *const *const c_char,
    /// The length of `names`.
    pub name_count: usize,
}

/// A coloured graph: the colour of a cell is the list of its colours in all the layers.
#[repr(C)]
pub struct pwl_graph {
    /// The number of vertices.
    pub order: usize,
    /// The layers: usually one matrix, and perhaps vertex colours.
    pub layers: *const pwl_layer,
    /// The length of `layers`.
    pub layer_count: usize,
}

/// Runs `body` with the Rust form of a graph, whose pointers must be null or valid.
unsafe fn with_graph<T>(
    graph: *const pwl_graph,
    body: impl FnOnce(Graph) -> Outcome<T>,
) -> Outcome<T> {
    // SAFETY: the caller's promise.
    unsafe {
        let graph = &input(graph, 1, "graph")?[0];
        let (n, given) = (graph.order, input(graph.layers, graph.layer_count, "layers")?);
        let cells = cell_count(n)?;
        let mut all_names = with_capacity(given.len())?;
        for layer in given {
            let count = if layer.names.is_null() { 0 } else { layer.name_count };
            let pointers = input(layer.names, count, "names")?;
            if pointers.iter().any(|name| name.is_null()) {
                return Err(Failure::Null("names[c]"));
            }
            all_names.push(collect(pointers.iter().map(|&name| CStr::from_ptr(name).to_bytes()))?);
        }
        let mut layers = with_capacity(given.len())?;
        for (layer, names) in given.iter().zip(&all_names) {
            let plain = match layer.kind {
                PWL_LAYER_MATRIX => Layer::matrix(input(layer.colors, cells, "colors")?),
                PWL_LAYER_VERTICES => Layer::vertices(input(layer.colors, n, "colors")?),
                _ => return Err(Error::InvalidArgument("unknown kind of layer").into()),
            };
            layers.push(if layer.names.is_null() { plain } else { plain.named(names) });
        }
        body(Graph::new(n, &layers)?)
    }
}

/// As `output`, but NULL asks for nothing.
unsafe fn optional<'a>(pointer: *mut u32, len: usize) -> Outcome<Option<&'a mut [u32]>> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { output(pointer, len, "output") }).transpose()
}

/// Writes one matrix in which two cells have the same colour just when they do in every layer.
/// Its closure is that of all the layers together. A layer of vertex colours, even a constant one,
/// sets the diagonal apart. Names are ignored, and the values written have no other meaning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_overlay(
    graph: *const pwl_graph,
    options: *const pwl_options,
    colors: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_graph(graph, |graph| {
                let colors = output(colors, cell_count(graph.order())?, "colors")?;
                options.apply(|options| graph.overlay_into(colors, options))?;
                Ok(crate::Report::certain(0, 0))
            })
        })
    }
}

/// Writes the graph's fingerprint, a string that depends only on its isomorphism type, colour
/// values included. `fingerprint` has room for PWL_FINGERPRINT_SIZE characters.
///
/// Unless it is NULL, `canonical` receives the closure in canonical colours: a matrix over
/// 0, ..., rank - 1 that every isomorphism preserves. Both results are the same in every release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_fingerprint(
    graph: *const pwl_graph,
    options: *const pwl_options,
    fingerprint: *mut c_char,
    canonical: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_graph(graph, |graph| {
                let text = output(fingerprint.cast::<u8>(), PWL_FINGERPRINT_SIZE, "fingerprint")?;
                let canonical = optional(canonical, cell_count(graph.order())?)?;
                let form = options.apply(|options| crate::canonical_form(graph, options))?;
                let found = form.fingerprint().as_bytes();
                text.fill(0);
                text[..found.len()].copy_from_slice(found);
                if let Some(canonical) = canonical {
                    canonical.copy_from_slice(form.colors());
                }
                Ok(*form.report())
            })
        })
    }
}

/// Compares two graphs, matching colours by value, and writes PWL_NOT_ISOMORPHIC, PWL_ISOMORPHIC
/// or PWL_EQUIVALENT to `verdict`. The report's rank and fibres are those of `first`'s closure, or
/// 0 if the orders differ. With n the order of `first`, and each unless it is NULL:
///
/// - `permutation` (n values) receives, for PWL_ISOMORPHIC, the image in `second` of each vertex;
/// - `class_map` (room for n * n values) receives, for PWL_ISOMORPHIC and PWL_EQUIVALENT, the class
///   of `second`'s closure that matches each class of `first`'s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwl_compare(
    first: *const pwl_graph,
    second: *const pwl_graph,
    options: *const pwl_options,
    verdict: *mut u32,
    permutation: *mut u32,
    class_map: *mut u32,
    report: *mut pwl_report,
) -> pwl_status {
    let compare = |first: Graph, second: Graph, options: &pwl_options| {
        let n = first.order();
        // SAFETY: the header's conventions.
        let (verdict, images, class_map) = unsafe {
            (answer(verdict, "verdict")?, optional(permutation, n)?, optional(class_map, n * n)?)
        };
        let found = options.apply(|options| crate::compare(first, second, options))?;
        let (code, permutation, classes): (_, &[usize], &[u32]) = match &found.verdict {
            Verdict::NotIsomorphic => (PWL_NOT_ISOMORPHIC, &[], &[]),
            Verdict::Isomorphic { permutation, classes } => (PWL_ISOMORPHIC, permutation, classes),
            Verdict::Equivalent { classes } => (PWL_EQUIVALENT, &[], classes),
        };
        *verdict = code;
        images.into_iter().flatten().zip(permutation).for_each(|(slot, &v)| *slot = v as u32);
        class_map.into_iter().flatten().zip(classes).for_each(|(slot, &class)| *slot = class);
        Ok(found.report)
    };
    // SAFETY: the header's conventions.
    unsafe {
        compute(options, report, |options| {
            with_graph(first, |first| with_graph(second, |second| compare(first, second, options)))
        })
    }
}
