"""Which student a returned file's path names."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import PurePosixPath

from ._headings import kind
from .roster import Student

COPY = re.compile(r"(?: ?\((\d+)\)|-(?:Copy)?(\d\d?)| copy(?: (\d+))?| - Copy)(?=\.ipynb|$)")
"""What a browser, a platform or a file manager adds to the name of a second copy."""

_SHARED = ("section", "first", "middle", "last")  # columns that do not tell students apart
_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe"})
Words = tuple[str, ...]


def _words(text: str) -> Words:
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_PLAIN)
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", bare))


def _name(student: Student) -> Words:
    return _words(re.sub(r" \(\d+\)$", "", student.name))


class Senders:
    """Knows each student by their name, either way round, and by their ids."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.signs: dict[Words, set[str]] = {}
        for student in students:
            name = _name(student)
            turned = [name[k:] + name[:k] for k in range(len(name))]
            cells = (_words(cell) for head, cell in student.columns if kind(head) not in _SHARED)
            # A short number could be anything, and one word of a name could be another's too.
            ids = [c for c in cells if len("".join(c)) > 4 and not set(c) <= set(name)]
            joined = (("".join(words),) for words in turned)
            for sign in (*turned, *joined, *ids, _words(student.id), (student.id[-10:],)):
                self.signs.setdefault(sign, set()).add(student.id)

    def of(self, path: PurePosixPath, owner: Student | None = None) -> set[str]:
        """The ids of those whom the path names first; or else of the handout's `owner`.

        A platform puts the sender's name before whatever the student called the file.
        """
        for words in (_words(COPY.sub("", part)) for part in path.parts):
            for start in range(len(words)):
                runs = (words[start:end] for end in range(len(words), start, -1))
                if run := next((run for run in runs if run in self.signs), None):
                    name = {*_name(owner)} if owner else set()
                    # "John Paul Smith" holds "Paul Smith", but is John Smith.
                    is_fuller = name <= {*words} and name & {*run} and name - {*run}
                    is_theirs = owner and (owner.id in self.signs[run] or is_fuller)
                    return {owner.id} if owner and is_theirs else self.signs[run]
        return {owner.id} if owner else set()
