"""The Dask example, on a cluster of two worker processes on loopback."""

import subprocess
import sys

import networkx as nx
import pytest

from support import ROOK, ROOT, SHRIKHANDE, need

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def census(tmp_path_factory):
    path = tmp_path_factory.mktemp("census") / "graphs.g6"
    with need("distributed").LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=path.parent,
    ) as cluster:

        def run(text):
            path.write_text(text)
            script = ROOT / "examples/census.py"
            command = [sys.executable, script, cluster.scheduler_address, path, "--block-size=200"]
            return subprocess.run(command, capture_output=True, text=True, timeout=300)

        yield run


def graph6(graph, reverse=False):
    copy = nx.empty_graph(list(graph)[:: -1 if reverse else 1])
    copy.add_edges_from(graph.edges)
    return nx.to_graph6_bytes(nx.convert_node_labels_to_integers(copy), header=False).decode()[:-1]


def test_groups(census):
    groups = [[graph6(each), graph6(each, reverse=True)] for each in nx.graph_atlas_g()[:209]]
    groups.append([graph6(SHRIKHANDE), graph6(ROOK)])
    done = census(
        ">>graph6<<" + "\r\n\n".join("\n".join(half) for half in zip(*groups, strict=True))
    )
    assert done.returncode == 0, done.stderr
    found = [line.split()[1:] for line in done.stdout.splitlines()]
    assert sorted(found) == sorted(["2", *sorted(group)] for group in groups)


def test_empty_file(census):
    done = census("")
    assert (done.returncode, done.stdout) == (0, "")


@pytest.mark.parametrize("line", ["D?", ":An"])
def test_bad_line(census, line):
    done = census(f"A_\n{line}\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{line!r} is not graph6" in done.stderr
