"""Reads graph objects: Sage's and networkx's."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _values
from ._foreign import is_networkx_graph, is_sage_graph
from ._layer import Layer, Palette
from ._matrices import check_order
from ._memory import require_codes
from ._vertices import Vertices


def is_graph(x: object) -> bool:
    return is_networkx_graph(x) or is_sage_graph(x)


def vertices_of(graph: Any) -> Vertices:
    """The vertices in the order that the graph's own package uses for its adjacency matrix."""
    check_order(len(graph))
    if is_networkx_graph(graph):
        return Vertices(tuple(graph))
    try:
        return Vertices(tuple(graph.vertices(sort=True)))
    except TypeError:
        return Vertices(tuple(graph.vertices(sort=False)))


def read_graph(graph: Any, vertices: Vertices, edge_labels: Any) -> Layer:
    """The adjacency matrix, of multiplicities or of labels."""
    n, places = len(vertices.names), vertices.places()
    require_codes(n * n)
    codes = np.zeros(n * n, np.uint32)
    # Single cells are several times cheaper through a memoryview than through numpy.
    cells, directed = codes.data, graph.is_directed()
    if edge_labels is False:
        edges = graph.edges() if is_networkx_graph(graph) else graph.edge_iterator(labels=False)
        for tail, head in edges:
            u, v = places[tail], places[head]
            cells[u * n + v] += 1
            if not directed and u != v:
                cells[v * n + u] += 1
        return Layer(codes.reshape(n, n))

    bundles = defaultdict(list)
    for tail, head, label in _labelled_edges(graph, edge_labels):
        u, v = places[tail], places[head]
        bundles[(u, v) if directed or u < v else (v, u)].append(label)
    palette = Palette()
    palette.add(0, 0)
    for (u, v), labels in bundles.items():
        cells[u * n + v] = code = _code(labels, palette)
        if not directed:
            cells[v * n + u] = code
    return palette.layer(codes.reshape(n, n))


def _code(labels: list[Any], palette: Palette) -> int:
    """A lone arc has its label for a colour, as in a weighted adjacency matrix.

    Parallel arcs have the multiset of their labels, and so has an arc labelled 0, which would
    otherwise vanish.
    """
    keys = [_values.key(label) for label in labels]
    if len(keys) == 1 and not _values.is_zero(keys[0]):
        return palette.add(keys[0], labels[0])
    return palette.add(_values.Compound("arcs", frozenset(Counter(keys).items())), labels)


def _labelled_edges(graph: Any, edge_labels: Any) -> Iterable[tuple[Any, Any, Any]]:
    edges: Iterable[tuple[Any, Any, Any]]
    if is_sage_graph(graph):
        if edge_labels is not True:
            raise TypeError(f"edge_labels must be True or False in Sage, not {edge_labels!r}")
        edges = graph.edge_iterator(labels=True)
    elif edge_labels is True:
        edges = ((u, v, dict(data)) for u, v, data in graph.edges(data=True))
    else:
        # Most likely a misspelling, which would otherwise pass for an unlabelled graph.
        if graph.size() and not any(edge_labels in data for *_, data in graph.edges(data=True)):
            raise ValueError(f"no edge has the attribute {edge_labels!r}")
        edges = graph.edges(data=edge_labels, default=None)
    return edges
