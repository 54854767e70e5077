"""Groups the graphs of a graph6 file by fingerprint, on a Dask cluster.

    python census.py SCHEDULER graphs.g6 > groups.txt

Each line of output is a group: its fingerprint, its size, and its graphs. No machine ever holds
the whole file. The workers read it in blocks, so all must see it under the same path, and all need
pwl and networkx.
"""

import argparse
import os
import re
from collections.abc import Iterator
from operator import itemgetter

import dask.bag
import networkx as nx
from distributed import Client, as_completed, futures_of

import pwl

GRAPH6 = re.compile(r"[?-~]+")


def fingerprint(line: str) -> tuple[str, str]:
    code = line.strip().removeprefix(">>graph6<<")
    try:
        if not GRAPH6.fullmatch(code):
            raise ValueError("a character is out of range")
        graph = nx.from_graph6_bytes(code.encode())
    except (nx.NetworkXError, IndexError, ValueError) as error:
        raise ValueError(f"{code[:60]!r} is not graph6: {error}") from None
    # The cluster keeps every core busy already.
    return pwl.fingerprint(graph, threads=1), code


def describe(group: tuple[str, list[tuple[str, str]]]) -> str:
    shared, members = group
    return " ".join([shared, str(len(members)), *sorted(code for _, code in members)])


def census(client: Client, path: str, block_size: int) -> Iterator[str]:
    if os.path.getsize(path) == 0:
        return
    lines = dask.bag.read_text(os.path.abspath(path), blocksize=block_size).filter(str.strip)
    groups = lines.map(fingerprint).groupby(itemgetter(0), shuffle="tasks").map(describe)
    for block in as_completed(futures_of(client.persist(groups))):
        yield from block.result()


def main() -> None:
    parser = argparse.ArgumentParser(description="Groups a graph6 file by fingerprint.")
    parser.add_argument("scheduler", help="the address of a Dask scheduler")
    parser.add_argument("file", help="graphs in graph6 format, one a line")
    parser.add_argument("--block-size", type=int, default=1 << 20, help="bytes for each task")
    arguments = parser.parse_args()
    with Client(arguments.scheduler) as client:
        try:
            for group in census(client, arguments.file, arguments.block_size):
                print(group)
        except (OSError, ValueError) as error:
            parser.exit(2, f"{arguments.file}: {error}\n")


if __name__ == "__main__":
    main()
