"""Automorphism groups beside nauty and Traces, on one thread. The orders must agree."""

import os

os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import argparse
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from math import inf, isclose, log
from pathlib import Path

import networkx as nx
import numpy as np

import pwl
from compare import print_head, print_row
from families import Matrix, Random, build, cfi, shuffled
from rivals import best_seconds, dgemm_seconds

PROGRAM = Path(__file__).resolve().parents[1] / "target/release/pwl"
PATIENCE_SECONDS = 20
ENOUGH_SECONDS = 0.3


def _bipartite(incidence: Matrix) -> Matrix:
    empty = np.zeros_like(incidence)
    return np.block([[empty, incidence], [incidence.T, empty]])


def latin_square(order: int, switches: int, random: Random) -> Matrix:
    """The graph of the cyclic square after switches of cycles in two rows, columns or symbols."""
    rows, columns = np.divmod(np.arange(order * order), order)
    cells = np.array([rows, columns, (rows + columns) % order])
    for _ in range(switches):
        cells = cells[random.permutation(3)]
        square = np.empty((order, order), int)
        square[cells[0], cells[1]] = cells[2]
        (a, b), chain = random.choice(order, 2, replace=False), [int(random.integers(order))]
        while (step := int(np.argmax(square[a] == square[b, chain[-1]]))) != chain[0]:
            chain.append(step)
        square[a, chain], square[b, chain] = square[b, chain], square[a, chain]
        cells = np.array([rows, columns, square.ravel()])
    agreements: Matrix = (cells[:, :, None] == cells[:, None, :]).sum(axis=0)
    return np.asarray(agreements == 1)


def hadamard(signs: Matrix) -> Matrix:
    """A vertex for each row and column and each sign."""
    return _bipartite(np.kron(signs, [[1, -1], [-1, 1]]) > 0)


def paley_signs(prime: int) -> Matrix:
    """Paley's Hadamard matrix, for a prime that is 3 modulo 4."""
    character = np.where(np.isin(np.arange(prime), np.arange(prime) ** 2 % prime), 1, -1)
    core = character[np.subtract.outer(np.arange(prime), np.arange(prime))]
    return np.pad(-core, (1, 0), constant_values=1)


def doubled_signs(signs: Matrix, random: Random) -> Matrix:
    """Twice the order, with little symmetry: the second half has its columns shuffled."""
    other = signs[:, random.permutation(len(signs))]
    return np.block([[signs, signs], [other, -other]])


def _field(prime: int, polynomial: list[int]) -> tuple[Matrix, Matrix]:
    """Addition and multiplication, where x^k is `polynomial` in the lower powers."""
    k = len(polynomial)
    digits = np.array(list(product(range(prime), repeat=k)))[:, ::-1]
    times_x = np.vstack([np.eye(k, dtype=int)[1:], polynomial])
    powers = [digits @ np.linalg.matrix_power(times_x, i) for i in range(k)]
    weights = prime ** np.arange(k)
    times = sum(digits[:, None, i, None] * powers[i] for i in range(k))
    return (digits[:, None] + digits) % prime @ weights, times % prime @ weights


