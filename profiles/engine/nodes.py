"""A profile's YAML as values that remember their file and line, also after `extends` has merged them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from reading.errors import FileError
from reading.names import printable
from reading.yaml_files import KeyPath, YamlDocument, suggest

Choice = TypeVar("Choice", bound=str)


@dataclass(frozen=True)
class Node:
    """`value` is a scalar, a list of nodes or a dict of nodes. A key that is not there gives None."""

    value: Any
    document: YamlDocument
    path: KeyPath
    written: bool = True

    @classmethod
    def of(cls, document: YamlDocument) -> "Node":
        def wrap(value: Any, path: KeyPath) -> Node:
            if isinstance(value, dict):
                value = {key: wrap(item, (*path, key)) for key, item in value.items()}
            elif isinstance(value, list):
                value = [wrap(item, (*path, index)) for index, item in enumerate(value)]
            return cls(value, document, path)

        return wrap(document.data, ())

    @property
    def given(self) -> bool:
        return self.value is not None

    def __getitem__(self, key: str) -> "Node":
        return self.entries().get(key) or Node(None, self.document, (*self.path, key), written=False)

    def error(self, message: str) -> FileError:
        error = self.document.error(self.path, message)
        return FileError(error.file, error.line, printable(error.message))

    def entries(self) -> dict[str, "Node"]:
        if self.given and not isinstance(self.value, dict):
            raise self.error("must be a mapping of keys to values")
        return self.value or {}

    def given_entries(self) -> dict[str, "Node"]:
        return {key: node for key, node in self.entries().items() if node.given}

    def only(self, keys: Collection[str]) -> "Node":
        for key, node in self.entries().items():
            if key not in keys:
                raise node.error(f"unknown key; {suggest(key, keys)}")
        return self

    def items(self) -> list["Node"]:
        """A list, which may be written as its only item."""
        return self.value if isinstance(self.value, list) else [self] if self.given else []

    def text(self, default: str | None = None) -> str:
        if not self.given and default is not None:
            return default
        if not isinstance(self.value, str):
            raise self.error("must be text; put it in quotes" if self.given else "is required")
        return self.value

    def flag(self, default: bool) -> bool:
        if self.given and not isinstance(self.value, bool):
            raise self.error("must be true or false")
        return bool(self.value) if self.given else default

    def integer(self, default: int, low: int, high: int) -> int:
        if self.given and not (type(self.value) is int and low <= self.value <= high):
            raise self.error(f"must be a whole number from {low} to {high}")
        return int(self.value) if self.given else default

    def choice(self, choices: Collection[Choice], default: Choice | None = None) -> Choice:
        word = self.text(default)
        for choice in choices:
            if choice == word:
                return choice
        raise self.error(f"`{word}` is unknown; {suggest(word, choices)}")


def merge(base: Node, change: Node) -> Node:
    """Mappings merge key by key. A `body` is replaced whole, as are lists and scalars; null removes."""
    if change.path[-1:] == ("body",) or not (isinstance(base.value, dict) and isinstance(change.value, dict)):
        return change
    merged = dict(base.value)
    for key, node in change.value.items():
        merged[key] = merge(merged[key], node) if key in merged else node
    return replace(change, value=merged)
