"""JSON and form bodies, and the fields in them."""

import re
from collections.abc import Iterator, Mapping
from email.parser import HeaderParser
from typing import Any
from urllib.parse import parse_qsl, urlencode

import orjson

from profiles.engine.spec import BodyFormat, FieldSpec, Meaning, OperationSpec
from profiles.protocol import Setting
from reading.names import is_email, is_storable, normalize_email

MEDIA_TYPES: Mapping[str, BodyFormat] = {
    "application/json": "json",
    "application/x-www-form-urlencoded": "form",
    "multipart/form-data": "form",
}
ABSENT: Any = object()
# Far more than any login form has; it bounds the work that one request can cause.
MAX_FORM_FIELDS = 200

_CODE = re.compile("[0-9]{6}")
_BOUNDARY = re.compile(r';\s*boundary="?([^";]{1,70})', re.IGNORECASE)
_MAX_PART_HEADERS = 1024


class Form(dict[str, Any]):
    """Flat, with `user[email]` spelled `user.email`. A name that is given twice holds a list."""


def media_type(content_type: str) -> str:
    return content_type.partition(";")[0].strip().lower()


def form_name(name: str) -> str:
    """A dotted name as forms spell it."""
    return re.sub(r"\.([^.]+)", r"[\1]", name)


def parse_form(body: bytes, content_type: str) -> Form:
    """Raises ValueError."""
    form = Form()
    try:
        if media_type(content_type) == "multipart/form-data":
            pairs = list(_parts(body, content_type))
        else:
            pairs = parse_qsl(
                body.decode(), keep_blank_values=True, errors="strict", max_num_fields=MAX_FORM_FIELDS
            )
    except ValueError:
        raise ValueError("the body is not a valid UTF-8 form") from None
    for written, value in pairs:
        name = written.replace("[", ".").replace("]", "")
        form[name] = [value] if name in form else value
    return form


def _parts(body: bytes, content_type: str) -> Iterator[tuple[str, str]]:
    """Only the top level: the mail library would follow nested parts to any depth."""
    boundary = _BOUNDARY.search(content_type)
    if not boundary:
        raise ValueError
    parts = ("\r\n" + body.decode()).split("\r\n--" + boundary[1].strip())
    if len(parts) > MAX_FORM_FIELDS or not parts[-1].startswith("--"):
        raise ValueError
    for part in parts[1:-1]:
        head, _, value = part.partition("\r\n\r\n")
        headers = HeaderParser().parsestr(head.lstrip()[:_MAX_PART_HEADERS])
        name = headers.get_param("name", header="content-disposition")
        if isinstance(name, str):
            yield name, value


def find(data: Mapping[str, Any], name: str) -> Any:
    """The value under a dotted name, or ABSENT."""
    if name in data:
        return data[name]
    value: Any = data
    for key in name.split("."):
        if not isinstance(value, dict) or key not in value:
            return ABSENT
        value = value[key]
    return value


def nest(values: Mapping[str, Any]) -> dict[str, Any]:
    """The JSON object in which `find` finds these values."""
    data: dict[str, Any] = {}
    for name, value in values.items():
        *parents, last = name.split(".")
        level = data
        for key in parents:
            level = level.setdefault(key, {})
        level[last] = value
    return data


def write_body(operation: OperationSpec, known: Mapping[Meaning, str | None]) -> tuple[str, bytes]:
    """The content type and body of a request with these values; both are empty where it needs no body."""
    values = {operation.when.field: operation.when.value} if operation.when else {}
    values |= {it.name: value for it in operation.fields if (value := known.get(it.meaning)) is not None}
    if not values and not operation.needs_body:
        return "", b""
    if operation.accepts[0] == "json":
        return "application/json", orjson.dumps(nest(values))
    form = {form_name(name): value for name, value in values.items()}
    return "application/x-www-form-urlencoded", urlencode(form).encode()


def is_left_out(field: FieldSpec, value: Any, data: Mapping[str, Any]) -> bool:
    """Whether an optional field says nothing. A form has no other way to say so than an empty value."""
    if field.required:
        return False
    return (
        value is ABSENT
        or value is None
        or (value == "" and (field.meaning is not Meaning.CODE or isinstance(data, Form)))
    )


def problem_with(field: FieldSpec, value: Any, setting: Setting) -> str | None:
    """The key of the message that the value deserves, if any."""
    if not isinstance(value, str):
        return "missing" if value is ABSENT else "null" if value is None else "wrong_type"
    if field.meaning is Meaning.CODE:
        return None if _CODE.fullmatch(value) else "invalid"
    if field.meaning is Meaning.EMAIL:
        value = value.strip()
    if not value or (not field.allow_blank and value.isspace()):
        return "blank"
    if not field.min_length <= len(value) <= field.max_length:
        return "too_short" if len(value) < field.min_length else "too_long"
    if not is_storable(value):
        return "invalid"
    if field.meaning is Meaning.EMAIL and field.check_format and not is_email(normalize_email(value)):
        return "invalid"
    if field.meaning is Meaning.TENANT and value.lower() not in (
        setting.tenant_id.lower(),
        setting.tenant_slug,
    ):
        return "invalid"
    return None
