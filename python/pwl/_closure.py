"""Closures and extensions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import product
from math import isqrt
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from ._call import compute, query
from ._coherence import find_witness
from ._colored_graph import ColoredGraph, as_matrix, read, split_keywords
from ._coloring import Coloring, Run
from ._configuration import CoherentConfiguration
from ._layer import BLOCK, Cells, Layer, row_blocks
from ._library import MAX_ORDER, CReport, library
from ._options import Settings
from ._vertices import Vertices

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._colored_graph import Keywords

_Result = TypeVar("_Result", bound=Coloring)

# Up to this order, numpy visits every cell in less time than a ctypes call takes.
_CHEAPER_THAN_A_CALL = 32


@overload
def closure(
    x: Any, *more: Any, max_rounds: None = None, **keywords: Unpack[Keywords]
) -> CoherentConfiguration: ...
@overload
def closure(
    x: Any, *more: Any, max_rounds: SupportsIndex, **keywords: Unpack[Keywords]
) -> Coloring: ...
def closure(
    x: Any, *more: Any, max_rounds: SupportsIndex | None = None, **keywords: Unpack[Keywords]
) -> Coloring:
    """The coherent closure of a graph or matrix, or of several together.

    The keywords are those of `ColoredGraph` (edge_labels, vertex_colors, partition) and of
    `Options` (method, error_bits, prove, seed, threads, m, k, memory_limit, progress).

    With method="classical", `max_rounds` stops the refinement after that many rounds. If it has
    not reached the closure by then, the result is a plain `Coloring`.
    """
    described, settings = split_keywords(keywords, max_rounds)
    return _close(read(x, more, described), settings)


def point_extension(
    x: Any, points: Iterable[Hashable], **keywords: Unpack[Keywords]
) -> CoherentConfiguration:
    """The closure after giving each vertex in the list `points` a colour of its own."""
    described, settings = split_keywords(keywords)
    graph = read(x, (), described)
    if isinstance(points, str) or not isinstance(points, Iterable):
        raise TypeError(f"points must be a list of vertices, not {points!r}")
    places = np.array([graph._vertices.place(point) for point in points], np.uint32)
    n, cells = graph.order, as_matrix(graph, settings)
    matrix = np.empty((n, n), np.uint32)
    inputs = (n, cells, places, len(places))
    report = compute(library.pwl_point_extension, n, inputs, settings, (matrix,))
    origins = _origins(graph, matrix, report)
    return _result(CoherentConfiguration, matrix, graph._vertices, settings, report, origins)


def two_extension(x: Any, **keywords: Unpack[Keywords]) -> CoherentConfiguration:
    """The 2-extension of the closure: its vertices are the pairs (u, v). The order is up to 255."""
    described, settings = split_keywords(keywords)
    graph = read(x, (), described)
    n = graph.order
    if n * n > MAX_ORDER:
        raise ValueError(f"the 2-extension needs an order of at most {isqrt(MAX_ORDER)}, not {n}")
    matrix = np.empty((n * n, n * n), np.uint32)
    inputs = (n, as_matrix(graph, settings))
    report = compute(library.pwl_two_extension, n * n, inputs, settings, (matrix,))
    pairs = Vertices(tuple(product(graph.vertices, repeat=2)))
    return _result(CoherentConfiguration, matrix, pairs, settings, report, [])


def closure_of_coherent(x: Any, more: tuple[Any, ...], keywords: Mapping[str, Any]) -> Coloring:
    described, settings = split_keywords(keywords)
    graph = read(x, more, described)
    if reason := find_witness(graph, settings):
        raise ValueError(f"not coherent: {reason}")
    return _close(graph, settings)


def _close(graph: ColoredGraph, settings: Settings) -> Coloring:
    n, cells = graph.order, as_matrix(graph, settings)
    # An overlay is ours to overwrite.
    matrix = np.empty((n, n), np.uint32) if cells is graph._layers[0].codes else cells
    report = compute(library.pwl_closure, n, (n, cells), settings, (matrix,))
    kind = CoherentConfiguration if report.stable else Coloring
    return _result(kind, matrix, graph._vertices, settings, report, _origins(graph, matrix, report))


def _result(
    kind: type[_Result],
    matrix: Cells,
    vertices: Vertices,
    settings: Settings,
    report: CReport,
    origins: list[Layer],
) -> _Result:
    result = object.__new__(kind)
    run = Run(
        report.rank, settings.method, report.seed, report.rounds, report.error_bits, report.certain
    )
    result._fill(matrix, vertices, run, origins)
    return result


def _origins(graph: ColoredGraph, matrix: Cells, report: CReport) -> list[Layer]:
    """The input's colours by class. They are taken now, since the input may change later."""
    origins = [layer.recoded(_by_class(layer.codes, matrix, report)) for layer in graph._layers]
    if graph._vertex_layer is not None:
        table = np.empty(report.fibers, np.uint32)
        table[matrix.diagonal()] = graph._vertex_layer.codes
        origins.append(graph._vertex_layer.recoded(table))
    return origins


def _by_class(codes: Cells, matrix: Cells, report: CReport) -> NDArray[Any]:
    n, rank = len(matrix), report.rank
    if n <= _CHEAPER_THAN_A_CALL:
        table = np.empty(rank, np.uint32)
        table.put(matrix, codes)
    elif report.stable and rank <= BLOCK:
        table = np.empty(rank, np.uint32)
        query(library.pwl_input_colors, n, matrix, codes, rank, table)
    else:
        # At 32 bits a class, the table of a large rank would weigh as much as the matrix.
        table = np.empty(rank, np.min_scalar_type(codes.max()))
        for rows in row_blocks(n, n):
            table[matrix[rows]] = codes[rows]
    return table
