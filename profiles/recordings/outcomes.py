"""Which outcome a recorded refusal most likely was."""

import re
from typing import Any

from auth.values import Failure
from profiles.engine.matching import UNREADABLE
from profiles.engine.request_bodies import ABSENT, MEDIA_TYPES, find
from profiles.engine.spec import IDENTIFIERS, Meaning, Mistake, Outcome
from profiles.protocol import Operation
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.survey import Survey
from reading.names import is_email, is_storable, normalize_email

_BY_STATUS: dict[int, Outcome] = {
    405: Failure.METHOD_NOT_ALLOWED,
    413: Failure.TOO_LARGE,
    415: Mistake.WRONG_CONTENT_TYPE,
    429: Failure.TOO_MANY_ATTEMPTS,
    500: Failure.SERVER_ERROR,
    503: Failure.DATABASE_UNAVAILABLE,
}
_CODE = r"otp|mfa|2fa|two.?factor|verification.code|additional.verification"
_BY_WORDING: dict[Outcome, str] = {
    Failure.INVALID_CREDENTIALS: r"credentials|(name|mail|login) (or|and) password|(wrong|incorrect) password",
    Failure.CODE_REQUIRED: _CODE,
    Failure.EMAIL_NOT_VERIFIED: r"(verif|confirm).*mail|mail.*(verif|confirm)|unverified",
    Failure.ACCOUNT_INACTIVE: r"inactive|not active|deactivated|disabled|suspended|restricted|banned",
    Failure.TOO_MANY_ATTEMPTS: r"too.many|locked|throttled",
}
_VALIDATION = re.compile(r"validation|at least|at most|no more than|too (short|long)|must |does not name")


def wording(exchange: Exchange) -> str:
    return " ".join(f"{' '.join(map(str, path))} {value}" for path, value in leaves(exchange.answer)).lower()


def problem_seen(meaning: Meaning, value: Any, *, required: bool) -> str | None:
    """What is wrong with a field, as far as can be told without knowing the backend's limits."""
    if value is ABSENT or value is None:
        return None if not required else "missing" if value is ABSENT else "null"
    if not isinstance(value, str):
        return "wrong_type"
    if meaning is Meaning.CODE:
        return None if re.fullmatch("[0-9]{6}", value) else "invalid"
    if not value.strip():
        return "blank" if required else None
    malformed = meaning is Meaning.EMAIL and not is_email(normalize_email(value))
    return "invalid" if malformed or not is_storable(value) else None


def problems_seen(exchange: Exchange, fields: dict[str, Meaning]) -> dict[str, str]:
    data = exchange.sent if isinstance(exchange.sent, dict) else {}
    essential = (*IDENTIFIERS, Meaning.PASSWORD, Meaning.REFRESH_TOKEN)
    found = {
        name: problem_seen(it, find(data, name), required=it in essential) for name, it in fields.items()
    }
    return {name: problem for name, problem in found.items() if problem}


def outcome_of(exchange: Exchange, operation: Operation, survey: Survey) -> Outcome:
    if exchange.status in _BY_STATUS or exchange.status > 500:
        return _BY_STATUS.get(exchange.status, Failure.UNAVAILABLE)
    if "content-type" in wording(exchange) and exchange.request_type not in _accepted_types(survey):
        return Mistake.WRONG_CONTENT_TYPE
    if exchange.request_body and not isinstance(exchange.sent, dict):
        return Mistake.MALFORMED_BODY if exchange.sent is UNREADABLE else Mistake.NOT_AN_OBJECT
    if operation is Operation.LOGIN:
        return _login_outcome(exchange, survey)
    if _carries_something(exchange, survey, operation):
        return Failure.INVALID_TOKEN
    asks_in_body = exchange.status in (400, 422) and any(it.fields for it in survey.successes(operation))
    return Mistake.INVALID_REQUEST if asks_in_body else Failure.MISSING_TOKEN


def _accepted_types(survey: Survey) -> set[str]:
    return {it.request_type for it in survey.successes(Operation.LOGIN)} & MEDIA_TYPES.keys()


def _carries_something(exchange: Exchange, survey: Survey, operation: Operation) -> bool:
    if any(
        isinstance(it, str) and it.strip() for name, it in exchange.fields.items() if name != survey.selector
    ):
        return True
    wanted = {"refresh": ("refresh",), "me": ("access",)}.get(operation, ("access", "refresh"))
    cookies = {
        it.name
        for login in survey.successes(Operation.LOGIN)
        for it in login.cookies
        if survey.tokens.get(it.value) in wanted
    }
    headers = (name for name in exchange.request_headers if re.search("authorization|(?<!srf-)token", name))
    return any(exchange.request_cookies.get(name) for name in cookies) or (
        any(headers) and "access" in wanted
    )


def _login_outcome(exchange: Exchange, survey: Survey) -> Outcome:
    if not exchange.request_body and re.search("json|body|syntax", wording(exchange)):
        return Mistake.MALFORMED_BODY
    if survey.selector:
        choice = exchange.fields.get(survey.selector)
        if choice not in [it.fields.get(survey.selector) for it in survey.successes(Operation.LOGIN)]:
            return Mistake.UNKNOWN_OPERATION if choice else Mistake.INVALID_REQUEST
    text = wording(exchange)
    worded = next((outcome for outcome, pattern in _BY_WORDING.items() if re.search(pattern, text)), None)
    problems = problems_seen(exchange, survey.fields)
    # An odd email or a password of spaces may well have been looked up, and found wrong.
    doubtful = all(isinstance(value := exchange.fields.get(name), str) and value for name in problems)
    is_bad_request = exchange.status in (400, 422) and worded is not Failure.INVALID_CREDENTIALS
    if not doubtful or (is_bad_request and (problems or _VALIDATION.search(text))):
        return Mistake.INVALID_REQUEST
    sent_code = any(exchange.fields.get(name) for name, it in survey.fields.items() if it is Meaning.CODE)
    if worded is Failure.CODE_REQUIRED and sent_code:
        return Failure.INVALID_CODE
    return worded or Failure.INVALID_CREDENTIALS
