"""The predictions as quizzes, read back as each platform reads them."""

import io
import re
import zipfile
from html import unescape
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from bate_astro import book
from bate_astro.book import catalogue
from bate_astro.book.model import one_line
from bate_astro.cli import main
from bate_astro.course import quiz

TURNS = book.problems(*(f"lecture-{name}" for name in catalogue.lectures()))
PREDICTIONS = [problem for problem in TURNS if problem.kind == "prediction"]


def canvas_items(package):
    """Follow the manifest to each item, and its conditions to the score and the feedback."""
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        named = {file.get("href") for file in manifest.iterfind(".//{*}file")}
        assert named == set(archive.namelist()) - {"imsmanifest.xml"}
        for file in manifest.iterfind(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file"):
            yield from ElementTree.fromstring(archive.read(file.get("href"))).iterfind(".//{*}item")


def answered(item, number):
    chosen, score, shown = item.findall(".//{*}response_label")[number].get("ident"), 0, []
    for rule in item.iterfind(".//{*}respcondition"):
        if rule.findtext(".//{*}varequal", chosen) == chosen:
            score = float(rule.findtext("{*}setvar", score))
            for link in rule.iterfind("{*}displayfeedback"):
                path = f"{{*}}itemfeedback[@ident='{link.get('linkrefid')}']//{{*}}mattext"
                shown.append(item.findtext(path))
            if rule.get("continue") == "No":
                break
    return score, shown


def test_both_platforms_give_the_point_for_the_right_option_of_every_prediction():
    quizzes = quiz.select([])
    moodle = ElementTree.fromstring(quiz.moodle(quizzes)).findall("question[@type='multichoice']")
    canvas = list(canvas_items(quiz.canvas(quizzes)))
    assert len({item.get("ident") for item in canvas}) == len(PREDICTIONS)
    for prediction, question, item in zip(PREDICTIONS, moodle, canvas, strict=True):
        wanted = [100 * (k == prediction.values["choice"]) for k in prediction.answers[0].lettered]
        assert [float(a.get("fraction")) for a in question.iter("answer")] == wanted
        assert [answered(item, k)[0] for k in range(len(wanted))] == wanted


def test_a_reply_and_the_explanation_are_the_feedback_with_each_platforms_mathematics():
    quizzes = quiz.select(["1c-left-over"])
    question = ElementTree.fromstring(quiz.moodle(quizzes))[1]
    assert r"\(\sqrt{12^2 - 11^2} = 4.8\)" in question.findtext("answer[3]/feedback/text")
    assert "the <em>squares</em> of speeds" in question.findtext("generalfeedback/text")
    (item,) = canvas_items(quiz.canvas(quizzes))
    explanation, reply = answered(item, 2)[1]
    assert "It is energies that subtract" in explanation
    address = re.search(r'src="/equation_images/([\w%.-]+)"', reply)[1]
    content = re.search(r'data-equation-content="(.*?)"', reply)[1]
    assert unquote(unquote(address)) == unescape(content) == r"\sqrt{12^2 - 11^2} = 4.8"


def test_no_question_points_at_what_only_its_lecture_shows():
    pointing = r"(?i)\$|(the|next) (figure(?! of)|slider|chart|cell)|our table|equation \d"
    for prediction in PREDICTIONS:
        asked = quiz.question(prediction)
        for text in (asked.text, asked.explanation, *(t for c in asked.choices for t in c[:2])):
            assert not re.search(pointing, text), prediction.id
        options = [t for o in prediction.answers[0].options for t in (o.text, o.reply)]
        source = one_line(" ".join([prediction.question, prediction.reasoning, *options]))
        assert all(old in source for old in prediction.elsewhere), prediction.id
    assert "cannon" in quiz.question(book.problem("1b-gunner")).text
    assert "cannon" not in book.problem("1b-gunner").text


@pytest.mark.parametrize(
    ("names", "lectures"),
    [
        (["3"], {"3a", "3b", "3c"}),
        (["chapter-4", "4a"], {"4a", "4b", "4c"}),
        (["01B", "lecture-11"], {"1b", "11"}),
        (["13"], {"13a", "13b", "13c"}),
        (["M"], {"14a", "14b", "14c", "14d"}),
    ],
)
def test_chapters_and_lectures_are_chosen(names, lectures):
    (questions,) = quiz.select(names).values()
    assert sorted(q.id for q in questions) == sorted(
        p.id for p in PREDICTIONS if p.lecture in lectures
    )


def test_the_command_keeps_a_title_as_text_and_overwrites_nothing_unasked(tmp_path, capsys):
    line = ["quiz", "1a", "--name", "Week 1/2 <&>", "--out", str(tmp_path)]
    assert main(line) == 0
    bank = tmp_path / "week-1-2-moodle.xml"
    assert ElementTree.parse(bank).findtext(".//category/text") == "$course$/top/Week 1//2 <&>"
    bank.write_text("mine")
    assert main(line) == 2 and bank.read_text() == "mine"
    assert main([*line, "--force"]) == 0 and bank.read_text() != "mine"
    assert main(["quiz", "15a", "--out", str(tmp_path / "new")]) == 2
    assert "has no predictions" in capsys.readouterr().err and not (tmp_path / "new").exists()
