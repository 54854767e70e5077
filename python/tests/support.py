"""Reference computations that share nothing with pwl, and inputs for the tests."""

import importlib
import itertools
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
METHODS = ["auto", "published", "classical"]


def need(module):
    """Imports a module. Its absence skips the test, or fails it under CI."""
    return importlib.import_module(module) if os.environ.get("CI") else pytest.importorskip(module)


def need_program(name):
    """The same for a program."""
    if not shutil.which(name):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return name


def run(*command, **keywords):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=900, **keywords)
    assert done.returncode == 0, f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


def python(code, *arguments, **keywords):
    return run(sys.executable, "-c", code, *arguments, **keywords)


def cells(n):
    return list(itertools.product(range(n), repeat=2))


def numbered(n, color):
    """The partition by `color(u, v)`: diagonal classes first, then by first appearance."""
    numbers = {}
    for u, v in [(u, u) for u in range(n)] + cells(n):
        numbers.setdefault((u == v, color(u, v)), len(numbers))
    return [[numbers[u == v, color(u, v)] for v in range(n)] for u in range(n)]


def naive_closure(*matrices):
    n = len(matrices[0])
    now = numbered(n, lambda u, v: tuple((each[u][v], each[v][u]) for each in matrices))
    while True:
        walks = {(u, v): (now[u][v], frozenset(paths(now, u, v).items())) for u, v in cells(n)}
        refined = numbered(n, lambda u, v, walks=walks: walks[u, v])
        if refined == now:
            return now
        now = refined


def paths(matrix, u, v):
    return Counter((matrix[u][w], matrix[w][v]) for w in range(len(matrix)))


def type_of(matrix, vertices):
    return tuple((u == v, matrix[u][v]) for u in vertices for v in vertices)


def naive_tuples(matrix, k):
    """The stable class of each k-tuple in lexicographic order, numbered by first appearance."""
    vertices = range(len(matrix))
    tuples = list(itertools.product(vertices, repeat=k))

    def by_appearance(color):
        numbers = {}
        return {x: numbers.setdefault(color(x), len(numbers)) for x in tuples}

    def seen_from(x, w):
        swaps = tuple(now[(*x[:i], w, *x[i + 1 :])] for i in range(k))
        return (swaps, type_of(matrix, (*x, w))) if k == 1 else swaps

    now, before = by_appearance(lambda x: type_of(matrix, x)), None
    while now != before:
        walks = {x: (now[x], *sorted(seen_from(x, w) for w in vertices)) for x in tuples}
        now, before = by_appearance(walks.get), now
    return list(now.values())


def structured_matrices(count, seed=1):
    """Circulant matrices, half of them with one cell changed, with their vertices shuffled."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        n = int(rng.integers(1, 10))
        row = rng.integers(rng.integers(1, 4), size=n)
        if rng.random() < 0.5:
            row = np.maximum(row, row[-np.arange(n)])
        matrix = row[np.subtract.outer(range(n), range(n))]
        if rng.random() < 0.5:
            matrix[tuple(rng.integers(n, size=2))] = rng.integers(4)
        order = rng.permutation(n)
        yield matrix[np.ix_(order, order)].astype(np.uint32)


def cycle(n):
    arcs = np.roll(np.eye(n, dtype=np.uint32), 1, axis=1)
    return arcs | arcs.T


def cayley(steps):
    """A Cayley graph of Z4 x Z4."""
    return nx.Graph(((a, b), ((a + s) % 4, (b + t) % 4)) for a, b in cells(4) for s, t in steps)


SHRIKHANDE = cayley([(0, 1), (1, 0), (1, 1)])
ROOK = cayley([(0, 1), (0, 2), (1, 0), (2, 0)])
