"""Reading a new password. It is never an argument, which other users and the shell's history would see."""

import sys
from getpass import getpass

from reading.errors import Invalid
from reading.names import MAX_PASSWORD
from reading.text_files import STANDARD_INPUT, read_text

_MAX_BYTES = 2**20


def read_password() -> str:
    """From a prompt, or else the one line of standard input. Only the line's end is removed."""
    if sys.stdin.isatty():
        return _ask_twice()
    password = read_text(STANDARD_INPUT, limit=_MAX_BYTES).rstrip("\n")
    if not password or "\n" in password or len(password) > MAX_PASSWORD:
        raise Invalid(
            "password", f"must be on standard input, as one line of up to {MAX_PASSWORD} characters"
        )
    return password


def _ask_twice() -> str:
    password = getpass("New password: ")
    if getpass("Once more: ") != password:
        raise Invalid("password", "was not the same both times")
    return password
