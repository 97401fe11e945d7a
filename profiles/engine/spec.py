"""A YAML profile after reading: complete, checked, and free of YAML."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from auth.values import Failure, InactiveReport
from profiles.engine.templates import Object, Template
from profiles.protocol import Cookie, Operation

BodyFormat = Literal["json", "form"]
Route = tuple[str, str]


class Mistake(StrEnum):
    """The ways in which a request is refused before the core sees it."""

    INVALID_REQUEST = "invalid_request"
    MALFORMED_BODY = "malformed_body"
    NOT_AN_OBJECT = "not_an_object"
    WRONG_CONTENT_TYPE = "wrong_content_type"
    UNKNOWN_OPERATION = "unknown_operation"


Outcome = Failure | Mistake


class Meaning(StrEnum):
    """What a request field holds, in the order in which failing fields are reported."""

    USERNAME = "username"
    EMAIL = "email"
    USERNAME_OR_EMAIL = "username_or_email"
    PASSWORD = "password"
    CODE = "code"
    DEVICE_NAME = "device_name"
    ACCESS_TOKEN = "access_token"
    REFRESH_TOKEN = "refresh_token"
    TENANT = "tenant"


IDENTIFIERS: Mapping[Meaning, Literal["username", "email", "either"]] = {
    Meaning.USERNAME: "username",
    Meaning.EMAIL: "email",
    Meaning.USERNAME_OR_EMAIL: "either",
}


@dataclass(frozen=True)
class FieldSpec:
    """`name` is dotted where the field is nested. `messages` has one for every problem."""

    name: str
    meaning: Meaning
    required: bool
    min_length: int
    max_length: int
    allow_blank: bool
    check_format: bool
    messages: Mapping[str, str]


@dataclass(frozen=True)
class ReplySpec:
    status: int
    content_type: str
    body: Template | None
    headers: Mapping[str, Template]

    @property
    def is_json(self) -> bool:
        return not self.content_type.startswith("text/plain")


@dataclass(frozen=True)
class CookieSpec:
    """The cookie without a value, in each environment. One that isn't `persistent` has no Max-Age."""

    development: Cookie
    production: Cookie
    persistent: bool

    @property
    def name(self) -> str:
        return self.development.name


@dataclass(frozen=True)
class TokenSpec:
    lifetime: int
    claims: Object
    header: str | None
    schemes: tuple[str, ...]
    cookie: CookieSpec | None


@dataclass(frozen=True)
class Selector:
    """The field and value that choose an operation, and the message for a request without that field."""

    field: str
    value: str
    missing: str


@dataclass(frozen=True)
class OperationSpec:
    operation: Operation
    routes: tuple[Route, ...]
    when: Selector | None
    accepts: tuple[BodyFormat, ...]
    check_content_type: bool
    fields: tuple[FieldSpec, ...]
    reply: ReplySpec
    errors: Mapping[Outcome, ReplySpec]

    @property
    def needs_body(self) -> bool:
        return self.when is not None or any(field.required for field in self.fields)

    def field(self, *meanings: Meaning) -> FieldSpec | None:
        return next((field for field in self.fields if field.meaning in meanings), None)


@dataclass(frozen=True)
class Spec:
    name: str
    description: str
    reports_inactive: InactiveReport
    lifetimes_from_environment: bool
    access: TokenSpec | None
    refresh: TokenSpec | None
    operations: Mapping[Operation, OperationSpec]
    errors: Mapping[Outcome, ReplySpec]

    @property
    def login(self) -> OperationSpec:
        return self.operations[Operation.LOGIN]

    @property
    def tokens(self) -> dict[str, TokenSpec]:
        return {key: token for key, token in (("access", self.access), ("refresh", self.refresh)) if token}

    def failures(self, operation: Operation) -> list[Failure]:
        """The core's refusals that belong to an operation."""
        if operation is not Operation.LOGIN:
            return [Failure.INVALID_TOKEN, Failure.MISSING_TOKEN]
        failures = [Failure.INVALID_CREDENTIALS, Failure.EMAIL_NOT_VERIFIED, Failure.TOO_MANY_ATTEMPTS]
        if self.reports_inactive != "never":
            failures.append(Failure.ACCOUNT_INACTIVE)
        return failures + (
            [Failure.CODE_REQUIRED, Failure.INVALID_CODE] if self.login.field(Meaning.CODE) else []
        )

    @property
    def cookies(self) -> dict[str, CookieSpec]:
        return {purpose: token.cookie for purpose, token in self.tokens.items() if token.cookie}
