"""The census beside `pwl hash`, on all graphs of one order. Order 10 has 12,005,168 of them."""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from distributed import Client, LocalCluster

import pwl
from compare import print_head, print_row
from rivals import best_seconds

PROGRAM = Path(__file__).resolve().parents[1] / "target/release/pwl"


def write_graphs(file: Path, order: int) -> int:
    """Writes all graphs of that order, and counts them."""
    geng = shutil.which("nauty-geng") or "geng"
    subprocess.run([geng, "-q", str(order), file], check=True)
    return file.read_bytes().count(b"\n")


def count(groups: Iterable[pwl.CensusGroup]) -> tuple[int, int, float]:
    """The groups, the graphs in them, and the seconds that it took to receive them."""
    start = time.perf_counter()
    sizes = [len(group.graphs) for group in groups]
    return len(sizes), sum(sizes), time.perf_counter() - start


def measure(file: Path, total: int, client: Client, workers: int) -> None:
    """A row for each way to run it. The cost is the time on all its cores, over that of `hash`."""
    command = [str(PROGRAM), "hash", "--threads", "1", str(file)]
    is_large = total > 10**6
    run = partial(subprocess.run, command, stdout=subprocess.DEVNULL, check=True)
    alone = best_seconds(run, 1 if is_large else 2)
    print_head(f"{total} graphs", "Run", "Cores", "Groups", "Graphs in them", "Seconds", "Cost")
    print_row("`pwl hash`", 1, "", total, alone, 1.0)
    places = [("one process", None, 1), ("cluster", client, workers)]
    for place, where, cores in places[1:] if is_large else places:
        for kind, least in [("all groups", 1), ("ties only", 2)]:
            groups, graphs, seconds = count(pwl.census(file, client=where, min_size=least))
            if least == 1 and graphs != total:
                raise RuntimeError(f"the census holds {graphs} graphs of {total}")
            print_row(f"{place}, {kind}", cores, groups, graphs, seconds, cores * seconds / alone)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--order", type=int, default=9)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalCluster(
            n_workers=arguments.workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=folder,
        ) as cluster,
        Client(cluster) as client,
    ):
        file = Path(folder, "graphs.g6")
        # The workers import what they need before the clock starts.
        write_graphs(file, 7)
        count(pwl.census(file, client=client, block_size=500))
        measure(file, write_graphs(file, arguments.order), client, arguments.workers)


if __name__ == "__main__":
    main()
