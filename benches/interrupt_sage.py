"""Measures how soon Ctrl-C stops a call in Sage, which runs on a terminal of its own.

make install-python target/venv/full
target/venv/bin/python benches/interrupt_sage.py [--order 8192]
"""

import argparse
import math
import os
import shutil
import sys
import tempfile
import time
from typing import Any

import pexpect

# Long diameters make long calls.
SETUP = (
    "import numpy, pwl, time",
    "path = numpy.eye({n}, k=1, dtype='uint32'); path = path + path.T",
    "cycle = path.copy(); cycle[0, -1] = cycle[-1, 0] = 1",
    "halves = path / 2.0r",
    'exec(\'def watch(call):\\n print("GO" * 2)\\n try: call()\\n finally: print("END" * 2)\')',
)
CALLS = {
    "Sage alone": "time.sleep(1000r)",
    "auto": "pwl.closure(path)",
    "published": "pwl.closure(path, method='published')",
    "classical": "pwl.closure(path, method='classical')",
    "prove": "pwl.closure(cycle, prove=True)",
    "fingerprint": "pwl.fingerprint(path)",
    "compare": "pwl.compare(path, path)",
    "dimension 3": "pwl.refine(path[:400r, :400r], dimension=3)",
    "automorphisms": "pwl.automorphism_group(cycle)",
    "from floats": "pwl.closure(halves)",
}


def await_prompt(sage: Any) -> None:
    sage.expect_exact("sage: ")
    if "Error" in sage.before:
        sys.exit(sage.before)


def run(sage: Any, line: str) -> None:
    sage.sendline(line)
    await_prompt(sage)


def latency(sage: Any, call: str, delay: float) -> tuple[float, float] | None:
    """Seconds from Ctrl-C to the call's end and to the prompt; None if the call ended first."""
    sage.sendline(f"watch(lambda: {call})")
    sage.expect_exact("GOGO")
    if sage.expect_exact([pexpect.TIMEOUT, "ENDEND"], timeout=delay):
        await_prompt(sage)
        return None
    sage.sendintr()
    start = time.perf_counter()
    sage.expect_exact("ENDEND")
    stopped = time.perf_counter() - start
    sage.expect_exact("KeyboardInterrupt")
    sage.expect_exact("sage: ")
    return stopped, time.perf_counter() - start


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
        print(f"Worst seconds after Ctrl-C at order {arguments.order}; Sage then draws a traceback")
        print(f"{'':12} interrupts  to the stop  to the prompt")
        for name, call in CALLS.items():
            times = list(filter(None, (latency(sage, call, delay) for delay in arguments.delays)))
            stop, prompt = (max((each[i] for each in times), default=math.nan) for i in (0, 1))
            print(f"{name:12} {len(times):10} {stop:12.2f} {prompt:14.2f}", flush=True)
            run(sage, "assert pwl.closure(1 - numpy.eye(300)).rank == 2")
        sage.close()


if __name__ == "__main__":
    main()
