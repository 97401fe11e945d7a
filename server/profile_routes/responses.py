"""A profile's reply as an HTTP response."""

from collections.abc import Iterator
from functools import lru_cache

from sanic import HTTPResponse
from sanic.cookies.response import Cookie

from profiles.protocol import Profile, Reply
from reading.errors import PolyloginError
from reading.names import is_printable
from server.http.ready_responses import ReadyHeaders

USUAL_HEADERS = (("cache-control", "no-store"), ("vary", "Origin"))


class UnsafeReply(PolyloginError):
    """A profile written in Python made a reply that must not be sent."""


class UntypedResponse(HTTPResponse):
    """Sanic gives every body a Content-Type."""

    @property
    def processed_headers(self) -> Iterator[tuple[bytes, bytes]]:
        return (pair for pair in super().processed_headers if pair[0] != b"content-type")


@lru_cache(maxsize=64)
def usual_headers(content_type: str) -> ReadyHeaders:
    return ReadyHeaders(USUAL_HEADERS, content_type)


def own_headers(profile: Profile, reply: Reply) -> list[tuple[str, str]]:
    """The reply's headers and cookies."""
    headers = [*reply.headers]
    for cookie in reply.cookies:
        text = Cookie(
            cookie.name,
            cookie.value,
            path=cookie.path,
            domain=cookie.domain,
            secure=cookie.secure,
            max_age=cookie.max_age,
            httponly=cookie.http_only,
            samesite=cookie.same_site,
        )
        # Sanic allows this attribute only on __Host- cookies; browsers take it on any Secure one.
        headers.append(("set-cookie", f"{text}; Partitioned" if cookie.partitioned else str(text)))
    if not all(is_printable(name + value) for name, value in headers):
        raise UnsafeReply(f"The profile {profile.name} put a control character into a header.")
    if not profile.traits.sets_cookies and any(name.lower() == "set-cookie" for name, _ in headers):
        raise UnsafeReply(f"The profile {profile.name} sets a cookie without declaring `sets_cookies`.")
    return headers
