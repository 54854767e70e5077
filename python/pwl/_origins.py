"""The colours that a result's classes had in its input."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._call import query
from ._input import Input
from ._layer import BLOCK, Cells, Layer, row_blocks
from ._library import CReport, library
from ._rows import Rows

# Up to so many cells, a copy is much cheaper than a table by class, which is seldom asked for.
_COPIED_CELLS = 256


def take_origins(graph: Input, closure: Rows, report: CReport) -> list[Layer]:
    """A layer for each of the input's, taken now since the input may change. See `by_class`."""
    if graph.representatives is not None:
        graph = graph.at_roots()
    origins = []
    for layer in graph.layers:
        codes = layer.codes
        kept = codes.copy() if codes.size <= _COPIED_CELLS else _table(codes, closure, report)
        origins.append(Layer(kept, layer.palette))
    if graph.vertex_layer is not None:
        table = np.empty(report.fibers, np.uint32)
        table[closure.diagonal()] = graph.vertex_layer.codes
        origins.append(graph.vertex_layer.recoded(table))
    return origins


def by_class(origins: list[Layer], closure: Rows, report: CReport) -> list[Layer]:
    """The origins with a code for each class. Those of a vertex layer stop at the fibres."""
    return [
        layer if layer.codes.ndim == 1 else layer.recoded(_table(layer.codes, closure, report))
        for layer in origins
    ]


def _table(codes: Cells, closure: Rows, report: CReport) -> NDArray[Any]:
    cells, rank = closure.cells, report.rank
    if report.stable and rank <= BLOCK:
        table = np.empty(rank, np.uint32)
        query(library.pwl_rows_input_colors, closure.struct(), codes, rank, table)
    else:
        # At 32 bits a class, the table of a large rank would weigh as much as the matrix.
        table = np.empty(rank, np.min_scalar_type(codes.max(initial=0)))
        for some in row_blocks(*cells.shape):
            table[cells[some]] = codes[some]
    return table
