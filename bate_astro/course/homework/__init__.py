"""Homework with different numbers for each student, laid out as a course for nbgrader to mark."""

from .assignment import for_student, write
from .judging import mark_answer
from .roster import Student, read_roster, students

__all__ = ["Student", "for_student", "mark_answer", "read_roster", "students", "write"]
