"""Results pickle, and the pickles of earlier releases still load."""

import copy
import pickle
import pickletools
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import pwl
from support import cycle

FROZEN = Path(__file__).with_name("format1.pickle")


def results():
    """What the frozen file holds."""
    path = nx.path_graph("abc")
    return [
        pwl.closure(path, vertex_colors=["end", Fraction(1, 2), "end"], seed=7, prove=True),
        pwl.closure(cycle(12) / 2, method="classical", max_rounds=1),
        pwl.witness([["a", "b"], ["c", "b"]]),
        pwl.compare(nx.DiGraph(["ab"]), [[0, 0], [1, 0]]),
    ]


@pytest.mark.parametrize("protocol", ["frozen", 0, 2, pickle.HIGHEST_PROTOCOL])
def test_pickles_load(protocol):
    data = FROZEN.read_bytes() if protocol == "frozen" else pickle.dumps(results(), protocol)
    closure, coloring, why, comparison = pickle.loads(data)
    assert closure.matrix.tolist() == [[0, 2, 3], [4, 1, 4], [3, 2, 0]]
    assert closure.fibers == [["a", "c"], ["b"]]
    assert [closure.input_color(c) for c in range(3)] == [(0, "end"), (0, Fraction(1, 2)), 1]
    assert closure.valencies.tolist() == [1, 1, 1, 1, 2]
    assert (closure.seed, closure.certain, closure.stable) == (7, True, True)
    assert not closure.matrix.flags.writeable
    assert type(coloring) is pwl.Coloring
    assert (coloring.rank, coloring.rounds, coloring.input_color(1)) == (4, 1, 0.5)
    assert why == pwl.Witness("diagonal", (1, 1), (0, 1), "b", diagonal_apart=False)
    assert (comparison.verdict, comparison.isomorphism) == ("isomorphic", {"a": 1, "b": 0})
    assert comparison.class_map.tolist() == [1, 0, 3, 2]


def test_pickles_name_nothing_that_may_move():
    operations = pickletools.genops(pickle.dumps(results(), 3))
    modules = {argument.split()[0] for code, argument, _ in operations if code.name == "GLOBAL"}
    assert modules == {"pwl", "builtins", "fractions"}


@pytest.mark.parametrize("n", [0, 16, 17, 257])
def test_every_width_of_class_number(n):
    found = pwl.closure(np.arange(n * n).reshape(n, n))
    assert pickle.loads(pickle.dumps(found)) == found == copy.deepcopy(found)


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="later version"):
        pwl.closure([[0]]).__setstate__((3, {}))
