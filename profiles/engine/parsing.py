"""From a request to a `Call`, or to the mistake that stops it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from auth.values import Credentials
from profiles.engine.placeholders import FieldProblem
from profiles.engine.request_bodies import (
    MEDIA_TYPES,
    find,
    is_left_out,
    media_type,
    parse_form,
    problem_with,
)
from profiles.engine.spec import IDENTIFIERS, Meaning, Mistake, OperationSpec, Spec, TokenSpec
from profiles.protocol import Call, Operation, Presented, Request, Setting
from reading.errors import PolyloginError
from reading.json_bodies import parse_json

TokenFinder = Callable[[Request], Presented | None]
Parser = Callable[[Request, Setting], Call]

_NO_VALUES: Mapping[Meaning, str] = {}


class Mistaken(PolyloginError):
    def __init__(self, operation: Operation, mistake: Mistake, problems: Sequence[FieldProblem]) -> None:
        super().__init__(mistake.value)
        self.operation = operation
        self.mistake = mistake
        self.problems = problems


def token_finder(token: TokenSpec | None) -> TokenFinder:
    """Looks in the token's header, then in its cookie."""
    if token is None:
        return lambda _: None
    header = token.header and token.header.lower()
    schemes = frozenset(scheme.lower() for scheme in token.schemes)
    cookie = token.cookie and token.cookie.name

    def find_token(request: Request) -> Presented | None:
        if header and (value := request.headers.get(header)):
            if not schemes:
                return Presented(value.strip())
            words = value.split(None, 1)
            if len(words) == 2 and words[0].lower() in schemes:
                return Presented(words[1].rstrip())
        if cookie and (value := request.cookies.get(cookie)):
            return Presented(value, True)
        return None

    return find_token


def route_parser(spec: Spec, candidates: Sequence[OperationSpec]) -> Parser:
    """The parser for one route, which several operations may share."""
    first = candidates[0]
    callers = {candidate.operation: _caller(spec, candidate) for candidate in candidates}
    if not (first.fields or first.when or first.check_content_type):
        call = callers[first.operation]
        return lambda request, _: call(request, _NO_VALUES)

    def parse(request: Request, setting: Setting) -> Call:
        data = _read_body(first, request)
        chosen = _choose(candidates, data)
        return callers[chosen.operation](request, _read_fields(chosen, data, setting))

    return parse


def _caller(spec: Spec, operation: OperationSpec) -> Callable[[Request, Mapping[Meaning, str]], Call]:
    kind = operation.operation
    if identifier := operation.field(*IDENTIFIERS):
        return lambda _, values: Call(kind, _credentials(identifier.meaning, values))
    access = token_finder(None if kind is Operation.REFRESH else spec.access)
    refresh = token_finder(None if kind is Operation.ME else spec.refresh)

    def call(request: Request, values: Mapping[Meaning, str]) -> Call:
        found = Call(kind, None, access(request), refresh(request))
        if values:
            if Meaning.ACCESS_TOKEN in values:
                found.access = Presented(values[Meaning.ACCESS_TOKEN])
            if Meaning.REFRESH_TOKEN in values:
                found.refresh = Presented(values[Meaning.REFRESH_TOKEN])
        return found

    return call


def _credentials(identifier: Meaning, values: Mapping[Meaning, str]) -> Credentials:
    return Credentials(
        values[identifier],
        IDENTIFIERS[identifier],
        values[Meaning.PASSWORD],
        values.get(Meaning.CODE),
        values.get(Meaning.DEVICE_NAME),
    )


def _read_body(spec: OperationSpec, request: Request) -> Mapping[str, Any]:
    content_type = request.headers.get("content-type") or ""
    announced = MEDIA_TYPES.get(media_type(content_type))
    if spec.check_content_type and announced not in spec.accepts:
        wanted = " or ".join(name for name, body_format in MEDIA_TYPES.items() if body_format in spec.accepts)
        problem = FieldProblem("Content-Type", f"Content-Type must be {wanted}")
        raise Mistaken(spec.operation, Mistake.WRONG_CONTENT_TYPE, [problem])
    if not request.body and ("form" in spec.accepts or not spec.needs_body):
        return {}
    try:
        if (announced if announced in spec.accepts else spec.accepts[0]) == "form":
            return parse_form(request.body, content_type)
        data = parse_json(request.body)
        if isinstance(data, dict):
            return data
        mistake, message = Mistake.NOT_AN_OBJECT, "the body must be a JSON object"
    except ValueError as error:
        mistake, message = Mistake.MALFORMED_BODY, str(error)
    # A stray body must not keep a session alive whose token came in a header or a cookie.
    if spec.operation is Operation.LOGOUT and not spec.needs_body:
        return {}
    raise Mistaken(spec.operation, mistake, [FieldProblem("body", message)])


def _choose(candidates: Sequence[OperationSpec], data: Mapping[str, Any]) -> OperationSpec:
    first = candidates[0]
    if first.when is None:
        return first
    name, value = first.when.field, find(data, first.when.field)
    for candidate in candidates:
        if candidate.when and candidate.when.value == value:
            return candidate
    if not isinstance(value, str) or not value:
        raise Mistaken(first.operation, Mistake.INVALID_REQUEST, [FieldProblem(name, first.when.missing)])
    choices = " or ".join(candidate.when.value for candidate in candidates if candidate.when)
    raise Mistaken(
        first.operation, Mistake.UNKNOWN_OPERATION, [FieldProblem(name, f"{name} must be {choices}")]
    )


def _read_fields(spec: OperationSpec, data: Mapping[str, Any], setting: Setting) -> dict[Meaning, str]:
    values, problems = {}, []
    for field in spec.fields:
        value = find(data, field.name)
        if is_left_out(field, value, data):
            continue
        if problem := problem_with(field, value, setting):
            problems.append(FieldProblem(field.name, field.messages[problem]))
        values[field.meaning] = value
    if problems:
        raise Mistaken(spec.operation, Mistake.INVALID_REQUEST, problems)
    return values
