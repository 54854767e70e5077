"""Closes an input, and keeps with the result all that it will be asked about that input."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._call import compute, query
from ._coloring import Contents, Run
from ._input import Input
from ._layer import BLOCK, Cells, Layer, row_blocks
from ._library import CReport, library
from ._options import Settings
from ._rows import Rows

# Up to so many cells, numpy visits them all in less time than a ctypes call takes.
_CHEAPER_THAN_A_CALL = 1024


def close(graph: Input, settings: Settings, *marks: Cells) -> tuple[Contents, bool]:
    """The closure with any `marks` as further vertex colours, and whether it is stable."""
    cells, names = graph.new_rows(), graph.vertices.names
    report = compute(library.pwl_input_closure, names, (graph.struct(*marks),), settings, (cells,))
    rows = Rows(cells, graph.group)
    origins = _origins(graph.at_roots(), rows, report)
    return (rows, graph.vertices, run_of(report, settings), origins), report.stable


def run_of(report: CReport, settings: Settings) -> Run:
    return Run(
        report.rank, settings.method, report.seed, report.rounds, report.error_bits, report.certain
    )


def _origins(graph: Input, closure: Rows, report: CReport) -> list[Layer]:
    """The input's colours by class. They are taken now, since the input may change later."""
    origins = [layer.recoded(_by_class(layer.codes, closure, report)) for layer in graph.layers]
    if graph.vertex_layer is not None:
        table = np.empty(report.fibers, np.uint32)
        table[closure.diagonal()] = graph.vertex_layer.codes
        origins.append(graph.vertex_layer.recoded(table))
    return origins


def _by_class(codes: Cells, closure: Rows, report: CReport) -> NDArray[Any]:
    cells, rank = closure.cells, report.rank
    if cells.size <= _CHEAPER_THAN_A_CALL:
        table = np.empty(rank, np.uint32)
        table.put(cells, codes)
    elif report.stable and rank <= BLOCK:
        table = np.empty(rank, np.uint32)
        query(library.pwl_rows_input_colors, closure, codes, rank, table)
    else:
        # At 32 bits a class, the table of a large rank would weigh as much as the matrix.
        table = np.empty(rank, np.min_scalar_type(codes.max()))
        for some in row_blocks(*cells.shape):
            table[cells[some]] = codes[some]
    return table
