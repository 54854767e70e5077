"""Dimensions 1 to 4 and the t-vertex condition, against their definitions and known values."""

import pickle
from collections import Counter
from itertools import product

import networkx as nx
import numpy as np
import pytest

import pwl
from groups import random_case
from support import ROOK, SHRIKHANDE, cycle, naive_tuples, numbered, structured_matrices, type_of

TRIANGLES = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))


@pytest.mark.parametrize(("dimension", "largest"), [(1, 9), (3, 7), (4, 4)])
def test_against_a_naive_refinement(dimension, largest):
    for matrix in structured_matrices(60):
        if (n := len(matrix)) > largest:
            continue
        found, expected = pwl.refine(matrix, dimension=dimension), naive_tuples(matrix, dimension)
        assert found.colors.shape == (n,) * found.dimension == (n,) * dimension
        assert found.colors.ravel().tolist() == expected
        assert found.rank == len(set(expected))
        if dimension == 1:
            assert found.configuration is None
        else:
            pairs = numbered(n, lambda u, v, c=found.colors: c[(u, *[v] * (dimension - 1))])
            assert found.configuration == pwl.CoherentConfiguration(pairs)
            assert found.configuration.rank == np.max(pairs) + 1


def test_dimension_two_is_the_closure():
    graph = nx.path_graph("abcd")
    found = pickle.loads(pickle.dumps(pwl.refine(graph)))
    assert found.configuration == pwl.closure(graph)
    assert (found.colors == pwl.closure(graph).matrix).all()
    assert repr(found) == "<refinement of order 4 and rank 8 in dimension 2>"
    assert pwl.refine([], dimension=3).colors.shape == (0, 0, 0)


def test_known_ranks():
    assert pwl.refine(SHRIKHANDE, dimension=3).rank == 31
    found = pwl.refine(ROOK, dimension=3, prove=True)
    assert (found.rank, found.certain) == (15, True)


@pytest.mark.parametrize(
    ("first", "second", "least"),
    [(nx.path_graph(4), nx.star_graph(3), 1), (TRIANGLES, cycle(6), 2), (SHRIKHANDE, ROOK, 3)],
)
def test_the_least_dimension_that_separates(first, second, least):
    for dimension in (1, 2, 3, 4):
        verdict = pwl.compare(first, second, dimension=dimension).verdict
        assert verdict == ("equivalent" if dimension < least else "not isomorphic")
        prints = {pwl.fingerprint(each, dimension=dimension) for each in (first, second)}
        assert len(prints) == 1 + (dimension >= least)


@pytest.mark.parametrize("dimension", [1, 3])
def test_a_group_changes_nothing(dimension):
    case = random_case(1, 16)
    forms = (case.matrix, pwl.InvariantGraph(case.generators, case.rows()))
    assert np.array_equal(*(pwl.refine(x, dimension=dimension).colors for x in forms))
    assert len({pwl.fingerprint(x, dimension=dimension) for x in forms}) == 1


def lists_by_type(matrix, cell, length):
    rests = product(range(len(matrix)), repeat=length - 2)
    return Counter(type_of(matrix, cell + rest) for rest in rests)


@pytest.mark.parametrize("t", [3, 4, 5])
def test_vertex_condition_by_counting(t):
    small = [matrix for matrix in structured_matrices(40) if len(matrix) <= 5]
    for matrix in small + [nx.to_numpy_array(x) for x in (SHRIKHANDE, ROOK) if t < 5]:
        matrix, why = matrix.tolist(), pwl.vertex_condition_witness(matrix, t)
        assert pwl.vertex_condition(matrix, t) is (why is None)
        if why is None:
            seen = {}
            for cell in product(range(len(matrix)), repeat=2):
                counts = lists_by_type(matrix, cell, t)
                assert seen.setdefault(type_of(matrix, cell), counts) == counts
        else:
            example, cells = why.first + why.others, (why.first, why.second)
            assert len(example) <= t and type_of(matrix, why.first) == type_of(matrix, why.second)
            found = [
                lists_by_type(matrix, x, len(example))[type_of(matrix, example)] for x in cells
            ]
            assert tuple(found) == why.counts and found[0] != found[1]


def test_vertex_condition_of_graphs_and_configurations():
    assert pwl.vertex_condition(ROOK, 5) and pwl.vertex_condition(SHRIKHANDE, 3)
    assert not pwl.vertex_condition(pwl.closure(SHRIKHANDE), 4)
    assert pwl.vertex_condition(pwl.closure(cycle(7)), 5) and not pwl.vertex_condition(cycle(7), 3)
    why = pwl.vertex_condition_witness(SHRIKHANDE, 4)
    assert all(vertex in SHRIKHANDE for vertex in why.first + why.second + why.others)
    assert f"{why.counts[0]} start with the first" in str(why)


def test_refusals():
    for call in (pwl.refine, pwl.fingerprint):
        with pytest.raises(ValueError, match="dimension must be from 1 to 4"):
            call(ROOK, dimension=5)
        with pytest.raises(ValueError, match="256 exceeds the limit of 255 in dimension 4"):
            call(cycle(256), dimension=4)
    with pytest.raises(ValueError, match="t must be from 3 to 5"):
        pwl.vertex_condition(ROOK, 6)
