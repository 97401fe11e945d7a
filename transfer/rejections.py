"""The file of rejected rows. Once they are mended, it can be imported as it is."""

import csv
import json
import os
from itertools import count
from pathlib import Path
from typing import Any, TextIO

from reading.errors import FileError
from transfer.cells import REJECTION_COLUMNS, write_cell
from transfer.sources.rows import Row
from transfer.values import read_text, read_text_id


def _private(path: str, flags: int) -> int:
    """The rows hold hashes or passwords."""
    return os.open(path, flags, 0o600)


class RejectedRows:
    """Created with the first row. An existing file is never replaced: the new one gets a number."""

    def __init__(self, wanted: Path, as_csv: bool) -> None:
        self._wanted = wanted
        self._as_csv = as_csv
        self._file: TextIO | None = None
        self.path = wanted

    def close(self) -> None:
        if self._file:
            self._file.close()

    def add(self, row: Row, cause: str) -> None:
        # A row that was rejected before brings its old line and cause along.
        skip = len(REJECTION_COLUMNS) if row.columns[: len(REJECTION_COLUMNS)] == REJECTION_COLUMNS else 0
        columns, values = (*REJECTION_COLUMNS, *row.columns[skip:]), (row.line, cause, *row.values[skip:])
        try:
            file = self._file = self._file or self._create(columns)
            if self._as_csv:
                csv.writer(file).writerow(map(write_cell, values))
            elif row.columns or not row.problem:
                file.write(_json_line(dict(zip(columns, values, strict=True))))
            else:
                file.write(f"// line {row.line}: {cause}\n{row.values[0]}\n")
            file.flush()
        except OSError as error:
            raise FileError(str(self.path), None, f"can't be written: {error.strerror}") from None

    def _create(self, columns: tuple[str, ...]) -> TextIO:
        numbers = count(2)
        while os.path.lexists(self.path):
            self.path = self._wanted.with_stem(f"{self._wanted.stem}-{next(numbers)}")
        # The byte-order mark tells Excel that a table is UTF-8.
        encoding = "utf-8-sig" if self._as_csv else "utf-8"
        file = open(self.path, "x", encoding=encoding, errors="backslashreplace", newline="", opener=_private)  # noqa: SIM115
        if self._as_csv:
            csv.writer(file).writerow(map(write_cell, columns))
        return file


def _json_line(values: dict[str, Any]) -> str:
    return json.dumps(values, ensure_ascii=False, default=_as_text) + "\n"


def _as_text(value: Any) -> str:
    """What database drivers return beside JSON's own types."""
    if isinstance(value, bytes) and len(value) == 16:
        return read_text_id(value)
    return read_text(value) if isinstance(value, bytes) else str(value)
