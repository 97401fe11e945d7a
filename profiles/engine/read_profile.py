"""A whole profile: its operations, and the checks that span sections."""

import re
from collections.abc import Mapping
from dataclasses import replace

from auth.values import Failure, InactiveReport
from profiles.engine.nodes import Node
from profiles.engine.placeholders import IDENTITY_GROUPS, REQUEST_GROUPS
from profiles.engine.read_fields import read_fields, read_selector
from profiles.engine.read_replies import read_errors, read_reply
from profiles.engine.read_tokens import read_tokens
from profiles.engine.spec import (
    BodyFormat,
    Meaning,
    OperationSpec,
    Outcome,
    ReplySpec,
    Route,
    Spec,
    TokenSpec,
)
from profiles.engine.templates import Vocabulary, slots
from profiles.protocol import Operation
from profiles.routes import route_problem

PROFILE_NAME = re.compile(r"[a-z0-9]([a-z0-9_-]{0,61}[a-z0-9])?")
ISSUING = (Operation.LOGIN, Operation.REFRESH)

_KEYS = (
    *("name", "extends", "description", "reports_inactive", "lifetimes_from_environment"),
    *("tokens", "field_messages", "errors", *Operation),
)
_OPERATION_KEYS = ("route", "when", "accepts", "check_content_type", "fields", "reply", "errors")
_INACTIVE: tuple[InactiveReport, ...] = ("never", "after_password", "before_password")
_FORMATS: tuple[BodyFormat, ...] = ("json", "form")


def read_name(root: Node) -> str:
    if not isinstance(root.value, dict):
        raise root.error("a profile is a YAML mapping that begins with `name:`")
    node = root.only(_KEYS)["name"]
    if not PROFILE_NAME.fullmatch(node.text()):
        raise node.error("must be up to 63 lower-case letters, digits and hyphens, like legacy-shop")
    return node.text()


def read_profile(root: Node) -> Spec:
    name = read_name(root)
    access, refresh = read_tokens(root["tokens"])
    tokens = {purpose: token for purpose, token in (("access", access), ("refresh", refresh)) if token}
    if not root["login"].given:
        raise root["login"].error("is required, with a `route`, `fields` and a `reply`")
    if refresh and not root["refresh"].given:
        raise root["tokens"]["refresh"].error(
            "nothing takes this token; add a `refresh` operation, or remove it"
        )
    described = any(section["errors"]["account_inactive"].given for section in (root, root["login"]))
    usual: InactiveReport = "after_password" if described else "never"
    inactive: InactiveReport = root["reports_inactive"].choice(_INACTIVE, usual)
    errors = _read_errors([root["errors"]], inactive)
    operations = {it: _read_operation(it, root, tokens, inactive) for it in Operation if root[it].given}
    _add_cookie_logout(operations, refresh)
    _check_shared_routes(operations, root)
    return Spec(
        name,
        " ".join(root["description"].text("").split()),
        inactive,
        root["lifetimes_from_environment"].flag(False),
        access,
        refresh,
        operations,
        errors,
    )


def _read_errors(sections: list[Node], inactive: InactiveReport) -> dict[Outcome, ReplySpec]:
    errors = read_errors(sections)
    if inactive == "never":
        errors[Failure.ACCOUNT_INACTIVE] = errors[Failure.INVALID_CREDENTIALS]
    return errors


def _read_operation(
    operation: Operation, root: Node, tokens: Mapping[str, TokenSpec], inactive: InactiveReport
) -> OperationSpec:
    node = root[operation].only(_OPERATION_KEYS)
    needed = "refresh" if operation is Operation.REFRESH else "access"
    if operation is not Operation.LOGIN and needed not in tokens:
        raise node.error(
            f"needs `tokens.{needed}`; add it, or remove this operation with `{operation}: null`"
        )
    groups = IDENTITY_GROUPS | REQUEST_GROUPS | ({"session"} if tokens else set())
    place = f"the reply to `{operation}`" + ("" if len(tokens) == 2 else " with these `tokens`")
    spec = OperationSpec(
        operation,
        _read_routes(node["route"], operation, any(token.cookie for token in tokens.values())),
        read_selector(node["when"], root["field_messages"]),
        tuple(item.choice(_FORMATS) for item in node["accepts"].items()) or ("json",),
        node["check_content_type"].flag(False),
        read_fields(node["fields"], operation, root["field_messages"]),
        read_reply(node["reply"], Vocabulary(place, groups | set(tokens if operation in ISSUING else ()))),
        _read_errors([root["errors"], node["errors"]], inactive),
    )
    if (spec.fields or spec.when) and any(method == "GET" for method, _ in spec.routes):
        raise node["route"].error("a GET request has no body to read fields from; use POST")
    if spec.when and any(field.name == spec.when.field for field in spec.fields):
        raise node["when"].error(f"`{spec.when.field}` is under `fields` too; choose another field")
    if operation is Operation.LOGIN and spec.reply in spec.errors.values():
        raise node["reply"].error("is the same as one of the errors, so no client could tell them apart")
    _check_tokens_travel(spec, node, tokens)
    return spec


