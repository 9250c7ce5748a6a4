"""Class lists, as people and learning platforms save them."""

import pytest

from bate_astro.course import homework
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


def test_a_row_that_is_no_name_is_pointed_out(tmp_path):
    (tmp_path / "list").write_text("name,mark\nStudent A,1\n17,2\nTotal,3\n")
    found, notes = homework.read_roster(tmp_path / "list")
    assert len(found) == 3
    assert [note[:6] for note in notes if "may not be a name" in note] == ["Line 3", "Line 4"]
