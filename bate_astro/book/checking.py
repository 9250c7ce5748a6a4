"""Judge a student's answers, and say why, without giving the right ones away."""

from typing import Any

from ..errors import InputError
from ._finding import ERRATUM, Finding, show_findings
from ._numbers import judge_number
from ._precision import HAND_PRECISION
from ._words import judge_choice, judge_word
from ._working import judge_derivation, judge_function, judge_plan
from .comparison import is_symbolic, row
from .model import Answer, Problem

__all__ = ["HAND_PRECISION", "Verdict", "judge"]

UNTOUCHED = Finding(None, "Not attempted yet. Put your answer in place of the dots, and run it.")
_JUDGES = {
    "choice": judge_choice,
    "derivation": judge_derivation,
    "function": judge_function,
    "plan": judge_plan,
}


class Verdict(int):
    """True or false, with the `explanation` that `book.check` has displayed.

    `findings` has the outcome for each answer offered, by name.
    """

    explanation: str
    findings: dict[str, Finding]

    def __repr__(self) -> str:
        return repr(bool(self))

    def __str__(self) -> str:
        return self.explanation

    def _ipython_display_(self) -> None:
        """Nothing more to show: the explanation is already under the cell."""


def is_blank(offered: Any) -> bool:
    """Whether the dots are still there."""
    parts = offered if isinstance(offered, list | tuple) else [offered]
    return any(part is ... or part is None for part in parts)


def finding(problem: Problem, answer: Answer, offered: Any) -> Finding:
    """What there is to say of one answer. Nothing is displayed."""
    if is_blank(offered):
        return UNTOUCHED
    if answer.unit in _JUDGES:
        return _JUDGES[answer.unit](problem, answer, offered) or UNTOUCHED
    right = problem.values[answer.name]
    if answer.unit == "formula" or is_symbolic(right):
        from ._formulas import judge_formula

        found = judge_formula(problem, answer, offered)
    else:
        found = (judge_word if isinstance(right, str) else judge_number)(problem, answer, offered)
    if row(problem, answer).status == "erratum" and "erratum" not in found.message:
        return found._replace(message=found.message + ERRATUM)
    return found


def _lines(findings: dict[str, Finding]) -> list[Finding]:
    """A line for each answer, headed by what was received; the untouched ones share a line."""
    lines = []
    for name, finding in findings.items():
        head = f"{name} = {finding.received}" if finding.received else name
        if finding is not UNTOUCHED:
            lines.append(finding._replace(message=finding.message and f"{head}: {finding.message}"))
    if blank := [name for name, finding in findings.items() if finding is UNTOUCHED]:
        lines.append(UNTOUCHED._replace(message=f"{', '.join(blank)}: {UNTOUCHED.message}"))
    return lines


def verdict(findings: dict[str, Finding], note: str = "") -> Verdict:
    """Display the findings, and then any `note`. True if there are some, and all are right."""
    lines = _lines(findings)
    result = Verdict(bool(lines) and all(line.right for line in lines))
    result.findings, result.explanation = findings, show_findings([*lines, Finding(None, note)])
    return result


def findings_of(problem: Problem, offered: dict[str, Any]) -> tuple[dict[str, Finding], str]:
    """What there is to say of each answer offered; and what to say if there is none."""
    answers = {answer.name: answer for answer in problem.answers}
    asked = ", ".join([answer.name for answer in problem.asked] or answers)
    if unknown := offered.keys() - answers.keys():
        takes = f"It takes: {asked}." if asked else "It has nothing that a program can check."
        raise InputError(f"Problem {problem.id} has no answer named {min(unknown)!r}. {takes}")
    findings = {name: finding(problem, answers[name], value) for name, value in offered.items()}
    nothing = f"Nothing to check yet. This problem asks for: {asked}."
    nothing = nothing if asked else "Compare your answer with the worked solution."
    return findings, "" if findings else nothing


def judge(problem: Problem, offered: dict[str, Any]) -> Verdict:
    """Judge the answers offered, display the findings, and return whether all are right."""
    return verdict(*findings_of(problem, offered))