def plane(prime: int, polynomial: list[int], derived: bool = False) -> Matrix:
    """The incidence graph of the plane over a field, or of the Hall plane derived from that."""
    plus, times = _field(prime, polynomial)
    q, x = len(plus), np.arange(len(plus))
    spread = [x, *(q * x + times[slope] for slope in x)]
    if derived:
        power = x
        for _ in range(round(q**0.5) - 1):
            power = times[power, x]
        subfield = x[power == x]
        regulus = {
            frozenset((q * times[a, subfield, None] + times[a, subfield]).ravel()) for a in x[1:]
        }
        others = [spread[1 + slope] for slope in x if slope not in subfield]
        spread = [*others, *(np.array(sorted(part)) for part in regulus)]
    lines = {frozenset(range(q * q, q * q + q + 1))}
    for index, part in enumerate(spread):
        for a, b in product(x, x):
            lines.add(frozenset([*q * plus[a, part // q] + plus[b, part % q], q * q + index]))
    return _bipartite(np.array([np.isin(np.arange(len(lines)), list(line)) for line in lines]))


HARD: dict[str, Callable[[Random], Matrix]] = {
    "Latin square, cyclic of order 31": partial(latin_square, 31, 0),
    "Latin square, random of order 16": partial(latin_square, 16, 3000),
    "Latin square, random of order 30": partial(latin_square, 30, 3000),
    "Latin square, 3 switches, order 30": partial(latin_square, 30, 3),
    "CFI, 40 gadgets": partial(cfi, 400),
    "CFI, 100 gadgets": partial(cfi, 1000),
    "Hadamard, Sylvester 128": lambda _: hadamard(
        (-1) ** np.bitwise_count(np.arange(128)[:, None] & np.arange(128)).astype(int)
    ),
    "Hadamard, Paley 240": lambda _: hadamard(paley_signs(239)),
    "Hadamard, doubled 48": lambda r: hadamard(doubled_signs(paley_signs(23), r)),
    "Hadamard, doubled 120": lambda r: hadamard(doubled_signs(paley_signs(59), r)),
    "Plane over GF(16)": lambda _: plane(2, [1, 1, 0, 0]),
    "Plane over GF(19)": lambda _: plane(19, [1]),
    "Hall plane of order 9": lambda _: plane(3, [1, 1], derived=True),
    "Hall plane of order 16": lambda _: plane(2, [1, 1, 0, 0], derived=True),
}


def _run_dreadnaut(script: str) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(
        "dreadnaut", input=script, capture_output=True, text=True, timeout=PATIENCE_SECONDS
    )
    return time.perf_counter() - start, done.stdout


def dreadnaut(mode: str, matrix: Matrix) -> tuple[float, float]:
    """The seconds of one search, and the logarithm of the order; infinite if it takes too long.

    Its own clock ticks too seldom. So the search is repeated until it outweighs starting the
    program and reading the graph, and those are taken off.
    """
    lists = ";".join(" ".join(map(str, np.flatnonzero(row))) for row in matrix)
    reading = f"{mode} -a -m n={len(matrix)} g {lists}.\n"
    overhead = min(_run_dreadnaut(reading)[0] for _ in range(3))
    repeats = 1
    while True:
        try:
            seconds, output = _run_dreadnaut(reading + "x\n" * repeats)
        except subprocess.TimeoutExpired:
            return inf, inf
        if seconds > 2 * overhead + ENOUGH_SECONDS:
            break
        repeats *= 4
    mantissa, exponent = re.findall(r"grpsize=([\d.]+)(?:e(\d+))?", output)[-1]
    return (seconds - overhead) / repeats, log(float(mantissa)) + log(10) * int(exponent or 0)


def hard() -> None:
    """The classical hard families."""
    head = ("Graph", "Order", "pwl", "nauty", "Traces", "pwl over the better")
    print_head("Automorphism groups, in milliseconds", *head)
    for name, make in HARD.items():
        random = np.random.default_rng(1)
        matrix = shuffled(make(random), random)
        search = partial(pwl.automorphism_group, matrix, threads=1)
        order, seconds = log(search().order), best_seconds(search, 2)
        theirs = [dreadnaut(mode, matrix) for mode in ("As", "At")]
        if not all(found == inf or isclose(found, order, abs_tol=1e-6) for _, found in theirs):
            raise RuntimeError(f"the orders differ on {name}")
        times = [1000 * each for each, _ in theirs]
        print_row(name, len(matrix), 1000 * seconds, *times, 1000 * seconds / min(times))


def _switched(matrix: Matrix, random: Random) -> Matrix:
    """A graph with the same spectrum, by Godsil and McKay's switching at four vertices."""
    for fours in random.integers(len(matrix), size=(20, 2000, 4)):
        counts = matrix[fours].sum(axis=1, dtype=np.int8)
        inside = np.take_along_axis(counts, fours, axis=1)
        np.put_along_axis(counts, fours, 0, axis=1)
        distinct = (np.diff(np.sort(fours), axis=1) > 0).all(axis=1)
        fits = distinct & (inside == inside[:, :1]).all(axis=1) & (counts % 2 == 0).all(axis=1)
        for index in np.flatnonzero(fits)[:1]:
            block = np.outer(np.isin(np.arange(len(matrix)), fours[index]), counts[index] == 2)
            return np.asarray(matrix ^ block ^ block.T)
    return matrix


def strongly_regular(count: int) -> dict[str, list[Matrix]]:
    """Samples of small strongly regular graphs: switched, from Latin squares, and classical."""
    random = np.random.default_rng(1)

    def symplectic(prime: int) -> Matrix:
        vectors = np.array(list(product(range(prime), repeat=4)))[1:]
        points = vectors[[vector[vector > 0][0] == 1 for vector in vectors]]
        form = np.kron(np.eye(2, dtype=int), [[0, 1], [-1, 0]])
        return np.asarray(
            (points @ form @ points.T % prime == 0) & ~np.eye(len(points), dtype=bool)
        )

    def walk(matrix: Matrix) -> list[Matrix]:
        return [matrix := _switched(matrix, random) for _ in range(count)]

    pairs = np.array([x for x in product((0, 1), repeat=7) if sum(x) == 3])
    samples = {
        "(35,18,9,9), switched": walk(np.isin(pairs @ pairs.T, (1,))),
        "(36,15,6,6), Latin squares": [latin_square(6, 30, random) for _ in range(count)],
        "(36,15,6,6), switched": walk(latin_square(6, 30, random)),
        "(40,12,2,4), switched": walk(symplectic(3)),
        "Paley 37": [build("paley", 37)] * count,
    }
    return {name: [shuffled(x, random) for x in graphs] for name, graphs in samples.items()}


def stream_file(folder: str, graphs: list[Matrix], times: int) -> Path:
    """A graph6 file with each graph so many times."""
    file = Path(folder, "graphs.g6")
    lines = (nx.to_graph6_bytes(nx.from_numpy_array(x), header=False) for x in graphs)
    file.write_bytes(b"".join(lines) * times)
    return file


def run_seconds(*command: object) -> float:
    """The best of three runs of a program."""
    words = list(map(str, command))
    return best_seconds(partial(subprocess.run, words, capture_output=True, check=True), 3)


def small() -> None:
    """Streams of strongly regular graphs."""
    countg = shutil.which("nauty-countg") or "countg"
    head = ("Graphs", "`pwl info --automorphisms`", "`countg --a`", "Ratio")
    print_head("Group orders, in microseconds a graph", *head)
    for name, graphs in strongly_regular(200).items():
        with tempfile.TemporaryDirectory() as folder:
            file = stream_file(folder, graphs, 10)
            ours = run_seconds(PROGRAM, "info", "--automorphisms", "--threads", 1, file) * 500
            theirs = run_seconds(countg, "--a", file) * 500
        print_row(name, ours, theirs, ours / theirs)


def schemes() -> None:
    """Schemes whose colours would be many layers for nauty."""
    print_head("Groups of schemes of order 1997", "Scheme", "DGEMMs of order 2048")
    for name, family, order in [("thin", "directed_cycle", 1997), ("Paley", "paley", 1997 * 998)]:
        scheme = pwl.closure(build(family, 1997)).matrix
        if pwl.automorphism_group(scheme).order != order:
            raise RuntimeError(f"wrong order for the {name} scheme")
        seconds = best_seconds(partial(pwl.automorphism_group, scheme), 3)
        print_row(name, seconds / dgemm_seconds(2048))


if __name__ == "__main__":
    sections = {section.__name__: section for section in (small, hard, schemes)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", default=list(sections), help=", ".join(sections))
    for section in parser.parse_args().sections:
        sections[section]()
