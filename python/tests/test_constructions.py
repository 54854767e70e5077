"""New configurations from old, against their definitions on whole matrices."""

import itertools
import pickle

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

import pwl
from groups import dihedral, random_case
from support import cycle, naive_closure, numbered, structured_matrices

WHOLE = [pwl.closure(matrix) for matrix in structured_matrices(25)]
BY_ROWS = [pwl.orbitals(random_case(seed, 8).generators) for seed in range(10)]


def test_fusions():
    rng = np.random.default_rng(1)
    for old in WHOLE + BY_ROWS:
        colors = rng.integers(old.rank // 2 + 1, size=old.rank)
        fused = old.fusion(np.flatnonzero(colors == color) for color in range(old.rank))
        assert fused.matrix.tolist() == naive_closure(colors[old.matrix].tolist())
        assert old.refines(fused)
        assert fused.refines(old) == (fused == old)
    hexagon = pwl.closure(cycle(6))
    assert (
        hexagon.fusion([[1, 3]]) == hexagon.fusion([0, [1, 3], 2]) != hexagon == hexagon.fusion([])
    )


def test_closed_subsets_blocks_and_quotients():
    for old in WHOLE + BY_ROWS:
        for c in range(0, old.rank, old.rank // 4 + 1):
            count, labels = connected_components(old.matrix == c, directed=False)
            closed = old.closed_subset(c)
            assert closed == np.unique(old.matrix[labels[:, None] == labels]).tolist()
            blocks = [np.flatnonzero(labels == label).tolist() for label in range(count)]
            assert old.blocks(closed) == blocks

            def between(x, y, old=old, blocks=blocks):
                return frozenset(old.matrix[np.ix_(blocks[x], blocks[y])].flat)

            assert old.quotient(closed).matrix.tolist() == numbered(count, between)
            for vertices in (blocks[-1], old.fibers[-1][::-1]):
                part = old.restriction(vertices)
                inside = old.matrix[np.ix_(vertices, vertices)]
                assert list(part.vertices) == vertices
                assert part.matrix.tolist() == numbered(len(vertices), inside.item)


def test_a_quotient_by_a_subgroup_that_is_not_normal():
    elements = list(itertools.permutations(range(4)))
    moves = [(1, 0, 2, 3), (1, 2, 3, 0)]
    thin = pwl.orbitals([[elements.index(tuple(g[i] for i in x)) for x in elements] for g in moves])
    # The first six elements are the stabilizer of a point, on whose cosets S4 is 2-transitive.
    assert thin.quotient(thin.row(0)[:6]) == pwl.closure(nx.complete_graph(4))


@pytest.mark.parametrize(("first", "second"), [(3, 4), (5, -1), (-2, 8), (-3, -4)])
def test_products(first, second):
    a, b = (WHOLE + BY_ROWS)[first], (WHOLE + BY_ROWS)[second]

    def in_tensor(p, q):
        return a.color(p[0], q[0]), b.color(p[1], q[1])

    def in_wreath(p, q):
        return (
            in_tensor(p, q)
            if p[1] == q[1]
            else (in_tensor(p, p), b.color(p[1], q[1]), in_tensor(q, q))
        )

    for found, color in [(a.tensor_product(b), in_tensor), (a.wreath_product(b), in_wreath)]:
        assert sorted(found.vertices) == [(x, y) for x in a.vertices for y in b.vertices]
        colors = [[color(p, q) for q in found.vertices] for p in found.vertices]
        assert found.matrix.tolist() == numbered(found.order, lambda u, v, c=colors: c[u][v])
        assert found == pickle.loads(pickle.dumps(found))


def test_relabelling():
    for old in WHOLE + BY_ROWS:
        images = np.random.default_rng(1).permutation(old.order)
        new, sources = old.relabeled(images), np.argsort(images)
        assert new.vertices == old.vertices
        assert new.matrix.tolist() == numbered(old.order, old.matrix[np.ix_(sources, sources)].item)
    path = pwl.closure(nx.path_graph("abc"))
    assert path.relabeled({"a": "b", "b": "a"}).fibers == [["a"], ["b", "c"]]
    assert path.relabeled({"a": 1}).fibers == [[1, "c"], ["b"]]


def test_refinement_matches_vertices_by_name():
    graph, shuffled = nx.path_graph("abcd"), nx.empty_graph("bdca")
    shuffled.add_edges_from(graph.edges)
    assert pwl.closure(graph).refines(pwl.closure(shuffled))
    assert not pwl.closure(graph).refines(pwl.closure(nx.path_graph("bacd")))


def test_beyond_a_whole_matrix():
    polygon = pwl.orbitals(dihedral(300))
    torus = polygon.tensor_product(polygon)
    assert (torus.order, torus.rank, torus.certain) == (90_000, 151**2, True)
    assert torus.quotient(torus.closed_subset(torus.color((0, 0), (0, 1)))) == polygon


def test_a_result_is_no_surer_than_its_operands():
    old = pwl.closure(nx.petersen_graph(), method="published")
    assert not old.certain
    assert old.restriction(range(10)).error_bits == old.error_bits
    product = old.tensor_product(old)
    assert (product.certain, product.error_bits) == (False, old.error_bits - 1)


@pytest.mark.parametrize(
    ("method", "argument", "error", "text"),
    [
        ("quotient", 1, ValueError, "not a closed subset"),
        ("blocks", [1], ValueError, "not a closed subset"),
        ("closed_subset", 4, ValueError, "a class must be from 0 to 3"),
        ("restriction", [0, 1], ValueError, "neither a union of fibres nor a block"),
        ("restriction", [0, 9], ValueError, "9 is not a vertex"),
        ("restriction", 0, TypeError, "list of vertices"),
        ("fusion", [1, 2], TypeError, r"give \[\[1, 2\]\]"),
        ("fusion", [[1, 2], [2, 3]], ValueError, "class 2 is in two parts"),
        ("relabeled", {0: 1}, ValueError, "same name"),
        ("relabeled", {9: 8}, ValueError, "9 is not a vertex"),
        ("relabeled", [1, 0], ValueError, "2 images for 6"),
        ("refines", pwl.closure(cycle(5)), ValueError, "same vertices"),
        ("tensor_product", cycle(5), TypeError, "expected a CoherentConfiguration"),
    ],
)
def test_refusals(method, argument, error, text):
    with pytest.raises(error, match=text):
        getattr(pwl.closure(cycle(6)), method)(argument)
