"""Permutation groups for the tests, and their orbitals by a way that shares nothing with pwl."""

from itertools import combinations
from math import gcd
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


def _components(images):
    count, n = images.shape
    arcs = (np.ones(count * n, bool), (np.tile(np.arange(n), count), images.ravel()))
    return connected_components(coo_array(arcs, shape=(n, n)), directed=False)[1]


def orbital_labels(generators):
    count, n = generators.shape
    on_pairs = generators[:, :, None] * n + generators[:, None, :]
    return _components(on_pairs.reshape(count, n * n)).reshape(n, n)


def on_subsets(generators, sizes):
    """The same group on the subsets of each of these sizes."""
    points = range(len(generators[0]))
    sets = [frozenset(each) for size in sizes for each in combinations(points, size)]
    places = {each: place for place, each in enumerate(sets)}
    return np.array([[places[frozenset(g[x] for x in s)] for s in sets] for g in generators])


def affine(moduli, factor):
    """x + 1 and factor * x, on the residues of each modulus side by side."""
    starts = np.cumsum([0, *moduli])
    parts = [(start, np.arange(m), m) for start, m in zip(starts, moduli, strict=False)]
    return np.hstack([start + np.array([x + 1, x * factor]) % m for start, x, m in parts])


def dihedral(n):
    return affine([n], -1)


def cycle_row(n):
    row = np.zeros(n, np.uint32)
    row[[1, -1]] = 1
    return row


def hypercube(d):
    """Generators of its whole group, and the row of vertex 0."""
    v = np.arange(1 << d)
    generators = [v ^ 1, (v << 1 | v >> (d - 1)) % len(v), v ^ 3 * ((v ^ v >> 1) & 1)]
    return np.array(generators), ((v & v - 1 == 0) & (v > 0)).astype(np.uint32)


def _random_group(rng, order):
    """Transitive or not, of about this degree, and mostly with large orbits."""
    if order > 20 and rng.random() < 0.4:
        k = round((6 * order) ** (1 / 3)) + 1
        # Two random permutations nearly always generate A_k or S_k; a cycle generates far less.
        count = 2 if order > 100 else rng.integers(1, 3)
        sizes = [[3], [3, 1], [2, 3, 0]][rng.integers(3)]
        return on_subsets([rng.permutation(k).tolist() for _ in range(count)], sizes)
    m = int(rng.integers(order // 4 + 1, order // 2 + 2))
    moduli = [[2 * m], [m, m], [2 * m, m, 1], [2 * m, 2]][rng.integers(4)]
    return affine(moduli, rng.choice([a for a in range(1, 2 * m) if gcd(a, 2 * m) == 1]))


class Case(NamedTuple):
    generators: np.ndarray
    matrix: np.ndarray
    orbits: np.ndarray
    representatives: list[int]

    def rows(self, matrix=None):
        return {u: (self.matrix if matrix is None else matrix)[u] for u in self.representatives}


def random_case(seed, order):
    """A random group, relabelled at random, and a colouring by random unions of its orbitals."""
    rng = np.random.default_rng([seed, order])
    plain = _random_group(rng, order)
    labels = rng.permutation(plain.shape[1])
    generators = labels[plain][:, np.argsort(labels)]
    orbitals, orbits = orbital_labels(generators), _components(generators)
    colors = rng.integers(1, rng.integers(2, 5), size=orbitals.max() + 1)
    colors[rng.random(len(colors)) > rng.choice([0.5, 3 / len(colors)])] = 0
    matrix = colors[orbitals].astype(np.uint32)
    if rng.random() < 0.5:
        matrix = np.maximum(matrix, matrix.T)
    members = [np.flatnonzero(orbits == orbit) for orbit in rng.permutation(orbits.max() + 1)]
    return Case(generators, matrix, orbits, [int(rng.choice(each)) for each in members])
