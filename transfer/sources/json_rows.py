"""JSON Lines, and JSON arrays of any length, read one user at a time."""

import json
import re
from collections.abc import Iterator
from typing import Any, TextIO

import orjson

from reading.errors import FileError
from reading.json_bodies import MAX_DEPTH, is_too_deep
from transfer.columns import Columns
from transfer.sources.rows import MAX_ROW_CHARACTERS, Row

HEAD_CHARACTERS = 2**16

_SPACE = re.compile(r"\s*")
# What may stand before the data: a byte-order mark, comment lines, the start of a Markdown code block.
_PREAMBLE = re.compile(r"(?:[\s\ufeff]|(?://|```)[^\r\n]*+)*+")
_WRAPPER = re.compile(
    r'\{((?:\s*"[^"]*"\s*:\s*(?:"[^"]*"|[\w.+-]+)\s*,)*)\s*"(?:users|data|rows|records|items|results)"\s*:\s*\[',
    re.IGNORECASE,
)
_SPREAD_OBJECT = re.compile(r"\{[ \t]*[\r\n]")


def _skip(pattern: re.Pattern[str], text: str, position: int = 0) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position


def looks_like_json(head: str) -> bool:
    return re.match(r'\{\s*["\'}]|\[\s*[\[{\]]', head[_skip(_PREAMBLE, head) :]) is not None


def read_json(file: TextIO, name: str, columns: Columns) -> Iterator[Row]:
    head = file.read(HEAD_CHARACTERS)
    file.seek(0)
    start = _skip(_PREAMBLE, head)
    wrapper = _WRAPPER.match(head, start)
    if wrapper and not any(map(columns.knows, re.findall(r'"([^"]*)"\s*:', wrapper[1]))):
        return _Stream(file, name, wrapper.end()).array(wrapped=True)
    if head.startswith("[", start):
        return _Stream(file, name, start + 1).array(wrapped=False)
    if _SPREAD_OBJECT.match(head, start):
        return _Stream(file, name, start).objects()
    return _read_lines(file, name)


def _read_lines(file: TextIO, name: str) -> Iterator[Row]:
    for number, line in enumerate(iter(lambda: file.readline(MAX_ROW_CHARACTERS), ""), 1):
        if len(line) == MAX_ROW_CHARACTERS:
            raise FileError(name, number, "the line is over 1 MiB; JSON Lines holds one user a line")
        text = line.lstrip("\ufeff").strip()
        if not text or text.startswith(("//", "```")):
            continue
        try:
            yield _row(number, orjson.loads(text), text)
        except orjson.JSONDecodeError as error:
            yield Row(number, (), [text], f"not valid JSON: {error.msg} (column {error.colno})")


def _row(line: int, value: Any, text: str) -> Row:
    if not isinstance(value, dict):
        problem = "a user must be a JSON object"
    elif text.count("{") + text.count("[") > MAX_DEPTH and is_too_deep(value):
        problem = f"is nested deeper than {MAX_DEPTH} levels"
    elif _holds_the_list(value):
        problem = "the list of users must come before any other list or object in the file"
    else:
        user = _without_django_wrapper(value)
        return Row(line, tuple(user), list(user.values()))
    return Row(line, (), [re.sub(r"[\r\n]+", " ", text)], problem)


def _without_django_wrapper(value: dict[str, Any]) -> dict[str, Any]:
    if value.keys() == {"model", "pk", "fields"} and isinstance(value["fields"], dict):
        return {"id": value["pk"], **value["fields"]}
    return value


def _holds_the_list(value: dict[str, Any]) -> bool:
    return isinstance(value.get("users"), list) and not any(isinstance(it, str) for it in value.values())


class _Stream:
    """A window that moves over the file, always holding the longest row that may come next."""

    def __init__(self, file: TextIO, name: str, start: int) -> None:
        self._file = file
        self._name = name
        self._decoder = json.JSONDecoder()
        self._text = file.read(2 * MAX_ROW_CHARACTERS)
        self._more = True
        self._position = 0
        self._line = 1
        self._move(start)

    def array(self, wrapped: bool) -> Iterator[Row]:
        while self._peek() != "]":
            yield self._value()
            if self._peek() == ",":
                self._move(self._position + 1)
            elif self._peek() != "]":
                raise self._error("a comma or `]` is missing" if self._peek() else "the file is cut short")
        self._move(self._position + 1)
        self._peek()
        rest = self._text[self._position :].strip().removesuffix("```")
        if self._more or not (_ends_an_object(rest) if wrapped else not rest):
            raise self._error("something other than its end follows the list of users")

    def objects(self) -> Iterator[Row]:
        while self._peek():
            yield self._value()

    def _value(self) -> Row:
        if not self._peek():
            raise self._error("the file is cut short")
        line, start = self._line, self._position
        try:
            value, end = self._decoder.raw_decode(self._text, start)
        except json.JSONDecodeError as error:
            self._move(error.pos)
            too_long = error.pos - start >= MAX_ROW_CHARACTERS
            raise self._error(
                "one user is over 1 MiB" if too_long else error.msg.removesuffix(" at")
            ) from None
        except (RecursionError, ValueError):
            raise self._error("a value is nested too deeply, or a number is too long") from None
        self._move(end)
        return _row(line, value, self._text[start:end])

    def _peek(self) -> str:
        """The next character that is not white space; empty at the end."""
        while True:
            self._move(_skip(_SPACE, self._text, self._position))
            if not self._more or len(self._text) - self._position > MAX_ROW_CHARACTERS:
                return self._text[self._position : self._position + 1]
            chunk = self._file.read(MAX_ROW_CHARACTERS)
            self._text, self._position, self._more = self._text[self._position :] + chunk, 0, bool(chunk)

    def _move(self, position: int) -> None:
        self._line += self._text.count("\n", self._position, position)
        self._position = position

    def _error(self, message: str) -> FileError:
        return FileError(self._name, self._line, f"not valid JSON: {message}")


def _ends_an_object(rest: str) -> bool:
    try:
        orjson.loads('{"": 0' + rest)
    except orjson.JSONDecodeError:
        return False
    return True
