"""Class lists, as people and learning platforms save them."""

import csv
import hashlib
from argparse import ArgumentParser
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bate_astro.cli import _class_list
from bate_astro.course import homework
from bate_astro.course.homework import platform
from bate_astro.errors import InputError


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Zoë Ñandú\n\nStudent B\n", "utf-8"),
        ("Zoe\u0308 Ñandú\r\nStudent B", "utf-8-sig"),
        ("Spring term\n\nNo.;NAME;Group\n1;Zoë Ñandú;a\n2;Student B;b\n", "cp1252"),
        ("Last name\tFirst name\nÑandú\tZoë\nB\tStudent\n", "utf-16"),
    ],
)
def test_a_class_list_as_people_save_it(tmp_path, text, encoding):
    (tmp_path / "list").write_bytes(text.encode(encoding))
    found, _ = homework.read_roster(tmp_path / "list")
    assert [student.name for student in found] == ["Zoë Ñandú", "Student B"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("name,group\nA,1\n,2\n", "line 3.*empty"), ("1,A,x\n2,B,y\n", "several"), ("", "empty")],
)
def test_a_broken_class_list_is_explained(tmp_path, text, cause):
    (tmp_path / "list").write_text(text)
    with pytest.raises(InputError, match=cause):
        homework.read_roster(tmp_path / "list")


def test_a_huge_cell_is_explained(read):
    with pytest.raises(InputError, match="line 3"):
        read(f"Name,ID\n\n{'a' * 200_000}\n{'b' * 200_000}\nc,1")


def test_a_row_that_is_no_name_is_pointed_out(tmp_path):
    (tmp_path / "list").write_text("name,mark\nStudent A,1\n17,2\nTotal,3\n")
    found, notes = homework.read_roster(tmp_path / "list")
    assert len(found) == 3
    assert [note[:6] for note in notes if "may not be a name" in note] == ["Line 3", "Line 4"]


BOTH = ["Sample One", "Sample Two"]
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (123),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"One, Sample",101,007,s1,AE 301,9,90
"Two, Sample",102,008,s2,AE 301,,
"Student, Test",999,,0123456789abcdef0123456789abcdef01234567,AE 301,,
"""
MOODLE = """First name,Last name,ID number,Institution,Department,Email address,Course total (Real)
Sample,One,,,,one@example.edu,9.00
Sample,Two,,,,two@example.edu,-
"""
BLACKBOARD = """"Last Name"|"First Name"|"Username"|"Student ID"|"Availability"|"Quiz [Pts: 9]"
"One"|"Sample"|"s1"|"007"|"Yes"|"9.00"
"Two"|"Sample"|"s2"|"008"|"Yes"|""
"A_PreviewUser"|"Teacher"|"ta_previewuser"|""|"Yes"|""
""".replace("|", "\t")
BRIGHTSPACE = """OrgDefinedId,Username,Last Name,First Name,Quiz Points Grade,End-of-Line Indicator
#007,#s1,One,Sample,9,#
#008,#s2,Two,Sample,,#
"""
TEAMS = """1. Summary
Meeting title|Lecture 1

2. Participants
Name|First Join|Last Leave|Email|Participant ID (UPN)|Role
Teacher A|9:00|9:50|a@example.edu|a@example.edu|Organizer
Sample One|9:00|9:50|one@example.edu|one@example.edu|Presenter
Sample Two|9:00|9:50|two@example.edu|two@example.edu|Attendee

