"""The lectures' predictions as quizzes: Moodle XML, and a QTI 1.2 package in Canvas's dialect."""

import hashlib
import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple
from urllib.parse import quote
from xml.etree.ElementTree import Element, indent, tostring

from .. import book
from ..book import catalogue
from ..book.model import one_line
from ..book.predictions import Prediction
from ..errors import InputError
from . import _markup

_CHAPTERS = {"R": "The reports", "M": "Mission design"}


class Choice(NamedTuple):
    """An option and the reply to it, as HTML."""

    text: str
    reply: str
    right: bool


class Question(NamedTuple):
    r"""A prediction, worded to stand alone. Its HTML has mathematics between \( and \)."""

    id: str
    title: str
    text: str
    choices: list[Choice]
    explanation: str


Quizzes = Mapping[str, Sequence[Question]]


def question(prediction: Prediction) -> Question:
    """`prediction` with its context, and with no word of the figures round it."""

    def worded(markdown: str) -> str:
        text = one_line(markdown)
        for old, new in prediction.elsewhere.items():
            text = text.replace(old, new)
        return _markup.html(text).strip()

    (answer,) = prediction.answers
    choices = [
        Choice(worded(option.text), worded(option.reply), letter == prediction.values[answer.name])
        for letter, option in answer.lettered.items()
    ]
    text = worded(prediction.context) + worded(prediction.question)
    explanation = f"{worded(prediction.reasoning)}<p>See lecture {prediction.lecture}.</p>"
    return Question(prediction.id, prediction.title, text, choices, explanation)


def _named(name: str, among: Sequence[Prediction]) -> list[Prediction]:
    key = re.sub(r"^(lecture|ch(apter)?)?[-_ ]?0*(?=\w)", "", name.lower())
    found = [p for p in among if key in (p.id, p.lecture, p.chapter.lower())]
    found = found or [p for p in among if key == re.sub(r"\D", "", p.lecture)]
    if not found:
        lectures = ", ".join(dict.fromkeys(p.lecture for p in among))
        chapters = ", ".join(dict.fromkeys(p.chapter for p in among))
        raise InputError(
            f"{name!r} has no predictions. Name chapters ({chapters}), lectures ({lectures}), "
            "or single predictions, such as 1b-thin."
        )
    return found


def select(names: Sequence[str], title: str | None = None) -> Quizzes:
    """One quiz on the chapters, lectures and predictions named; or with none, one a chapter."""
    turns = book.problems(*(f"lecture-{lecture}" for lecture in catalogue.lectures()))
    among = [problem for problem in turns if isinstance(problem, Prediction)]
    if title is not None and not (title.strip() and title.isprintable()):
        raise InputError(f"The name {title!r} must be one line of text, such as 'Week 3'.")
    if names:
        chosen = dict.fromkeys(p for name in names for p in _named(name, among))
        lectures = dict.fromkeys(p.lecture for p in chosen)
        part = f"Lecture{'s' * (len(lectures) > 1)} {', '.join(lectures)}"
        return {title or f"Predictions: {part}": list(map(question, chosen))}
    quizzes: dict[str, list[Question]] = {}
    for p in among:
        part = _CHAPTERS.get(p.chapter, f"Chapter {p.chapter}")
        quizzes.setdefault(f"{title or 'Predictions'}: {part}", []).append(question(p))
    return quizzes


def _tag(name: str, *content: Element | str, **attributes: str) -> Element:
    element = Element(name, {key.rstrip("_"): value for key, value in attributes.items()})
    element.text = "".join(part for part in content if isinstance(part, str))
    element.extend(part for part in content if not isinstance(part, str))
    return element


def _xml(root: Element) -> bytes:
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, "unicode").encode() + b"\n"


def _moodle_question(asked: Question) -> Element:
    def html(name: str, text: str, *more: Element, **attributes: str) -> Element:
        return _tag(name, _tag("text", text), *more, format="html", **attributes)

    return _tag(
        "question",
        _tag("name", _tag("text", f"{asked.id}: {asked.title}")),
        html("questiontext", asked.text),
        html("generalfeedback", asked.explanation),
        _tag("defaultgrade", "1"),
        _tag("single", "true"),
        _tag("shuffleanswers", "0"),  # many run from small to large, or end in "Neither"
        _tag("answernumbering", "abc"),
        *(
            html("answer", c.text, html("feedback", c.reply), fraction=str(100 * c.right))
            for c in asked.choices
        ),
        type="multichoice",
    )


