"""Tables in text, with any usual separator and whatever stands above the header."""

import csv
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple, TextIO

from reading.errors import FileError
from transfer.cells import NULLS, is_own_file, read_cell
from transfer.columns import Columns
from transfer.sources.rows import MAX_ROW_CHARACTERS, Notify, Row

HEADER_LINES = 50
_SEPARATORS = ",;\t|"


class _Header(NamedTuple):
    line: int
    separator: str
    columns: tuple[str, ...]
    padded: bool


class _Lines:
    """Feeds the csv module, and remembers the lines of the row that it is reading."""

    def __init__(self, lines: Iterator[str], name: str, start: int) -> None:
        self._lines = lines
        self._name = name
        self._size = 0
        self.start = start
        self.taken: list[str] = []

    def __iter__(self) -> Iterator[str]:
        for line in self._lines:
            self.taken.append(line)
            self._size += len(line)
            if self._size >= MAX_ROW_CHARACTERS:
                raise FileError(self._name, self.start, "the row is over 1 MiB; is a closing quote missing?")
            yield line
        if self.taken:
            raise FileError(self._name, self.start, "a quote is opened here and never closed")

    def next_row(self) -> None:
        self.start += len(self.taken)
        self.taken = []
        self._size = 0


def read_csv(file: TextIO, name: str, columns: Columns, notify: Notify) -> Iterator[Row]:
    csv.field_size_limit(MAX_ROW_CHARACTERS)
    text = iter(lambda: file.readline(MAX_ROW_CHARACTERS), "")
    top = list(islice(text, HEADER_LINES))
    header = _find_header(top, name, columns)
    if any(line.strip() for line in top[: header.line - 1]):
        notify(f"The header is on line {header.line}; what stands above it is skipped.")
    password = columns.plan(header.columns).fields.get("password")
    lines = _Lines(chain(top[header.line :], text), name, header.line + 1)
    own_file = is_own_file(header.columns)
    # A space after a separator is padding, unless it may be the start of a plain-text password.
    skip_spaces = header.padded or password is None
    for cells in csv.reader(lines, delimiter=header.separator, skipinitialspace=skip_spaces):
        values = [read_cell(cell, own_file) for cell in cells]
        if any(values) and not _is_fence(values):
            problem = _shape_problem(values, header, lines.taken)
            if password is not None and password < len(cells) and not own_file:
                values[password] = None if cells[password] in NULLS else cells[password]
                problem = problem or _padding_problem(cells, password)
            yield Row(lines.start, header.columns, values, problem)
        lines.next_row()


def _find_header(top: list[str], name: str, columns: Columns) -> _Header:
    """The first of the lines with the most known column names."""
    best, most = None, 0
    for number, line in enumerate(top, 1):
        for separator in _SEPARATORS:
            cells = next(csv.reader([line.lstrip("\ufeff")], delimiter=separator, skipinitialspace=True), [])
            names = [cell.strip() for cell in cells]
            known = sum(map(columns.knows, set(names)))
            if known > most:
                while not names[-1]:
                    names.pop()
                best, most = _Header(number, separator, tuple(names), f"{separator} " in line), known
    if best is None:
        problem = f"none of the first {HEADER_LINES} lines names a known column, such as email or username"
        raise FileError(name, None, f"{problem}; add a header, or name its columns with --map FIELD=COLUMN")
    return best


def _is_fence(values: list[str | None]) -> bool:
    """The end of a Markdown code block, or the end-of-file mark of DOS."""
    return len(values) == 1 and values[0] in ("```", "\x1a")


def _shape_problem(values: list[str | None], header: _Header, lines: list[str]) -> str | None:
    width = len(header.columns)
    if len(values) < width or any(values[width:]):
        hint = "; a value with a separator in it needs quotes" if len(values) > width else ""
        return f"the header has {width} columns, but this row has {len(values)}{hint}"
    if len(lines) > 1:
        # A stray quote runs on to the next quote in the file, and would swallow the users in between.
        try:
            list(csv.reader(lines, delimiter=header.separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return f"a stray quote joins this line and the next {len(lines) - 1}"
    return None


def _padding_problem(cells: list[str], password: int) -> str | None:
    padded = [index for index, cell in enumerate(cells) if cell != cell.strip()]
    if password in padded and len(padded) > 1:
        return (
            "password: ambiguous: its outer spaces may be padding, as in the other cells; remove the padding"
        )
    return None
