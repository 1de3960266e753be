"""Weighted input as the edges of a lattice, and posteriors as an array."""
from __future__ import annotations

import importlib
import math
from typing import Any, Iterable, Mapping, Optional, Sequence

Edge = tuple[int, int, Optional[str], float, str]


def logarithm(weight: float, log: bool) -> float:
    if log:
        return float(weight)
    if not weight >= 0:
        raise ValueError(f"a weight is 0 or more, not {weight}; for logarithms, say log=True")
    return math.log(weight) if weight > 0 else -math.inf


def lattice_edges(edges: Iterable[Sequence[Any]], log: bool) -> tuple[int, list[Edge]]:
    """The length, and each edge with the logarithm of its weight."""
    found: list[Edge] = []
    for start, end, terminal, *rest in edges:
        if not 0 <= start < end < 2 ** 32:
            raise ValueError(f"an edge goes forward from position 0 or later, not from {start} to {end}")
        found.append((int(start), int(end), terminal, logarithm(rest[0], log) if rest else 0.0,
                      rest[1] if len(rest) > 1 else ""))
    return max((edge[1] for edge in found), default=0), found


def choice_edges(choices: Sequence[Any], terminals: list[str], words: Sequence[str] | None,
                 log: bool) -> tuple[int, list[Edge]]:
    if words is not None and len(words) != len(choices):
        raise ValueError(f"there are {len(words)} words for {len(choices)} positions")
    found: list[Edge] = []
    for at, row in enumerate(choices):
        if not isinstance(row, Mapping) and len(row) != len(terminals):
            raise ValueError(f"position {at} has {len(row)} weights, for {len(terminals)} terminals")
        word = "" if words is None else words[at]
        for terminal, weight in row.items() if isinstance(row, Mapping) else zip(terminals, row):
            if logarithm(weight, log) != -math.inf:
                found.append((at, at + 1, terminal, logarithm(weight, log), word))
    return len(choices), found


def span_array(spans: list[tuple[str, int, int, float]]) -> Any:
    width = max((len(span[0]) for span in spans), default=1)
    return importlib.import_module("numpy").array(
        spans, dtype=[("label", f"U{width}"), ("start", "i8"), ("end", "i8"), ("posterior", "f8")])
