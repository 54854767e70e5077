"""Any input, as the layers of colours that the library takes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from ctypes import c_char_p
from typing import TYPE_CHECKING, Any

import numpy as np

from ._call import address, compute
from ._coloring import Coloring
from ._foreign import is_sage_matrix, is_scipy_matrix
from ._graphs import is_graph, read_graph, vertices_of
from ._layer import Cells, Layer
from ._library import LAYER_MATRIX, LAYER_VERTICES, CGraph, CLayer, library
from ._matrices import read_matrix
from ._options import INPUT_KEYWORDS, Options, Settings
from ._vertices import Vertices, read_partition, read_vertex_colors

if TYPE_CHECKING:

    class Keywords(Options, total=False):
        """The options, and the keywords of `ColoredGraph`."""

        edge_labels: bool | str | None
        vertex_colors: Iterable[Any] | None
        partition: Iterable[Iterable[Any]] | None


class ColoredGraph:
    """One or more graphs or matrices on the same vertices, with their colours.

    Every function takes these arguments directly. Make a ColoredGraph to convert an input once for
    several calls, or to give `compare` two inputs that each have their own vertex colours. It
    shares a contiguous uint32 array with the caller, and copies anything else.

    x, more: Sage graphs, digraphs and matrices, networkx graphs, scipy sparse matrices, numpy
        arrays, lists of rows, or earlier results. A graph means its adjacency matrix.
    edge_labels: True to colour arcs by their labels (in networkx, by all their attributes), or the
        name of one networkx attribute.
    vertex_colors: a colour for each vertex, as a list or a dict, or the name of a networkx
        attribute.
    partition: vertex colours as a list of cells, which get the colours 0, 1, ...
    """

    __slots__ = ("_has_graph", "_has_result", "_layers", "_vertex_layer", "_vertices")

    def __init__(
        self,
        x: Any,
        *more: Any,
        edge_labels: bool | str | None = False,
        vertex_colors: Iterable[Any] | None = None,
        partition: Iterable[Iterable[Any]] | None = None,
    ) -> None:
        parts = (*x, *more) if _is_several(x) else (x, *more)
        self._has_graph = self._has_result = False
        self._layers: list[Layer] = []
        vertices = None
        for part in parts:
            vertices = self._add(part, vertices, edge_labels or False)
        n = len(self._layers[0].codes)
        for layer in self._layers:
            if len(layer.codes) != n:
                raise ValueError(f"the matrices differ in order: {n} and {len(layer.codes)}")
        if edge_labels and not self._has_graph:
            raise TypeError("edge_labels needs a graph: a matrix's entries are its colours already")
        self._vertices = vertices or Vertices(range(n))
        self._vertex_layer = None
        if vertex_colors is not None and partition is not None:
            raise TypeError("give vertex_colors or partition, not both")
        if vertex_colors is not None:
            self._vertex_layer = read_vertex_colors(vertex_colors, self._vertices, parts[0])
        elif partition is not None:
            self._vertex_layer = read_partition(partition, self._vertices)

    def _add(self, part: Any, vertices: Vertices | None, edge_labels: Any) -> Vertices | None:
        """Adds a layer. The first part that names its vertices fixes their order."""
        if isinstance(part, Coloring):
            self._has_result = True
            vertices = _shared(vertices, part._vertices)
            cells = part.matrix
            if vertices.names != part.vertices:
                order = [part._vertices.place(name) for name in vertices.names]
                cells = cells[np.ix_(order, order)]
            self._layers.append(Layer(cells))
        elif type(part) is not np.ndarray and is_graph(part):
            self._has_graph = True
            vertices = _shared(vertices, vertices_of(part))
            self._layers.append(read_graph(part, vertices, edge_labels))
        else:
            self._layers.append(read_matrix(part))
        return vertices

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self._vertices.names)

    @property
    def vertices(self) -> Sequence[Any]:
        """The vertices' names, in the order of the rows of any matrix that pwl returns."""
        return self._vertices.names

    def __repr__(self) -> str:
        return f"<coloured graph of order {self.order}>"


def _is_several(x: Any) -> bool:
    """Whether x is a list of whole matrices or graphs, and so cannot be a list of rows."""
    if not isinstance(x, list | tuple) or not x or type(x[0]) is list:
        return False
    if isinstance(x[0], np.ndarray):
        return x[0].ndim == 2
    return isinstance(x[0], Coloring) or any(
        test(x[0]) for test in (is_graph, is_scipy_matrix, is_sage_matrix)
    )


def _shared(earlier: Vertices | None, own: Vertices) -> Vertices:
    if earlier is not None and earlier.places().keys() != own.places().keys():
        raise ValueError("the graphs must have the same vertices")
    return earlier or own


def split_keywords(
    keywords: Mapping[str, Any], max_rounds: Any = None
) -> tuple[dict[str, Any], Settings]:
    """The keywords that describe the input, and the checked options."""
    if not keywords:
        return {}, Settings(keywords, max_rounds)
    options = dict(keywords)
    described = {name: options.pop(name) for name in INPUT_KEYWORDS if name in options}
    return described, Settings(options, max_rounds)


def read(x: Any, more: tuple[Any, ...], described: dict[str, Any]) -> ColoredGraph:
    if not isinstance(x, ColoredGraph):
        return ColoredGraph(x, *more, **described)
    if more or described:
        raise TypeError("a ColoredGraph is complete: give its layers and colours when making it")
    return x


def as_struct(graph: ColoredGraph, vertex_layer: Layer | None, named: bool) -> CGraph:
    """The library's form of the graph. It keeps alive all that it points to."""
    layers = graph._layers if vertex_layer is None else [*graph._layers, vertex_layer]
    structs = (CLayer * len(layers))()
    for place, layer in enumerate(layers):
        struct = structs[place]
        struct.kind = LAYER_VERTICES if layer is vertex_layer else LAYER_MATRIX
        struct.colors = address(layer.codes)
        if named and (names := layer.names()):
            struct.names = (c_char_p * len(names))(*names)
            struct.name_count = len(names)
    whole = CGraph(graph.order, structs, len(layers))
    whole.arrays = layers
    return whole


def as_matrix(graph: ColoredGraph, settings: Settings, diagonal_apart: bool = False) -> Cells:
    """One matrix that tells cells apart just as all the layers do."""
    n, vertex_layer = graph.order, graph._vertex_layer
    if vertex_layer is None and diagonal_apart:
        vertex_layer = Layer(np.zeros(n, np.uint32))
    if vertex_layer is None and len(graph._layers) == 1:
        return graph._layers[0].codes
    cells = np.empty((n, n), np.uint32)
    compute(library.pwl_overlay, n, (as_struct(graph, vertex_layer, False),), settings, (cells,))
    return cells
