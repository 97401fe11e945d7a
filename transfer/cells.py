"""CSV cells that a spreadsheet shows as text, and that read back exactly."""

from typing import Any

import orjson

NULLS = frozenset({"", "NULL", "\\N"})
FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")

# Either set of columns marks a file as written by Polylogin: an export, or the rows that an import rejected.
EXPORT_MARK = frozenset({"number", "memberships", "attributes"})
REJECTION_COLUMNS = ("rejected_line", "rejected_because")


def write_cell(value: Any) -> str:
    """An apostrophe goes before what a spreadsheet would run, or an import would trim or take for null."""
    if value is None or value == "":
        return ""
    text = value if isinstance(value, str) else orjson.dumps(value).decode()
    guarded = text.startswith((*FORMULA_STARTS, "'")) or text in NULLS or text != text.strip()
    return f"'{text}" if guarded else text


def read_cell(cell: str, own_file: bool) -> str | None:
    """In other people's files an apostrophe may begin a name, so it goes only before a formula."""
    if own_file and cell.startswith("'"):
        return cell[1:]
    text = cell.strip()
    if text in NULLS:
        return None
    return text[1:] if text[0] == "'" and text.startswith(FORMULA_STARTS, 1) else text


def is_own_file(columns: tuple[str, ...]) -> bool:
    return EXPORT_MARK.issubset(columns) or REJECTION_COLUMNS[1] in columns
