"""Prints how two people of the graph 'contacts' in contacts.md are linked."""

import os
import sys

from neo4j import Driver, GraphDatabase


def print_chain(driver: Driver, source: str, target: str) -> None:
    """Prints where and when each two people on a shortest path met."""
    paths = driver.execute_query(
        "CALL succinct.shortestPath('contacts', $source, $target) YIELD nodes, overlaps",
        source=source,
        target=target,
    ).records
    if not paths:
        print(f"No chain links {source} to {target}")
    for nodes, overlaps in paths:
        for step, overlap in enumerate(overlaps):
            person, other = nodes[step]["name"], nodes[step + 1]["name"]
            ward, day = overlap["group"]["name"], overlap["start"]
            print(f"{person} met {other} in {ward} on {day}")


def print_trace(driver: Driver, source: str) -> None:
    """Prints who can be reached through meetings that follow one another."""
    reached = driver.execute_query(
        "CALL succinct.trace('contacts', $source) YIELD node, parent "
        "WHERE parent IS NOT NULL RETURN node.name AS name ORDER BY name",
        source=source,
    ).records
    names = ", ".join(row["name"] for row in reached)
    print(f"{source} may have reached {names or 'nobody'}")


def main() -> None:
    """Connects as NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD say."""
    if len(sys.argv) != 3 or "NEO4J_PASSWORD" not in os.environ:
        sys.exit("usage: NEO4J_PASSWORD=... contacts.py SOURCE TARGET")
    uri = os.environ.get("NEO4J_URI", "bolt://localhost:7687")
    auth = os.environ.get("NEO4J_USERNAME", "neo4j"), os.environ["NEO4J_PASSWORD"]
    with GraphDatabase.driver(uri, auth=auth) as driver:
        print_chain(driver, sys.argv[1], sys.argv[2])
        print_trace(driver, sys.argv[1])


if __name__ == "__main__":
    main()
