"""Every value that a profile can show. What is not in this table, a YAML profile can't reach."""

import secrets
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Any, Literal, NamedTuple
from uuid import uuid4

import orjson

from auth.values import Grant, Success, TokenDraft
from profiles.engine.claims import claims_of
from profiles.engine.graphql_replies import Selected
from profiles.protocol import Call, Setting
from reading.names import printable

Kind = Literal["string", "integer", "number", "boolean", "object", "time", "any"]


class FieldProblem(NamedTuple):
    name: str
    message: str

    @property
    def key(self) -> str:
        """The last part of a nested field's name."""
        return self.name.rpartition(".")[2]


@dataclass(slots=True)
class Scene:
    """What a template is filled from. Loading has made sure that it reads only the parts that are set."""

    subject: Success | TokenDraft | None
    setting: Setting | None
    retry_after: int | None = None
    problems: Sequence[FieldProblem] = ()
    field: FieldProblem | None = None
    permission: Grant | None = None
    succeeded: bool = False
    selection: Selected | None = None


Getter = Callable[[Scene], Any]


@dataclass(frozen=True)
class Placeholder:
    kind: Kind
    get: Getter
    nullable: bool = False


_IDENTITY = "subject.identity"
_attributes = attrgetter(f"{_IDENTITY}.user.attributes")
_user = attrgetter(f"{_IDENTITY}.user")
_authentication = attrgetter("subject.session.authentication")
_now = attrgetter("setting.now")
_path = attrgetter("setting.path")
_method = attrgetter("setting.method")
_access = attrgetter("subject.access.value")


def _verified_at(scene: Scene) -> float | None:
    """The time of verifying is not kept, so that of the user's creation stands in."""
    user = _user(scene)
    return float(user.created_at) if user.email_verified else None


def _user_agent(scene: Scene) -> str:
    request = scene.setting and scene.setting.request
    return printable(request.headers.get("user-agent") or "") if request else ""


def _asked(get: Callable[[Call], str | None]) -> Placeholder:
    """Empty where the request has none, or was not understood."""
    return Placeholder(
        "string", lambda scene: (scene.setting and scene.setting.call and get(scene.setting.call)) or ""
    )


def _group(group: str, source: str, **kinds: Kind) -> dict[str, Placeholder]:
    return {f"{group}.{key}": Placeholder(kind, attrgetter(f"{source}.{key}")) for key, kind in kinds.items()}


def _texts(group: str, source: str, *keys: str) -> dict[str, Placeholder]:
    return {f"{group}.{key}": Placeholder("string", attrgetter(f"{source}.{key}")) for key in keys}


PLACEHOLDERS: Mapping[str, Placeholder] = {
    **_texts("user", f"{_IDENTITY}.user", "id", "first_name", "last_name", "name"),
    **_group("user", f"{_IDENTITY}.user", number="integer", email_verified="boolean", created_at="time"),
    "user.username": Placeholder("string", attrgetter(f"{_IDENTITY}.user.username"), nullable=True),
    "user.email": Placeholder("string", attrgetter(f"{_IDENTITY}.user.email"), nullable=True),
    "user.verified_at": Placeholder("time", _verified_at, nullable=True),
    "user.attributes": Placeholder("object", lambda scene: dict(_attributes(scene))),
    **_texts("role", f"{_IDENTITY}.role", "id", "name", "description"),
    **_texts("permission", "permission", "resource", "action", "scope"),
    **_texts("organization", f"{_IDENTITY}.organization", "id", "slug", "name"),
    **_texts("tenant", f"{_IDENTITY}.tenant", "id", "slug", "name"),
    **_group("session", "subject.session", id="string", device_name="string", created_at="time"),
    **_group("session", "subject.session", authenticated_at="time"),
    "session.methods": Placeholder("any", lambda scene: list(_authentication(scene).methods)),
    "session.multi_factor": Placeholder("boolean", lambda scene: _authentication(scene).is_multi_factor),
    "session.assurance": Placeholder(
        "string", lambda scene: "aal2" if _authentication(scene).is_multi_factor else "aal1"
    ),
    "access.token": Placeholder("string", _access),
    "access.claims": Placeholder("object", lambda scene: claims_of(_access(scene))),
    "refresh.token": Placeholder("string", attrgetter("subject.refresh.value")),
    **_group("access", "subject.access", expires_at="time"),
    **_group("refresh", "subject.refresh", expires_at="time"),
    **_group("token", "subject", id="string", issued_at="time", expires_at="time"),
    "now": Placeholder("time", _now),
    "request.path": Placeholder("string", lambda scene: printable(_path(scene))),
    "request.method": Placeholder("string", lambda scene: printable(_method(scene))),
    "request.id": Placeholder("string", lambda _: str(uuid4())),
    "request.user_agent": Placeholder("string", _user_agent),
    "request.email": _asked(lambda call: call.notes.values.get("email")),
    "request.next": _asked(attrgetter("next")),
    "random": Placeholder("string", lambda _: secrets.token_hex(16)),
    "error.challenge": Placeholder("string", attrgetter("setting.challenge"), nullable=True),
    "error.retry_after": Placeholder("integer", attrgetter("retry_after"), nullable=True),
    **_texts("field", "field", "name", "key", "message"),
}
ATTRIBUTE_PREFIX = "user.attributes."
CLAIM_PREFIX = "access.claims."

