"""How soon Ctrl-C at a terminal stops the command line: interrupt_cli.py [ORDER].

Run `make` first. It prints the longest delay of several tries for each command.
"""

import os
import pty
import select
import signal
import sys
import tempfile
import time
from pathlib import Path

PWL = Path(__file__).resolve().parent.parent / "target/release/pwl"
COMMANDS = [
    "closure",
    "info --method published",
    "info --method classical",
    "info --prove",
    "hash",
]
WAITS = [0.1, 0.7, 2.0, 5.0]


def delay(arguments: list[str], wait: float) -> float | None:
    """Seconds from the key to the end of the process, or None if it had finished before."""
    child, terminal = pty.fork()
    if child == 0:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.execv(PWL, [str(PWL), *arguments])
    deadline = time.monotonic() + wait
    try:
        while (left := deadline - time.monotonic()) > 0:
            if select.select([terminal], [], [], left)[0]:
                os.read(terminal, 1 << 16)
        os.write(terminal, b"\x03")
    except OSError:
        pass  # The terminal closes when the command has finished.
    pressed = time.monotonic()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    ended = time.monotonic()
    os.close(terminal)
    if status not in (0, -signal.SIGINT):
        sys.exit(f"pwl {' '.join(arguments)} ended with status {status}")
    return ended - pressed if status else None


def main() -> None:
    """Interrupt each command on a path, whose closure has many classes and takes many rounds."""
    order = int(sys.argv[1]) if len(sys.argv) > 1 else 8192
    with tempfile.TemporaryDirectory() as folder:
        graph, result = Path(folder, "path.edges"), Path(folder, "result")
        graph.write_text("".join(f"{v} {v + 1}\n" for v in range(order - 1)))
        for command in COMMANDS:
            arguments = [*command.split(), str(graph), "--output", str(result)]
            delays = [found for wait in WAITS if (found := delay(arguments, wait)) is not None]
            worst = f"{max(delays):.3f} s in {len(delays)} tries" if delays else "finished first"
            print(f"order {order}, pwl {command}: {worst}")


if __name__ == "__main__":
    main()
