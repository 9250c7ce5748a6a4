"""Draw other numbers for a problem, the same on every machine and in every release.

The draw uses SHA-256 and decimal arithmetic alone, so no library's random stream can change it.
For the same reason a problem's `vary` ranges must never be edited once released.
"""

import hashlib
import json
from decimal import Decimal
from typing import Any

from ..errors import InputError
from .model import Problem

Span = tuple[float, float, float]


def _step(span: Span, number: int) -> float:
    """The value of that number in the range, which begins again after its last."""
    low, high, step = (Decimal(str(x)) for x in span)
    value = low + step * (number % (int((high - low) / step) + 1))
    return int(value) if value == int(value) else float(value)


def _pick(span: Span, *key: Any) -> float:
    return _step(span, int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest()))


def extremes(span: Span) -> tuple[float, float]:
    """The least and the greatest that can be drawn."""
    return _step(span, 0), _step(span, -1)


def can_be_drawn(problem: Problem, given: dict[str, Any]) -> bool:
    """Whether some seed could give `problem` these data."""

    def fits(name: str, value: Any) -> bool:
        if name not in problem.vary:
            return bool(value == problem.given[name])
        low, high, step = (Decimal(str(x)) for x in problem.vary[name])
        parts = (Decimal(str(x)) for x in (value if isinstance(value, list) else [value]))
        return all(low <= x <= high and not (x - low) % step for x in parts)

    return given.keys() == problem.given.keys() and all(map(fits, given, given.values()))


def variant(problem: Problem, seed: str) -> Problem:
    """`problem` with each datum in its `vary` redrawn; for a vector, each component."""
    if not problem.vary:
        raise InputError(f"Problem {problem.id} has no data that can be varied.")
    drawn: dict[str, Any] = {}
    for name, span in problem.vary.items():
        original = problem.given[name]
        if isinstance(original, list):
            drawn[name] = [_pick(span, seed, problem.id, name, k) for k in range(len(original))]
        else:
            drawn[name] = _pick(span, seed, problem.id, name)
    return problem.with_given(**drawn)
