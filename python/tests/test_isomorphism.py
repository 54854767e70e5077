"""Comparison, and the invariance of fingerprints and canonical colours."""

import networkx as nx
import numpy as np
import pytest

import pwl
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
