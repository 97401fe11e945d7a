"""A profile's routes as OpenAPI 3.1 path items."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from auth.values import Failure
from profiles.engine.matching import CALENDAR_PATTERNS, json_type
from profiles.engine.request_bodies import form_name
from profiles.engine.spec import (
    FieldSpec,
    Meaning,
    Mistake,
    OperationSpec,
    Outcome,
    ReplySpec,
    Spec,
    TokenSpec,
)
from profiles.engine.templates import Array, Fixed, Joined, Object, Repeated, Slot, Template
from profiles.engine.yaml_profile import YamlProfile
from profiles.protocol import Operation, Profile
from reading.json_bodies import MAX_BODY_BYTES

Json = dict[str, Any]

_SUMMARIES = {
    Operation.LOGIN: "Log in",
    Operation.REFRESH: "Renew the tokens",
    Operation.LOGOUT: "Log out",
    Operation.ME: "Who am I",
}
_TOKENS_TAKEN = {
    Operation.LOGIN: (),
    Operation.REFRESH: ("refresh",),
    Operation.LOGOUT: ("access", "refresh"),
    Operation.ME: ("access",),
}
# These can end a request before it is parsed, and so before its operation is known.
_EARLY = (
    Failure.FOREIGN_ORIGIN,
    Failure.NOT_FOUND,
    Failure.TOO_LARGE,
    Failure.SERVER_ERROR,
    Failure.DATABASE_UNAVAILABLE,
    Failure.UNAVAILABLE,
)
_NO_NUL = "^[^\\u0000]*$"
_NOT_BLANK = "^[^\\u0000]*[^\\s\\u0000\\u001c-\\u001f\\u0085][^\\u0000]*$"


def describe(profile: Profile, tenant_id: str | None = None) -> tuple[Json, Json]:
    """The `paths` and the `securitySchemes`. The access token's schemes are named `access…`.

    `tenant_id` is given as the only value of a field that names the tenant.
    """
    if not isinstance(profile, YamlProfile):
        return _undescribed_paths(profile), {}
    spec = profile.spec
    paths: Json = {}
    for (method, path), operations in profile.routes.items():
        paths.setdefault(path, {})[method.lower()] = {
            **_heading(method, path, " / ".join(_SUMMARIES[it.operation] for it in operations)),
            **_request_body(operations, tenant_id),
            "security": _security(spec, operations),
            "responses": _responses([reply for it in operations for reply in _replies(spec, it)]),
        }
    return paths, {name: scheme for it in spec.tokens.items() for name, scheme in _schemes(*it).items()}


def _heading(method: str, path: str, summary: str) -> Json:
    # Characters other than slashes are spelled out, so that two paths never get one id.
    spelled = re.sub("[^A-Za-z0-9/]", lambda match: f"-{ord(match[0]):x}", path).replace("/", "_")
    return {"operationId": method.lower() + spelled, "summary": summary, "tags": ["Login"]}


def _undescribed_paths(profile: Profile) -> Json:
    summary = profile.traits.description or f"A route of the profile {profile.name}"
    paths: Json = {}
    for path, methods in profile.traits.routes.items():
        for method in sorted(methods):
            item = {
                **_heading(method, path, summary),
                "responses": {"default": {"description": "The profile's reply"}},
            }
            if method != "GET":
                item["requestBody"] = {"content": {"application/json": {"schema": {}}}}
            paths.setdefault(path, {})[method.lower()] = item
    return paths


def _schemes(purpose: str, token: TokenSpec) -> Json:
    schemes: Json = {}
    if token.header and token.header.lower() == "authorization" and "bearer" in map(str.lower, token.schemes):
        schemes[f"{purpose}Token"] = {"type": "http", "scheme": "bearer", "bearerFormat": "JWT"}
    elif token.header:
        spelling = " ".join([*token.schemes[:1], "<token>"])
        schemes[f"{purpose}Token"] = {
            "type": "apiKey",
            "in": "header",
            "name": token.header,
            "description": spelling,
        }
    if token.cookie:
        schemes[f"{purpose}Cookie"] = {"type": "apiKey", "in": "cookie", "name": token.cookie.name}
    return schemes


def _security(spec: Spec, operations: Sequence[OperationSpec]) -> list[Json]:
    taken = {purpose for it in operations for purpose in _TOKENS_TAKEN[it.operation]}
    choices: list[Json] = [
        {name: []}
        for purpose, token in spec.tokens.items()
        if purpose in taken
        for name in _schemes(purpose, token)
    ]
    by_body = any(
        it.field(Meaning.PASSWORD, Meaning.ACCESS_TOKEN, Meaning.REFRESH_TOKEN) for it in operations
    )
    return [*choices, {}] if choices and by_body else choices


def _request_body(operations: Sequence[OperationSpec], tenant_id: str | None) -> Json:
    first = operations[0]
    if not (first.fields or first.when):
        return {}
    types = {"json": "application/json", "form": "application/x-www-form-urlencoded"}
    content = {
        types[body_format]: {
            "schema": _any_of(_body_schema(it, body_format == "form", tenant_id) for it in operations)
        }
        for body_format in first.accepts
    }
    return {"requestBody": {"required": first.needs_body, "content": content}}


def _body_schema(operation: OperationSpec, is_form: bool, tenant_id: str | None) -> Json:
    fields = [(it.name, it.required, _field_schema(it, is_form, tenant_id)) for it in operation.fields]
    if operation.when:
        fields.insert(0, (operation.when.field, True, {"type": "string", "const": operation.when.value}))
    root: Json = {"type": "object", "properties": {}, "required": []}
    for name, required, schema in fields:
        keys = [form_name(name)] if is_form else name.split(".")
        level = root
        for depth, key in enumerate(keys, 1):
            if required and key not in level["required"]:
                level["required"].append(key)
            inner = schema if depth == len(keys) else {"type": "object", "properties": {}, "required": []}
            level = level["properties"].setdefault(key, inner)
    return root


def _field_schema(field: FieldSpec, is_form: bool, tenant_id: str | None) -> Json:
    schema: Json = {"type": "string" if field.required or is_form else ["string", "null"]}
    if field.meaning is Meaning.CODE:
        return schema | {"pattern": "^[0-9]{6}$", "minLength": 6, "maxLength": 6}
    if field.meaning is Meaning.TENANT and tenant_id:
        return schema | {"enum": [tenant_id] if field.required or is_form else [tenant_id, None]}
    if field.required:
        schema["minLength"] = field.min_length
    if field.max_length < MAX_BODY_BYTES:
        schema["maxLength"] = field.max_length
    if field.meaning is Meaning.EMAIL and field.check_format:
        return schema | {"format": "email"}
    if field.meaning is Meaning.PASSWORD:
        schema["format"] = "password"
    return schema | {
        "pattern": _NO_NUL if field.allow_blank and field.meaning is not Meaning.EMAIL else _NOT_BLANK
    }


def _replies(spec: Spec, operation: OperationSpec) -> list[tuple[str, ReplySpec]]:
    outcomes: list[Outcome] = [*spec.failures(operation.operation)]
    if operation.fields or operation.when:
        outcomes += [Mistake.INVALID_REQUEST, Mistake.MALFORMED_BODY, Mistake.NOT_AN_OBJECT]
    outcomes += [Mistake.UNKNOWN_OPERATION] if operation.when else []
    outcomes += [Mistake.WRONG_CONTENT_TYPE] if operation.check_content_type else []
    return [
        ("success", operation.reply),
        *((outcome.value, operation.errors[outcome]) for outcome in (*outcomes, *_EARLY)),
        *((outcome.value, spec.errors[outcome]) for outcome in _EARLY),
    ]


def _responses(replies: Sequence[tuple[str, ReplySpec]]) -> Json:
    statuses = sorted({reply.status for _, reply in replies})
    return {str(status): _response([it for it in replies if it[1].status == status]) for status in statuses}


def _response(replies: Sequence[tuple[str, ReplySpec]]) -> Json:
    names = dict.fromkeys(name.replace("_", " ") for name, _ in replies)
    response: Json = {"description": "; ".join(names).capitalize()}
    bodies: dict[str, list[Json]] = {}
    for _, reply in replies:
        if reply.body is not None:
            schema = schema_of(reply.body) if reply.is_json else {"type": "string"}
            bodies.setdefault(reply.content_type.partition(";")[0], []).append(schema)
        for header in reply.headers:
            response.setdefault("headers", {})[header] = {"schema": {"type": "string"}}
    if bodies:
        response["content"] = {media: {"schema": _any_of(schemas)} for media, schemas in bodies.items()}
    return response


def _any_of(schemas: Iterable[Json]) -> Json:
    distinct = list({repr(schema): schema for schema in schemas}.values())
    return distinct[0] if len(distinct) == 1 else {"anyOf": distinct}


def schema_of(template: Template) -> Json:
    match template:
        case Fixed(value):
            return {"type": json_type(value), "const": value}
        case Slot():
            return _slot_schema(template)
        case Joined():
            return {"type": "string"}
        case Object(entries, per_field):
            return _object_schema(entries, per_field[1] if per_field else None)
        case Array(items):
            listed = {"prefixItems": [schema_of(item) for item in items]} if items else {}
            return {"type": "array", **listed, "minItems": len(items), "maxItems": len(items)}
        case Repeated(_, item):
            return {"type": "array", "items": schema_of(item)}


def _object_schema(entries: Mapping[str, Template], others: Template | None) -> Json:
    return {
        "type": "object",
        "properties": {key: schema_of(child) for key, child in entries.items()},
        "required": list(entries),
        "additionalProperties": False if others is None else schema_of(others),
    }


def _slot_schema(slot: Slot) -> Json:
    kind = slot.placeholder.kind
    schema: Json = {"description": " | ".join((slot.name, *slot.forms))}
    if kind != "any":
        schema["type"] = [kind, "null"] if slot.placeholder.nullable else kind
    if slot.forms and slot.forms[0] in CALENDAR_PATTERNS:
        schema["pattern"] = f"^{CALENDAR_PATTERNS[slot.forms[0]].pattern}$"
    return schema
