"""Turning recorded refusals into `errors`, and into the fields' messages."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

from auth.values import Failure
from profiles.engine.matching import UNREADABLE
from profiles.engine.read_fields import LONGEST
from profiles.engine.read_replies import CONTENT_TYPE, STANDARD_ERRORS
from profiles.engine.spec import Meaning, Mistake, Outcome
from profiles.engine.templates import escape
from profiles.recordings import words
from profiles.recordings.draft_yaml import Todo, bare
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.outcomes import problems_seen
from profiles.recordings.privacy import ECHO_KEY, HIDDEN, Privacy
from profiles.recordings.times import read_moment
from reading.yaml_files import KeyPath

_PHRASES = {status.value: status.phrase for status in HTTPStatus}
_LEFT_OUT = "left out: errors can't show what was sent or who sent it; if it is a constant, write it here"
_SHARED_KEYS = ("content_type", "body")


@dataclass
class ErrorLearner:
    """Reads one refusal. `fields` are those that a validation error may name."""

    exchange: Exchange
    privacy: Privacy
    fields: dict[str, Meaning] = field(default_factory=dict)
    # Each field that the reply complains about, with its message.
    complaints: dict[str, str] = field(default_factory=dict)
    found: dict[str, Any] = field(default_factory=dict)

    def entry(self) -> dict[str, Any]:
        answer = self.exchange.answer
        entry: dict[str, Any] = {"status": self.exchange.status}
        if answer is UNREADABLE:
            lost = self.exchange.body != b""
            return entry | (
                {"message": Todo("Error", "the recorded body is missing or no JSON")}
                if lost
                else {"body": None}
            )
        body = self._learn(answer, (), self._message_path(answer))
        entry |= self.found | {"content_type": content_type(self.exchange), "body": body}
        if challenge := self.exchange.headers.get("www-authenticate"):
            entry["headers"] = {"WWW-Authenticate": self.text(challenge, "ascii")}
        return entry

    def text(self, text: str, encoding: str = "utf-8") -> Any:
        """Characters outside `encoding` are dropped last: a password without them would not be found."""
        hidden = self.privacy.hide(text)
        kept = text if hidden == text else hidden.replace(HIDDEN, "...")
        spelled = escape(kept.encode(encoding, "ignore").decode())
        note = "a value that looked personal was left out; errors can't show one"
        return spelled if hidden == text else Todo(spelled, note)

    def _message_path(self, answer: Any) -> KeyPath | None:
        texts = [
            path for path, value in leaves(answer) if isinstance(value, str) and not self._is_title(value)
        ]
        named = [path for path in texts if words.MESSAGE.fullmatch(words.last_key(path))]
        return next(
            iter(named or [path for path in texts if words.last_key(path) in ("", "error", "errors")]), None
        )

    def _is_title(self, value: Any) -> bool:
        return value == _PHRASES.get(self.exchange.status) and len(list(leaves(self.exchange.answer))) > 2

    def _learn(self, value: Any, path: KeyPath, message: KeyPath | None) -> Any:
        if isinstance(value, dict | list) and (repeated := self._per_field(value, path)):
            return repeated
        if isinstance(value, dict) and re.fullmatch(
            "user|account|profile|customer|member", words.last_key(path)
        ):
            return Todo(None, "errors can't show anything about the user")
        if isinstance(value, dict):
            public = (key for key in value if self.privacy.is_public_name(key))
            return {escape(key): self._learn(value[key], (*path, key), message) for key in public}
        if isinstance(value, list):
            return [self._learn(item, (*path, index), message) for index, item in enumerate(value)]
        key = words.last_key(path)
        if path == message:
            self.found["message"] = self.text(value)
            return "{error.message}"
        is_code = words.CODE.fullmatch(key) or (key == "error" and re.fullmatch(r"[\w.-]+", str(value)))
        if type(value) is int and value == self.exchange.status:
            return "{error.status}"
        if is_code and type(value) in (str, int) and "code" not in self.found and not self._is_title(value):
            self.found["code"] = self.text(value) if isinstance(value, str) else value
            return "{error.code}"
        return self._detail(path, value)

    def _detail(self, path: KeyPath, value: Any) -> Any:
        key = words.last_key(path)
        if self._is_title(value):
            return "{error.title}"
        if value == self.exchange.path:
            return "{request.path}"
        if re.fullmatch("(request|trace|correlation|error)id", key):
            return "{request.id}"
        if re.fullmatch("retry(after|in)(seconds)?", key) and type(value) is int:
            return "{error.retry_after}"
        if (moment := read_moment(key, value, self.exchange.time)) and "left" not in moment.forms:
            return f"{{now{moment.forms}}}"
        if self.privacy.is_echo(path, value):
            return Todo("" if isinstance(value, str) else None, _LEFT_OUT)
        return self.text(value) if isinstance(value, str) else value

    def _field_named(self, word: Any) -> str | None:
        return next((name for name in self.fields if word in (name, name.rpartition(".")[2])), None)

    def _per_field(self, value: dict[str, Any] | list[Any], path: KeyPath) -> Any:
        """The template of a mapping or list with an entry for each failing field, if this is one."""
        if not value or not self.fields or ECHO_KEY.fullmatch(words.last_key(path)):
            return None
        if isinstance(value, dict):
            pairs = [(self._field_named(key), item) for key, item in value.items()]
        elif all(isinstance(item, str) for item in value):
            failing = list(problems_seen(self.exchange, self.fields))
            pairs = list(zip(failing, value, strict=True)) if len(failing) == len(value) else [(None, None)]
        else:
            pairs = [
                (next(filter(None, (self._field_named(it) for _, it in leaves(item))), None), item)
                for item in value
            ]
        items = (
            [self._complaint(name, item) for name, item in pairs if name]
            if all(name for name, _ in pairs)
            else []
        )
        if not items:
            return None
        return (
            {_name_slot(pairs[0][0], next(iter(value))): items[0]} if isinstance(value, dict) else items[:1]
        )

    def _complaint(self, name: str, value: Any, path: KeyPath = ()) -> Any:
        if isinstance(value, dict) and not ECHO_KEY.fullmatch(words.last_key(path)):
            public = (key for key in value if self.privacy.is_public_name(key))
            return {escape(key): self._complaint(name, value[key], (*path, key)) for key in public}
        key = words.last_key(path)
        if isinstance(value, list) and not ECHO_KEY.fullmatch(key):
            return [self._complaint(name, item, path) for item in (value if key else value[:1])]
        if self._field_named(value) == name and not ECHO_KEY.fullmatch(key):
            return _name_slot(name, value)
        if isinstance(value, str) and (key in ("", "error") or words.MESSAGE.fullmatch(key)):
            self.complaints.setdefault(name, value)
            return "{field.message}"
        return self._detail(path, value)


def _name_slot(name: str | None, as_recorded: str) -> str:
    return "{field.name}" if name == as_recorded else "{field.key}"


def content_type(exchange: Exchange) -> str:
    is_json = not isinstance(exchange.answer, str) or (exchange.body or b"").lstrip().startswith(b'"')
    if not is_json:
        return "text/plain"
    return (
        exchange.reply_type
        if CONTENT_TYPE.fullmatch(exchange.reply_type) and "json" in exchange.reply_type
        else "application/json"
    )


def learn_validation(
    exchanges: Iterable[Exchange], fields: dict[str, Meaning], privacy: Privacy
) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
    """The `invalid_request` entry, and the rules and messages of each field."""
    entries = []
    rules: dict[str, dict[str, Any]] = {name: {} for name in fields}
    for exchange in exchanges:
        learner = ErrorLearner(exchange, privacy, fields)
        entry, problems = learner.entry(), problems_seen(exchange, fields)
        complaints = {name: learner.text(text) for name, text in learner.complaints.items()}
        if not complaints and "message" in entry:
            mentioned = (name for name in fields if words.plain(name) in words.plain(bare(entry["message"])))
            if name := next(iter(problems), None) or next(mentioned, None):
                complaints, entry["message"] = {name: entry["message"]}, "{field.message}"
        entries.append((bool(complaints), entry))
        for name, message in complaints.items():
            _add_rule(rules[name], fields[name], exchange.fields.get(name), problems.get(name), message)
    return max(entries, key=lambda pair: pair[0])[1], rules


def _add_rule(rule: dict[str, Any], meaning: Meaning, value: Any, problem: str | None, message: Any) -> None:
    if problem == "blank" and value and meaning is not Meaning.EMAIL:
        rule["allow_blank"] = False
    if problem is None:
        numbers = (
            [int(it) for it in re.findall("[0-9]{1,4}", bare(message))] if isinstance(value, str) else []
        )
        limits = [it for it in numbers if 0 < it <= LONGEST.get(meaning, it) and it != len(value)]
        if limits:
            problem, key = (
                ("too_short", "min_length") if limits[0] > len(value) else ("too_long", "max_length")
            )
            rule.setdefault(key, limits[0])
        elif meaning is Meaning.TENANT:
            problem = "invalid"
        else:
            problem, message = "invalid", Todo(message, "the rule behind this message could not be inferred")
    rule.setdefault("messages", {}).setdefault(problem, message)


def default_error(entries: dict[Outcome, dict[str, Any]]) -> Any:
    """The shape that most refusals share, for those that the recording does not show."""
    usable = [
        it
        for outcome, it in entries.items()
        if "body" in it and "message" in it and outcome is not Mistake.INVALID_REQUEST
    ]
    if not usable:
        return Todo(
            {"body": {"error": "{error.message}"}}, "no error was recorded; log in once with a wrong password"
        )
    wrong = entries.get(Failure.INVALID_CREDENTIALS)
    model = wrong if wrong is not None and wrong in usable else usable[0]
    return {key: model[key] for key in _SHARED_KEYS if model[key] != "application/json"}


def shorten(outcome: Outcome, entry: dict[str, Any], default: Any) -> dict[str, Any]:
    """Without what the default already says."""
    usual = {"content_type": "application/json", "status": STANDARD_ERRORS[outcome][0]} | bare(default)
    return {key: value for key, value in entry.items() if key not in usual or usual[key] != bare(value)} or {
        "status": entry["status"]
    }
