"""Recognising a time in a recorded value."""

import re
from datetime import UTC, datetime
from typing import Any, NamedTuple

from profiles.engine.matching import CALENDAR_PATTERNS

# A reply is stamped, signed and recorded at slightly different moments.
TOLERANCE = 5
# From 2001 to 2286: smaller numbers are lengths of time.
_EPOCHS = range(10**9, 10**10)
_ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}.{0,20}")
EXPIRY_KEY = re.compile(".*(expir|ttl|lifetime|maxage|until|valid(for|to|ity)).*|exp")
_TIME_KEY = re.compile(".*(at|on|time|timestamp|date|since)|ts|now|nbf")


class Moment(NamedTuple):
    """`forms` is what follows a placeholder's name to spell it so. `is_exact` is false for an unknown spelling."""

    time: float
    forms: str
    is_exact: bool = True


def read_moment(key: str, value: Any, now: float) -> Moment | None:
    if isinstance(value, str) and _ISO.fullmatch(value):
        try:
            moment = datetime.fromisoformat(value)
        except ValueError:
            return None
        form = next((form for form, pattern in CALENDAR_PATTERNS.items() if pattern.fullmatch(value)), None)
        seconds = moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
        return Moment(seconds, "" if form in (None, "iso") else f"|{form}", form is not None)
    is_expiry = EXPIRY_KEY.fullmatch(key)
    if not re.fullmatch("[0-9]{1,13}", str(value)) or not (is_expiry or _TIME_KEY.fullmatch(key)):
        return None
    number, text = int(value), "|text" if isinstance(value, str) else ""
    if number in _EPOCHS:
        return Moment(number, f"|epoch{text}")
    if number // 1000 in _EPOCHS:
        return Moment(number / 1000, f"|epoch_ms{text}")
    return Moment(now + number, f"|seconds_left{text}") if is_expiry else None


def tidy_lifetime(seconds: float) -> int:
    """899 seconds were 15 minutes when they were counted."""
    minutes = round(seconds / 60) * 60
    return minutes if minutes and abs(minutes - seconds) <= TOLERANCE else max(1, round(seconds))
