"""A format that YAML can't describe: the login comes as HTTP Basic, and replies are XML."""

import base64
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element, tostring

from auth.values import Credentials, Failure, Success, TokenDraft
from profiles.protocol import Call, Malformed, Operation, Presented, Reply, Request, Setting, Traits
from reading.names import MAX_PASSWORD, printable

STATUSES = {
    Failure.EMAIL_NOT_VERIFIED: 403,
    Failure.FOREIGN_ORIGIN: 403,
    Failure.NOT_FOUND: 404,
    Failure.METHOD_NOT_ALLOWED: 405,
    Failure.TOO_LARGE: 413,
    Failure.TOO_MANY_ATTEMPTS: 429,
    Failure.SERVER_ERROR: 500,
    Failure.DATABASE_UNAVAILABLE: 503,
    Failure.UNAVAILABLE: 503,
}


class BasicXml:
    name = "basic-xml"
    traits = Traits(
        routes={"/rest/ticket": frozenset({"POST", "GET", "DELETE"})},
        access_ttl=3600,
        description="HTTP Basic login with XML replies",
    )

    def parse(self, request: Request, setting: Setting) -> Call:
        if request.method == "POST":
            return Call(Operation.LOGIN, credentials=basic_credentials(request))
        operation = Operation.ME if request.method == "GET" else Operation.LOGOUT
        return Call(operation, access=self.access_token(request))

    def access_token(self, request: Request) -> Presented | None:
        ticket = request.headers.get("x-ticket")
        return Presented(ticket) if ticket else None

    def claims(self, draft: TokenDraft) -> Mapping[str, Any]:
        return {"sub": draft.identity.user.id}

    def render(self, operation: Operation, success: Success, setting: Setting) -> Reply:
        if operation is Operation.LOGOUT:
            return Reply(204)
        ticket = {"ticket": success.access.value} if success.access else {}
        return xml(200, "user", id=success.identity.user.id, name=success.identity.user.name, **ticket)

    def refuse(
        self, operation: Operation | None, failure: Failure, setting: Setting, retry_after: int | None
    ) -> Reply:
        return xml(STATUSES.get(failure, 401), "error", code=failure.value)


def basic_credentials(request: Request) -> Credentials:
    scheme, _, encoded = request.headers.get("authorization", "").partition(" ")
    try:
        username, _, password = base64.b64decode(encoded, validate=True).decode().partition(":")
    except ValueError:
        username = password = ""
    if scheme.lower() != "basic" or not username or not 0 < len(password) <= MAX_PASSWORD:
        raise Malformed(xml(400, "error", code="bad_request"))
    return Credentials(username, "username", password)


def xml(status: int, tag: str, **attributes: str) -> Reply:
    """ElementTree escapes the values, so a user's name stays text."""
    element = Element(tag, {key: printable(value) for key, value in attributes.items()})
    return Reply(status, tostring(element, encoding="utf-8"), "application/xml")
