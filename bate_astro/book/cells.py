"""The cell in which a student works a problem: its data, its blanks and its check."""

import inspect
import re

from .model import Answer, Problem
from .solutions import assignments, check_call

TAG = "your-turn"
_NOTES = {
    "1": "",
    "count": "",
    "plan": "",
    "label": " (in quotes)",
    "choice": " (a letter, in quotes)",
    "formula": " (a SymPy expression)",
}


def _blank(problem: Problem, answer: Answer) -> str:
    if answer.unit == "derivation":
        task = answer.task
        notes = [f"# From: {line.strip()}" for line in task.start.strip().splitlines()]
        notes += [*(f"# You may quote: {line}" for line in task.known), f"# Reach: {task.goal}"]
        return "\n".join([*notes, f'{answer.name} = """', "...", '"""'])
    if answer.unit == "function":
        arguments = ", ".join(inspect.signature(problem.values[answer.name]).parameters)
        return f'\ndef {answer.name}({arguments}):\n    """{answer.ask}"""\n    ...\n'
    return f"{answer.name} = ...  # {answer.ask}{_NOTES.get(answer.unit, f', in {answer.unit}')}"


def blanks(problem: Problem) -> str:
    """What there is to fill in for each answer."""
    return "\n".join(_blank(problem, answer) for answer in problem.asked)


def data(problem: Problem) -> str:
    """The statements that set its data, and make the symbols of a formula."""
    start = assignments(problem.given)
    if symbols := problem.symbols.split():
        start += f'\n{", ".join(symbols)} = sp.symbols("{problem.symbols}", positive=True)'
    return start.strip()


def work_cell(problem: Problem) -> str:
    """Everything in one cell, so that no other problem's variables can come between."""
    cell = "\n\n".join([data(problem), blanks(problem), check_call(problem)])
    return re.sub(r"\n{4,}", "\n\n\n", cell).strip()
