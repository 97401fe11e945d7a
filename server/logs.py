"""Logging. No password, token, code or key goes into a log."""

import logging
import sqlite3
import traceback

import asyncpg

from reading.errors import PolyloginError
from server.settings import Settings

# Other errors may quote a value: a failed row, a bad argument.
_SAFE_TO_QUOTE = (PolyloginError, sqlite3.OperationalError, asyncpg.SyntaxOrAccessError)


def describe_error(error: BaseException) -> str:
    """Its kind and where it arose, with its text only where that can hold no value."""
    cause = error.args[0] if error.args and isinstance(error.args[0], BaseException) else error
    text = f": {cause}" if isinstance(cause, _SAFE_TO_QUOTE) else ""
    frames = traceback.extract_tb(error.__traceback__)[-6:]
    places = " > ".join(f"{frame.filename.rsplit('/', 1)[-1]}:{frame.lineno}" for frame in frames)
    return f"{type(cause).__name__}{text} ({places})"


def configure_logging(settings: Settings) -> None:
    """Libraries log from WARNING up: below it, they print addresses with tokens and statements with values."""
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", level=logging.WARNING, force=True)
    logging.getLogger("polylogin").setLevel(logging.INFO)
