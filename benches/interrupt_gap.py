"""Measures how soon Ctrl-C at a terminal opens GAP's break loop, for each kind of long call.

After `make gap`: python3 benches/interrupt_gap.py. It needs GRAPE, and about 4 GB at order 8192.
"""

import argparse
import os
import pty
import re
import select
import signal
import time
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent / "gap"
PROMPT = b"gap> "
BREAK_PROMPT = b"brk> "
COLOR = re.compile(rb"\x1b\[[0-9;]*m")
CALLS = {
    "auto": "WeisfeilerLeman(x)",
    "published": 'CoherentClosure(x, rec(method := "published"))',
    "classical": 'CoherentClosure(x, rec(method := "classical"))',
    "prove": "CoherentClosure(x, rec(prove := true))",
    "fingerprint": "PWLFingerprint(x)",
    "isomorphism": "PWLIsomorphism(x, x, rec(permute_colors := true))",
    "group": "AutomorphismGroup(CoherentClosure(x))",
}
# Early ones land in the conversion, and later ones in the library.
DELAYS = [0.1, 0.3, 0.6, 1.0, 1.5, 2.2, 3.0, 4.5, 7.0]


class Terminal:
    """A GAP session on a pseudo-terminal."""

    def __init__(self, gap: str) -> None:
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            os.execvp(gap, [gap, "-A", "-b", "-n", "-o", "16g"])
        self.wait_for(PROMPT)

    def wait_for(self, *prompts: bytes, seconds: float = 600) -> bytes | None:
        """The output up to one of the prompts, or None if the time runs out."""
        output = b""
        deadline = time.monotonic() + seconds
        while not output.endswith(prompts):
            if not select.select([self.fd], [], [], max(0, deadline - time.monotonic()))[0]:
                return None
            output = COLOR.sub(b"", output + os.read(self.fd, 1 << 16))
        return output

    def type(self, keys: str) -> None:
        """Sends keystrokes."""
        os.write(self.fd, keys.encode())

    def run(self, line: str) -> None:
        """Runs one line, which must come back to the main prompt."""
        self.type(line + "\n")
        output = self.wait_for(PROMPT, BREAK_PROMPT)
        if output is None or not output.endswith(PROMPT):
            raise SystemExit(f"GAP failed on {line}\n{output!r}")

    def close(self) -> None:
        """Ends the session."""
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)


def latency(terminal: Terminal, call: str, delay: float) -> float:
    """The seconds from Ctrl-C to the break loop. The call repeats, so that it is still running."""
    terminal.type(f"while true do {call}; od;\n")
    early = terminal.wait_for(PROMPT, BREAK_PROMPT, seconds=delay)
    if early is not None:
        raise SystemExit(f"GAP failed on {call}\n{early!r}")
    start = time.monotonic()
    terminal.type("\x03")
    output = terminal.wait_for(BREAK_PROMPT)
    seconds = time.monotonic() - start
    if output is None or b"user interrupt" not in output:
        raise SystemExit(f"GAP did not stop in {call}\n{output!r}")
    terminal.run("quit;")
    return seconds


def main() -> None:
    """Prints the median and the worst latency of each call."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--order", type=int, default=8192)
    parser.add_argument("--gap", default=os.environ.get("GAP", "gap"))
    parser.add_argument("--delays", type=float, nargs="+", default=DELAYS, metavar="SECONDS")
    arguments = parser.parse_args()
    n = arguments.order

    terminal = Terminal(arguments.gap)
    try:
        terminal.run(f'SetPackagePath("pwl", "{PACKAGE}"); LoadPackage("pwl", false);')
        # A dense random circulant, which no shortcut closes at once.
        terminal.run(f"x := NullGraph(CyclicGroup(IsPermGroup, {n}));;")
        terminal.run(f"x.adjacencies[1] := Filtered([2 .. {n}], v -> Random(0, 1) = 1);;")
        print(
            f"Seconds from Ctrl-C to the break loop at order {n}\n{'':12} median  worst", flush=True
        )
        for name, call in CALLS.items():
            found = sorted(latency(terminal, call, delay) for delay in arguments.delays)
            print(f"{name:12} {found[len(found) // 2]:6.3f} {found[-1]:6.3f}", flush=True)
    finally:
        terminal.close()


if __name__ == "__main__":
    main()
