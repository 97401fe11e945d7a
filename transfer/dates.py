"""Dates in their usual spellings. One without a time zone is UTC, wherever the import runs."""

import re
from datetime import MAXYEAR, MINYEAR, UTC, date, datetime, timedelta
from enum import StrEnum
from typing import Any


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {name[:size]: n for n, name in enumerate(_MONTHS.split(), 1) for size in (3, 4, None)}
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +")
_TIME = re.compile(
    r"(?:,? +(?:at +)?|t)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r" *(?P<half>[ap]m)? *(?:z|utc|gmt)? *(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?"
    r"(?: utc| \([^)]*\))?"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]+)\.?"
_NAMED = tuple(
    re.compile(rf"{first}[ -]{second},?[ -](?P<year>\d{{4}}|\d\d)")
    for first, second in ((_DAY, _MONTH), (_MONTH, _DAY))
)
_NUMBER = re.compile(r"\d{1,19}(?:\.\d+)?")
_UNKNOWN = "is not a date that can be read; write it like 2024-03-31 14:05:00, with an offset if not UTC"


class _Unreadable(ValueError):
    """Unlike the standard library's errors, it does not quote an unknown value."""


def read_date(value: Any, order: DateOrder | None) -> datetime | None:
    """In UTC; None for what stands for no date: the years 0, 1 and 9999. Raises ValueError."""
    try:
        moment = value if isinstance(value, datetime) else _from_text(_as_text(value), order)
        if moment is None or moment.year in (MINYEAR, MAXYEAR):
            return None
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except _Unreadable:
        raise
    except (ValueError, OverflowError, OSError):
        raise ValueError(_UNKNOWN) from None


def _as_text(value: Any) -> str:
    return value.isoformat() if isinstance(value, date) else str(value).strip()


def _from_text(text: str, order: DateOrder | None) -> datetime | None:
    if text == "0" or text.startswith("0000-00-00"):
        return None
    if _NUMBER.fullmatch(text) and len(text) != 8:
        return _from_number(text)
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        if len(text) > 100:
            raise
    text = _WEEKDAY.sub("", " ".join(text.lower().split()))
    time = _TIME.search(text)
    if not time:
        return _day(text, order)
    return _day(f"{text[: time.start()]} {text[time.end() :].strip()}".strip(), order) + _time_of_day(time)


def _from_number(text: str) -> datetime:
    if text.isdigit() and (len(text) == 14 or (len(text) == 12 and text.startswith(("19", "20")))):
        return datetime.fromisoformat(f"{text[:8]}T{text[8:]}")
    if text.isdigit() and len(text) == 18 and text.startswith(("62", "63", "64", "65")):
        # .NET's ticks. As nanoseconds they would all lie in 1989 and 1990.
        return datetime.min + timedelta(microseconds=int(text) // 10)
    seconds = float(text)
    if seconds < 1e8:
        raise _Unreadable("is a small number, perhaps a spreadsheet's count of days; format it as a date")
    # Seconds since 1970 stay below this until the year 5138; above it are milli-, micro- or nanoseconds.
    while seconds >= 1e11:
        seconds /= 1000
    return datetime.fromtimestamp(seconds, UTC)


def _day(text: str, order: DateOrder | None) -> datetime:
    if match := _YEAR_FIRST.fullmatch(text):
        return datetime(int(match[1]), int(match[2]), int(match[3]))
    if match := _YEAR_LAST.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        if order is None and match[2] != "." and first != second and max(first, second) <= 12:
            raise _Unreadable(f"{text} is ambiguous; say which comes first with --date-order dmy or mdy")
        if len(match[4]) == 2 and _year(match[4]) > datetime.now(UTC).year:
            raise _Unreadable(f"{text} is ambiguous; if it begins with the year, write that with four digits")
        month_first = order is DateOrder.MDY or (order is None and second > 12)
        return datetime(_year(match[4]), *((first, second) if month_first else (second, first)))
    for pattern in _NAMED:
        if (match := pattern.fullmatch(text)) and match["month"] in _MONTH_NUMBERS:
            return datetime(_year(match["year"]), _MONTH_NUMBERS[match["month"]], int(match["day"]))
    raise _Unreadable(_UNKNOWN)


def _year(digits: str) -> int:
    """Two digits mean 1969 to 2068, as in POSIX."""
    return int(digits) if len(digits) == 4 else 1969 + (int(digits) - 69) % 100


def _time_of_day(time: re.Match[str]) -> timedelta:
    hour, minute, second = int(time["hour"]), int(time["minute"]), int(time["second"] or 0)
    if hour > (12 if time["half"] else 23) or minute > 59 or second > 60:
        raise _Unreadable(_UNKNOWN)
    if time["half"]:
        hour = hour % 12 + 12 * (time["half"] == "pm")
    offset = timedelta(hours=int(time["hours"] or 0), minutes=int(time["minutes"] or 0))
    local = timedelta(hours=hour, minutes=minute, seconds=second + float(f"0.{time['fraction'] or 0}"))
    return local + offset if time["sign"] == "-" else local - offset
