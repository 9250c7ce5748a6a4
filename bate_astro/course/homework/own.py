"""Read a lecturer's file of problems, and say what is wrong with one before a class meets it."""

import ast
import inspect
import keyword
import linecache
import re
import sys
import tempfile
import traceback
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import chdir, contextmanager, suppress
from numbers import Real
from pathlib import Path
from types import ModuleType
from typing import Any

from ... import _files, book
from ...book import model, programs
from ...book.model import PLACEHOLDER
from ...book.programs.running import replaced
from ...book.solutions import assignments
from ...errors import AstroError, InputError

_TAKEN = ("book", "handout", "np", "sp", "bodies", "units")  # by the first cell of a handout


def as_problem(task: programs.Task) -> book.Problem:
    """A programming task, as a problem whose one answer is the function."""
    parts = {name: getattr(task, name) for name in task.__dataclass_fields__}
    del parts["name"], parts["reference"]
    ask = f"Return {task.outputs}." if task.outputs else "Return the result."
    statement = f"Write the function `{task.form}`.\n\n{inspect.cleandoc(task.statement)}"

    def solution() -> dict[str, Any]:
        return {task.name: task.reference}

    answer = book.Answer(task.name, "function", ask=ask, task=parts)
    return book.Problem(task.name, 0, task.title or task.name, statement, solution, {}, [answer])


def in_course(id: str) -> book.Problem | None:
    """The course's own exercise, turn or programming task of this id."""
    with suppress(InputError):
        return as_problem(programs.task(id)) if id.isidentifier() else book.problem(id)
    return None


def cause(error: BaseException, filename: str) -> str:
    """An error in a lecturer's code, with its line in their file."""
    steps = traceback.extract_tb(error.__traceback__)
    lines = [step.lineno for step in steps if step.filename == filename]
    if isinstance(error, SyntaxError) and error.filename == filename:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    kind = "" if isinstance(error, AstroError) else f"{type(error).__name__}: "
    return f"line {lines[-1]}: {kind}{error}" if lines else f"{kind}{error}"


def source(file: Path) -> str:
    """The text of the file, however it was saved."""
    if file.suffix == ".ipynb":
        raise InputError(
            f"{file} is a notebook. Put the problems in a Python file, such as own.py."
        )
    return "\n".join(_files.read(file, None).lines) + "\n"


@contextmanager
def alone() -> Iterator[Path]:
    """Work in an empty folder. The file is marked from a copy, and so can lean on no neighbour."""
    with tempfile.TemporaryDirectory() as empty, chdir(empty):
        yield Path(empty)


def _defined(file: Path) -> list[Any]:
    """Run the file, and return what it defines, even if a later statement takes the name."""
    text, name = source(file), str(file.absolute())
    module = ModuleType(f"_own_problems_{uuid.uuid4().hex}")
    sys.modules[module.__name__], names = module, vars(module)
    linecache.cache[name] = len(text), None, text.splitlines(keepends=True), name
    things: list[Any] = []

    def define(id: str, **parts: Any) -> Callable[[Any], Any]:
        return lambda solution: noted(model.define(id, **parts)(solution))

    def noted(value: Any) -> Any:
        for each in value if isinstance(value, list | tuple) else [value]:
            if isinstance(each, book.Problem | programs.Task) and each not in things:
                things.append(each)
        return value

    here = {Path.cwd(), file.absolute().parent} - {Path(book.__file__).parents[2]}
    search = [place for place in sys.path if Path(place).absolute() not in here]
    try:
        with (
            alone() as empty,
            replaced(vars(sys), path=search),
            replaced(vars(book), define=define),
        ):
            module.__file__ = str(empty / file.name)
            for node in ast.parse(text, name).body:
                if isinstance(node, ast.Expr):
                    noted(eval(compile(ast.Expression(node.value), name, "eval"), names))
                else:
                    exec(compile(ast.Module([node], []), name, "exec"), names)
                for value in list(names.values()):
                    noted(value)
    except (Exception, SystemExit) as error:
        advice = " The file must hold all that it needs." * isinstance(error, ImportError | OSError)
        raise InputError(f"{file}, {cause(error, name).rstrip('.')}.{advice}") from None
    finally:
        module.__file__ = name
    return things