3. In-Meeting Activities
Name|Join Time|Leave Time|Email|Role
Sample One|9:00|9:50|one@example.edu|Presenter
""".replace("|", "\t")


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        (tmp_path / "list").write_bytes(text.encode(saved_as))
        return homework.read_roster(tmp_path / "list", **options)

    return read


def names(reading):
    return [student.name for student in reading[0]]


def sheet(reading, totals=(7.5, None)):
    return list(csv.reader(platform.upload(reading[0], "week1", totals, 10).splitlines()))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        CANVAS,
        CANVAS.replace("Points Possible", "Mögliche Punkte").replace(
            "Student, Test", "Teststudent"
        ),
        "LastName,FirstName,ID,SIS Login ID,Section\nPoints Possible,,,,\nOne,Sample,1,s1,A\n"
        "Two,Sample,2,s2,A\nStudent,Test,3,x,A",
        MOODLE,
        "Identifier,Full name,Status,Grade\nParticipant 1,Sample One,None,\n"
        "Participant 2,Sample Two,None,",
        BLACKBOARD,
        BRIGHTSPACE,
        BRIGHTSPACE + "Total,,,,9,",
        CANVAS.replace("Student,ID", "STUDENT,id"),
        TEAMS,
        "Full Name,First Name,Last Name,Email Address,Assignments\n"
        + "".join(
            f"Sample {s},Sample,{s},{s}@example.edu,{n}\n" for n in "AB" for s in ("One", "Two")
        ),
        "Last Name,First Name,Email Address,Quiz\nDate,,,3 May\nPoints,,,100\n"
        "One,Sample,one@example.edu,90\nTwo,Sample,two@example.edu,\nClass average,,,90",
        "Status;Titel;Vorname;Nachname;Benutzername\ndozent;Dr.;Teacher;A;a\ntutor;;Teacher;B;b\n"
        "autor;;Sample;One;s1\nautor;;Sample;Two;s2",
        "Rolle/Status;Anmeldename;Name;Vorname\nKursadministrator;a;A;Teacher\n"
        "Kursmitglied;s1;One;Sample\nKursmitglied;s2;Two;Sample",
        'Name,Roles\nTeacher A,"Teacher, Manager"\nSample One,Student\nSample Two,"TA, Student"',
        "#,Name\n1,Sample One\n2,Sample Two",
        "#\tName\n#1\tSample One\n#2\tSample Two",
        ",Name\n0,Sample One\n1,Sample Two",
        "Name,\nSample One,7\nSample Two,8",
        "Name\n1. Sample One\n2. Sample Two",
        "Name\n1;Sample One\n2;Sample Two",
        "1) Sample One\n2) Sample Two",
        "1001 Sample One\n1002 Sample Two",
        "1,Sample One\n2,Sample Two",
        "Mechanics\n\nSample One\ts1001\nSample Two\ts1002",
        "Sample One <one@example.edu>\nSample Two <two@example.edu>",
        "No.  Name        Group\n1    Sample One  A\n2    Sample Two  A",
        "Students\nName,Mark\nSample One,1\nSample Two,2",
        "Name:,Mechanics\n\nID,Name\n1,Sample One\n2,Sample Two",
        "Student,Name\n1001,Sample One\n1002,Sample Two",
        "| Name | Group |\n|---|---|\n| Sample One | A |\n| Sample Two | A |",
        "Nom et prénom\nSample One\nSample Two",
        "First name / Last name\nSample One\nSample Two",
        "Matricola;Cognome e nome\n1;Sample One\n2;Sample Two",
        "ФИО\nSample One\nSample Two",
    ],
)
def test_exports_and_typed_lists_give_the_two_students(read, text, encoding):
    assert names(read(text, encoding)) == BOTH


PAIRS = """Name,Surname First_name,Name Vorname,Name Nome,Cognome Nome,Sobrenome Nombre,Apellido(s)
    Nom,Cognoms Prénom,NOM Voornaam,Naam Förnamn,Efternamn Navn,Etternavn Etunimi,Sukunimi
    Imię,Nazwisko Jméno,Příjmení Prenume,Nume Adı,Soyadı Ime,Prezime Имя,Фамилия Όνομα,Επώνυμο
    student_first_name,student_last_name givenName,familyName"""


@pytest.mark.parametrize("pair", PAIRS.split())
def test_a_split_name_is_joined_whatever_the_language_and_order(read, pair):
    first, last = pair.split(",")
    assert names(read(f"{first},{last},X\nSample,One,1\nSample,Two,2")) == BOTH
    assert names(read(f"#;{last};{first}\n1;One;Sample\n2;Two;Sample")) == BOTH


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Apellido paterno,Apellido materno,Nombres\nOne,Two,Sample A", "Sample A One Two"),
        ("Achternaam,Tussenvoegsel,Voornaam\nOne,van der,Sample", "Sample van der One"),
        ("名,姓\n雷,李", "李 雷"),
        ("Nom Prénom\nOne Sample A", "One Sample A"),
    ],
)
def test_names_of_other_shapes(read, text, name):
    assert names(read(text)) == [name]


AS_RELEASED = {
    "One, Sample\nHo, Sample\nNo, Sample\nNev\nAd": "One, Sample|Ho, Sample|No, Sample|Nev|Ad",
    "Ho, Sample\nTwo, Sample": "Ho, Sample|Two, Sample",
    "No,Ann\nHo,Ten\nMi,Ime": "No,Ann|Ho,Ten|Mi,Ime",
    "Ho Ten,,\nSample One,,": "Ho Ten|Sample One",
    "One,Sample\nTwo,Sample": "One,Sample|Two,Sample",
    "Name\nStudent, A\nOne, Sample, Jr.": "Student, A|One, Sample, Jr.",
    "Name,,\nOne, Sample\nSample Two,,": "One, Sample|Sample Two",
    "Student 1\n# away\nStudent 2": "Student 1|Student 2",
    "Student\n1001\n1002": "1001|1002",
    "one@example.edu\ntwo@example.edu": "one@example.edu|two@example.edu",
    "# name,mark\nSample One,1\n#Sample Two,2": "Sample One",
    "ID,Name\n1,Sample One\n#2,Sample Two": "Sample One",
    "First name,Middle name,Last name\nSample,A,One\nSample,B,One": "Sample One|Sample One (2)",
    'Name,First name,Last name\n"One, Sample",Sample,One': "Sample One",
    "First name,Last name\nStudent,1\nStudent,2": "Student 1|Student 2",
    'Name,Surname\n"One, Sample",One': "One, Sample",
    "Name,First name\nSample One,Sam": "Sample One",
    'Naam,Voornaam,Achternaam\n"One, Sample",Sample,One': "One, Sample",
    "Name,姓名\nLi Lei,李雷": "Li Lei",
    "Name,Participant\nSample One,yes": "Sample One",
    "Name,Town\nSample,Rome": "Sample",
    "Name,Role\nSample One,Manager\nSample Two,Designer": "Sample One|Sample Two",
    "Name,Group\nTest Student,A": "Test Student",
    "Nom Prénom\nOne Sample": "Sample One",
    "Last name   First name\nvan One     Sample": "Sample van One",
    'Student,ID,SIS User ID,Section\n"One, Sample",1,S1,A': "One, Sample",
}
"""Each list, and the names that release 0.1.0 read from it."""


@pytest.mark.parametrize("text", AS_RELEASED)
def test_a_list_that_was_read_rightly_keeps_its_names_and_ids(read, text):
    expected = AS_RELEASED[text].split("|")
    assert [(s.name, s.id[-10:]) for s in read(text)[0]] == [
        (name, hashlib.sha256(name.lower().encode()).hexdigest()[:10]) for name in expected
    ]


def test_canvas_students_keep_their_numbers_with_or_without_its_extra_rows(read):
    found, notes = read(CANVAS)
    assert [s.id for s in found] == [s.id for s in read("One, Sample\nTwo, Sample")[0]]
    assert [note.split(":")[0] for note in notes] == [f"Left out line {n}" for n in (2, 3, 6)]
    assert found[0].columns == (
        ("Student", "One, Sample"),
        ("ID", "101"),
        ("SIS User ID", "007"),
        ("SIS Login ID", "s1"),
        ("Section", "AE 301"),
    )


@pytest.mark.parametrize(
    ("text", "cause", "columns"),
    [
        ("One;Sample\nTwo;Sample", "several columns", "2,1"),
        ('"One","Sample"\n"Two","Sample"', "several columns", [2, 1]),
        ("1,Sample,One\n2,Sample,Two", "several columns", "2, 3"),
        ("Cyfenw;Enw\nOne;Sample\nTwo;Sample", "several columns", ["enw", "cyfenw"]),
        ("Rhif,Enw\n1,Sample One\n2,Sample Two", "no heading is known", 2),
        ("Email,Enw\na@b.c,Sample One\nd@b.c,Sample Two", "no heading is known", "Enw"),
        ("Surname,Enw\nOne,Sample\nTwo,Sample", "only a part", "Enw,1"),
        ("Name,Student\nQuiz,Sample One\nQuiz,Sample Two", "both 'Name' and 'Student'", "Student"),
        ("Name,First name\nSample One,Al\nSample Two,Bo", "the whole name, or the part", "Name"),
    ],
)
def test_a_doubtful_layout_is_refused_until_the_columns_are_named(read, text, cause, columns):
    with pytest.raises(InputError, match=cause):
        read(text)
    assert names(read(text, columns=columns)) == BOTH


def test_a_refusal_shows_each_column_and_the_flag(read):
    with pytest.raises(InputError) as refusal:
        read("Surname,Enw\nOne,Sample\nTwo,Sample")
    shown = [" ".join(line.split()) for line in str(refusal.value).splitlines()]
    assert shown[1:3] == ["1 Surname One | Two", "2 Enw Sample | Sample"]
    assert "--name-columns" in shown[3]


@pytest.mark.parametrize("columns", [0, 3, "Nom", "", "Name,Nom", 1.0, True, [None], {"a": 1}])
def test_a_column_that_is_not_there_is_refused(read, columns):
    with pytest.raises(InputError, match="column"):
        read("Name,Mark\nSample One,1", columns=columns)
    with pytest.raises(InputError, match="column"):
        read("Name,Mark\nSample One,1", id_column=columns)


def test_named_columns_can_add_a_middle_name_or_hold_a_comma(read):
    text = "First name,Middle name,Last name\nSample,A,One\nSample,,Two"
    assert "'Middle name' is not made part" in read(text)[1][0]
    assert names(read(text, columns="1,2,3")) == ["Sample A One", "Sample Two"]
    assert names(read("Cyfenw, Enw;X\nOne, Sample;1", columns="Cyfenw, Enw")) == ["One, Sample"]


def test_two_of_one_name_are_told_apart_and_one_listed_twice_is_not(read):
    found, notes = read("Name,ID,Section\nSample One,1,A\nSample One,2,A\nSample One,1,B")
    assert [(s.name, dict(s.columns)["ID"]) for s in found] == [
        ("Sample One", "1"),
        ("Sample One (2)", "2"),
    ]
    assert notes == [
        "Left out line 4: the same name and id as an earlier line.",
        "Line 3 repeats a name, so that student, with ID 2, is called Sample One (2).",
    ]
    assert len(read("Name,ID\nSample One,n/a\nSample One,n/a\nSample Two,n/a")[0]) == 3


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Name,Cyfenw\nSample,One", "If 'Cyfenw' has the rest"),
        ("Cyfenw,Enw\nOne,Sample", "line 1, 'Cyfenw,Enw', is a student"),
        ("AE 301\nSample One\nSample Two", "Line 1, 'AE 301'"),
        ("Name,Status\nSample One,Enrolled\nSample Two,Dropped", "is 'Dropped'"),
        ("Name,Surname\nSample,One\nSample,", "Surname is empty on line 3"),
        ("Name,ID\nSample One,1\nSample Two,", "ID is empty on line 3"),
        ("Name,ID\nSample One,1\nSample Two,1", "ID is not unique on lines 2, 3"),
        ("Name,ID\nSample One,1.23457E+11", "rounded by a spreadsheet on line 2"),
    ],
)
def test_what_may_be_wrong_is_pointed_out(read, text, note):
    assert note in " ".join(read(text)[1])


def test_a_plain_list_has_no_notes_and_no_sheet(read):
    for text in ("Sample One\nSample Two", "#,Name,Group,Mark\n1,Sample One,A,1000\n2,B,A,2000"):
        found, notes = read(text)
        assert not notes and platform.upload(found, "week1", [1, 2], 10) is None


def test_a_workbook_with_a_cover_a_title_and_numbers_for_ids(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Mechanics"])
    page = book.create_sheet("Class")
    rows = [["Spring"], [], [None, "Surname", "Name", "Student ID"]]
    for row in [*rows, [1, "One", "Sample", 7], [2, "Two", "Sample", 123456789012.0]]:
        page.append(row)
    page["D4"].number_format = "00000"
    book.save(tmp_path / "class.xlsx")
    found, notes = homework.read_roster(tmp_path / "class.xlsx")
    assert [(s.name, s.columns[-1][1]) for s in found] == [
        ("Sample One", "00007"),
        ("Sample Two", "123456789012"),
    ]
    assert "'Class'" in notes[0] and "Spring" in notes[1]


def test_each_platform_gets_the_sheet_that_it_imports(read):
    assert sheet(read(CANVAS)) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "week1"],
        ["Points Possible", "", "", "", "", "10"],
        ["One, Sample", "101", "007", "s1", "AE 301", "7.5"],
        ["Two, Sample", "102", "008", "s2", "AE 301", ""],
    ]
    trimmed = read("Student,ID,SIS User ID,Section\nSample One,101,007,A")
    assert sheet(trimmed, [0])[::2] == [
        sheet(read(CANVAS))[0],
        [BOTH[0], "101", "007", "", "A", "0"],
    ]
    assert sheet(read(MOODLE))[:2] == [
        ["First name", "Last name", "Email address", "week1"],
        ["Sample", "One", "one@example.edu", "7.5"],
    ]
    assert platform.upload(read(BLACKBOARD)[0], "week1", [10, 1 / 3], 10).splitlines() == [
        '"Last Name","First Name","Username","Student ID","week1"',
        '"One","Sample","s1","007","10"',
        '"Two","Sample","s2","008","0.3333"',
    ]
    assert sheet(read(BRIGHTSPACE)) == [
        ["OrgDefinedId", "Username", "week1 Points Grade", "End-of-Line Indicator"],
        ["#007", "#s1", "7.5", "#"],
        ["#008", "#s2", "", "#"],
    ]
    short = read("Username,Last Name,First Name,End-of-Line Indicator\n#s1,One,Sample,#")
    assert sheet(short, [1]) == [row[1:] for row in sheet(read(BRIGHTSPACE), [1, 1])[:2]]


def test_an_id_under_an_unknown_heading_can_be_named(read):
    text = "Name,Rhif,Mark\nSample One,007,9\nSample Two,008,8"
    assert sheet(read(text, id_column="rhif"))[:2] == [
        ["Name", "Rhif", "week1"],
        ["Sample One", "007", "7.5"],
    ]
    with pytest.raises(InputError, match="line 3: Rhif is empty"):
        read(text.replace("008", ""), id_column=2)


def test_text_stays_text_and_bad_totals_are_refused(read):
    reading = read("Name,ID\n=1+1,@A\nB;-2,2")
    assert sheet(reading)[1:] == [["'=1+1", "'@A", "7.5"], ["B;'-2", "2", ""]]
    assert platform.as_text("A\n +1") == "A\n' +1"
    for totals in ([1], [1, float("nan")]):
        with pytest.raises(InputError):
            sheet(reading, totals)


def test_the_command_shows_what_it_read(tmp_path, capsys):
    rows = "".join(f"{n:03};Sample;{letter}\n" for n, letter in enumerate("ABCDEFG"))
    (tmp_path / "class.csv").write_text(f"Rhif;Enw;Cyfenw\n{rows}# away")
    _class_list.arguments(parser := ArgumentParser())
    flags = ["--name-columns", "Enw,Cyfenw", "--id-column", "1"]
    found = _class_list.read(parser.parse_args(["--students", str(tmp_path / "class.csv"), *flags]))
    said = " ".join(capsys.readouterr().out.split())
    assert len(found) == 7
    assert said.startswith(
        "Read 7 students from class.csv. Names: Enw + Cyfenw Ids: Rhif Sample A 000"
    )
    assert said.endswith("and 2 more, the last of them Sample G Note: Skipped line 9: a comment.")


PIECES = [
    *',,;;\t\n\n\n"# |',
    "Name",
    "Surname",
    "First",
    "ID",
    "Role",
    "TA",
    "Ann",
    "7",
    "a@b",
    "  ",
]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from([None, None, 2, "Ann,1"]))
def test_any_text_is_read_or_explained(tmp_path_factory, pieces, columns):
    path = tmp_path_factory.getbasetemp() / "any-class.csv"
    path.write_text("".join(pieces))
    with suppress(InputError):
        found, _ = homework.read_roster(path, columns=columns)
        assert all(s.name for s in found) and len({s.id for s in found}) == len(found) > 0
        platform.upload(found, "week1", [None] * len(found), 1)


@pytest.mark.parametrize("first", ["Student Ho", "Student No", "Student Mail"])
def test_a_first_student_who_sounds_like_a_heading_is_a_student(tmp_path, first):
    (tmp_path / "list").write_text(f"{first}\nStudent B\n")
    assert [s.name for s in homework.read_roster(tmp_path / "list")[0]] == [first, "Student B"]
