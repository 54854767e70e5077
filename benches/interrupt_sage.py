"""Measures how soon Ctrl-C brings back the prompt of Sage, run on a terminal of its own.

make install-python && target/venv/bin/python benches/interrupt_sage.py [--order 8192]
"""

import argparse
import os
import shutil
import sys
import tempfile
import time
from typing import Any

import pexpect

# A path needs many rounds, and a cycle's classes are the costliest to prove.
SETUP = (
    "import numpy, pwl",
    "path = numpy.eye({n}, k=1, dtype='uint32'); path = path + path.T",
    "cycle = path.copy(); cycle[0, -1] = cycle[-1, 0] = 1",
    "halves = path / 2.0r",
)
CALLS = {
    "auto": "pwl.closure(path)",
    "published": "pwl.closure(path, method='published')",
    "classical": "pwl.closure(path, method='classical')",
    "prove": "pwl.closure(cycle, prove=True)",
    "fingerprint": "pwl.fingerprint(path)",
    "compare": "pwl.compare(path, path)",
    "from floats": "pwl.closure(halves)",
}


def run(sage: Any, line: str) -> None:
    sage.sendline(line)
    sage.expect_exact("sage: ")
    if "Error" in sage.before:
        sys.exit(sage.before)


def latency(sage: Any, call: str, delay: float) -> float | None:
    """Seconds from Ctrl-C to the prompt, or None if the call ended before the interrupt."""
    sage.sendline(f"print('GO' * 2); result = {call}; del result")
    sage.expect_exact("GOGO")
    if sage.expect_exact([pexpect.TIMEOUT, "sage: "], timeout=delay):
        if "Error" in sage.before:
            sys.exit(sage.before)
        return None
    sage.sendintr()
    start = time.perf_counter()
    sage.expect_exact("KeyboardInterrupt")
    sage.expect_exact("sage: ")
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--order", type=int, default=8192)
    parser.add_argument("--delays", type=float, nargs="+", default=[0.1, 0.3, 0.7, 1.5, 3, 6])
    arguments = parser.parse_args()
    search = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    with tempfile.TemporaryDirectory() as profile:
        sage = pexpect.spawn(
            shutil.which("sage", path=search) or sys.exit("Sage is not installed"),
            ["--simple-prompt"],
            env={**os.environ, "PATH": search, "DOT_SAGE": profile},
            encoding="utf-8",
            timeout=600,
        )
        sage.delaybeforesend = None
        sage.expect_exact("sage: ")
        for line in SETUP:
            run(sage, line.format(n=arguments.order))
        print(f"Seconds from Ctrl-C to Sage's prompt at order {arguments.order} (-: ended first)")
        print(f"{'Ctrl-C after':12}", *(f"{delay:6.1f}" for delay in arguments.delays), " worst")
        for name, call in CALLS.items():
            times = [latency(sage, call, delay) for delay in arguments.delays]
            times.append(max(filter(None, times), default=None))
            print(
                f"{name:12}", *("     -" if t is None else f"{t:6.2f}" for t in times), flush=True
            )
            run(sage, "assert pwl.closure(1 - numpy.eye(300)).rank == 2")
        sage.close()


if __name__ == "__main__":
    main()
