"""A draft profile from a recording."""

from collections.abc import Sequence
from typing import Any

from auth.values import Failure
from profiles.catalog import ProfileSource, compile_profile
from profiles.engine.matching import UNREADABLE
from profiles.engine.request_bodies import MEDIA_TYPES
from profiles.engine.spec import IDENTIFIERS, Meaning, Mistake, Outcome
from profiles.protocol import Operation
from profiles.recordings import words
from profiles.recordings.draft_gate import DraftGate
from profiles.recordings.draft_yaml import Todo, bare, write_yaml
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.issued import issued_tokens
from profiles.recordings.learn_errors import (
    ErrorLearner,
    content_type,
    default_error,
    learn_validation,
    shorten,
)
from profiles.recordings.learn_tokens import TokenLearner
from profiles.recordings.learn_values import ValueLearner
from profiles.recordings.outcomes import outcome_of, problems_seen
from profiles.recordings.privacy import Privacy
from profiles.recordings.survey import Survey, survey
from profiles.routes import route_problem
from reading.errors import FileError

_ISSUING = (Operation.LOGIN, Operation.REFRESH)


def learn(exchanges: Sequence[Exchange], file: str, name: str, login_path: str | None = None) -> str:
    """The draft's YAML. What could not be inferred has a `TODO` comment."""
    found = survey(exchanges, login_path)
    if found is None:
        hint = (
            f"to {login_path}"
            if login_path
            else "with a name and a password; if there is one, give its path with --login"
        )
        raise FileError(file, None, f"holds no request {hint}")
    if not found.successes(Operation.LOGIN):
        raise FileError(file, None, "holds no successful login; record one with the right password")
    privacy = Privacy([it for listed in found.operations.values() for it in listed], found.fields)
    draft, gate = _Draft(found, privacy), DraftGate(privacy)
    sections = {"name": name, **gate.sections(draft.sections())}
    notes = gate.notes(draft.notes)
    text = write_yaml(sections, notes)
    try:
        compile_profile(name, {name: ProfileSource("draft", text)})
    except FileError as error:
        return write_yaml(sections, [f"this draft does not load yet: {error.message}", *notes])
    return text


