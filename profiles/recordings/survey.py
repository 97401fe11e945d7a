"""Picking the logins, refreshes, logouts and who-am-I calls out of a recording's other traffic."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from auth.values import Purpose
from profiles.engine.spec import IDENTIFIERS, Meaning
from profiles.protocol import Operation
from profiles.recordings import words
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.issued import issued_tokens
from reading.errors import PolyloginError

# Each one's texts are searched for the private values of all the others.
MAX_EXCHANGES = 1000

_FAILURE_WORDS = frozenset({"error", "fail", "failed", "failure", "nok", "ko", "denied", "unauthorized"})


@dataclass(frozen=True, repr=False)
class Survey:
    """`traffic` is all that went to the login's server. `selector` is the field that picks the operation."""

    traffic: Sequence[Exchange]
    operations: dict[Operation, list[Exchange]]
    fields: dict[str, Meaning]
    selector: str | None

    def successes(self, operation: Operation) -> list[Exchange]:
        return self._successes.get(operation, [])

    @cached_property
    def _successes(self) -> dict[Operation, list[Exchange]]:
        found = {key: list(filter(looks_successful, listed)) for key, listed in self.operations.items()}
        logins = found.get(Operation.LOGIN, [])
        # Where logins bring tokens, a friendly reply without one is a step on the way.
        found[Operation.LOGIN] = list(filter(issued_tokens, logins)) or list(
            filter(self._is_complete, logins)
        )
        return found

    def _is_complete(self, login: Exchange) -> bool:
        essential = (name for name, it in self.fields.items() if it in IDENTIFIERS or it is Meaning.PASSWORD)
        return all(login.fields.get(name) for name in essential)

    @cached_property
    def tokens(self) -> dict[str, Purpose]:
        """Every token that a login or refresh handed out."""
        issuing = (*self.successes(Operation.LOGIN), *self.successes(Operation.REFRESH))
        return {token.value: purpose for it in issuing for purpose, token in issued_tokens(it).items()}


def has_cookies(traffic: Sequence[Exchange]) -> bool:
    return any(it.cookies or any(it.request_cookies.values()) for it in traffic)


def looks_successful(exchange: Exchange) -> bool:
    if exchange.status >= 400:
        return False
    entries = exchange.answer.items() if isinstance(exchange.answer, dict) else ()
    return not any(_signals_failure(words.plain(key), value) for key, value in entries)


def _signals_failure(key: str, value: object) -> bool:
    """For backends that answer 200 to everything."""
    if key in ("error", "errors", "err"):
        return any(leaf for _, leaf in leaves(value))
    if key in ("status", "statuscode", "code") and type(value) is int:
        return 400 <= value <= 599
    says_no = value is False or (isinstance(value, str) and value.lower() in _FAILURE_WORDS)
    return says_no and bool(words.ENVELOPE.fullmatch(key))


def survey(exchanges: Sequence[Exchange], login_path: str | None = None) -> Survey | None:
    """None where the recording holds no login."""
    attempts = [(it, fields) for it in exchanges if (fields := _login_fields(it, login_path))]
    if not attempts:
        return None
    counts = Counter((it.origin, it.route) for it, _ in attempts)
    first, _ = max(attempts, key=lambda pair: (*_likelihood(pair[0]), counts[pair[0].origin, pair[0].route]))
    logins = [(it, fields) for it, fields in attempts if (it.origin, it.route) == (first.origin, first.route)]
    names = {
        meaning: name
        for _, fields in reversed(logins)
        for name, meaning in fields.items()
        if meaning not in IDENTIFIERS
    }
    fields = _login_fields(first, login_path) | {name: meaning for meaning, name in names.items()}
    selector = next(
        (
            name
            for name, value in first.fields.items()
            if words.SELECTOR.fullmatch(words.plain(name)) and isinstance(value, str)
        ),
        None,
    )
    traffic = [it for it in exchanges if it.origin == first.origin]
    refresh_tokens = {it["refresh"].value for login, _ in logins if "refresh" in (it := issued_tokens(login))}
    refresh_routes = {
        it.route for it in traffic if it.route != first.route and _is_refresh(it, refresh_tokens)
    }
    operations: dict[Operation, list[Exchange]] = {}
    for exchange in traffic:
        if operation := _operation_of(exchange, first, selector, refresh_routes):
            operations.setdefault(operation, []).append(exchange)
    if sum(map(len, operations.values())) > MAX_EXCHANGES:
        raise PolyloginError(
            f"the recording has over {MAX_EXCHANGES} requests to the login API; record a shorter one"
        )
    return Survey(traffic, operations, fields, selector)