def _read_routes(node: Node, operation: Operation, has_cookies: bool) -> tuple[Route, ...]:
    usual = "GET" if operation is Operation.ME else "POST"
    if not node.items():
        raise node.error(f"is required, like `route: {usual} /api/{operation}`")
    routes = []
    for item in node.items():
        method, _, path = " ".join(item.text().split()).rpartition(" ")
        method = method.upper() or usual
        if problem := route_problem(method, path):
            raise item.error(problem)
        # A browser follows a link with its cookies and without an Origin header.
        if method == "GET" and has_cookies and operation is Operation.LOGOUT:
            raise item.error("with cookies, a logout by GET would escape the Origin guard; use POST")
        routes.append((method, path))
    return tuple(dict.fromkeys(routes))


def _check_tokens_travel(spec: OperationSpec, node: Node, tokens: Mapping[str, TokenSpec]) -> None:
    shown = {
        slot.name for template in (spec.reply.body, *spec.reply.headers.values()) for slot in slots(template)
    }
    for purpose, token in tokens.items():
        if spec.operation in ISSUING and not token.cookie and f"{purpose}.token" not in shown:
            why = " (each refresh replaces it)" if spec.operation == purpose else ""
            raise node["reply"].error(
                f'never hands out the {purpose} token{why}; put "{{{purpose}.token}}" in its body '
                f"or a header, or give `tokens.{purpose}` a cookie"
            )
    takes_refresh = spec.field(Meaning.REFRESH_TOKEN) is not None
    if takes_refresh and "refresh" not in tokens:
        raise node["fields"].error(
            "this profile has no refresh token; add `tokens.refresh`, or remove the field"
        )
    if spec.operation is Operation.REFRESH and not takes_refresh and not tokens["refresh"].header:
        cookie = tokens["refresh"].cookie
        if cookie is None:
            raise node.error("can't receive the refresh token; add `fields: {refresh_token: refresh_token}`")
        scope = cookie.development.path
        for _, path in spec.routes:
            if path != scope and not path.startswith(scope.rstrip("/") + "/"):
                raise node["route"].error(
                    f"the refresh cookie is sent only to {scope}; change `tokens.refresh.cookie.path` too"
                )


def _add_cookie_logout(operations: dict[Operation, OperationSpec], refresh: TokenSpec | None) -> None:
    """A refresh cookie seldom reaches the logout path, so DELETE on the refresh path logs out too."""
    logout = operations.get(Operation.LOGOUT)
    if logout and refresh and refresh.cookie and not logout.when:
        taken = {route for spec in operations.values() for route in spec.routes}
        wanted = dict.fromkeys(("DELETE", path) for _, path in operations[Operation.REFRESH].routes)
        added = (route for route in wanted if route not in taken)
        operations[Operation.LOGOUT] = replace(logout, routes=(*logout.routes, *added))


def _check_shared_routes(operations: Mapping[Operation, OperationSpec], root: Node) -> None:
    sharing: dict[Route, list[OperationSpec]] = {}
    for spec in operations.values():
        for route in spec.routes:
            for other in sharing.setdefault(route, []):
                node, mine, theirs = root[spec.operation], spec.when, other.when
                if not (mine and theirs and mine.field == theirs.field and mine.value != theirs.value):
                    raise node["route"].error(
                        f"`{other.operation}` has this route too; give each a `when` with its own value "
                        "of one field, like {grant_type: password}"
                    )
                if (spec.accepts, spec.check_content_type) != (other.accepts, other.check_content_type):
                    raise node["accepts"].error(
                        f"`{other.operation}` shares the route, so both must accept the same content types"
                    )
            sharing[route].append(spec)
