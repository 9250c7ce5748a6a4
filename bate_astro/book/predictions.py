"""A prediction: a choice that the reader makes before the explanation shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError
from .model import Answer, Option, Problem, one_line
from .solutions import folded


@dataclass(frozen=True, eq=False, repr=False)
class Prediction(Problem):
    """It displays as folds, one an option, and so works with no kernel."""

    context: str = ""
    elsewhere: Mapping[str, str] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return "prediction"

    @property
    def heading(self) -> str:
        return self.title

    @property
    def text(self) -> str:
        return f"**Predict first.** {self.question}"

    @property
    def folds(self) -> str:
        """The options, each hiding its reply and the explanation."""
        (answer,) = self.answers
        explanation = folded("The explanation", self.reasoning)
        folds = []
        for letter, option in answer.lettered.items():
            mark = "✓ **Yes.**" if letter == self.values[answer.name] else "✗ **No.**"
            reply = f"> {mark} {one_line(option.reply)}\n\n{explanation}"
            folds.append(folded(f"<b>{letter}.</b> {one_line(option.text)}", reply))
        return "\n\n".join(["*Decide, and then click your choice.*", *folds])

    def _repr_markdown_(self) -> str:
        return f"{self.text}\n\n{self.folds}"


def prediction(
    id: str,
    *,
    title: str,
    question: str,
    options: Sequence[Option],
    right: str,
    explanation: str,
    context: str = "",
    elsewhere: Mapping[str, str] | None = None,
) -> Prediction:
    """A question with lettered `options`, of which the one called `right` is so.

    An option's text is HTML with ``$...$`` for mathematics; all the rest is Markdown. Away from its
    lecture, as in a quiz, `context` goes before the question, and the phrases in `elsewhere` are
    replaced.
    """
    answer = Answer("choice", "choice", ask="your prediction", options=options)
    if right not in answer.lettered:
        raise InputError(f"right must be one of {', '.join(answer.lettered)}, but is {right!r}.")

    def solution() -> dict[str, Any]:
        return {answer.name: right}

    solution.__doc__ = explanation
    return Prediction(
        id,
        0,
        title,
        question,
        solution,
        answers=[answer],
        context=context,
        elsewhere=elsewhere or {},
    )
