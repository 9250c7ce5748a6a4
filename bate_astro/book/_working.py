"""Judge a student's working: the lines of a derivation, a function, or a mission's plan."""

import re
from functools import lru_cache
from importlib import import_module
from typing import Any

from ..errors import AstroError, InputError
from . import programs
from ._finding import MARKS, Finding
from .model import Answer, Derivation, Problem


def derivation_task(wanted: Derivation) -> Any:
    """The prover's own form of the task."""
    return _task(wanted.setting, wanted.start, wanted.goal, tuple(wanted.known))


@lru_cache(maxsize=32)
def _task(setting: str, start: str, goal: str, known: tuple[str, ...]) -> Any:
    from .. import derivations

    module, _, name = str(setting).rpartition(".")
    try:
        held = vars(import_module(f"{derivations.__name__}.{module}"))
    except (ModuleNotFoundError, ValueError):
        held = {}
    names = [n for n, v in held.items() if isinstance(v, derivations.Setting) and n[0] != "_"]
    if name not in names:
        listed = f"{module} has {', '.join(names)}" if names else "One is 'chapter1.CONIC'"
        raise InputError(
            f"There is no setting {setting!r}. {listed}. Each chapter of bate_astro.derivations "
            "has its own: print one to see its givens and its names."
        )
    return derivations.Task(held[name], start, goal, known)


def judge_derivation(problem: Problem, answer: Answer, offered: Any) -> Finding | None:
    """None if nothing has been written in place of the dots."""
    return judge_lines(answer.task, offered)


def judge_lines(wanted: Derivation, offered: Any) -> Finding | None:
    """The same, with no problem round the derivation."""
    if not isinstance(offered, str):
        return Finding(False, "Write the lines as text, between triple quotes.", f"{offered!r:.60}")
    text = re.sub(r"(?m)^\s*\.\.\.\s*$", "", offered)
    if not text.strip():
        return None
    marked = derivation_task(wanted).attempt(text)
    return Finding(bool(marked), "", detail=marked)


def function_task(problem: Problem, answer: Answer) -> programs.Task:
    """The programming task of an answer. The solution's own function is the judge."""
    return programs.Task(answer.name, problem.values[answer.name], **answer.task)


def judge_function(problem: Problem, answer: Answer, offered: Any) -> Finding | None:
    """None if the function's body is still the dots."""
    examined = programs.examine(function_task(problem, answer), offered)
    return Finding(bool(examined), "", detail=examined) if examined.attempted else None


def judge_plan(problem: Problem, answer: Answer, offered: Any) -> Finding:
    """Fly it. Any plan passes that meets the goals within the budget."""
    from .briefs import BRIEFS, Goal

    brief = BRIEFS[answer.task]
    try:
        flight = brief.fly(offered)
    except AstroError as reason:
        return Finding(False, f"It cannot be flown. {reason}")
    good = brief.fly(problem.values[answer.name]).cost
    cost = f"It costs {flight.cost:.4g} km/s. The budget is {brief.budget:g}, "
    cost += f"and our plan costs {good:.4g}."
    goals = [*flight.goals, Goal(flight.cost <= brief.budget, cost)]
    passed = all(goal.met for goal in goals)
    lines = (f"{MARKS[goal.met][0]} {goal.said}" for goal in goals)
    return Finding(passed, "\n".join(["Accomplished." if passed else "Not there yet.", *lines]))
