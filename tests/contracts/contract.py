"""The five contracts as their front ends know them. Nothing here is read from the profiles' files."""

import secrets
from dataclasses import dataclass
from uuid import UUID

import jwt
import pytest

from tests.harness.samples import EMAIL, PASSWORD, USERNAME
from tests.harness.servers import cookies_of

NOW = 1767627000
MINUTE, HOUR, DAY = 60, 3600, 86400
AUTH = "/api/v1/auth"
SECRETS = {"JWT_SECRET": secrets.token_hex(32), "REFRESH_TOKEN_SECRET": secrets.token_hex(32)}
PRODUCTION = {"POLYLOGIN_ENV": "production", "POLYLOGIN_SECRET_KEY": secrets.token_hex(32)}


@dataclass(frozen=True)
class Contract:
    name: str
    identifier: str
    login: str
    refresh: str | None = None
    logout: str | None = None
    me: str | None = None
    access_seconds: int | None = None
    refresh_seconds: int | None = None

    @property
    def credentials(self):
        return {self.identifier: USERNAME if self.identifier == "username" else EMAIL, "password": PASSWORD}


_COOKIE_PATHS = (f"{AUTH}/login", f"{AUTH}/refresh", f"{AUTH}/logout", f"{AUTH}/me")
_PROBLEM_PATHS = ("/api/v1/login", "/api/v1/refresh", "/api/v1/logout", "/api/v1/me")
TOKEN = Contract("envelope-token", "username", f"{AUTH}/login", None, f"{AUTH}/logout", f"{AUTH}/me", DAY)
USER_ID_ONLY = Contract("user-id", "username", "/api/login")
OTP = Contract("envelope-otp", "email", *_COOKIE_PATHS, 15 * MINUTE, 30 * DAY)
PROBLEM = Contract("problem-json", "email", *_PROBLEM_PATHS, 15 * MINUTE, 7 * DAY)
REFRESH = Contract("envelope-refresh", "email", *_COOKIE_PATHS, 15 * MINUTE, 7 * DAY)
ALL = (TOKEN, USER_ID_ONLY, OTP, PROBLEM, REFRESH)
WITH_SESSION = (TOKEN, OTP, PROBLEM, REFRESH)
WITH_REFRESH = (OTP, PROBLEM, REFRESH)


def each(*contracts):
    return pytest.mark.parametrize("contract", contracts, ids=lambda contract: contract.name)


_TITLES = {
    400: "Bad Request",
    401: "Unauthorized",
    403: "Forbidden",
    404: "Not Found",
    405: "Method Not Allowed",
    413: "Content Too Large",
    429: "Too Many Requests",
    500: "Internal Server Error",
    503: "Service Unavailable",
}


def error_body(contract, status, text, code=None):
    return {
        TOKEN: {"status": "error", "message": text, "data": None},
        USER_ID_ONLY: {"error": text},
        OTP: {"success": False, "message": text, "error": code},
        PROBLEM: {
            "type": "about:blank",
            "title": _TITLES[status],
            "status": status,
            "detail": text,
        },
        REFRESH: {"status": "error", "statusCode": status, "message": text},
    }[contract]


def field_errors(contract, **messages):
    """The 400 that reports these fields. A contract with room for one message reports the first."""
    first = next(iter(messages.values()))
    failed = {"status": "error", "message": "Validation failed"}
    entries = [{"field": name, "message": text} for name, text in messages.items()]
    return 400, {
        TOKEN: {**failed, "data": {"errors": messages}},
        REFRESH: {**failed, "statusCode": 400, "errors": entries},
        PROBLEM: error_body(PROBLEM, 400, f"{first}."),
    }.get(contract) or error_body(contract, 400, first, "VALIDATION_ERROR")


