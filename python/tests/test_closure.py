"""Closures, extensions and options."""

import math

import networkx as nx
import numpy as np
import pytest

import pwl
from support import METHODS, SHRIKHANDE, cells, cycle, naive_closure, structured_matrices


@pytest.mark.parametrize("method", METHODS)
def test_agrees_with_the_naive_closure(method):
    for matrix in structured_matrices(100):
        assert pwl.closure(matrix, method=method).matrix.tolist() == naive_closure(matrix)


@pytest.mark.parametrize(
    ("graph", "rank"),
    [
        (nx.Graph(), 0),
        ([], 0),
        (np.array([]), 0),
        ([[7]], 1),
        (nx.petersen_graph(), 3),
        (SHRIKHANDE, 3),
        (nx.hypercube_graph(9), 10),
        (nx.cycle_graph(301), 151),
        (nx.path_graph(9), 41),
    ],
)
def test_known_ranks(graph, rank):
    found = pwl.closure(graph)
    assert found.rank == rank == len(np.unique(found.matrix))
    assert pwl.is_coherent(found)
    assert pwl.closure(found) == found


def test_several_matrices():
    a, b = np.roll(np.eye(12), 4, axis=1), np.roll(np.eye(12), 6, axis=1)
    expected = naive_closure(a, b)
    assert expected not in (naive_closure(a), naive_closure(b))
    for found in (pwl.closure(a, b.tolist()), pwl.closure([a, b])):
        assert found.matrix.tolist() == expected
        assert found.input_color(found.color(0, 6)) == (0, 1)


def test_several_graphs_are_matched_by_name():
    first, second = nx.path_graph("abcd"), nx.Graph(["bd", "ac"])
    expected = naive_closure(*(nx.to_numpy_array(each, "abcd") for each in (first, second)))
    assert pwl.closure(first, second).matrix.tolist() == expected
    assert pwl.closure(first, pwl.closure(second)).matrix.tolist() == expected
    with pytest.raises(ValueError, match="same vertices"):
        pwl.closure(first, nx.path_graph("abce"))
    with pytest.raises(ValueError, match="differ in order: 4 and 3"):
        pwl.closure(first, np.eye(3))


def test_point_extension():
    marked = cycle(8)
    marked[2, 2], marked[6, 6] = 5, 6
    found = pwl.point_extension(nx.cycle_graph("abcdefgh"), ["c", "g"])
    assert found.matrix.tolist() == naive_closure(marked)
    assert found.input_color(found.color("c", "d")) == 1
    assert pwl.point_extension(cycle(8), []) == pwl.closure(cycle(8))
    with pytest.raises(ValueError, match="8 is not a vertex"):
        pwl.point_extension(cycle(8), [8])
    with pytest.raises(TypeError, match="list of vertices"):
        pwl.point_extension(cycle(8), 1)


def test_two_extension():
    base = naive_closure(cycle(4))
    square = [[(base[u][s], base[v][t], u == v) for s, t in cells(4)] for u, v in cells(4)]
    found = pwl.two_extension(nx.cycle_graph("abcd"))
    assert found.matrix.tolist() == naive_closure(square)
    assert found.fibers[0] == [(v, v) for v in "abcd"]
    with pytest.raises(ValueError, match="2-extension"):
        found.input_color(0)
    with pytest.raises(ValueError, match="at most 255, not 256"):
        pwl.two_extension(cycle(256))


def test_max_rounds():
    # Each round doubles the distances that are known.
    for rounds, rank in enumerate([3, 4, 6]):
        found = pwl.closure(cycle(16), method="classical", max_rounds=rounds)
        assert (found.rank, found.rounds, found.stable) == (rank, rounds, False)
        assert not isinstance(found, pwl.CoherentConfiguration)
        assert not hasattr(found, "intersection_number")
        assert "incoherent" in repr(found)
        assert found.input_color(1) == 1
        assert set(found.relation(1)) == set(nx.cycle_graph(16).to_directed().edges)
    found = pwl.closure(cycle(16), method="classical", max_rounds=3)
    assert isinstance(found, pwl.CoherentConfiguration)
    assert (found.rank, found.stable) == (9, True)


def test_the_run_is_reported():
    found = pwl.closure(SHRIKHANDE, seed=np.uint64(2**64 - 1), error_bits=200, threads=None)
    assert (found.method, found.seed) == ("auto", 2**64 - 1)
    assert found.error_bits >= 200
    assert pwl.closure(SHRIKHANDE, seed=0).seed == 0
    assert pwl.closure(SHRIKHANDE).seed != pwl.closure(SHRIKHANDE).seed
    weak, strong = (pwl.closure(SHRIKHANDE, method="published", m=10**5, k=k) for k in (3, 9))
    assert not weak.certain
    assert weak.error_bits < strong.error_bits
    proved = pwl.closure(SHRIKHANDE, method="published", prove=True)
    assert (proved.certain, proved.error_bits) == (True, math.inf)


@pytest.mark.parametrize(
    ("options", "error", "text"),
    [
        *(({name: 0}, ValueError, name) for name in ["error_bits", "threads", "memory_limit"]),
        *(({"method": "published", name: 0}, ValueError, f"{name} must") for name in "mk"),
        ({"threads": 2**32 + 1}, ValueError, "threads"),
        ({"seed": -1}, ValueError, "seed"),
        ({"seed": 2**64}, ValueError, "seed"),
        ({"seed": 1.5}, TypeError, "seed"),
        ({"threads": True}, TypeError, "threads"),
        ({"prove": "no"}, TypeError, "prove"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"method": "fast"}, ValueError, "'fast'"),
        ({"sede": 1}, TypeError, "unknown option 'sede'"),
        ({"k": 3}, ValueError, "published"),
        ({"max_rounds": 3}, ValueError, "classical"),
        ({"method": "published", "m": 10**9}, ValueError, r"\bm\b"),
    ],
)
def test_bad_options(options, error, text):
    with pytest.raises(error, match=text):
        pwl.closure(cycle(5), **options)