# The groups, which are the names up to the first dot, that each kind of template may use.
IDENTITY_GROUPS = frozenset({"user", "role", "permission", "organization", "tenant"})
REQUEST_GROUPS = frozenset({"now", "request", "random"})


def find_placeholder(name: str) -> Placeholder | None:
    if name.startswith(ATTRIBUTE_PREFIX) and (key := name.removeprefix(ATTRIBUTE_PREFIX)):
        return Placeholder("any", lambda scene: _attributes(scene).get(key), nullable=True)
    if name.startswith(CLAIM_PREFIX) and (key := name.removeprefix(CLAIM_PREFIX)):
        return Placeholder("any", lambda scene: claims_of(_access(scene)).get(key), nullable=True)
    return PLACEHOLDERS.get(name)


def as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return "" if value is None else orjson.dumps(value).decode()


@lru_cache(maxsize=256)
def _date_and_time(seconds: int, separator: str) -> str:
    return time.strftime(f"%Y-%m-%d{separator}%H:%M:%S", time.gmtime(seconds))


def _calendar(digits: int, zone: str, separator: str = "T") -> Callable[[float], str]:
    def spell(moment: float) -> str:
        seconds, micro = divmod(round(moment * 1e6), 10**6)
        fraction = f".{micro:06d}"[: digits + 1] if digits else ""
        return _date_and_time(seconds, separator) + fraction + zone

    return spell


CALENDAR_FORMATS: Mapping[str, Callable[[float], str]] = {
    "iso": _calendar(0, "Z"),
    "iso_ms": _calendar(3, "Z"),
    "iso_us": _calendar(6, "Z"),
    "iso_offset": _calendar(0, "+00:00"),
    "iso_local": _calendar(0, ""),
    "iso_us_offset": _calendar(6, "+00:00"),
    "iso_us_local": _calendar(6, ""),
    "sql": _calendar(0, "", " "),
    "sql_ms_z": _calendar(3, "Z", " "),
}
TIME_FORMATS = (*CALENDAR_FORMATS, "epoch", "epoch_ms", "epoch_float", "seconds_left", "ms_left")
# What stands in for an attribute or a claim that is not set.
FALLBACKS: Mapping[str, object] = {"or_false": False, "or_zero": 0, "or_list": [], "or_object": {}}


def formatted(placeholder: Placeholder, form: str) -> Placeholder:
    """The placeholder after one `|form`."""
    get = placeholder.get
    if form in FALLBACKS:
        return Placeholder("any", lambda scene: FALLBACKS[form] if (it := get(scene)) is None else it)
    if placeholder.kind == "time" and placeholder.nullable:
        known = formatted(Placeholder("time", get), form)
        return Placeholder(known.kind, lambda scene: None if get(scene) is None else known.get(scene), True)
    match form:
        case "text":
            return Placeholder("string", lambda scene: as_text(get(scene)))
        case "epoch":
            return Placeholder("integer", lambda scene: int(get(scene)))
        case "epoch_ms":
            return Placeholder("integer", lambda scene: int(get(scene) * 1000))
        case "epoch_float":
            return Placeholder("number", lambda scene: round(float(get(scene)), 6))
        case "seconds_left" | "ms_left":
            unit = 1000 if form == "ms_left" else 1
            return Placeholder("integer", lambda scene: max(0, int(get(scene)) - int(_now(scene))) * unit)
    spell = CALENDAR_FORMATS[form]
    return Placeholder("string", lambda scene: spell(get(scene)))
