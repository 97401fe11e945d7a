"""Small text files, however an editor saved them."""

import codecs
import re
import sys
from contextlib import nullcontext
from pathlib import Path

from reading.errors import FileError

STANDARD_INPUT = Path("-")

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def detect_encoding(head: bytes) -> str:
    """The Unicode encoding that a file's first bytes announce; UTF-8 where they announce none."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Unmarked UTF-16: commas, colons and line ends put a zero in every other byte.
    even, odd = head[0:512:2].count(0), head[1:512:2].count(0)
    if max(even, odd) > len(head[:512]) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def read_text(path: Path, *, limit: int = 16 * 2**20) -> str:
    """The file's text, with `\\n` line ends and no byte-order mark. `-` is standard input."""
    try:
        with nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise FileError(str(path), None, f"can't be read: {error.strerror}") from None
    if len(data) > limit:
        raise FileError(str(path), None, f"is larger than the limit of {limit // 2**20} MiB")
    encoding = detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise FileError(str(path), line, "is not UTF-8 or UTF-16 text; save it as UTF-8") from None
    if "\0" in text:
        raise FileError(str(path), None, "holds NUL bytes; save it again as UTF-8 text")
    return re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff").removesuffix("\x1a")