class _Draft:
    def __init__(self, found: Survey, privacy: Privacy) -> None:
        self._survey = found
        self._privacy = privacy
        self._login = self._fullest(Operation.LOGIN) or found.successes(Operation.LOGIN)[0]
        self._tokens = TokenLearner(found, self._login, self._privacy)
        self._errors: dict[Operation, dict[Outcome, dict[str, Any]]] = {}
        self._fields = self._login_fields()
        self.notes = self._tokens.notes()

    def sections(self) -> dict[str, Any]:
        values = self._values(self._login, Operation.LOGIN)
        sections: dict[str, Any] = {"login": self._operation(Operation.LOGIN, values)}
        if self._tokens.lifetimes:
            sections = {"tokens": self._tokens.section(values), **sections}
        for operation in (Operation.REFRESH, Operation.LOGOUT, Operation.ME):
            sample = self._fullest(operation)
            if ("refresh" if operation is Operation.REFRESH else "access") not in self._tokens.lifetimes:
                self.notes += [f"`{operation}` was recorded, but no token for it was seen"] if sample else []
            elif sample and self._routes(operation):
                sections[operation] = self._operation(operation, self._values(sample, operation))
            elif operation is Operation.REFRESH:
                sections[operation] = Todo(
                    self._guessed_refresh(sections["login"]), "a guess: no refresh was recorded"
                )
        return sections | {"errors": self._place_errors(sections)}

    def _fullest(self, operation: Operation) -> Exchange | None:
        """The success that shows the most: an empty list or a null hides its shape."""
        successes = self._survey.successes(operation)
        return max(
            successes, key=lambda it: sum(value is not None for _, value in leaves(it.answer)), default=None
        )

    def _values(self, exchange: Exchange, operation: Operation) -> ValueLearner:
        name = next(name for name, meaning in self._fields.items() if meaning in IDENTIFIERS)
        identifier = str(exchange.fields.get(name) or self._login.fields.get(name, ""))
        is_email = "@" in identifier and self._fields[name] is not Meaning.USERNAME
        typed = {"user.email" if is_email else "user.username": identifier}
        return ValueLearner(
            exchange, typed, self._tokens.lifetimes, self._privacy, issues=operation in _ISSUING
        )

    def _login_fields(self) -> dict[str, Meaning]:
        fields = dict(self._survey.fields)
        name = next(name for name, meaning in fields.items() if meaning in IDENTIFIERS)
        kinds = {"@" in str(it.fields.get(name)) for it in self._survey.successes(Operation.LOGIN)}
        if kinds - {fields[name] is Meaning.EMAIL}:
            fields[name] = Meaning.USERNAME_OR_EMAIL
        return fields

    def _routes(self, operation: Operation) -> list[str]:
        routes = []
        for method, path in dict.fromkeys(it.route for it in self._survey.successes(operation)):
            problem = route_problem(method, path)
            if (
                method == "GET"
                and operation is Operation.LOGOUT
                and any(map(self._tokens.has_cookie, self._tokens.lifetimes))
            ):
                method, problem = (
                    "POST",
                    "it was a GET, which can't be guarded where cookies carry the session",
                )
            self.notes += [f"the route of `{operation}`: {problem}"] if problem else []
            if operation in _ISSUING or not route_problem(method, path):
                routes.append(f"{method} {path}")
        return routes

    def _operation(self, operation: Operation, values: ValueLearner) -> dict[str, Any]:
        successes, routes = self._survey.successes(operation), self._routes(operation)
        sample = self._fullest(operation) or successes[0]
        section: dict[str, Any] = {"route": routes[0] if len(routes) == 1 else routes}
        if (selector := self._survey.selector) and sample.route == self._login.route:
            section["when"] = {selector: sample.fields.get(selector)}
        fields = self._fields if operation is Operation.LOGIN else self._token_fields(successes)
        formats = sorted(
            {
                "form" if MEDIA_TYPES.get(it.request_type) == "form" else "json"
                for it in successes
                if it.fields
            },
            reverse=True,
        )
        if "form" in formats:
            section["accepts"] = formats
        rules = self._learn_refusals(operation, fields)
        if Mistake.WRONG_CONTENT_TYPE in self._errors[operation]:
            section["check_content_type"] = True
        if fields:
            section["fields"] = {
                name: {"is": it.value, **rules[name]} if rules.get(name) else it.value
                for name, it in fields.items()
            }
        if operation is Operation.LOGIN:
            self._note_login(section, sample)
        return section | {"reply": self._reply(operation, sample, values)}

    def _token_fields(self, successes: Sequence[Exchange]) -> dict[str, Meaning]:
        sent = [
            (name, value) for it in successes for name, value in it.fields.items() if isinstance(value, str)
        ]
        names = {self._survey.tokens[value]: name for name, value in sent if value in self._survey.tokens}
        for name, _ in sent:
            if "refresh" in name.lower() and "refresh" in self._tokens.lifetimes:
                names.setdefault("refresh", name)
        return {name: Meaning(f"{purpose}_token") for purpose, name in names.items()}

    def _note_login(self, section: dict[str, Any], sample: Exchange) -> None:
        for name in sample.fields.keys() - {*self._fields, self._survey.selector}:
            self.notes.append(f"the login also sends `{self._privacy.hide(name)}`, which Polylogin ignores")
        self.notes.sort()
        for name, meaning in self._fields.items():
            if words.meaning_of(name) is None:
                section["fields"][name] = Todo(
                    section["fields"][name], f"taken for the {meaning} by its position"
                )
        if (
            Failure.CODE_REQUIRED in self._errors[Operation.LOGIN]
            and Meaning.CODE not in self._fields.values()
        ):
            section["fields"]["otp"] = Todo("code", "a guess: no login with a code was recorded")

    def _learn_refusals(self, operation: Operation, fields: dict[str, Meaning]) -> dict[str, dict[str, Any]]:
        """Fills in the operation's errors, and returns the rules that they show for each field."""
        successes = set(self._survey.successes(operation))
        refusals: dict[Outcome, list[Exchange]] = {}
        for exchange in self._survey.operations[operation]:
            if exchange not in successes:
                refusals.setdefault(outcome_of(exchange, operation, self._survey), []).append(exchange)
        entries = self._errors[operation] = {}
        rules: dict[str, dict[str, Any]] = {name: {} for name in fields}
        for outcome, exchanges in refusals.items():
            if outcome is Mistake.INVALID_REQUEST:
                entries[outcome], rules = learn_validation(exchanges, fields, self._privacy)
                continue
            seen = [
                ErrorLearner(it, self._privacy).entry() for it in exchanges if it.answer is not UNREADABLE
            ]
            entries[outcome] = seen[0] if seen else ErrorLearner(exchanges[0], self._privacy).entry()
            if any(bare(entry) != bare(seen[0]) for entry in seen):
                self.notes.append(
                    f"`{operation}` had several replies that are all `{outcome}` here; the first was taken"
                )
        for name, meaning in fields.items():
            if meaning is Meaning.REFRESH_TOKEN and Mistake.INVALID_REQUEST in refusals:
                rules[name]["required"] = True
            looked_up = refusals.get(Failure.INVALID_CREDENTIALS, ())
            if meaning is Meaning.EMAIL and any(
                problems_seen(it, fields).get(name) == "invalid" for it in looked_up
            ):
                rules[name]["check_format"] = False
        return rules

    def _reply(self, operation: Operation, sample: Exchange, values: ValueLearner) -> dict[str, Any]:
        reply: dict[str, Any] = {"status": sample.status}
        if sample.answer is not UNREADABLE:
            reply |= {"content_type": kind} if (kind := content_type(sample)) != "application/json" else {}
            reply["body"] = values.body(sample.answer)
        elif sample.body != b"":
            reply["body"] = Todo(
                {}, "the recorded body is missing or no JSON; turn on Preserve log, or use Firefox"
            )
        issued = issued_tokens(sample) if operation in _ISSUING else {}
        for token in issued.values():
            for header in (name for place, name in token.places if place == "header"):
                reply.setdefault("headers", {})[header.title()] = values.body(sample.headers[header])
        for purpose in self._tokens.lifetimes if operation is Operation.REFRESH else ():
            if (
                purpose not in issued
                and not self._tokens.has_cookie(purpose)
                and isinstance(reply.get("body"), dict)
            ):
                note = f"added: every refresh replaces the {purpose} token, and the front end must keep the new one"
                reply["body"][f"{purpose}_token"] = Todo(f"{{{purpose}.token}}", note)
        return reply

    def _guessed_refresh(self, login: dict[str, Any]) -> dict[str, Any]:
        token = self._tokens.issued.get("refresh")
        scope = token.cookie.attributes.get("path", "/") if token and token.cookie else None
        folder = scope or self._login.path.rstrip("/").rpartition("/")[0]
        path = scope if scope and words.REFRESH_PATH.search(scope) else f"{folder.rstrip('/')}/refresh"
        fields = {} if scope else {"fields": {"refresh_token": "refresh_token"}}
        return {"route": f"POST {path}", **fields, "reply": bare(login["reply"])}

    def _place_errors(self, sections: dict[str, Any]) -> dict[str, Any]:
        """An outcome's first reply serves the whole profile; an operation that differs gets its own."""
        shared: dict[Outcome, dict[str, Any]] = {}
        for operation, entries in self._errors.items():
            for outcome, entry in entries.items():
                if bare(shared.setdefault(outcome, entry)) != bare(entry):
                    sections[operation].setdefault("errors", {})[outcome.value] = entry
        default = default_error(shared)
        if unseen := [
            it for it in (Failure.INVALID_CREDENTIALS, Mistake.INVALID_REQUEST) if it not in shared
        ]:
            self.notes.append(f"not recorded, so answered in Polylogin's words: {', '.join(unseen)}")
        return {"default": default, **{it.value: shorten(it, entry, default) for it, entry in shared.items()}}
