"""Automorphism groups."""

from __future__ import annotations

import math
from collections.abc import Sequence
from ctypes import c_size_t
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import numpy as np

from ._call import BRIEF_SEARCH, compute
from ._colored_graph import read
from ._foreign import start_sage
from ._layer import Cells, check_order
from ._library import library
from ._pickling import Versioned, pack, unpack_rows

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._colored_graph import Keywords


@dataclass(frozen=True, eq=False, repr=False)
class AutomorphismGroup(Versioned):
    """The permutations that preserve every colour. It is certain.

    generators: a row for each, with the images of the places 0, ..., n - 1 in `vertices`. That is
        the form that `group=` and `orbitals` take. The trivial group has no row.
    order: the number of elements.
    orbits: lists of vertices, in the order of their first.
    """

    generators: Cells
    order: int
    orbits: list[list[Any]]
    vertices: Sequence[Any]

    def sage_group(self) -> Any:
        """The group as a Sage PermutationGroup on the vertices' names."""
        start_sage("groups")
        from sage.groups.perm_gps.permgroup import PermutationGroup

        # As cycles, since Sage would take a list of images for one if the names are tuples.
        cycles = [_cycles(images, self.vertices) for images in self.generators.tolist()]
        return PermutationGroup(cycles, domain=list(self.vertices))

    def __repr__(self) -> str:
        # str refuses an int of more than 4300 digits.
        order = self.order if self.order < 10**30 else f"about {Decimal(self.order):.3e}"
        return f"<automorphism group of order {order} on {len(self.vertices)} vertices>"

    def _save(self) -> dict[str, Any]:
        return {**vars(self), "generators": pack(self.generators)}

    def _restore(self, state: dict[str, Any]) -> None:
        generators = unpack_rows(state["generators"], len(state["vertices"]))
        vars(self).update(state, generators=generators)


def automorphism_group(x: Any, *more: Any, **keywords: Unpack[Keywords]) -> AutomorphismGroup:
    """The automorphism group of a graph or matrix; of a configuration, that which fixes each class.

    The keywords are those of `closure`. A known group prunes the search, which takes exponential
    time at worst.
    """
    graph, settings = read((x, *more), keywords)
    names = graph.vertices.names
    n, count = check_order(len(names)), c_size_t()
    # Only the pages that receive a generator are ever touched.
    generators = np.empty((n, n), np.uint32)
    factors, firsts = np.empty(n, np.uint32), np.empty(n, np.uint32)
    outputs = (generators, count, factors, firsts)
    compute(library.pwl_automorphisms, names, (graph.struct(),), settings, outputs, BRIEF_SEARCH)
    order, orbits = math.prod(factors.tolist()), graph.vertices.grouped(firsts)
    return AutomorphismGroup(generators[: count.value].copy(), order, orbits, names)


def _cycles(images: list[int], names: Sequence[Any]) -> list[tuple[Any, ...]]:
    moves = {place: image for place, image in enumerate(images) if place != image}
    cycles = []
    for start in list(moves):
        cycle, place = [], start
        while place in moves:
            cycle.append(names[place])
            place = moves.pop(place)
        if cycle:
            cycles.append(tuple(cycle))
    return cycles