def _login_fields(exchange: Exchange, login_path: str | None) -> dict[str, Meaning]:
    """The meaning of each field, where the request is a login."""
    if exchange.method == "GET" or login_path not in (None, exchange.path):
        return {}
    texts = [name for name, value in exchange.fields.items() if isinstance(value, str) and value]
    named = {name: meaning for name in texts if (meaning := words.meaning_of(name))}
    others = [name for name in texts if name not in named and not words.SELECTOR.fullmatch(words.plain(name))]
    password = next((name for name, meaning in named.items() if meaning is Meaning.PASSWORD), None)
    identifier = next((name for name, meaning in named.items() if meaning in IDENTIFIERS), None)
    if login_path or (password and words.LOGIN_PATH.search(exchange.path)):
        identifier = identifier or (others.pop(0) if others else None)
        password = password or (others[0] if others else None)
    if not (identifier and password):
        return {}
    rest = {
        meaning: name for name, meaning in named.items() if meaning not in (*IDENTIFIERS, Meaning.PASSWORD)
    }
    essential = {identifier: named.get(identifier, Meaning.USERNAME_OR_EMAIL), password: Meaning.PASSWORD}
    return essential | {name: meaning for meaning, name in rest.items()}


def _likelihood(attempt: Exchange) -> tuple[bool, ...]:
    """A sign-up or a password change carries the same fields as a login."""
    return (
        not words.NOT_LOGIN_PATH.search(attempt.path),
        bool(words.LOGIN_PATH.search(attempt.path)),
        looks_successful(attempt),
        bool(issued_tokens(attempt)),
    )


def _is_refresh(exchange: Exchange, refresh_tokens: set[str]) -> bool:
    if exchange.method == "DELETE" or words.LOGOUT_PATH.search(exchange.path):
        return False
    carried = (
        *exchange.fields.values(),
        *exchange.request_cookies.values(),
        *exchange.request_headers.values(),
    )
    carries = any(isinstance(value, str) and value.rpartition(" ")[2] in refresh_tokens for value in carried)
    named = bool(words.REFRESH_PATH.search(exchange.path))
    # Without its cookies a refresh shows no token, and only its path tells it from `/feed/refresh`.
    at_home = named and (bool(words.LOGIN_PATH.search(exchange.path)) or carries)
    return at_home or ((carries or named) and bool(issued_tokens(exchange)))


def _operation_of(
    exchange: Exchange, login: Exchange, selector: str | None, refresh_routes: set[tuple[str, str]]
) -> Operation | None:
    if exchange.route == login.route:
        choice = exchange.fields.get(selector or "")
        if not selector or not isinstance(choice, str) or choice == login.fields[selector]:
            return Operation.LOGIN
        if words.LOGOUT_PATH.search(choice):
            return Operation.LOGOUT
        return Operation.REFRESH if words.REFRESH_PATH.search(choice) else Operation.LOGIN
    if exchange.route in refresh_routes:
        return Operation.REFRESH
    is_session_path = exchange.path in (login.path, *(path for _, path in refresh_routes))
    is_page = exchange.reply_type not in ("", "x-unknown", "text/plain") and "json" not in exchange.reply_type
    if is_page and exchange.method == "GET":
        return None
    if words.LOGOUT_PATH.search(exchange.path.rstrip("/").rpartition("/")[2]) or (
        exchange.method == "DELETE" and is_session_path
    ):
        return Operation.LOGOUT
    return Operation.ME if exchange.method == "GET" and words.ME_PATH.fullmatch(exchange.path) else None
