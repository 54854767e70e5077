"""Benchmark inputs: coloured graphs of about a given order, with their vertices shuffled."""

from collections.abc import Callable
from math import isqrt

import numpy as np
from numpy.typing import NDArray

import gadgets

Matrix = gadgets.Matrix
Random = np.random.Generator
Family = Callable[[int, Random], Matrix]


def _from_edges(n: int, tails: Matrix, heads: Matrix) -> Matrix:
    matrix = np.zeros((n, n), np.uint8)
    matrix[tails, heads] = matrix[heads, tails] = 1
    return matrix


def _circulant(first_row: Matrix) -> Matrix:
    return np.stack([np.roll(first_row, shift) for shift in range(len(first_row))])


def cartesian(a: Matrix, b: Matrix) -> Matrix:
    """The Cartesian product."""
    return np.kron(a, np.eye(len(b), dtype=a.dtype)) + np.kron(np.eye(len(a), dtype=b.dtype), b)


def _copies(count: int, matrix: Matrix) -> Matrix:
    return np.kron(np.eye(count, dtype=np.uint8), matrix)


def _agreements(*pairs: tuple[Matrix, Matrix]) -> Matrix:
    """For each (u, v), the number of pairs (x, y) with x[u] = y[v]."""
    return np.asarray(np.sum([x[:, None] == y for x, y in pairs], axis=0, dtype=np.uint8))


def _prime_below(n: int, remainder: int) -> int:
    candidates = (p for p in range(n, 2, -1) if p % 4 == remainder)
    return next(p for p in candidates if all(p % d for d in range(2, isqrt(p) + 1)))


def _squares(p: int) -> Matrix:
    return _circulant(np.isin(np.arange(p), np.arange(1, p) ** 2 % p).astype(np.uint8))


def paley(n: int, _: Random) -> Matrix:
    """Strongly regular: nothing splits."""
    return _squares(_prime_below(n, 1))


def paley_point(n: int, random: Random) -> Matrix:
    """The same with one vertex marked: rank about 2n."""
    matrix = paley(n, random)
    matrix[0, 0] = 2
    return matrix


def hypercube(n: int, _: Random) -> Matrix:
    """Distance-regular, of small diameter."""
    vertices = np.arange(1 << n.bit_length() - 1)[:, None]
    return _from_edges(len(vertices), vertices, vertices ^ 1 << np.arange(n.bit_length() - 1))


