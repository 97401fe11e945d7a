"""From a row to the user it describes, by the same rules as every other way of creating one."""

import hmac
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any, NamedTuple
from uuid import UUID

import orjson

from auth.hashes import BadHash, cost_class, looks_like_hash
from auth.specs import MembershipSpec, UserSpec
from reading.errors import Invalid
from transfer import values
from transfer.columns import Columns, Plan
from transfer.dates import DateOrder, read_date
from transfer.sources.rows import Row

# Django marks an account without a password with this, and so does the export.
NO_PASSWORD = "!"
_NO_PASSWORD = re.compile(r"!(?:[A-Za-z0-9]{40})?")


class Candidate(NamedTuple):
    """A user who is not stored yet. `memberships` are pairs of organization and role."""

    public_id: str
    id_is_derived: bool
    number: int | None
    username: str | None
    email: str | None
    password: str | None
    password_hash: str | None
    hash_cost: str | None
    first_name: str
    last_name: str
    name: str
    active: bool
    email_verified: bool
    attributes: str
    created_at: float | None
    memberships: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Interpreter:
    columns: Columns
    # Rows without an id of their own get one derived with this key.
    id_key: bytes
    date_order: DateOrder | None = None
    allow_no_password: bool = False

    def read(self, row: Row) -> Candidate:
        """Raises Invalid for the row's first mistake."""
        if row.problem:
            raise Invalid("", row.problem)
        plan = self.columns.plan(row.columns)
        cells = _Cells({field: row.values[index] for field, index in plan.fields.items()})
        spec = UserSpec.parse(_spec_values(cells, plan, row))
        if spec.username is None and spec.email is None:
            raise Invalid("", "a user needs a username, an email or both")
        stored, cost = self._hash(cells, spec.password)
        created = cells.read("created_at", self._date)
        return Candidate(
            public_id=spec.id or self._derived_id(spec),
            id_is_derived=spec.id is None,
            number=spec.number,
            username=spec.username,
            email=spec.email,
            password=spec.password,
            password_hash=stored,
            hash_cost=cost,
            first_name=spec.first_name,
            last_name=spec.last_name,
            name=spec.name,
            active=spec.active,
            email_verified=spec.email_verified,
            attributes=orjson.dumps(spec.attributes).decode(),
            created_at=created,
            memberships=_memberships(cells, spec),
        )

    def _date(self, value: Any) -> float | None:
        given = value if isinstance(value, date) else values.read_word(value)
        moment = read_date(given, self.date_order) if given else None
        return moment.timestamp() if moment else None

    def _hash(self, cells: "_Cells", password: str | None) -> tuple[str | None, str | None]:
        stored = cells.read("password_hash", values.read_word)
        if password is not None and (stored or looks_like_hash(password)):
            problem = (
                "is given beside a hash" if stored else "looks like a hash, so it isn't taken for plain text"
            )
            raise Invalid("password", problem)
        if not stored and password is None and not self.allow_no_password:
            raise Invalid("password_hash", "is missing; --allow-no-password imports users without one")
        if not stored or _NO_PASSWORD.fullmatch(stored):
            return None, None
        try:
            return stored, cost_class(stored)
        except BadHash as error:
            hint = "" if looks_like_hash(stored) else "; for plain text, use --plain-passwords"
            raise Invalid("password_hash", f"{error}{hint}") from None

    def _derived_id(self, spec: UserSpec) -> str:
        """The same for the same row, so a repeat finds its user even after a change of name or a deletion."""
        digest = hmac.digest(self.id_key, orjson.dumps((spec.number, spec.username, spec.email)), "sha256")
        return str(UUID(bytes=digest[:16], version=4))


class _Cells(dict[str, Any]):
    def read(self, field: str, reader: Callable[[Any], Any]) -> Any:
        value = self.get(field)
        try:
            return None if value is None else reader(value)
        except ValueError as error:
            raise Invalid(field, str(error)) from None


def _tidy(value: Any) -> str:
    return unicodedata.normalize("NFC", values.read_text(value).strip())


def _spec_values(cells: _Cells, plan: Plan, row: Row) -> dict[str, Any]:
    line = values.read_text if plan.is_export else _tidy
    given = {
        **_ids(cells, plan),
        "username": cells.read("username", _username),
        "email": cells.read("email", values.read_word),
        "password": cells.read("password", values.read_text),
        "first_name": cells.read("first_name", line),
        "last_name": cells.read("last_name", line),
        "name": cells.read("name", line),
        "active": cells.read("is_active", values.read_flag),
        "email_verified": cells.read("email_verified", values.read_flag),
        "memberships": cells.read("memberships", values.read_structure),
        "attributes": _attributes(cells, plan, row),
    }
    return {field: value for field, value in given.items() if value is not None and value != ""}


def _username(value: Any) -> str:
    text = values.read_text(value)
    values.refuse_scientific(text)
    return text


def _ids(cells: _Cells, plan: Plan) -> dict[str, Any]:
    text_id = partial(values.read_text_id, exact=plan.is_export)
    number = cells.read("number", values.read_id)
    if number is not None:
        return {"id": cells.read("text_id", text_id) or cells.read("id", text_id), "number": number}
    either, text = cells.read("id", values.read_id), cells.read("text_id", text_id)
    if text and isinstance(either, str):
        raise Invalid("id", "must be a whole number where text_id is given too")
    return {"id": text, "number": either} if isinstance(either, int) else {"id": text or either}


def _attributes(cells: _Cells, plan: Plan, row: Row) -> Any:
    attributes = cells.read("attributes", values.read_structure)
    if not plan.attributes or not isinstance(attributes, dict | None):
        return attributes
    mapped = ((key, row.values[index]) for key, index in plan.attributes.items())
    return (attributes or {}) | {key: _as_json(value) for key, value in mapped if value is not None}


def _as_json(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    return values.read_text(value) if isinstance(value, bytes | Decimal | UUID) else value


def _memberships(cells: _Cells, spec: UserSpec) -> tuple[tuple[str, str], ...]:
    organization, role = cells.read("organization", _label), cells.read("role", _label)
    if "memberships" not in spec.model_fields_set:
        return _one_membership(organization, role)
    if organization or role:
        raise Invalid("memberships", "is given beside role or organization; keep one or the other")
    return tuple((membership.organization, membership.role) for membership in spec.memberships)


def _label(value: Any) -> str:
    text = _tidy(values.read_word(value))
    values.refuse_scientific(text)
    return text


@lru_cache(maxsize=1024)
def _one_membership(organization: str | None, role: str | None) -> tuple[tuple[str, str]]:
    given = {"organization": organization, "role": role}
    membership = MembershipSpec.parse({key: value for key, value in given.items() if value})
    return ((membership.organization, membership.role),)
