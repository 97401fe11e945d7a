"""Lengths of time, such as `15m` and `7d`."""

import re

MAX_SECONDS = 10 * 366 * 86400

_UNITS = {
    **dict.fromkeys(("", "s", "sec", "secs", "second", "seconds"), 1),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600),
    **dict.fromkeys(("d", "day", "days"), 86400),
    **dict.fromkeys(("w", "week", "weeks"), 7 * 86400),
    **dict.fromkeys(("y", "yr", "yrs", "year", "years"), 31_557_600),
}
_DURATION = re.compile(r"([0-9]{1,12}(?:\.[0-9]{1,6})?) *([a-z]*)")


def parse_duration(value: object) -> int:
    """Whole seconds; a bare number is seconds. Raises ValueError."""
    match = _DURATION.fullmatch(str(value).strip().lower())
    if not match or match[2] not in _UNITS:
        raise ValueError("must be a duration such as 30s, 15m, 12h or 7d")
    seconds = round(float(match[1]) * _UNITS[match[2]])
    if seconds > MAX_SECONDS:
        raise ValueError("must be at most 10 years")
    return seconds


def spell_duration(seconds: int) -> str:
    for unit in ("d", "h", "m"):
        if seconds and seconds % _UNITS[unit] == 0:
            return f"{seconds // _UNITS[unit]}{unit}"
    return f"{seconds}s"
