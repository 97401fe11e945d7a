"""Keeping a recording's passwords, tokens and personal values out of what is printed about it."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from profiles.engine.matching import unverified_claims
from profiles.recordings import words
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.survey import looks_successful
from reading.names import printable

HIDDEN = "…"

# Emails, network addresses, long numbers, and long words that mix letters and digits, as ids and tokens do.
_LOOKS_PRIVATE = re.compile(
    r"[^\s@\"'<(]{1,64}@[\w.-]*\w|\b[0-9]{1,3}(\.[0-9]{1,3}){3}\b|\b([0-9a-f]{0,4}:){3,7}[0-9a-f]{1,4}\b"
    r"|\+?[0-9][0-9 -]{5,}[0-9]|(?<![\w.+=-])(?=[\w.+=-]*[0-9])[\w.+=-]{19,}[\w=]"
)
_GREETED = re.compile(
    r"\b((?i:welcome(?: back)?|hello|hi|hey|dear|goodbye|bye)),? +([A-ZÀ-Þ][\w'-]*(?: [A-ZÀ-Þ][\w'-]*)*)"
)
# Typed as a test login, these words say nothing about anyone; and messages are made of them.
_ORDINARY = re.compile(
    "pass|password|wrong|invalid|incorrect|bad|user|username|email|login|unknown|account|active|token|access"
    "|refresh|refresh_token|success|error|not|no|a|an|the|or|and|is|of|to|be|json|bearer|true|false|null|none",
    re.IGNORECASE,
)
# From this length on, a value is hidden also inside a longer word.
_DISTINCTIVE = 8
# Longer texts are no messages, and are not searched.
_LONGEST_TEXT = 1000
_PERSONAL_KEY = re.compile(".*(name|login|mail|phone|city|street|address|company|handle).*")
_ACCOUNT_KEY = re.compile("(user|account)?id|user|pass(word)?|pwd|otp")
ECHO_KEY = re.compile("value|input|rejectedvalue|attemptedvalue|received|given|stack(trace)?|trace")


class Privacy:
    def __init__(self, exchanges: Iterable[Exchange]) -> None:
        values = {value.strip() for exchange in exchanges for value in _private_values(exchange)}
        kept = (it for it in values if 1 < len(it) <= _LONGEST_TEXT and not _ORDINARY.fullmatch(it))
        self._values = sorted(kept, key=lambda value: (-len(value), value))

    def hide(self, text: str) -> str:
        if len(text) > _LONGEST_TEXT:
            return HIDDEN
        lower = text.lower()
        for value in self._values:
            if value.lower() in lower:
                pattern = (
                    re.escape(value)
                    if len(value) >= _DISTINCTIVE
                    else rf"(?<![^\W_]){re.escape(value)}(?![^\W_])"
                )
                text = re.sub(pattern, HIDDEN, text, flags=re.IGNORECASE)
        text = _GREETED.sub(lambda match: match[0].removesuffix(match[2]) + HIDDEN, text)
        return printable(_LOOKS_PRIVATE.sub(HIDDEN, text))

    def is_public(self, text: str) -> bool:
        return self.hide(text) == text

    def is_public_name(self, name: str) -> bool:
        """For keys and paths: `/api/admin/login` stays, though someone logged in as `admin`."""
        distinctive = (
            it for it in self._values if len(it) >= _DISTINCTIVE and not (it.isalpha() and it.islower())
        )
        parts = name.split("/")
        return not any(it in name for it in distinctive) and not any(
            _LOOKS_PRIVATE.search(it[:_LONGEST_TEXT]) for it in parts
        )

    def is_echo(self, key: str, value: Any) -> bool:
        """Whether a value in a refusal repeats the request, or tells about the user."""
        if value is None or isinstance(value, bool) or re.fullmatch(r"\w*(Error|Exception)", str(value)):
            return False
        if type(value) is int and self.knows(str(value)):
            return True
        return any(it.fullmatch(key) for it in (ECHO_KEY, _ACCOUNT_KEY, _PERSONAL_KEY, words.TOKEN))

    def knows(self, text: str) -> bool:
        return text in self._values


def _private_values(exchange: Exchange) -> Iterator[str]:
    for name, value in exchange.fields.items():
        if isinstance(value, str | int) and not words.SELECTOR.fullmatch(words.plain(name)):
            yield str(value)
    if not isinstance(exchange.sent, dict):  # parsers quote what they could not read
        yield from re.findall(
            r"[^\"'{}\[\]:,=&]+", exchange.request_body[:_LONGEST_TEXT].decode(errors="replace")
        )
    yield from exchange.request_cookies.values()
    yield exchange.request_headers.get("authorization", "").rpartition(" ")[2]
    carried = [cookie.value for cookie in exchange.cookies]
    yield from carried
    if looks_successful(exchange):
        carried += [str(value).rpartition(" ")[2] for _, value in leaves([exchange.answer, exchange.headers])]
        for data in (exchange.answer, *filter(None, map(unverified_claims, carried))):
            yield from _user_values(data)


def _user_values(data: Any) -> Iterator[str]:
    for path, value in leaves(data):
        key = words.last_key(path)
        if (
            not isinstance(value, str)
            or not key
            or words.is_constant(path, value)
            or words.MESSAGE.fullmatch(key)
        ):
            continue
        if _PERSONAL_KEY.fullmatch(key) or key == "sub":
            yield from (value, *value.split())
        elif not (value.isalpha() and value.islower()):
            yield value
