"""Logging in at a replaced backend over HTTP, with its profile in reverse."""

import asyncio
import logging
import ssl
from dataclasses import replace
from functools import cache

from auth.upstream import USER_AGENT
from auth.values import Credentials, Failure, UpstreamUser
from profiles.reverse import Reversed, reverse
from server.doors import Doors
from tenants.specs import Upstream

log = logging.getLogger("polylogin")

# For the whole exchange, so that a silent or dripping backend is a 503 within five seconds.
TIME_LIMIT = 4
MAX_REPLY_BYTES = 256 * 1024


class OldBackends:
    def __init__(self, doors: Doors) -> None:
        self._doors = doors

    def identifier_kind(self, upstream: Upstream) -> str:
        return reverse(self._doors.shelf.get(upstream.profile)).identifier_kind

    async def ask(
        self, upstream: Upstream, credentials: Credentials, address: str | None
    ) -> UpstreamUser | Failure:
        import httpx  # a worker with no upstream saves its memory

        backend = reverse(self._doors.shelf.get(upstream.profile))
        method, path, headers, body = backend.request(credentials)
        headers |= {"User-Agent": USER_AGENT, "Accept-Encoding": "identity"}
        if address:  # or the backend's own limits would count every visitor as one
            headers["X-Forwarded-For"] = address
        url = upstream.url if upstream.url.endswith(path) else upstream.url.rstrip("/") + path
        try:
            # A client for each login: none sees another's cookies, and no proxy variable diverts a password.
            async with (
                asyncio.timeout(TIME_LIMIT),
                httpx.AsyncClient(
                    verify=_tls(), trust_env=False, follow_redirects=False, timeout=None
                ) as client,
                client.stream(method, url, headers=headers, content=body) as reply,
            ):
                received = bytearray()
                async for chunk in reply.aiter_raw():
                    received += chunk
                    if len(received) > MAX_REPLY_BYTES:
                        return _unavailable(upstream, "its reply is too large")
        except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
            return _unavailable(upstream, type(error).__name__)
        answer = backend.read(reply.status_code, reply.headers.multi_items(), bytes(received))
        if answer is Failure.UNAVAILABLE:
            return _unavailable(
                upstream, f"its reply with status {reply.status_code} is no login and no refusal"
            )
        return _with_typed_name(answer, backend, credentials) if isinstance(answer, UpstreamUser) else answer


def _with_typed_name(user: UpstreamUser, backend: Reversed, credentials: Credentials) -> UpstreamUser:
    """Where the reply leaves it out. It is what the backend took it for: a username never becomes a verified email."""
    typed, kind = credentials.identifier, backend.identifier_kind
    if kind == "either" and (user.email or user.username):
        return user
    if kind == "email" or (kind == "either" and "@" in typed):
        return replace(user, email=user.email or typed)
    return replace(user, username=user.username or typed)


def _unavailable(upstream: Upstream, cause: str) -> Failure:
    log.warning("The upstream %s is unavailable: %s", upstream.url, cause)
    return Failure.UNAVAILABLE


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()