# A status, envelope-otp's code, the usual text, and the contracts that have a text of their own.
_FAILURES = {
    "wrong": (
        *(401, "INVALID_CREDENTIALS", "Invalid email or password"),
        {TOKEN: "Invalid username or password", USER_ID_ONLY: "invalid username or password"},
    ),
    "unverified": (
        *(403, "EMAIL_NOT_VERIFIED", "Please verify your email to continue"),
        {USER_ID_ONLY: "email not verified"},
    ),
    "no token": (401, "MISSING_TOKEN", "Authentication required", {}),
    "bad token": (401, "INVALID_TOKEN", "Invalid or expired token", {}),
    "foreign origin": (403, "FOREIGN_ORIGIN", "Origin not allowed", {}),
    "not found": (404, "NOT_FOUND", "Not found", {USER_ID_ONLY: "not found"}),
    "method": (405, "METHOD_NOT_ALLOWED", "Method not allowed", {USER_ID_ONLY: "method not allowed"}),
    "too large": (413, "TOO_LARGE", "Request body too large", {USER_ID_ONLY: "request body too large"}),
    "too many": (
        *(429, "TOO_MANY_ATTEMPTS", "Too many attempts. Please try again later"),
        {
            USER_ID_ONLY: "too many attempts",
            PROBLEM: "Too many login attempts from this IP address. Please try again later",
        },
    ),
    "broken": (
        *(500, "LOGIN_FAILED", "Internal server error"),
        {
            USER_ID_ONLY: "server error",
            OTP: "Unable to process login request",
            PROBLEM: "Failed to process login. Please try again later",
        },
    ),
    "busy": (
        *(503, "UNAVAILABLE", "Service temporarily unavailable"),
        {
            USER_ID_ONLY: "service unavailable",
            PROBLEM: "Service temporarily unavailable. Please try again later",
        },
    ),
}


def failure(contract, kind):
    """The status and the whole body. Only problem-json ends its texts with a full stop."""
    status, code, usual, own = _FAILURES[kind]
    return status, error_body(contract, status, own.get(contract, usual) + "." * (contract is PROBLEM), code)


def answer(reply):
    """The status and the whole body, once the media type has been found right for them."""
    if not reply.content:
        return reply.status_code, None
    body = reply.json()
    media_type = "application/problem+json" if body.get("type") == "about:blank" else "application/json"
    assert reply.headers["content-type"].partition(";")[0] == media_type
    return reply.status_code, body


class AnyUuid:
    def __eq__(self, text):
        return isinstance(text, str) and str(UUID(text)) == text


def claims_of(token, secret=None):
    """As a service behind the old backend reads them, but for the time: the server's clock stands in the past."""
    options = {"verify_exp": False, "verify_signature": secret is not None}
    assert jwt.get_unverified_header(token) == {"alg": "HS256", "typ": "JWT"}
    return jwt.decode(token, secret or "", ["HS256"], options)


def tokens_of(contract, reply):
    """The access token and the refresh token, each from where the contract puts it."""
    assert reply.status_code == 200, reply.text
    body, cookies = reply.json(), {name: cookie.value for name, cookie in cookies_of(reply).items()}
    if contract is TOKEN:
        return body["data"]["token"], None
    if contract is REFRESH:
        return body["data"]["accessToken"], cookies["refreshToken"]
    carrier = cookies if contract is OTP else body
    return carrier["access_token"], carrier["refresh_token"]


@dataclass
class FrontEnd:
    """A client of one contract. `headers` go with every request."""

    server: object
    contract: Contract
    tenant: str | None = None
    headers: dict | None = None

    async def send(self, method, path, headers=None, **options):
        headers = (self.headers or {}) | (headers or {})
        return await self.server.request(
            method, path, client=self.contract.name, tenant=self.tenant, headers=headers, **options
        )

    async def login(self, **fields):
        return await self.send("POST", self.contract.login, json=self.contract.credentials | fields)

    async def login_with(self, content, headers=None):
        headers = {"Content-Type": "application/json"} | (headers or {})
        return await self.send("POST", self.contract.login, headers, content=content)

    async def tokens(self):
        return tokens_of(self.contract, await self.login())

    async def me(self, access):
        return await self.send("GET", self.contract.me, self._presenting(access))

    async def logout(self, access):
        return await self.send("POST", self.contract.logout, self._presenting(access))

    async def refresh(self, token, method="POST"):
        if self.contract is PROBLEM:
            return await self.send(method, self.contract.refresh, json={"refresh_token": token})
        name = "refresh_token" if self.contract is OTP else "refreshToken"
        return await self.send(method, self.contract.refresh, token and {"Cookie": f"{name}={token}"})

    def _presenting(self, access):
        if access is None:
            return {}
        if self.contract is OTP:
            return {"Cookie": f"access_token={access}"}
        return {"Authorization": f"{'JWT' if self.contract is PROBLEM else 'Bearer'} {access}"}
