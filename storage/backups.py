"""A consistent copy of a SQLite database that is in use. A plain copy would miss its write-ahead log."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from reading.errors import FileError
from storage.sqlite import BUSY_TIMEOUT_SECONDS


def copy_database(source: Path, target: Path) -> None:
    """The target appears whole, checked and readable by its owner alone, or not at all."""
    if not source.is_file():
        raise FileError(str(source), None, "there is no database; check DATABASE_URL and POLYLOGIN_DATA_DIR")
    if os.path.lexists(target):
        raise FileError(str(target), None, "exists already; name a new file")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
            draft = Path(folder, "draft")
            draft.touch(mode=0o600)
            _copy(source, draft)
            draft.rename(target)
    except OSError as error:
        raise FileError(str(target), None, f"can't be written: {error.strerror}") from None
    except sqlite3.Error as error:
        raise FileError(str(source), None, f"can't be copied: {error}") from None


def _copy(source: Path, draft: Path) -> None:
    with (
        closing(sqlite3.connect(source, timeout=BUSY_TIMEOUT_SECONDS)) as original,
        closing(sqlite3.connect(draft)) as copy,
    ):
        original.backup(copy)
        if copy.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("the database is damaged")
