"""YAML that remembers the line of every key, so that a mistake is reported at its place."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import yaml

from reading.errors import FileError

KeyPath = tuple[str | int, ...]

MAX_DEPTH = 40
# Aliases can make a small file expand without end, so it may hold only this many more values than characters.
MAX_EXPANSION = 100_000

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,30}")
_NO_BREAK_LAYOUT = re.compile(r"[ -]*(\w+:)?\xa0")
_NO_BREAK = "holds a no-break space, as text copied from a web page can; replace it with a plain one"
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)\.[0-9]+")


@dataclass(frozen=True)
class YamlDocument:
    """Plain data. Keys are always text; only JSON's spellings are numbers, booleans and null.

    So `no`, `007`, `1:30` and `2026-01-05` stay the text that was typed.
    """

    file: str
    data: Any
    lines: dict[KeyPath, int]

    def line(self, path: Sequence[str | int]) -> int:
        """The line of a key, or of the nearest one above it that exists."""
        keys = tuple(path)
        while keys and keys not in self.lines:
            keys = keys[:-1]
        return self.lines.get(keys, 1)

    def error(self, path: Sequence[str | int], message: str) -> FileError:
        return FileError(self.file, self.line(path), f"{spell_path(path)}: {message}" if path else message)


def spell_path(path: Sequence[str | int]) -> str:
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in path).removeprefix(".")


def split_path(spelled: str) -> KeyPath:
    return tuple(int(index) if index else key for index, key in re.findall(r"\[(\d+)\]|([^.\[]+)", spelled))


def suggest(word: str, choices: Iterable[str]) -> str:
    """`did you mean …?` where a choice is close, else the list of choices."""
    known = sorted(choices)
    close = get_close_matches(word, known, n=1)
    return f"did you mean `{close[0]}`?" if close else f"choose from: {', '.join(known)}"


def parse_yaml(text: str, file: str) -> YamlDocument:
    try:
        _refuse_deep_nesting(text, file)
        root = yaml.compose(text, Loader=_Loader)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except yaml.YAMLError:
        raise FileError(file, None, "not valid YAML: it holds a control character") from None
    reader = _Reader(file, len(text) + MAX_EXPANSION)
    return YamlDocument(file, None if root is None else reader.value(root, ()), reader.lines)


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> FileError:
    """Only the problem and its line: the library's own text quotes the line, which may hold a password."""
    problem = "not valid YAML: " + re.sub(r" '.{2,}'$", "", error.problem or "")
    if error.problem_mark is None:
        return FileError(file, None, problem)
    line = error.problem_mark.line + 1
    lines = text.split("\n")[:line]
    # The parser takes a no-break space for a letter, and stumbles only on a later line.
    for number, written in enumerate(lines, 1):
        if _NO_BREAK_LAYOUT.match(written):
            return FileError(file, number, _NO_BREAK)
    if lines[-1].lstrip().startswith("```"):
        problem += "; remove the ``` lines that came with it from Markdown"
    elif "\t" in lines[-1]:
        problem += "; indent with spaces, not tabs"
    elif "cannot start any token" in problem:
        problem += "; a value that begins with @, % or ` needs quotes"
    return FileError(file, line, problem)


def _refuse_deep_nesting(text: str, file: str) -> None:
    """libyaml composes by recursion, and would overflow the stack."""
    depth = 0
    for event in yaml.parse(text, Loader=_Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            line = event.start_mark.line + 1 if event.start_mark else None
            raise FileError(file, line, f"nested deeper than {MAX_DEPTH} levels")


class _Reader:
    def __init__(self, file: str, budget: int) -> None:
        self.file = file
        self.budget = budget
        self.lines: dict[KeyPath, int] = {}

    def value(self, node: yaml.Node, path: KeyPath) -> Any:
        self._spend(node, len(path))
        self.lines.setdefault(path, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, (*path, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        if node.tag.startswith("!"):
            raise self._error(node, "a value that begins with `!` needs quotes")
        return node.value if getattr(node, "style", None) else _plain_scalar(node.value)

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[str, Any]:
        mapping = {}
        for name, (key, value) in self._entries(node, len(path)).items():
            self.lines[(*path, name)] = key.start_mark.line + 1
            mapping[name] = self.value(value, (*path, name))
        return mapping

    def _entries(self, node: yaml.Node, depth: int) -> dict[str, tuple[yaml.Node, yaml.Node]]:
        self._spend(node, depth)
        if not isinstance(node, yaml.MappingNode):
            raise self._error(node, "`<<` takes a mapping or a list of mappings")
        merged: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        own: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self._error(key, "a key must be text; a value that begins with `{` needs quotes")
            if not key.style and _NO_BREAK_LAYOUT.match(key.value):
                raise self._error(key, _NO_BREAK)
            if key.tag == "tag:yaml.org,2002:merge":
                for source in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                    merged = self._entries(source, depth + 1) | merged
            elif key.value in own:
                raise self._error(key, f"`{key.value}` is given twice")
            else:
                own[key.value] = (key, value)
        return merged | own

    def _spend(self, node: yaml.Node, depth: int) -> None:
        self.budget -= 1
        if self.budget < 0 or depth > MAX_DEPTH:
            raise self._error(node, "its aliases expand too far")

    def _error(self, node: yaml.Node, message: str) -> FileError:
        return FileError(self.file, node.start_mark.line + 1, message)


def _plain_scalar(text: str) -> Any:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text
