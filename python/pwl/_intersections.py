"""Intersection matrices and arrays."""

from ctypes import c_bool, c_size_t

import numpy as np

from . import _values
from ._call import compute
from ._coloring import Coloring
from ._layer import Cells
from ._library import library
from ._memory import require
from ._options import Settings

IntersectionArray = tuple[list[int], list[int]]


def matrix_entries(closure: Coloring, a: int, valency: int, settings: Settings) -> Cells:
    """A row (b, c, count) for each non-zero entry in the intersection matrix of class a."""
    room = min(closure.rank, closure.order) * min(closure.rank, valency)
    require(12 * room, "the entries of an intersection matrix")
    entries, count = np.empty((room, 3), np.uint32), c_size_t()
    inputs, outputs = (closure._rows.struct(), a), (entries, room, count)
    compute(library.pwl_rows_intersection_matrix, closure.vertices, inputs, settings, outputs)
    return entries[: count.value]


def array_of(closure: Coloring, classes: Cells, settings: Settings) -> IntersectionArray | None:
    holds, diameter = c_bool(), c_size_t()
    numbers = np.empty(2 * min(closure.rank, closure.order), np.uint32)
    inputs, outputs = (closure._rows.struct(), classes, len(classes)), (holds, diameter, numbers)
    compute(library.pwl_rows_intersection_array, closure.vertices, inputs, settings, outputs)
    d = diameter.value
    return (numbers[:d].tolist(), numbers[d : 2 * d].tolist()) if holds.value else None


def input_arcs(closure: Coloring) -> Cells | None:
    """The classes on which the input is not 0; None unless it is one layer with one such value."""
    if not closure._origins:
        raise ValueError(
            "this configuration has no input graph: give `intersection_array_of` the classes of one"
        )
    layer, *others = closure._tables()
    # A layer of vertex colours stops at the fibres.
    if closure.order > 1 and any(len(other.codes) == closure.rank for other in others):
        return None
    used = np.unique(layer.codes)[:3].tolist()
    arcs = [code for code in used if not _values.is_zero(_values.key(layer.decode(code)))]
    if len(arcs) > 1:
        return None
    return np.flatnonzero(np.isin(layer.codes, arcs)).astype(np.uint32)
