"""The names of vertices, and the ways to give their colours."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ._foreign import is_networkx_graph
from ._layer import Cells, Layer
from ._matrices import read_vector


class Vertices:
    """The vertices' names, in the order of the matrix's rows."""

    __slots__ = ("_places", "names")

    def __init__(self, names: Sequence[Any]) -> None:
        self.names = names
        self._places: dict[Hashable, int] | None = None

    def places(self) -> dict[Hashable, int]:
        places = self._places or {name: place for place, name in enumerate(self.names)}
        if not isinstance(self.names, range):  # Those are shared, and `place` needs no dict.
            self._places = places
        return places

    def place(self, name: Hashable) -> int:
        try:
            if not isinstance(self.names, range):
                return self.places()[name]
            # Finds just what a dict would, without making one: a small integer is its own hash.
            place = hash(name)
            if 0 <= place < len(self.names) and name == place:
                return place
        except (KeyError, TypeError):
            pass
        raise ValueError(f"{name!r} is not a vertex")

    def places_of(self, other: "Vertices") -> list[int]:
        """The place here of each of the other's names."""
        return [self.place(name) for name in other.names]

    def listed(self, argument: str, names: Any) -> Cells:
        """The places of the vertices in a caller's list."""
        if isinstance(names, str) or not isinstance(names, Iterable):
            raise TypeError(f"{argument} must be a list of vertices, not {names!r}")
        return np.array([self.place(name) for name in names], np.uint32)

    def grouped(self, labels: Cells) -> list[list[Any]]:
        """The names that have each label, in the order of the first."""
        groups: dict[int, list[Any]] = {}
        for name, label in zip(self.names, labels.tolist(), strict=True):
            groups.setdefault(label, []).append(name)
        return list(groups.values())

    def same_as(self, other: "Vertices") -> bool:
        """Whether they have the same names, in the same order."""
        if type(self.names) is type(other.names):
            return self.names is other.names or self.names == other.names
        return tuple(self.names) == tuple(other.names)


@lru_cache(maxsize=32)
def numbered_vertices(order: int) -> Vertices:
    """The vertices of a matrix."""
    return Vertices(range(order))


def read_vertex_layer(colors: Any, partition: Any, vertices: Vertices, source: Any) -> Layer | None:
    """What the keywords `vertex_colors` and `partition` give."""
    if partition is None:
        return None if colors is None else _read_colors(colors, vertices, source)
    if colors is not None:
        raise TypeError("give vertex_colors or partition, not both")
    return _read_partition(partition, vertices)


def _read_colors(colors: Any, vertices: Vertices, source: Any) -> Layer:
    """Colours from a sequence, a mapping, or the name of an attribute of `source`'s nodes."""
    if isinstance(colors, str):
        if not is_networkx_graph(source):
            raise TypeError("vertex_colors can name an attribute only for a networkx graph")
        attribute = colors
        colors = {v: data[attribute] for v, data in source.nodes(data=True) if attribute in data}
    if isinstance(colors, Mapping):
        return read_vector(_look_up(colors, vertices))
    if isinstance(colors, set | frozenset) or not isinstance(colors, Iterable):
        raise TypeError(f"vertex_colors must be a list or a dict, not {type(colors).__name__}")
    if not (isinstance(colors, np.ndarray) and colors.ndim == 1):
        colors = list(colors)
        if any(isinstance(color, list) for color in colors):
            raise TypeError("vertex_colors holds a list: give lists of vertices as `partition`")
    if len(colors) != len(vertices.names):
        raise ValueError(
            f"vertex_colors has {len(colors)} colours for {len(vertices.names)} vertices"
        )
    return read_vector(colors)


def _read_partition(partition: Iterable[Iterable[Any]], vertices: Vertices) -> Layer:
    """Colour i for the vertices of the i-th cell."""
    if isinstance(partition, Mapping | set | frozenset):
        raise TypeError(f"partition must be a list of cells, not {type(partition).__name__}")
    colors: dict[Hashable, int] = {}
    for color, cell in enumerate(partition):
        if not isinstance(cell, Iterable):
            raise TypeError(f"a cell of the partition must be a list of vertices, not {cell!r}")
        for vertex in cell:
            if colors.setdefault(vertex, color) != color:
                raise ValueError(f"the vertex {vertex!r} is in two cells of the partition")
    return read_vector(_look_up(colors, vertices))


def _look_up(colors: Mapping[Any, Any], vertices: Vertices) -> list[Any]:
    for vertex in colors:
        vertices.place(vertex)
    for vertex in vertices.names:
        if vertex not in colors:
            raise ValueError(f"the vertex {vertex!r} has no colour")
    return [colors[vertex] for vertex in vertices.names]
