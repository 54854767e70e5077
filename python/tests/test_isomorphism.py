"""Comparison, and the invariance of fingerprints and canonical colours."""

import pickle

import networkx as nx
import numpy as np
import pytest

import pwl
import specification
from groups import dihedral
from support import ROOK, SHRIKHANDE, cycle, numbered, structured_matrices


def test_shrikhande_and_rook_are_equivalent():
    found = pwl.compare(SHRIKHANDE, ROOK)
    assert (found.verdict, found.isomorphism) == ("equivalent", None)
    first, second = pwl.closure(SHRIKHANDE), pwl.closure(ROOK)
    assert second.valencies[found.class_map].tolist() == first.valencies.tolist()
    assert pwl.fingerprint(SHRIKHANDE) == pwl.fingerprint(ROOK)
    with pytest.raises(TypeError, match="verdict"):
        bool(found)


@pytest.mark.parametrize("other", [np.kron(np.eye(2), cycle(3)), cycle(5), cycle(7), 2 * cycle(6)])
def test_not_isomorphic(other):
    found = pwl.compare(cycle(6), other)
    assert (found.verdict, found.isomorphism, found.class_map) == ("not isomorphic", None, None)


@pytest.mark.parametrize("n", [0, 1, 20, 300])
def test_an_isomorphism_comes_by_name(n):
    first = nx.gnp_random_graph(n, 0.5, seed=1)
    names = {v: f"v{v}" for v in first}
    second = nx.empty_graph(sorted(names.values(), reverse=True))
    second.add_edges_from((names[u], names[v]) for u, v in first.edges)
    found = pwl.compare(first, second)
    assert (found.verdict, found.isomorphism) == ("isomorphic", names)
    places = [list(second).index(name) for name in names.values()]
    image = pwl.closure(second).matrix[np.ix_(places, places)]
    assert (found.class_map[pwl.closure(first).matrix] == image).all()


def test_colours_are_matched_by_value():
    arc = [["a", "b"], ["c", "a"]]
    assert pwl.compare(arc, np.array(arc).T).isomorphism == {0: 1, 1: 0}
    assert pwl.compare(arc, [["a", "b"], ["d", "a"]]).verdict == "not isomorphic"

    def path(*colors):
        return pwl.ColoredGraph(nx.path_graph(3), vertex_colors=colors)

    assert pwl.compare(path("r", "b", "b"), path("b", "b", "r")).isomorphism == {0: 2, 1: 1, 2: 0}
    assert pwl.compare(path("r", "b", "b"), path("b", "r", "r")).verdict == "not isomorphic"
    plain = pwl.fingerprint(nx.path_graph(3))
    assert plain == pwl.fingerprint(path(0, 0, 0)) == pwl.fingerprint(path(0.0, False, 0j))
    assert plain != pwl.fingerprint(path(1, 1, 1))


def test_relabelling_commutes_with_canonical_colours():
    rng = np.random.default_rng(1)
    for codes in structured_matrices(60):
        matrix = np.array(["x", -1, 0.5, None], object)[codes]
        shuffle = np.ix_(*[rng.permutation(len(matrix))] * 2)
        colors = pwl.canonical_colors(matrix)
        assert (pwl.canonical_colors(matrix[shuffle]) == colors[shuffle]).all()
        assert pwl.fingerprint(matrix[shuffle]) == pwl.fingerprint(matrix)
        assert numbered(len(matrix), colors.item) == pwl.closure(matrix).matrix.tolist()


def test_all_graphs_up_to_seven_vertices_differ():
    atlas = nx.graph_atlas_g()
    assert len(set(map(pwl.fingerprint, atlas))) == len(atlas) == 1253


def test_class_numbers_are_not_matched_by_accident():
    with pytest.raises(TypeError, match="pass the graph itself"):
        pwl.fingerprint(pwl.closure(cycle(5)))


def test_point_extensions_are_compared_with_their_points():
    path, labels = nx.path_graph(4), {"edge_labels": True}
    ends, inner = [pwl.point_extension(path, [u]) for u in (0, 3)], pwl.point_extension(path, [1])
    assert pwl.compare(*ends).isomorphism == {0: 3, 1: 2, 2: 1, 3: 0}
    assert pwl.compare(ends[0], inner).verdict == "not isomorphic"
    # Both are discrete, so they differ only in their inputs.
    assert pwl.isomorphism(ends[0], inner)
    assert pwl.isomorphism(ends[0], inner, permute_colors=False) is None
    for keywords in ({}, labels):
        extension = pwl.point_extension(path, [3, 1], **keywords)
        expected = pwl.fingerprint(path, vertex_colors=[0, 2, 0, 1], dimension=3, **keywords)
        for each in (extension, pickle.loads(pickle.dumps(extension))):
            assert pwl.fingerprint(each, dimension=3) == expected


def test_point_extensions_with_vertex_colours_or_a_group():
    extension = pwl.point_extension(cycle(4), [2], vertex_colors=list("abab"))
    names = [str(value).encode() for value in cycle(4).flat]
    layers = [[b'"a"', b'"b"'] * 2, [b"0", b"0", b"1", b"0"]]
    assert pwl.fingerprint(extension) == specification.fingerprint(4, [names], layers)[0]
    by_rows = pwl.point_extension(cycle(40), [7], group=dihedral(40))
    assert pwl.fingerprint(by_rows) == pwl.fingerprint(pwl.point_extension(cycle(40), [0]))
    with pytest.raises(TypeError, match="give partition when making it"):
        pwl.fingerprint(by_rows, partition=[range(40)])


def test_point_extensions_that_have_lost_their_values_are_refused():
    doubled = pwl.point_extension(nx.MultiGraph([(0, 1), (0, 1)]), [0], edge_labels=True)
    assert pwl.fingerprint(doubled)
    for x in (pickle.loads(pickle.dumps(doubled)), pwl.point_extension(pwl.closure(cycle(5)), [0])):
        with pytest.raises(TypeError, match="pass the graph itself"):
            pwl.fingerprint(x)
