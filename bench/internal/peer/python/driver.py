"""Times passagemath's recognition of interval graphs. ../driver.go has the protocol."""

import sys
import time
from array import array
from importlib import import_module


def read_array() -> "array[int]":
    """Read one array of 32-bit numbers."""
    size = int.from_bytes(sys.stdin.buffer.read(8), "little")
    return array("I", sys.stdin.buffer.read(size))


def main() -> None:
    """Load a graph, and recognise it whenever asked."""
    # Imported by name, so that this file can be checked without the package.
    sage = import_module("passagemath_graphs")
    offsets, targets = read_array(), read_array()
    graph = sage.Graph(len(offsets) - 1)
    graph.add_edges(
        (u, v)
        for u in range(len(offsets) - 1)
        for v in targets[offsets[u] : offsets[u + 1]]
        if u < v
    )
    print("ready", flush=True)
    while sys.stdin.buffer.read(1):
        began = time.perf_counter_ns()
        member = graph.is_interval()
        elapsed = time.perf_counter_ns() - began
        print(elapsed, int(member), graph.size(), flush=True)


if __name__ == "__main__":
    main()
