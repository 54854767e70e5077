"""The questions that a coherent configuration answers."""

from __future__ import annotations

from ctypes import c_bool, c_size_t, c_uint32
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _library
from ._call import BRIEF_SEARCH, compute, query
from ._coherence import find_witness
from ._colored_graph import read
from ._coloring import BYTES_PER_PAIR, Coloring
from ._input import Input
from ._layer import Cells, row_blocks
from ._library import CRowsClass, library
from ._memory import require
from ._options import DEFAULTS, Options, Settings
from ._origins import take_origins
from ._rows import Rows

if TYPE_CHECKING:
    from typing_extensions import Unpack

Cell = tuple[Any, Any]
_CLASS = np.dtype(CRowsClass)


class CoherentConfiguration(Coloring):
    """A coherent configuration, as `closure` returns it. It cannot be changed.

    Classes are the integers 0, ..., rank - 1, and vertices go by their names in the input.
    """

    def __init__(self, x: Any, *more: Any, **keywords: Any) -> None:
        """Wraps an input that is coherent already, or raises a ValueError that says why not."""
        graph, settings = read((x, *more), keywords)
        if reason := find_witness(graph, settings):
            raise ValueError(f"not coherent: {reason}")
        found = close(graph, settings)
        self._fill(found._rows, found._vertices, found._method, found._report, found._origins)

    @property
    def stable(self) -> bool:
        """True: the refinement ran to its end."""
        return True

    @cached_property
    def sizes(self) -> NDArray[np.int64]:
        """The number of cells in each class."""
        return self._tabulate("size")

    @cached_property
    def valencies(self) -> NDArray[np.int64]:
        """For each class, its number of cells in each row that has any."""
        return self._tabulate("valency")

    @cached_property
    def transposes(self) -> NDArray[np.int64]:
        """For each class, the class of the transposed cells."""
        return self._tabulate("transpose")

    @cached_property
    def is_homogeneous(self) -> bool:
        """Whether there is at most one fibre."""
        return self._has(_library.HOMOGENEOUS)

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether every class is its own transpose."""
        return self._has(_library.SYMMETRIC)

    @cached_property
    def is_commutative(self) -> bool:
        """Whether the adjacency algebra is commutative."""
        return self._has(_library.COMMUTATIVE)

    @cached_property
    def is_primitive(self) -> bool:
        """Whether it is homogeneous, and every class off the diagonal is a connected graph."""
        return self._has(_library.PRIMITIVE)

    @cached_property
    def is_discrete(self) -> bool:
        """Whether every cell is a class of its own."""
        return self._has(_library.DISCRETE)

    @cached_property
    def is_schurian(self) -> bool:
        """Whether the classes are the orbitals of the automorphism group. It is certain."""
        return self.schurity_witness() is None

    def schurity_witness(self, **options: Unpack[Options]) -> tuple[Cell, Cell] | None:
        """Two cells of one class that no automorphism takes to each other; None if Schurian."""
        holds, cells, names = c_bool(), np.empty(4, np.uint32), self.vertices
        inputs, settings, outputs = (self._rows.struct(),), Settings(options), (holds, cells)
        compute(library.pwl_rows_is_schurian, names, inputs, settings, outputs, BRIEF_SEARCH)
        if holds.value:
            return None
        u, v, s, t = (names[place] for place in cells.tolist())
        return (u, v), (s, t)

    def intersection_number(self, a: SupportsIndex, b: SupportsIndex, c: SupportsIndex) -> int:
        """The number of w with (u,w) in class a and (w,v) in class b, for any (u,v) in class c."""
        number, classes = c_uint32(), map(self._class, (a, b, c))
        query(library.pwl_rows_intersection_number, self._rows.struct(), *classes, number)
        return number.value

    def intersection_numbers(self, c: SupportsIndex) -> dict[tuple[int, int], int]:
        """The non-zero intersection numbers of class c, by (a, b). There are at most `order`."""
        numbers, count = np.empty((self.order, 3), np.uint32), c_size_t()
        query(
            library.pwl_rows_intersection_numbers,
            self._rows.struct(),
            self._class(c),
            numbers,
            count,
        )
        return {(a, b): number for a, b, number in numbers[: count.value].tolist()}

    def _describe(self, first: int, count: int) -> NDArray[np.void]:
        classes = np.empty(count, _CLASS)
        query(library.pwl_rows_classes, self._rows.struct(), first, count, classes)
        return classes

    def _tabulate(self, field: str) -> NDArray[np.int64]:
        require(8 * self.rank, "a table of the classes")
        # Signed and wide, so that the user's arithmetic does not wrap.
        table = np.empty(self.rank, np.int64)
        for some in row_blocks(self.rank, 1):
            table[some] = self._describe(some.start, some.stop - some.start)[field]
        table.setflags(write=False)
        return table

    def _cells(self, c: int) -> NDArray[Any]:
        size = int(self._describe(c, 1)["size"][0])
        require(BYTES_PER_PAIR * size, "a list of the class's cells")
        cells = np.empty((size, 2), np.uint32)
        query(library.pwl_rows_relation, self._rows.struct(), c, size, cells)
        return cells

    def _has(self, which: int) -> bool:
        holds, inputs = c_bool(), (self._rows.struct(), which)
        compute(library.pwl_rows_has_property, self.vertices, inputs, DEFAULTS, (holds,))
        return holds.value

    def __repr__(self) -> str:
        count = int(self._rows.diagonal().max()) + 1 if self.order else 0
        fibers = f"{count} fibre{'s' * (count != 1)}"
        return f"<coherent configuration of order {self.order} and rank {self.rank} with {fibers}>"


def close(graph: Input, settings: Settings, marks: Cells | None = None) -> Coloring:
    """The closure, with any `marks` as further vertex colours, unless `max_rounds` stops it."""
    cells, vertices = graph.new_rows(), graph.vertices
    inputs = (graph.struct(marks),)
    report = compute(library.pwl_input_closure, vertices.names, inputs, settings, (cells,))
    rows = Rows(cells, graph.group)
    result = object.__new__(CoherentConfiguration if report.stable else Coloring)
    result._fill(rows, vertices, settings.method, report, take_origins(graph, rows, report))
    return result