def _is_name(name: Any) -> bool:
    usable = isinstance(name, str) and name.isidentifier() and not keyword.iskeyword(name)
    return usable and name not in _TAKEN


def _is_list(value: Any, kind: type) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(each, kind) for each in value)


def _data_faults(problem: book.Problem) -> Iterator[str]:
    for name, value in problem.given.items():
        try:
            ast.literal_eval(assignments({"x": value}).partition("=")[2].strip())
        except (ValueError, SyntaxError):
            yield f"give {name} as a plain number, text or list, and not as {type(value).__name__}"
    for name in {*PLACEHOLDER.findall(problem.statement), *problem.vary} - {*problem.given}:
        yield f"{name} is used in the statement or in vary, but is not in given"
    for name, span in problem.vary.items():
        three = isinstance(span, tuple | list) and len(span) == 3
        if not (three and all(isinstance(x, Real) for x in span)):
            yield f"vary must give {name} three numbers: (low, high, step)"
        elif not (span[2] > 0 and span[0] <= span[1] < float("inf")):
            yield f"the range of {name} must have low <= high, and a step above 0"
        if isinstance(problem.given.get(name), tuple):
            yield f"give {name} as a list, in square brackets, so that each component is drawn"


def _faults(problem: book.Problem) -> Iterator[str]:
    if not (isinstance(problem.id, str) and re.fullmatch(r"[A-Za-z0-9][\w.-]*", problem.id, re.A)):
        yield 'its id must be letters, digits, "-", "_" and ".", in quotes'
    elif in_course(problem.id):
        yield "the course already has a problem or task of that id. Choose another"
    for part, kind in {"answers": book.Answer, "slips": book.Slip, "hints": str}.items():
        if not _is_list(getattr(problem, part), kind):
            yield f"{part} must be a list, in square brackets, of {kind.__name__}"
    for part, form in {"title": str, "statement": str, "given": Mapping, "vary": Mapping}.items():
        if not isinstance(getattr(problem, part), form):
            yield f"{part} must be {'text' if form is str else 'a dict'}"
    if odd := re.search(r"<<\s*\w+[^<>]*>>", PLACEHOLDER.sub("", problem.statement)):
        yield f"{odd[0]} would be printed as it is. Put the datum's name alone between << and >>"
    if not problem.asked:
        yield 'it asks for nothing. Give an answer its words, as in ask="the period"'
    names = [*problem.given, *(answer.name for answer in problem.answers)]
    for name in names:
        if not _is_name(name) or names.count(name) > 1:
            yield f"{name!r} cannot name a datum or an answer. Each needs a Python name of its own"
    for answer in problem.asked:
        needed = {"derivation": book.Derivation, "function": dict}.get(answer.unit, object)
        if not isinstance(answer.task, needed):
            yield f"the answer {answer.name} needs a {needed.__name__} as its task"
        if not _is_list(answer.options, book.Option) or (answer.unit == "choice") != bool(
            answer.options
        ):
            yield f'{answer.name}: a "choice" needs options, each a book.Option(text, reply)'
        if answer.unit == "formula" and not problem.symbols:
            yield 'a formula needs the names of its symbols, as in symbols="mu r"'
    yield from _data_faults(problem)


def read(file: Path) -> dict[str, book.Problem]:
    """The problems and programming tasks that a file defines, by id and in its order."""
    found: dict[str, book.Problem] = {}
    for thing in _defined(file):
        problem = as_problem(thing) if isinstance(thing, programs.Task) else thing
        if thing in programs.tasks() or thing is in_course(str(problem.id)):
            continue  # the file only looks at one of ours
        if fault := next(_faults(problem), None):
            raise InputError(f"{file}, problem {problem.id}: {fault}.")
        if found.setdefault(problem.id, problem) is not problem:
            raise InputError(f"{file} has two problems called {problem.id}. Rename one.")
    if not found:
        raise InputError(
            f"{file} defines no problem with book.define. `bate-astro trial --example` shows how."
        )
    return found
