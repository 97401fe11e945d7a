"""A file of users. Its content tells its format, whatever its name."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reading.errors import FileError
from transfer.columns import Columns
from transfer.sources.csv_rows import read_csv
from transfer.sources.decoding import open_text
from transfer.sources.json_rows import HEAD_CHARACTERS, looks_like_json, read_json
from transfer.sources.rows import Notify, Source


@contextmanager
def open_file(path: Path, encoding: str | None, columns: Columns, notify: Notify) -> Iterator[Source]:
    name = "standard input" if str(path) == "-" else str(path)
    with open_text(path, encoding, notify) as file:
        head = file.read(HEAD_CHARACTERS)
        file.seek(0)
        if not head.strip():
            raise FileError(name, None, "is empty")
        # By name too: a broken first line must not turn JSON Lines into a table.
        if looks_like_json(head) or (path.suffix.lower() in (".json", ".jsonl", ".ndjson") and "{" in head):
            yield Source(name, read_json(file, name, columns), has_fixed_columns=False)
        else:
            yield Source(name, read_csv(file, name, columns, notify), is_csv=True)
