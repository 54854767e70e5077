"""This build against an earlier one, in turns within one run. `make bench` builds version 0.1.0."""

import os

os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import argparse
import ctypes
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from compare import closure_seconds, print_head, print_row
from families import STANDARD, Matrix, build
from rivals import best_seconds

ROOT = Path(__file__).resolve().parents[1]
SMALL_CALL = """
import timeit, numpy as np, pwl
from itertools import combinations
pairs = list(combinations(range(5), 2))
matrix = np.array([[set(a).isdisjoint(b) for b in pairs] for a in pairs], np.uint32)
print(min(timeit.repeat(lambda: pwl.closure(matrix), number=2000, repeat=5)) * 500)
"""


def in_turns(calls: Sequence[Callable[[], object]], turns: int) -> list[float]:
    """The best time of each call. Taking turns spreads the machine's drift over all of them."""
    times = [[best_seconds(call, 1) for call in calls] for _ in range(turns)]
    return [min(column) for column in zip(*times, strict=True)]


def _close(library: ctypes.CDLL, matrix: Matrix, out: Matrix) -> None:
    cells = [ctypes.c_void_p(array.ctypes.data) for array in (matrix, out)]
    if library.pwl_closure(ctypes.c_size_t(len(matrix)), cells[0], None, cells[1], None) != 0:
        raise RuntimeError("pwl_closure failed")


def closures(trees: Sequence[Path]) -> None:
    """The twelve families. The two builds must agree."""
    libraries = [ctypes.CDLL(str(tree / "target/release/libpwl.so")) for tree in trees]
    print_head("Closures, over the earlier time", "Family", "Order 1024", "Order 4096")
    rows = []
    for name in STANDARD:
        row = []
        for order, turns in ((1024, 25), (4096, 4)):
            matrix = build(name, order)
            outs = [np.ones_like(matrix) for _ in libraries]
            calls = [
                partial(_close, x, matrix, out) for x, out in zip(libraries, outs, strict=True)
            ]
            now, earlier = in_turns(calls, turns)
            if not np.array_equal(outs[0], outs[1]):
                raise RuntimeError(f"the closures of {name} differ")
            row.append(now / earlier)
        rows.append(row)
        print_row(name, *row)
    print_row("**geometric mean**", *(geometric_mean(cells) for cells in zip(*rows, strict=True)))


def _run(output: Path, *command: object) -> None:
    with output.open("wb") as file:
        subprocess.run(list(map(str, command)), stdout=file, check=True)


def shell(trees: Sequence[Path]) -> None:
    """A stream of small graphs, and one large matrix."""
    programs = [tree / "target/release/pwl" for tree in trees]
    with tempfile.TemporaryDirectory() as folder:
        given, output = Path(folder, "input"), Path(folder, "output")
        _run(given, shutil.which("nauty-geng") or "geng", "-q", 9)
        print_head("All graphs on 9 vertices", "Command", "Seconds", "Over the earlier time")
        for verb in ("info", "hash"):
            now, earlier = in_turns([partial(_run, output, x, verb, given) for x in programs], 5)
            print_row(verb, now, now / earlier)

        head = ("Family", "Seconds", "Over the earlier time", "Over the closure and a copy")
        print_head("`pwl closure` on a matrix file of order 4096", *head)
        for name in ("paley", "hypercube", "path", "dense"):
            matrix = build(name, 4096)
            np.savetxt(given, matrix, fmt="%d")
            now, earlier = in_turns(
                [partial(_run, output, x, "closure", given) for x in programs], 3
            )
            copy = best_seconds(partial(_run, Path(folder, "copy"), "cat", given, output), 3)
            print_row(name, now, now / earlier, now / (closure_seconds(matrix) + copy))


def _python_microseconds(tree: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        package = shutil.copytree(tree / "python/pwl", Path(folder, "pwl"))
        shutil.copy(tree / "target/release/libpwl.so", package)
        return float(subprocess.check_output([sys.executable, "-c", SMALL_CALL], cwd=folder))


def small_calls(trees: Sequence[Path]) -> None:
    """The closure of the Petersen graph from Python."""
    times = [[_python_microseconds(tree) for tree in trees] for _ in range(3)]
    now, earlier = map(min, zip(*times, strict=True))
    print_head("A call on 10 vertices", "From", "Microseconds", "Over the earlier time")
    print_row("Python", now, now / earlier)


if __name__ == "__main__":
    sections = {section.__name__: section for section in (closures, shell, small_calls)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("earlier", type=Path, help="a source tree after `cargo build --release`")
    parser.add_argument("sections", nargs="*", default=list(sections), help=", ".join(sections))
    arguments = parser.parse_args()
    for section in arguments.sections:
        sections[section]([ROOT, arguments.earlier])
