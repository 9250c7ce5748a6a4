"""A programming task: a function that gives the right answers, and a source of cases for it."""

import inspect
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ...errors import InputError

Arguments = dict[str, Any]
Draw = Callable[[np.random.Generator], Any]
_MOST_REFUSALS = 2000


@dataclass(frozen=True)
class Case:
    """The arguments of one call, and the right value of each output."""

    arguments: Arguments
    right: dict[str, Any]


@dataclass(frozen=True)
class Law:
    """What any right result obeys. ``error(**arguments, **outputs)`` is relative, and 0 if so."""

    kept: str
    broken: str
    error: Callable[..., float]


@dataclass(frozen=True, eq=False, repr=False)
class Task:
    """A function for a student to write. Only the first three parameters are needed.

    Parameters
    ----------
    name
        What the student's function is called.
    reference
        Gives the right results. The student's function takes the same arguments, with `mu` and
        flags by keyword.
    draw
        Makes one case from a NumPy generator, as a tuple or a dict of arguments.
    outputs
        The names of the results, as in ``"r, v"``.
    angles
        The arguments and outputs that are angles. Such an output is right in any whole turn.
    tolerance
        The relative error allowed, or for an angle the error in radians.
    fair
        Says of some arguments whether every sound method copes with them. Other draws are dropped,
        and a failing case is made simpler only as far as this allows.
    traits
        Gives the phrases that are true of some arguments, such as "the orbit is an ellipse". The
        signs, sizes and quadrants of arguments are looked at without it.
    experiments
        Ways to alter a case's arguments, by the phrase that then holds, such as "r·v = 0". Without
        them, each number is set to 1, and to 0 unless it always has one sign.
    laws
        What a wrong result is tested against, such as the conservation of energy.
    harder
        A `draw` for each extra level, by its name.
    count
        The number of ordinary cases.
    solution
        The function that `help` shows.

    Examples
    --------
    >>> from bate_astro.book.programs import examine
    >>> def speed(r, a, mu):
    ...     return np.sqrt(mu * (2 / r - 1 / a))
    >>> task = Task("speed", speed, lambda rng: rng.uniform([1, 2, 1.5], [3, 5, 4]).round(1))
    >>> print(examine(task, lambda r, a, mu: np.sqrt(2 / r - 1 / a)))
    ✗ speed fails all 48 ordinary cases...It is right whenever mu = 1...
    """

    name: str
    reference: Callable[..., Any]
    draw: Draw
    outputs: str = ""
    title: str = ""
    chapter: str = ""
    statement: str = ""
    hints: Sequence[str] = ()
    angles: str = ""
    tolerance: float = 5e-6
    fair: Callable[..., Any] | None = None
    traits: Callable[..., Iterable[str]] | None = None
    experiments: Mapping[str, Callable[[Arguments], Arguments]] | None = None
    laws: Sequence[Law] = ()
    harder: Mapping[str, Draw] = field(default_factory=dict)
    count: int = 48
    solution: Callable[..., Any] | None = None

    def __post_init__(self) -> None:
        if not callable(self.reference) or not callable(self.draw):
            raise InputError("A Task takes a name, a reference function and a function of `rng`.")
        if self.count < 1:
            raise InputError(f"count is {self.count}, but a task needs at least one case.")

    def __repr__(self) -> str:
        return f"Task({self.form})"

    def _repr_markdown_(self) -> str:
        return f"**`{self.form}`**\n\n{inspect.cleandoc(self.statement)}"

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.reference)

    @cached_property
    def _sample(self) -> list[Case]:
        return list(islice(self.cases(0), self.count))

    @cached_property
    def _least(self) -> dict[str, float]:
        """For each output, a size below which an error is no longer measured against the value."""
        return {
            name: 0.01 * float(np.median([np.linalg.norm(c.right[name]) for c in self._sample]))
            for name, value in self._sample[0].right.items()
            if not isinstance(value, str)
        }

    @property
    def heading(self) -> str:
        """Such as ``kepler(r0, v0, dt, mu)``."""
        return f"{self.name}({', '.join(self._signature.parameters)})"

    @property
    def form(self) -> str:
        """Such as ``kepler(r0, v0, dt, mu) -> r, v``."""
        return f"{self.heading} -> {self.outputs}" if self.outputs else self.heading

    def is_angle(self, name: str) -> bool:
        """Whether this argument or output is an angle."""
        return name in self.angles.replace(",", " ").split()

    def allows(self, name: str, value: float) -> bool:
        """False if every draw gives this argument one sign, and `value` lacks it."""
        drawn = [np.sign(case.arguments[name]) for case in self._sample]
        signs = {float(x) for each in drawn for x in np.ravel(each)}
        return len(signs) > 1 or np.sign(value) in signs or (self.is_angle(name) and value == 0)

    def split(self, arguments: Arguments) -> tuple[list[Any], Arguments]:
        """Those passed by position, and those by keyword: `mu`, flags, and all that follow one."""
        positional: list[Any] = []
        for (name, value), parameter in zip(
            arguments.items(), self._signature.parameters.values(), strict=False
        ):
            named = name != parameter.name or parameter.kind == parameter.KEYWORD_ONLY
            if named or name == "mu" or isinstance(value, bool):
                break
            positional.append(value)
        return positional, dict(list(arguments.items())[len(positional) :])

    def arguments(self, drawn: Any) -> Arguments:
        """A draw, as Python numbers and arrays of floats under their names."""
        names = list(self._signature.parameters)
        if not isinstance(drawn, Mapping):
            drawn = drawn if isinstance(drawn, tuple | list | np.ndarray) else [drawn]
            if len(drawn) > len(names):
                raise InputError(f"draw gives {len(drawn)} arguments, too many for {self.heading}.")
            drawn = dict(zip(names, drawn, strict=False))
        try:
            self._signature.bind(**drawn)
        except TypeError as error:
            raise InputError(f"draw does not fit {self.heading}: {error}.") from None
        given = self._signature.parameters.items()  # a stub has no defaults, so they are passed
        drawn = {name: p.default for name, p in given if p.default is not p.empty} | dict(drawn)
        return {name: _plain(drawn[name]) for name in names if name in drawn}

    def case(self, arguments: Arguments) -> Case | None:
        """The case with these arguments, or None if it has no finite answer."""
        try:
            with np.errstate(all="ignore"):
                result = self.reference(**copied(arguments))
        except (ValueError, ArithmeticError):
            return None
        names = self.outputs.replace(",", " ").split()
        if not names:
            many = isinstance(result, tuple)
            names = [f"result[{k}]" for k in range(len(result))] if many else ["result"]
        values = list(result) if len(names) > 1 or names[0] == "result[0]" else [result]
        if len(values) != len(names):
            raise InputError(f"outputs names {len(names)}, but the reference gives {len(values)}.")
        right = {name: _plain(value) for name, value in zip(names, values, strict=True)}
        numbers = [value for value in right.values() if not isinstance(value, str)]
        finite = all(np.isrealobj(x) and np.isfinite(x).all() for x in numbers)
        return Case(arguments, right) if finite else None

    def fair_case(self, arguments: Arguments) -> Case | None:
        """The same, but None also if the case is not an ordinary one."""
        try:
            with np.errstate(all="ignore"):
                fair = self.fair is None or self.fair(**arguments)
        except (ValueError, ArithmeticError):
            return None
        return self.case(arguments) if fair else None

    def cases(self, seed: int, level: str | None = None) -> Iterator[Case]:
        """Cases without end, ordinary or of a harder level. A seed always gives the same ones."""
        rng = np.random.default_rng([seed, zlib.crc32(f"{self.name} {level}".encode())])
        draw, make = (self.harder[level], self.case) if level else (self.draw, self.fair_case)
        while True:
            tries = (make(self.arguments(draw(rng))) for _ in range(_MOST_REFUSALS))
            if (case := next(filter(None, tries), None)) is None:
                raise InputError(f"The reference of {self.name} has no answer for any case drawn.")
            yield case

    def error(self, name: str, value: Any, right: Any) -> float:
        """How far an output is from the right one, to be compared with `tolerance`."""
        if isinstance(right, str | bool):
            return float(value != right)
        gap = value - right
        if self.is_angle(name):
            return float(np.linalg.norm((gap + np.pi) % (2 * np.pi) - np.pi))
        size = max(float(np.linalg.norm(right)), self._least[name]) or 1.0
        return float(np.linalg.norm(gap)) / size


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple | np.ndarray) and np.ndim(value):
        return np.array(value, dtype=float) + 0.0  # which also turns -0.0 into 0.0
    return value.item() if isinstance(value, np.generic | np.ndarray) else value


def copied(arguments: Arguments) -> Arguments:
    """Arguments that a function may change without spoiling the case."""
    return {k: v.copy() if isinstance(v, np.ndarray) else v for k, v in arguments.items()}