def moodle(quizzes: Quizzes) -> bytes:
    r"""A question bank with a category for each quiz. Moodle's MathJax filter reads the \( \)."""
    bank = Element("quiz")
    for title, questions in quizzes.items():
        path = _tag("text", f"$course$/top/{title.replace('/', '//')}")
        bank.append(_tag("question", _tag("category", path), type="category"))
        bank.extend(map(_moodle_question, questions))
    return _xml(bank)


def _ident(*parts: str) -> str:
    """The same on every run, so that Canvas can tell a second import from a new quiz."""
    return f"g{hashlib.sha256(repr(parts).encode()).hexdigest()[:32]}"


def _equation(tex: str, *, block: bool) -> str:
    """Mathematics as Canvas's own editor stores it, with its address quoted twice."""
    address, tex = quote(quote(tex, safe=""), safe=""), escape(tex)
    return (
        f'<img class="equation_image" title="{tex}" src="/equation_images/{address}" '
        f'alt="LaTeX: {tex}" data-equation-content="{tex}">'
    )


def _material(html: str) -> Element:
    text = _markup.mathematics(html, _equation)
    return _tag("material", _tag("mattext", text, texttype="text/html"))


def _item(asked: Question, quiz: str) -> Element:
    ident = _ident(quiz, asked.id)
    choices = {str(1001 + k): choice for k, choice in enumerate(asked.choices)}
    (right,) = (key for key, choice in choices.items() if choice.right)

    def field(label: str, entry: str) -> Element:
        return _tag("qtimetadatafield", _tag("fieldlabel", label), _tag("fieldentry", entry))

    def when(key: str, then: Element, go_on: str) -> Element:
        test = _tag("other") if key == "general" else _tag("varequal", key, respident="response1")
        return _tag("respcondition", _tag("conditionvar", test), then, continue_=go_on)

    feedback = {"general": asked.explanation} | {key: c.reply for key, c in choices.items()}
    fields = [field("question_type", "multiple_choice_question"), field("points_possible", "1")]
    labels = (_tag("response_label", _material(c.text), ident=key) for key, c in choices.items())
    response = _tag(
        "response_lid", _tag("render_choice", *labels), ident="response1", rcardinality="Single"
    )
    score = _tag("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    shown = (
        when(key, _tag("displayfeedback", feedbacktype="Response", linkrefid=f"{key}_fb"), "Yes")
        for key in feedback
    )
    scored = when(right, _tag("setvar", "100", action="Set", varname="SCORE"), "No")
    return _tag(
        "item",
        _tag("itemmetadata", _tag("qtimetadata", *fields)),
        _tag("presentation", _material(asked.text), response),
        _tag("resprocessing", _tag("outcomes", score), *shown, scored),
        *(
            _tag("itemfeedback", _tag("flow_mat", _material(text)), ident=f"{key}_fb")
            for key, text in feedback.items()
        ),
        ident=ident,
        title=asked.title,
    )


def canvas(quizzes: Quizzes) -> bytes:
    """A zip with a quiz for each of `quizzes`."""
    files, resources = {}, Element("resources")
    for title, questions in quizzes.items():
        ident = _ident(title)
        section = _tag("section", *(_item(q, title) for q in questions), ident="root_section")
        files[items := f"{ident}/{ident}.xml"] = _tag(
            "questestinterop",
            _tag("assessment", section, ident=ident, title=title),
            xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2",
        )
        files[settings := f"{ident}/assessment_meta.xml"] = _tag(
            "quiz",
            _tag("title", title),
            _tag("quiz_type", "assignment"),
            _tag("points_possible", str(len(questions))),
            _tag("shuffle_answers", "false"),
            _tag("show_correct_answers", "true"),
            identifier=ident,
            xmlns="http://canvas.instructure.com/xsd/cccv1p0",
        )
        meta, kind = (
            f"{ident}_meta",
            "associatedcontent/imscc_xmlv1p1/learning-application-resource",
        )
        parts = _tag("file", href=items), _tag("dependency", identifierref=meta)
        resources.append(_tag("resource", *parts, identifier=ident, type="imsqti_xmlv1p2"))
        resources.append(
            _tag("resource", _tag("file", href=settings), identifier=meta, type=kind, href=settings)
        )
    files["imsmanifest.xml"] = _tag(
        "manifest",
        _tag("metadata", _tag("schema", "IMS Content"), _tag("schemaversion", "1.1.3")),
        _tag("organizations"),
        resources,
        identifier=_ident("manifest", *quizzes),
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, root in files.items():
            archive.writestr(name, _xml(root))
    return package.getvalue()
