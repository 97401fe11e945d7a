"""A request's cookies, of which several may have one name, and the size of those that a reply sets."""

import logging
from collections.abc import Iterator, Mapping
from functools import lru_cache

from sanic import Request

log = logging.getLogger("polylogin")

# Of one name. Each may cost a look-up; a browser holds one for each domain and path that set it.
MAX_COOKIES_TRIED = 8
# Name and value together. Browsers drop a larger cookie without a word (RFC 6265, section 6.1).
MAX_COOKIE_BYTES = 4096
_WARNING_SECONDS = 3600


class Cookies(Mapping[str, str]):
    """Shows one cookie of each name: the one at `position`, or else the last. Parsed only if a profile asks.

    `has_more` says whether a name that was asked for has a later cookie that is worth a try.
    """

    __slots__ = ("_position", "_request", "has_more")

    def __init__(self, request: Request, position: int = 0) -> None:
        self._request, self._position, self.has_more = request, position, False

    def __getitem__(self, name: str) -> str:
        values: list[str] = dict.__getitem__(self._request.cookies, name)
        if len(values) <= self._position + 1:
            return values[-1]
        self.has_more = self._position + 1 < MAX_COOKIES_TRIED
        return values[self._position]

    def later(self) -> "Cookies":
        return Cookies(self._request, self._position + 1)

    def __iter__(self) -> Iterator[str]:
        return iter(self._request.cookies)

    def __len__(self) -> int:
        return len(self._request.cookies)


def warn_if_oversized(set_cookie: str, tenant: str, client: str, now: float) -> None:
    name, _, value = set_cookie.partition(";")[0].partition("=")
    if len((name + value).encode()) > MAX_COOKIE_BYTES:
        _warn_once(name, tenant, client, int(now // _WARNING_SECONDS))


@lru_cache(maxsize=1024)
def _warn_once(name: str, tenant: str, client: str, hour: int) -> None:
    log.warning(
        "The cookie %s of the client %s of the tenant %s is over %d bytes, so browsers drop it and the user "
        "is not signed in. Take the permissions or other long claims out of the profile's token, "
        "or give the role fewer permissions.",
        *(name, client, tenant, MAX_COOKIE_BYTES),
    )
