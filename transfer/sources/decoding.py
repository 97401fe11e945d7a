"""Opening a large text file in whatever encoding it was saved."""

import codecs
import io
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from reading.errors import FileError, Invalid
from reading.text_files import detect_encoding
from transfer.sources.rows import Notify

_CHUNK = 2**18
_NOT_TEXT = {
    b"PK\3\4": "is a workbook or a ZIP archive; save the sheet as CSV UTF-8",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook; save the sheet as CSV UTF-8",
    b"\x1f\x8b": "is compressed; unpack it first",
    b"SQLite format 3\0": "is a SQLite database; read it with --from sqlite://PATH --query SQL",
}
_WESTERN = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜßàáâãäåæçèéêëìíîïñòóôõöøùúûüÿŒœ‘’“”–—€°ºª´§\xa0".encode("cp1252")
# Signs of another code page: an unusual byte, a run as in Cyrillic or Chinese, or a piece of UTF-8.
_NOT_WESTERN = re.compile(b"[^\0-\x7f" + _WESTERN + b"]|[\x80-\xff]{4}|[\xc2-\xc5][\x80-\xbf]")
_ASK_FOR_ENCODING = "save it as UTF-8, or name its code page with --encoding, such as cp1250 or cp1251"


@contextmanager
def open_text(path: Path, encoding: str | None, notify: Notify) -> Iterator[TextIO]:
    """The text, checked from end to end and with its line ends as they are. `-` is standard input."""
    with ExitStack() as stack:
        try:
            file: BinaryIO = sys.stdin.buffer if str(path) == "-" else stack.enter_context(path.open("rb"))
            if str(path) == "-" or not file.seekable():
                file, pipe = stack.enter_context(tempfile.TemporaryFile()), file
                shutil.copyfileobj(pipe, file)
            chosen = _choose_encoding(file, str(path), encoding, notify)
        except OSError as error:
            raise FileError(str(path), None, f"can't be read: {error.strerror}") from None
        file.seek(0)
        yield stack.enter_context(io.TextIOWrapper(file, chosen, newline=""))


def _choose_encoding(file: BinaryIO, name: str, stated: str | None, notify: Notify) -> str:
    file.seek(0)
    head = file.read(512)
    for mark, message in _NOT_TEXT.items():
        if head.startswith(mark):
            raise FileError(name, None, message)
    announced = detect_encoding(head)
    encoding = _known(stated) if stated and announced == "utf-8" else announced
    line = _first_undecodable_line(file, encoding)
    if line is None:
        return encoding
    if stated or announced != "utf-8":
        raise FileError(name, line, f"is not valid {encoding.removesuffix('-sig')}; {_ASK_FOR_ENCODING}")
    if not _is_western(file):
        raise FileError(name, line, f"is not UTF-8, and its encoding is ambiguous; {_ASK_FOR_ENCODING}")
    notify(f"Not UTF-8 (line {line}): read as Windows-1252. For another code page, use --encoding.")
    return "cp1252"


def _known(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise Invalid("--encoding", "is not a known encoding; try utf-8, cp1252 or cp1251") from None
    return encoding


def _first_undecodable_line(file: BinaryIO, encoding: str) -> int | None:
    file.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        while chunk := file.read(_CHUNK):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].count(b"\n")
    except UnicodeError:
        return line
    return None


def _is_western(file: BinaryIO) -> bool:
    file.seek(0)
    tail = b""
    while chunk := file.read(_CHUNK):
        if _NOT_WESTERN.search(tail + chunk):
            return False
        tail = chunk[-3:]
    return True