def johnson_cut(n: int, _: Random) -> Matrix:
    """The line graph of a complete graph, less one edge: nearly coherent."""
    a, b = np.triu_indices((1 + isqrt(1 + 8 * n)) // 2, 1)
    matrix: Matrix = _agreements((a, a), (a, b), (b, a), (b, b)) == 1
    matrix[0, 1] = matrix[1, 0] = 0
    return matrix


def cycle(n: int, _: Random) -> Matrix:
    """One fibre, of the largest diameter."""
    return _from_edges(n, np.arange(n), np.arange(1, n + 1) % n)


def cayley(n: int, random: Random) -> Matrix:
    """A Cayley digraph of a dihedral group on five generators: not commutative."""
    m = n // 2
    chosen = np.isin(np.arange(2 * m), [1, m, *random.choice(2 * m - 2, 3, replace=False) + 2])
    turns, flips = _circulant(chosen[:m]), _circulant(chosen[m:])
    return np.block([[turns, flips], [flips.T, turns.T]])


def path(n: int, _: Random) -> Matrix:
    """Fibres of two, and rank n^2 / 2."""
    return _from_edges(n, np.arange(n - 1), np.arange(1, n))


def grid(n: int, random: Random) -> Matrix:
    """Fibres of up to eight."""
    side = path(isqrt(n), random)
    return cartesian(side, side)


def cubic(n: int, random: Random) -> Matrix:
    """Random and 3-regular: degrees say nothing, yet the closure is discrete."""
    n -= n % 2
    while True:
        tails, heads = random.permutation(3 * n).reshape(2, -1) // 3
        arcs = np.concatenate([tails * n + heads, heads * n + tails])
        if len(np.unique(arcs)) == 3 * n:
            return _from_edges(n, tails, heads)


def cfi(n: int, random: Random) -> Matrix:
    """Cai, Fürer and Immerman's graph over a random cubic graph: fibres of two and four."""
    base = cubic(n // 10, random)
    gadget = np.zeros((10, 10), np.uint8)
    for middle in range(4):
        gadget[middle, [4 + middle % 2, 6 + middle // 2, 8 + (middle in (1, 2))]] = 1
    matrix = _copies(len(base), gadget + gadget.T)
    port = 10 * np.arange(len(base))[:, None] + 2 + 2 * base.cumsum(axis=1, dtype=int)
    for bit in (0, 1):
        matrix[port[base == 1] + bit, port.T[base == 1] + bit] = 1
    return matrix


def network(n: int, random: Random) -> Matrix:
    """Preferential attachment: mostly rigid, with twins and small symmetric twigs."""
    tails, heads = [1], [0]
    for v in range(2, n):
        known = len(tails)
        for pick in random.integers(2 * known, size=2 if random.random() < 0.3 else 1):
            heads.append((tails, heads)[pick % 2][pick // 2])
            tails.append(v)
    return _from_edges(n, np.array(tails), np.array(heads))


def dense(n: int, random: Random) -> Matrix:
    """Random with half the edges: discrete after colour refinement."""
    upper = np.triu(random.random((n, n)) < 0.5, 1)
    return upper | upper.T


def _blown_up(matrix: Matrix, n: int) -> Matrix:
    return np.kron(matrix, np.ones((n // len(matrix),) * 2, np.uint8))


def _binary_tree(n: int, _: Random) -> Matrix:
    children = np.arange(1, n - 1)
    return _from_edges(n - 1, children, (children - 1) // 2)


def _random_tree(n: int, random: Random) -> Matrix:
    return _from_edges(n, np.arange(1, n), random.integers(np.arange(1, n)))


def _wheel(n: int, random: Random) -> Matrix:
    matrix = np.pad(cycle(n - 1, random), (1, 0), constant_values=1)
    matrix[0, 0] = 0
    return matrix


def _barbell(n: int, random: Random) -> Matrix:
    """Two cliques, each of a quarter of the vertices, at the ends of a path."""
    matrix, size = path(n, random), n // 4
    matrix[:size, :size] = matrix[-size:, -size:] = 1 - np.eye(size, dtype=np.uint8)
    return matrix


def _latin_square(n: int, _: Random) -> Matrix:
    """A strongly regular graph with a vertex marked."""
    row, column = np.divmod(np.arange(isqrt(n) ** 2), isqrt(n))
    lines = (row, column, (row + column) % isqrt(n))
    matrix = _agreements(*((line, line) for line in lines))
    matrix[0, 0] = 4
    return matrix


def _lift(n: int, random: Random) -> Matrix:
    """A dense random graph with a free action of order 3."""
    blocks = random.random((3, n // 3, n // 3)) < 0.5
    return np.block([[blocks[(j - i) % 3] for j in range(3)] for i in range(3)])


def ladder(n: int, random: Random) -> Matrix:
    """Fürer's graph over a ladder: a round for each rung, in which one or two blocks split."""
    return gadgets.parity(cartesian(path(n // 8, random), path(2, random)))


def multipede(n: int, random: Random) -> Matrix:
    """Twice as many random equations as variables."""
    terms = [random.choice(n // 10, 3, replace=False).tolist() for _ in range(n // 10 * 2)]
    return gadgets.equations(n // 10, terms)


def recurrence(n: int, _: Random) -> Matrix:
    """Each variable is the sum of the two before it."""
    return gadgets.equations(n // 6, [range(first, first + 3) for first in range(n // 6 - 2)])


def assignment(n: int, random: Random) -> Matrix:
    """A quadratic assignment problem's cost, with its constraints: a ring on a grid of width 8."""
    side = isqrt(n)
    row, column = np.divmod(np.arange(side), 8)
    distances = abs(row[:, None] - row) + abs(column[:, None] - column)
    same, every = np.eye(side, dtype=int), np.ones((side, side), int)
    return np.asarray(
        4 * np.kron(distances, cycle(side, random))
        + np.kron(same, 2 * every)
        + np.kron(every, same)
    )


STUBBORN: dict[str, Family] = {
    family.__name__: family for family in (ladder, multipede, recurrence, assignment)
}

STANDARD: dict[str, Family] = {
    family.__name__: family
    for family in (
        *(paley, paley_point, hypercube, johnson_cut, cycle, cayley),
        *(path, grid, cfi, cubic, network, dense),
    )
}

STRUCTURED: dict[str, Family] = {
    "torus": lambda n, r: cartesian(cycle(isqrt(n), r), cycle(isqrt(n), r)),
    "paley_times_path": lambda n, r: cartesian(paley(isqrt(n), r), path(isqrt(n), r)),
    "paley_tensor_cycle": lambda n, r: np.kron(paley(isqrt(n), r), cycle(isqrt(n) - 1, r)),
    "cycle_of_8_twins": lambda n, r: _blown_up(cycle(n // 8, r), n),
    "cycle_of_128_twins": lambda n, r: _blown_up(cycle(n // 128, r), n),
    "cycle_of_200_twins": lambda n, r: _blown_up(cycle(n // 200, r), n),
    "path_of_64_twins": lambda n, r: _blown_up(path(n // 64, r), n),
    "dense_with_twins": lambda n, r: _blown_up(dense(n // 2, r), n),
    "grid_complement": lambda n, r: 1 - grid(n, r),
    "band": lambda n, _: _circulant(np.minimum(np.arange(n), n - np.arange(n)) <= n // 12),
    "open_band": lambda n, _: abs(np.arange(n)[:, None] - np.arange(n)) <= n // 12,
    "wheel": _wheel,
    "barbell": _barbell,
    "binary_tree": _binary_tree,
    "random_tree": _random_tree,
    "two_networks": lambda n, r: _copies(2, network(n // 2, r)),
    "two_cfi": lambda n, r: _copies(2, cfi(n // 2, r)),
    "many_cubic": lambda n, r: _copies(n // 32, cubic(32, r)),
    "marked_latin_square": _latin_square,
    "tournament": lambda n, _: _squares(_prime_below(n, 3)),
    "directed_cycle": lambda n, _: _circulant(np.arange(n) == 1),
    "dense_circulant": lambda n, r: _circulant(r.random(n) < 0.5),
    "dense_lift": _lift,
    "100_colors": lambda n, r: _circulant(r.integers(100, size=n, dtype=np.uint8)),
    "distinct_colors": lambda n, r: r.permutation(n * n).reshape(n, n) * ~np.eye(n, dtype=bool),
    "high_bits": lambda n, _: _circulant(np.arange(n, dtype=np.uint32) << 32 - n.bit_length()),
}


def shuffled(matrix: Matrix, random: Random) -> NDArray[np.uint32]:
    """The same graph with its vertices in a random order."""
    old = random.permutation(len(matrix))
    return matrix[old][:, old].astype(np.uint32, order="C")


def build(name: str, order: int) -> NDArray[np.uint32]:
    """The family's member of about this order."""
    random = np.random.default_rng(1)
    return shuffled((STANDARD | STRUCTURED | STUBBORN)[name](order, random), random)
