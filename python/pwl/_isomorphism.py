"""Fingerprints, canonical colours, comparison and isomorphism."""

from __future__ import annotations

from ctypes import c_bool, c_char, c_uint32
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NoReturn

import numpy as np

from ._call import BRIEF_SEARCH, compute
from ._colored_graph import read
from ._coloring import Coloring
from ._input import Input
from ._layer import Cells, check_order
from ._library import FINGERPRINT_SIZE, CInput, library
from ._options import Settings, flag
from ._pickling import Versioned, pack, unpack
from ._rows import Rows

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._colored_graph import Keywords

Verdict = Literal["not isomorphic", "isomorphic", "equivalent"]
_VERDICTS: tuple[Verdict, ...] = ("not isomorphic", "isomorphic", "equivalent")
_Text = c_char * FINGERPRINT_SIZE


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Versioned):
    """What Weisfeiler-Leman can tell of two graphs.

    verdict: "not isomorphic"; "isomorphic"; or "equivalent" if it cannot tell them apart, in which
        case `isomorphism` decides.
    isomorphism: for "isomorphic", the image of each vertex of the first graph. It has been checked.
    class_map: unless "not isomorphic", the class of the second closure that matches each class of
        the first.
    seed, error_bits, certain: as for a closure.
    """

    verdict: Verdict
    isomorphism: dict[Any, Any] | None
    class_map: Cells | None
    seed: int
    error_bits: float
    certain: bool

    def __bool__(self) -> NoReturn:
        raise TypeError("a comparison has three outcomes: look at its `verdict`")

    def __repr__(self) -> str:
        return f"<comparison: {self.verdict}>"

    def _save(self) -> dict[str, Any]:
        return {**vars(self), "class_map": None if self.class_map is None else pack(self.class_map)}

    def _restore(self, state: dict[str, Any]) -> None:
        packed = state["class_map"]
        vars(self).update(state, class_map=packed and unpack(packed).astype(np.uint32))


def fingerprint(x: Any, *more: Any, **keywords: Unpack[Keywords]) -> str:
    """A string that depends only on the isomorphism type of the input, colour values included.

    It is the same in every release and every language. Graphs that Weisfeiler-Leman cannot tell
    apart share it. The keywords are those of `closure`.
    """
    return _canonize(*read((x, *more), keywords), None)


def canonical_colors(x: Any, *more: Any, **keywords: Unpack[Keywords]) -> Cells:
    """The closure's matrix, with the classes numbered so that every isomorphism preserves them."""
    graph, settings = read((x, *more), keywords)
    check_order(len(graph.vertices.names))
    cells = graph.new_rows()
    _canonize(graph, settings, cells)
    return Rows(cells, graph.group).whole(settings)


def compare(x: Any, y: Any, **keywords: Unpack[Keywords]) -> Comparison:
    """Compares two graphs, matching their colours by value.

    The keywords are those of `closure`, and apply to both. To give each graph its own vertex
    colours, or several layers, wrap it in a `ColoredGraph`.
    """
    first, second, settings = _read_both(x, y, keywords)
    sources, targets = first.vertices.names, second.vertices.names
    n, code = check_order(len(sources)), c_uint32()
    images = np.empty(n, np.uint32)
    classes = np.empty(n * n, np.uint32) if n == len(targets) else None
    inputs = (_by_value(first), _by_value(second))
    report = compute(library.pwl_input_compare, sources, inputs, settings, (code, images, classes))
    verdict, class_map = _VERDICTS[code.value], None
    mapping = _by_name(first, second, images) if verdict == "isomorphic" else None
    if classes is not None and verdict != "not isomorphic":
        class_map = classes if report.rank == n * n else classes[: report.rank].copy()
    return Comparison(verdict, mapping, class_map, report.seed, report.error_bits, report.certain)


def isomorphism(
    x: Any, y: Any, *, permute_colors: bool | None = None, **keywords: Unpack[Keywords]
) -> dict[Any, Any] | None:
    """The image in y of each vertex of x, checked exactly; or None if they are not isomorphic.

    Colours are matched by value, or with `permute_colors` by any bijection of each layer's
    colours. That is the default for two configurations: classes go to classes. None has the error
    bound of a closure, and is certain with `prove`. The time is exponential at worst.

    The keywords are as for `compare`.
    """
    first, second, settings = _read_both(x, y, keywords)
    if permute_colors is None:
        are_results = isinstance(x, Coloring) and isinstance(y, Coloring)
        permute_colors = are_results and first.vertex_layer is None
    if flag("permute_colors", permute_colors):
        inputs = (first.struct(), second.struct(), True)
    else:
        inputs = (_by_value(first), _by_value(second), False)
    names = first.vertices.names
    found, images = c_bool(), np.empty(len(names), np.uint32)
    compute(library.pwl_isomorphism, names, inputs, settings, (found, images), BRIEF_SEARCH)
    return _by_name(first, second, images) if found.value else None


def _read_both(x: Any, y: Any, keywords: Keywords) -> tuple[Input, Input, Settings]:
    (first, settings), (second, _) = read((x,), keywords), read((y,), keywords)
    # A message does not say which graph it is about, so the second's faults are found first.
    return first, second.checked(settings), settings


def _by_name(first: Input, second: Input, images: Cells) -> dict[Any, Any]:
    targets = second.vertices.names
    return {u: targets[v] for u, v in zip(first.vertices.names, images.tolist(), strict=True)}


def _canonize(graph: Input, settings: Settings, cells: Cells | None) -> str:
    text, names = _Text(), graph.vertices.names
    compute(library.pwl_input_fingerprint, names, (_by_value(graph),), settings, (text, cells))
    return text.value.decode()


def _by_value(graph: Input) -> CInput:
    if graph.has_result:
        raise TypeError(
            "a closure's class numbers depend on the order of its vertices, so they cannot be "
            "matched by value: pass the graph itself (or the closure's `matrix`, to match them "
            "all the same). `isomorphism` compares two configurations, with classes renamed"
        )
    return graph.struct(named=True)
