"""JSON replies and errors, as RFC 6749 and RFC 6750 lay them out."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

import orjson
from sanic import HTTPResponse, Request

from auth.oidc.errors import OAuthError
from auth.values import Failure
from server.http.failures import RETRY_SECONDS, as_refusal
from server.http.ready_responses import ReadyHeaders, ReadyResponse
from tenants.context import NoContext

# No cookie counts on these routes, so any page may call them: it needs a code, a token or a secret.
_HEADERS = {
    "cache-control": "no-store",
    "pragma": "no-cache",
    "access-control-allow-origin": "*",
    "access-control-expose-headers": "WWW-Authenticate, Retry-After",
}
_READY = ReadyHeaders(_HEADERS.items(), "application/json")
_PREFLIGHT = {
    "access-control-allow-origin": "*",
    "access-control-allow-methods": "GET, POST",
    "access-control-allow-headers": "Authorization, *",
    "access-control-max-age": "600",
}


def json_reply(body: object, status: int = 200) -> HTTPResponse:
    return ReadyResponse(orjson.dumps(body), status, _READY)


def as_oauth_error(error: Exception) -> OAuthError:
    if isinstance(error, OAuthError):
        return error
    if isinstance(error, NoContext):
        return OAuthError("invalid_request", str(error))
    if as_refusal(error).failure is Failure.SERVER_ERROR:
        return OAuthError("server_error", "The request could not be completed.")
    return OAuthError("temporarily_unavailable", "The service is unavailable right now. Try again shortly.")


def error_reply(error: OAuthError, *, is_bearer: bool = False) -> HTTPResponse:
    response = json_reply(error.members, error.status)
    if error.status == 503:
        response.headers["retry-after"] = str(RETRY_SECONDS)
    elif is_bearer and error.status < 500:
        response.headers["www-authenticate"] = f'Bearer error="{error.code}", error_description="{error}"'
    elif error.status == 401:
        response.headers["www-authenticate"] = 'Basic realm="clients"'
    return response


@dataclass(frozen=True)
class Endpoint:
    """A route's handler that answers every error in OAuth's format."""

    answer: Callable[[Request], Awaitable[HTTPResponse]]
    is_bearer: bool = False

    async def __call__(self, request: Request, caller: Any) -> HTTPResponse:
        try:
            return await self.answer(request)
        except Exception as error:
            return error_reply(as_oauth_error(error), is_bearer=self.is_bearer)


async def allow_any_page(request: Request, caller: Any) -> HTTPResponse:
    return HTTPResponse(status=204, headers=_PREFLIGHT)
