"""The `fields`, `when` and `field_messages` sections."""

import re
from collections.abc import Mapping
from dataclasses import replace

from profiles.engine.nodes import Node
from profiles.engine.placeholders import as_text
from profiles.engine.spec import IDENTIFIERS, FieldSpec, Meaning, Selector
from profiles.engine.templates import Fixed, Vocabulary, read_text_template
from profiles.protocol import Operation
from reading.json_bodies import MAX_BODY_BYTES
from reading.names import MAX_EMAIL, MAX_PASSWORD

MAX_DEVICE_NAME = 100
FIELD_NAME = re.compile(r"[\w$@ :-]{1,100}(\.[\w$@ :-]{1,100}){0,7}")

_TOKENS = (Meaning.ACCESS_TOKEN, Meaning.REFRESH_TOKEN)
_MEANINGS: Mapping[Operation, tuple[Meaning, ...]] = {
    Operation.LOGIN: tuple(meaning for meaning in Meaning if meaning not in _TOKENS),
    Operation.REFRESH: (Meaning.REFRESH_TOKEN, Meaning.TENANT),
    Operation.LOGOUT: (*_TOKENS, Meaning.TENANT),
    Operation.ME: (Meaning.ACCESS_TOKEN, Meaning.TENANT),
}
# A profile may lower these limits, never raise them.
LONGEST = {Meaning.EMAIL: MAX_EMAIL, Meaning.PASSWORD: MAX_PASSWORD, Meaning.DEVICE_NAME: MAX_DEVICE_NAME}
_STANDARD_MESSAGES = {
    "missing": "{field.name} is required",
    "null": "{field.name} is required",
    "blank": "{field.name} is required",
    "wrong_type": "{field.name} must be a string",
    "too_short": "{field.name} must be at least {field.min_length} characters",
    "too_long": "{field.name} must be at most {field.max_length} characters",
    "invalid": "{field.name} holds a character that is not allowed",
}
_INVALID = {
    Meaning.EMAIL: "{field.name} must be a valid email address",
    Meaning.CODE: "{field.name} must be exactly six digits",
    Meaning.TENANT: "{field.name} does not name the tenant of this request",
}
_FIELD_KEYS = ("is", "required", "min_length", "max_length", "allow_blank", "check_format", "messages")


def read_fields(node: Node, operation: Operation, shared_messages: Node) -> tuple[FieldSpec, ...]:
    fields: dict[str, FieldSpec] = {}
    for name, child in node.given_entries().items():
        field = _read_field(name, child, operation, shared_messages)
        role = "identifier" if field.meaning in IDENTIFIERS else field.meaning.value
        if role in fields:
            other = fields[role].name
            raise child.error(
                f"`{other}` is the {role} already; remove it, with `{other}: null` if it is inherited"
            )
        if any(
            f"{name}.".startswith(f"{it.name}.") or it.name.startswith(f"{name}.") for it in fields.values()
        ):
            raise child.error("one field can't lie inside another")
        fields[role] = field
    if operation is Operation.LOGIN and not {"identifier", "password"} <= fields.keys():
        raise node.error(
            "a login needs an identifier and a password, like {email: email, password: password}"
        )
    return tuple(sorted(fields.values(), key=lambda field: list(Meaning).index(field.meaning)))


def read_selector(node: Node, shared_messages: Node) -> Selector | None:
    entries = node.given_entries()
    if len(entries) > 1:
        raise node.error("takes one field and its value, like {grant_type: password}")
    for name, value in entries.items():
        _check_name(name, value)
        messages = _read_messages([shared_messages], _STANDARD_MESSAGES, name, 1, MAX_BODY_BYTES)
        return Selector(name, value.text(), messages["missing"])
    return None


def _check_name(name: str, node: Node) -> None:
    if not FIELD_NAME.fullmatch(name):
        raise node.error("is not a field's name; write a nested field with dots, like user.email")


def _read_field(name: str, node: Node, operation: Operation, shared_messages: Node) -> FieldSpec:
    _check_name(name, node)
    if isinstance(node.value, str):
        node = replace(node, value={"is": node})
    meaning = node.only(_FIELD_KEYS)["is"].choice(_MEANINGS[operation])
    essential = meaning in IDENTIFIERS or meaning is Meaning.PASSWORD
    required = node["required"].flag(essential)
    if essential and not required:
        raise node["required"].error("no login can do without this field")
    if required and meaning is Meaning.CODE:
        raise node["required"].error(
            "a code is mailed only to a login that has none, so it can't be required"
        )
    longest = LONGEST.get(meaning, MAX_BODY_BYTES)
    max_length = node["max_length"].integer(longest, 1, longest)
    min_length = node["min_length"].integer(1, 1, max_length)
    standard = _STANDARD_MESSAGES | ({"invalid": _INVALID[meaning]} if meaning in _INVALID else {})
    return FieldSpec(
        name,
        meaning,
        required,
        min_length,
        max_length,
        node["allow_blank"].flag(True),
        node["check_format"].flag(True),
        _read_messages([node["messages"], shared_messages], standard, name, min_length, max_length),
    )


def _read_messages(
    sections: list[Node], standard: Mapping[str, str], name: str, min_length: int, max_length: int
) -> dict[str, str]:
    known = {
        "field.name": Fixed(name),
        "field.key": Fixed(name.rpartition(".")[2]),
        "field.min_length": Fixed(min_length),
        "field.max_length": Fixed(max_length),
    }
    words = Vocabulary("a field's message", frozenset(), known)
    for section in sections:
        section.only([*standard, "default"])
    messages = {}
    for problem, text in standard.items():
        keys = (problem, "missing", "default") if problem in ("null", "blank") else (problem, "default")
        candidates = [section[key] for section in sections for key in keys]
        node = next((candidate for candidate in candidates if candidate.given), candidates[0])
        message = read_text_template(node.text(text), node, words)
        assert isinstance(message, Fixed)
        messages[problem] = as_text(message.value)
    return messages
