"""From a row to the user it describes, by the same rules as every other way of creating one."""

import hashlib
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple
from uuid import UUID

import orjson

from auth.hashes import BadHash, cost_class, looks_like_hash, refuse_if_cut
from auth.specs import MembershipSpec, UserSpec
from reading.errors import Invalid
from transfer import values
from transfer.columns import Columns, Plan
from transfer.dates import DateOrder, read_date
from transfer.sources.rows import Row

# Django marks an account without a password with this, and so does the export.
NO_PASSWORD = "!"
_NO_PASSWORD = re.compile(r"!(?:[A-Za-z0-9]{40})?")
_NEIGHBOURS = 1000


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

    def read(self, row: Row, plan: Plan) -> Candidate:
        """Raises Invalid for the row's first mistake."""
        given = self._values(row, plan)
        stored, cost = self._hash(given.pop("password_hash", None), given.get("password"))
        created = given.pop("created_at", None)
        place = given.pop("organization", None), given.pop("role", None)
        if "memberships" in given and any(place):
            raise Invalid("memberships", "is given beside role or organization; keep one or the other")
        # Stating the two empty defaults saves pydantic from copying them for every row.
        spec = UserSpec.parse({"attributes": {}, "memberships": [], **given})
        if spec.username is None and spec.email is None:
            raise Invalid("", "a user needs a username, an email or both")
        listed = tuple((membership.organization, membership.role) for membership in spec.memberships)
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
            memberships=listed if "memberships" in given else _one_membership(*place),
        )

    def _values(self, row: Row, plan: Plan) -> dict[str, Any]:
        """What the row states, under the names that a UserSpec has for it."""
        readers = _EXACT_READERS if plan.is_export else _READERS
        given: dict[str, Any] = {}
        try:
            for field, index in plan.fields.items():
                if (value := row.values[index]) is not None:
                    value = self._date(value) if field == "created_at" else readers[field](value)
                    if value is not None and value != "":
                        given["active" if field == "is_active" else field] = value
            field = "id"
            _settle_ids(given)
        except ValueError as error:
            raise Invalid(field, str(error)) from None
        if plan.attributes and isinstance(attributes := given.setdefault("attributes", {}), dict):
            mapped = ((key, row.values[index]) for key, index in plan.attributes.items())
            given["attributes"] = attributes | {key: _as_json(one) for key, one in mapped if one is not None}
        return given

    def _date(self, value: Any) -> float | None:
        given = value if isinstance(value, date) else values.read_word(value)
        moment = read_date(given, self.date_order) if given else None
        return moment.timestamp() if moment else None

    def _hash(self, stored: str | None, password: str | None) -> tuple[str | None, str | None]:
        if password is not None and stored:
            raise Invalid("password", "is given beside a hash; keep one or the other")
        if password is not None and looks_like_hash(password):
            raise Invalid("password", "looks like a hash, so it isn't taken for plain text")
        if not stored and password is None and not self.allow_no_password:
            raise Invalid("password_hash", "is missing; --allow-no-password imports users without one")
        if not stored or _NO_PASSWORD.fullmatch(stored):
            return None, None
        try:
            cost = cost_class(stored)
            refuse_if_cut(stored)
        except BadHash as error:
            hint = "" if looks_like_hash(stored) else "; for plain text, use --plain-passwords"
            raise Invalid("password_hash", f"{error}{hint}") from None
        return stored, cost

    def _derived_id(self, spec: UserSpec) -> str:
        """A UUID that the same row always gets, so a repeat finds its user even when renamed or deleted."""
        digits = self._keyed((spec.number, spec.username, spec.email))
        if spec.number is not None:
            # Neighbours share four digits, so a batch writes a few pages of the ids' index, not one each.
            digits = self._keyed(spec.number // _NEIGHBOURS)[:4] + digits
        return f"{digits[:8]}-{digits[8:12]}-4{digits[12:15]}-a{digits[15:18]}-{digits[18:30]}"

    def _keyed(self, value: Any) -> str:
        return hashlib.blake2s(orjson.dumps(value), key=self.id_key).hexdigest()


def _settle_ids(given: dict[str, Any]) -> None:
    """An integer `id` is the number, unless the row states one. Raises ValueError."""
    if "id" in given and "number" not in given:
        either = values.read_id(given.pop("id"))
        given["number" if isinstance(either, int) else "id"] = either
    if "text_id" in given:
        if given.get("id"):
            raise ValueError("can't be kept beside text_id; leave one of them out with --map")
        given["id"] = given.pop("text_id")


def _tidy(value: Any) -> str:
    return unicodedata.normalize("NFC", values.read_text(value).strip().replace("\xa0", " "))


def _exact(value: Any) -> str:
    return values.read_text_id(value, exact=True)


def _label(value: Any) -> str:
    return _exact(_tidy(values.read_word(value)))


def _username(value: Any) -> str:
    return _exact(values.read_text(value))


_NAMES = ("first_name", "last_name", "name")
_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("id", "text_id"), values.read_text_id),
    **dict.fromkeys(("email", "password_hash"), values.read_word),
    **dict.fromkeys(_NAMES, _tidy),
    **dict.fromkeys(("role", "organization"), _label),
    **dict.fromkeys(("is_active", "email_verified"), values.read_flag),
    **dict.fromkeys(("memberships", "attributes"), values.read_structure),
    "number": values.read_id,
    "username": _username,
    "password": values.read_text,
}
_EXACT_READERS = _READERS | dict.fromkeys(_NAMES, values.read_text) | {"id": _exact}


def _as_json(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    return values.read_text(value) if isinstance(value, bytes | Decimal | UUID) else value


@lru_cache(maxsize=1024)
def _one_membership(organization: str | None, role: str | None) -> tuple[tuple[str, str]]:
    given = {"organization": organization, "role": role}
    membership = MembershipSpec.parse({key: value for key, value in given.items() if value})
    return ((membership.organization, membership.role),)
