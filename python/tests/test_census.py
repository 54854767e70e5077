"""The census, in this process and on a cluster of two worker processes on loopback."""

import os
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import pwl
from support import ROOK, SHRIKHANDE, need

ATLAS = nx.graph_atlas_g()[:209]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    distributed = need("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=tmp_path_factory.mktemp("cluster"),
        ) as workers,
        distributed.Client(workers) as client,
    ):
        yield client


@pytest.fixture(params=["here", pytest.param("cluster", marks=pytest.mark.long)])
def census(request, tmp_path):
    """Takes the census of files with these texts, as a sorted list."""
    client = request.getfixturevalue("cluster") if request.param == "cluster" else None

    def run(*texts, **keywords):
        paths = [tmp_path / f"graphs{number}" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text.encode())
        return sorted(pwl.census(paths, client=client, **keywords))

    return run


def line(graph, seed=0, write=nx.to_graph6_bytes):
    """The graph with its vertices shuffled."""
    order = np.random.default_rng(seed).permutation(len(graph))
    matrix = nx.to_numpy_array(graph)[np.ix_(order, order)]
    return write(nx.from_numpy_array(matrix), header=False).decode().strip()


def test_groups(census):
    groups = {
        pwl.fingerprint(each): [line(each), line(each, 1, nx.to_sparse6_bytes)]
        for each in ATLAS[1:]
    }
    groups[pwl.fingerprint(ROOK)] = [line(SHRIKHANDE), line(ROOK)]
    firsts, seconds = zip(*groups.values(), strict=True)
    texts = ">>graph6<<" + "\r\n\n".join(firsts), "\n".join(seconds) + "\n"
    expected = sorted((key, graphs, None) for key, graphs in groups.items())
    assert census(*texts) == census(*texts, block_size=200) == expected


def test_every_line_is_in_just_one_block(census):
    lines = ["A_", line(nx.cycle_graph(8)), "A?", "A_", "?"]
    for size in (1, 3, 5):
        found = census("\n".join(lines), block_size=size)
        assert Counter(graph for group in found for graph in group.graphs) == Counter(lines)


def test_digraphs(census):
    # One arc, the opposite arc, and both arcs; then the same as an edge.
    found = census("&AO\n&AG\n&AW\nA_\n", isomorphism_classes=True)
    assert sorted(group.classes for group in found) == [[["&AO", "&AG"]], [["&AW", "A_"]]]


@pytest.mark.parametrize("copies", [2, 6])
def test_isomorphism_classes(census, copies):
    kinds = [[line(graph, seed) for seed in range(copies)] for graph in (SHRIKHANDE, ROOK)]
    text = "\n".join(["A_", *(each for pair in zip(*kinds, strict=True) for each in pair)])
    (group,) = census(text, isomorphism_classes=True, min_size=2, block_size=50)
    assert group.classes == kinds


def test_dimensions(census):
    triangles = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    graphs = [triangles, nx.cycle_graph(6), SHRIKHANDE, ROOK]
    for dimension, count in [(1, 2), (2, 3), (3, 4)]:
        found = census("\n".join(map(line, graphs)), dimension=dimension)
        assert len(found) == count
        expected = {pwl.fingerprint(graph, dimension=dimension) for graph in graphs}
        assert {group.fingerprint for group in found} == expected


def test_nothing_to_count(census):
    assert census() == census("") == census("\n\n", ">>graph6<<") == []
    assert census("A_", min_size=2, isomorphism_classes=True) == []


@pytest.mark.parametrize(("bad", "reason"), [("D?", ""), ("1 2", ""), (";n", "incremental")])
def test_a_bad_line_is_named(census, bad, reason):
    with pytest.raises(ValueError, match=f"graphs1: line 31: {reason}"):
        census("A_\n", ":An\n" * 30 + f"{bad}\nA_\n", block_size=50)


def test_bad_arguments_are_refused_at_once(tmp_path):
    path = tmp_path / "graphs.g6"
    with pytest.raises(FileNotFoundError):
        pwl.census(path)
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(ValueError, match="not a regular file"):
        pwl.census(tmp_path / "pipe")
    path.write_text("A_\n")
    for name, value in [("dimension", 5), ("min_size", 0), ("block_size", 0), ("threads", 0)]:
        with pytest.raises(ValueError, match=name):
            pwl.census(path, **{name: value})
    with pytest.raises(TypeError, match=r"distributed\.Client"):
        pwl.census(path, client="a name")
    groups = pwl.census(path)
    path.write_text("A_\nA?\n")
    with pytest.raises(OSError, match="has changed"):
        next(groups)


@pytest.mark.long
def test_a_worker_is_killed_midway(cluster, tmp_path):
    path, copies = tmp_path / "graphs.g6", 1500
    path.write_text("".join(line(graph) + "\n" for graph in ATLAS[1:]) * copies)
    processes = cluster.run(os.getpid)
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(list, pwl.census(path, client=cluster, block_size=60_000))
        # A worker that holds fingerprints, which are not yet grouped.
        holders = []
        while not holders:
            assert not result.done(), "the census ended before any worker could be killed"
            time.sleep(0.01)
            held = cluster.has_what().items()
            holders = [worker for worker, keys in held if any("shuffle" in k[0] for k in keys)]
        os.kill(processes[holders[0]], signal.SIGKILL)
        assert not result.done()
        groups = result.result(timeout=300)
    assert sorted(group.graphs for group in groups) == sorted([line(x)] * copies for x in ATLAS[1:])
    assert processes[holders[0]] not in cluster.run(os.getpid).values()
