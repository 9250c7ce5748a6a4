"""Judge a number or a vector."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np

from .. import _checks
from ..errors import InputError
from ..records import show
from ._finding import NOT_YET, Finding
from ._precision import HALF_TURN, allowance, is_count, stated, usual
from .comparison import as_printed, row
from .model import Answer, Problem
from .slips import classic, named, own


def read_number(offered: Any) -> np.ndarray:
    """Numbers, also from text such as "1.58"."""
    if isinstance(offered, str):
        with suppress(ValueError):
            offered = float(offered.replace("−", "-"))
    return _checks.array("Your answer", offered)


def _figures(value: np.ndarray) -> int:
    """The significant figures that were typed."""
    digits = (Decimal(repr(x)).normalize().as_tuple().digits for x in value.ravel().tolist())
    return max(map(len, digits))


def _rounds_to(exact: Any, value: np.ndarray) -> bool:
    """Whether `value` is `exact`, cut to as many figures as `value` has."""
    cut = [float(f"{x:.{min(_figures(value), 12)}g}") for x in np.ravel(exact).tolist()]
    return bool(np.allclose(cut, value.ravel(), rtol=1e-9, atol=1e-9 * np.max(np.abs(exact))))


def _distance(answer: Answer, value: np.ndarray, target: Any) -> float:
    """How far apart two values are, forgiving such whole turns as honest work leaves in an angle.

    A sum of a few angles has up to three, and ours may have many. Any other number of turns is
    chance: degrees taken for radians land within our tolerance of some turn now and then.
    """
    off = value - np.asarray(target, dtype=float)
    if answer.unit in HALF_TURN and not answer.whole_turns:
        turn = 2 * HALF_TURN[answer.unit]
        turns = np.round(off / turn)
        off = off - turn * turns * ((np.abs(value) <= 3 * turn) | (np.abs(turns) <= 1))
    return float(np.linalg.norm(off))


def accepts(answer: Answer, value: Any, right: Any) -> bool:
    """Whether `value` is within the tolerance of `right`."""
    return _distance(answer, np.asarray(value, dtype=float), right) <= allowance(answer, right)


def _fitting(answer: Answer, value: np.ndarray, slips: Any, within: float) -> list[str]:
    """The messages of the slips that lead to `value`, give or take less than `within`."""
    found = []
    for wrong, message in slips:
        if not isinstance(wrong, str) and np.shape(wrong) == value.shape:
            room = max(usual(answer.unit, wrong), answer.tolerance or 0)
            if _distance(answer, value, wrong) <= min(room, within):
                found.append(message)
    return list(dict.fromkeys(found))


def _against_print(problem: Problem, answer: Answer, value: np.ndarray) -> Finding | None:
    """What to say of the book's own figure, where that is not ours."""
    if answer.printed is None:
        return None
    right, status = problem.values[answer.name], row(problem, answer).status
    printed, last_digit = as_printed(answer.printed)
    error, off = _distance(answer, value, right), _distance(answer, value, printed)
    if off > np.linalg.norm(last_digit) or off >= error:
        return None
    if status == "erratum":
        why = _fitting(answer, value, own(problem, answer), error / 2)
        advice = named(why) or "Trust the method."
        return Finding(False, f"That is what the book prints, but it is an erratum. {advice}")
    if error <= allowance(answer, right):
        return None
    if status == "unresolved":
        return Finding(False, "That is what the book prints, but we cannot reproduce it.")
    if status == "agrees":
        coarse = "That is the book's figure, which is too coarse to check. Keep three figures."
        return None if off else Finding(False, coarse)
    # A coarse printed value vouches for itself, and not for all that would round to it.
    if off > allowance(answer, printed):
        return None
    return Finding(True, "Right, as the book has it. Unrounded work gives a different figure.")


def _near_enough(problem: Problem, answer: Answer, value: np.ndarray) -> Finding:
    """A slip can be smaller than the tolerance. Four figures or more that match it give it away."""
    right = problem.values[answer.name]
    error = _distance(answer, value, right)
    is_off = error > 1e-4 * np.linalg.norm(right) and not _rounds_to(right, value)
    if is_off and _figures(value) > 3:
        slips = ((w, message) for w, message in own(problem, answer) if not isinstance(w, str))
        matched = (slip for slip in slips if _rounds_to(slip[0], value) or _figures(value) > 6)
        if found := _fitting(answer, value, matched, error / 10):
            return Finding(False, f"Near, but only because the slip is small here. {named(found)}")
    if error < np.linalg.norm(value - right):
        return Finding(True, "Right: an equivalent angle, whole turns away from ours.")
    return Finding(True, "Right.")


def _too_far(problem: Problem, answer: Answer, value: np.ndarray) -> Finding:
    right = problem.values[answer.name]
    error = _distance(answer, value, right)
    found = _fitting(answer, value, own(problem, answer), error / 2)
    if not is_count(answer, right) and value.any() and _rounds_to(right, value):
        wanted = stated(problem, answer) or "to three significant figures"
        doubt = f" With so few figures it could also be a slip: {found[0]}" if found else ""
        return Finding(None, f"Close, and right as far as it goes, but give it {wanted}.{doubt}")
    if found:
        return Finding(False, named(found))
    if is_count(answer, right):
        return Finding(False, f"This is a count, so it must be exact. {NOT_YET}")
    if answer.whole_turns:
        turn = 2 * HALF_TURN[answer.unit]
        unwound = value - turn * np.round((value - right) / turn)
        if _distance(answer, unwound, right) <= allowance(answer, right):
            return Finding(
                False,
                "That points the right way, but here the whole turns matter, and so does the way "
                "round. Read again which angle is asked for.",
            )
    if found := _fitting(answer, value, classic(problem, answer), error / 2):
        return Finding(False, found[0])
    if error <= min(6 * allowance(answer, right), 0.1 * np.linalg.norm(right)):
        return Finding(
            False, "Close, but not close enough. Look for a rounded step, or a small term left out."
        )
    return Finding(False, NOT_YET)


def judge_number(problem: Problem, answer: Answer, offered: Any) -> Finding:
    """Right or wrong, and the slip that would explain it."""
    right = np.asarray(problem.values[answer.name], dtype=float)
    try:
        value = read_number(offered)
    except InputError as error:
        # Some answers are "undefined", and a refusal must not say whether this is one of them.
        if isinstance(offered, str) and (not answer.ask or "undefined" in offered.casefold()):
            return Finding(False, NOT_YET, f"{offered!r:.60}")
        return Finding(False, str(error))
    value = value.reshape(right.shape) if value.squeeze().shape == right.shape else value
    if value.shape != right.shape:
        wanted = f"{right.size} numbers" if right.ndim else "one number"
        wanted += f", in shape {right.shape}" * (right.ndim > 1)
        return Finding(False, f"This should be {wanted}.", show(value))
    finding = _against_print(problem, answer, value)
    if finding is None:
        is_near = accepts(answer, value, problem.values[answer.name])
        finding = (_near_enough if is_near else _too_far)(problem, answer, value)
    unit = "" if answer.unit in ("1", "count") else f" {answer.unit}"
    return finding._replace(received=f"{show(value)}{unit}")
