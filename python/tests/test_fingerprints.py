"""Fingerprints against the frozen vectors, and against their specification."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import pwl
import specification
import specification_by_dimension
from support import METHODS, ROOT, structured_matrices

VECTORS, OTHER_VECTORS = (
    [line.split() for line in (ROOT / "tests/data" / name).read_text().splitlines()]
    for name in ("fingerprints.txt", "fingerprints-by-dimension.txt")
)

# People store fingerprints, so these names are frozen too.
NAMES = [
    (0, b"0"),
    (2.0, b"2"),
    (10, b"10"),
    (2**32 - 1, b"4294967295"),
    (2**32, b"4294967296"),
    (-3, b"-3"),
    (Fraction(2, 4), b"1/2"),
    (-0.1, b"-3602879701896397/36028797018963968"),
    (1e22, b"10000000000000000000000"),
    (float("inf"), b"inf"),
    (float("-inf"), b"-inf"),
    ("7", b'"7"'),
    ('\\\0"\xe9', b'"\\\\\\0"\xc3\xa9"'),
    (None, b"py:None"),
    (b"\xff", b"py:bytes(ff)"),
    (0.5 - 1j, b"py:complex(1/2,-1)"),
    ((1, ('"',), ()), b'py:(1,("\\""),())'),
    (frozenset([2, 10]), b"py:set(10,2)"),
    ({"w": [1.0]}, b'py:dict(("w",list(1)))'),
]


@pytest.mark.parametrize("vector", VECTORS, ids=lambda vector: f"order {vector[1]}")
def test_frozen_vectors(vector):
    expected, order, *cells = vector
    n = int(order)
    matrix = np.array(cells, np.uint32).reshape(n, n)
    text, colors = specification.fingerprint(n, [[cell.encode() for cell in cells]])
    assert text == expected
    assert [pwl.fingerprint(matrix, method=method) for method in METHODS] == [expected] * 3
    assert pwl.canonical_colors(matrix).tolist() == colors


@pytest.mark.parametrize("vector", OTHER_VECTORS, ids=lambda vector: vector[0][:7] + vector[1])
def test_frozen_vectors_of_other_dimensions(vector):
    expected, order, *cells = vector
    dimension, n, names = int(expected[5]), int(order), [cell.encode() for cell in cells]
    assert specification_by_dimension.fingerprint(dimension, n, [names]) == expected
    matrix = np.array(cells, np.uint32).reshape(n, n)
    assert pwl.fingerprint(matrix, dimension=dimension) == expected


def test_random_layers_and_names():
    rng = np.random.default_rng(1)

    def named(codes):
        # Often only the first few, which stand for themselves.
        chosen = rng.choice(rng.choice([1, 4, 5, len(NAMES), len(NAMES)]), 4)
        return zip(*(NAMES[chosen[code]] for code in codes.ravel()), strict=True)

    for codes in structured_matrices(400):
        n = len(codes)
        layers = [tuple(named(each)) for each in (codes, codes.T)[: rng.integers(1, 3)]]
        matrices = [[values[u * n : u * n + n] for u in range(n)] for values, _ in layers]
        vertex_colors, vertex_names = named(np.arange(n) % rng.integers(1, 4))
        if rng.random() < 0.3:
            vertex_colors = None
        expected = specification.fingerprint(
            n, [names for _, names in layers], [vertex_names] if vertex_colors else []
        )
        graph = pwl.ColoredGraph(*matrices, vertex_colors=vertex_colors)
        assert (pwl.fingerprint(graph), pwl.canonical_colors(graph).tolist()) == expected


@pytest.mark.parametrize("dimension", [1, 3, 4])
def test_other_dimensions_with_layers_and_names(dimension):
    rng = np.random.default_rng(dimension)
    sparse = [(rng.random((n, n)) < 1.2 / n).astype(int) for n in [*range(1, 10)] * 8]
    for codes in [*structured_matrices(40), *sparse[: None if dimension == 1 else 18]]:
        n = len(codes)
        palettes = [rng.choice(rng.choice([4, len(NAMES)]), 4, replace=False) for _ in range(3)]
        layers = [palettes[0][codes], palettes[1][codes.T]][: rng.integers(1, 3)]
        colors = palettes[2][np.arange(n) % rng.integers(1, 3)]
        matrices = [[[NAMES[i][0] for i in row] for row in layer] for layer in layers]
        names = [[NAMES[i][1] for i in layer.flat] for layer in (*layers, colors)]
        graph = pwl.ColoredGraph(*matrices, vertex_colors=[NAMES[i][0] for i in colors])
        expected = specification_by_dimension.fingerprint(dimension, n, names[:-1], names[-1:])
        assert pwl.fingerprint(graph, dimension=dimension) == expected


def test_values_whose_first_labels_collide():
    n, pairs = 4, {1: (96773, 756997177), 2: (20959, 0)}
    matrices = [
        [[pairs.get(u ^ v, (0, 0))[layer] for v in range(n)] for u in range(n)] for layer in (0, 1)
    ]
    names = [[str(value).encode() for row in matrix for value in row] for matrix in matrices]
    first_labels = specification.hashed_values(n, list(specification.layers_of(n, names, [])), 0)
    assert first_labels[0, 1] == first_labels[0, 2]
    graph = pwl.ColoredGraph(*matrices)
    found = pwl.fingerprint(graph), pwl.canonical_colors(graph).tolist()
    assert found == specification.fingerprint(n, names)


@pytest.mark.parametrize(("value", "name"), NAMES)
def test_names(value, name):
    assert pwl.fingerprint([[value]]) == specification.fingerprint(1, [[name]])[0]


def test_names_of_parallel_arcs():
    graph = nx.MultiDiGraph([(0, 1, {"w": "a"}), (0, 1, {"w": 3}), (0, 1, {"w": 3})])
    graph.add_edge(1, 0, w=0)
    names = [b"0", b'py:arcs(("a",1),(3,2))', b"py:arcs((0,1))", b"0"]
    assert pwl.fingerprint(graph, edge_labels="w") == specification.fingerprint(2, [names])[0]
